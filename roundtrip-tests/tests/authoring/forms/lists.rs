//! Lists, repeated names and merged documents.

use hwpbridge::authoring::fill::Merged;
use hwpbridge::authoring::prelude::*;
use hwpbridge::model::TableSplit;
use serde_json::json;

use super::{fill_with, filled, form, merge, text};
use crate::assert_survives;

const STAFF: &str = r#"{"부서": [{"이름": "총무", "직원": [{"성명": "가"}, {"성명": "나"}]}, {"이름": "기획", "직원": [{"성명": "다"}]}]}"#;

#[test]
fn nested_lists_keep_their_grouping() {
    for (lines, expected) in [
        ("{{부서.이름}}\n- {{부서.직원.성명}}\n끝", "총무\n- 가\n- 나\n기획\n- 다\n끝"),
        ("{{부서.이름}}\n성명|비고\n{{성명}}|", "총무\n성명|비고\n가|\n나|\n기획\n성명|비고\n다|"),
        ("{{부서.이름}}|\n성명|비고\n{{부서.직원.성명}}|", "총무|\n성명|비고\n가|\n나|\n기획|\n성명|비고\n다|"),
        ("{{부서.이름}}|{{부서.직원.성명}}", "총무|가\n총무|나\n기획|다"),
    ] {
        assert_eq!(filled(lines, STAFF, FillOptions::default()), expected);
    }
}

#[test]
fn an_item_without_a_key_leaves_no_placeholder() {
    let json = r#"{"품목": [{"이름": "가"}, {"이름": "나", "비고": "새것"}]}"#;
    let mut form = form("{{품목.이름}}|{{비고}}|{{품목.단가}}");
    assert_eq!(fill_with(&mut form, json, FillOptions::default()).missing, ["비고", "품목.단가"]);
    assert_eq!(text(&form), "가||\n나|새것|");
    let json = r#"{"부서": [{"이름": "총무"}, {"이름": "기획", "직원": [{"성명": "다"}]}]}"#;
    let mut form = super::form("{{부서.이름}}|{{부서.직원.성명}}");
    fill_with(&mut form, json, FillOptions::default());
    assert_eq!(text(&form), "총무|\n기획|다");
}

#[test]
fn places_with_one_name_can_have_values_of_their_own() {
    const TWICE: &str = "집단 1|{{집단명}}\n사이\n집단 2|{{집단명}}";
    let report = fill_with(&mut form(TWICE), r#"{"집단명": ["갑", "을"]}"#, FillOptions::default());
    assert!(report.warnings[0].contains("each of 2 tables"), "{:?}", report.warnings);
    let json = r#"{"집단명": "갑", "집단명#2": ["을", "병"]}"#;
    assert_eq!(filled(TWICE, json, FillOptions::default()), "집단 1|갑\n사이\n집단 2|을\n집단 2|병");

    let mut form = form("신청인|성명|\n|주소|\n대리인|성명|");
    merge(&mut form, 0..2, 0..1);
    let table = form.tables()[0];
    for row in [0, 2] {
        form.edit(table).unwrap().cell(row, 2).unwrap().add_paragraph("").add_field("성명", "이름");
    }
    assert!(fill_with(&mut form, r#"{"대리인.성명": "나", "성명#1": "가"}"#, FillOptions::default()).is_complete());
    assert_eq!(form.values(), [("성명".into(), "가".into()), ("성명".into(), "나".into())]);
}

#[test]
fn only_a_table_that_outgrows_its_page_is_set_to_continue() {
    for (count, continues) in [(5, false), (80, true)] {
        let mut form = form("번호|이름\n1|{{이름}}");
        let table = form.tables()[0];
        form.edit(table)
            .unwrap()
            .modify(|table| (table.object.position.inline, table.split) = (true, TableSplit::NONE));
        let report = fill_with(&mut form, &json!({"이름": vec!["가"; count]}).to_string(), FillOptions::default());
        let table = form.get(table).unwrap();
        assert_eq!(
            [!table.object.position.inline, table.split != TableSplit::NONE, !report.warnings.is_empty()],
            [continues; 3]
        );
    }
}

#[test]
fn merged_forms_start_pages_and_count_them_anew() {
    let mut merged = Merged::new();
    for name in ["가", "나", "다"] {
        let mut form = form("성명|{{이름}}");
        form.fill(&Data::from([("이름", name)])).unwrap();
        merged.add(form.into_document());
    }
    let document = merged.into_document();
    assert_survives(&document);
    assert_eq!(document.text(), "성명\t가\n성명\t나\n성명\t다\n");
    assert_eq!(Vec::from_iter(document.sections.iter().map(|it| it.setup().unwrap().start.page)), [0, 1, 1]);
}
