//! What becomes of a residue when the converted file is edited.

use hwpbridge::authoring::prelude::*;
use hwpbridge::inspect::inspect;
use hwpbridge::model::{Blob, Paragraph};
use hwpbridge::{Format, LossReport, Output, Restoration, WriteOptions};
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

#[test]
fn only_an_unchanged_file_is_said_to_be_restored_exactly() {
    let restoration = |file: &[u8]| {
        let output = Output::new(&read(file), Format::Hwp5, None, &WriteOptions::default()).unwrap();
        (output.restoration, inspect(&read(file)).residue.map(|residue| residue.is_changed))
    };
    let source = plain(&stored_file("v1/laid-out.json"), Format::Hwp5);
    let file = away(&source, Format::Hwpx);
    let changed =
        |from, to| stored::with_part(&file, SECTION, stored::xml(&file, SECTION).replacen(from, to, 1).as_bytes());
    assert_eq!(restoration(&file), (Some(Restoration::Exact), Some(false)));
    assert_eq!(restoration(&changed("<hp:t>", "<hp:t>새")), (Some(Restoration::Partial), Some(true)));
    assert_eq!(restoration(&changed("vertpos=\"", "vertpos=\"1")), (Some(Restoration::Partial), Some(false)));
    assert_eq!(restoration(&plain(&source, Format::Hwpx)), (None, None));
}

#[test]
fn a_paragraph_whose_picture_has_other_data_counts_as_edited() {
    let picture = |width: u8| [&b"GIF89a"[..], &[width, 0, 1, 0, 0, 0, 0]].concat();
    let mut editor = Editor::new();
    editor.add_picture(&PictureFile::from_bytes(picture(1)).unwrap());
    let file = hwpbridge::to_bytes(editor.document(), Format::Hwpx).unwrap().0;
    // The attribute stands for what only one format says of the data, such as the XML of a chart.
    let section = stored::xml(&file, SECTION).replace("<hp:pic ", "<hp:pic future=\"1\" ");
    let mut document = read(&away(&stored::with_part(&file, SECTION, section.as_bytes()), Format::Hml));
    let way_back = |document: &Document| marks(&hwpbridge::to_bytes(document, Format::Hwpx).unwrap().0);
    assert_eq!(way_back(&document), "1");
    document.binaries[0].data = picture(2).into();
    assert_eq!(way_back(&document), "");
}
