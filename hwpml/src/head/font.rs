//! Fonts.

use hwpbridge_codec::element;
use hwpbridge_codec::xml::Mapping;
use hwpbridge_model::{Face, Font, FontClass, PerLanguage};

use crate::values::Numbered;
use crate::{Context, Reader, Writer};

pub(super) const LANGUAGES: [&str; 7] = ["Hangul", "Latin", "Hanja", "Japanese", "Other", "Symbol", "User"];

element!(FaceNames, |v: PerLanguage<Vec<Font>>, x| {
    for (language, fonts) in v.items().enumerate() {
        x.keyed("FONTFACE", "Lang", LANGUAGES[language], |x| {
            x.derived("Count", fonts.len() as u32);
            fonts.nodes(x, "FONT", |position| FontElement((language, position)));
        });
    }
});

// The argument is the position of the language, and that of the font within it.
element!(FontElement(place: (usize, usize)), |v: Font, x| {
    x.derived("Id", x.context.ids.encode_font(place.0, place.1));
    v.face.inline(x, FaceAttributes);
    v.substitute.optional(x, "SUBSTFONT", FaceAttributes);
    v.class.child(x, "TYPEINFO", ClassOrZeros);
});

element!(FaceAttributes, |v: Face, x| {
    v.name.attr(x, "Name");
    v.kind.attr(x, "Type");
});

/// Hancom gives every font a class, which is all zeros where it is not known.
#[derive(Clone, Copy)]
struct ClassOrZeros;

impl Mapping<Context> for ClassOrZeros {
    type Node = Option<FontClass>;

    fn read(self, class: &mut Option<FontClass>, x: &mut Reader<'_>) {
        TypeInfo.read(class.get_or_insert_default(), x);
        class.take_if(|class| *class == FontClass::default());
    }

    fn write(self, class: &Option<FontClass>, x: &mut Writer) {
        TypeInfo.write(&class.unwrap_or_default(), x);
    }
}

element!(TypeInfo, |v: FontClass, x| {
    v.arm_style.attr(x, "ArmStyle");
    v.contrast.attr(x, "Contrast");
    v.family.attr_as(x, "FamilyType", Numbered);
    v.letter_form.attr(x, "Letterform");
    v.midline.attr(x, "Midline");
    v.proportion.attr(x, "Proportion");
    v.serif_style.attr_unless(x, "SerifStyle", 0);
    v.stroke_variation.attr(x, "StrokeVariation");
    v.weight.attr(x, "Weight");
    v.x_height.attr(x, "XHeight");
});
