//! Character formatting.

use hwpbridge_codec::element;
use hwpbridge_codec::xml::shared::FontOf;
use hwpbridge_model::*;

use super::font::LANGUAGES;
use crate::lines::*;
use crate::values::Numbered;

/// The positions of the languages in the order of their names.
const ALPHABETICAL: [usize; 7] = [0, 2, 3, 1, 4, 5, 6];

/// The colour that Hangul 2010 and earlier give a text shadow until another is chosen.
const OLD_SHADOW: Color = Color(0xB2_B2B2);

/// Declares a child with an attribute for each language, given the form for the language at a position.
macro_rules! by_language {
    ($x:ident, $name:literal, $values:expr, $form:expr) => {
        $x.child($name, |x| {
            for language in ALPHABETICAL {
                $values
                    .items()
                    .nth(language)
                    .into_iter()
                    .for_each(|it| it.attr_as(x, LANGUAGES[language], $form(language)));
            }
        })
    };
    ($x:ident, $name:literal, $values:expr) => {
        by_language!($x, $name, $values, |_| hwpbridge_codec::xml::Usual)
    };
}

element!(CharShapeElement(position: usize), |v: CharShape, x| {
    v.shadow.color.decoded(x, |color, x| *color = if x.context.old { OLD_SHADOW } else { *color });
    v.border_fill.attr_unless(x, "BorderFillId", BorderFillId::NONE);
    v.size.attr(x, "Height");
    x.derived("Id", CharShapeId::from_index(position));
    v.shade_color.attr(x, "ShadeColor");
    v.emphasis.attr_as(x, "SymMark", Numbered);
    v.color.attr(x, "TextColor");
    v.font_space.attr(x, "UseFontSpace");
    v.kerning.attr(x, "UseKerning");
    by_language!(x, "FONTID", v.fonts, FontOf);
    by_language!(x, "RATIO", v.widths);
    by_language!(x, "CHARSPACING", v.spacings);
    by_language!(x, "RELSIZE", v.relative_sizes);
    by_language!(x, "CHAROFFSET", v.offsets);
    v.italic.marker(x, "ITALIC");
    v.bold.marker(x, "BOLD");
    x.child_if("UNDERLINE", v.underline.position != UnderlinePosition::NONE, |x| v.underline.inline(x, Underlined));
    x.child_if("STRIKEOUT", v.strikeout.is_drawn(), |x| v.strikeout.inline(x, Struck));
    x.child_if("OUTLINE", v.outline != OutlineKind::NONE, |x| {
        x.assume(v.outline.borrowed(), OutlineKind::SOLID);
        v.outline.attr(x, "Type");
    });
    x.child_if("SHADOW", v.shadow.kind != TextShadowKind::NONE, |x| v.shadow.inline(x, Shadowed));
    v.emboss.marker(x, "EMBOSS");
    v.engrave.marker(x, "ENGRAVE");
    v.superscript.marker(x, "SUPERSCRIPT");
    v.subscript.marker(x, "SUBSCRIPT");
});

element!(Underlined, |v: Underline, x| {
    x.assume(v.position.borrowed(), UnderlinePosition::BOTTOM);
    v.color.attr(x, "Color");
    v.style.attr(x, "Shape");
    v.position.attr(x, "Type");
});

element!(Struck, |v: Strikeout, x| {
    v.style.decoded(x, |style, x| {
        *style = if peek(x, "Type") == Some(LineStyle::NONE) { LineStyle::NONE } else { LineStyle::SOLID };
    });
    v.color.attr(x, "Color");
    if v.is_drawn() {
        v.style.attr(x, "Shape");
    } else {
        x.ignore("Shape");
    }
    x.derived("Type", if v.is_drawn() { "Continuous" } else { "None" });
});

element!(Shadowed, |v: TextShadow, x| {
    x.assume(v.kind.borrowed(), TextShadowKind::DROP);
    x.constant("Alpha", "0");
    v.color.attr(x, "Color");
    v.x.attr(x, "OffsetX");
    v.y.attr(x, "OffsetY");
    v.kind.attr(x, "Type");
});
