//! Numberings of one's own, tables of contents and cross references.

use hwpbridge::authoring::prelude::*;
use hwpbridge::model::{Walk, split_target};

use crate::{assert_survives, picture, shown};

#[test]
fn lists_are_labelled_like_their_samples() {
    let mut editor = Editor::new();
    let own = editor.new_list_like(["제1장", "1.1", "Part A", "-", "(가)"]).unwrap();
    let outline = editor.new_list(ListKind::Outline);
    [0, 1, 1, 2, 3, 4, 0].into_iter().for_each(|level| _ = editor.add_list_item(own, level, "x"));
    (0..4).for_each(|level| _ = editor.add_list_item(outline, level, "x"));
    assert_eq!(shown(&mut editor).replace(" x\n", "|"), "제1장|1.1|1.2|Part A|-|(가)|제2장|□|○|-|·|");
    assert_survives(editor.document());
    for samples in [&["1.1"][..], &["^1"], &["제2장"], &["1"; 8]] {
        assert!(editor.new_list_like(samples).is_err(), "{samples:?}");
    }
    assert!(editor.section().set_outline(outline).is_err());
}

#[test]
fn a_table_of_contents_lists_the_headings_as_they_are_when_it_is_saved() {
    let mut editor = Editor::new();
    editor.add_heading(0, "표지");
    let field = editor.add_contents("차례", 2).handle();
    let first = editor.add_paragraph("배경").set_style("개요 1").unwrap().handle();
    editor.add_heading(2, "경과");
    editor.add_heading(3, "깊은 것");
    assert_eq!(shown(&mut editor), "표지\n차례\n1. 배경\n경과\n\n1. 배경\n경과\n깊은 것\n");
    editor.edit(first).unwrap().insert_before("목적");
    assert!(shown(&mut editor).starts_with("표지\n차례\n1. 목적\n2. 배경\n경과\n\n"));
    assert_eq!(
        editor.get(field).unwrap().command,
        "TableOfContents:set:145:ContentsMake:uint:49 ContentsStyles:wstring:5:제목 2; ContentsLevel:int:1 \
         ContentsAutoTabRight:int:0 ContentsLeader:int:3 ContentsHyperlink:bool:1  "
    );
    let copy = editor.document().clone();
    let document = editor.append(&copy).document().clone();
    assert_survives(&document);
    let mut ids = Vec::new();
    document.for_each_paragraph(|paragraph| ids.push(paragraph.id));
    for field in editor.fields() {
        let target = split_target(&editor.get(field).unwrap().command);
        assert!(target.is_none_or(|(id, _)| ids.iter().filter(|own| **own == id).count() == 1));
    }
}

#[test]
fn cross_references_follow_their_targets() {
    let mut editor = Editor::new();
    let heading = editor.add_paragraph("배경").set_style("개요 1").unwrap().add_bookmark("표시").handle();
    let table = editor.add_table([["칸"]]).unwrap().set_caption("실적").handle();
    let bare = editor.add_picture(&picture(2, 2)).handle();
    let mut paragraph = editor.add_paragraph("");
    assert!(
        paragraph.add_reference(bare, Showing::Number).is_err()
            && paragraph.add_reference("표시", Showing::Text).is_err()
    );
    for showing in [Showing::Number, Showing::Text, Showing::Page] {
        paragraph
            .add_reference(table, showing)
            .unwrap()
            .add_text("|")
            .add_reference(heading, showing)
            .unwrap()
            .add_text("|");
    }
    let paragraph = paragraph.add_reference("표시", Showing::Page).unwrap().handle();
    assert_eq!(editor.get(paragraph).unwrap().text(), "1|1.|표 1 실적|배경|?|?|?");
    let start = editor.edit(heading).unwrap().spot_before();
    editor.at(start).unwrap().add_table([["앞"]]).unwrap().set_caption("앞");
    editor.edit(heading).unwrap().set_text("추진 배경").insert_before("목적");
    assert_survives(editor.document());
    assert_eq!(editor.get(paragraph).unwrap().text(), "2|2.|표 2 실적|추진 배경|?|?|?");
    let commands = Vec::from_iter(editor.fields().into_iter().map(|it| editor.get(it).unwrap().command.clone()));
    assert_eq!(
        [&*commands[0], &commands[6]],
        [&*format!("?#{};0;1;1;0;", editor.get(table).unwrap().object.id), "?표시;6;0;1;0;"]
    );
}

#[test]
fn a_picture_without_a_caption_takes_a_number_and_a_new_text_box_does_not() {
    let mut editor = Editor::new();
    editor.add_picture(&picture(2, 2));
    editor.add_paragraph("").add_text_box("", mm(9), mm(9));
    let second = editor.add_picture(&picture(2, 2)).set_caption("둘째").handle();
    editor.add_paragraph("참조 ").add_reference(second, Showing::Number).unwrap();
    assert!(shown(&mut editor).contains("그림 2 둘째") && editor.text().ends_with("참조 2\n"));
}

#[test]
fn headings_join_an_outline_that_was_given_labels() {
    for format in [hwpbridge::Format::Hwpx, hwpbridge::Format::Hwp3] {
        let mut editor = Editor::new();
        editor.add_heading(1, "앞");
        let mut editor = Editor::from(crate::through(editor.document(), format));
        let chapters = editor.new_list_like(["제1장", "가."]).unwrap();
        editor.section().set_outline(chapters).unwrap();
        let is_bold = [1, 2].map(|level| editor.add_heading(level, "제목").text_format().bold);
        assert_eq!((shown(&mut editor).as_str(), is_bold), ("앞\n제1장 제목\n가. 제목\n", [Some(true); 2]));
    }
}
