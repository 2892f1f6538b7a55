//! Files that our writers made, with their bodies changed to what other programs write.

use hwpbridge::model::Inline;
use hwpbridge::{Document, Format, Output, WriteOptions, roundtrip};
use hwpbridge_roundtrip_tests::stored::{self, Record};

use crate::written::{body, section};
use crate::{bytes, read};

pub fn hwpml(document: &Document) -> String {
    String::from_utf8(bytes(document, Format::Hml)).unwrap()
}

/// The markup of a document's body in an XML format.
pub fn markup(document: &Document, format: Format) -> String {
    if format == Format::Hml { hwpml(document) } else { section(document) }
}

/// Reads a document's markup after a change to it. The change has to be written back as it is.
#[track_caller]
pub fn with_markup(document: &Document, format: Format, change: impl FnOnce(&str) -> String) -> Document {
    let original = markup(document, format);
    let changed = change(&original);
    assert_ne!(changed, original, "nothing was changed");
    let reread = read(&match format {
        Format::Hml => changed.clone().into_bytes(),
        _ => stored::with_part(&bytes(document, format), "Contents/section0.xml", changed.as_bytes()),
    });
    let tree = |xml: &str| xmltree::Element::parse(xml.trim_start_matches('\u{FEFF}').as_bytes()).unwrap();
    let again = markup(&through_json(&reread), format);
    assert!(tree(&again) == tree(&changed), "{changed}\ncame back as\n{again}");
    reread
}

/// Reads a document's records after a change to them. The change has to be written back as it is.
#[track_caller]
pub fn with_records(document: &Document, change: impl FnOnce(&mut Vec<Record>)) -> Document {
    let mut records = body(document);
    change(&mut records);
    assert_ne!(records, body(document), "nothing was changed");
    let reread = read(&stored::with_records(&bytes(document, Format::Hwp5), "BodyText/Section0", &records));
    assert_eq!(body(&through_json(&reread)), records);
    reread
}

/// A document without the file that it came from, so that a writer cannot return that.
fn through_json(document: &Document) -> Document {
    read(&bytes(document, Format::Json))
}

/// The last record of a control.
pub fn control<'a>(records: &'a mut [Record], id: &[u8; 4]) -> &'a mut Vec<u8> {
    let is_it = |record: &&mut Record| record.tag == 71 && record.data[..4].iter().rev().eq(id);
    &mut records.iter_mut().rfind(is_it).unwrap().data
}

/// The first item of the paragraph that [`one`](crate::written::one) adds.
pub fn item(document: &Document) -> &Inline {
    document.sections[0].paragraphs[1].inlines().next().unwrap()
}

/// A value within that item, by its JSON Pointer. It is null if it has its default.
pub fn value(document: &Document, pointer: &str) -> serde_json::Value {
    serde_json::to_value(item(document)).unwrap().pointer(pointer).cloned().unwrap_or_default()
}

/// The words of the losses that people are told of, in a conversion that has to pass verification.
#[track_caller]
pub fn told(document: &Document, format: Format) -> Vec<String> {
    let output = Output::new(document, format, None, &WriteOptions::default()).unwrap();
    roundtrip::verify(document, &output, format, &WriteOptions::default()).unwrap();
    output.report.visible().map(|loss| loss.what.clone()).collect()
}

/// Checks that a conversion passes verification and loses nothing that matters.
#[track_caller]
pub fn assert_carried(document: &Document, format: Format) {
    assert_eq!(told(document, format), [""; 0], "{format}");
}
