//! The manifest and the settings.

use serde_json::json;

use crate::*;

fn with_summary(entries: &str) -> Document {
    let summary = format!("<opf:metadata>{entries}</opf:metadata>");
    read(&spliced(&blank(), MANIFEST, ["<opf:metadata>", "</opf:metadata>"], &summary))
}

#[test]
fn dublin_core_is_read_and_converts() {
    let document = with_summary(
        r#"<opf:meta name="Keywords" content="낱말"/><dc:creator>지은이</dc:creator><dc:title>제목</dc:title>
        <dc:subject>주제</dc:subject><dc:description>설명</dc:description><dc:language>ko</dc:language>
        <dc:date>2024-05-06</dc:date><opf:meta name="CreateDate" content="text">2024-01-02T03:04:05Z</opf:meta>"#,
    );
    let expected = json!({
        "title": "제목", "subject": "주제", "author": "지은이", "date": "2024-05-06", "keywords": "낱말", "comments": "설명",
        "created": "2024-01-02T03:04:05Z",
    });
    assert_eq!(json!(document.metadata), expected);
    assert_eq!(losses(&document, Format::Hwp5), [""; 0]);
}

#[test]
fn what_only_dublin_core_has_is_kept_in_hwpx_and_reported_elsewhere() {
    let document = with_summary(
        r#"<dc:creator>가</dc:creator><dc:creator>나</dc:creator><dc:publisher>다</dc:publisher><dc:rights>라</dc:rights>
        <opf:identifier>마</opf:identifier><opf:meta name="부서" content="바"/><x:y xmlns:x="urn:x">사</x:y>"#,
    );
    let properties = document.metadata.properties.iter().map(|it| format!("{}={}", it.name, it.value));
    assert_eq!(Vec::from_iter(properties), ["creator=나", "rights=라", "identifier=마", "부서=바"]);
    for format in [Format::Hwp5, Format::Hml, Format::Hwp3] {
        let lost = losses(&document, format).join("; ");
        ["the publisher", "\"creator\"", "\"rights\"", "\"identifier\"", "\"부서\"", "\"사\""]
            .iter()
            .for_each(|it| assert_has(&lost, it));
    }
    let mut new = Document::new();
    new.metadata = document.metadata.clone();
    let written = file(&new, Format::Hwpx);
    assert!(!stored::xml(&written, MANIFEST).contains("<dc:"), "Hancom's parser knows no such element");
    assert_eq!(read(&written).metadata, document.metadata);
}

#[test]
fn an_edit_changes_the_entry_that_the_file_has() {
    let mut document = with_summary(r#"<dc:creator>가</dc:creator><opf:meta name="Keywords" content="나"/>"#);
    (document.metadata.author, document.metadata.keywords, document.metadata.subject) =
        ("다".into(), "라".into(), "마".into());
    let expected = r#"<dc:creator>다</dc:creator><opf:meta name="Keywords" content="라"/><dc:subject>마</dc:subject>"#;
    assert_has(&stored::xml(&file(&document, Format::Hwpx), MANIFEST), expected);
}

/// A file whose parts have other names, in which the manifest and the container say so.
fn renamed(file: &[u8], names: &[(&str, &str)]) -> Vec<u8> {
    let rename = |text: &str| names.iter().fold(text.to_owned(), |text, (old, new)| text.replace(old, new));
    let parts = stored::parts(file).into_iter().map(|(name, content)| {
        (rename(&name), String::from_utf8(content).map_or_else(|error| error.into_bytes(), |text| rename(&text).into()))
    });
    let empty_zip = [b"PK\x05\x06".as_slice(), &[0; 18]].concat();
    parts.fold(empty_zip, |file, (name, content)| stored::with_part(&file, &name, &content))
}

#[test]
fn the_parts_are_those_of_the_manifest_whatever_their_names() {
    let setup = json!({"section_setup": {"master_pages": [{"list": {"paragraphs": [{"runs": [{"content": [{"text": "바탕"}]}]}]}}]}});
    let section = |text: &str| json!({"paragraphs": [{"runs": [{"content": [setup, {"text": text}]}]}]});
    let mut document = Document::new();
    document.sections = serde_json::from_value(json!([section("하나"), section("둘"), section("셋")])).unwrap();
    let names = [
        (HEADER, "Text/section-look.xml"),
        (SECTION, "Text/z.xml"),
        ("Contents/section1.xml", "Contents/body.xml"),
        ("Contents/section2.xml", SECTION),
        ("Contents/masterpage0.xml", "Text/section-back.xml"),
        (MANIFEST, "package.opf"),
    ];
    let usual = file(&document, Format::Hwpx);
    let mut document = read(&renamed(&usual, &names));
    assert_eq!(document.origin.warnings, [""; 0]);
    assert!(hwpbridge::diff::diff(&read(&usual), &document).is_empty());
    assert_eq!(losses(&document, Format::Hwp5), [""; 0]);

    document.sections.remove(0);
    let parts = stored::parts(&file(&document, Format::Hwpx));
    assert!(!parts.values().any(|part| String::from_utf8_lossy(part).contains("Text/z.xml")));
}

#[test]
fn the_restrictions_of_a_distribution_document_convert_both_ways() {
    let with_key = |key: &str| {
        let element = format!(r#"<ha:docdistribute key="{key}" nocopy="1" noprint="0"/></ha:HWP"#);
        read(&replaced(&blank(), "settings.xml", "</ha:HWP", &element))
    };
    let digest = "00112233445566778899AABBCCDDEEFF00112233";
    for key in [&digest.to_lowercase(), "ABEiM0RVZneImaq7zN3u/wARIjM="] {
        let converted = read(&file(&with_key(key), Format::Hwp5));
        assert_eq!(json!(converted.protection), json!({"distribution": {"no_copy": true, "password_digest": digest}}));
        let settings = stored::xml(&file(&converted, Format::Hwpx), "settings.xml");
        assert_has(&settings, &format!(r#"<ha:docdistribute key="{digest}" nocopy="1" noprint="0"/>"#));
    }
    assert!(read(&file(&with_key("other"), Format::Hwp5)).protection.distribution.unwrap().no_copy);
}
