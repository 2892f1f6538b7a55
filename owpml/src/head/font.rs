//! Fonts.

use hwpbridge_codec::xml::{Usual, Value};
use hwpbridge_codec::{element, form};
use hwpbridge_model::{BinaryId, Code, Face, Font, FontClass, FontFamily, PerLanguage};

const LANGUAGES: [&str; 7] = ["HANGUL", "LATIN", "HANJA", "JAPANESE", "OTHER", "SYMBOL", "USER"];

element!(FontFaces, |v: PerLanguage<Vec<Font>>, x| {
    x.constant("itemCnt", "7");
    for (index, (fonts, language)) in v.items().zip(LANGUAGES).enumerate() {
        x.keyed("hh:fontface", "lang", language, |x| {
            x.derived("fontCnt", fonts.len() as u32);
            fonts.nodes(x, "hh:font", |position| FontElement((index, position)));
        });
    }
});

// The place is the position of the language, and that of the font in it.
element!(FontElement(place: (usize, usize)), |v: Font, x| {
    x.derived("id", x.context.ids.encode_font(place.0, place.1));
    v.face.inline(x, FaceAttributes);
    v.face.embedded.attr_unless(x, "binaryItemIDRef", BinaryId::NONE);
    v.substitute.optional(x, "hh:substFont", Substitute);
    v.class.optional(x, "hh:typeInfo", TypeInfo);
});

element!(FaceAttributes, |v: Face, x| {
    v.name.attr(x, "face");
    v.kind.attr(x, "type");
    x.derived("isEmbedded", v.embedded != BinaryId::NONE);
});

element!(Substitute, |v: Face, x| {
    v.inline(x, FaceAttributes);
    v.embedded.attr(x, "binaryItemIDRef");
});

element!(TypeInfo, |v: FontClass, x| {
    v.family.attr_as(x, "familyType", NamedFamily);
    let is_written = x.context.writes_in_full();
    x.attribute("serifStyle", v.serif_style.borrowed(), Usual, |style| is_written && *style != 0);
    v.weight.attr(x, "weight");
    v.proportion.attr(x, "proportion");
    v.contrast.attr(x, "contrast");
    v.stroke_variation.attr(x, "strokeVariation");
    v.arm_style.attr(x, "armStyle");
    v.letter_form.attr(x, "letterform");
    v.midline.attr(x, "midline");
    v.x_height.attr(x, "xHeight");
});

form! {
    /// A family with no name is an unknown one.
    NamedFamily: FontFamily,
    |_, text, context| FontFamily::parse(text, context),
    |family| family.name().map_or(FontFamily::UNKNOWN, |_| *family)
}
