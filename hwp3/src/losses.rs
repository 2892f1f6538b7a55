//! What the model can say and HWP 3 cannot. The writer calls these as it meets each node.

use hwpbridge_codec::LossCode;
use hwpbridge_model::*;

use crate::FORMAT;
use crate::body::PAGE_NUMERALS;
use crate::head::{Look, MOST_TABS};
use crate::io::Writer;
use crate::palette::{self, Shade};
use crate::write::Writing;

pub(crate) fn document(document: &Document, enciphered: bool, io: &mut Writer<'_>) {
    let Document { metadata, settings, preview, .. } = document;
    let StartNumbers { endnote, picture, table, equation, .. } = settings.start_numbers;
    let times = [metadata.created, metadata.modified, metadata.printed];
    io.lose_each(
        LossCode::Metadata,
        &[
            (!metadata.last_saved_by.is_empty(), "who saved the document last"),
            (times != [Timestamp(0); 3], "when the document was made, saved and printed"),
            (!metadata.meta_tag.is_empty(), "the document's meta tag"),
            (metadata.licence.is_some(), "the licence mark"),
            (!matches!(&*metadata.language, "" | "ko"), "the document's language"),
        ],
    );
    io.lose_each(LossCode::Script, &[(!document.scripts.is_blank(), "the document's macros")]);
    io.lose_each(
        LossCode::TrackedChanges,
        &[(!document.tracking.changes.is_empty(), "the authors and times of tracked changes")],
    );
    let fonts = || document.fonts.into_iter().flatten();
    io.lose_each(
        LossCode::Formatting,
        &[
            (
                [endnote, picture, table, equation].iter().any(|first| *first > 1),
                "the first numbers of endnotes and captions",
            ),
            (settings.forbidden_words.iter().any(|list| !list.is_empty()), "the document's own line breaking rules"),
            (settings.compatibility.target == TargetProgram::MS_WORD, "the layout rules of Microsoft Word"),
            (fonts().any(|font| font.face.embedded != BinaryId::NONE), "embedded fonts"),
        ],
    );
    let foreign = document.origin.format != FORMAT;
    let has_preview = !preview.text.is_empty() || !preview.image.is_empty();
    io.lose_each(
        LossCode::Bookkeeping,
        &[
            (foreign, "ids, line layouts and editor settings, and the parts of lengths below 1/1800 inch"),
            (
                fonts().any(|font| font.substitute.is_some() || font.class.is_some()),
                "the substitutes and classes of fonts",
            ),
            (foreign && !document.styles.is_empty(), "the English names, kinds and successors of styles"),
            (settings.print.is_some(), "the options of the print dialog"),
            (enciphered && has_preview, "the preview of a document with a password"),
            (!preview.image.is_empty() && !preview.image.starts_with(b"BM"), "a preview picture that is not a BMP"),
        ],
    );
}

/// The section with an index, whose set-up is `cx.section`.
pub(crate) fn section(index: usize, cx: &mut Writing<'_>) {
    let (setup, first, document) = (cx.section, cx.setup, cx.document);
    let fill_of = |border: &PageBorder| document.border_fills.get(border.border_fill.index()?);
    let shows = |border: &PageBorder| Look::of_id(border.border_fill, document).lines != [0; 4];
    let page_look = cx.look(setup.borders[0].border_fill);
    let Visibility { hide_first_header, hide_first_footer, hide_first_page_number, border, fill, .. } =
        setup.visibility;
    let SectionStart { on, page, picture, table, equation, .. } = setup.start;
    let plain_notes = |notes: &NoteShape| {
        let NumberStyle { format, prefix, suffix, superscript, .. } = notes.style;
        (format, prefix, superscript) == (NumberFormat::DIGIT, Letter::NONE, false)
            && [Letter::NONE, ')'.into()].contains(&suffix)
            && (notes.restart, notes.place, notes.beneath_text) == (NoteRestart::CONTINUOUS, 0, false)
            && notes.start <= 1
    };
    cx.io.lose_each(LossCode::Content, &[(!setup.master_pages.is_empty(), "master pages")]);
    cx.io.lose_each(LossCode::Metadata, &[(!setup.meta_tag.is_empty(), "the meta tag of a section")]);
    cx.io.lose_each(
        LossCode::Formatting,
        &[
            (index > 0, "the start of a section, which became a page break"),
            (setup.page != first.page, "the paper and margins of a later section"),
            (
                fill_of(&setup.borders[0]) != fill_of(&first.borders[0]),
                "the page border and background of a later section",
            ),
            (setup.page.binding != Binding::LEFT_ONLY, "the side on which pages are bound"),
            (setup.direction != TextDirection::HORIZONTAL, "vertical text"),
            (setup.grid != Grid::default(), "the grid of a section"),
            (setup.line_numbers.shown, "line numbers"),
            (setup.tab_interval != Length(4000).into(), "the distance between default tab stops"),
            (hide_first_header || hide_first_footer || hide_first_page_number, "what a section's first page hides"),
            (border != ShownOn::SHOW_ALL || fill == ShownOn::HIDE_FIRST, "which pages show the border and background"),
            (
                on != Pages::BOTH || index > 0 && page != 0 || [picture, table, equation] != [0; 3],
                "where a section's numbers start",
            ),
            (!plain_notes(&setup.footnotes) || !plain_notes(&setup.endnotes), "the numbering and place of notes"),
            (page_look.percent != 0, "the colour of the page"),
            (page_look.lines != [page_look.lines[0]; 4], "a page border whose sides differ"),
            (page_look.lines != [0; 4] && !setup.borders[0].from_paper, "a page border that is measured from the text"),
            (
                setup.borders[1..].iter().any(|it| shows(it) && fill_of(it) != fill_of(&setup.borders[0])),
                "the borders of odd and even pages",
            ),
            (setup.presentation.is_some(), "the settings for slides"),
        ],
    );
}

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

pub(crate) fn para_shape(shape: &ParaShape, tabs: Option<&TabSet>, look: Look, io: &mut Writer<'_>) {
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

pub(crate) fn list(list: &ParaList, io: &mut Writer<'_>) {
    io.lose_each(LossCode::Metadata, &[(!list.meta_tag.is_empty(), "a meta tag")]);
    io.lose_each(
        LossCode::Formatting,
        &[
            (list.direction != TextDirection::HORIZONTAL, "vertical text"),
            (list.next_link_id != 0, "the link between text boxes"),
        ],
    );
}

#[inline]
pub(crate) fn inline(item: &Inline, cx: &mut Writing<'_>) {
    if !matches!(item, Inline::Text(_) | Inline::Tab(_)) {
        control(item, cx);
    }
}

fn control(item: &Inline, cx: &mut Writing<'_>) {
    use LossCode::{Content, Formatting};
    if let Some(it) = item.object() {
        object(it, &mut cx.io);
    }
    let (code, lost, what) = match item {
        Inline::Table(it) => return table(it, cx),
        Inline::Shape(it) => return shape(it, &mut cx.io),
        Inline::Form(_) => (LossCode::Object, true, "a form object"),
        Inline::Ruby(_) => (Content, true, "the gloss of a text"),
        Inline::RangeStart(range) => match range.kind {
            RangeKind::HIGHLIGHT => (Formatting, true, "a highlight"),
            RangeKind::CHAR_STYLE => (LossCode::Bookkeeping, true, "the name of a character style"),
            RangeKind::DELETED => (LossCode::TrackedChanges, true, "a tracked deletion, whose text stays"),
            _ => (LossCode::TrackedChanges, true, "a tracked change"),
        },
        Inline::TitleMark(mark) => (Formatting, mark.hidden, "a mark that hides a title from the contents"),
        Inline::FieldStart(field) => {
            let named = !field.name.is_empty() && ![FieldKind::CLICK_HERE, FieldKind::BOOKMARK].contains(&field.kind);
            (LossCode::Metadata, named || !field.meta_tag.is_empty(), "the name or meta tag of a field")
        }
        Inline::Columns(columns) => {
            let plain =
                (columns.kind, columns.order, columns.same_width) == (ColumnKind::NEWSPAPER, ColumnOrder::LEFT, true);
            (Formatting, columns.count > 1 && !plain, "the widths, order or flow of columns")
        }
        Inline::AutoNumber(number) if number.series == Series::TOTAL_PAGE => {
            (Content, true, "the count of pages, which became text")
        }
        Inline::AutoNumber(number) => {
            let NumberStyle { format, prefix, suffix, .. } = number.style;
            let is_note = matches!(number.series, Series::FOOTNOTE | Series::ENDNOTE);
            let plain = format == NumberFormat::DIGIT && prefix == Letter::NONE;
            (
                Formatting,
                !plain || suffix != Letter::NONE && !(is_note && suffix == ')'.into()),
                "the form of an automatic number",
            )
        }
        Inline::PageNumber(number) => {
            let plain = PAGE_NUMERALS.contains(&number.format) && [Letter::NONE, '-'.into()].contains(&number.side);
            (
                Formatting,
                !plain || number.position > PageNumberPosition::OUTSIDE_BOTTOM,
                "the form or place of page numbers",
            )
        }
        Inline::PageHiding(hiding) => (Formatting, hiding.fill, "hiding the background of a page"),
        Inline::PageParity(parity) => (Formatting, parity.pages == Pages::EVEN, "making a page an even one"),
        Inline::Overlap(it) => (
            Formatting,
            it.frame != OverlapFrame::NONE || !it.stacked,
            "the frame and arrangement of overlapped letters",
        ),
        Inline::Equation(it) => (Formatting, it.whole_line, "an equation that takes up a whole line"),
        _ => return,
    };
    cx.io.lose_each(code, &[(lost, what)]);
}

fn object(object: &Object, io: &mut Writer<'_>) {
    let Position { inline, offset, horizontal_align, vertical_align, .. } = object.position;
    let moved = horizontal_align != HorizontalAlign::LEFT && offset.x != Length::ZERO
        || vertical_align != VerticalAlign::TOP && offset.y != Length::ZERO;
    let described = !object.description.is_empty() && object.description != "수식입니다.";
    io.lose_each(
        LossCode::Metadata,
        &[(described, "the description of an object"), (!object.meta_tag.is_empty(), "a meta tag")],
    );
    io.lose_each(
        LossCode::Formatting,
        &[
            (!inline && moved, "the offset of an object that is centred or aligned to the far side"),
            (!inline && object.wrap > Wrap::IN_FRONT_OF_TEXT, "text that follows an object's outline"),
            (
                !inline && matches!(object.flow, Flow::LEFT_ONLY | Flow::RIGHT_ONLY),
                "the side on which text passes an object",
            ),
            (
                object.width_basis != WidthBasis::ABSOLUTE || object.height_basis != HeightBasis::ABSOLUTE,
                "a relative size",
            ),
            (object.drop_cap != DropCap::NONE, "a drop cap, which became a text box"),
        ],
    );
}

fn table(table: &Table, cx: &mut Writing<'_>) {
    let fill = |cell: &Cell| Some(&cx.document.border_fills.get(cell.border_fill.index()?)?.fill);
    let any = |test: &dyn Fn(&Cell) -> bool| table.cells().any(test);
    let pictured = any(&|cell| fill(cell).is_some_and(|fill| fill.image.is_some()));
    let too_tall = table.split != TableSplit::NONE && table.object.size.height > cx.page().text_area().height;
    cx.io.lose_each(
        LossCode::Object,
        &[(!any(&|_| true), "a table without cells"), (pictured, "the picture behind a cell")],
    );
    cx.io.lose_each(
        LossCode::Formatting,
        &[
            (too_tall, "the splitting of a table across pages"),
            (
                !table.object.position.inline && table.object.wrap == Wrap::BEHIND_TEXT,
                "a table's place behind the text",
            ),
            (table.repeat_header && any(&|cell| cell.header), "repeated header cells"),
            (table.cell_spacing != Length::ZERO, "the space between cells"),
            (!table.zones.is_empty(), "the border and background of a block of cells"),
            (table.label_sheet.is_some(), "the geometry of a sheet of labels"),
            (any(&|cell| cell.own_padding && cell.padding != table.padding), "the padding of single cells"),
            (any(&|cell| cell.list.vertical_align == VerticalAlign::BOTTOM), "text at the bottom of a cell"),
        ],
    );
}

/// A shape within a group.
pub(crate) fn member(member: &Shape, io: &mut Writer<'_>) {
    io.lose_each(LossCode::Object, &[(matches!(member.figure, Figure::Ole(_)), "an OLE object in a group")]);
    io.lose_each(
        LossCode::Content,
        &[
            (!member.link.is_empty(), "the link of a shape in a group"),
            (member.object.caption.is_some(), "the caption of a shape in a group"),
        ],
    );
    shape(member, io);
}

fn shape(shape: &Shape, io: &mut Writer<'_>) {
    let Shape { stroke, fill, .. } = shape;
    let turned = shape.rotation.angle != 0 || shape.flip_horizontal || shape.flip_vertical;
    match &shape.figure {
        Figure::Video(_) => return io.lose(LossCode::Object, "a video"),
        Figure::Group(_) => return,
        Figure::TextArt(_) => io.lose(LossCode::Formatting, "the form of text art, which became a text box"),
        Figure::Connector(_) => io.lose(LossCode::Formatting, "the ties of a connector, which became a line"),
        Figure::Ole(ole) => {
            io.lose_each(LossCode::Object, &[(ole.chart.is_some(), "the data of a chart, apart from its OLE object")])
        }
        Figure::Picture(Picture { crop, natural_size, effects, image, .. }) => {
            let cut = |edge: Length, whole: Length| edge != Length::ZERO && edge < whole - whole / 100;
            io.lose_each(
                LossCode::Formatting,
                &[
                    (
                        cut(crop.right, natural_size.width) || cut(crop.bottom, natural_size.height),
                        "the cropping of a picture",
                    ),
                    (**effects != Effects::default() || image.alpha != 0, "the effects or transparency of a picture"),
                    (turned, "the rotation or mirroring of a picture"),
                    (
                        stroke.style > LineStyle::SOLID
                            || stroke.style == LineStyle::SOLID && stroke.color != Color::BLACK,
                        "the line around a picture",
                    ),
                ],
            );
        }
        _ => {}
    }
    let odd_arrow = |arrow: Arrow| {
        ![ArrowKind::NORMAL, ArrowKind::ARROW, ArrowKind::SPEAR, ArrowKind::EMPTY_BOX].contains(&arrow.kind)
    };
    let text = shape.text.as_ref();
    io.lose_each(LossCode::Metadata, &[(text.is_some_and(|text| !text.name.is_empty()), "the name of a text box")]);
    io.lose_each(
        LossCode::Formatting,
        &[
            (shape.shadow.kind != ShadowKind::NONE, "the shadow of a drawing"),
            (
                stroke.style > LineStyle::DASH_DOT_DOT && shape.extras.of(FORMAT).is_none(),
                "the pattern of a drawing's line",
            ),
            (odd_arrow(stroke.head) || odd_arrow(stroke.tail), "the form of an arrowhead"),
            (
                stroke.alpha != 0 || fill.solid.as_ref().is_some_and(|solid| solid.alpha != 0),
                "the transparency of a drawing",
            ),
            (
                fill.gradient.as_ref().is_some_and(|gradient| gradient.colors.len() > 2),
                "the middle colours of a gradient",
            ),
            (
                fill.image.as_ref().is_some_and(|it| ![ImageFillMode::TILE, ImageFillMode::TOTAL].contains(&it.mode)),
                "how a picture fills a drawing",
            ),
            (text.is_some_and(|text| text.list.vertical_align == VerticalAlign::BOTTOM), "text at the bottom of a box"),
            (
                matches!(shape.figure, Figure::Rectangle(it) if ![0, 10, 50].contains(&it.rounding)),
                "how round a rectangle's corners are",
            ),
        ],
    );
}
