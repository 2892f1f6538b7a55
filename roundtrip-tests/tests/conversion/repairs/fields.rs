//! Ends without starts, unknown kinds and incomplete memos.

use serde_json::{Value, json};

use super::*;

fn start(id: u32) -> Value {
    json!({ "field_start": { "id": id } })
}

fn end(id: u32) -> Value {
    json!({ "field_end": { "field": id } })
}

/// The text of a document, with `(7` for the start and `7)` for the end of a field with that id.
fn outline(crossed: &Crossed) -> String {
    let mut outline = String::new();
    crossed.document.sections.for_each_inline(|inline| match inline {
        Inline::FieldStart(field) => outline += &format!("({}", field.id),
        Inline::FieldEnd(end) => outline += &format!("{})", end.field),
        Inline::Text(text) => outline += text,
        _ => {}
    });
    outline
}

fn with_fields(fields: &[Value]) -> Document {
    let items = (1..).zip(fields).flat_map(|(id, field)| {
        let mut field = field.clone();
        field["id"] = json!(id);
        [json!({ "field_start": field }), json!({ "text": "값" }), end(id)]
    });
    crate::with_items(&[items.collect()])
}

fn fields(crossed: &Crossed) -> Vec<&Field> {
    crossed
        .items()
        .into_iter()
        .filter_map(|it| if let Inline::FieldStart(it) = it { Some(&**it) } else { None })
        .collect()
}

#[test]
fn an_end_without_a_start_is_left_out_with_the_line_cache() {
    let crossed = to_hwpx(laid_out(json!([{ "text": "가나" }, end(0), { "text": "다" }]), &[0, 10]));
    assert_eq!((&*outline(&crossed), crossed.line_starts()), ("가나다", vec![]));
    crossed.assert_reports("no start");
}

#[test]
fn an_end_before_its_start_goes_after_it() {
    let document = crate::with_items(&[json!([end(7), { "text": "가" }, start(7), { "text": "나" }])]);
    for crossed in [to_hwp5(document.clone()), to_hwpx(document)] {
        assert_eq!(outline(&crossed), "가(77)나");
    }
}

#[test]
fn an_end_with_a_wrong_id_closes_only_a_field_of_its_own_paragraph() {
    let beside = crate::with_items(&[json!([start(7), { "text": "가" }, end(9)])]);
    assert_eq!(outline(&to_hwp5(beside)), "(7가7)");
    let apart = crate::with_items(&[json!([start(7), { "text": "가" }]), json!([end(9)])]);
    assert_eq!(outline(&to_hwp5(apart)), "(7가");
}

#[test]
fn a_stray_end_in_a_note_does_not_close_the_field_around_it() {
    let note =
        json!({ "footnote": { "list": { "paragraphs": [{ "runs": [{ "content": [{ "text": "주" }, end(0)] }] }] } } });
    let mut document = crate::with_items(&[json!([start(7), note, { "text": "가" }, end(7)])]);
    assert_eq!(outline(&to_hwp5(document.clone())), "(7주가7)");
    document.repair();
    assert!(!document.needs_repair());
}

#[test]
fn a_field_that_runs_over_paragraphs_needs_no_repair() {
    let crossed = to_hwpx(crate::with_items(&[json!([start(7), { "text": "가" }]), json!([{ "text": "나" }, end(7)])]));
    assert_eq!((&*outline(&crossed), crossed.repairs), ("(7가나7)", vec![]));
}

#[test]
fn no_field_has_a_type_that_hancom_does_not_know() {
    let crossed = to_hwpx(with_fields(&[
        json!({ "kind": "unknown", "command": "$RevisionDelete;" }),
        json!({ "kind": "unknown", "command": "$RevisionLineAttach;" }),
        json!({ "kind": "unknown", "command": "x;", "name": "이름" }),
        json!({ "kind": u32::from_be_bytes(*b"%xyz") }),
    ]));
    let reference = FieldKind::CROSS_REFERENCE;
    let kinds = Vec::from_iter(fields(&crossed).iter().map(|field| field.kind));
    assert_eq!(kinds, [FieldKind::REVISION_DELETE, FieldKind::REVISION_LINE_ATTACH, reference, reference]);
    assert_eq!((&*fields(&crossed)[2].name, &*fields(&crossed)[2].command), ("이름", "x;"));
    assert!(!section_xml(&crossed.bytes).contains("UNKNOWN"));
    crossed.assert_reports("unknown kind");
}

#[test]
fn a_memo_gets_a_text_and_a_number_that_no_other_has() {
    let memo = |number: u32, in_command: u32| json!({ "kind": "memo", "number": number, "command": format!("MEMO/65535/{in_command}/0/0/x/\\;;") });
    let crossed = to_hwpx(with_fields(&[memo(1, 1), memo(0, 5), memo(0, 1)]));
    assert_eq!(Vec::from_iter(fields(&crossed).iter().map(|field| field.number)), [1, 5, 2]);
    assert_eq!(section_xml(&crossed.bytes).matches("<hp:subList").count(), 3);
}

#[test]
fn a_link_leads_to_the_address_in_its_name() {
    let crossed = to_hwp5(with_fields(&[json!({ "kind": "hyperlink", "name": "https://example.org/a" })]));
    assert_eq!(fields(&crossed)[0].link().path, "https://example.org/a");
}

#[test]
fn an_end_in_another_list_than_its_start_is_found() {
    let note = json!({ "footnote": { "list": { "paragraphs": [{ "runs": [{ "content": [{ "field_end": { "field": 1 } }] }] }] } } });
    let document = crate::with_items(&[json!([{ "field_start": { "id": 1 } }, note])]);
    let rules = Vec::from_iter(hwpbridge::validate::validate(&document).findings.iter().map(|it| it.rule.to_string()));
    assert!(rules.contains(&"unpaired-field-end".into()) && rules.contains(&"unclosed-field".into()), "{rules:?}");
}
