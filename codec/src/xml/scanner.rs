//! quick-xml's events as slices of the source, so that whatever is not understood can be kept as it was written.

use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;

use crate::{Error, Result};

/// One piece of markup.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    /// A start tag.
    Start {
        /// Its qualified name.
        name: &'a str,
        /// The text of its attributes.
        attributes: &'a str,
        /// Whether it closes itself.
        empty: bool,
    },
    /// An end tag.
    End,
    /// All text up to the next markup, with its references and CDATA sections unresolved.
    Text(&'a str),
    /// A comment, processing instruction or declaration.
    Other(&'a str),
    /// The end of the source.
    Eof,
}

/// Splits XML into tokens.
pub struct Scanner<'a> {
    /// All of the XML.
    pub source: &'a str,
    /// Where the last token started.
    pub start: usize,
    events: quick_xml::Reader<&'a [u8]>,
    /// quick-xml counts positions from after a byte-order mark.
    base: usize,
}

impl<'a> Scanner<'a> {
    /// A scanner at the start of some XML.
    pub fn new(source: &'a str) -> Self {
        let bare = source.trim_start_matches('\u{FEFF}');
        let mut events = quick_xml::Reader::from_str(bare);
        events.config_mut().allow_dangling_amp = true;
        Self { source, start: 0, events, base: source.len() - bare.len() }
    }

    /// Where the last token ended.
    #[inline]
    pub fn position(&self) -> usize {
        self.base + self.events.buffer_position() as usize
    }

    /// The next token.
    #[allow(clippy::should_implement_trait)]
    pub fn next(&mut self) -> Result<Token<'a>> {
        self.start = self.position();
        loop {
            let event =
                self.events.read_event().map_err(|error| Error::damaged(format_args!("malformed XML: {error}")))?;
            let (raw, rest) = self.source[self.start..].split_at(self.position() - self.start);
            let start_tag = |name_length: usize, empty: bool| {
                let (name, attributes) = raw[1..raw.len() - 1 - usize::from(empty)].split_at(name_length);
                Token::Start { name, attributes, empty }
            };
            return Ok(match event {
                Event::Start(tag) => start_tag(tag.name().0.len(), false),
                Event::Empty(tag) => start_tag(tag.name().0.len(), true),
                Event::End(_) => Token::End,
                Event::Text(_) | Event::GeneralRef(_) | Event::CData(_) => {
                    if !rest.is_empty() && (!rest.starts_with('<') || rest.starts_with("<![CDATA[")) {
                        continue;
                    }
                    Token::Text(raw)
                }
                Event::Comment(_) | Event::Decl(_) | Event::PI(_) | Event::DocType(_) => Token::Other(raw),
                Event::Eof => Token::Eof,
            });
        }
    }

    /// The line and column of the last token, for errors.
    pub fn place(&self) -> String {
        let before = &self.source[..self.start];
        let column = before.rsplit('\n').next().map_or(0, |line| line.chars().count());
        format!("line {}, column {}", before.matches('\n').count() + 1, column + 1)
    }
}

/// The names and raw values in the attribute text of a start tag.
#[inline]
pub fn attributes(text: &str) -> impl Iterator<Item = Result<(&str, &str)>> {
    let mut attributes = Attributes::new(text, 0);
    attributes.with_checks(false);
    attributes.map(|attribute| match attribute {
        Ok(attribute) => match attribute.value {
            std::borrow::Cow::Borrowed(value) => Ok((attribute.key.0, value)),
            std::borrow::Cow::Owned(_) => Err(Error::damaged("malformed XML: an attribute cannot be read")),
        },
        Err(error) => Err(Error::damaged(format_args!("malformed XML: {error}"))),
    })
}

pub(super) fn cut_short() -> Error {
    Error::damaged("the XML is cut short")
}
