//! CHAR_SHAPE.

use hwpbridge_codec::layout;
use hwpbridge_model::{BorderFillId, CharShape, Color, LineStyle, UnderlinePosition};

layout!(CharShapeRecord, |v: CharShape, io| {
    v.fonts.items().for_each(|font| font.u16(io));
    v.widths.items().for_each(|width| width.u8(io));
    v.spacings.items().for_each(|spacing| spacing.i8(io));
    v.relative_sizes.items().for_each(|size| size.u8(io));
    v.offsets.items().for_each(|offset| offset.i8(io));
    v.size.i32(io);
    io.flags::<u32>(0, |word| {
        v.italic.bit(word, 0);
        v.bold.bit(word, 1);
        v.outline.bits(word, 8..=10);
        v.shadow.kind.bits(word, 11..=12);
        v.emboss.bit(word, 13);
        v.engrave.bit(word, 14);
        v.superscript.bit(word, 15);
        v.subscript.bit(word, 16);
        v.emphasis.bits(word, 21..=24);
        v.font_space.bit(word, 25);
        v.kerning.bit(word, 30);
        v.decoded_bits(word, decode_lines);
        let (position, style) = stored_underline(v);
        word.derived(2..=3, position);
        word.derived(4..=7, stored_style(style));
        word.derived(18..=20, v.strikeout.style != LineStyle::NONE);
        word.derived(26..=29, stored_style(v.strikeout.style));
    });
    v.shadow.x.i8(io);
    v.shadow.y.i8(io);
    v.color.u32(io);
    v.underline.color.u32(io);
    v.shade_color.u32(io);
    v.shadow.color.u32(io);
    // Before strikeouts had a colour of their own, they took that of the underline.
    v.decoded(io, |v, _| v.strikeout.color = inherited_strikeout_color(v));
    let own_color = v.strikeout.color != inherited_strikeout_color(v);
    if io.since_or([5, 0, 2, 1], own_color || v.border_fill != BorderFillId::NONE) {
        v.border_fill.u16(io);
        if io.since_or([5, 0, 3, 0], own_color) {
            v.strikeout.color.u32(io);
        }
    }
});

fn inherited_strikeout_color(shape: &CharShape) -> Color {
    if shape.strikeout.style == LineStyle::NONE { Color::BLACK } else { shape.underline.color }
}

/// Old versions know a strikeout only as an underline through the centre, so Hancom stores it as that too.
fn stored_underline(shape: &CharShape) -> (UnderlinePosition, LineStyle) {
    match shape.underline.position {
        UnderlinePosition::NONE if shape.strikeout.style != LineStyle::NONE => {
            (UnderlinePosition::CENTER, shape.strikeout.style)
        }
        position => (position, shape.underline.style),
    }
}

/// These line styles are stored one lower than those of borders, because they have no "none". Four bits hold them.
fn stored_style(style: LineStyle) -> u8 {
    style.min(LineStyle::SOLID_3D).0.saturating_sub(1)
}

fn decode_lines(shape: &mut CharShape, word: u32) {
    let style = |shift: u32| LineStyle((word >> shift & 15) as u8 + 1);
    match UnderlinePosition((word >> 2 & 3) as u8) {
        UnderlinePosition::CENTER => shape.strikeout.style = style(4),
        position => (shape.underline.position, shape.underline.style) = (position, style(4)),
    }
    if word >> 18 & 7 != 0 {
        shape.strikeout.style = style(26);
    }
}
