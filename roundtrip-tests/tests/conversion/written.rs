//! Looking into the files that a document gives.

use hwpbridge::{Document, Format};
use hwpbridge_roundtrip_tests::stored::{self, Record};
use serde_json::{Value, json};

use crate::{bytes, with_items};

pub fn body(document: &Document) -> Vec<Record> {
    stored::records(&bytes(document, Format::Hwp5), "BodyText/Section0")
}

pub fn info(document: &Document) -> Vec<Record> {
    stored::records(&bytes(document, Format::Hwp5), "DocInfo")
}

pub fn section(document: &Document) -> String {
    stored::xml(&bytes(document, Format::Hwpx), "Contents/section0.xml")
}

pub fn header(document: &Document) -> String {
    stored::xml(&bytes(document, Format::Hwpx), "Contents/header.xml")
}

pub fn all(records: &[Record], tag: u16) -> Vec<&[u8]> {
    records.iter().filter(|record| record.tag == tag).map(|record| &*record.data).collect()
}

pub fn last(records: &[Record], tag: u16) -> &[u8] {
    all(records, tag).pop().unwrap()
}

pub fn word(data: &[u8], offset: usize) -> u32 {
    u32::from_le_bytes(data[offset..][..4].try_into().unwrap())
}

pub fn one(item: Value) -> Document {
    with_items(&[json!([item])])
}

#[track_caller]
pub fn assert_has(xml: &str, expected: &str) {
    assert!(xml.contains(expected), "no {expected} in {xml}");
}
