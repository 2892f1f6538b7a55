//! The text of one code, held without allocating.

use std::fmt::{self, Write};
use std::ops::Deref;

/// One character, or the two or three jamo of an old Hangul syllable. It dereferences to `[char]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Decoded {
    chars: [char; 3],
    len: u8,
}

impl Decoded {
    pub(super) const MAX_UTF8_LEN: usize = 12;

    /// Takes at most three characters.
    pub(super) fn new(text: impl IntoIterator<Item = char>) -> Self {
        let mut decoded = Self { chars: ['\0'; 3], len: 0 };
        for (slot, character) in decoded.chars.iter_mut().zip(text) {
            *slot = character;
            decoded.len += 1;
        }
        decoded
    }

    pub(super) fn encode_utf8(self, buffer: &mut [u8; Self::MAX_UTF8_LEN]) -> &str {
        let end = self.iter().fold(0, |at, character| at + character.encode_utf8(&mut buffer[at..]).len());
        str::from_utf8(&buffer[..end]).unwrap_or_default()
    }
}

impl From<char> for Decoded {
    fn from(character: char) -> Self {
        Self { chars: [character, '\0', '\0'], len: 1 }
    }
}

impl Deref for Decoded {
    type Target = [char];

    fn deref(&self) -> &[char] {
        &self.chars[..self.len.into()]
    }
}

impl fmt::Display for Decoded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().try_for_each(|&character| f.write_char(character))
    }
}
