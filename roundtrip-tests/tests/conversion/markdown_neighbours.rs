//! Items that stand next to each other stay apart in Markdown.

use hwpbridge::{Format, Output, WriteOptions, roundtrip};
use serde_json::{Value, json};

use crate::with_items;

/// The verified Markdown of one paragraph, and the words of its losses.
fn written(items: Value) -> (String, Vec<String>) {
    let (document, options) = (with_items(&[items]), WriteOptions::default());
    let output = Output::new(&document, Format::Markdown, None, &options).unwrap();
    roundtrip::verify(&document, &output, Format::Markdown, &options).unwrap();
    (String::from_utf8(output.bytes).unwrap(), output.report.losses.into_iter().map(|loss| loss.what).collect())
}

fn note() -> Value {
    json!({"footnote": {"list": {"paragraphs": ["주"]}}})
}

fn link() -> [Value; 2] {
    let start = json!({"field_start": {"kind": "hyperlink", "command": "http\\://a.example/;1;0;0;", "id": 7}});
    [start, json!({"field_end": {"field": 7}})]
}

#[test]
fn two_equations_do_not_become_one() {
    let equation = |script| json!({"equation": {"script": script, "object": {"position": {"inline": true}}}});
    let (text, _) = written(json!([equation("x^2"), equation("3")]));
    assert_eq!(text, "`x^2`<!-- -->`3`\n");
}

#[test]
fn a_note_before_a_link_stays_a_note() {
    let [start, end] = link();
    let (text, losses) = written(json!([{"text": "가"}, note(), start, {"text": "나"}, end]));
    assert_eq!(text, "가[^1]<!-- -->[나](http://a.example/)\n\n[^1]: 주\n");
    assert!(!losses.iter().any(|what| what.contains("link")), "{losses:?}");
}

#[test]
fn a_link_that_a_note_cuts_short_is_reported() {
    let [start, end] = link();
    let (text, losses) = written(json!([start, {"text": "가"}, note(), {"text": "나"}, end]));
    assert!(text.starts_with("[가](http://a.example/)[^1]나\n"), "{text}");
    assert!(losses.iter().any(|what| what.starts_with("the rest of a link")), "{losses:?}");
}
