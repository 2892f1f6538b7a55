//! Byte strings: the names of fonts, styles and files, in ASCII and two-byte johab (KS X 1001, annex 3).
//!
//! Hangul has the same codes as in text, high byte first. Symbols and Hanja do not: each lead byte holds two
//! KS X 1001 rows.

use std::ops::Range;

use super::ks_x_1001::{self, CELLS, FIRST_HANJA_ROW, LAST_HANJA_ROW};
use super::{Decoded, johab};

const HANGUL: Range<u16> = 0x8000..0xD800;
const FIRST_SYMBOL_LEAD: u8 = 0xD9;
const FIRST_HANJA_LEAD: u8 = 0xE0;

/// The text of a byte string, up to its first NUL.
///
/// An `Err` holds a pair of bytes that has no known mapping, or the lead byte of a pair that was cut in half.
pub fn decode_bytes(bytes: &[u8]) -> impl Iterator<Item = Result<Decoded, u16>> + Clone {
    let mut bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default().iter().copied();
    std::iter::from_fn(move || {
        let lead = bytes.next()?;
        if lead.is_ascii() {
            return Some(Ok(char::from(lead).into()));
        }
        let pair = bytes.next().map(|trail| u16::from_be_bytes([lead, trail]));
        Some(pair.ok_or(lead.into()).and_then(|pair| decode_pair(pair).ok_or(pair)))
    })
}

/// The bytes of a text, without a final NUL, and with an `Err` in place of each character that has no code.
///
/// Each item is one character's bytes, so that a caller can fill a fixed field without cutting a pair in half.
pub fn encode_bytes(text: &str) -> impl Iterator<Item = Result<impl ExactSizeIterator<Item = u8>, char>> + Clone {
    let mut rest = text;
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let syllable = johab::leading_syllables(rest)
            .find_map(|(jamo, length)| Some((Some(johab::encode(&jamo).filter(fits_a_byte_string)?), length)));
        let (code, length) = syllable.unwrap_or_else(|| (encode_character(first), first.len_utf8()));
        rest = &rest[length..];
        Some(code.map(|code| code.to_be_bytes().into_iter().skip(usize::from(code < 0x80))).ok_or(first))
    })
}

fn decode_pair(pair: u16) -> Option<Decoded> {
    if HANGUL.contains(&pair) {
        return super::decode(pair);
    }
    let [lead, trail] = pair.to_be_bytes();
    let first_row = match lead {
        FIRST_SYMBOL_LEAD..=0xDE => (lead - FIRST_SYMBOL_LEAD) * 2,
        FIRST_HANJA_LEAD..=0xF9 => (lead - FIRST_HANJA_LEAD) * 2 + FIRST_HANJA_ROW,
        _ => return None,
    };
    let index = match trail {
        0x31..=0x7E => trail - 0x31,
        0x91..=0xFE => trail - 0x43,
        _ => return None,
    };
    ks_x_1001::character(first_row + index / CELLS, index % CELLS).map(Decoded::from)
}

fn encode_character(character: char) -> Option<u16> {
    match character {
        '\u{1}'..='\u{7F}' => Some(character as u16),
        '\u{1100}'..='\u{11FF}' | 'ㄱ'..='ㅣ' => {
            johab::lone_letter_codes().filter(fits_a_byte_string).find(|&c| johab::decode(c) == Some(character.into()))
        }
        _ => {
            let (row, cell) = ks_x_1001::position(character)?;
            let (first_lead, row) = match row {
                0..12 => (FIRST_SYMBOL_LEAD, row),
                FIRST_HANJA_ROW..=LAST_HANJA_ROW => (FIRST_HANJA_LEAD, row - FIRST_HANJA_ROW),
                _ => return None,
            };
            let index = row % 2 * CELLS + cell;
            Some(u16::from_be_bytes([first_lead + row / 2, index + if index < 78 { 0x31 } else { 0x43 }]))
        }
    }
}

/// Some old initials collide with the lead bytes of symbols, and a zero trail byte would end the string.
fn fits_a_byte_string(code: &u16) -> bool {
    HANGUL.contains(code) && code & 0xFF != 0
}
