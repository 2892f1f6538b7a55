//! What becomes of a residue when the converted file is edited.

use hwpbridge::authoring::prelude::*;
use hwpbridge::model::{Blob, Paragraph};
use hwpbridge::{Format, LossReport};
use hwpbridge_roundtrip_tests::stored;

use super::{SECTION, away, marked, marks, of_residue, plain, read, stored_file};

/// The way back of the marked file, after another program has changed it as HWPML.
fn after(edit: impl FnOnce(String) -> String) -> (Vec<u8>, LossReport) {
    let file = String::from_utf8(away(&marked(), Format::Hml)).unwrap();
    let edited = edit(file.clone());
    assert_ne!(edited, file);
    hwpbridge::to_bytes(&read(edited.as_bytes()), Format::Hwpx).unwrap()
}

/// The element of the paragraph with a word.
fn paragraph<'a>(xml: &'a str, word: &str) -> &'a str {
    let at = xml.find(word).unwrap();
    &xml[xml[..at].rfind("<P ").unwrap()..at + xml[at..].find("</P>").unwrap() + "</P>".len()]
}

#[test]
fn an_edited_paragraph_alone_loses_its_residue() {
    let (back, report) = after(|xml| xml.replace("셋", "삼"));
    assert_eq!((read(&back).text().trim(), &*marks(&back)), ("하나\n둘\n삼\n넷\n다섯", "1245"));
    assert!(of_residue(&report).iter().any(|what| what.contains("paragraphs that were edited")), "{report:?}");
}

#[test]
fn a_deleted_paragraph_stays_deleted_even_in_the_preview() {
    let (back, _) = after(|xml| xml.replace(paragraph(&xml, "둘"), ""));
    assert_eq!(marks(&back), "1345");
    assert!(stored::xml(&marked(), "Preview/PrvText.txt").contains('둘'));
    assert!(stored::parts(&back).values().all(|part| !String::from_utf8_lossy(part).contains('둘')));
}

#[test]
fn a_new_paragraph_shifts_no_residue() {
    let (back, _) = after(|xml| {
        let old = paragraph(&xml, "둘");
        xml.replace(old, &[&old.replace('둘', "새것"), old].concat())
    });
    let section = stored::xml(&back, SECTION);
    assert!(section.contains("<hp:t>새것") && section.contains("future=\"2\">둘"), "{section}");
    assert_eq!(marks(&back), "12345");
}

#[test]
fn a_change_of_formatting_is_not_overridden() {
    let (back, _) = after(|xml| xml.replace(r#"Height="1000""#, r#"Height="1700""#));
    assert_eq!((read(&back).char_shapes[0].size, &*marks(&back)), (pt(17), "12345"));
}

#[test]
fn a_program_that_drops_the_line_caches_has_edited_nothing() {
    let source = plain(&stored_file("v1/laid-out.json"), Format::Hwp5);
    let file = away(&source, Format::Hwpx);
    let section = stored::xml(&file, SECTION);
    let after_caches =
        section.split("<hp:linesegarray>").map(|it| it.split_once("</hp:linesegarray>").map_or(it, |it| it.1));
    let without = stored::with_part(&file, SECTION, after_caches.collect::<String>().as_bytes());
    assert!(stored::xml(&without, SECTION).len() < section.len());
    let (back, report) = hwpbridge::to_bytes(&read(&without), Format::Hwp5).unwrap();
    assert_eq!(of_residue(&report), [""; 0]);
    assert_eq!(stored::records(&back, "DocInfo"), stored::records(&source, "DocInfo"));
}

#[test]
fn the_picture_of_the_first_page_comes_back_only_while_it_is_true() {
    let mut source = read(&marked());
    source.preview.image = Blob::from(&b"\x89PNG\r\n\x1a\n the first page"[..]);
    let file = away(&hwpbridge::to_bytes(&source, Format::Hwpx).unwrap().0, Format::Hml);
    assert_eq!(read(&plain(&file, Format::Hwpx)).preview.image, source.preview.image);
    let edited = String::from_utf8(file).unwrap().replace("넷", "");
    assert_ne!(read(&plain(edited.as_bytes(), Format::Hwpx)).preview.image, source.preview.image);
}

#[test]
fn an_edit_in_memory_counts_as_one_in_the_file_does() {
    let mut editor = Editor::from(read(&away(&marked(), Format::Hwp5)));
    let last = *editor.all::<Paragraph>().last().unwrap();
    editor.edit(last).unwrap().set_text("끝");
    editor.metadata_mut().title = "새 제목".into();
    let back = hwpbridge::to_bytes(editor.document(), Format::Hwpx).unwrap().0;
    assert_eq!((&*marks(&back), &*read(&back).metadata.title), ("1234", "새 제목"));
    assert!(read(&back).text().trim().ends_with("넷\n끝"));
}
