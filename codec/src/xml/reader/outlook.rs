//! Looking further ahead than the next child, for values that depend on children which may come in any order.

use super::Reader;
use crate::xml::scanner::{self, Scanner, Token};
use crate::xml::{Dialect, local_name};

/// An element that has not been read yet.
#[derive(Clone, Copy, Debug)]
pub struct Unread<'a> {
    /// Its name without the prefix.
    pub name: &'a str,
    /// The text that it starts with, with its references unresolved.
    pub text: &'a str,
    attributes: &'a str,
}

impl<'a> Unread<'a> {
    /// The raw value of an attribute.
    pub fn attribute(&self, name: &str) -> Option<&'a str> {
        scanner::attributes(self.attributes).map_while(Result::ok).find(|(found, _)| *found == name).map(|(_, raw)| raw)
    }
}

impl<'a, D: Dialect> Reader<'a, D> {
    /// The children of the open element that have not been read.
    pub fn remaining_children(&mut self) -> impl Iterator<Item = Unread<'a>> + use<'a, D> {
        let has_more = self.next_child().is_some();
        siblings(if has_more { &self.scanner.source[self.scanner.start..] } else { "" })
    }

    /// The children of the next child.
    pub fn next_children(&mut self) -> impl Iterator<Item = Unread<'a>> + use<'a, D> {
        let has_content = self.next_child().is_some() && matches!(self.look().token, Token::Start { empty: false, .. });
        siblings(if has_content { &self.scanner.source[self.scanner.position()..] } else { "" })
    }
}

/// The elements at the start of some markup, up to the end of their parent.
fn siblings(source: &str) -> impl Iterator<Item = Unread<'_>> {
    let (mut scanner, mut depth) = (Scanner::new(source), 0_usize);
    std::iter::from_fn(move || {
        loop {
            match scanner.next().ok()? {
                Token::Start { name, attributes, empty } => {
                    let is_sibling = depth == 0;
                    depth += usize::from(!empty);
                    if is_sibling {
                        let content = if empty { "" } else { &source[scanner.position()..] };
                        let text = match Scanner::new(content).next() {
                            Ok(Token::Text(text)) => text,
                            _ => "",
                        };
                        return Some(Unread { name: local_name(name), text, attributes });
                    }
                }
                Token::End => depth = depth.checked_sub(1)?,
                Token::Eof => return None,
                Token::Text(_) | Token::Other(_) => {}
            }
        }
    })
}
