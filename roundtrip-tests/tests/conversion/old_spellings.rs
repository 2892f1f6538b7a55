//! What HWP 5 files from other versions and programs store in another way: memos, symbols, names and summaries.

use hwpbridge::model::*;
use hwpbridge::{LossCode, Output, WriteOptions};
use hwpbridge_roundtrip_tests::stored::{self, Record};
use serde_json::json;

use crate::{bytes, read, with_items};

const BODY: &str = "BodyText/Section0";
const PARA_TEXT: u16 = 67;
const MEMO_LIST: u16 = 93;

/// Reads a file that must save unchanged, also by way of JSON, and converts it to HWPX with no visible loss but `lost`.
#[track_caller]
fn as_hwpx(file: &[u8], lost: &[LossCode]) -> Document {
    let (document, options) = (read(file), WriteOptions::default());
    assert!(bytes(&document, Format::Hwp5) == file, "a plain save changes the file");
    let [stored, rewritten] = [file, &bytes(&read(&bytes(&document, Format::Json)), Format::Hwp5)]
        .map(|file| hwpbridge::raw::parts(file, &Default::default()).unwrap());
    assert!(stored == rewritten, "JSON changes the file");
    let output = Output::new(&document, Format::Hwpx, None, &options).unwrap();
    hwpbridge::roundtrip::verify(&document, &output, Format::Hwpx, &options).unwrap();
    let mut codes = Vec::from_iter(output.report.visible().map(|loss| loss.code));
    codes.dedup();
    assert_eq!(codes, lost);
    read(&output.bytes)
}

fn with_memos() -> Document {
    let memo = |number: u32| {
        let (command, list) =
            (format!("MEMO/65535/{number}/0/0/x/\\;;"), json!({ "paragraphs": [format!("메모 {number}")] }));
        let start = json!({ "kind": "memo", "id": number, "number": number, "command": command, "memo": list });
        json!([{ "field_start": start }, { "field_end": { "field": number } }])
    };
    with_items(&[1, 2, 3].map(memo))
}

fn memo_texts(document: &Document) -> Vec<String> {
    let mut texts = Vec::new();
    document.sections.for_each_inline(|inline| {
        if let Inline::FieldStart(field) = inline {
            texts.extend(field.memo.iter().map(|memo| memo.paragraphs[0].text()));
        }
    });
    texts
}

/// The records of a section before its memos, and those of each memo.
fn split_memos(file: &[u8], section: &str) -> (Vec<Record>, Vec<Vec<Record>>) {
    let records = stored::records(file, section);
    let mut groups = records.chunk_by(|_, next| next.tag != MEMO_LIST).map(<[Record]>::to_vec);
    (groups.next().unwrap(), groups.collect())
}

#[test]
fn the_texts_of_memos_may_come_in_any_order() {
    let file = bytes(&with_memos(), Format::Hwp5);
    let (body, memos) = split_memos(&file, BODY);
    for order in [[2, 1, 0], [1, 0, 2], [0, 2, 1]] {
        let records = [body.clone(), order.map(|index| memos[index].clone()).concat()].concat();
        let converted = as_hwpx(&stored::with_records(&file, BODY, &records), &[]);
        assert_eq!(memo_texts(&converted), ["메모 1", "메모 2", "메모 3"]);
    }
}

#[test]
fn a_text_without_a_memo_hides_no_later_one() {
    let file = bytes(&with_memos(), Format::Hwp5);
    let (body, mut memos) = split_memos(&file, BODY);
    memos.insert(1, memos[0].clone());
    for number in [1, 9] {
        memos[1][0].data[0] = number;
        let file = stored::with_records(&file, BODY, &[body.clone(), memos.concat()].concat());
        assert_eq!(memo_texts(&as_hwpx(&file, &[LossCode::UnknownContent])), ["메모 1", "메모 2", "메모 3"]);
    }
}

#[test]
fn the_texts_of_memos_may_follow_their_own_section() {
    const SECOND: &str = "BodyText/Section1";
    let mut document = with_memos();
    document.sections.extend(Document::new().sections);
    let file = bytes(&document, Format::Hwp5);
    let (second, memos) = split_memos(&file, SECOND);
    let first = [stored::records(&file, BODY), memos.concat()].concat();
    let file = stored::with_records(&stored::with_records(&file, SECOND, &second), BODY, &first);
    assert_eq!(memo_texts(&as_hwpx(&file, &[])), ["메모 1", "메모 2", "메모 3"]);
}

#[test]
fn a_memo_without_a_number_finds_its_text_by_its_command() {
    let file = bytes(&with_memos(), Format::Hwp5);
    let mut records = stored::records(&file, BODY);
    let fields = records.iter_mut().filter(|record| record.data.starts_with(b"knu%"));
    fields.for_each(|record| record.data.truncate(record.data.len() - 4));
    assert_eq!(memo_texts(&as_hwpx(&stored::with_records(&file, BODY, &records), &[])), ["메모 1", "메모 2", "메모 3"]);
}

#[test]
fn a_symbol_in_one_unit_is_the_same_as_in_two() {
    // The letters stand in for the units 0xA832 and 0xA2B1, which the writer would report.
    let [start, end] = ["range_start", "range_end"].map(|mark| json!({ mark: { "kind": "highlight", "value": 255 } }));
    let mut document = with_items(&[json!([{ "text": "aS\u{F0854}" }, start, { "text": "b" }, end])]);
    let paragraph = &mut document.sections[0].paragraphs[1];
    paragraph.runs.push(Run::new(CharShapeId(1), "T\u{A813}\u{A960}가\u{A78C}"));
    paragraph.layout.lines = serde_json::from_value(json!([{ "start": 0 }, { "start": 2 }, { "start": 6 }])).unwrap();
    document.seal_line_caches();
    let file = bytes(&document, Format::Hwp5);
    let mut records = stored::records(&file, BODY);
    let text = &mut records.iter_mut().rfind(|record| record.tag == PARA_TEXT).unwrap().data;
    text[2..4].copy_from_slice(&[0x32, 0xA8]);
    text[10..12].copy_from_slice(&[0xB1, 0xA2]);

    let converted = as_hwpx(&stored::with_records(&file, BODY, &records), &[]);
    let paragraph = &converted.sections[0].paragraphs[1];
    assert_eq!(paragraph.text(), "a\u{F0832}\u{F0854}b\u{F02B1}\u{A813}\u{A960}가\u{A78C}");
    assert_eq!(Vec::from_iter(paragraph.layout.lines.iter().map(|line| line.start)), [0, 3, 8]);
    assert!(matches!(&paragraph.runs[1].content[0], Inline::Text(text) if text.starts_with('\u{F02B1}')));
}

#[test]
fn a_letter_that_hwp5_takes_for_a_symbol_is_reported() {
    let document = with_items(&[json!([{ "text": "\u{A000}" }, { "overlap": { "text": "\u{A2B1}" } }])]);
    let output = Output::new(&document, Format::Hwp5, None, &WriteOptions::default()).unwrap();
    hwpbridge::roundtrip::verify(&document, &output, Format::Hwp5, &WriteOptions::default()).unwrap();
    assert_eq!(output.report.visible().count(), 2);
    let converted = as_hwpx(&output.bytes, &[]);
    let items = Vec::from_iter(converted.sections[0].paragraphs[1].inlines());
    assert!(
        matches!(items[..], [Inline::Text(text), Inline::Overlap(it)] if text == "\u{F0000}" && it.text == "\u{F02B1}")
    );
}

#[test]
fn the_names_of_streams_may_have_any_case() {
    let mut document = with_items(&[json!([{ "text": "글" }])]);
    document.metadata.title = "제목".into();
    document.binaries.push(Binary::embedded("png", b"picture".to_vec()));
    for respell in [str::to_uppercase, str::to_lowercase] {
        let mut file =
            cfb::CompoundFile::create_with_version(cfb::Version::V3, std::io::Cursor::new(Vec::new())).unwrap();
        for (name, data) in stored::parts(&bytes(&document, Format::Hwp5)) {
            let name = respell(&name);
            name.rsplit_once('/').into_iter().for_each(|(storage, _)| file.create_storage_all(storage).unwrap());
            std::io::Write::write_all(&mut file.create_stream(name).unwrap(), &data).unwrap();
        }
        let converted = as_hwpx(&file.into_inner().into_inner(), &[]);
        assert_eq!((converted.text(), &*converted.metadata.title), (document.text(), "제목"));
        assert_eq!(*converted.binaries[0].data, *b"picture");
    }
}

#[test]
fn a_summary_may_have_text_in_a_code_page() {
    const SUMMARY: &str = "\u{5}HwpSummaryInformation";
    let file = bytes(&Document::new(), Format::Hwp5);
    let (korean, utf8) = (&b"\xC1\xA6\xB8\xF1"[..], "제목".as_bytes());
    for (code_page, text, title) in [
        (Some(949), korean, "제목"),
        (Some(65001), utf8, "제목"),
        (Some(1200), b"\x1C\xC8\xA9\xBA", "제목"),
        (Some(1252), b"caf\xE9", "café"),
        (None, korean, "제목"),
        (None, utf8, "제목"),
    ] {
        // Two properties: the code page, or else a count of pages, and then the title.
        let first_id = if code_page.is_some() { 1 } else { 14 };
        let words = [
            40 + text.len() as u32 + 2,
            2,
            first_id,
            24,
            2,
            32,
            2,
            code_page.unwrap_or(0),
            0x1E,
            text.len() as u32 + 2,
        ];
        let stream =
            [&stored::parts(&file)[SUMMARY][..48], words.map(u32::to_le_bytes).as_flattened(), text, &[0, 0]].concat();
        assert_eq!(as_hwpx(&stored::with_part(&file, SUMMARY, &stream), &[]).metadata.title, title);
    }
}
