//! A sound document with some of everything, and ways to reach into it.

use hwpbridge_model::*;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

/// A node from its JSON form.
pub fn node<T: DeserializeOwned>(json: Value) -> T {
    serde_json::from_value(json).unwrap()
}

pub fn paragraph_of(content: Value) -> Value {
    json!({ "runs": [{ "content": content }] })
}

fn list(text: &str) -> Value {
    json!({ "paragraphs": [Paragraph::new(text)] })
}

pub fn row(row: usize, texts: &[&str]) -> Row {
    let cell = |(column, text): (usize, &&str)| json!({ "row": row, "column": column, "list": list(text) });
    node(json!({ "cells": texts.iter().enumerate().map(cell).collect::<Vec<_>>() }))
}

/// Paragraphs: 1 the set-up, 2 and 3 text, 4 a table, 5 a picture and a text box, 6 a link, a note and an equation.
pub fn sample() -> Document {
    let corners = Size::new(Length(900), Length(900)).corners();
    let picture = json!({ "image": { "binary": 1 }, "corners": corners });
    let number = json!({ "auto_number": { "series": "footnote" } });
    let rows = [row(0, &["이름", "금액"]), row(1, &["사과", "100"]), row(2, &["배", "200"])];
    let mut document = Document::new();
    document.binaries = vec![Binary::embedded("png", b"first picture".to_vec())];
    document.sections[0].paragraphs.extend(node::<Vec<Paragraph>>(json!([
        Paragraph::new("계약 기간은 3월 말까지로 한다."),
        Paragraph::new("The quick brown fox"),
        paragraph_of(json!([{ "table": { "columns": 2, "rows": rows } }])),
        paragraph_of(json!([
            { "shape": { "object": { "id": 11, "z_order": 1 }, "figure": { "picture": picture } } },
            { "shape": {
                "object": { "id": 12, "z_order": 2 },
                "figure": { "rectangle": { "corners": corners } },
                "text": { "list": list("boxed") },
            } },
        ])),
        paragraph_of(json!([
            { "field_start": { "kind": "hyperlink", "id": 7, "command": "?#12;0;0;0;" } },
            { "text": "see the box" },
            { "field_end": { "field": 7 } },
            { "footnote": { "list": { "paragraphs": [paragraph_of(json!([{ "text": "a note" }, number]))] } } },
            { "equation": { "script": "a over b" } },
        ])),
    ])));
    document
}

/// A paragraph by its number, from 1.
pub fn paragraph(document: &mut Document, number: usize) -> &mut Paragraph {
    &mut document.sections[0].paragraphs[number - 1]
}

pub fn content(document: &mut Document, number: usize) -> &mut Vec<Inline> {
    &mut paragraph(document, number).runs[0].content
}

macro_rules! parts {
    ($($name:ident: $type:ty = $variant:ident in $paragraph:literal at $index:literal;)+) => {$(
        pub fn $name(document: &mut Document) -> &mut $type {
            let Inline::$variant(part) = &mut content(document, $paragraph)[$index] else { panic!("it has moved") };
            part
        }
    )+};
}

parts! {
    setup: SectionSetup = SectionSetup in 1 at 0;
    columns: Columns = Columns in 1 at 1;
    table: Table = Table in 4 at 0;
    picture: Shape = Shape in 5 at 0;
    text_box: Shape = Shape in 5 at 1;
    link: Field = FieldStart in 6 at 0;
    note: Note = Footnote in 6 at 3;
    equation: Equation = Equation in 6 at 4;
}

pub type Edit = fn(&mut Document);

pub fn edited(edit: impl FnOnce(&mut Document)) -> Document {
    let mut document = sample();
    edit(&mut document);
    document
}
