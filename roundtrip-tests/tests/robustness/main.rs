//! Protected, odd, damaged and oversized files.

mod history;
mod limits;
mod long_text;
mod missing_records;
mod mutation;
mod odd_files;
mod protected;
mod rezipped;
mod salvage;
mod tracking;

use hwpbridge::model::*;
use hwpbridge::{Encryption, LossCode, LossReport, ReadOptions, WriteOptions};
use hwpbridge_roundtrip_tests::stored;

const BOTH: [Format; 2] = [Format::Hwp5, Format::Hwpx];
const SECTION_STREAM: &str = "BodyText/Section0";
const SECTION_PART: &str = "Contents/section0.xml";

/// A document with a paragraph of each content after the blank one.
fn document_of(paragraphs: impl IntoIterator<Item = Vec<Inline>>) -> Document {
    let mut document = Document::new();
    document.sections[0].paragraphs.extend(paragraphs.into_iter().map(paragraph_of));
    document
}

fn paragraph_of(content: Vec<Inline>) -> Paragraph {
    let mut paragraph = Paragraph::default();
    paragraph.runs.push(Run::of(CharShapeId(0), content));
    paragraph
}

fn text(letters: &str) -> Inline {
    Inline::Text(letters.into())
}

fn saying(letters: &str) -> Document {
    document_of([vec![text(letters)]])
}

/// A table with a cell for each item.
fn table_of(columns: u16, items: impl IntoIterator<Item = Inline>) -> Inline {
    let mut table = Box::<Table>::default();
    table.columns = columns;
    for (index, item) in (0..).zip(items) {
        let mut cell = Cell::default();
        (cell.row, cell.column) = (index / columns, index % columns);
        cell.list.paragraphs.push(paragraph_of(vec![item]));
        table.rows.resize_with(usize::from(cell.row) + 1, Row::default);
        table.rows[usize::from(cell.row)].cells.push(cell);
    }
    Inline::Table(table)
}

fn file(document: &Document, format: Format) -> Vec<u8> {
    hwpbridge::to_bytes(document, format).unwrap().0
}

fn file_with(document: &Document, format: Format, encryption: Encryption) -> Vec<u8> {
    let options = WriteOptions::default().with_encryption(encryption);
    hwpbridge::to_bytes_with(document, format, &options).unwrap().0
}

fn read(file: &[u8]) -> Document {
    hwpbridge::from_bytes(file).unwrap()
}

fn with_password(password: &str) -> ReadOptions {
    ReadOptions::default().with_password(password)
}

fn salvaging() -> ReadOptions {
    ReadOptions::default().with_salvage(true)
}

fn through_json(document: &Document) -> Document {
    read(&file_with(document, Format::Json, Encryption::Remove))
}

/// The codes of the losses of content and formatting in writing a document.
fn losses(document: &Document, format: Format) -> Vec<LossCode> {
    let report: LossReport = hwpbridge::to_bytes(document, format).unwrap().1;
    report.visible().map(|loss| loss.code).collect()
}

/// Every part of a file, deciphered and inflated.
fn content(file: &[u8]) -> std::collections::BTreeMap<String, Vec<u8>> {
    hwpbridge::raw::parts(file, &ReadOptions::default()).unwrap().into_iter().collect()
}

/// Reads a file, and checks that it comes back as the same bytes, and through JSON as the same content.
#[track_caller]
fn read_lossless(original: &[u8]) -> Document {
    let document = read(original);
    assert!(file(&document, document.origin.format) == original, "the bytes changed");
    let (before, after) = (content(original), content(&file(&through_json(&document), document.origin.format)));
    assert!(before.keys().eq(after.keys()), "{:?} became {:?}", before.keys(), after.keys());
    let tree = |part: &[u8]| xmltree::Element::parse(part).ok();
    for (name, part) in before {
        assert!(
            part == after[&name] || tree(&part).is_some_and(|it| Some(it) == tree(&after[&name])),
            "{name} changed"
        );
    }
    document
}

fn flags_of(file: &[u8]) -> u32 {
    u32::from_le_bytes(stored::parts(file)["FileHeader"][36..40].try_into().unwrap())
}

/// An HWP 5 file with one word of its header replaced.
fn with_header_word(file: &[u8], offset: usize, word: u32) -> Vec<u8> {
    let mut header = stored::parts(file).remove("FileHeader").unwrap();
    header[offset..offset + 4].copy_from_slice(&word.to_le_bytes());
    stored::with_part(file, "FileHeader", &header)
}

/// An HWPX file with the first of some text in a part replaced.
#[track_caller]
fn with_replaced(file: &[u8], part: &str, old: &str, new: &str) -> Vec<u8> {
    let xml = stored::xml(file, part);
    assert!(xml.contains(old), "{part} has no {old}");
    stored::with_part(file, part, xml.replacen(old, new, 1).as_bytes())
}

/// An HWPX file with markup added to the end of its section.
fn with_markup(file: &[u8], markup: &str) -> Vec<u8> {
    with_replaced(file, SECTION_PART, "</hs:sec>", &format!("{markup}</hs:sec>"))
}

fn deflated(content: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::DeflateEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, content).unwrap();
    encoder.finish().unwrap()
}

/// A file of a format's container that has these parts and no others.
fn container<'a>(format: Format, parts: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    use std::io::{Cursor, Write};
    if format == Format::Hwpx {
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, content) in parts {
            let options = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::STORE);
            zip.start_file(name, options).unwrap();
            zip.write_all(content).unwrap();
        }
        return zip.finish().unwrap().into_inner();
    }
    let mut compound = cfb::CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new())).unwrap();
    for (name, content) in parts {
        name.rsplit_once('/').into_iter().for_each(|(storage, _)| compound.create_storage_all(storage).unwrap());
        compound.create_stream(name).unwrap().write_all(content).unwrap();
    }
    compound.into_inner().into_inner()
}

#[track_caller]
fn without_part(file: &[u8], name: &str) -> Vec<u8> {
    let mut parts = stored::parts(file);
    assert!(parts.remove(name).is_some(), "there is no {name}");
    container(hwpbridge::detect(file).unwrap(), parts.iter().map(|(name, data)| (&**name, &**data)))
}

#[track_caller]
fn assert_warns(document: &Document, words: &str) {
    let warnings = &document.origin.warnings;
    assert!(warnings.iter().any(|warning| warning.contains(words)), "no {words:?} in {warnings:?}");
}
