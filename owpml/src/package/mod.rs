//! The ZIP file, and the parts that describe what is in it.

mod encryption;
mod entries;
pub(crate) mod history;
mod manifest;
mod pack;
mod plan;
pub(crate) mod refusal;
mod settings;
pub(crate) mod template;
mod usual_parts;
mod zip_scanner;
mod zip_writer;

pub(crate) use entries::Entries;
pub(crate) use manifest::{Item, Manifest};
pub(crate) use pack::{Output, pack};
pub(crate) use plan::{Plan, resolve, usual_binary_id, usual_binary_path, usual_section_path};
pub(crate) use settings::{read_settings, write_settings};
pub(crate) use usual_parts::*;

use std::borrow::Cow;

use hwpbridge_codec::losses::Losses;
use hwpbridge_codec::xml::Mapping;
use hwpbridge_codec::{Budget, Error, Result};
use hwpbridge_model::HasExtras;

use crate::{Context, Reader, Writer};

/// The text of an XML part, which is UTF-8 unless it starts with the byte-order mark of UTF-16.
pub(crate) fn text_of(part: &[u8]) -> Result<Cow<'_, str>> {
    if part.starts_with(b"\xFF\xFE") || part.starts_with(b"\xFE\xFF") {
        let unit = |pair: &[u8; 2]| if part[0] == 0xFF { u16::from_le_bytes(*pair) } else { u16::from_be_bytes(*pair) };
        let text = String::from_utf16_lossy(&part[2..].as_chunks().0.iter().map(unit).collect::<Vec<_>>());
        // The part will be written as UTF-8, so its declaration must not be kept.
        let body = text.strip_prefix("<?xml").and_then(|rest| rest.split_once("?>")).map_or(&*text, |(_, body)| body);
        return Ok(format!("{}{body}", <Context as hwpbridge_codec::xml::Dialect>::PROLOG).into());
    }
    let invalid = |error: std::str::Utf8Error| {
        Error::damaged("the text is not UTF-8").at(format_args!("byte {}", error.valid_up_to()))
    };
    str::from_utf8(part).map(Cow::Borrowed).map_err(invalid)
}

/// Reads a small part that needs no context.
fn parse<M: Mapping<Context, Node: HasExtras + Default>>(
    part: &[u8],
    root: &'static str,
    mapping: M,
    budget: &Budget,
) -> Result<M::Node> {
    let mut node = M::Node::default();
    Reader::new(&text_of(part)?, Context::default(), budget).root(root, &mut node, |node, x| mapping.read(node, x))?;
    Ok(node)
}

/// Writes a small part that needs no context. Its node holds copies of the document's values, so their losses are
/// noted apart, in [`losses`](crate::losses).
fn render<M: Mapping<Context, Node: HasExtras>>(node: &M::Node, root: &'static str, mapping: M) -> Result<Vec<u8>> {
    let mut x = Writer::new(Context::default(), Losses::default());
    x.root(root, node, |node, x| mapping.write(node, x)).map(String::into_bytes)
}

macro_rules! has_extras {
    ($($name:ty),+) => {$(
        impl hwpbridge_model::HasExtras for $name {
            fn extras(&self) -> &hwpbridge_model::Extras {
                &self.extras
            }

            fn extras_mut(&mut self) -> &mut hwpbridge_model::Extras {
                &mut self.extras
            }
        }
    )+};
}
use has_extras;
