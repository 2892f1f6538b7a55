//! Recorded versions and XML templates.

use hwpbridge_roundtrip_tests::corpus;

use crate::*;

fn with_history(format: Format, differences: &str) -> Document {
    let version = |(description, differences): (&str, &str)| {
        let mut version = Revision::default();
        (version.author, version.description) = ("홍길동".into(), description.into());
        (version.date, version.locked) = ("2021-11-22T07:59:55.579Z".parse().unwrap(), true);
        version.differences = differences.into();
        version
    };
    let mut document = saying("now");
    document.history.versions = [("first", ""), ("a <second> & last", differences)].map(version).into();
    (document.history.newest, document.history.format) = ("<HWPML><BODY>그때</BODY></HWPML>".into(), format);
    document
}

#[test]
fn each_format_keeps_its_own_history_and_the_other_the_newest_version() {
    for (own, other, differences) in [
        (Format::Hwp5, Format::Hwpx, "<HMLDIFF><a/></HMLDIFF>"),
        (Format::Hwpx, Format::Hwp5, r#"<hhs:bodyDiff href=""><hhs:insert path="P[2]"/></hhs:bodyDiff>"#),
    ] {
        let document = read_lossless(&file(&with_history(own, differences), own));
        assert_eq!((&document.history, &document.parts), (&with_history(own, differences).history, &vec![]));
        assert_eq!((losses(&document, own), losses(&document, other)), (vec![], vec![LossCode::History]));
        let carried = read(&file(&document, other)).history;
        assert_eq!(carried.versions, with_history(own, "").history.versions[1..]);
        assert_eq!(carried.newest, document.history.newest);
    }
}

#[test]
fn a_history_without_differences_is_carried_whole() {
    let document = read(&file(&with_history(Format::Hwp5, ""), Format::Hwp5));
    assert_eq!(losses(&document, Format::Hwpx), []);
    assert_eq!(read(&file(&document, Format::Hwpx)).history.versions, document.history.versions);
}

#[test]
fn a_history_and_a_template_can_be_removed() {
    for format in BOTH {
        let mut full = with_history(format, "");
        full.xml_template.schema = "<xs:schema/>".into();
        let mut document = read(&file(&full, format));
        (document.history, document.xml_template) = Default::default();
        let (emptied, plain) = (content(&file(&document, format)), content(&file(&saying("now"), format)));
        assert_eq!(Vec::from_iter(emptied.keys()), Vec::from_iter(plain.keys()));
        let name = if format == Format::Hwp5 { "FileHeader" } else { "Contents/content.hpf" };
        assert_eq!(emptied[name], plain[name]);
    }
}

#[test]
fn a_damaged_history_is_kept_as_it_is() {
    let hwp = file(&with_history(Format::Hwp5, ""), Format::Hwp5);
    let hwpx = file(&with_history(Format::Hwpx, ""), Format::Hwpx);
    for damaged in [
        stored::with_part(&hwp, "DocHistory/VersionLog1", &deflated(b"\x10\xFF\xFF")),
        without_part(&hwpx, "DocHistory/versionlog0.xml"),
    ] {
        assert!(read_lossless(&damaged).history.is_empty());
    }
}

#[test]
fn an_xml_template_goes_from_each_format_to_the_other() {
    let mut document = saying("form");
    let template = &mut document.xml_template;
    (template.schema_name, template.schema) = ("신청서".into(), "<xs:schema/>".into());
    template.instance = r#"<?xml version="1.0" encoding="UTF-16"?><이름>홍길동</이름>"#.into();
    let hwp = file(&document, Format::Hwp5);
    assert_eq!(
        (flags_of(&hwp), &*content(&hwp)["XMLTemplate/_SchemaName"]),
        (0x21, &b"\x03\0\0\0\xE0\xC2\xAD\xCC\x1C\xC1"[..])
    );
    let hwpx = file(&read_lossless(&hwp), Format::Hwpx);
    assert!(content(&hwpx)["XMLTemplate/TemplateInstance.xml"].starts_with(b"\xFF\xFE<\0"));
    assert_eq!(read(&file(&read_lossless(&hwpx), Format::Hwp5)).xml_template, document.xml_template);
}

#[test]
#[ignore = "needs the corpus"]
fn hancoms_histories_are_written_as_hancom_writes_them() {
    for (name, author, date) in [
        ("hwp5/hwp-swift-문서이력관리.hwp", "sboh1", "2020-11-14T07:47:53.947Z"),
        ("hwpx/python-hwpx-version_history.hwpx", "probe", "2026-08-17T06:15:15.628Z"),
    ] {
        let document = read_lossless(&corpus::named(name).bytes());
        let first = &document.history.versions[0];
        assert_eq!((&*first.author, first.date), (author, date.parse().unwrap()));
        assert!(document.history.newest.starts_with("<HWPML"));
        assert!(!document.parts.iter().any(|part| part.name.starts_with("DocHistory")), "{name} needs a spelling");
    }
}
