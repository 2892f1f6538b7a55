//! Faults that Hancom Office forgives in one format are repaired on the way to another, and stay in a plain save.

mod fields;
mod grids;
mod paragraphs;
mod shapes;

use hwpbridge::model::*;
use hwpbridge::validate::{note_source_faults, validate_bytes};
use hwpbridge::{LossCode, Output, WriteOptions};

use crate::{bytes, read};

/// A file with whatever faults a document has.
fn file(mut document: Document, format: Format) -> Vec<u8> {
    document.origin.format = format;
    document.seal_line_caches();
    note_source_faults(&mut document);
    bytes(&document, format)
}

/// What a conversion made of a file.
struct Crossed {
    document: Document,
    bytes: Vec<u8>,
    repairs: Vec<String>,
}

impl Crossed {
    /// The paragraph after the one with the set-up.
    fn paragraph(&self) -> &Paragraph {
        &self.document.sections[0].paragraphs[1]
    }

    fn items(&self) -> Vec<&Inline> {
        self.paragraph().inlines().collect()
    }

    fn line_starts(&self) -> Vec<u32> {
        self.paragraph().layout.lines.iter().map(|line| line.start).collect()
    }

    #[track_caller]
    fn assert_reports(&self, words: &str) {
        assert!(self.repairs.iter().any(|repair| repair.contains(words)), "{:?}", self.repairs);
    }
}

/// Stores a document in one format and converts it to another. The file must save unchanged, and the output must verify
/// and have no error.
#[track_caller]
fn cross(document: Document, from: Format, to: Format) -> Crossed {
    let source = file(document, from);
    let (document, options) = (read(&source), WriteOptions::default());
    assert!(bytes(&document, from) == source, "a plain save changes the file");
    let output = Output::new(&document, to, None, &options).unwrap();
    hwpbridge::roundtrip::verify(&document, &output, to, &options).unwrap();
    let validation = validate_bytes(&output.bytes, &Default::default()).unwrap();
    assert_eq!(validation.errors().next(), None);
    let repairs = output.report.losses.into_iter().filter(|loss| loss.code == LossCode::Repaired);
    Crossed { document: read(&output.bytes), bytes: output.bytes, repairs: repairs.map(|loss| loss.what).collect() }
}

#[track_caller]
fn to_hwpx(document: Document) -> Crossed {
    cross(document, Format::Hwp5, Format::Hwpx)
}

#[track_caller]
fn to_hwp5(document: Document) -> Crossed {
    cross(document, Format::Hwpx, Format::Hwp5)
}

/// A document whose second paragraph has some items, and lines that start at some positions.
fn laid_out(items: serde_json::Value, starts: &[u32]) -> Document {
    let mut document = crate::with_items(&[items]);
    let line = |start| serde_json::from_value(serde_json::json!({ "start": start })).unwrap();
    document.sections[0].paragraphs[1].layout.lines = starts.iter().map(line).collect();
    document
}

/// The XML of the first section.
fn section_xml(package: &[u8]) -> String {
    hwpbridge_roundtrip_tests::stored::xml(package, "Contents/section0.xml")
}

#[test]
fn start_numbers_of_zero_become_one() {
    let mut document = Document::new();
    document.settings.start_numbers.page = 0;
    assert_eq!(to_hwp5(document).document.settings.start_numbers.page, 1);
}
