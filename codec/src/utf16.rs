//! UTF-16, little-endian, as bytes.

/// The code units of some bytes. An odd last byte is ignored.
#[inline]
pub fn units(bytes: &[u8]) -> impl ExactSizeIterator<Item = u16> + Clone + '_ {
    bytes.as_chunks().0.iter().map(|pair| u16::from_le_bytes(*pair))
}

/// Decodes text, and says whether that was exact; a lone surrogate becomes U+FFFD.
pub fn decode(bytes: &[u8]) -> (String, bool) {
    let mut exact = bytes.len().is_multiple_of(2);
    let mut text = String::with_capacity(bytes.len() + bytes.len() / 2);
    for letter in char::decode_utf16(units(bytes)) {
        exact &= letter.is_ok();
        text.push(letter.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    (text, exact)
}

/// Decodes text up to its first NUL.
pub fn decode_terminated(bytes: &[u8]) -> String {
    decode(&bytes[..2 * units(bytes).take_while(|unit| *unit != 0).count()]).0
}

/// Appends the encoding of a text.
pub fn encode_into(text: &str, out: &mut Vec<u8>) {
    out.reserve(2 * text.len());
    text.encode_utf16().for_each(|unit| out.extend_from_slice(&unit.to_le_bytes()));
}

/// The encoding of a text.
pub fn encode(text: &str) -> Vec<u8> {
    let mut out = Vec::new();
    encode_into(text, &mut out);
    out
}
