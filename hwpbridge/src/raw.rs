//! What a file holds beneath the model: its streams or parts, and their records or elements.

use hwpbridge_hwp5::raw as hwp5;

use crate::{Format, ReadOptions, Result, detect};

/// Every stream or part of a file by name, inflated. A file that is no container has one, with an empty name.
pub fn parts(bytes: &[u8], options: &ReadOptions) -> Result<Vec<(String, Vec<u8>)>> {
    match detect(bytes) {
        Some(Format::Hwp5) => hwp5::streams(bytes, options),
        Some(Format::Hwpx) => hwpbridge_owpml::raw::entries(bytes, options),
        Some(Format::Hwp3) => hwpbridge_hwp3::raw::parts(bytes, options),
        _ => Ok(vec![(String::new(), bytes.to_vec())]),
    }
}

/// The tree of records or elements in a part as indented text, if it has one.
pub fn outline(format: Format, name: &str, part: &[u8]) -> Option<String> {
    match format {
        Format::Hwp5 => hwp5::outline(part).ok().filter(|_| hwp5::holds_records(name)),
        _ => hwpbridge_codec::xml::outline(str::from_utf8(part).ok()?).ok(),
    }
}
