//! Changing what a document has.

use hwpbridge::Format;
use hwpbridge::authoring::ErrorKind;
use hwpbridge::authoring::prelude::*;
use hwpbridge::model::{Field, FieldEnd, Inline, Paragraph};

use crate::{assert_survives, gif, picture, through};

#[test]
fn a_handle_follows_its_node_and_dies_with_it() {
    let mut editor = Editor::new();
    let first = editor.add_paragraph("첫").handle();
    let header = editor.section().header().add_paragraph("머리").handle();
    let cell = editor.add_table([["칸"]]).unwrap().cell(0, 0).unwrap().handle();
    editor.edit(first).unwrap().insert_before("앞");
    editor.edit(first).unwrap().remove();
    let front = editor.paragraphs()[0];
    editor.edit(front).unwrap().remove();
    assert_eq!(editor.get(first).unwrap_err().kind(), ErrorKind::Gone);
    assert_eq!(editor.get(header).unwrap().text(), "머리");
    assert_eq!(editor.edit(cell).unwrap().text(), "칸");
    assert_survives(editor.document());

    let table = editor.tables()[0];
    editor.edit(table).unwrap().remove();
    editor.add_table([["새 칸"]]).unwrap();
    assert_eq!(editor.get(cell).unwrap_err().to_string(), "the cell has been deleted");
    assert_eq!(Editor::new().get(header).unwrap_err().to_string(), "the paragraph belongs to another document");
}

#[test]
fn replacing_reaches_across_runs_and_into_everything() {
    let mut editor = Editor::new();
    let paragraph =
        editor.add_paragraph("가 ").add_styled("서", &bold()).add_text("울 서울").add_footnote("서울").handle();
    editor.add_table([["서울"]]).unwrap().set_caption("서울");
    editor.add_paragraph("서").add_field("칸", "").add_text("울");
    assert_eq!(editor.find_text("서울").len(), 4);
    assert_eq!(editor.replace("서울", "서울\t시"), 5);
    let texts = editor.edit(paragraph).unwrap().styled_text();
    let texts: Vec<_> = texts.iter().map(|(text, format)| (text.as_str(), format.bold.unwrap())).collect();
    assert_eq!(texts, [("가 ", false), ("서", true), ("울\t시 서울\t시", false)]);
    assert_eq!((editor.replace("울\t시", ""), editor.replace("", "x")), (5, 0));
}

#[test]
fn a_value_does_not_take_the_look_of_the_guide() {
    let mut editor = Editor::new();
    let paragraph = editor.add_paragraph("").add_field("이름", "이름을 쓰세요").add_text(" 귀하").handle();
    assert_eq!(editor.value("이름").unwrap(), "");
    editor.set_value("이름", "홍\n길동").unwrap();
    assert_eq!(editor.values(), [("이름".into(), "홍\n길동".into())]);
    let texts = editor.edit(paragraph).unwrap().styled_text();
    assert_eq!((texts.len(), texts[0].1.color), (1, Some(Color::BLACK)));
    assert_eq!(editor.set_value("성명", "").unwrap_err().kind(), ErrorKind::NotFound);
    editor.field("이름").unwrap().remove();
    assert_eq!((editor.fields().len(), editor.text()), (0, "홍\n길동 귀하\n".into()));
}

/// `앞[하나`, `둘`, `셋]뒤`, with the field between the brackets and a link after it.
fn field_over_paragraphs() -> Editor {
    let mut editor = Editor::new();
    ["앞", "둘", "셋"].into_iter().for_each(|text| _ = editor.add_paragraph(text));
    editor.modify(|document| {
        let mut field = Field::default();
        (field.name, field.id, field.modified) = ("긴 칸".into(), 7, true);
        let [first, _, last] = &mut document.sections[0].paragraphs[..] else { unreachable!() };
        first.runs[0].content.extend([Inline::FieldStart(Box::new(field)), Inline::Text("하나".into())]);
        last.runs[0].content.push(Inline::FieldEnd(FieldEnd::of(7)));
    });
    let last = editor.paragraphs()[2];
    editor.edit(last).unwrap().add_link("뒤", "https://example.org");
    editor
}

#[test]
fn a_field_may_reach_over_paragraphs() {
    let mut editor = field_over_paragraphs();
    let link = editor.fields()[1];
    assert_eq!(editor.value("긴 칸").unwrap(), "하나\n둘\n셋");
    editor.set_value("긴 칸", "값").unwrap();
    assert_eq!((editor.text(), editor.edit(link).unwrap().value()), ("앞값뒤\n".into(), "뒤".into()));

    for index in 0..3 {
        let mut editor = field_over_paragraphs();
        let paragraph = editor.paragraphs()[index];
        editor.edit(paragraph).unwrap().duplicate();
        editor.edit(paragraph).unwrap().remove();
        assert_survives(editor.document());
    }
}

#[test]
fn a_note_keeps_one_number_at_its_start() {
    let mut editor = Editor::new();
    let mut paragraph = editor.add_paragraph("글");
    let mut first = paragraph.start_footnote();
    first.add_text("주").duplicate();
    first.remove();
    let note = editor.all::<Paragraph>()[1];
    assert!(matches!(editor.get(note).unwrap().runs[0].content[..], [Inline::AutoNumber(_), Inline::Text(_)]));
    assert_survives(editor.document());
}

#[test]
fn rows_come_and_go_with_spans_kept_right() {
    let mut editor = Editor::new();
    let mut table = editor.add_table([["묶음", "1"], ["", "2"], ["끝", "3"]]).unwrap();
    let merged = table.merge(0..2, 0..1).unwrap().handle();
    table.insert_row(1, ["1.5"]).unwrap();
    table.row(2).unwrap().duplicate().unwrap();
    table.row(0).unwrap().remove();
    table.add_row(["더", "4"]).unwrap();
    assert_eq!(table.texts(), [vec!["묶음", "1.5"], vec!["2"], vec!["2"], vec!["끝", "3"], vec!["더", "4"]]);
    let row_height = table.object.size.height / 5;
    let merged = editor.get(merged).unwrap();
    assert_eq!((merged.row, merged.row_span, merged.size.height), (0, 3, row_height * 3));
    assert_survives(editor.document());
}

#[test]
fn merging_keeps_the_text_and_leaves_no_row_without_a_cell() {
    let mut editor = Editor::new();
    let mut table = editor.add_table([["", "a"], ["b", ""], ["c", "d"]]).unwrap();
    assert_eq!(table.merge(0..2, ..).unwrap().text(), "a\nb");
    assert_eq!(table.rows.len(), 2);
    assert_survives(editor.document());
}

#[test]
fn a_replaced_picture_leaves_the_file() {
    let mut editor = Editor::new();
    let old = editor.add_picture(&picture(100, 100)).handle();
    let other = editor.add_picture(&picture(7, 7)).handle();
    editor.document();
    let size = editor.edit(old).unwrap().set_file(&picture(400, 200)).unwrap().shown_size();
    assert_eq!((size.width, size.height), (Length(7500), Length(3750)));
    let files: Vec<_> = editor.document().binaries.iter().map(|binary| binary.data.to_vec()).collect();
    assert_eq!(files, [gif(7, 7), gif(400, 200)]);
    assert_eq!(*editor.edit(other).unwrap().file().unwrap().data, gif(7, 7));
}

#[test]
fn appending_keeps_the_look_and_shares_what_is_equal() {
    let part = |font: &str, width| {
        let mut editor = Editor::new();
        editor.add_heading(1, font).add_styled("!", &italic().font(font)).add_field("칸", "안내").add_footnote("주");
        editor.add_picture(&picture(width, 5));
        editor.add_table([["표"]]).unwrap().set_header_rows(1);
        editor.into_document()
    };
    let mut editor = Editor::new();
    editor.append(&part("바탕", 1)).append(&through(&part("궁서", 2), Format::Hwpx));
    let shapes = editor.document().char_shapes.len();
    editor.append(&part("궁서", 2));
    let heading = editor.find_text("궁서")[0];
    assert_eq!(editor.edit(heading).unwrap().styled_text()[1].1.font.as_deref(), Some("궁서"));
    let last = editor.pictures()[2];
    assert_eq!(*editor.edit(last).unwrap().file().unwrap().data, gif(2, 5));
    let document = editor.document();
    assert_eq!((document.sections.len(), document.binaries.len(), document.char_shapes.len()), (3, 2, shapes));
    assert_eq!(document.styles.len(), Document::new().styles.len() + 1);
    assert_survives(document);
}

#[test]
fn no_edit_leaves_its_text_in_a_preview() {
    let edits: [fn(&mut Editor, Handle<Paragraph>); 8] = [
        |editor, _| _ = editor.replace("비밀", ""),
        |editor, _| _ = editor.set_value("칸", ""),
        |editor, _| _ = editor.fill(&Data::from([("칸", "")])),
        |editor, _| _ = editor.clear(),
        |editor, _| _ = editor.section().set_text(""),
        |editor, _| editor.modify(|document| document.sections.clear()),
        |editor, paragraph| _ = editor.edit(paragraph).unwrap().set_text("공개"),
        |editor, paragraph| editor.edit(paragraph).unwrap().remove(),
    ];
    let mut editor = Editor::new();
    editor.add_paragraph("").add_field("칸", "");
    editor.set_value("칸", "비밀").unwrap();
    let mut original = editor.into_document();
    original.preview.image = gif(9, 9).into();
    for format in [Format::Hwp5, Format::Hwpx] {
        let original = through(&original, format);
        assert_eq!(original.preview.text, "비밀\r\n");
        let mut reader = Editor::from(original.clone());
        assert_eq!((reader.values().len(), reader.replace("없음", "")), (1, 0));
        assert_eq!(*reader.document(), original);
        for edit in edits {
            let mut editor = Editor::from(original.clone());
            let paragraph = editor.paragraphs()[0];
            edit(&mut editor, paragraph);
            let preview = through(editor.document(), format).preview;
            assert!(!preview.text.contains("비밀") && preview.image != original.preview.image);
        }
    }
}
