//! Setting, replacing and adding text changes no more than it has to.

use hwpbridge::authoring::prelude::*;
use hwpbridge::model::Cell;
use hwpbridge_roundtrip_tests::corpus;
use proptest::prelude::*;

use crate::random::seeded;
use crate::{assert_survives, marked, picture};

/// A paragraph from a text in which stars enclose what is bold.
fn paragraph(text: &str) -> Editor {
    let mut editor = Editor::new();
    let mut paragraph = editor.add_paragraph("");
    text.split('*')
        .enumerate()
        .for_each(|(at, text)| _ = paragraph.add_styled(text, &TextFormat::new().bold(at % 2 == 1)));
    editor
}

fn rich(editor: &mut impl Blocks) -> Handle<hwpbridge::model::Paragraph> {
    let mut paragraph = editor.add_paragraph("값은 ");
    paragraph
        .add_equation("a over b")
        .add_text(" 이고")
        .add_footnote("각주")
        .add_text(" ")
        .add_link("누리집", "https://example.org");
    paragraph.add_text("에 ").add_styled("있다", &bold()).handle()
}

#[test]
fn what_a_replacement_leaves_keeps_its_formatting() {
    for (text, old, new, expected) in [
        ("*□* 일반", "□ 일반", "☑ 일반", "*☑* 일반"),
        ("*2025*년 계획", "2025년 계획", "2026년 실적", "*2026*년 실적"),
        ("가*나*다", "나", "(나)", "가*(나)*다"),
        ("*갑*과 을", "갑과 을", "을", "을"),
        ("가*나*다", "가나다", "가다", "가다"),
    ] {
        let mut editor = paragraph(text);
        assert_eq!((editor.replace(old, new), marked(&mut editor)), (1, vec![expected.into()]));
    }
}

#[test]
fn setting_the_same_text_changes_nothing() {
    let mut editor = Editor::new();
    let paragraph = rich(&mut editor);
    let cell = editor.add_empty_table(1, 1).unwrap().cell(0, 0).unwrap().handle();
    rich(&mut editor.edit(cell).unwrap());
    editor.edit(cell).unwrap().add_picture(&picture(2, 2));
    let (before, text) = (editor.document().clone(), editor.get(paragraph).unwrap().text());
    editor.edit(paragraph).unwrap().set_text(&text);
    let text = editor.edit(cell).unwrap().text();
    editor.edit(cell).unwrap().set_text(&text);
    assert_eq!(*editor.document(), before);
}

#[test]
fn setting_text_keeps_the_equations_links_and_notes_of_what_stays() {
    for (new, markdown) in [
        ("합은 a over b 이고 또 누리집에 없다", "합은 `a over b` 이고[^1] 또 [누리집](https://example.org)에 **없다**"),
        ("값은 a over c 이고 누리집들에 있다!", "값은 `a over c` 이고[^1] [누리집](https://example.org)들에 **있다!**"),
        ("값은 이고 있다", "값은 이고[^1] **있다**"),
        ("전혀 새로운 글", "전혀 새로운 글[^1]"),
    ] {
        let mut editor = Editor::new();
        let paragraph = rich(&mut editor);
        assert_eq!(editor.edit(paragraph).unwrap().set_text(new).text(), new);
        assert_eq!(editor.fields().len(), markdown.matches("https").count());
        let written = hwpbridge::to_bytes(editor.document(), hwpbridge::Format::Markdown).unwrap().0;
        assert_eq!(String::from_utf8(written).unwrap().lines().next(), Some(markdown));
        assert_survives(editor.document());
    }
}

#[test]
fn the_lines_of_a_container_keep_their_paragraphs() {
    let mut editor = paragraph("*제목*");
    let kept = editor.add_paragraph("첫째 ").add_styled("줄", &bold()).add_footnote("각주").handle();
    editor.add_paragraph("끝");
    editor.section().set_text("머리\n제목\n첫째 줄\n 각주\n끝");
    assert_eq!(marked(&mut editor), ["*머리*", "*제목*", "첫째 *줄*", "끝"]);
    editor.section().set_text("머리\n제목\n둘째 줄\n 각주");
    assert_eq!(
        (marked(&mut editor), editor.paragraphs()[2]),
        (["*머리*", "*제목*", "둘째 *줄*"].map(String::from).into(), kept)
    );
    assert_eq!(editor.text(), "머리\n제목\n둘째 줄\n 각주\n");
}

#[test]
fn added_text_goes_on_in_the_formatting_of_its_paragraph() {
    let mut editor = Editor::from(paragraph("보통 *굵게*").into_document());
    let first = editor.paragraphs()[0];
    editor.edit(first).unwrap().add_text("더").add_styled("아님", &TextFormat::new().bold(false)).add_text("다시");
    editor.add_paragraph("가").format_text(&bold()).add_link("나", "#다").add_text("라");
    assert_eq!(marked(&mut editor)[0], "보통 *굵게더*아님*다시*");
    let last = editor.paragraphs()[1];
    let (text, format) = editor.edit(last).unwrap().styled_text().pop().unwrap();
    assert_eq!((&*text, format.bold, format.underline), ("라", Some(true), Some(false)));
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn a_text_that_is_set_is_the_text(cut in (0..24_usize, 0..8_usize), added in "[가a 있\t.]{0,5}", tracks: bool) {
        let mut editor = Editor::new();
        let paragraph = rich(&mut editor);
        let (before, mut letters) = (editor.text(), Vec::from_iter(editor.get(paragraph).unwrap().text().chars()));
        let start = cut.0.min(letters.len());
        letters.splice(start..(start + cut.1).min(letters.len()), added.replace('\t', " ").chars());
        let new = String::from_iter(letters);
        editor.track_changes(tracks.then(crate::reviewer));
        prop_assert_eq!(editor.edit(paragraph).unwrap().set_text(&new).text(), new);
        prop_assert!(!tracks || editor.reject_changes().text() == before);
    }

    #[test]
    fn lines_that_are_set_are_the_text(old in "[가나 \n]{0,12}", new in "[가나 \n]{0,12}", tracks: bool) {
        let mut editor = Editor::new();
        editor.section().set_text(&old);
        editor.track_changes(tracks.then(crate::reviewer));
        editor.section().set_text(&new);
        let mut rejected = Editor::from(editor.document().clone());
        prop_assert_eq!(editor.accept_changes().section().text(), new);
        prop_assert!(!tracks || rejected.reject_changes().section().text() == old);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn real_text_is_set_to_itself_and_changed_by_a_word() {
    corpus::check_each(&Vec::from_iter(corpus::all().into_iter().filter(|it| !it.locked)), |sample| {
        let mut editor = Editor::from(sample.open());
        let before = editor.document().clone();
        for cell in editor.all::<Cell>() {
            let text = editor.edit(cell).unwrap().text();
            editor.edit(cell).unwrap().set_text(&text);
        }
        if editor.document().sections != before.sections {
            return Err("a cell was changed".into());
        }
        let fields = editor.fields();
        for paragraph in editor.all::<hwpbridge::model::Paragraph>() {
            let mut paragraph = editor.edit(paragraph).unwrap();
            let text = paragraph.text() + if paragraph.text().is_empty() { "" } else { " 덧붙임" };
            if !text.is_empty() && paragraph.set_text(&text).text() != text {
                return Err(format!("{text:?} became {:?}", paragraph.text()));
            }
        }
        (editor.fields() == fields).then_some(()).ok_or("a field is gone")?;
        hwpbridge::to_bytes(editor.document(), sample.format).map(drop).map_err(|error| error.to_string())
    });
}
