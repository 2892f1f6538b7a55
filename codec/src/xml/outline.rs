//! Showing and measuring markup.

use super::scanner::{Scanner, Token};
use crate::{Budget, Error, Result};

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

/// Refuses parts with too many elements before a model that would not fit in memory is built from them.
pub fn count_ahead(parts: &[impl AsRef<[u8]>], budget: &Budget) -> Result<()> {
    const SHORTEST_ELEMENT: usize = "<a/>".len();
    if parts.iter().map(|part| part.as_ref().len()).sum::<usize>() / SHORTEST_ELEMENT <= budget.nodes_left() {
        return Ok(());
    }
    let is_start = |(byte, next): (&u8, &u8)| usize::from((*byte == b'<') & (*next != b'/'));
    let count = |part: &[u8]| part.iter().zip(part.iter().skip(1)).map(is_start).sum::<usize>();
    budget.expect_nodes(parts.iter().map(|part| count(part.as_ref())).sum())
}

/// The qualified name of a document's root element, if it has one.
pub fn root_name(xml: &str) -> Option<&str> {
    let mut scanner = Scanner::new(xml);
    loop {
        match scanner.next().ok()? {
            Token::Start { name, .. } => return Some(name),
            Token::End | Token::Eof => return None,
            Token::Text(_) | Token::Other(_) => {}
        }
    }
}
