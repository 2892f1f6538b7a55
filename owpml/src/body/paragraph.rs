//! Paragraphs, and the sections and lists that hold them.

use hwpbridge_codec::element;
use hwpbridge_codec::xml::Mapping;
use hwpbridge_model::{Line, Location, ParaList, Paragraph, Section};

use super::run::Runs;
use crate::context::NAMESPACES;
use crate::{Context, Reader, Writer};

/// The root of a section's part.
#[derive(Clone, Copy)]
pub(crate) struct Sec;

impl Mapping<Context> for Sec {
    type Node = Section;

    fn read(self, section: &mut Section, x: &mut Reader<'_>) {
        use hwpbridge_codec::xml::read::ListField;
        x.namespaces(NAMESPACES);
        section.paragraphs.nodes(x, "hp:p", |_| P);
    }

    fn write(self, section: &Section, x: &mut Writer) {
        x.namespaces(NAMESPACES);
        for (position, paragraph) in section.paragraphs.iter().enumerate() {
            x.location = Location::of_paragraph(x.context.section, position);
            x.node("hp:p", paragraph, |paragraph, x| P.write(paragraph, x));
        }
    }
}

element!(SubList, |v: ParaList, x| {
    x.constant("id", "");
    v.direction.attr(x, "textDirection");
    v.line_wrap.attr(x, "lineWrap");
    v.vertical_align.attr(x, "vertAlign");
    v.link_id.attr(x, "linkListIDRef");
    v.next_link_id.attr(x, "linkListNextIDRef");
    v.text_area.width.attr(x, "textWidth");
    v.text_area.height.attr(x, "textHeight");
    v.text_references.attr(x, "hasTextRef");
    v.number_references.attr(x, "hasNumRef");
    v.meta_tag.attr_unless(x, "metatag", String::new());
    v.paragraphs.nodes(x, "hp:p", |_| P);
});

element!(P, |v: Paragraph, x| {
    v.id.attr(x, "id");
    v.shape.attr(x, "paraPrIDRef");
    v.style.attr(x, "styleIDRef");
    v.page_break.attr(x, "pageBreak");
    v.column_break.attr(x, "columnBreak");
    v.merged.attr(x, "merged");
    v.runs.inline(x, Runs);
    v.inline(x, Lines);
});

/// The line cache, which is written only while it fits the paragraph.
#[derive(Clone, Copy)]
struct Lines;

impl Mapping<Context> for Lines {
    type Node = Paragraph;

    fn read(self, paragraph: &mut Paragraph, x: &mut Reader<'_>) {
        use hwpbridge_codec::xml::read::ListField;
        let lines = &mut paragraph.layout.lines;
        x.child_if("hp:linesegarray", !lines.is_empty(), |x| lines.children(x, "hp:lineseg", |_| LineSeg));
    }

    fn write(self, paragraph: &Paragraph, x: &mut Writer) {
        use hwpbridge_codec::xml::write::ListField;
        let lines = x.context.fingerprints.current_lines(paragraph);
        x.child_if("hp:linesegarray", !lines.is_empty(), |x| lines.children(x, "hp:lineseg", |_| LineSeg));
    }
}

element!(LineSeg, |v: Line, x| {
    v.start.attr(x, "textpos");
    v.top.attr(x, "vertpos");
    v.height.attr(x, "vertsize");
    v.text_height.attr(x, "textheight");
    v.baseline.attr(x, "baseline");
    v.spacing.attr(x, "spacing");
    v.left.attr(x, "horzpos");
    v.width.attr(x, "horzsize");
    v.flags.attr(x, "flags");
});
