//! Adding things to a blank document.

use hwpbridge::authoring::ErrorKind;
use hwpbridge::authoring::prelude::*;
use hwpbridge::model::{HeadingKind, Inline, Size, Walk};

use crate::{FULL_FORMATS, assert_survives, picture, through};

#[test]
fn only_the_first_addition_takes_the_blank_paragraph() {
    let mut editor = Editor::new();
    editor.section().header().add_paragraph("머리");
    editor.add_paragraph("");
    editor.add_page_break();
    assert!(editor.add_paragraph("둘째").page_break);
    assert_eq!(editor.text(), "\n머리\n둘째\n");
}

#[test]
fn the_same_formatting_is_one_shape() {
    let mut editor = Editor::new();
    for _ in 0..3 {
        editor.add_paragraph("").add_styled("가", &bold().font("바탕")).align(Align::CENTER);
        editor.add_paragraph("").add_styled("나", &TextFormat::new().size(pt(10))).align(Align::JUSTIFY);
    }
    let (document, blank) = (editor.document(), Document::new());
    assert_eq!(document.char_shapes.len(), blank.char_shapes.len() + 1);
    assert_eq!(document.para_shapes.len(), blank.para_shapes.len() + 1);
    assert_eq!(document.fonts.latin.len(), 3);
}

#[test]
fn formatting_reads_back_as_it_was_given() {
    let mut editor = Editor::new();
    let mut paragraph = editor.add_paragraph("보통");
    paragraph.add_styled("큰", &italic().size(pt(12.5)).font("바탕")).format(&ParaFormat::new().left(mm(25.4)));
    let [(plain, _), (text, format)] = &paragraph.styled_text()[..] else { panic!("expected two stretches") };
    assert_eq!((&**plain, &**text), ("보통", "큰"));
    assert_eq!((format.italic, format.size, format.font.as_deref()), (Some(true), Some(Length(1250)), Some("바탕")));
    assert_eq!(paragraph.para_format().left, Some(Length(7200)));
}

#[test]
fn styles_go_by_either_name() {
    let mut editor = Editor::new();
    assert_eq!(editor.add_paragraph("가").set_style("outline 2").unwrap().style_name(), "개요 2");
    let error = editor.add_paragraph("나").set_style("없음").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotFound);
    assert!(error.to_string().contains("바탕글, 본문"));
    assert_eq!(editor.add_heading(1, "다").style_name(), "제목 1");
    editor.define_style("개요 2", &bold(), &ParaFormat::new());
    assert_eq!(editor.add_heading(2, "라").style_name(), "개요 2");
}

#[test]
fn awkward_text_gives_a_sound_file() {
    let given = "a\tb\r\n&<]]>\0\u{1}\u{FFFF}\u{1112}\u{1161}\u{11AB}😀";
    let mut editor = Editor::new();
    editor.add_paragraph(given).add_bookmark(given).add_link("", given).add_field(given, "");
    let document = editor.into_document();
    assert_survives(&document);
    for format in FULL_FORMATS {
        assert_eq!(through(&document, format).text(), "a\tb\n&<]]>\u{1112}\u{1161}\u{11AB}😀\n");
    }
}

#[test]
fn each_numbered_list_counts_on_its_own() {
    let mut editor = Editor::new();
    let first = editor.add_list(ListKind::Numbered, ["하나"]);
    editor.add_list(ListKind::NumberedFrom(5), ["다섯"]);
    editor.add_list_item(first, 1, "가");
    let document = editor.document();
    let marks: Vec<_> =
        document.sections[0].paragraphs.iter().map(|p| document.para_shapes[p.shape.0 as usize].heading).collect();
    let marks: Vec<_> = marks.iter().map(|mark| (mark.kind, mark.numbering.0, mark.level)).collect();
    assert_eq!(marks, [(2, 0), (3, 0), (2, 1)].map(|(numbering, level)| (HeadingKind::NUMBER, numbering, level)));
    assert_eq!(document.numberings[2].levels[0].start, 5);
}

#[test]
fn pictures_have_their_natural_size_unless_it_does_not_fit() {
    let mut editor = Editor::new();
    assert_eq!(editor.add_picture(&picture(96, 48)).shown_size(), Size::new(mm(25.4), mm(12.7)));
    assert_eq!(editor.add_picture(&picture(96, 48)).set_width(Length(1000)).shown_size().height, Length(500));
    assert_eq!(editor.add_picture(&picture(4000, 1000)).shown_size(), Size::new(Length(42520), Length(10630)));
    editor.add_paragraph("").start_columns(2, Length(2520));
    assert_eq!(editor.add_picture(&picture(4000, 1000)).shown_size().width, Length(20000));
    assert_eq!(editor.document().binaries.len(), 2);
    assert!(PictureFile::from_bytes(&b"<svg xmlns='x'></svg>"[..]).is_err());
    assert!(PictureFile::from_bytes(crate::gif(0, 0)).is_err());
}

#[test]
fn notes_and_captions_are_numbered_in_reading_order() {
    let mut editor = Editor::new();
    editor.add_paragraph("나").add_footnote("둘").insert_before("가").add_footnote("하나").add_endnote("끝");
    editor.add_table([["a"]]).unwrap().set_caption("첫 표");
    editor.add_table([["b"]]).unwrap().set_caption("둘째 표");
    let mut numbers = Vec::new();
    editor.document().for_each_inline(|inline| {
        if let Inline::AutoNumber(shown) = inline {
            numbers.push(shown.number);
        }
    });
    assert_eq!(numbers, [1, 1, 2, 1, 2]);
    assert_survives(editor.document());
}

#[test]
fn sections_have_their_own_pages() {
    let mut editor = Editor::new();
    editor.section().set_page(&PageSetup::new().margins(mm(10))).unwrap().number_pages();
    let page = editor.add_section(&PageSetup::new().paper(paper::B5).landscape(true)).unwrap().page();
    assert_eq!(page.text_area().width, paper::B5.height - mm(10) * 2);
    assert!(editor.add_section(&PageSetup::new().margins(mm(200))).is_err());
    assert_eq!(editor.sections().len(), 2);
    assert_survives(editor.document());
}

#[test]
fn impossible_tables_are_refused() {
    let mut editor = Editor::new();
    assert!(editor.add_table([[""; 0]; 0]).is_err());
    assert!(editor.add_empty_table(usize::MAX, usize::MAX).is_err());
    let mut table = editor.add_table([vec!["a"], vec!["b", "c"]]).unwrap();
    assert_eq!(table.cell(2, 0).unwrap_err().kind(), ErrorKind::OutOfRange);
    assert!(table.set_widths(&[mm(10)]).is_err() && table.set_proportions(&[0, 0]).is_err());
    assert!(table.add_row(["1", "2", "3"]).is_err());
    table.merge(0..1, ..).unwrap();
    assert!(table.merge(.., 0..1).is_err());
    assert_eq!(editor.text(), "a\nb\tc\n");
}
