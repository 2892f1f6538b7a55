//! Streams that nothing in a document uses. They stay in HWP 5, and are only bookkeeping when it is left.

use hwpbridge_codec::{LossCode, LossReport};
use hwpbridge_model::{Document, Location, Part};

use crate::FORMAT;

/// What an unclaimed stream with this name is, if it is a leftover.
pub(crate) fn describe(name: &str) -> Option<&'static str> {
    match name {
        "\u{5}SummaryInformation" => Some("the summary that is stored for Windows"),
        _ if name.starts_with("BinData/BIN") => {
            Some("the data of a picture or object that is no longer in the document")
        }
        _ => None,
    }
}

/// An unclaimed stream as the document holds it.
pub(crate) fn part(name: &str, data: Vec<u8>) -> Part {
    if describe(name).is_some() { Part::spelling(FORMAT, name, data) } else { Part::unknown(FORMAT, name, data) }
}

/// Reports the unused streams that a document leaves behind when it is written in another format.
pub fn report_leftovers(document: &Document, report: &mut LossReport) {
    for what in document.parts.iter().filter(|part| part.format == FORMAT).filter_map(|part| describe(&part.name)) {
        report.add(LossCode::Bookkeeping, &Location::default(), what);
    }
}
