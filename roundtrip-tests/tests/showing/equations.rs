//! Equations in text and Markdown.

use hwpbridge::authoring::{Blocks, Editor};
use hwpbridge::{Equations, Format, TextOptions};
use serde_json::{Value, json};

use crate::{from_markdown, line, paragraph, written, written_with};

fn equation(script: &str) -> Value {
    json!({ "equation": { "script": script, "object": { "position": { "inline": true } } } })
}

fn in_latex(document: &hwpbridge::Document, format: Format) -> String {
    written_with(document, format, TextOptions::default().with_equations(Equations::Latex)).0
}

#[test]
fn an_equation_stays_one_beside_digits_bars_and_others() {
    let items = json!([equation("LEFT | a RIGHT |"), equation("b\r\nover 2"), { "text": "3개 $5" }]);
    let document = line(items.clone());
    assert_eq!(written(&document, Format::Markdown), "`LEFT | a RIGHT |`<!-- -->`b over 2`3개 \\$5\n");
    assert_eq!(in_latex(&document, Format::Text), "$\\left\\vert a\\right\\vert$$\\frac{b}{2}$3개 $5\n");
    let markdown = in_latex(&document, Format::Markdown);
    assert_eq!(from_markdown(&markdown).unwrap().text(), "LEFT | a RIGHT |{b} over {2}3개 $5\n");

    let table =
        line(json!([{ "table": { "rows": [{ "cells": [{ "list": { "paragraphs": [paragraph(items)] } }] }] } }]));
    assert!(written(&table, Format::Markdown).starts_with("| `LEFT \\| a RIGHT \\|`"));
    assert!(in_latex(&table, Format::Markdown).starts_with("| $\\left\\vert a"));
}

#[test]
fn prices_stay_text() {
    for text in ["$5 and $10", "$5~$10", "$1,$2,$3,$4,$5", "US$ 3 or 4 $", "$ x$", "$$", "5$, 배송비 3$", "5$이고 3$"]
    {
        assert_eq!(from_markdown(text).unwrap().text(), format!("{text}\n"));
    }
    assert_eq!(from_markdown("$5/$6 *or* $x^2$, \\$y$").unwrap().text(), "$5/$6 or x ^{2}, $y$\n");
    assert_eq!(from_markdown("$$\n\\sqrt{2}\n$$").unwrap().text(), "sqrt {2}\n");
}

#[test]
fn unsupported_latex_names_its_command_and_line() {
    let error = from_markdown("one\n\ntwo $\\foo{x}$").unwrap_err().to_string();
    assert!(error.contains("line 3") && error.contains("\\foo is not supported"), "{error}");
    let mut editor = Editor::new();
    assert!(editor.add_paragraph("x").add_latex("\\foo").unwrap_err().to_string().contains("\\foo"));
    assert_eq!(editor.text(), "x\n");
}

#[test]
fn a_displayed_equation_is_a_paragraph_whatever_its_lines_look_like() {
    let document = from_markdown("1. q\n$$\nA\n=\nB\n+ 2x\n$$\n\n```\n$$\n=\n$$\n```\n").unwrap();
    assert_eq!(in_latex(&document, Format::Markdown), "1. q\n\n$$A = B + 2x$$\n\n```\n$$\n=\n$$\n```\n");
}

#[test]
fn cells_that_a_bar_in_an_equation_pushes_out_are_reported() {
    let warnings = |row: &str| from_markdown(&format!("| a | b |\n|---|---|\n{row}\n")).unwrap().origin.warnings;
    assert!(warnings("| $|x|$ | keep |")[0].starts_with("line 3: the row has more cells"));
    assert!(["| 1 | 2 |", "1 | 2", "| 1 |", "| 1 | 2 | |"].map(warnings).iter().all(Vec::is_empty));
}
