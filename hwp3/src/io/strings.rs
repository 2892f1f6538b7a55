//! Strings in fields of their own: of 16-bit codes like the text, or of johab bytes.

use crate::charset;

/// A string as it is stored.
#[derive(Default)]
pub(crate) struct Fitted {
    pub bytes: Vec<u8>,
    /// The characters that have no code.
    pub replaced: Vec<char>,
    pub cut: bool,
}

impl Fitted {
    /// Whether all of the string is there.
    pub fn is_whole(&self) -> bool {
        !self.cut && self.replaced.is_empty()
    }

    /// Adds a character's bytes if they leave the string within `room`.
    fn push(&mut self, bytes: impl ExactSizeIterator<Item = u8>, room: usize) {
        self.cut |= self.bytes.len() + bytes.len() > room;
        if !self.cut {
            self.bytes.extend(bytes);
        }
    }

    fn padded(mut self, size: usize) -> Self {
        self.bytes.resize(size, 0);
        self
    }
}

/// The text of 16-bit codes, up to the first zero.
pub(crate) fn from_codes(bytes: &[u8]) -> String {
    let mut text = String::new();
    for code in bytes.as_chunks().0.iter().map(|code| u16::from_le_bytes(*code)).take_while(|code| *code != 0) {
        match (code, charset::decode(code)) {
            (_, Some(decoded)) => text.extend(&*decoded),
            (9 | 10 | 13, _) => text.push(char::from(code as u8)),
            _ => text.push(char::REPLACEMENT_CHARACTER),
        }
    }
    text
}

/// At most `count` codes of a text, with no zero after them.
pub(crate) fn to_codes(text: &str, count: usize) -> Fitted {
    let mut fitted = Fitted::default();
    for code in charset::encode(text) {
        let code = code.unwrap_or_else(|character| match character {
            '\t' | '\n' | '\r' => character as u16,
            _ => {
                fitted.replaced.push(character);
                charset::substitute(character)
            }
        });
        fitted.push(code.to_le_bytes().into_iter(), count.saturating_mul(2));
    }
    fitted
}

/// A field of `count` codes, the last of which is always zero.
pub(crate) fn code_field(text: &str, count: usize) -> Fitted {
    to_codes(text, count - 1).padded(2 * count)
}

/// The text of johab bytes, up to the first zero.
pub(crate) fn from_johab(bytes: &[u8]) -> String {
    let mut text = String::new();
    for decoded in charset::decode_bytes(bytes) {
        match decoded {
            Ok(decoded) => text.extend(&*decoded),
            // Hangul cuts long names in the middle of a letter.
            Err(..0x100) => {}
            Err(_) => text.push(char::REPLACEMENT_CHARACTER),
        }
    }
    text
}

/// At most `size` bytes of a text, with no zero after them.
pub(crate) fn to_johab(text: &str, size: usize) -> Fitted {
    let mut fitted = Fitted::default();
    for bytes in charset::encode_bytes(text) {
        match bytes {
            Ok(bytes) => fitted.push(bytes, size),
            Err(character) => {
                fitted.replaced.push(character);
                fitted.push([b'?'].into_iter(), size);
            }
        }
    }
    fitted
}

/// A field of `size` bytes, the last of which is always zero.
pub(crate) fn johab_field(text: &str, size: usize) -> Fitted {
    to_johab(text, size - 1).padded(size)
}
