//! What no specification describes survives edits in its own format, and is reported when it leaves it.

use hwpbridge::model::{Inline, Paragraph};
use hwpbridge::{Document, Format, LossCode};
use hwpbridge_roundtrip_tests::stored::{self, Record};
use serde_json::json;

use crate::{bytes, read, with_items};

const SECTION: &str = "BodyText/Section0";
const SECTION_XML: &str = "Contents/section0.xml";

fn plain(format: Format) -> Vec<u8> {
    bytes(&with_items(&[json!([{"text": "before"}]), json!([{"text": "middle"}]), json!([{"text": "after"}])]), format)
}

/// The file saved again after an edit to the middle paragraph, to the one after it, and after putting one before it.
fn edited(file: &[u8], format: Format) -> [Vec<u8>; 3] {
    let retype = |document: &mut Document, index: usize| {
        let text =
            document.sections[0].paragraphs[index].inlines_mut().find(|inline| matches!(inline, Inline::Text(_)));
        *text.unwrap() = Inline::Text("changed".into());
    };
    [0, 1, 2].map(|edit| {
        let mut document = read(&bytes(&read(file), Format::Json));
        match edit {
            2 => document.sections[0].paragraphs.insert(1, Paragraph::new("changed")),
            _ => retype(&mut document, 2 + edit),
        }
        let (saved, report) = hwpbridge::to_bytes(&document, format).unwrap();
        assert!(report.is_empty(), "{report:?}");
        assert!(read(&saved).text().contains("changed"));
        saved
    })
}

fn lost(file: &[u8], target: Format) -> Vec<(LossCode, Option<u32>)> {
    let (_, report) = hwpbridge::to_bytes(&read(file), target).unwrap();
    report.losses.iter().filter(|loss| loss.field.is_none()).map(|loss| (loss.code, loss.location.paragraph)).collect()
}

fn middle_header(records: &[Record]) -> usize {
    records.iter().enumerate().filter(|(_, record)| record.tag == 66).nth(2).unwrap().0
}

#[test]
fn an_unknown_record_survives_with_its_subtree() {
    let unknown = [Record { tag: 600, level: 1, data: vec![1, 2, 3] }, Record { tag: 601, level: 2, data: vec![4] }];
    let mut records = stored::records(&plain(Format::Hwp5), SECTION);
    let after_text = middle_header(&records) + 2;
    records.splice(after_text..after_text, unknown.clone());
    let file = stored::with_records(&plain(Format::Hwp5), SECTION, &records);
    for saved in edited(&file, Format::Hwp5) {
        let records = stored::records(&saved, SECTION);
        let position = records.windows(2).position(|pair| pair == unknown).unwrap();
        assert_eq!((records[position - 1].tag, records[position + 2].tag), (67, 68));
    }
    assert_eq!(lost(&file, Format::Hwpx), [(LossCode::UnknownContent, Some(3))]);
}

#[test]
fn trailing_bytes_and_unclaimed_bits_survive() {
    let mut records = stored::records(&plain(Format::Hwp5), SECTION);
    let header = middle_header(&records);
    records[header].data[11] |= 0x80;
    records[header].data.extend(b"tail");
    let file = stored::with_records(&plain(Format::Hwp5), SECTION, &records);
    for saved in edited(&file, Format::Hwp5) {
        let marked =
            |record: &&Record| record.data.ends_with(b"tail") && record.data[11] == 0x80 && record.data.len() == 28;
        assert_eq!(stored::records(&saved, SECTION).iter().filter(marked).count(), 1);
    }
    assert_eq!(lost(&file, Format::Hwpx), [(LossCode::UnknownBits, Some(3))]);
}

fn with_markup(old: &str, new: &str) -> Vec<u8> {
    let xml = stored::xml(&plain(Format::Hwpx), SECTION_XML);
    assert!(xml.contains(old));
    stored::with_part(&plain(Format::Hwpx), SECTION_XML, xml.replacen(old, new, 1).as_bytes())
}

#[test]
fn unknown_attributes_and_elements_survive_in_their_places() {
    let cases = [
        ("<hp:t>middle", "<hp:t mood=\"a &amp; b\">middle", "<hp:t mood=\"a &amp; b\">", LossCode::UnknownAttribute),
        ("middle</hp:t>", "middle<hp:new a=\"1\"/></hp:t>", "<hp:new a=\"1\"/></hp:t>", LossCode::UnknownContent),
        (
            "middle</hp:t>",
            "middle</hp:t><hp:new><hp:t>x</hp:t></hp:new>",
            "</hp:t><hp:new><hp:t>x</hp:t></hp:new></hp:run>",
            LossCode::UnknownContent,
        ),
        (
            "middle</hp:t></hp:run>",
            "middle</hp:t></hp:run><x:run xmlns:x=\"urn:x\"/>",
            "</hp:run><x:run xmlns:x=\"urn:x\"/></hp:p>",
            LossCode::UnknownContent,
        ),
    ];
    for (old, new, kept, code) in cases {
        let file = with_markup(old, new);
        for saved in edited(&file, Format::Hwpx) {
            assert_eq!(stored::xml(&saved, SECTION_XML).matches(kept).count(), 1, "{kept}");
        }
        assert_eq!(lost(&file, Format::Hwp5), [(code, Some(3))]);
    }
}

#[test]
fn an_unknown_part_survives() {
    for (format, other) in [(Format::Hwp5, Format::Hwpx), (Format::Hwpx, Format::Hwp5)] {
        let file = stored::with_part(&plain(format), "Custom", b"\x00\x01mine");
        for saved in edited(&file, format) {
            assert_eq!(stored::parts(&saved)["Custom"], b"\x00\x01mine");
        }
        assert_eq!(lost(&file, other), [(LossCode::UnknownPart, None)]);
    }
}

#[test]
fn a_spelling_is_kept_only_while_it_means_the_value() {
    let mut document = read(&with_markup("pageBreak=\"0\" columnBreak=\"0\" merged=\"0\"", "pageBreak=\"false\""));
    document.sections[0].paragraphs[0].id = 7;
    assert!(
        stored::xml(&bytes(&document, Format::Hwpx), SECTION_XML)
            .contains("id=\"7\" paraPrIDRef=\"0\" styleIDRef=\"0\" pageBreak=\"false\">")
    );
    (document.sections[0].paragraphs[0].page_break, document.sections[0].paragraphs[0].merged) = (true, true);
    assert!(stored::xml(&bytes(&document, Format::Hwpx), SECTION_XML).contains("pageBreak=\"1\" merged=\"1\">"));
}

#[test]
fn elements_are_matched_by_namespace_and_not_by_prefix() {
    let xml = stored::xml(&plain(Format::Hwpx), SECTION_XML)
        .replace("www.hancom.co.kr/hwpml/2011", "www.owpml.org/owpml/2024");
    let renamed = xml
        .replace("xmlns:hc=", "xmlns:unused=")
        .replace("/2024/core", "/2024/other")
        .replace("hp:", "a:")
        .replace("xmlns:hp=", "xmlns:a=");
    let mut document = read(&stored::with_part(&plain(Format::Hwpx), SECTION_XML, renamed.as_bytes()));
    assert_eq!(document.text(), "\nbefore\nmiddle\nafter\n");
    document.sections[0].paragraphs.extend(with_items(&[json!([{"shape": {}}])]).sections[0].paragraphs.pop());
    let saved = stored::xml(&bytes(&document, Format::Hwpx), SECTION_XML);
    let root = xmltree::Element::parse(saved.as_bytes()).unwrap();
    let rectangle =
        root.children.last().unwrap().as_element().unwrap().get_child("run").unwrap().get_child("rect").unwrap();
    assert_eq!(rectangle.namespace.as_deref(), Some("http://www.owpml.org/owpml/2024/paragraph"));
    assert!(rectangle.get_child("pt0").unwrap().namespace.as_ref().unwrap().ends_with("/core"));
}

#[test]
fn the_fallback_of_an_unknown_switch_is_read_and_the_case_is_kept() {
    let case = "<hp:switch><hp:case hp:required-namespace=\"urn:later\"><hp:new/></hp:case><hp:default>";
    let file = with_markup("<hp:t>middle</hp:t>", &format!("{case}<hp:t>middle</hp:t></hp:default></hp:switch>"));
    assert_eq!(read(&file).text(), "\nbefore\nmiddle\nafter\n");
    let saved = stored::xml(&edited(&file, Format::Hwpx)[0], SECTION_XML);
    assert!(saved.contains(&format!("{case}<hp:t>changed</hp:t></hp:default></hp:switch>")));
}

#[test]
fn a_picture_that_nothing_uses_stays_in_hwp5_and_is_bookkeeping_elsewhere() {
    let file = stored::with_part(&plain(Format::Hwp5), "BinData/BIN0009.png", b"unused");
    for saved in edited(&file, Format::Hwp5) {
        assert_eq!(stored::parts(&saved)["BinData/BIN0009.png"], b"unused");
    }
    assert_eq!(lost(&file, Format::Hwpx), [(LossCode::Bookkeeping, None)]);
}

#[test]
fn extras_that_were_edited_into_nonsense_are_refused() {
    let attribute = serde_json::json!({"name": "a b", "found": "1"});
    let extras = serde_json::json!({"format": "hwpx", "elements": [{"attributes": [attribute]}]});
    let document = crate::with_items(&[serde_json::json!([{"bookmark": {"extras": extras}}])]);
    let error = hwpbridge::to_bytes(&document, Format::Hwpx).unwrap_err();
    assert_eq!(error.kind(), hwpbridge::ErrorKind::InvalidDocument);
    assert!(error.place().starts_with("Contents/section0.xml"), "{error}");
}
