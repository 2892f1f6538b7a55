//! Dates and outlines as Koreans type them.

use hwpbridge::View;
use hwpbridge::model::HeadingKind;

/// Each paragraph as `level label|text`, or as its text if it is no item.
fn read(text: &str) -> Vec<String> {
    let document = hwpbridge::markdown::read(text.as_bytes(), None, None, &Default::default()).unwrap();
    crate::assert_survives(&document);
    let view = View::new(&document);
    let describe = |paragraph| match view.para_shape(paragraph).unwrap().heading {
        heading if heading.kind == HeadingKind::NONE => paragraph.text(),
        heading => format!("{} {}|{}", heading.level, view.label(paragraph).unwrap().text, paragraph.text()),
    };
    document.sections[0].paragraphs.iter().map(describe).collect()
}

#[test]
fn a_date_is_no_list() {
    for date in ["2026. 3. 2. 기준", "2026. 12.", "26. 3. 2.", "3. 2.(월) 10시", "2026. 03. 02. ~ 2026. 4. 1."] {
        assert_eq!(read(date), [date]);
        assert_eq!(read(&format!("1. {date}")), [format!("0 1.|{date}")]);
        assert_eq!(read(&format!("```\n{date}\n```")), [date]);
    }
    assert_eq!(read("3. 2개\n4. 넷"), ["0 3.|2개", "0 4.|넷"]);
}

#[test]
fn lines_with_markers_are_paragraphs_of_their_outline() {
    let signs = ["머리글", "0 □|배경 이어짐", "1 ○|민원 증가", "2 -|전화", "3 ·|야간", "1 ㅇ|둘째", "※ 참고"];
    assert_eq!(read("머리글\n□ 배경\n이어짐\n ○ **민원** 증가\n  - 전화\n    · 야간\n ㅇ 둘째\n※ 참고"), signs);
    let numbers = [
        "0 1.|목적",
        "1 가.|첫째",
        "1 나.|둘째",
        "2 1)|안",
        "3 가)|속",
        "4 (1)|더",
        "6 ①|끝",
        "0 2.|방침",
        "1 가.|다시",
    ];
    assert_eq!(read("1. 목적\n가. 첫째\n나. 둘째\n1) 안\n가) 속\n(1) 더\n① 끝\n2. 방침\n가. 다시"), numbers);
    assert_eq!(read("다. 셋째부터\n\n라. 넷째"), ["1 다.|셋째부터", "1 라.|넷째"]);
}

#[test]
fn chapters_articles_and_indented_outlines_are_paragraphs() {
    let lines = ["Ⅰ. 배경", "Ⅱ. 계획", "제2조(정의) 이 규정은", "□개요", "-세부"];
    assert_eq!(read(&lines.join("\n")), lines);
    assert_eq!(read("이 규정\n제2조에 따라"), ["이 규정 제2조에 따라"]);
    assert_eq!(
        read("□ 개요\n\n    ○ 내용\n      - 세부\n\n글\n\n    code"),
        ["0 □|개요", "1 ○|내용", "2 -|세부", "글", "code"]
    );
}

#[test]
fn options_and_wrapped_sentences_stay_text() {
    assert_eq!(read("□ 남  □ 여\n□ 예  □ 아니오"), ["□ 남  □ 여", "□ 예  □ 아니오"]);
    assert_eq!(read("보고합니\n다. 그리고"), ["보고합니 다. 그리고"]);
    assert_eq!(read("&#x25A1; 그대로"), ["□ 그대로"]);
}
