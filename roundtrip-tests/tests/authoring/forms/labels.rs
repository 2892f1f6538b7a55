//! The places that a person would write in.

use hwpbridge::authoring::fill::{self, Takes};
use hwpbridge::authoring::prelude::*;
use hwpbridge::model::{CheckState, Inline, Walk, Widget};
use serde_json::json;

use super::{fill_with, filled, form, labels, merge, text};

fn keys(form: &mut Editor) -> Vec<String> {
    fill::keys(form, labels()).unwrap().into_iter().map(|key| key.name).collect()
}

#[test]
fn a_key_is_the_label_without_its_spaces_numbering_colon_and_gloss() {
    let lines = "①성   명||2. 소속 (Department)|\n※ 전화 :||E-mail|";
    assert_eq!(keys(&mut form(lines)), ["성명", "소속", "전화", "E-mail"]);
    let json = r#"{"성 명": "가", "소속": "나", "전화": "다", "email": "라"}"#;
    assert_eq!(filled(lines, json, labels()), "①성   명|가|2. 소속 (Department)|나\n※ 전화 :|다|E-mail|라");
}

#[test]
fn without_the_option_labels_are_not_looked_at() {
    let mut form = form("성명|");
    assert_eq!(fill_with(&mut form, r#"{"성명": "가"}"#, FillOptions::default()).unused, ["성명"]);
}

#[test]
fn a_line_keeps_its_frame_and_its_length() {
    for (blank, value, expected) in [
        ("값 :", "가", "값 : 가"),
        ("값 :            (인)", "홍길동", "값 :  홍길동    (인)"),
        ("값          (서명 또는 인)", "홍길동", "값  홍길동  (서명 또는 인)"),
        ("값 : __________", "abc", "값 : _abc______"),
        ("값 : 20   년    월    일", "2026-03-02", "값 : 2026년   3월   2일"),
        ("값 : 2025년   월   일", "2026. 12. 1.", "값 : 2026년 12월  1일"),
        ("값 : 20  .   .   . ~ 20  .   .   .", "20260302 ~ 2027-01-31", "값 : 2026.  3.  2. ~ 2027.  1. 31."),
        ("값 :   월   일   시   분", "2026-03-02 14:05", "값 :  3월  2일 14시 05분"),
        ("값 :   월   일   시", "2026-03-02 14:30", "값 :  3월  2일 14시 30분"),
        ("값 : 010-      -      ", "011-234-5678", "값 : 011-234-5678  "),
        ("값 : 금          원", "1,200원", "값 : 금     1,200원"),
        ("값 : 금      원 (₩      )", "12000", "값 : 금 일만 이천원 (₩ 12,000)"),
        ("값 : (     )개월", "3개월", "값 : (  3  )개월"),
        ("값 : 010-    -    ", "010-1234-5678", "값 : 010-1234-5678"),
        ("값 :        -       ", "9001021234567", "값 :  900102-1234567"),
        ("값 : (우       )", "03171 서울 종로구", "값 : (우  03171) 서울 종로구"),
    ] {
        assert_eq!(filled(blank, &json!({ "값": value }).to_string(), labels()), expected);
    }
}

#[test]
fn a_date_without_a_label_has_a_key_and_other_text_does_not_break_its_frame() {
    assert_eq!(filled("20  년  월  일", r#"{"날짜": "2026-03-02"}"#, labels()), "2026년 3월 2일");
    let mut form = form("준공일|  년  월  일");
    assert_eq!(fill_with(&mut form, r#"{"준공일": "미정"}"#, labels()).warnings.len(), 1);
    assert_eq!(text(&form), "준공일|  미정 년  월  일");
}

#[test]
fn what_is_filled_in_already_is_no_place() {
    let mut form = form("수량 : 3 개\n일시 : 2026. 3. 2.\n전화 : 02-123-4567\n다음과 같다:\n성명|홍길동");
    assert_eq!(keys(&mut form), [""; 0]);
}

#[test]
fn a_label_in_the_corner_of_its_cell_shares_that_cell() {
    let mut form = Editor::new();
    form.add_table([["성명", "생년월일"]]).unwrap();
    assert!(fill_with(&mut form, r#"{"성명": "홍길동", "생년월일": "1990-01-02"}"#, labels()).is_complete());
    assert_eq!(text(&form), "성명  홍길동|생년월일  1990-01-02");
}

#[test]
fn a_list_fills_a_column_and_adds_numbered_rows_above_the_total() {
    let json = r#"{"물품": [{"품명": "가", "수량": 1}, {"품명": "나"}, {"품명": "다", "수량": 3}], "합계.수량": 4}"#;
    let mut form = form("번호|품명|수량\n1||\n2||\n합계||");
    assert!(fill_with(&mut form, json, labels()).is_complete());
    assert_eq!(text(&form), "번호|품명|수량\n1|가|1\n2|나|\n3|다|3\n합계||4");
}

#[test]
fn a_record_of_two_rows_has_two_heads() {
    let mut form = form("번호|이름\n|주소\n|\n|");
    merge(&mut form, 0..2, 0..1);
    merge(&mut form, 2..4, 0..1);
    assert!(fill_with(&mut form, r#"{"이름": ["가", "나"], "주소": ["서울", "부산"]}"#, labels()).is_complete());
    assert_eq!(text(&form), "번호|이름\n주소\n|가\n서울\n|나\n부산");
}

#[test]
fn a_cell_is_named_by_its_row_and_column_and_takes_one_value() {
    let mut form = form("구분|소속|성명\n진술자||\n입회자||");
    let report = fill_with(&mut form, r#"{"입회자.성명": "가", "소속": "나", "진술자": "다"}"#, labels());
    assert_eq!(text(&form), "구분|소속|성명\n진술자|나|\n입회자||가");
    assert_eq!(report.refused[0].to_string(), r#"the value of "진술자" was not written: "소속" has filled its place"#);
}

#[test]
fn boxes_take_one_letter_each() {
    let boxes = || {
        let mut form = form("번호|||-||");
        let table = form.tables()[0];
        form.edit(table).unwrap().set_widths(&[30, 7, 7, 7, 7, 7].map(mm)).unwrap();
        form
    };
    for (value, expected) in [("1234", "번호|1|2|-|3|4"), ("1-34", "번호|1||-|3|4"), ("12345", "번호|||-||")] {
        let mut form = boxes();
        let report = fill_with(&mut form, &json!({ "번호": value }).to_string(), labels());
        assert_eq!((&*text(&form), report.refused.len()), (expected, usize::from(value.len() == 5)));
    }
    assert_eq!(filled("우편번호 : □□□□□", r#"{"우편번호": "03171"}"#, labels()), "우편번호 : 03171");
}

#[test]
fn an_option_is_ticked_on_either_side_of_its_words() {
    for (blank, json, expected) in [
        ("□ 신규  □ 재 발 급", r#"{"재발급": true, "신규": false}"#, "□ 신규  ☑ 재 발 급"),
        ("(동의함 □  동의하지 않음 □)", r#"{"동의함": "TRUE"}"#, "(동의함 ☑  동의하지 않음 □)"),
        ("[  ] 있다   [√] 없다", r#"{"있다": true, "없다": false}"#, "[√] 있다   [  ] 없다"),
        ("개인(    ), 법인(    )", r#"{"법인": true}"#, "개인(    ), 법인( √ )"),
        ("(  ) 찬성   (  ) 반대", r#"{"반대": true}"#, "(  ) 찬성   (√) 반대"),
        ("○공개 ○비공개", r#"{"비공개": "Y"}"#, "○공개 ●비공개"),
        ("□ 우편  □ 기타(      )", r#"{"기타": "팩스"}"#, "□ 우편  ☑ 기타( 팩스 )"),
        ("수령 방법 : □ 방문 □ 우편 □ 전자", r#"{"수령방법": ["방문", "전자"]}"#, "수령 방법 : ☑ 방문 □ 우편 ☑ 전자"),
        ("점자|□ 희망 □ 안 함\n배송|□ 희망 □ 안 함", r#"{"배송": "희망"}"#, "점자|□ 희망 □ 안 함\n배송|☑ 희망 □ 안 함"),
    ] {
        assert_eq!(filled(blank, json, labels()), expected);
    }
    let report = fill_with(&mut form("구분|□ 신규 □ 변경"), r#"{"구분": "폐지", "신규": "아마"}"#, labels());
    assert_eq!(
        (&report.ambiguous[0].choices[..], &*report.refused[0].key),
        (&["신규".into(), "변경".into()][..], "신규")
    );
}

#[test]
fn buttons_and_checkable_bullets_are_ticked() {
    let radio = |caption, state| json!({"form": {"widget": {"radio_button": {"caption": caption, "radio_group": "g", "state": state}}}});
    let json = json!({
        "hwpbridge": 1, "bullets": [{"checkable": true}], "para_shapes": [{}, {"heading": {"kind": "bullet", "bullet": 1}}],
        "sections": [{"paragraphs": [
            {"runs": [{"content": [radio("남", "checked"), radio("여", "unchecked")]}]},
            {"shape": 1, "runs": [{"content": [{"text": "사본 첨부"}]}]},
        ]}],
    });
    let mut form = Editor::from(hwpbridge::from_bytes(json.to_string().as_bytes()).unwrap());
    let state =
        |form: &mut Editor| Vec::from_iter(fill::keys(form, labels()).unwrap().into_iter().map(|key| key.takes));
    assert_eq!(state(&mut form), [true, false, false].map(Takes::Tick));
    fill::fill(&mut form, &Data::from([("여", true), ("사본첨부", true)]), labels().with_strict(true)).unwrap();
    assert_eq!(state(&mut form), [false, true, true].map(Takes::Tick));
    let mut pressed = Vec::new();
    form.document().for_each_inline(|inline| {
        if let Inline::Form(object) = inline
            && let Widget::RadioButton(button) = &object.widget
        {
            pressed.push(button.state == CheckState::CHECKED);
        }
    });
    assert_eq!(pressed, [false, true]);
}

#[test]
fn a_button_is_named_by_the_caption_that_it_shows() {
    let button = json!({"form": {"widget": {"check_box": {"caption": "&R&&D 연계"}}}});
    let json = json!({"hwpbridge": 1, "sections": [{"paragraphs": [{"runs": [{"content": [button]}]}]}]});
    let mut form = Editor::from(hwpbridge::from_bytes(json.to_string().as_bytes()).unwrap());
    fill::fill(&mut form, &Data::from([("R&D 연계", true)]), labels().with_strict(true)).unwrap();
    assert_eq!(hwpbridge::View::new(form.document()).text(), "☑ R&D 연계\n");
}

#[test]
fn a_repeated_label_needs_its_heading_or_its_turn() {
    let blank = || {
        let mut form = form("신청인|성명|\n|주소|\n대리인|성명|\n|주소|\n성명 :");
        merge(&mut form, 0..2, 0..1);
        merge(&mut form, 2..4, 0..1);
        form
    };
    let mut form = blank();
    let report = fill_with(&mut form, r#"{"성명": "가"}"#, labels());
    assert_eq!(report.ambiguous[0].choices, ["신청인.성명", "대리인.성명", "성명#3"]);
    assert_eq!((form.text(), report.is_complete()), (blank().text(), false));
    assert!(
        fill_with(&mut form, r#"{"대리인": {"성명": "가"}, "주소#1": "나", "성명#3": "다"}"#, labels()).is_complete()
    );
    assert_eq!(text(&form), "신청인|성명|\n주소|나\n대리인|성명|가\n주소|\n성명 : 다");
}

#[test]
fn an_example_in_another_colour_gives_way_to_body_text() {
    let (mut form, hint) = (form("기업명|"), italic().color(Color(0x00_00FF)));
    let table = form.tables()[0];
    form.edit(table).unwrap().cell(0, 1).unwrap().add_paragraph("").add_styled("※ 안내문", &hint);
    form.add_paragraph("대표 : ").add_styled("홍길동(예시)", &hint);
    assert!(fill_with(&mut form, r#"{"기업명": "한빛", "대표": "김하늘"}"#, labels()).is_complete());
    assert_eq!(text(&form), "기업명|한빛\n대표 : 김하늘");
    for paragraph in form.all::<hwpbridge::model::Paragraph>() {
        for (_, format) in form.edit(paragraph).unwrap().styled_text() {
            assert_eq!((format.color, format.italic), (Some(Color::BLACK), Some(false)));
        }
    }
}

#[test]
fn a_value_is_never_taken_for_a_label_or_a_placeholder() {
    let json = r#"{"메모": "주소 :", "비고": "{{메모}}", "주소": "가"}"#;
    let mut form = form("{{메모}}\n비고|");
    assert_eq!(fill_with(&mut form, json, labels()).unused, ["주소"]);
    assert_eq!(text(&form), "주소 :\n비고|{{메모}}");
}

#[test]
fn a_label_with_the_name_of_a_field_takes_the_next_turn() {
    let mut form = form("성명|\n주소|");
    form.add_paragraph("").add_field("성명", "안내");
    assert_eq!(keys(&mut form), ["성명", "성명#2", "주소"]);
    assert!(fill_with(&mut form, r#"{"성명#1": "가", "성명#2": "나"}"#, labels()).is_complete());
    assert_eq!(text(&form), "성명|나\n주소|\n가");
}

#[test]
fn a_day_that_the_calendar_lacks_is_no_date() {
    for value in ["2026-13-45", "2026-02-30", "2026-13"] {
        let report = fill_with(&mut form("값 :    년   월   일"), &json!({"값": value}).to_string(), labels());
        assert!(report.warnings[0].contains("is for a date"), "{value}");
    }
}

#[test]
fn the_corner_of_a_grid_and_the_brackets_for_a_weekday_are_no_places() {
    let found = keys(&mut form("목표|1. 처음 2. 다음\n|내용\n4월|\n5월|\n일시 :   월   일 (  )"));
    assert!(
        found.contains(&"4월".into()) && !found.iter().any(|key| key == "목표" || key.contains("월일")),
        "{found:?}"
    );
}
