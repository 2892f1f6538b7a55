//! Short, hand-written JSON.

use hwpbridge::Format;
use serde_json::{Value, json};

use crate::through;

#[test]
fn a_short_document_converts() {
    for json in [
        r#"{"paragraphs": ["첫 문단", {"text": "둘째"}]}"#,
        r#"{"sections": [{"paragraphs": [{"runs": [{"text": "첫 "}, "문단"]}, "둘째"]}]}"#,
        "\u{FEFF}\r\n{\"paragraphs\": [\"첫 문단\", \"둘째\"]}",
    ] {
        let document = hwpbridge::from_bytes(json.as_bytes()).unwrap();
        for format in [Format::Hwp5, Format::Hwpx, Format::Hml, Format::Hwp3, Format::Json] {
            assert_eq!(through(&document, format).text(), "첫 문단\n둘째\n", "{format}");
        }
    }
}

#[test]
fn errors_give_the_path() {
    for (json, place, cause) in [
        (r#"{"paragraphs": ["a", {"text": 3}]}"#, "paragraphs[1].text", "expected a string"),
        (r#"{"paragraphs": [{"text": "a",}]}"#, "paragraphs[0]", "trailing comma"),
        (r#"{"paragraphs": [7]}"#, "paragraphs[0]", "expected an object or a string"),
        (r#"{"sections": [{"paragraphs": [{"txet": "a"}]}]}"#, "sections[0].paragraphs[0]", "unknown field `txet`"),
        (r#"{"paragraphs": [{"text": "a", "runs": []}]}"#, "paragraphs[0]", "either `text` or `runs`"),
        (r#"{"paragraphs": [], "sections": []}"#, "", "either `paragraphs` or `sections`"),
    ] {
        let error = hwpbridge::from_bytes(json.as_bytes()).unwrap_err();
        assert!(error.place() == place && error.cause().contains(cause), "{error}");
    }
}

#[test]
fn the_schema_has_the_short_forms() {
    let schema: Value = serde_json::from_str(&hwpbridge::schema::get("document").unwrap()).unwrap();
    assert_eq!(schema["properties"]["paragraphs"]["items"]["$ref"], "#/$defs/Paragraph");
    for node in ["Paragraph", "Run"].map(|name| &schema["$defs"][name]) {
        assert_eq!(
            (&node["type"], &node["properties"]["text"]["type"]),
            (&json!(["object", "string"]), &json!("string"))
        );
    }
}

#[test]
fn json_is_read_in_utf16_too() {
    let units = || "\u{FEFF}\r\n {\"paragraphs\": [\"글\"]}".encode_utf16();
    for file in [Vec::from_iter(units().flat_map(u16::to_le_bytes)), units().flat_map(u16::to_be_bytes).collect()] {
        assert_eq!(hwpbridge::from_bytes(&file).unwrap().text(), "글\n");
    }
}
