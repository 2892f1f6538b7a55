//! The KS X 1001 grid of 94 rows by 94 cells, both counted from zero, as `encoding_rs` knows it.

use encoding_rs::{EUC_KR, EncoderResult};

pub(super) const CELLS: u8 = 94;
pub(super) const FIRST_HANJA_ROW: u8 = 41;
pub(super) const LAST_HANJA_ROW: u8 = 92;
const FIRST_BYTE: u8 = 0xA1;

pub(super) fn character(row: u8, cell: u8) -> Option<char> {
    let mut units = [0; 2];
    let mut decoder = EUC_KR.new_decoder_without_bom_handling();
    let bytes = [FIRST_BYTE + row, FIRST_BYTE + cell];
    let (_, _, written) = decoder.decode_to_utf16_without_replacement(&bytes, &mut units, true);
    char::from_u32(units[0].into()).filter(|_| written == 1)
}

/// The row and cell of a character.
pub(super) fn position(character: char) -> Option<(u8, u8)> {
    let (mut utf8, mut bytes) = ([0; 4], [0; 2]);
    let text = character.encode_utf8(&mut utf8);
    match EUC_KR.new_encoder().encode_from_utf8_without_replacement(text, &mut bytes, true) {
        (EncoderResult::InputEmpty, _, 2) => bytes[0].checked_sub(FIRST_BYTE).zip(bytes[1].checked_sub(FIRST_BYTE)),
        _ => None,
    }
}
