//! Effects on pictures.

use hwpbridge_codec::xml::Value;
use hwpbridge_codec::{element, form};
use hwpbridge_model::*;

element!(EffectsElement, |v: Effects, x| {
    v.shadow.optional(x, "hp:shadow", ShadowElement);
    v.glow.optional(x, "hp:glow", GlowElement);
    v.soft_edge.optional(x, "hp:softEdge", SoftEdge);
    v.reflection.optional(x, "hp:reflection", ReflectionElement);
});

element!(ShadowElement, |v: ShadowEffect, x| {
    v.inside.attr_as(x, "style", ["OUTSIDE", "INSIDE"]);
    v.alpha.attr(x, "alpha");
    v.projection.inline(x, Blur);
    v.projection.anchor.attr(x, "alignStyle");
    v.projection.turns.attr(x, "rotationStyle");
    v.projection.inline(x, Distortion);
    v.color.child(x, "hp:effectsColor", EffectsColor);
});

element!(GlowElement, |v: Glow, x| {
    v.alpha.attr(x, "alpha");
    v.radius.attr(x, "radius");
    v.color.child(x, "hp:effectsColor", EffectsColor);
});

element!(SoftEdge, |v: Real, x| {
    v.attr(x, "radius");
});

element!(ReflectionElement, |v: Reflection, x| {
    v.projection.anchor.attr(x, "alignStyle");
    v.projection.inline(x, Blur);
    v.projection.turns.attr(x, "rotationStyle");
    v.fade_direction.attr(x, "fadeDirection");
    v.projection.inline(x, Distortion);
    v.alpha.child(x, "hp:alpha", Pair(["start", "end"]));
    v.span.child(x, "hp:pos", Pair(["start", "end"]));
});

element!(Blur, |v: Projection, x| {
    v.radius.attr(x, "radius");
    v.direction.attr(x, "direction");
    v.distance.attr(x, "distance");
});

element!(Distortion, |v: Projection, x| {
    v.skew.child(x, "hp:skew", Pair(["x", "y"]));
    v.scale.child(x, "hp:scale", Pair(["x", "y"]));
});

element!(Pair(names: [&'static str; 2]), |v: [Real; 2], x| {
    v.items().zip(names).for_each(|(value, name)| value.attr(x, name));
});

element!(EffectsColor, |v: EffectColor, x| {
    v.model.attr(x, "type");
    v.scheme.attr(x, "schemeIdx");
    v.system.attr(x, "systemIdx");
    v.preset.attr(x, "presetIdx");
    match v.model {
        ColorModel::CMYK => v.value.child(x, "hp:cmyk", Channels(&["c", "m", "y", "k"])),
        ColorModel::SCHEME | ColorModel::SCRGB => v.inline(x, ComponentsChild(("hp:scheme", ["r", "g", "b"]))),
        ColorModel::SYSTEM | ColorModel::HSL => v.inline(x, ComponentsChild(("hp:system", ["h", "s", "l"]))),
        ColorModel::PRESET => {}
        _ => v.value.child(x, "hp:rgb", Channels(&["r", "g", "b"])),
    }
    v.adjustments.children(x, "hp:effect", |_| Adjustment);
});

element!(Channels(names: &'static [&'static str]), |v: u32, x| {
    for (position, name) in (0..names.len() as u32).rev().zip(names) {
        let channel = Channel((*v, 8 * position));
        v.attr_as(x, name, channel);
    }
});

form! {
    /// One byte of a colour, given the rest of the colour and the byte's lowest bit.
    Channel((u32, u32)): u32,
    |Self((_rest, shift)), text, context| u8::parse(text, context).map(|byte| _rest | u32::from(byte) << shift),
    |color| (color >> shift & 0xFF)
}

// Hancom gives a scheme or system colour by its index alone.
element!(ComponentsChild(names: (&'static str, [&'static str; 3])), |v: EffectColor, x| {
    let is_wanted = x.context.conforming || v.model >= ColorModel::SCRGB || v.components != [Real(0.0); 3];
    x.child_if(names.0, is_wanted, |x| v.components.items().zip(names.1).for_each(|(value, name)| value.attr(x, name)));
});

element!(Adjustment, |v: ColorAdjustment, x| {
    v.kind.attr(x, "type");
    v.value.attr(x, "value");
});
