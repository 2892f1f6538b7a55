//! Access to a file's streams and records as they are stored, without the model.

use std::fmt::Write;

use hwpbridge_codec::{Budget, Error, ReadOptions, Result};

use crate::streams::Streams;
use crate::tag;

/// The size in a record's header that says that the real one follows.
pub(crate) const LONG_SIZE: usize = 0xFFF;

/// One record of a stream.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Record<'a> {
    /// What kind of record it is.
    pub tag: u16,
    /// Its depth in the tree.
    pub level: u16,
    /// Its content.
    pub data: &'a [u8],
    /// Where its header starts in the stream.
    pub start: usize,
    /// Where its content ends in the stream.
    pub end: usize,
}

impl<'a> Record<'a> {
    /// The record at an offset, if it fits in the stream.
    #[inline]
    pub(crate) fn at(stream: &'a [u8], start: usize) -> Option<Self> {
        let word = |offset: usize| Some(u32::from_le_bytes(*stream.get(offset..)?.first_chunk()?) as usize);
        let header = word(start)?;
        let (size, from) =
            if header >> 20 == LONG_SIZE { (word(start + 4)?, start + 8) } else { (header >> 20, start + 4) };
        let data = stream[from..].get(..size)?;
        Some(Self { tag: header as u16 & 0x3FF, level: (header >> 10) as u16 & 0x3FF, data, start, end: from + size })
    }

    /// Whether its size is stored in the long form, though it would have fitted into the header.
    #[inline]
    pub(crate) fn is_needlessly_long(&self) -> bool {
        self.data.len() < LONG_SIZE && self.end - self.start > self.data.len() + 4
    }

    /// The name of the record's tag, with the id of a control or shape.
    pub fn label(&self) -> String {
        let name = tag::name(self.tag).map_or_else(|| format!("tag {}", self.tag), str::to_owned);
        match self.data.first_chunk::<4>() {
            Some(id) if matches!(self.tag, tag::CTRL_HEADER | tag::SHAPE_COMPONENT) => {
                format!("{name} {}", u32::from_le_bytes(*id).to_be_bytes().escape_ascii())
            }
            _ => name,
        }
    }
}

/// The records of an inflated stream, ending with an error if one does not fit in it.
pub fn records(stream: &[u8]) -> impl Iterator<Item = Result<Record<'_>>> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let start = Some(next).filter(|start| *start < stream.len())?;
        let record = Record::at(stream, start);
        next = record.map_or(stream.len(), |record| record.end);
        Some(record.ok_or_else(|| {
            Error::damaged("a record runs past the end of the stream").at(format_args!("offset {start}"))
        }))
    })
}

/// Whether a stream with this name holds records.
pub fn holds_records(name: &str) -> bool {
    name == "DocInfo" || name.starts_with("BodyText/") || name.starts_with("ViewText/")
}

/// Every stream of a file by name, deciphered, and inflated where it is compressed.
pub fn streams(bytes: &[u8], options: &ReadOptions) -> Result<Vec<(String, Vec<u8>)>> {
    Streams::open(bytes, options, &Budget::new(options.limits))?.into_inflated()
}

/// The tree of a stream's records as text, a line each with its data in hexadecimal.
pub fn outline(stream: &[u8]) -> Result<String> {
    let mut text = String::new();
    for record in records(stream) {
        let record = record?;
        let _ = write!(
            text,
            "{:indent$}{} ({})",
            "",
            record.label(),
            record.data.len(),
            indent = 2 * usize::from(record.level)
        );
        for word in record.data.chunks(4) {
            text.push(' ');
            word.iter().for_each(|byte| _ = write!(text, "{byte:02x}"));
        }
        text.push('\n');
    }
    Ok(text)
}
