//! A highlight that does not start and end in one paragraph marks the same text in every format.

use hwpbridge::model::Inline;
use hwpbridge::{Document, Format, Output, WriteOptions, roundtrip};
use serde_json::{Value, json};

use crate::with_items;

/// A document with a paragraph for each line, in which brackets are the marks of a highlight.
fn marked(lines: &[&str]) -> Document {
    let item = |letter: char| match letter {
        '[' => json!({"range_start": {"kind": "highlight", "value": 65535}}),
        ']' => json!({"range_end": {"kind": "highlight", "value": 65535}}),
        _ => json!({"text": letter}),
    };
    with_items(&Vec::from_iter(lines.iter().map(|line| Value::from_iter(line.chars().map(item)))))
}

fn lines(document: &Document) -> Vec<String> {
    let spelled = |inline: &Inline| match inline {
        Inline::RangeStart(_) => "[".into(),
        Inline::RangeEnd(_) => "]".into(),
        Inline::Text(text) => text.clone(),
        _ => String::new(),
    };
    document.sections[0].paragraphs[1..].iter().map(|paragraph| paragraph.inlines().map(spelled).collect()).collect()
}

#[test]
fn each_paragraph_gets_its_own_piece() {
    let cases: [(&[&str], &[&str]); 4] = [
        (&["a[b", "c", "d]e", "f"], &["a[b]", "[c]", "[d]e", "f"]),
        (&["a[b", "c]d[e", "f]g"], &["a[b]", "[c]d[e]", "[f]g"]),
        (&["a[b", "c", "[d]"], &["a[b]", "c", "[d]"]),
        (&["a]b"], &["ab"]),
    ];
    for (given, expected) in cases {
        let (document, options) = (marked(given), WriteOptions::default());
        for format in [Format::Hwp5, Format::Hwpx, Format::Hml, Format::Hwp3] {
            let output = Output::new(&document, format, None, &options).unwrap();
            roundtrip::verify(&document, &output, format, &options).unwrap();
            if format != Format::Hwp3 {
                assert_eq!(lines(&hwpbridge::from_bytes(&output.bytes).unwrap()), expected, "{format}");
            }
        }
    }
}
