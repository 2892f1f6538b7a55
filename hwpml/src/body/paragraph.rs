//! Paragraphs, and the sections and lists that hold them.

use hwpbridge_codec::xml::Mapping;
use hwpbridge_codec::xml::shared::write_node;
use hwpbridge_codec::{element, form};
use hwpbridge_model::{Inline, Location, ParaList, Paragraph, Section, Size, VerticalAlign};

use super::run::Runs;
use crate::lines::*;
use crate::values::Numbered;
use crate::{Context, Reader, Writer};

#[derive(Clone, Copy)]
pub(crate) struct Sections;

impl Mapping<Context> for Sections {
    type Node = Vec<Section>;

    fn read(self, sections: &mut Vec<Section>, x: &mut Reader<'_>) {
        hwpbridge_codec::xml::read::ListField::nodes(sections, x, "SECTION", SectionElement);
    }

    fn write(self, sections: &Vec<Section>, x: &mut Writer) {
        hwpbridge_codec::xml::write::ListField::nodes(&sections[..], x, "SECTION", SectionElement);
        x.losses.location = Location::default();
    }
}

/// The section at a position.
#[derive(Clone, Copy)]
struct SectionElement(usize);

impl Mapping<Context> for SectionElement {
    type Node = Section;

    fn read(self, section: &mut Section, x: &mut Reader<'_>) {
        x.derived("Id", self.0 as u32);
        hwpbridge_codec::xml::read::ListField::nodes(&mut section.paragraphs, x, "P", |_| P);
    }

    fn write(self, section: &Section, x: &mut Writer) {
        x.derived("Id", self.0 as u32);
        for (position, paragraph) in section.paragraphs.iter().enumerate() {
            x.losses.location = Location::of_paragraph(self.0, position);
            write_node("P", P, paragraph, x);
        }
    }
}

element!(List, |v: ParaList, x| {
    v.child(x, "PARALIST", ListElement::IN_TEXT);
});

// The list of a header or footer.
element!(PageList, |v: ParaList, x| {
    v.child(x, "PARALIST", ListElement::ON_PAGE);
});

// The argument says whether the text area is stated even when it is not known.
element!(ListElement(on_page: bool), |v: ParaList, x| {
    x.assume(v.vertical_align.borrowed(), VerticalAlign::TOP);
    x.attribute("HasNumRef", v.number_references.borrowed(), AnyLevel, |levels| on_page || *levels != 0);
    x.attribute("HasTextRef", v.text_references.borrowed(), AnyLevel, |levels| on_page || *levels != 0);
    v.line_wrap.attr(x, "LineWrap");
    v.link_id.attr(x, "LinkListID");
    v.next_link_id.attr(x, "LinkListIDNext");
    v.direction.attr_as(x, "TextDirection", Numbered);
    let has_area = on_page || v.text_area != Size::default();
    x.attr_if("TextHeight", v.text_area.height.borrowed(), has_area);
    x.attr_if("TextWidth", v.text_area.width.borrowed(), has_area);
    v.vertical_align.attr_or(x, "VertAlign", hwpbridge_model::VerticalAlign::TOP);
    v.paragraphs.nodes(x, "P", |_| P);
});

impl ListElement {
    /// For a header or footer.
    const ON_PAGE: Self = Self(true);
    /// For every other list.
    pub const IN_TEXT: Self = Self(false);
}

form! {
    /// Whether any of the bits for outline levels is set.
    AnyLevel: u8,
    |_, text, context| <bool as hwpbridge_codec::xml::Value<_>>::parse(text, context).map(u8::from),
    |levels| (*levels != 0)
}

element!(P, |v: Paragraph, x| {
    let starts_part = |inline: &Inline| matches!(inline, Inline::SectionSetup(_) | Inline::Columns(_));
    let breaks = v.page_break || v.column_break || v.inlines().any(starts_part);
    // HWP 5 sets the top bit alone for a paragraph that has no id.
    let has_id = v.id << 1 != 0;
    x.attr_if("ColumnBreak", v.column_break.borrowed(), breaks);
    x.attr_if("InstId", v.id.borrowed(), has_id);
    x.attr_if("PageBreak", v.page_break.borrowed(), breaks);
    v.shape.attr(x, "ParaShape");
    v.style.attr(x, "Style");
    v.runs.inline(x, Runs);
});
