//! Losses of character and paragraph formatting, borders and fills.

use hwpbridge_codec::LossCode;
use hwpbridge_model::*;

use crate::head::{Look, MOST_TABS};
use crate::io::Writer;
use crate::palette::{self, Shade};

pub(crate) fn char_shape(shape: &CharShape, document: &Document, io: &mut Writer<'_>) {
    let Underline { position, style, color, .. } = shape.underline;
    let boxed = Look::of_id(shape.border_fill, document);
    let underlined = position == UnderlinePosition::BOTTOM;
    io.lose_each(
        LossCode::Color,
        &[
            (
                shape.color.0 >> 24 == 0 && palette::color(palette::color_code(shape.color)) != shape.color,
                &format!("the text colour {}", shape.color),
            ),
            (!Shade::holds(shape.shade_color), &format!("the shade {}", shape.shade_color)),
            (underlined && color != shape.color, "the colour of an underline"),
        ],
    );
    io.lose_each(
        LossCode::Formatting,
        &[
            (shape.strikeout.is_drawn(), "a line through text"),
            (position > UnderlinePosition::BOTTOM, "a line over or through text"),
            (underlined && style != LineStyle::SOLID, "the pattern of an underline"),
            (shape.outline > OutlineKind::SOLID, "the pattern of hollow letters"),
            (
                shape.shadow.kind != TextShadowKind::NONE && shape.shadow != usual_shadow(),
                "the form and colour of a text shadow",
            ),
            (shape.emboss || shape.engrave, "embossed or engraved text"),
            (shape.emphasis != Emphasis::NONE, "emphasis marks"),
            (shape.relative_sizes != PerLanguage::all(100), "the relative size of letters"),
            (shape.offsets != PerLanguage::all(0), "raised or lowered letters"),
            (shape.kerning, "kerning"),
            (
                boxed.lines != [0; 4] || boxed.percent != 0 && boxed.shade().color() != Color::WHITE,
                "the border and background of text",
            ),
        ],
    );
}

fn usual_shadow() -> TextShadow {
    crate::build(|it: &mut TextShadow| it.kind = TextShadowKind::DROP)
}

pub(crate) fn para_shape(shape: &ParaShape, look: Look, document: &Document, io: &mut Writer<'_>) {
    let tabs = document.tab_sets.get(shape.tabs.0 as usize);
    let background = shape.border.border_fill.index().and_then(|index| document.border_fills.get(index));
    let pictured = background.is_some_and(|it| it.fill.image.is_some());
    io.lose_each(LossCode::Object, &[(pictured, "the picture behind a paragraph")]);
    let stops = tabs.map_or(&[][..], |tabs| &tabs.stops);
    let measures = [shape.left, shape.right, shape.indent, shape.before, shape.after];
    let tinted = look.color != 0 && look.shade().color() != Color::WHITE;
    let breaks_as_stored = match shape.align {
        Align::LEFT if shape.latin_break == LatinBreak::BREAK_WORD => shape.break_by_letter,
        _ if shape.latin_break != LatinBreak::KEEP_WORD => false,
        Align::LEFT | Align::RIGHT | Align::CENTER => !shape.break_by_letter,
        Align::JUSTIFY => true,
        _ => shape.break_by_letter,
    };
    io.lose_each(LossCode::Color, &[(tinted, "the colour behind a paragraph")]);
    io.lose_each(
        LossCode::Formatting,
        &[
            (shape.line_spacing.kind > LineSpacingKind::FIXED, "a line spacing that is a gap or a minimum"),
            (
                measures.iter().any(|measure| measure.unit == Unit::CHAR && measure.value != 0),
                "margins counted in characters",
            ),
            (shape.vertical_align != LetterAlign::BASELINE, "how letters of different sizes line up"),
            (!breaks_as_stored, "where a paragraph's lines may break"),
            (shape.line_wrap != LineWrap::BREAK, "a paragraph that is kept on one line"),
            (shape.font_line_height, "line heights taken from the font"),
            (shape.space_around_latin || shape.space_around_digits, "automatic space around Latin letters and digits"),
            (shape.direction == ParaDirection::RTL, "right-to-left text"),
            (shape.checked, "the tick of a bullet"),
            (![[0; 4], [1; 4]].contains(&look.lines), "the lines of a paragraph's border"),
            (look.lines != [0; 4] && shape.border.offsets != Sides::default(), "the distance of a paragraph's border"),
            (tabs.is_some_and(|tabs| tabs.auto_left || tabs.auto_right), "automatic tab stops"),
            (stops.len() > MOST_TABS, "the tab stops after the 40th"),
            (
                stops.iter().any(|stop| ![LineStyle::NONE, LineStyle::DASH].contains(&stop.leader)),
                "the pattern of a tab's leader",
            ),
        ],
    );
}

pub(crate) fn border_fill(source: &BorderFill, io: &mut Writer<'_>) {
    let sides = [source.left, source.right, source.top, source.bottom];
    let drawn = || sides.iter().filter(|side| side.style != LineStyle::NONE);
    let nearest = |side: &Border| palette::line(palette::line_code(*side));
    let solid = source.fill.solid.as_ref();
    io.lose_each(
        LossCode::Color,
        &[
            (drawn().any(|side| side.color != Color::BLACK), "the colour of a border"),
            (solid.is_some_and(|solid| !Shade::holds(solid.color)), "the colour of a background"),
        ],
    );
    io.lose_each(
        LossCode::Formatting,
        &[
            (
                drawn().any(|side| (nearest(side).style, nearest(side).width) != (side.style, side.width)),
                "the pattern or width of a border",
            ),
            (solid.is_some_and(|solid| solid.hatch != Hatch::NONE), "a hatched background"),
            (source.fill.gradient.is_some(), "a gradient behind a cell, paragraph or page"),
            (source.center_line || source.crooked != 0, "centre lines and bent diagonals"),
            (source.three_d || source.shadow, "the 3D effect or shadow of a border"),
        ],
    );
}
