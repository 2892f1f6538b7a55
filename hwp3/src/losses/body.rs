//! Losses of lists of paragraphs and of the items of runs.

use hwpbridge_codec::LossCode;
use hwpbridge_model::*;

use super::objects::{object, shape, table};
use crate::body::PAGE_NUMERALS;
use crate::io::Writer;
use crate::write::Writing;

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
            let is_black = columns.line.style == LineStyle::NONE || columns.line.color == Color::BLACK;
            (Formatting, columns.count > 1 && !(plain && is_black), "the widths, order, flow or line colour of columns")
        }
        Inline::AutoNumber(number) if number.series == Series::TOTAL_PAGE => {
            (Content, true, "the count of pages, which became text")
        }
        Inline::AutoNumber(number) => {
            let NumberStyle { format, prefix, suffix, superscript, .. } = number.style;
            let is_note = matches!(number.series, Series::FOOTNOTE | Series::ENDNOTE);
            let plain = format == NumberFormat::DIGIT && prefix == Letter::NONE && !superscript;
            (
                Formatting,
                !plain || suffix != Letter::NONE && !(is_note && suffix == ')'.into()),
                "the form of an automatic number",
            )
        }
        Inline::PageNumber(number) => {
            let plain = PAGE_NUMERALS.contains(&number.format)
                && [Letter::NONE, '-'.into()].contains(&number.side)
                && [number.prefix, number.suffix] == [Letter::NONE; 2];
            (
                Formatting,
                !plain || number.position > PageNumberPosition::OUTSIDE_BOTTOM,
                "the form or place of page numbers",
            )
        }
        Inline::Footnote(note) | Inline::Endnote(note) => {
            (Formatting, (note.format, note.prefix) != (NumberFormat::DIGIT, Letter::NONE), "the form of a note's mark")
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
