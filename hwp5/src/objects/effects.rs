//! The effects at the end of a PICTURE record.

use hwpbridge_codec::layout;
use hwpbridge_model::{AdjustmentKind, ColorModel, EffectColor, Effects, Projection};

layout!(EffectsFields, |v: Effects, io| {
    io.flags::<u32>(0, |word| {
        v.shadow.present(word, 0);
        v.glow.present(word, 1);
        v.soft_edge.present(word, 2);
        v.reflection.present(word, 3);
    });
    if let Some(shadow) = v.shadow.borrowed() {
        shadow.inside.u32(io);
        shadow.alpha.f32(io);
        shadow.projection.part(io, Blur);
        shadow.projection.anchor.u32(io);
        shadow.projection.part(io, Distortion);
        shadow.color.part(io, ColorFields);
    }
    if let Some(glow) = v.glow.borrowed() {
        glow.alpha.f32(io);
        glow.radius.f32(io);
        glow.color.part(io, ColorFields);
    }
    if let Some(radius) = v.soft_edge.borrowed() {
        radius.f32(io);
    }
    if let Some(reflection) = v.reflection.borrowed() {
        reflection.projection.anchor.u32(io);
        reflection.projection.part(io, Blur);
        reflection.projection.part(io, Distortion);
        for end in 0..2 {
            reflection.alpha[end].f32(io);
            reflection.span[end].f32(io);
        }
        reflection.fade_direction.f32(io);
    }
});

layout!(Blur, |v: Projection, io| {
    v.radius.f32(io);
    v.direction.f32(io);
    v.distance.f32(io);
});

layout!(Distortion, |v: Projection, io| {
    v.skew.items().for_each(|angle| angle.f32(io));
    v.scale.items().for_each(|factor| factor.f32(io));
    v.turns.u32(io);
});

layout!(ColorFields, |v: EffectColor, io| {
    v.model.u32(io);
    match v.model {
        ColorModel::SCHEME => v.scheme.i32(io),
        ColorModel::SYSTEM => v.system.i32(io),
        ColorModel::PRESET => v.preset.i32(io),
        ColorModel::SCRGB | ColorModel::HSL => v.components.items().for_each(|part| part.f32(io)),
        _ => v.value.u32(io),
    }
    v.adjustments.counted::<u32>(io, 8);
    for adjustment in v.adjustments.borrowed() {
        io.convert::<u32, AdjustmentKind>(adjustment.kind.borrowed(), decode_adjustment, encode_adjustment);
        adjustment.value.f32(io);
    }
});

fn decode_adjustment(stored: i64) -> AdjustmentKind {
    AdjustmentKind::from_stored(stored as u32)
}

fn encode_adjustment(kind: &AdjustmentKind) -> i64 {
    kind.stored().into()
}
