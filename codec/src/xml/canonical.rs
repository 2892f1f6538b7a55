//! Comparing and checking whole XML documents.

use super::scanner::{self, Scanner, Token, cut_short};
use super::{unescape, unescape_attribute};
use crate::{Error, Result};

/// Whether two documents differ only in ways that XML ignores: the order of attributes, quoting, escaping and the
/// form of empty elements.
pub fn same_document(a: &[u8], b: &[u8]) -> bool {
    a == b
        || match (str::from_utf8(a), str::from_utf8(b)) {
            (Ok(a), Ok(b)) => compare(a, b).unwrap_or(false),
            _ => false,
        }
}

fn compare(a: &str, b: &str) -> Result<bool> {
    let (mut a, mut b) = (Scanner::new(a), Scanner::new(b));
    loop {
        let same = match (a.next()?, b.next()?) {
            (Token::Eof, Token::Eof) => return Ok(true),
            (Token::Text(a), Token::Text(b)) => a == b || unescape(a) == unescape(b),
            (
                Token::Start { name, attributes, empty },
                Token::Start { name: b_name, attributes: b_attributes, empty: b_empty },
            ) => {
                name == b_name
                    && (attributes == b_attributes || sorted(attributes)? == sorted(b_attributes)?)
                    && (empty == b_empty || if empty { &mut b } else { &mut a }.next()? == Token::End)
            }
            (a, b) => a == b,
        };
        if !same {
            return Ok(false);
        }
    }
}

fn sorted(attributes: &str) -> Result<Vec<(&str, std::borrow::Cow<'_, str>)>> {
    let resolved = scanner::attributes(attributes).map(|pair| pair.map(|(name, raw)| (name, unescape_attribute(raw))));
    let mut all = resolved.collect::<Result<Vec<_>>>()?;
    all.sort_unstable();
    Ok(all)
}

/// Checks that tags nest and attributes parse.
pub fn check_well_formed(xml: &str) -> Result<()> {
    let (mut scanner, mut depth) = (Scanner::new(xml), 0_usize);
    let mut check = || loop {
        match scanner.next()? {
            Token::Start { attributes, empty, .. } => {
                scanner::attributes(attributes).try_for_each(|attribute| attribute.map(drop))?;
                depth += usize::from(!empty);
            }
            Token::End => depth = depth.saturating_sub(1),
            Token::Eof if depth > 0 => return Err(cut_short()),
            Token::Eof => return Ok(()),
            Token::Text(_) | Token::Other(_) => {}
        }
    };
    check().map_err(|error: Error| error.at(scanner.place()))
}
