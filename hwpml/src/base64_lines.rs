//! Base64 in lines, as Hancom writes it, and in any layout, as others do.

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

const BYTES_A_LINE: usize = 54;
const LENIENT: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

/// Appends the encoding, with a line feed after each full line.
pub(crate) fn encode_into(bytes: &[u8], out: &mut String) {
    out.reserve(bytes.len() / BYTES_A_LINE * 73 + 72);
    for line in bytes.chunks(BYTES_A_LINE) {
        LENIENT.encode_string(line, out);
        if line.len() == BYTES_A_LINE {
            out.push('\n');
        }
    }
}

pub(crate) fn decode(text: &str) -> Option<Vec<u8>> {
    let mut letters = String::with_capacity(text.len());
    letters.extend(text.split_ascii_whitespace());
    LENIENT.decode(letters).ok()
}
