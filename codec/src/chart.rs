//! The storage of a chart's OLE object: a 32-bit length, then a compound file with the chart's DrawingML in one stream.

use hwpbridge_model::{Binary, BinaryKind};

use crate::compound::{self, Entry};
use crate::{Budget, Result, utf16};

const STREAM: &str = "OOXMLChartContents";
const LENGTH_SIZE: usize = 4;
/// The class id 4C3DA137-DC90-47B9-9BED-59DAE352A280. Without it, Hancom Office draws an empty frame.
const CLASS: [u8; 16] = *b"\x37\xA1\x3D\x4C\x90\xDC\xB9\x47\x9B\xED\x59\xDA\xE3\x52\xA2\x80";

fn file_of(binary: &Binary) -> Option<&[u8]> {
    binary.data.get(LENGTH_SIZE..).filter(|_| binary.kind == BinaryKind::STORAGE)
}

/// The chart that a storage holds, if it holds one.
pub fn xml_in(binary: &Binary, budget: &Budget) -> Option<String> {
    // Looking for the name first spares opening every other embedded object. Names start at multiples of 128.
    let (file, name) = (file_of(binary)?, utf16::encode(STREAM));
    file.chunks(128).find(|entry| entry.starts_with(&name))?;
    String::from_utf8(compound::read(file, budget).ok()?.into_iter().find(|(name, _)| name == STREAM)?.1).ok()
}

/// The other entries of a storage, unless it cannot be read. They hold the chart in the form of older programs.
pub fn other_entries(binary: &Binary) -> Option<Vec<(String, Entry)>> {
    let mut entries = compound::read_tree(file_of(binary)?, &Budget::unlimited()).ok()?;
    entries.retain(|(path, _)| !path.is_empty() && path != STREAM);
    Some(entries)
}

/// A storage with a chart and some other entries.
pub fn storage(xml: &str, others: &[(String, Entry)]) -> Result<Binary> {
    let (root, chart) = (Entry::Storage(CLASS), Entry::Stream(xml.into()));
    let others = others.iter().map(|(path, entry)| (path.as_str(), entry));
    let file = compound::write_tree([("", &root)].into_iter().chain(others).chain([(STREAM, &chart)]))?;
    let mut binary = Binary::embedded("OLE", [&(file.len() as u32).to_le_bytes()[..], &file].concat());
    binary.kind = BinaryKind::STORAGE;
    Ok(binary)
}
