//! Filling forms.

use hwpbridge::authoring::fill::Report;
use hwpbridge::authoring::prelude::*;

use crate::assert_survives;

fn fill(editor: &mut Editor, json: &str) -> Report {
    let report = editor.fill(&Data::from_json(json).unwrap()).unwrap();
    assert_survives(editor.document());
    report
}

fn table<const N: usize>(rows: &[[&str; N]]) -> Editor {
    let mut editor = Editor::new();
    editor.add_table(rows).unwrap();
    editor
}

#[test]
fn every_kind_of_place_is_filled() {
    let mut form = Editor::new();
    form.add_paragraph("{{ 나")
        .add_styled("뉜 }", &bold())
        .add_text("}/")
        .add_field("누름", "")
        .add_merge_field("병합");
    form.add_paragraph("").add_field("", "안내만");
    form.add_table([["옛 값"]]).unwrap().cell(0, 0).unwrap().set_name("셀");
    assert_eq!(form.fillable_names(), ["나뉜", "누름", "병합", "안내만", "셀"]);
    let report = fill(&mut form, r#"{"나뉜": 1.50, "누름": "가\n나", "병합": true, "안내만": null, "셀": "다\r\n라"}"#);
    assert_eq!((report.filled, report.is_complete()), (5, true));
    assert_eq!(form.text(), "1.50/가\n나true\n\n다\n라\n");
}

#[test]
fn values_stay_text_and_mismatches_are_named() {
    let mut form = Editor::new();
    form.add_paragraph("{{a}} {{b}} {{{c}}} {{}} {{없음}}");
    let data = Data::from([("a", "{{b}}"), ("b", "<&>"), ("c", "3"), ("남음", "")]);
    assert_eq!(form.fill_strictly(&data).unwrap_err().to_string(), r#"no value for "없음"; no field for "남음""#);
    assert!(form.text().starts_with("{{a}}"));
    let report = form.fill(&data).unwrap();
    assert_eq!((report.missing, report.unused), (vec!["없음".to_owned()], vec!["남음".to_owned()]));
    assert_eq!(form.text(), "{{b}} <&> {3} {{}} {{없음}}\n");
}

#[test]
fn names_match_however_their_hangul_is_composed() {
    let mut form = table(&[["{{한}}", "{{밖.안}}"]]);
    assert!(fill(&mut form, r#"{"\u1112\u1161\u11AB ": "1", "밖": {"안": "2"}}"#).is_complete());
    assert_eq!(form.text(), "1\t2\n");
}

#[test]
fn a_row_repeats_and_the_label_beside_it_grows() {
    let mut form = table(&[["품목", "이름", "수"], ["", "{{품목.이름}}", "{{수}}{{단위}}"], ["계", "", "{{계}}"]]);
    let handle = form.tables()[0];
    form.edit(handle).unwrap().merge(0..2, 0..1).unwrap();
    let json = r#"{"품목": [{"이름": "연필", "수": 1}, {"이름": "공책", "수": 2}, {"수": 3, "색": 0}], "계": 6, "단위": "개"}"#;
    let report = fill(&mut form, json);
    assert_eq!(form.text(), "품목\t이름\t수\n연필\t1개\n공책\t2개\n\t3개\n계\t\t6\n");
    assert_eq!(report.to_string(), r#"no value for "품목.이름"; no field for "품목.색""#);
    assert_eq!(form.get(handle).unwrap().rows[0].cells[0].row_span, 4);
}

#[test]
fn lists_take_many_shapes() {
    let cases: [(&[[&str; 2]], &str, &str); 7] = [
        (&[["머리", ""], ["{{l.a}}", "x"]], r#"{"l": []}"#, "머리\t\n"),
        (&[["{{l.a}}", "x"]], r#"{"l": []}"#, "\tx\n"),
        (&[["{{a}}", "{{b}}"]], r#"{"a": [1, 2], "b": [3]}"#, "1\t3\n2\t\n"),
        (&[["{{l.a}}", ""], ["", "{{l.b}}"]], r#"{"l": [{"a": 1, "b": 2}, {"a": 3, "b": 4}]}"#, "1\t\n\t2\n3\t\n\t4\n"),
        (&[["{{l}}", "p"], ["{{l}}", "q"]], r#"{"l": [1]}"#, "1\tp\n\tq\n"),
        (&[["{{l}}", "p"], ["{{l}}", "q"]], r#"{"l": [1, 2, 3]}"#, "1\tp\n2\tq\n3\tq\n"),
        (
            &[["{{부.명}}", ""], ["", "{{부.원.명}}"]],
            r#"{"부": [{"명": "갑", "원": [{"명": 1}, {"명": 2}]}, {"명": "을", "원": [{"명": 3}]}]}"#,
            "갑\t\n\t1\n\t2\n을\t\n\t3\n",
        ),
    ];
    for (rows, json, expected) in cases {
        let mut form = table(rows);
        let report = fill(&mut form, json);
        assert_eq!((form.text().as_str(), report.is_complete()), (expected, true), "{json}: {report}");
    }
}

#[test]
fn outside_a_table_the_paragraph_repeats() {
    let mut form = Editor::new();
    form.add_paragraph("- ").add_field("항목", "");
    form.add_paragraph("끝");
    assert!(fill(&mut form, r#"{"항목": ["가", "나"]}"#).is_complete());
    assert_eq!(form.text(), "- 가\n- 나\n끝\n");
}

/// In release 0.1.0 the parameter was a plain `&Data`, so programs may rely on inference and on coercion.
#[test]
fn the_type_of_the_data_need_not_be_named() {
    let mut form = Editor::new();
    form.add_paragraph("{{가}}{{나}}{{다}}");
    form.fill(&[("가", 1)].into()).unwrap();
    form.fill(&[("나", 2)].into_iter().collect()).unwrap();
    form.fill_strictly(&std::sync::Arc::new(Data::from([("다", 3)]))).unwrap();
    assert_eq!(form.text(), "123\n");
}
