//! Telling the formats apart by content.

use hwpbridge_codec::compound;

use crate::Format;

/// The format that a file's first bytes show, whatever the file is called.
pub fn detect(bytes: &[u8]) -> Option<Format> {
    let text = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes).trim_ascii_start();
    if bytes.starts_with(compound::SIGNATURE) {
        Some(Format::Hwp5)
    } else if bytes.starts_with(b"PK") {
        Some(Format::Hwpx)
    } else if hwpbridge_hwp3::detect(bytes) {
        Some(Format::Hwp3)
    } else if hwpbridge_hwpml::detect(bytes) {
        Some(Format::Hml)
    } else if text.starts_with(b"{") {
        Some(Format::Json)
    } else {
        None
    }
}
