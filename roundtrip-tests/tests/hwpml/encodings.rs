//! Encodings, entities and damage.

use hwpbridge::model::Inline;
use hwpbridge::roundtrip::{self, Grade};
use hwpbridge::{Document, ErrorKind, Format};

use crate::{DECLARATION, bytes, file, paragraph, read};

fn with_text(text: &str) -> String {
    file("", &paragraph(&format!("<CHAR>{text}</CHAR>")), "")
}

fn retyped(mut document: Document, text: &str) -> Vec<u8> {
    document.sections[0].paragraphs[0].runs[0].content = vec![Inline::Text(text.into())];
    bytes(&document, Format::Hml)
}

/// A file whose only letters beyond ASCII are `한똠`, of which only code page 949 has the second.
fn in_code_page(xml: &str) -> Vec<u8> {
    xml.split("한똠").map(str::as_bytes).collect::<Vec<_>>().join(&b"\xC7\xD1\x8C\x63"[..])
}

#[test]
fn every_encoding_is_read_and_survives_an_edit() {
    let declaring = |name: &str, xml: &str| xml.replace("UTF-8", name);
    let utf16 = |xml: String, unit: fn(u16) -> [u8; 2]| xml.encode_utf16().flat_map(unit).collect();
    type Form<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let forms: [Form<'_>; 9] = [
        &|xml| xml.into(),
        &|xml| format!("\u{FEFF}{xml}").into(),
        &|xml| xml.replace(DECLARATION, "\r\n").into(),
        &|xml| declaring("UTF-16", xml).into(),
        &|xml| utf16(format!("\u{FEFF}{}", declaring("UTF-16", xml)), u16::to_le_bytes),
        &|xml| utf16(format!("\u{FEFF}{xml}"), u16::to_be_bytes),
        &|xml| utf16(declaring("UTF-16", xml), u16::to_le_bytes),
        &|xml| in_code_page(&declaring("euc-kr", xml)),
        &|xml| in_code_page(&declaring("CP949", xml)),
    ];
    for form in forms {
        let document = read(form(&with_text("한똠")));
        assert_eq!((document.text().as_str(), &document.origin.warnings), ("한똠\n", &Vec::new()));
        assert_eq!(retyped(document, " 한똠"), form(&with_text(" 한똠")));
    }
}

#[test]
fn an_undeclared_code_page_is_read_with_a_warning() {
    let document = read(in_code_page(&with_text("한똠")));
    assert_eq!(document.text(), "한똠\n");
    assert!(document.origin.warnings[0].contains("code page 949"));
}

#[test]
fn a_character_beyond_the_code_page_becomes_a_reference() {
    let declared = |text| in_code_page(&with_text(text).replace("UTF-8", "EUC-KR"));
    assert_eq!(retyped(read(declared("a")), "한똠😀"), declared("한똠&#128512;"));
}

fn with_doctype(declarations: &str, text: &str) -> String {
    with_text(text).replace("<HWPML", &format!("\n<!DOCTYPE HWPML [\n\t{declarations}\n]>\n<HWPML"))
}

#[test]
fn internal_entities_are_expanded_and_the_doctype_stays() {
    let declarations = r#"<!ENTITY nbsp	"&#160;"><!-- it's <b> --><!ENTITY law '"법&nbsp;"'>"#;
    let document = read(with_doctype(declarations, "가&nbsp;&law;<![CDATA[&law;]]>&amp;law;"));
    assert_eq!(document.text(), "가\u{A0}\"법\u{A0}\"&law;&law;\n");
    assert_eq!(retyped(document, "나"), with_doctype(declarations, "나").as_bytes());
    assert_eq!(read(with_text("a&nbsp;b")).text(), "a\u{A0}b\n");
}

#[test]
fn entities_and_encodings_do_not_lower_the_grade_of_a_round_trip() {
    let defined = with_doctype(r#"<!ENTITY nbsp "&#160;"><!ENTITY tab "<TAB/>">"#, "한똠&nbsp;&tab;");
    // The writer has these attributes in the other order.
    let reordered = with_text("한똠").replace("<P>", "<P Style='0' ParaShape='0'>");
    let files = [
        ("defined entities", defined.clone().into_bytes()),
        ("an entity that is not defined", with_text("a&nbsp;b").into_bytes()),
        ("an entity in an attribute", defined.replace("<P>", "<P Note='&nbsp;'>").into_bytes()),
        ("a code page", in_code_page(&reordered.replace("UTF-8", "EUC-KR"))),
        ("UTF-16 without a mark", reordered.encode_utf16().flat_map(u16::to_le_bytes).collect()),
    ];
    for (name, file) in files {
        let check = roundtrip::check(&file, &roundtrip::Options::default());
        assert_eq!(check.grade, Some(Grade::SameBytes), "{name}: {check:?}");
    }
}

#[test]
fn an_external_entity_is_not_loaded() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("part.txt");
    std::fs::write(&path, "outside").unwrap();
    let document = read(with_doctype(&format!("<!ENTITY part SYSTEM \"{}\">", path.display()), "&part;"));
    assert_eq!(document.text(), "&part;\n");
    assert_eq!(document.origin.warnings, ["the external entity &part; was not loaded"]);
}

#[test]
fn entities_expand_only_so_far() {
    let level = |level: u32| format!("<!ENTITY e{level} \"{}\">", format!("&e{};", level + 1).repeat(40));
    for declarations in [r#"<!ENTITY e0 "&e0;">"#.into(), (0..6).map(level).collect::<String>()] {
        let error = hwpbridge::from_bytes(with_doctype(&declarations, "&e0;").as_bytes()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    }
}

#[test]
fn only_an_hwpml_root_is_detected() {
    for other in ["<!DOCTYPE html><html><HWPML/></html>", "<!-- <HWPML> --><a/>", "<HWPMLX/>", "see <HWPML/>", ""] {
        assert_ne!(hwpbridge::detect(other.as_bytes()), Some(Format::Hml), "{other}");
    }
}

#[test]
fn a_file_that_is_cut_short_is_an_error() {
    let whole = with_doctype("<!ENTITY a 'b'>", "한글&a;");
    for length in 0..whole.len() {
        assert!(hwpbridge::from_bytes(&whole.as_bytes()[..length]).is_err(), "at {length}");
    }
    let error = hwpbridge::from_bytes(whole.replace("</CHAR>", "").as_bytes()).unwrap_err();
    assert!(error.place().starts_with("line 5") && error.place().ends_with("in <CHAR>"), "{error}");
}
