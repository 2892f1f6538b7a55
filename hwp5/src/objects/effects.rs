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
        ColorModel::SCHEME | ColorModel::SYSTEM => v.components.items().for_each(|part| part.f32(io)),
        _ => v.value.u32(io),
    }
    v.adjustments.counted::<u32>(io, 8);
    for adjustment in v.adjustments.borrowed() {
        io.convert::<u32, AdjustmentKind>(adjustment.kind.borrowed(), decode_adjustment, encode_adjustment);
        adjustment.value.f32(io);
    }
});

/// The specification numbers adjustments straight through. Files number them within the groups that start at these,
/// with the group in the second byte.
const ADJUSTMENT_GROUPS: [AdjustmentKind; 4] =
    [AdjustmentKind::ALPHA, AdjustmentKind::RED, AdjustmentKind::HUE, AdjustmentKind::SHADE];

fn decode_adjustment(stored: i64) -> AdjustmentKind {
    AdjustmentKind(
        ADJUSTMENT_GROUPS.get(stored as usize >> 8).map_or(stored as u32, |first| first.0 + (stored as u32 & 0xFF)),
    )
}

fn encode_adjustment(kind: &AdjustmentKind) -> i64 {
    let group = ADJUSTMENT_GROUPS.iter().rposition(|first| first <= kind).filter(|_| *kind <= AdjustmentKind::INV);
    group.map_or(kind.0, |group| (group as u32) << 8 | (kind.0 - ADJUSTMENT_GROUPS[group].0)).into()
}
