//! The numbers of paragraphs, notes and captions.

use hwpbridge::model::NumberFormat as F;
use hwpbridge::view::numeral;
use hwpbridge::{Document, Format};
use serde_json::{Value, json};

use crate::{document, line, list, paragraph, shown, written};

fn numbering(start: u16) -> Value {
    json!({ "start": start, "levels": [
        { "template": "^1." },
        { "template": "^2.", "label": { "format": "hangul_syllable" } },
        { "template": "^1-^3)", "start": 5 },
        { "template": "^N" },
    ]})
}

/// A paragraph "x" for each heading.
fn with_headings(mut tables: Value, headings: &[Value]) -> Document {
    tables["para_shapes"] = headings.iter().map(|heading| json!({ "heading": heading })).collect();
    let paragraphs =
        (0..headings.len()).map(|shape| json!({ "shape": shape, "runs": [{ "content": [{ "text": "x" }] }] }));
    document(tables, paragraphs.collect())
}

fn numbered(numberings: Value, items: &[(u32, u8)]) -> Document {
    let heading = |(id, level): &(u32, u8)| json!({ "kind": "number", "numbering": id, "level": level });
    with_headings(json!({ "numberings": numberings }), &Vec::from_iter(items.iter().map(heading)))
}

fn labels(document: &Document) -> String {
    shown(document).replace(" x\n", " ")
}

#[test]
fn every_format_has_its_numerals() {
    for (format, numerals) in [
        (F::DIGIT, "1 4 15 27"),
        (F::CIRCLED_DIGIT, "① ④ ⑮ ㉗"),
        (F::ROMAN_CAPITAL, "I IV XV XXVII"),
        (F::ROMAN_SMALL, "i iv xv xxvii"),
        (F::LATIN_CAPITAL, "A D O AA"),
        (F::LATIN_SMALL, "a d o aa"),
        (F::CIRCLED_LATIN_CAPITAL, "Ⓐ Ⓓ Ⓞ (AA)"),
        (F::CIRCLED_LATIN_SMALL, "ⓐ ⓓ ⓞ (aa)"),
        (F::HANGUL_SYLLABLE, "가 라 거 퍼"),
        (F::CIRCLED_HANGUL_SYLLABLE, "㉮ ㉱ (거) (퍼)"),
        (F::HANGUL_JAMO, "ㄱ ㄹ ㄱ ㅍ"),
        (F::CIRCLED_HANGUL_JAMO, "㉠ ㉣ ㉠ ㉬"),
        (F::HANGUL_PHONETIC, "일 사 십오 이십칠"),
        (F::IDEOGRAPH, "一 四 十五 二十七"),
        (F::CIRCLED_IDEOGRAPH, "㊀ ㊃ (十五) (二十七)"),
        (F::DECAGON_CIRCLE, "갑 정 무 경"),
        (F::DECAGON_CIRCLE_HANJA, "甲 丁 戊 庚"),
        (F::SYMBOL, "* § ‡‡‡‡ ‡‡‡‡‡‡‡"),
        (F::TWO_DIGITS, "01 04 15 27"),
    ] {
        assert_eq!([1, 4, 15, 27].map(|number| numeral(number, format)).join(" "), numerals);
        assert!(numeral(u32::MAX, format).len() < 40 && !numeral(0, format).is_empty());
    }
}

#[test]
fn levels_restart_below_a_new_number_and_a_skipped_level_counts() {
    let document = numbered(json!([numbering(1)]), &[(1, 0), (1, 1), (1, 1), (1, 0), (1, 2), (1, 3), (1, 1)]);
    assert_eq!(labels(&document), "1. 가. 나. 2. 2-5) 2.가.5.1. 나. ");
}

#[test]
fn a_list_starts_anew_or_continues_and_then_keeps_its_own_count() {
    let numberings = json!([numbering(1), numbering(7), numbering(0)]);
    assert_eq!(labels(&numbered(numberings, &[(1, 0), (1, 0), (2, 0), (3, 0), (1, 0), (2, 0)])), "1. 2. 7. 8. 3. 8. ");
}

#[test]
fn an_outline_without_a_numbering_has_hancoms_own() {
    let headings = [0, 1, 1].map(|level| json!({ "kind": "outline", "level": level }));
    let document = with_headings(json!({}), &headings);
    assert_eq!(labels(&document), "1. 1.1. 1.2. ");
    assert_eq!(written(&document, Format::Markdown), "# 1. x\n\n## 1.1. x\n\n## 1.2. x\n");
}

#[test]
fn bullets_are_unicode_and_show_their_ticks() {
    let bullets = json!([
        { "letter": "\u{F06C}" }, { "letter": "※" }, { "letter": "\u{F0A8}", "checkable": true, "checked_letter": "\u{F0FE}" },
    ]);
    let headings = [1, 2, 3, 3].map(|id| json!({ "kind": "bullet", "bullet": id }));
    let mut document = with_headings(json!({ "bullets": bullets }), &headings);
    document.para_shapes[3].checked = true;
    assert_eq!(labels(&document), "● ※ ◻ ☑ ");
    assert_eq!(written(&document, Format::Markdown), "- x\n- ※ x\n- [ ] x\n- [x] x\n");
}

#[test]
fn markdown_keeps_each_number_as_it_is_shown() {
    let document = numbered(json!([numbering(1), numbering(1)]), &[(1, 0), (1, 1), (1, 0), (2, 0)]);
    assert_eq!(written(&document, Format::Markdown), "1. x\n\n   가. x\n2. x\n\n<!-- -->\n\n1. x\n");
}

fn note(kind: &str, text: &str) -> Value {
    let number = json!({ "auto_number": { "series": kind, "number": 9, "style": { "suffix": ")" } } });
    json!({ kind: { "number": 9, "suffix": ")", "list": { "paragraphs": [paragraph(json!([number, { "text": text }]))] } } })
}

#[test]
fn notes_are_counted_and_have_markers() {
    let first = json!([{ "text": "a" }, note("endnote", " end"), { "text": " b" }, note("footnote", " one")]);
    let second =
        json!([{ "new_number": { "series": "footnote", "number": 5 } }, { "text": "c" }, note("footnote", " two")]);
    let document = document(json!({}), json!([paragraph(first), paragraph(second)]));
    assert_eq!(written(&document, Format::Text), "a1) b1)\n1) one\nc5)\n5) two\n1) end\n");
}

#[test]
fn a_table_without_a_caption_takes_a_number_too() {
    let table = |caption: Value| {
        let object = json!({ "category": "table", "caption": caption, "position": { "inline": true } });
        json!({ "table": { "object": object, "rows": [{ "cells": [{ "list": list("x") }] }] } })
    };
    let words = paragraph(json!([{ "text": "표 " }, { "auto_number": { "series": "table", "number": 9 } }]));
    let document =
        line(json!([table(Value::Null), table(json!({ "side": "top", "list": { "paragraphs": [words] } }))]));
    assert_eq!(written(&document, Format::Text), "x\n표 2\nx\n");
}
