//! Jinja templates.

use hwpbridge::authoring::fill;
use hwpbridge::authoring::prelude::*;

use super::{fill_with, form, merge, text};
use crate::{assert_survives, picture};

const DATA: &str = r#"{"참": true, "거짓": false, "수": 3, "담당": {"이름": "하늘"}, "주민 번호": "007", "빈": [], "글": "{{수}} <b>\u00010\u0002",
    "품목": [{"이름": "연필", "값": 1200}, {"이름": "공책", "값": 30000, "비고": "새것"}]}"#;

fn jinja() -> FillOptions {
    FillOptions::default().with_jinja(true)
}

fn rendered(lines: &str) -> String {
    let mut form = form(lines);
    fill_with(&mut form, DATA, jinja());
    text(&form)
}

fn fault(lines: &str) -> String {
    let mut form = form(lines);
    let before = form.text();
    let error = fill::fill(&mut form, &Data::from_json(DATA).unwrap(), jinja()).unwrap_err();
    assert_eq!(form.text(), before);
    error.to_string()
}

#[test]
fn blocks_reach_over_text_paragraphs_rows_and_tables() {
    for (template, expected) in [
        ("{% if 참 %}가{% else %}나{% endif %}다", "가다"),
        ("{% for p in 품목 %}{{ p.이름 }}{% if not loop.last %}, {% endif %}{% endfor %}.", "연필, 공책."),
        ("{% if 거짓 %}\n가\n{% else %}\n나\n{% endif %}\n다", "나\n다"),
        ("{%p for p in 품목 %}\n{{ loop.index }}. {{ p.이름 }}\n-\n{%p endfor %}", "1. 연필\n-\n2. 공책\n-"),
        ("{% for p in 품목 %}{{ p.이름 }}\n{% endfor %}\n끝", "연필\n공책\n끝"),
        ("앞 {% if 거짓 %}가\n나{% endif %} 뒤", "앞  뒤"),
        ("이름|값\n{%tr for p in 품목 %}|\n{{ p.이름 }}|{{ p.비고 }}\n{%tr endfor %}|", "이름|값\n연필|\n공책|새것"),
        ("{% for p in 품목 %}{{ p.이름 }}|{{ p.값 }}{% endfor %}\n합|계", "연필|1200\n공책|30000\n합|계"),
        ("{% for p in 빈 %}가|나{% endfor %}\n끝", "\n끝"),
        ("{% for p in 품목 %}\n이름|{{ p.이름 }}\n{% endfor %}", "이름|연필\n이름|공책"),
        ("{% if 거짓 %}\n가|나\n{% endif %}", ""),
        ("{# 설명 #}\n{% set 배 = 수 * 2 %}\n{{ 배 }} { 그대로 }", "6 { 그대로 }"),
        ("{% macro 줄(x) %}[{{ x }}]{% endmacro %}{{ 줄(수) }}", "[3]"),
        ("{% if 담당.이름 == “하늘” %}{{ data[‘주민 번호’] }}{% endif %} {{ 글 }}", "007 {{수}} <b>0"),
    ] {
        assert_eq!(rendered(template), expected, "{template}");
    }
}

#[test]
fn filters_spell_numbers_dates_and_particles() {
    for (expression, expected) in [
        ("1234567 | comma", "1,234,567"),
        ("'-1234.50' | comma", "-1,234.50"),
        ("30000 | won", "일금 삼만 원정"),
        ("'100,011,002' | hangul", "일억 일만 일천이"),
        ("품목 | map(attribute='값') | sum | comma", "31,200"),
        ("('1,200원' | number) * 2", "2400"),
        ("0.1 + 0.2", "0.3"),
        ("'{:,}'.format(1200) ~ 'a'.upper()", "1,200A"),
        ("[] | sum", "0"),
        ("품목 | sum(attribute='값')", "31200"),
        ("'2026-03-02' | date", "2026. 3. 2."),
        ("'20260302 14:05' | date('%-m월 %-d일(%a) %p %-I시')", "3월 2일(월) 오후 2시"),
        ("'연필' | josa('은/는')", "연필은"),
        ("'나무' | josa('을')", "나무를"),
        ("'서울' | josa('으로/로')", "서울로"),
        ("'한빛(주)' | josa('와/과')", "한빛(주)과"),
        ("2 | josa('이/가')", "2가"),
        ("'Kim' | josa('은/는')", "Kim은(는)"),
        ("없음 | comma | date", ""),
    ] {
        let mut form = Editor::new();
        form.add_paragraph(&format!("{{{{ {expression} }}}}"));
        fill_with(&mut form, DATA, jinja());
        assert_eq!(text(&form), expected, "{expression}");
    }
}

#[test]
fn a_tag_may_be_split_over_runs_and_stand_in_headers_and_notes() {
    let mut form = Editor::new();
    form.section().header().add_paragraph("{{ 담당.이름 }}");
    form.add_paragraph("앞 ")
        .add_styled("{", &bold())
        .add_text("{ 수 +")
        .add_styled(" 1 }} 뒤", &italic())
        .add_footnote("{{ 수 }}");
    form.add_paragraph("").add_merge_field("수");
    let report = fill_with(&mut form, DATA, jinja());
    let first = form.paragraphs()[0];
    let runs = Vec::from_iter(
        form.edit(first).unwrap().styled_text().into_iter().map(|(text, it)| (text, it.bold, it.italic)),
    );
    let expected = [("앞 ", false, false), ("4", true, false), (" 뒤", false, true)];
    assert_eq!(runs, expected.map(|(text, bold, italic)| (text.to_owned(), Some(bold), Some(italic))));
    assert_eq!((form.section().header().text(), form.value("수").unwrap()), ("하늘".into(), "3".into()));
    assert!(!form.text().contains('{') && report.missing.is_empty() && report.unused.contains(&"참".into()));
}

#[test]
fn a_merged_cell_grows_with_the_rows_beside_it() {
    let mut form = form("물품|이름\n|{%tr for p in 품목 %}\n|{{ p.이름 }}\n|{%tr endfor %}\n끝|");
    merge(&mut form, 0..4, 0..1);
    fill_with(&mut form, DATA, jinja());
    assert_eq!(text(&form), "물품|이름\n연필\n공책\n끝|");
    let table = form.tables()[0];
    assert_eq!(form.get(table).unwrap().rows[0].cells[0].row_span, 3);
}

#[test]
fn pictures_are_values() {
    let (mut form, mut data) = (Editor::new(), Data::new());
    form.add_paragraph("{% for _ in range(2) %}{{ 로고 | width(20) }}{% endfor %}");
    fill::fill(&mut form, data.set_picture("로고", picture(40, 20), None), jinja().with_strict(true)).unwrap();
    assert_survives(form.document());
    let widths = Vec::from_iter(form.pictures().into_iter().map(|it| form.get(it).unwrap().object.size.width));
    assert_eq!((widths, form.document().binaries.len()), (vec![mm(20); 2], 1));
}

#[test]
fn a_value_that_is_never_there_is_missed() {
    let mut form = form("{{ 이름 }}{% if 선택 %}{% endif %}{% for p in 품목 %}{{ p.비고 }}{{ p.단가 }}{% endfor %}");
    assert_eq!(
        Vec::from_iter(fill::keys(&mut form, jinja()).unwrap().into_iter().map(|key| key.name)),
        ["이름", "선택", "품목"]
    );
    assert_eq!(fill_with(&mut form, DATA, jinja()).missing, ["이름", "p.단가"]);
}

#[test]
fn a_fault_names_its_paragraph_and_changes_nothing() {
    for (template, cause) in [
        ("{{ 수 + }}", "syntax error"),
        ("{{ 수", "does not end in its paragraph"),
        ("{% if 참 %}", "does not end in the section"),
        ("{% endfor %}", "no block is open"),
        ("{%p if 참 %}가{%p endif %}", "leave out the `p`"),
        ("{{ comma(담당) }}", "unknown"),
        ("{% include \"/etc/passwd\" %}", "cannot read other files"),
        ("{%tr if 참 %}{%tr endif %}", "is in no table"),
        ("{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}", "the template "),
        ("{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}", "recursion"),
        ("{{ 'x' * 90000000 }}", "too much text"),
    ] {
        let error = fault(&format!("{{{{ 수 }}}}\n{template}"));
        assert!(error.starts_with("section 1, paragraph 2: {") && error.contains(cause), "{error}");
    }
    assert!(
        fault("가|{{ 수 / 없음 }}").starts_with("section 1, paragraph 1, table, row 1, column 2: {{ 수 / 없음 }}: ")
    );
}

#[test]
fn a_mistyped_list_or_key_is_missed() {
    let mut form = form("{% for p in 픔목 %}가{% endfor %}{% if 덤 %}{% for p in 덤 %}{% endfor %}{% endif %}");
    form.add_paragraph("{{ 품목 | map(attribute='갑') | sum | won }}");
    assert_eq!(fill_with(&mut form, DATA, jinja()).missing, ["품목 | map(attribute='갑') | sum | won", "픔목"]);
    assert_eq!(text(&form), "");
}

#[test]
fn an_amount_without_a_type_is_computed_with_and_shown_as_it_is_spelled() {
    let mut form = form(
        "{{ 값 }} {{ data['한 몫'] }} {{ 번호 }} {{ 값 > 5000 }} {{ 값 * data['한 몫'] }} {% set 값 = 1 %}{{ 값 }}",
    );
    fill::fill(&mut form, &Data::from([("값", "1,200원"), ("한 몫", "12.50%"), ("번호", "007")]), jinja()).unwrap();
    assert_eq!(text(&form), "1,200원 12.50% 007 false 150 1");
}
