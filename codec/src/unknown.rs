//! Finding what a document holds as extras, to report it or to measure it.

use hwpbridge_model::*;

use crate::{LossCode, LossReport};

/// One thing in a document that is not understood.
#[derive(Clone, Debug)]
pub struct Finding {
    /// The format that it came from.
    pub format: Format,
    /// The loss that it is in any other format.
    pub code: LossCode,
    /// What it is, in words.
    pub what: String,
    /// Its bytes in a binary format; its elements and attributes in XML. A part counts for nothing.
    pub amount: usize,
}

/// Calls `each` with everything in the document that is not understood.
pub fn find(document: &Document, each: &mut dyn FnMut(&Location, Finding)) {
    let mut finder = Finder { location: Location::default(), each };
    for part in document.parts.iter().filter(|part| !part.spelling && !part.unused) {
        finder.found(part.format, LossCode::UnknownPart, format!("the part {:?}", part.name), 0);
    }
    let Document { fonts, border_fills, char_shapes, tab_sets, numberings, bullets, para_shapes, styles, .. } =
        document;
    let tables: [&dyn Walk; 12] = [
        &document.extras,
        fonts,
        border_fills,
        char_shapes,
        tab_sets,
        numberings,
        bullets,
        para_shapes,
        styles,
        &document.memo_shapes,
        &document.tracking,
        &document.binaries,
    ];
    tables.into_iter().for_each(|table| table.walk(&mut finder));
    for (index, section) in document.sections.iter().enumerate() {
        finder.location = Location::of_section(index);
        section.extras.walk(&mut finder);
        for (position, paragraph) in section.paragraphs.iter().enumerate() {
            finder.location = Location::of_paragraph(index, position);
            paragraph.walk(&mut finder);
        }
    }
}

/// Reports everything that is not understood and belongs to another format than `target`.
pub fn report_foreign(document: &Document, target: Format, report: &mut LossReport) {
    for _ in document.parts.iter().filter(|part| part.unused && part.format != target) {
        report.add(LossCode::Bookkeeping, &Location::default(), "a stream that nothing in the document uses");
    }
    find(document, &mut |location, finding| {
        if finding.format != target {
            report.add(finding.code, location, &finding.what);
        }
    });
}

struct Finder<'f> {
    location: Location,
    each: &'f mut dyn FnMut(&Location, Finding),
}

impl Finder<'_> {
    fn found(&mut self, format: Format, code: LossCode, what: String, amount: usize) {
        (self.each)(&self.location, Finding { format, code, what, amount });
    }

    fn record(&mut self, format: Format, record: &RecordExtras) {
        let stored_size = |field: &FieldExtras| match field.bytes.len() {
            0 => (field.usual ^ field.found).to_le_bytes().iter().take(4).filter(|byte| **byte != 0).count(),
            size => size,
        };
        let in_fields: usize = record.fields.iter().filter(|field| field.unknown).map(stored_size).sum();
        let at_end = if record.usual_ending.is_empty() { record.ending.len() } else { 0 };
        if in_fields + at_end > 0 {
            self.found(
                format,
                LossCode::UnknownBits,
                format!("unknown bits in record {}", record.tag),
                in_fields + at_end,
            );
        }
        for child in &record.children {
            self.found(
                format,
                LossCode::UnknownContent,
                format!("an unknown record with tag {}", child.tag),
                size_of_tree(child),
            );
        }
    }

    fn element(&mut self, format: Format, element: &ElementExtras) {
        for attribute in element.attributes.iter().filter(|attribute| attribute.unknown) {
            let what = format!("the attribute {}={:?}", attribute.name, attribute.found.as_deref().unwrap_or(""));
            self.found(format, LossCode::UnknownAttribute, what, 1);
        }
        for fragment in element.fragments.iter().filter(|fragment| fragment.unknown) {
            self.markup(format, &fragment.xml);
        }
    }

    fn markup(&mut self, format: Format, xml: &str) {
        let what = match xml.strip_prefix('<').and_then(|tag| tag.split([' ', '/', '>', '\n', '\r', '\t']).next()) {
            Some(name) => format!("the element <{name}>"),
            None => "text outside any paragraph".into(),
        };
        self.found(format, LossCode::UnknownContent, what, crate::xml::count_nodes(xml));
    }
}

impl<'a> Visitor<'a> for Finder<'_> {
    fn inline(&mut self, inline: &'a Inline) {
        let Inline::Unknown(unknown) = inline else { return inline.walk_inside(self) };
        if let Some(record) = &unknown.record {
            let id: String = record.data.iter().take(4).rev().map(|byte| char::from(*byte)).collect();
            self.found(unknown.format, LossCode::UnknownContent, format!("the control {id:?}"), size_of_tree(record));
        } else if !unknown.bytes.is_empty() {
            let code = unknown.bytes.iter().take(2).rev().fold(0, |code, byte| code << 8 | u32::from(*byte));
            self.found(
                unknown.format,
                LossCode::Character,
                format!("the character code {code:#06X}"),
                unknown.bytes.len(),
            );
        } else if unknown.text.is_empty() && !unknown.xml.starts_with("<!--") {
            self.markup(unknown.format, &unknown.xml);
        }
    }

    fn extras(&mut self, extras: &'a Extras) {
        let Some(kept) = extras.kept() else { return };
        kept.records.iter().for_each(|record| self.record(kept.format, record));
        kept.elements.iter().for_each(|element| self.element(kept.format, element));
    }
}

fn size_of_tree(record: &UnknownRecord) -> usize {
    4 + record.data.len() + record.children.iter().map(size_of_tree).sum::<usize>()
}
