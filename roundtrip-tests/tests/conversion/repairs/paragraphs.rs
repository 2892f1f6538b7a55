//! Line caches, repeated controls and the set-ups of sections.

use serde_json::json;

use super::*;

#[test]
fn a_line_cache_that_does_not_fit_is_left_out() {
    let items = json!([{ "text": "가나" }, { "bookmark": { "name": "a" } }, { "text": "다" }]);
    for starts in [&[0, 119][..], &[0, 5], &[0, 10, 2], &[0, 12]] {
        let crossed = to_hwpx(laid_out(items.clone(), starts));
        assert_eq!(crossed.line_starts(), [0; 0], "{starts:?}");
        crossed.assert_reports("line cache");
    }
    let fitting = to_hwpx(laid_out(items.clone(), &[0, 2, 10, 11]));
    assert_eq!((fitting.line_starts(), fitting.repairs), (vec![0, 2, 10, 11], vec![]));
    // Hancom's own HWP 5 files have a line after the paragraph mark.
    assert_eq!(to_hwp5(laid_out(items, &[0, 12])).line_starts(), [0, 12]);
}

#[test]
fn a_line_cache_goes_with_a_control_that_stays_behind() {
    let unknown = json!({ "unknown": { "format": "hwp5", "width": 8, "bytes": "BQAAAAAAAAAAAAAAAAAFAA==" } });
    let crossed = to_hwpx(laid_out(json!([unknown, { "text": "가나다라마바사아자차카" }]), &[0, 10]));
    assert_eq!(crossed.line_starts(), [0; 0]);
}

#[test]
fn a_line_cache_with_too_few_lines_is_left_out_unless_the_text_is_squeezed() {
    let starts = |line_wrap| {
        let mut document = laid_out(json!([{ "text": "글".repeat(30) }]), &[0]);
        let line = &mut document.sections[0].paragraphs[1].layout.lines[0];
        (line.width, line.text_height, document.para_shapes[0].line_wrap) = (Length(10_000), Length(1000), line_wrap);
        to_hwp5(document).line_starts()
    };
    assert_eq!([LineWrap::BREAK, LineWrap::SQUEEZE].map(starts), [vec![], vec![0]]);
}

#[test]
fn repeated_page_numbers_become_one_in_hwpx_and_the_lines_follow() {
    let number = |position: &str| json!({ "page_number": { "position": position } });
    let items = json!([number("top_left"), number("top_left"), number("top_right"), { "text": "가나다" }]);
    let crossed = to_hwpx(laid_out(items.clone(), &[0, 26]));
    let [Inline::PageNumber(kept), Inline::Text(_)] = crossed.items()[..] else { panic!("{:?}", crossed.items()) };
    assert_eq!((kept.position, crossed.line_starts()), (PageNumberPosition::TOP_RIGHT, vec![0, 10]));
    crossed.assert_reports("page number");
    assert_eq!(to_hwp5(laid_out(items, &[0, 26])).items().len(), 4);
}

#[test]
fn a_section_starts_with_one_set_of_columns_in_hwpx() {
    let mut document = Document::new();
    let two = serde_json::from_value(json!({ "columns": { "count": 2 } })).unwrap();
    document.sections[0].paragraphs[0].runs[0].content.push(two);
    let crossed = to_hwpx(document);
    let items = Vec::from_iter(crossed.document.sections[0].paragraphs[0].inlines());
    assert!(matches!(items[..], [Inline::SectionSetup(_), Inline::Columns(columns)] if columns.count == 2));
}

#[test]
fn a_second_setup_starts_a_section() {
    let second = json!([{ "text": "둘" }, { "section_setup": { "page": { "landscape": true } } }, { "columns": {} }]);
    let document = crate::with_items(&[json!([{ "text": "하나" }]), second, json!([{ "text": "셋" }])]);
    for crossed in [to_hwp5(document.clone()), to_hwpx(document.clone())] {
        let [first, second] = &crossed.document.sections[..] else { panic!("not two sections") };
        assert_eq!(
            [first, second].map(|it| (it.paragraphs.len(), it.setup().unwrap().page.landscape)),
            [(2, false), (2, true)]
        );
        assert_eq!(crossed.document.text(), document.text());
        crossed.assert_reports("new section");
    }
}

#[test]
fn a_second_setup_in_one_paragraph_is_left_out() {
    let mut document = Document::new();
    document.sections[0].paragraphs[0].runs[0].content.push(Inline::SectionSetup(Box::default()));
    assert_eq!(to_hwp5(document).document.sections[0].paragraphs[0].inlines().count(), 2);
}

#[test]
fn the_setup_and_the_columns_come_before_any_letter() {
    for position in [0, 1] {
        let mut document = Document::new();
        document.sections[0].paragraphs[0].runs[0].content.insert(position, Inline::Text("(별표 2)".into()));
        let crossed = to_hwp5(document);
        let items = Vec::from_iter(crossed.document.sections[0].paragraphs[0].inlines());
        assert!(
            matches!(items[..], [Inline::SectionSetup(_), Inline::Columns(_), Inline::Text(it)] if it == "(별표 2)")
        );
        crossed.assert_reports("before the text");
    }
}
