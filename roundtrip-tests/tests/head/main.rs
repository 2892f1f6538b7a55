//! The header and the package: values that the formats spell in their own ways, free orders, and the standard form.

mod order;
mod package;
mod standard;
mod values;

use hwpbridge::{Document, Format, LossReport, Output, WriteOptions, roundtrip};
use hwpbridge_roundtrip_tests::stored;

const HEADER: &str = "Contents/header.xml";
const MANIFEST: &str = "Contents/content.hpf";
const SECTION: &str = "Contents/section0.xml";

/// Writes a document, and checks that what comes back differs only as the report says.
#[track_caller]
fn verified(document: &Document, format: Format, options: &WriteOptions) -> (Vec<u8>, LossReport) {
    let output = Output::new(document, format, None, options).unwrap();
    roundtrip::verify(document, &output, format, options).unwrap();
    (output.bytes, output.report)
}

#[track_caller]
fn file(document: &Document, format: Format) -> Vec<u8> {
    verified(document, format, &WriteOptions::default()).0
}

/// The losses of content and formatting, in words.
#[track_caller]
fn losses(document: &Document, format: Format) -> Vec<String> {
    verified(document, format, &WriteOptions::default()).1.visible().map(|loss| loss.what.clone()).collect()
}

fn blank() -> Vec<u8> {
    file(&Document::new(), Format::Hwpx)
}

/// Reads a file, and checks that a plain save gives the same bytes, and a save by way of JSON the same document.
#[track_caller]
fn read(bytes: &[u8]) -> Document {
    let document = hwpbridge::from_bytes(bytes).unwrap();
    let format = document.origin.format;
    assert!(hwpbridge::to_bytes(&document, format).unwrap().0 == bytes, "a plain save changes the file");
    let from_json = hwpbridge::from_bytes(&file(&document, Format::Json)).unwrap();
    assert_eq!(hwpbridge::from_bytes(&file(&from_json, format)).unwrap(), document);
    document
}

/// An HWPX file with the first occurrence of some markup in a part replaced.
#[track_caller]
fn replaced(file: &[u8], part: &str, old: &str, new: &str) -> Vec<u8> {
    let xml = stored::xml(file, part);
    assert_has(&xml, old);
    stored::with_part(file, part, xml.replacen(old, new, 1).as_bytes())
}

/// An HWPX file with the markup of a part replaced from the first `start` to the next `end`, both included.
#[track_caller]
fn spliced(file: &[u8], part: &str, [start, end]: [&str; 2], new: &str) -> Vec<u8> {
    let xml = stored::xml(file, part);
    let from = &xml[xml.find(start).unwrap()..];
    replaced(file, part, &from[..from.find(end).unwrap() + end.len()], new)
}

/// An HWPX file with a part moved into the namespaces of the standard, and otherwise as it is.
fn in_2024(file: &[u8], part: &str) -> Vec<u8> {
    let xml = stored::xml(file, part).replace("hancom.co.kr/hwpml/2011", "owpml.org/owpml/2024");
    stored::with_part(file, part, xml.as_bytes())
}

#[track_caller]
fn assert_has(xml: &str, expected: &str) {
    assert!(xml.contains(expected), "no {expected} in {xml}");
}
