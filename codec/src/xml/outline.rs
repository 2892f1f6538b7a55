//! Showing and measuring markup.

use super::scanner::{Scanner, Token};
use crate::{Error, Result};

/// The markup with each start tag and each text on a line of its own, indented by its depth.
pub fn outline(xml: &str) -> Result<String> {
    const DEEPEST_INDENT: usize = 100;
    let (mut scanner, mut depth, mut text) = (Scanner::new(xml), 0_usize, String::new());
    loop {
        let indent = "  ".repeat(depth.min(DEEPEST_INDENT));
        match scanner.next()? {
            Token::Start { name, attributes, empty } => {
                text.extend([&indent, "<", name, attributes, ">\n"]);
                depth += usize::from(!empty);
            }
            Token::End => depth = depth.saturating_sub(1),
            Token::Text(raw) if depth == 0 && !raw.trim().is_empty() => return Err(Error::damaged("this is not XML")),
            Token::Text(raw) if !raw.trim_ascii().is_empty() || !raw.contains('\n') => {
                text.extend([indent, format!("{raw:?}\n")])
            }
            Token::Text(_) | Token::Other(_) => {}
            Token::Eof => return Ok(text),
        }
    }
}

/// About how many elements and attributes some markup has.
pub fn count_nodes(xml: &str) -> usize {
    xml.matches('<').count() - xml.matches("</").count() + xml.matches("=\"").count()
}
