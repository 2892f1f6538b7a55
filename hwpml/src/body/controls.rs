//! Headers, notes, numbers and the other small controls.

use hwpbridge_codec::element;
use hwpbridge_codec::xml::Mapping;
use hwpbridge_model::*;

use super::paragraph::{List, PageList};
use crate::lines::*;
use crate::values::{Bit, Numbered};
use crate::{Context, Reader, Writer};

element!(HeaderOrFooter, |v: HeaderFooter, x| {
    v.pages.attr(x, "ApplyPageType");
    v.id.attr(x, "SeriesNum");
    v.list.inline(x, PageList);
});

/// A footnote or endnote. Only the `AUTONUM` in its text says how it is numbered.
#[derive(Clone, Copy)]
pub(super) struct NoteElement;

impl Mapping<Context> for NoteElement {
    type Node = Note;

    fn read(self, note: &mut Note, x: &mut Reader<'_>) {
        List.read(&mut note.list, x);
        if let Some((number, style)) = number_in(note).map(|it| (it.number, it.style)) {
            (note.number, note.format) = (number.into(), style.format);
            (note.prefix, note.suffix, note.symbol) = (style.prefix, style.suffix, style.symbol);
        }
    }

    fn write(self, note: &Note, x: &mut Writer) {
        List.write(&note.list, x);
    }
}

/// The number at the start of a note's text.
pub(crate) fn number_in(note: &Note) -> Option<&AutoNumber> {
    note.list.paragraphs.iter().flat_map(Paragraph::inlines).find_map(|inline| match inline {
        Inline::AutoNumber(number) if matches!(number.series, Series::FOOTNOTE | Series::ENDNOTE) => Some(&**number),
        _ => None,
    })
}

element!(AutoNum, |v: AutoNumber, x| {
    v.number.attr(x, "Number");
    v.series.attr(x, "NumberType");
    v.style.child(x, "AUTONUMFORMAT", NumberStyleElement);
});

element!(NumberStyleElement, |v: NumberStyle, x| {
    // The specification has `)` for a missing suffix, but Hancom leaves it out where there is none.
    x.assume(v.suffix.borrowed(), Letter::NONE);
    v.prefix.attr_unless(x, "PrefixChar", Letter::NONE);
    v.suffix.attr_unless(x, "SuffixChar", Letter::NONE);
    v.superscript.attr(x, "Superscript");
    v.format.attr(x, "Type");
    v.symbol.attr_unless(x, "UserChar", Letter::NONE);
});

element!(NewNum, |v: NewNumber, x| {
    v.number.attr(x, "Number");
    v.series.attr(x, "NumberType");
    // The specification allows a format, though nothing is shown.
    x.child_if("AUTONUMFORMAT", false, |x| x.echo(|x| NumberStyle::default().inline(x, NumberStyleElement)));
});

element!(PageNumCtrl, |v: PageParity, x| {
    v.pages.attr(x, "PageStartsOn");
});

element!(PageHidingElement, |v: PageHiding, x| {
    v.border.attr(x, "HideBorder");
    v.fill.attr(x, "HideFill");
    v.footer.attr(x, "HideFooter");
    v.header.attr(x, "HideHeader");
    v.master_page.attr(x, "HideMasterPage");
    v.page_number.attr(x, "HidePageNum");
});

element!(PageNum, |v: PageNumber, x| {
    x.assume(v.position.borrowed(), PageNumberPosition::TOP_LEFT);
    x.assume(v.side.borrowed(), Letter::NONE);
    v.format.attr(x, "FormatType");
    v.position.attr(x, "Pos");
    v.side.attr_unless(x, "SideChar", Letter::NONE);
});

element!(BookmarkElement, |v: Bookmark, x| {
    v.name.attr(x, "Name");
});

element!(IndexMarkElement, |v: IndexMark, x| {
    x.child("KEYFIRST", |x| v.first.text(x));
    v.second.text_child(x, "KEYSECOND");
});

element!(Compose, |v: Overlap, x| {
    x.derived("CharShapeSize", v.char_shapes.len() as u32);
    v.size.attr(x, "CharSize");
    v.frame.attr_as(x, "CircleType", Numbered);
    v.stacked.attr_as(x, "ComposeType", Bit);
    v.text.text(x);
    v.char_shapes.children(x, "COMPCHARSHAPE", |_| CompCharShape);
});

element!(CompCharShape, |v: CharShapeId, x| {
    v.attr(x, "ShapeID");
});

element!(Dutmal, |v: Ruby, x| {
    v.align.attr(x, "Align");
    v.options.attr(x, "Option");
    v.position.attr(x, "PosType");
    v.size.attr(x, "SizeRatio");
    v.style.attr(x, "StyleNo");
    x.child("MAINTEXT", |x| v.text.text(x));
    x.child("SUBTEXT", |x| v.gloss.text(x));
});

element!(HiddenCommentElement, |v: HiddenComment, x| {
    v.list.inline(x, List);
});
