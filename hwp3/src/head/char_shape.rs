//! Character formatting.

use hwpbridge_codec::layout;
use hwpbridge_model::{CharShape, Length, OutlineKind, TextShadowKind, UnderlinePosition};

use crate::io::{byte_at, word_units};
use crate::palette::{self, Shade};

pub(crate) type CharBytes = [u8; 31];

layout!(CharShapeRecord, |v: CharShape, io| {
    v.size.hunit(io);
    v.fonts.items().for_each(|font| font.u8(io));
    v.widths.items().for_each(|width| width.u8(io));
    v.spacings.items().for_each(|spacing| spacing.i8(io));
    v.decoded(io, |v, io| {
        let [code, text, percent] = [0, 1, 2].map(|offset| byte_at(io.rest(), offset));
        (v.color, v.shade_color) = (palette::color(text), Shade { code, percent }.color());
    });
    let shade = Shade::nearest(v.shade_color);
    io.spelling(&[shade.code, palette::color_code(v.color), shade.percent]);
    io.flags::<u8>(0, |word| {
        v.italic.bit(word, 0);
        v.bold.bit(word, 1);
        v.decoded_bits(word, decode_effects);
        word.derived(2..=2, v.underline.position == UnderlinePosition::BOTTOM);
        word.derived(3..=3, v.outline != OutlineKind::NONE);
        word.derived(4..=4, v.shadow.kind != TextShadowKind::NONE);
        v.superscript.bit(word, 5);
        v.subscript.bit(word, 6);
        v.font_space.bit(word, 7);
    });
    io.reserved(4);
});

fn decode_effects(shape: &mut CharShape, word: u32) {
    if word & 4 != 0 {
        (shape.underline.position, shape.underline.color) = (UnderlinePosition::BOTTOM, shape.color);
    }
    shape.outline = OutlineKind((word >> 3 & 1) as u8);
    shape.shadow.kind = TextShadowKind((word >> 4 & 1) as u8);
}

/// Black text of a size in the first fonts.
pub(crate) fn plain_char_shape(size: Length) -> CharBytes {
    let mut bytes = [0; 31];
    bytes[..2].copy_from_slice(&word_units(size).to_le_bytes());
    bytes[9..16].fill(100);
    bytes
}
