//! Effects on pictures.

use hwpbridge_codec::xml::{Value, code_by_name};
use hwpbridge_codec::{element, form};
use hwpbridge_model::*;

use crate::lines::*;
use crate::values::{Bit, Numbered};

element!(EffectsElement, |v: Effects, x| {
    v.shadow.optional(x, "SHADOWEFFECT", ShadowElement);
    v.glow.optional(x, "GLOW", GlowElement);
    v.soft_edge.optional(x, "SOFTEDGE", Radius);
    v.reflection.optional(x, "REFLECTION", ReflectionElement);
});

element!(Radius, |v: Real, x| {
    v.attr(x, "Radius");
});

element!(Cast, |v: Projection, x| {
    v.anchor.attr_as(x, "AlignStyle", Numbered);
    v.direction.attr(x, "Direction");
    v.distance.attr(x, "Distance");
    v.radius.inline(x, Radius);
    v.turns.attr_as(x, "RotationStyle", Bit);
    v.scale[0].attr(x, "ScaleX");
    v.scale[1].attr(x, "ScaleY");
    v.skew[0].attr(x, "SkewX");
    v.skew[1].attr(x, "SkewY");
});

element!(ShadowElement, |v: ShadowEffect, x| {
    v.alpha.attr(x, "Alpha");
    v.projection.inline(x, Cast);
    v.inside.attr_as(x, "Style", Bit);
    v.color.child(x, "EFFECTSCOLOR", ColorElement);
});

element!(GlowElement, |v: Glow, x| {
    v.alpha.attr(x, "Alpha");
    v.radius.inline(x, Radius);
    v.color.child(x, "EFFECTSCOLOR", ColorElement);
});

element!(ReflectionElement, |v: Reflection, x| {
    v.projection.inline(x, Cast);
    v.alpha[1].attr(x, "EndAlpha");
    v.span[1].attr(x, "EndPos");
    v.fade_direction.attr(x, "FadeDirection");
    v.alpha[0].attr(x, "StartAlpha");
    v.span[0].attr(x, "StartPos");
});

/// The attributes of a colour, with the models that use them. Those of a packed colour start with its lowest byte.
const CHANNELS: [(&[ColorModel], &[&str]); 4] = [
    (&[ColorModel::RGB], &["ColorB", "ColorG", "ColorR"]),
    (&[ColorModel::CMYK], &["ColorK", "ColorY", "ColorM", "ColorC"]),
    (&[ColorModel::SCHEME, ColorModel::SCRGB], &["ColorSCR", "ColorSCG", "ColorSCB"]),
    (&[ColorModel::SYSTEM, ColorModel::HSL], &["ColorH", "ColorS", "ColorL"]),
];

element!(ColorElement, |v: EffectColor, x| {
    v.model.decoded(x, |model, x| {
        let stated =
            x.peek_attribute("Type").and_then(|it| hwpbridge_codec::xml::Form::parse(Numbered, &it, &x.context));
        *model = stated.unwrap_or_default();
    });
    for (models, names) in CHANNELS {
        for (index, name) in names.iter().enumerate() {
            let byte = Byte((v.value, 8 * index as u32));
            match v.model {
                other if !models.contains(&other) => x.ignore(name),
                ColorModel::RGB | ColorModel::CMYK => v.value.attr_as(x, name, byte),
                _ => v.components[index].attr(x, name),
            }
        }
    }
    v.preset.attr(x, "PresetIndex");
    v.scheme.attr(x, "SchemeIndex");
    v.system.attr(x, "SystemIndex");
    v.model.attr_as(x, "Type", Numbered);
    v.adjustments.children(x, "COLOREFFECT", |_| ColorEffect);
});

form! {
    /// A byte of a packed colour, given the bytes below it and how many bits those have.
    Byte((u32, u32)): u32,
    |Self((_lower, bits)), text, context| Some(u32::from(u8::parse(text, context)?) << bits | _lower),
    |packed| ((packed >> bits) as u8)
}

element!(ColorEffect, |v: ColorAdjustment, x| {
    v.kind.attr_as(x, "Type", AdjustmentCode);
    v.value.attr(x, "Value");
});

form! {
    /// The number that the adjustment has in HWP 5. Its name is read too.
    AdjustmentCode: AdjustmentKind,
    |_, text, context| u32::parse(text, context).map(AdjustmentKind::from_stored).or_else(|| code_by_name(text)),
    |kind| kind.stored()
}
