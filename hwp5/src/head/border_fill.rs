//! BORDER_FILL, and the fills that drawings share with it.

use hwpbridge_codec::binary::FieldReader;
use hwpbridge_codec::layout;
use hwpbridge_model::{Border, BorderFill, Fill, Gradient, Image};

layout!(BorderFillRecord, |v: BorderFill, io| {
    io.flags::<u16>(0, |word| {
        v.three_d.bit(word, 0);
        v.shadow.bit(word, 1);
        v.slash.kind.bits(word, 2..=4);
        v.backslash.kind.bits(word, 5..=7);
        v.crooked.bits(word, 8..=9);
        v.split_cell_line.bit(word, 10);
        v.slash.reversed.bit(word, 11);
        v.backslash.reversed.bit(word, 12);
        v.center_line.bit(word, 13);
    });
    v.left.part(io, BorderLine);
    v.right.part(io, BorderLine);
    v.top.part(io, BorderLine);
    v.bottom.part(io, BorderLine);
    v.diagonal.part(io, BorderLine);
    v.fill.part(io, FillParts);
});

layout!(BorderLine, |v: Border, io| {
    v.style.u8(io);
    v.width.u8(io);
    v.color.u32(io);
});

layout!(FillParts, |v: Fill, io| {
    io.flags::<u32>(0, |word| {
        v.solid.present(word, 0);
        v.image.present(word, 1);
        v.gradient.present(word, 2);
    });
    if let Some(solid) = v.solid.borrowed() {
        solid.color.u32(io);
        solid.hatch_color.u32(io);
        solid.hatch.u32(io);
    }
    if let Some(gradient) = v.gradient.borrowed() {
        gradient.part(io, GradientColors);
    }
    if let Some(fill) = v.image.borrowed() {
        fill.mode.u8(io);
        fill.image.part(io, ImageInfo);
    }
    // The size of what follows, which is the middle of a gradient or nothing.
    io.derived::<u32>(v.gradient.is_some());
    if let Some(gradient) = v.gradient.borrowed() {
        gradient.step_center.u8(io);
    }
    if !v.is_empty() && io.since_or([5, 0, 2, 2], is_translucent(v)) {
        v.part(io, Alphas);
    }
});

fn is_translucent(fill: &Fill) -> bool {
    fill.solid.as_ref().is_some_and(|solid| solid.alpha != 0)
        || fill.gradient.as_ref().is_some_and(|gradient| gradient.alpha != 0)
        || fill.image.as_ref().is_some_and(|fill| fill.image.alpha != 0)
}

layout!(Alphas, |v: Fill, io| {
    if let Some(solid) = v.solid.borrowed() {
        solid.alpha.u8(io);
    }
    if let Some(gradient) = v.gradient.borrowed() {
        gradient.alpha.u8(io);
    }
    if let Some(fill) = v.image.borrowed() {
        fill.image.alpha.u8(io);
    }
});

layout!(GradientColors, |v: Gradient, io| {
    v.kind.u8(io);
    v.angle.i32(io);
    v.center_x.i32(io);
    v.center_y.i32(io);
    v.steps.i32(io);
    v.colors.counted::<u32>(io, 4);
    if v.colors.len() > 2 {
        v.decoded(io, decode_positions);
        for index in 0..v.colors.len() {
            io.derived::<i32>(v.positions.get(index).copied().unwrap_or_else(|| even_position(index, v.colors.len())));
        }
    }
    for color in v.colors.borrowed() {
        color.u32(io);
    }
});

fn even_position(index: usize, count: usize) -> i32 {
    (100 * index / (count - 1)) as i32
}

fn decode_positions(gradient: &mut Gradient, record: &FieldReader<'_>) {
    let count = gradient.colors.len();
    let stored = record.rest().as_chunks().0.iter().take(count).map(|bytes| i32::from_le_bytes(*bytes));
    if !stored.clone().eq((0..count).map(|index| even_position(index, count))) {
        gradient.positions = stored.collect();
    }
}

layout!(ImageInfo, |v: Image, io| {
    v.contrast.i8(io);
    v.brightness.i8(io);
    v.effect.u8(io);
    v.binary.u16(io);
});
