//! Symbols, form objects, fields, tables, charts and reading order.

use hwpbridge::model::{Cell, Row, Table};
use hwpbridge::view::{Grid, SymbolFont, unicode};
use hwpbridge::{ErrorKind, Format, TextOptions, WriteOptions};
use serde_json::{Value, json};

use crate::{document, line, list, paragraph, shown, written, written_with};

#[test]
fn symbols_become_the_nearest_unicode() {
    for (stored, look) in [
        ("\u{F02B1}\u{F0854}책\u{F0855}\u{F012B}", "①《책》(인)"),
        ("\u{F53A}글", "\u{1112}\u{119E}\u{11AB}글"),
        ("\u{F02BA}\u{F02C5} \u{F0289}\u{F0299} \u{F02D0}", "⑫ ⑰ ❸"),
        ("\u{F0491}\u{F049C}\u{F04A7}", "(123)"),
        ("\u{F0A7}\u{F0E8}\u{F0B7}", "▪➔•"),
        ("unknown \u{F0FFF}\u{E000}", "unknown \u{F0FFF}\u{E000}"),
    ] {
        assert_eq!(unicode(stored, SymbolFont::None), look);
    }
    assert_eq!(unicode("a\u{F062}", SymbolFont::Symbol), "αβ");
    assert_eq!(unicode("l 가", SymbolFont::Wingdings), "● 가");
}

#[test]
fn the_report_says_which_symbol_became_what() {
    let document = line(json!([{ "text": "서명 \u{F012B}" }]));
    assert_eq!(document.text(), "서명 \u{F012B}\n");
    for format in [Format::Text, Format::Markdown, Format::Html] {
        let (_, report) = written_with(&document, format, TextOptions::default());
        let replacement = report.losses.iter().find_map(|loss| loss.replacement.as_ref()).unwrap();
        assert_eq!((&*replacement.text, &*replacement.by), ("\u{F012B}", "(인)"));
    }
}

#[test]
fn overlapped_letters_are_circled_or_bracketed() {
    let cases = [
        ("12", "rectangle"),
        ("3", "filled_circle"),
        ("가", "circle"),
        ("인", "circle"),
        ("③", "circle"),
        ("○A", "none"),
    ];
    let document =
        line(cases.iter().map(|(text, frame)| json!({ "overlap": { "text": text, "frame": frame } })).collect());
    assert_eq!(written(&document, Format::Text), "⑫❸㉮(인)③Ⓐ\n");
}

#[test]
fn form_objects_show_their_state() {
    let form = |widget: Value| json!({ "form": { "widget": widget } });
    let document = line(json!([
        { "text": "제공:" },
        form(json!({ "check_box": { "caption": "동의" } })),
        form(json!({ "check_box": { "caption": "R&&D", "state": "checked" } })),
        form(json!({ "radio_button": { "caption": "&Yes", "state": "checked" } })),
        form(json!({ "edit": { "text": "1234", "password_char": "*" } })),
        form(json!({ "combo_box": { "items": [{ "value": "봄" }, { "value": "여름" }], "selected": "여름" } })),
    ]));
    assert_eq!(written(&document, Format::Text), "제공: ☐ 동의 ☑ R&D ◉ Yes **** 여름\n");
}

#[test]
fn only_an_untouched_guide_is_hidden() {
    let command = hwpbridge::model::Field::click_here_command("이름", "");
    let field = |command: &str, modified: bool, text: &str| {
        let start = json!({ "field_start": { "command": command, "modified": modified, "id": 1 } });
        paragraph(json!([{ "text": "[" }, start, { "text": text }, { "field_end": { "field": 1 } }, { "text": "]" }]))
    };
    let fields = [
        (&*command, false, "이름"),
        (&command, true, "이름"),
        (&command, false, "홍길동"),
        ("번호;도움말;", false, "번호"),
    ];
    let document =
        document(json!({}), fields.iter().map(|(command, modified, text)| field(command, *modified, text)).collect());
    let (text, report) = written_with(&document, Format::Text, TextOptions::default());
    assert_eq!(text, "[]\n[이름]\n[홍길동]\n[]\n");
    assert_eq!(report.losses.iter().filter(|loss| loss.what.contains("guide text")).count(), 2);
}

#[test]
fn a_floating_object_splits_no_word() {
    let floating = |text, below| {
        let object = json!({ "position": { "inline": false, "offset": { "y": below } } });
        json!({ "shape": { "object": object, "text": { "list": list(text) } } })
    };
    let document = line(json!([floating("위", 0), { "text": "대한" }, floating("상자", 0), { "text": "민국" }]));
    assert_eq!(written(&document, Format::Text), "위\n대한민국\n상자\n");
    assert_eq!(written(&document, Format::Markdown), "위\n\n대한민국\n\n상자\n");
    assert_eq!(shown(&line(json!([floating("아래", 3000), { "text": "글" }]))), "글\n아래\n");
}

#[test]
fn a_row_is_one_line_with_a_slot_for_each_covered_cell() {
    let document = line(json!([{ "table": { "columns": 3, "rows": [
        { "cells": [{ "row_span": 2, "list": list("구분") }, { "column": 1, "column_span": 2, "list": list("첫줄\n둘째\t줄") }] },
        { "cells": [{ "column": 1, "row": 1, "list": list("등본") }, { "column": 2, "row": 1, "list": list("400") }] },
    ]}}]));
    assert_eq!(written(&document, Format::Text), "구분\t첫줄 둘째 줄\t\n\t등본\t400\n");
}

#[test]
fn a_damaged_table_keeps_every_cell_and_stays_small() {
    let table = |places: &[&[(u16, u16, u16)]]| {
        let mut table = Table::default();
        for cells in places {
            let mut row = Row::default();
            for (column, column_span, row_span) in *cells {
                let mut cell = Cell::default();
                (cell.column, cell.column_span, cell.row_span) = (*column, *column_span, *row_span);
                row.cells.push(cell);
            }
            table.rows.push(row);
        }
        table
    };
    let starts = |grid: &Grid<'_>| grid.rows.iter().flatten().filter_map(|slot| slot.start()).count();
    let overlapping = table(&[&[(0, 1, 1), (0, 2, 9)], &[(0, 3, 0), (0, 0, 1)]]);
    let grid = Grid::of(&overlapping);
    assert_eq!((starts(&grid), Vec::from_iter(grid.rows.iter().map(Vec::len))), (4, vec![4, 4]));
    let huge = table(&vec![&[(60_000, 60_000, 60_000)][..]; 5000]);
    assert_eq!((starts(&Grid::of(&huge)), Grid::of(&huge).width()), (5000, 1));
}

pub fn chart(kind: &str) -> Value {
    let points = |texts: [&str; 2]| {
        format!("<c:pt idx=\"0\"><c:v>{}</c:v></c:pt><c:pt idx=\"1\"><c:v>{}</c:v></c:pt>", texts[0], texts[1])
    };
    let xml = format!(
        "<c:chartSpace><c:chart><c:title><a:t>R&amp;D</a:t><a:t> 예산</a:t></c:title><c:plotArea><c:{kind}><c:ser>\
         <c:tx><c:v>금액</c:v></c:tx><c:cat>{}</c:cat><c:val>{}</c:val></c:ser></c:{kind}></c:plotArea></c:chart></c:chartSpace>",
        points(["봄", "여름"]),
        points(["65.400000000000006", "7"]),
    );
    json!({ "shape": { "object": { "size": { "width": 30000, "height": 20000 } }, "figure": { "ole": { "chart": { "xml": xml } } } } })
}

#[test]
fn a_chart_gives_its_title_and_data() {
    let document = line(json!([chart("barChart")]));
    assert_eq!(written(&document, Format::Text), "R&D 예산\n\t금액\n봄\t65.4\n여름\t7\n");
    assert_eq!(
        written(&document, Format::Markdown),
        "R\\&D 예산\n\n|  | 금액 |\n| --- | --- |\n| 봄 | 65.4 |\n| 여름 | 7 |\n"
    );
}

#[test]
fn options_add_what_is_beside_the_body() {
    let document = line(json!([
        { "section_setup": { "master_pages": [{ "list": list("바탕") }] } },
        { "header": { "list": list("머리") } },
        { "footer": { "list": list("꼬리") } },
        { "field_start": { "kind": "memo", "id": 1, "memo": list("메모") } },
        { "text": "본문" },
        { "field_end": { "field": 1 } },
    ]));
    let none = TextOptions::default();
    let (text, report) = written_with(&document, Format::Text, none);
    assert_eq!((&*text, report.losses.iter().filter(|loss| loss.location.paragraph.is_some()).count()), ("본문\n", 4));
    for (options, added) in [
        (none.with_master_pages(true), "바탕"),
        (none.with_headers(true), "머리"),
        (none.with_footers(true), "꼬리"),
        (none.with_memos(true), "메모"),
    ] {
        assert_eq!(written_with(&document, Format::Text, options).0, format!("본문\n{added}\n"));
        assert_eq!(written_with(&document, Format::Markdown, options).0, format!("본문\n\n{added}\n"));
        let refused = hwpbridge::to_bytes_with(&document, Format::Hwpx, &WriteOptions::default().with_text(options));
        assert_eq!(refused.unwrap_err().kind(), ErrorKind::Unsupported);
    }
}
