//! HWP 5 files that lack a record which Hancom Office always writes, or have its children without it.

use serde_json::json;
use stored::Record;

use crate::*;

const DOC_INFO: &str = "DocInfo";
const COMPATIBLE_DOCUMENT: u16 = 30;
const LAYOUT_COMPATIBILITY: u16 = 31;
const TRACK_CHANGE_CONFIG: u16 = 32;

/// The records without the one at a position and its descendants.
fn without_tree(records: &[Record], position: usize) -> Vec<Record> {
    let after = records[position + 1..].iter().skip_while(|record| record.level > records[position].level);
    records[..position].iter().chain(after).cloned().collect()
}

/// The tag and size of each record from the first with a tag on.
fn ending(file: &[u8], tag: u16) -> Vec<(u16, usize)> {
    let records = stored::records(file, DOC_INFO).into_iter().skip_while(|record| record.tag != tag);
    records.map(|record| (record.tag, record.data.len())).collect()
}

/// A file whose DocInfo ends with these records in the place of COMPATIBLE_DOCUMENT and its children.
fn with_ending(ending: &[Record]) -> Vec<u8> {
    let whole = file(&saying("본문"), Format::Hwp5);
    let mut records = stored::records(&whole, DOC_INFO);
    records.truncate(records.iter().position(|record| record.tag == COMPATIBLE_DOCUMENT).unwrap());
    stored::with_records(&whole, DOC_INFO, &[&records, ending].concat())
}

fn with_most_records() -> Document {
    let list = json!({"paragraphs": ["안"]});
    let boxed = json!({"figure": {"rectangle": {}}, "text": {"list": list}, "object": {"caption": {"list": list}}});
    let mut document = mutation::varied();
    document.sections[0].paragraphs.push(paragraph_of(vec![Inline::Shape(serde_json::from_value(boxed).unwrap())]));
    document.settings.print = Some(Default::default());
    document
}

#[test]
fn a_child_without_its_parent_does_not_gain_one() {
    read_lossless(&with_ending(&[Record { tag: LAYOUT_COMPATIBILITY, level: 1, data: vec![0; 20] }]));
}

#[test]
fn the_tracking_options_of_hancoms_web_office_are_understood_without_their_parent() {
    let orphan = Record { tag: TRACK_CHANGE_CONFIG, level: 1, data: vec![3, 0, 0, 0] };
    let mut document = read_lossless(&with_ending(&[orphan]));
    assert_eq!(document.tracking.flags, 3);
    assert!(!losses(&document, Format::Hwpx).contains(&LossCode::UnknownContent));

    document.settings.print = Some(Default::default());
    document.tracking.flags = 1;
    assert_eq!(read_lossless(&file(&document, Format::Hwp5)).tracking.flags, 1);

    document.settings.compatibility.fields = 1;
    let written = file(&document, Format::Hwp5);
    let adopted = [(COMPATIBLE_DOCUMENT, 4), (LAYOUT_COMPATIBILITY, 20), (TRACK_CHANGE_CONFIG, 4)];
    assert_eq!(ending(&written, COMPATIBLE_DOCUMENT), adopted);
    assert_eq!(ending(&written, TRACK_CHANGE_CONFIG).len(), 1);
}

#[test]
fn a_missing_record_comes_whole_once_it_or_a_child_has_something_to_say() {
    let edits: [fn(&mut Document); 3] = [
        |document| document.settings.compatibility.target.0 = 2,
        |document| document.settings.compatibility.fields = 1,
        |document| document.tracking.flags += 1,
    ];
    for edit in edits {
        let mut document = read(&with_ending(&[]));
        edit(&mut document);
        let written = file(&document, Format::Hwp5);
        let whole = [(COMPATIBLE_DOCUMENT, 4), (LAYOUT_COMPATIBILITY, 20), (TRACK_CHANGE_CONFIG, 1032)];
        assert_eq!(ending(&written, COMPATIBLE_DOCUMENT), whole);
        let back = read(&written);
        assert_eq!(back.settings.compatibility, document.settings.compatibility);
        assert_eq!(back.tracking.flags, document.tracking.flags);
    }
}

#[test]
fn whichever_record_is_missing_none_is_added_or_changed() {
    let whole = file(&with_most_records(), Format::Hwp5);
    let mut changed = Vec::new();
    for name in [DOC_INFO, SECTION_STREAM] {
        let records = stored::records(&whole, name);
        for (position, missing) in records.iter().enumerate() {
            let orphaning = [&records[..position], &records[position + 1..]].concat();
            let mut variants = vec![("alone", orphaning), ("with its children", without_tree(&records, position))];
            variants.dedup_by(|(_, a), (_, b)| a == b);
            for (how, rest) in variants {
                let odd = stored::with_records(&whole, name, &rest);
                if hwpbridge::to_bytes(&read(&odd), Format::Hwp5).map_or(true, |(written, _)| written != odd) {
                    changed.push(format!("{name}: record {position}, of tag {}, {how}", missing.tag));
                }
            }
        }
    }
    assert!(changed.is_empty(), "{changed:#?}");
}
