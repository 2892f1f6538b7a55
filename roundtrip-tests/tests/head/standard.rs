//! Writing the form of KS X 6101:2024.

use hwpbridge::model::*;
use hwpbridge::{Encryption, ErrorKind, ReadOptions, Severity, validate};
use hwpbridge_roundtrip_tests::corpus;
use hwpbridge_roundtrip_tests::schemas::SchemaCheck;
use serde_json::{Value, json};

use crate::*;

fn options() -> WriteOptions {
    WriteOptions::default().with_standard(true)
}

fn errors(file: &[u8]) -> Vec<String> {
    let findings = validate::validate_bytes(file, &ReadOptions::default()).unwrap().findings;
    findings.iter().filter(|finding| finding.level == validate::Level::Error).map(ToString::to_string).collect()
}

/// The standard form of a document, which verifies and has no error, and the pointers of its visible losses.
#[track_caller]
fn standard(document: &Document) -> (Vec<u8>, Vec<String>) {
    let (file, report) = verified(document, Format::Hwpx, &options());
    read(&file);
    assert_eq!(errors(&file), [""; 0]);
    (file, report.visible().flat_map(|loss| loss.pointers.clone()).collect())
}

fn with_items(items: Value) -> Document {
    let mut document = Document::new();
    document.sections[0].paragraphs.push(serde_json::from_value(json!({"runs": [{"content": items}]})).unwrap());
    document
}

const ITEMS: &str = "/sections/0/paragraphs/1/runs/0/content";

fn list() -> Value {
    json!({"paragraphs": ["글"]})
}

/// The names of the elements in some markup, each with its prefix.
fn names(xml: &str) -> String {
    let tags = xml.split('<').skip(1).filter(|tag| !tag.starts_with(['/', '?']));
    Vec::from_iter(tags.filter_map(|tag| tag.split([' ', '/', '>']).next())).join(" ")
}

#[test]
fn a_new_document_loses_nothing_and_names_no_namespace_of_hancom() {
    let mut document = with_items(json!([{"text": "안녕"}, {"footnote": {"list": list()}}]));
    let master_page = serde_json::from_value(json!({"list": list()})).unwrap();
    document.sections[0].setup_mut().unwrap().master_pages.push(master_page);
    document.history =
        serde_json::from_value(json!({"newest": "<HWPML/>", "versions": [{"date": "2020-01-02T03:04:05.5Z"}]}))
            .unwrap();
    let (file, lost) = standard(&document);
    assert_eq!(lost, [""; 0]);
    for (name, content) in stored::parts(&file) {
        assert!(!String::from_utf8_lossy(&content).contains("hancom.co.kr"), "{name}");
    }
    for (part, expected) in [
        (
            HEADER,
            r#"<hh:head xmlns:hc="http://www.owpml.org/owpml/2024/core" xmlns:hh="http://www.owpml.org/owpml/2024/head""#,
        ),
        (SECTION, r#"xmlns:hs="http://www.owpml.org/owpml/2024/section""#),
        ("Contents/masterpage0.xml", "<hm:masterPage "),
        ("version.xml", r#"<hv:version xmlns:hv="http://www.owpml.org/owpml/2024/version""#),
        ("settings.xml", r#"xmlns:ha="http://www.owpml.org/owpml/2024/app""#),
        ("DocHistory/versionlog0.xml", r#"revisionDate="2020-01-02 03:04:05 500""#),
    ] {
        assert_has(&stored::xml(&file, part), expected);
    }
}

#[test]
fn the_header_has_the_spellings_and_the_order_of_the_standard() {
    let mut document = Document::new();
    document.para_shapes[0].left.value = 2835;
    document.settings.forbidden_words[2] = ")]".into();
    (document.border_fills[0].backslash.kind, document.border_fills[0].crooked) = (DiagonalKind::CENTER, 2);
    document.metadata.licence.get_or_insert_default().kind = LicenceKind::KOGL;
    let header = stored::xml(&standard(&document).0, HEADER);
    assert_has(
        &names(&header),
        "hh:breakSetting hh:margin hh:intent hh:left hh:right hh:prev hh:next hh:lineSpacing hh:border hh:autoSpacing",
    );
    assert_has(&names(&header), "hh:layoutCompatibility hh:trackchangeConfig hh:docOption");
    for expected in [
        r#"<hh:left value="2835" unit="HWPUNIT"/>"#,
        ">)]</hh:forbiddenWord>",
        r#"<hh:backSlash type="CENTER" Crooked="1""#,
        r#"<hh:licensemark type="2""#,
    ] {
        assert_has(&header, expected);
    }
    assert!(!header.contains("switch") && !header.contains("\"none\""), "{header}");
}

#[test]
fn the_body_has_the_spellings_and_the_order_of_the_standard() {
    let shape = json!({"figure": {"line": {}}, "fill": {"solid": {"color": "#112233"}}, "text": {"list": list()}, "object": {"wrap": "tight"}});
    let items = json!([
        {"soft_hyphen": {}}, {"tab": {"leader": "dot", "stop": 2}}, {"new_number": {}}, {"index_mark": {"first": "가"}},
        {"ruby": {"text": "가", "style": 1}}, {"equation": {"script": "a\r\nb"}}, {"shape": shape},
        {"field_start": {"id": 1, "meta_tag": "{\"name\":\"#가\"}"}}, {"field_end": {"field": 1}},
    ]);
    let (file, lost) = standard(&with_items(items));
    assert_eq!(lost, [""; 0]);
    let section = stored::xml(&file, SECTION);
    for expected in [
        "hp:secPr hp:startNum hp:grid",
        "hp:hyphen hp:tab hp:ctrl hp:newNum hp:autoNumFormat hp:ctrl hp:indexmark hp:firstKey hp:secondKey",
        "hp:line hp:sz hp:pos hp:outMargin hp:offset",
        "hp:renderingInfo hp:transMatrix",
        "hp:lineShape hp:fillBrush hc:winBrush hp:drawText",
        "hp:textMargin hp:shadow hp:startPt hp:endPt",
        "hp:integerParam hp:metaTag",
    ] {
        assert_has(&names(&section), expected);
    }
    for expected in [r#"leader="DOT" type="RIGHT""#, r#"styleDRef="1""#, "a&#13;\nb", r#"textWrap="TIGHT""#] {
        assert_has(&section, expected);
    }
}

#[test]
fn the_manifest_has_dublin_core_and_says_where_each_item_is() {
    let picture = |binary: u32| json!({"shape": {"figure": {"picture": {"image": {"binary": binary}}}}});
    let mut document = with_items(json!([picture(1), picture(2)]));
    let linked = json!({"kind": "linked", "extension": "png", "path": "C:/a.png", "relative_path": "a.png"});
    document.binaries = serde_json::from_value(json!([{"extension": "bmp", "data": "Qk0="}, linked])).unwrap();
    let metadata = json!({"title": "가", "author": "나", "keywords": "다", "publisher": "라", "created": "2024-01-02T03:04:05Z", "properties": [{"name": "rights", "value": "마"}]});
    document.metadata = serde_json::from_value(metadata).unwrap();
    let file = standard(&document).0;
    for expected in [
        "<dc:title>가</dc:title><dc:language>ko</dc:language><dc:creator>나</dc:creator>",
        r#"<opf:meta name="CreateDate" content="text">2024-01-02T03:04:05Z"#,
        r#"<opf:meta name="Keywords" content="text">다</opf:meta><dc:publisher>라</dc:publisher><dc:rights>마</dc:rights>"#,
        r#"href="Contents/header.xml" media-type="application/xml" isEmbedded="1" sub-path=""/>"#,
        r#"href="BinData/image1.bmp" media-type="image/bmp" isEmbedded="1" sub-path=""/>"#,
        r#"href="C:/a.png" media-type="image/png" isEmbedded="0" sub-path="a.png"/>"#,
    ] {
        assert_has(&stored::xml(&file, MANIFEST), expected);
    }
    assert_eq!((read(&file).metadata, read(&file).binaries), (document.metadata, document.binaries));
}

#[test]
fn what_the_schemas_cannot_hold_is_named_exactly() {
    let art = json!({"figure": {"text_art": {"text": "가"}}});
    let items = json!([
        {"shape": {"figure": {"group": [art, {}]}}},
        {"field_start": {"id": 1, "kind": "table_of_contents"}}, {"text": "차례"}, {"field_end": {"field": 1}},
    ]);
    let mut document = with_items(items);
    document.tab_sets[0].stops =
        serde_json::from_value(json!([{"position": {"value": 800}}, {"position": {"value": 1600}}])).unwrap();
    document.char_shapes[0].widths.latin = 30;
    (document.char_shapes[0].underline.position, document.char_shapes[0].underline.style) =
        (UnderlinePosition::BOTTOM, LineStyle::WAVE);
    let (file, mut lost) = standard(&document);
    lost.sort();
    let (group, field) = (format!("{ITEMS}/0/shape/figure/group/0"), format!("{ITEMS}/1/field_start/kind"));
    assert_eq!(
        lost,
        ["/char_shapes/0/underline/style", "/char_shapes/0/widths/latin", &group, &field, "/tab_sets/0/stops/1"]
    );
    let back = read(&file);
    assert_eq!((back.char_shapes[0].widths.latin, back.char_shapes[0].underline.style), (50, LineStyle::SOLID));
    assert!(back.text().contains("차례"));
    let refusal = hwpbridge::to_bytes_with(&document, Format::Hwpx, &options().with_strict(true)).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::WouldLose);
}

#[test]
fn every_format_can_be_the_source_and_a_second_pass_loses_nothing() {
    let cell = json!({"size": {"width": 3000, "height": 2000}, "list": list()});
    let document = with_items(json!([{"text": "표"}, {"table": {"columns": 1, "rows": [{"cells": [cell]}]}}]));
    for format in [Format::Hwp5, Format::Hwpx, Format::Hml, Format::Hwp3, Format::Json] {
        let written = standard(&hwpbridge::from_bytes(&hwpbridge::to_bytes(&document, format).unwrap().0).unwrap()).0;
        assert_eq!(read(&written).text(), document.text(), "{format}");
        let (again, lost) = standard(&read(&written));
        assert_eq!(lost, [""; 0], "{format}");
        assert_eq!(stored::xml(&again, HEADER), stored::xml(&written, HEADER), "{format}");
    }
}

#[test]
fn what_is_not_understood_of_an_hwpx_source_is_left_out_and_reported() {
    let file = replaced(&blank(), SECTION, "</hp:run>", "<hp:novelty>새것</hp:novelty><!-- note --></hp:run>");
    let file = replaced(&file, HEADER, "<hh:charPr ", r#"<hh:charPr glitter="1" "#);
    let file = stored::with_part(&stored::with_part(&file, "Custom/a.xml", b"<a/>"), "Contents/b.xml", b"<b/>");
    let (written, report) = verified(&read(&file), Format::Hwpx, &options());
    let mut details = Vec::from_iter(report.visible().filter_map(|loss| loss.detail.as_deref()));
    details.sort_unstable();
    assert_eq!(details, ["the attribute glitter=\"1\"", "the element <hp:novelty>", "the part \"Contents/b.xml\""]);
    assert!(!stored::xml(&written, SECTION).contains("novelty") && !stored::xml(&written, HEADER).contains("glitter"));
    assert_eq!(stored::xml(&written, "Custom/a.xml"), "<a/>");
}

#[test]
fn an_edited_file_stays_in_its_namespaces_and_is_made_valid_again_on_request() {
    let mut document = read(&standard(&Document::new()).0);
    document.para_shapes.push(serde_json::from_value(json!({"left": {"value": 777}})).unwrap());
    document.sections[0].paragraphs[0].shape = ParaShapeId(document.para_shapes.len() as u32 - 1);
    let saved = file(&document, Format::Hwpx);
    assert!(!stored::xml(&saved, HEADER).contains("hancom.co.kr"));
    assert_has(&stored::xml(&standard(&read(&saved)).0, HEADER), r#"<hh:left value="777""#);
}

#[test]
fn the_standard_form_can_have_a_password() {
    let options = options().with_encryption(Encryption::Set("암호".into()));
    let locked = verified(&with_items(json!([{"text": "비밀"}])), Format::Hwpx, &options).0;
    assert_eq!(hwpbridge::from_bytes(&locked).unwrap_err().kind(), ErrorKind::PasswordRequired);
}

#[test]
fn no_other_format_has_a_standard_form() {
    for format in Format::ALL.iter().filter(|format| **format != Format::Hwpx) {
        let error = hwpbridge::to_bytes_with(&Document::new(), *format, &options()).unwrap_err();
        assert!(error.kind() == ErrorKind::Unsupported && error.cause().contains("only HWPX"), "{error}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_standard_form_of_every_real_file_verifies_and_is_valid() {
    let (options, files) = (options().with_encryption(Encryption::Remove), SchemaCheck::default());
    let samples = Vec::from_iter(corpus::all().into_iter().chain(corpus::more()).filter(|sample| !sample.locked));
    corpus::check_each(&samples, |sample| {
        let document = sample.open();
        let output = Output::new(&document, Format::Hwpx, None, &options).map_err(|error| error.to_string())?;
        roundtrip::verify(&document, &output, Format::Hwpx, &options).map_err(|error| error.to_string())?;
        files.add(&output.bytes);
        let (saved, report) =
            hwpbridge::to_bytes(&hwpbridge::from_bytes(&output.bytes).unwrap(), Format::Hwpx).unwrap();
        if saved != output.bytes || report.losses.iter().any(|loss| loss.severity > Severity::Bookkeeping) {
            return Err("a plain save changes the file".into());
        }
        errors(&output.bytes).into_iter().next().map_or(Ok(()), Err)
    });
    files.assert_valid();
}
