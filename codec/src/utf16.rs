//! UTF-16, little-endian, as bytes.

/// The code units of some bytes. An odd last byte is ignored.
#[inline]
pub fn units(bytes: &[u8]) -> impl ExactSizeIterator<Item = u16> + Clone + '_ {
    bytes.as_chunks().0.iter().map(|pair| u16::from_le_bytes(*pair))
}

/// From this many bytes on, a text is measured before room is made for it. For less, an upper bound is quicker.
const LONG: usize = 1 << 12;

/// Enough bytes for the encoding of a text.
#[inline]
pub fn size(text: &str) -> usize {
    2 * if text.len() < LONG { text.len() } else { text.encode_utf16().count() }
}

/// Decodes text, and says whether that was exact; a lone surrogate becomes U+FFFD.
pub fn decode(bytes: &[u8]) -> (String, bool) {
    let mut exact = bytes.len().is_multiple_of(2);
    let measured = || units(bytes).map(|unit| 1 + usize::from(unit >= 0x80) + usize::from(unit >= 0x800)).sum();
    let mut text = String::with_capacity(if bytes.len() < LONG { bytes.len() + bytes.len() / 2 } else { measured() });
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
    out.reserve(size(text));
    text.encode_utf16().for_each(|unit| out.extend_from_slice(&unit.to_le_bytes()));
}

/// The encoding of a text.
pub fn encode(text: &str) -> Vec<u8> {
    let mut out = Vec::new();
    encode_into(text, &mut out);
    out
}
