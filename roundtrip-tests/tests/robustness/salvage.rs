//! Recovering what is left of a damaged file.

use hwpbridge::ErrorKind;

use crate::*;

/// Lines that deflate cannot shrink much, so that half of the file is half of the text.
fn lines() -> impl Iterator<Item = Inline> {
    (0..600_u64).map(|number| text(&format!("{number}:{:x}", number.wrapping_mul(0x9E37_79B9_7F4A_7C15))))
}

fn long() -> Document {
    document_of(lines().map(|line| vec![line]))
}

/// Salvages a file that cannot be read otherwise, and checks that the result is sound in both formats.
#[track_caller]
fn salvaged(damaged: &[u8]) -> Document {
    assert_eq!(hwpbridge::from_bytes(damaged).unwrap_err().kind(), ErrorKind::Damaged);
    let document = hwpbridge::from_bytes_with(damaged, &salvaging()).unwrap();
    assert_warns(&document, "salvaged");
    for format in BOTH {
        let again = read(&file(&document, format));
        assert_eq!((again.text(), again.needs_repair()), (document.text(), false));
    }
    document
}

/// Checks that a document has a good part of the text from its start, and not all.
#[track_caller]
fn assert_start_of(document: &Document, whole: &Document) {
    let (text, whole) = (document.text(), whole.text());
    assert!(whole.starts_with(text.trim_end()), "{text}");
    assert!((whole.len() / 8..whole.len()).contains(&text.len()), "{} of {}", text.len(), whole.len());
}

fn with_half_of(file: &[u8], name: &str) -> Vec<u8> {
    let part = &stored::parts(file)[name];
    stored::with_part(file, name, &part[..part.len() / 2])
}

#[test]
fn a_sound_file_is_read_as_it_is() {
    for format in BOTH {
        let original = file(&long(), format);
        assert_eq!(hwpbridge::from_bytes_with(&*original, &salvaging()).unwrap(), read(&original));
    }
}

#[test]
fn a_section_is_read_up_to_the_damage() {
    for (format, name) in [(Format::Hwp5, SECTION_STREAM), (Format::Hwpx, SECTION_PART)] {
        let mut two = long();
        two.sections.extend(saying("the next").sections);
        let mut document = salvaged(&with_half_of(&file(&two, format), name));
        assert_warns(&document, name);
        assert_eq!(document.sections.pop().unwrap().paragraphs[1].text(), "the next");
        assert_start_of(&document, &long());
    }
}

#[test]
fn a_download_that_stopped_gives_the_start_of_the_text() {
    for format in BOTH {
        let whole = file(&long(), format);
        assert_start_of(&salvaged(&whole[..whole.len() * 2 / 3]), &long());
    }
}

#[test]
fn a_table_that_is_cut_short_ends_with_a_full_row() {
    for (format, name) in [(Format::Hwp5, SECTION_STREAM), (Format::Hwpx, SECTION_PART)] {
        let whole = document_of([vec![table_of(15, lines())]]);
        let document = salvaged(&with_half_of(&file(&whole, format), name));
        assert_start_of(&document, &whole);
        let Some(Inline::Table(table)) = document.sections[0].paragraphs[1].inlines().next() else { panic!() };
        assert!(table.rows.iter().all(|row| row.cells.iter().map(|cell| cell.column).eq(0..15)));
    }
}

#[test]
fn one_damaged_paragraph_does_not_take_the_rest() {
    let original = file(&document_of([vec![table_of(1, [text("lost")])], vec![text("found")]]), Format::Hwp5);
    let mut records = stored::records(&original, SECTION_STREAM);
    // The length of the table's description.
    records.iter_mut().find(|record| record.data.starts_with(b" lbt")).unwrap().data[44] = 200;
    let document = salvaged(&stored::with_records(&original, SECTION_STREAM, &records));
    assert_eq!(document.text().trim(), "found");
    assert_warns(&document, "paragraph 2 is damaged");
}

#[test]
fn the_text_outlives_the_parts_that_describe_it() {
    let (hwp, hwpx) = (file(&long(), Format::Hwp5), file(&long(), Format::Hwpx));
    for damaged in [
        without_part(&hwp, "DocInfo"),
        without_part(&hwp, "FileHeader"),
        with_half_of(&hwp, "DocInfo"),
        with_half_of(&hwpx, "Contents/header.xml"),
        hwpx[..hwpx.len() - 30].into(),
    ] {
        assert_eq!(salvaged(&damaged).text(), long().text());
    }
}

#[test]
fn a_file_with_no_text_left_is_still_refused() {
    for (format, name) in [(Format::Hwp5, SECTION_STREAM), (Format::Hwpx, SECTION_PART)] {
        let ruined = stored::with_part(&file(&long(), format), name, &[0xFF; 40]);
        assert_eq!(hwpbridge::from_bytes_with(ruined, &salvaging()).unwrap_err().kind(), ErrorKind::Damaged);
    }
}
