//! A field keeps its meaning whether its file has a command or only the parameters of the standard.

use hwpbridge::model::*;
use hwpbridge::{Loss, Output, Severity, WriteOptions};
use hwpbridge_roundtrip_tests::stored;
use serde_json::json;

use crate::{bytes, read, with_items};

const SECTION: &str = "Contents/section0.xml";

/// An HWPX file with a field of a type whose parameters are `Name=value`, between bars.
fn file(kind: &str, parameters: &str) -> Vec<u8> {
    let element = |parameter: &str| match parameter.split_once('=').unwrap() {
        (name @ "FunctionArguments", value) => {
            format!(r#"<hp:listParam cnt="1" name="{name}"><hp:stringParam>{value}</hp:stringParam></hp:listParam>"#)
        }
        (name, "true") => format!(r#"<hp:booleanParam name="{name}">true</hp:booleanParam>"#),
        (name, value) => format!(r#"<hp:stringParam name="{name}">{value}</hp:stringParam>"#),
    };
    let parameters: String = parameters.split('|').map(element).collect();
    let start =
        format!(r#"<hp:fieldBegin id="7" type="{kind}"><hp:parameters>{parameters}</hp:parameters></hp:fieldBegin>"#);
    let field = format!(r#"<hp:ctrl>{start}</hp:ctrl><hp:t>값</hp:t><hp:ctrl><hp:fieldEnd beginIDRef="7"/></hp:ctrl>"#);
    let blank = bytes(&with_items(&[json!([{ "text": "값" }])]), Format::Hwpx);
    let xml = String::from_utf8(stored::parts(&blank)[SECTION].clone()).unwrap();
    stored::with_part(&blank, SECTION, xml.replace("<hp:t>값</hp:t>", &field).as_bytes())
}

fn field(document: &Document) -> Field {
    let Inline::FieldStart(field) = &document.sections[0].paragraphs[1].runs[0].content[0] else { panic!("no field") };
    (**field).clone()
}

/// The field once it is in a format, and the losses that matter. The output must verify.
fn converted(file: &[u8], format: Format) -> (Field, Vec<Loss>) {
    let (document, options) = (read(file), WriteOptions::default());
    assert!(stored::parts(&bytes(&read(&bytes(&document, Format::Json)), Format::Hwpx)) == stored::parts(file));
    let output = Output::new(&document, format, None, &options).unwrap();
    hwpbridge::roundtrip::verify(&document, &output, format, &options).unwrap();
    (field(&read(&output.bytes)), output.report.visible().cloned().collect())
}

#[test]
fn the_command_is_built_from_the_parameters() {
    let link = "Path=http://a.kr|Category=HWPHYPERLINK_TYPE_URL|TargetType=HWPHYPERLINK_TARGET_DOCUMENT_DONTCARE";
    let reference = "RefType=TARGET_TABLE|RefContentType=OBJECT_TYPE_NUMBER|RefHyperLink=true";
    let memo = "ID=memo3|Number=3|CreateDateTime=2011-01-01 10:00:00|Author=갑";
    for (kind, parameters, command) in [
        ("CLICK_HERE", "Direction=이름", &*Field::click_here_command("이름", "")),
        ("HYPERLINK", &format!("{link}|DocOpenType=HWPHYPERLINK_JUMP_NEWTAB|ToolTip=팁"), "http\\://a.kr|팁;1;0;1;"),
        ("HYPERLINK", "Path=?#12|TargetType=HWPHYPERLINK_TARGET_FIGURE", "?#12;0;3;0;"),
        ("CROSSREF", &format!("RefPath=?#23|{reference}|RefOpenType=HYPERLINK_JUMP_DONTCARE"), "?#23;0;1;1;0;"),
        ("CROSSREF", "RefPath=?#처음|RefType=TARGET_BOOKMARK", "?처음;6;0;0;0;"),
        ("FORMULA", "FunctionName=SUM|FunctionArguments=LEFT|ResultFormat=%g|LastResult=77", "=SUM(LEFT)??%g;;77"),
        ("DATE", "DateNation=KOR|DateFormat=YYYY년 M월 D일 E요일", ":1년 2월 3일 6요일"),
        ("DOC_DATE", "DateNation=USA|DateFormat=E, MMM DD hh:mm", ":_, @ 03 0$:05"),
        ("SUMMARY", "Property=$title", "$title"),
        ("SUMMERY", "Property=$lastAuthor", "$lastsaveby"),
        ("USER_INFO", "Category=$UserName", "$UserName"),
        ("PATH", "Format=$P$F", "$P$F"),
        ("MAILMERGE", "FieldType=USER_DEFINE|FieldValue=성명", "성명"),
        ("MEMO", memo, "MEMO/65535/3/922298368/30124367/갑/\\;;"),
        ("PROOFREADING_MARKS", "Type=SIMPLE_CHANGE|ProofreadingContents=고침", "$RevisionSimpleChange?고침;"),
        ("PROOFREADING_MARKS", "Type=LINE_SPLIT", "$RevisionSign;2;"),
    ] {
        for format in [Format::Hwp5, Format::Hml] {
            let (field, losses) = converted(&file(kind, parameters), format);
            assert_eq!((&*field.command, losses), (command, vec![]), "{kind} in {format}");
            assert_ne!(field.kind, FieldKind::UNKNOWN, "{kind} in {format}");
        }
    }
}

#[test]
fn parameters_that_no_command_holds_are_a_loss_of_content() {
    for (kind, parameters, lost) in [
        ("PRIVATE_INFO", "EncryptString=c2VjcmV0|MarkChar=*", "(EncryptString, MarkChar)"),
        ("CITATION", "GUID=A25C|Result=갑 1948", "(GUID, Result)"),
        ("BIBLIOGRAPHY", "StyleName=APA", "(StyleName)"),
        ("METADATA", "Content=2007", "(Content)"),
        ("MAILMERGE", "FieldType=WAB|FieldValue=SURNAME", "(FieldType)"),
        ("DOC_DATE", "DateFormat=hh:mm:ss", "(DateFormat)"),
        ("PATH", "Command=$F|Format=$F|Novelty=1", "(Novelty)"),
    ] {
        for format in [Format::Hwp5, Format::Hml] {
            let (_, losses) = converted(&file(kind, parameters), format);
            let is_named = |loss: &Loss| loss.what.ends_with(lost) && loss.severity == Severity::Content;
            assert!(losses.iter().any(is_named), "{kind} in {format}: {losses:?}");
        }
    }
}

#[test]
fn diff_sees_such_parameters_go() {
    let document = read(&file("PRIVATE_INFO", "EncryptString=c2VjcmV0"));
    let differences = hwpbridge::diff::diff(&document, &read(&bytes(&document, Format::Hwp5))).differences;
    assert!(
        !differences.is_empty() && differences.iter().all(|it| it.to_string().contains("parameters")),
        "{differences:?}"
    );
}

#[test]
fn the_types_without_a_known_id_are_typed() {
    let kinds = ["CITATION", "BIBLIOGRAPHY", "METADATA", "METATAG"].map(|kind| field(&read(&file(kind, "a=b"))).kind);
    assert_eq!(kinds, [FieldKind::CITATION, FieldKind::BIBLIOGRAPHY, FieldKind::METADATA, FieldKind::METATAG]);
}

#[test]
fn the_parameters_are_derived_from_the_command() {
    for (kind, command, expected) in [
        (
            "date",
            ":1년 2월 3일",
            r#""DateNation">KOR</hp:stringParam><hp:stringParam name="DateFormat">YYYY년 M월 D일<"#,
        ),
        ("doc_date", "\\:1.02.03;0;", r#""DateFormat">YYYY.MM.DD<"#),
        ("user_info", "$Company", r#""Category">$Company<"#),
    ] {
        let items =
            json!([{ "field_start": { "kind": kind, "id": 7, "command": command } }, { "field_end": { "field": 7 } }]);
        let xml =
            String::from_utf8(stored::parts(&bytes(&with_items(&[items]), Format::Hwpx))[SECTION].clone()).unwrap();
        assert!(xml.contains(expected), "{kind}");
    }
}

/// Release 0.1.0 stored such a field with no command.
#[test]
fn stored_json_keeps_parameters_beside_an_empty_command() {
    let source = file("CROSSREF", "RefPath=?#23");
    let json = String::from_utf8(bytes(&read(&source), Format::Json)).unwrap().replace("?#23;0;0;0;0;", "");
    assert_eq!(field(&read(json.as_bytes())).command, "");
    assert!(stored::parts(&bytes(&read(json.as_bytes()), Format::Hwpx)) == stored::parts(&source));
}
