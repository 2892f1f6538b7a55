//! Adding at any place, and taking documents apart and together.

use hwpbridge::authoring::ErrorKind;
use hwpbridge::authoring::prelude::*;
use hwpbridge::model::{Inline, MasterPage, PageNumberPosition, Paragraph, Walk};

use crate::{assert_survives, marked, pattern, picture};

fn lines(text: &str) -> Editor {
    let mut editor = Editor::new();
    editor.section().set_text(text);
    editor
}

/// For each section, the texts of its headers.
fn headers(document: &Document) -> Vec<Vec<String>> {
    let text = |item: &Inline| if let Inline::Header(edge) = item { Some(edge.list.text()) } else { None };
    document
        .sections
        .iter()
        .map(|it| it.paragraphs.iter().flat_map(Paragraph::inlines).filter_map(text).collect())
        .collect()
}

#[test]
fn blocks_are_added_in_order_before_and_after_any_paragraph() {
    let mut editor = lines("가\n나");
    let first = editor.paragraphs()[0];
    let (before, after) = (editor.edit(first).unwrap().spot_before(), editor.edit(first).unwrap().spot_after());
    editor.at(after).unwrap().add_table([["표"]]).unwrap();
    editor.at(before).unwrap().add_heading(1, "제목");
    hwpbridge::markdown::insert(&mut editor, after, "**굵게**\n\n- 항목", None, &Default::default()).unwrap();
    editor.at(after).unwrap().add_document(lines("다른\n문서").document());
    editor.at(before).unwrap().add_picture(&picture(2, 2));
    assert_eq!(marked(&mut editor), ["*제목*", " ", "가", "", "*굵게*", "항목", "다른", "문서", "나"]);
    assert_survives(editor.document());

    let text = editor.text();
    assert!(hwpbridge::markdown::insert(&mut editor, after, "앞\n\n$\\unknown$", None, &Default::default()).is_err());
    assert_eq!(editor.text(), text);
    editor.edit(first).unwrap().remove();
    assert_eq!(editor.at(before).unwrap_err().kind(), ErrorKind::Gone);
    assert_eq!(Editor::new().at(after).unwrap_err().kind(), ErrorKind::Gone);
}

#[test]
fn a_field_bookmark_or_match_makes_room() {
    let mut editor = Editor::new();
    editor.add_paragraph("").add_field("칸", "안내");
    editor
        .add_paragraph("앞")
        .add_bookmark("표시")
        .add_styled("뒤", &bold())
        .add_footnote("각주")
        .add_field("그림", "");
    editor.add_table([["{{자리}} 끝"]]).unwrap();
    let (field, found) = (editor.fields()[1], editor.search(&pattern(r"\{\{자리\}\}")).remove(0));
    let spots = [
        editor.field("칸").unwrap().into_spot(),
        editor.spot_at_bookmark("표시").unwrap(),
        editor.select(&found).unwrap().into_spot(),
    ];
    for spot in spots {
        editor.at(spot).unwrap().add_list(ListKind::Bulleted, ["1", "2"]);
    }
    editor.edit(field).unwrap().set_picture(&picture(2, 2)).set_width(mm(5));
    assert_eq!(editor.text(), "1\n2\n앞\n1\n2\n뒤\n 각주\n1\n2\n 끝\n");
    assert_eq!((editor.fields(), editor.pictures().len()), (vec![field], 1));
    assert_eq!(editor.spot_at_bookmark("없음").unwrap_err().kind(), ErrorKind::NotFound);
    assert_survives(editor.document());
}

#[test]
fn an_appended_document_keeps_its_lack_of_a_header() {
    let (mut editor, mut own) = (lines("가"), lines("다"));
    editor.section().number_pages().header().add_paragraph("머리");
    own.section().header().add_paragraph("제 머리");
    editor.append(lines("나").document()).append(own.document());
    assert_eq!(headers(editor.document()), [["머리"], [""], ["제 머리"]]);
    let mut positions = Vec::new();
    editor.document().for_each_inline(|item| {
        positions.extend(if let Inline::PageNumber(it) = item { Some(it.position) } else { None })
    });
    assert_eq!(positions, [PageNumberPosition::BOTTOM_CENTER, PageNumberPosition::NONE, PageNumberPosition::NONE]);
    assert_survives(editor.document());
}

#[test]
fn a_letterhead_keeps_its_master_page() {
    let with_master = |mut editor: Editor, text: &str| {
        let mut page = MasterPage::default();
        page.list.paragraphs.push(Paragraph::new(text));
        editor.modify(|document| document.sections[0].setup_mut().unwrap().master_pages.push(page));
        editor
    };
    let masters = |editor: &mut Editor| {
        Vec::from_iter(editor.document().sections.iter().map(|it| it.setup().unwrap().master_pages[0].list.text()))
    };
    assert_eq!(masters(with_master(Editor::new(), "기관").append(lines("본문").document())), ["기관"]);
    assert_eq!(
        masters(with_master(Editor::new(), "기관").append(with_master(lines("본문"), "제 것").document())),
        ["기관", "제 것"]
    );
}

#[test]
fn sections_are_removed_and_parts_are_taken_with_their_headers() {
    let mut editor = lines("가");
    editor.section().header().add_paragraph("머리");
    editor.add_picture(&picture(2, 2));
    editor.add_section(&PageSetup::new().landscape(true)).unwrap().set_text("나\n다\n라");
    let (sections, paragraphs) = (editor.sections(), editor.paragraphs());
    let part = editor.extract(paragraphs[3], paragraphs[3]).unwrap();
    assert_eq!(
        (part.text(), part.binaries.len(), part.sections[0].setup().unwrap().page.landscape),
        ("다\n머리\n".into(), 0, true)
    );
    assert_survives(&part);
    assert_eq!(editor.extract(paragraphs[1], paragraphs[2]).unwrap().sections.len(), 2);
    assert!(editor.extract(paragraphs[2], paragraphs[1]).is_err());

    let second = editor.edit(sections[1]).unwrap().extract();
    editor.edit(sections[0]).unwrap().remove().unwrap();
    assert_eq!(hwpbridge::diff::diff(editor.document(), &second).differences, []);
    assert!(editor.get(paragraphs[0]).is_err() && editor.get(paragraphs[2]).is_ok());
    assert!(editor.section().remove().is_err());
}
