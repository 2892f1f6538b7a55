//! Character formatting.

use hwpbridge_codec::element;
use hwpbridge_codec::xml::shared::FontOf;
use hwpbridge_model::{CharShape, CharShapeId, Color};

const LANGUAGES: [&str; 7] = ["hangul", "latin", "hanja", "japanese", "other", "symbol", "user"];

/// The versions of Hancom Office that leave out an unused shadow give it this colour.
const UNSTATED_SHADOW: Color = Color::rgb(0xB2, 0xB2, 0xB2);

macro_rules! per_language {
    ($x:ident, $name:literal, $values:expr) => {
        $x.child($name, |x| $values.items().zip(LANGUAGES).for_each(|(value, name)| value.attr(x, name)))
    };
}

element!(CharPr(position: usize), |v: CharShape, x| {
    x.derived("id", CharShapeId::from_index(position));
    v.size.attr(x, "height");
    v.color.attr(x, "textColor");
    v.shade_color.attr(x, "shadeColor");
    v.font_space.attr(x, "useFontSpace");
    v.kerning.attr(x, "useKerning");
    v.emphasis.attr(x, "symMark");
    v.border_fill.attr(x, "borderFillIDRef");
    x.child("hh:fontRef", |x| {
        for (index, (font, name)) in v.fonts.items().zip(LANGUAGES).enumerate() {
            font.attr_as(x, name, FontOf(index));
        }
    });
    per_language!(x, "hh:ratio", v.widths);
    per_language!(x, "hh:spacing", v.spacings);
    per_language!(x, "hh:relSz", v.relative_sizes);
    per_language!(x, "hh:offset", v.offsets);
    v.italic.marker(x, "hh:italic");
    v.bold.marker(x, "hh:bold");
    x.child("hh:underline", |x| {
        v.underline.position.attr(x, "type");
        v.underline.style.attr(x, "shape");
        v.underline.color.attr(x, "color");
    });
    x.child("hh:strikeout", |x| {
        v.strikeout.style.attr(x, "shape");
        v.strikeout.color.attr(x, "color");
    });
    x.child("hh:outline", |x| v.outline.attr(x, "type"));
    v.shadow.color.decoded(x, |color, _| *color = UNSTATED_SHADOW);
    x.child("hh:shadow", |x| {
        v.shadow.kind.attr(x, "type");
        v.shadow.color.attr(x, "color");
        v.shadow.x.attr(x, "offsetX");
        v.shadow.y.attr(x, "offsetY");
    });
    v.emboss.marker(x, "hh:emboss");
    v.engrave.marker(x, "hh:engrave");
    v.superscript.marker(x, "hh:supscript");
    v.subscript.marker(x, "hh:subscript");
});
