//! HWPML: its elements as the specification has them, the forms that files come in, and the corpus.

mod binaries;
mod corpus;
mod encodings;
mod habits;
mod loose;
mod specification;

use hwpbridge::model::Inline;
use hwpbridge::{Document, Format};

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// A file with the content of its `MAPPINGTABLE`, its one `SECTION` and its `TAIL`.
fn file(tables: &str, section: &str, tail: &str) -> String {
    format!(
        "{DECLARATION}<HWPML Version=\"2.8\"><HEAD><MAPPINGTABLE>{tables}</MAPPINGTABLE></HEAD>\
         <BODY><SECTION>{section}</SECTION></BODY><TAIL>{tail}</TAIL></HWPML>"
    )
}

/// A paragraph of one run.
fn paragraph(content: &str) -> String {
    format!("<P><TEXT>{content}</TEXT></P>")
}

/// A `PARALIST` with some text.
fn list(text: &str) -> String {
    format!("<PARALIST>{}</PARALIST>", paragraph(&format!("<CHAR>{text}</CHAR>")))
}

fn bytes(document: &Document, format: Format) -> Vec<u8> {
    hwpbridge::to_bytes(document, format).unwrap().0
}

fn xml(document: &Document) -> String {
    String::from_utf8(bytes(document, Format::Hml)).unwrap()
}

fn via(document: &Document, format: Format) -> Document {
    hwpbridge::from_bytes(&bytes(document, format)).unwrap()
}

/// Reads a file, and checks that it is written back as it was.
#[track_caller]
fn read(file: impl AsRef<[u8]>) -> Document {
    let document = hwpbridge::from_bytes(file.as_ref()).unwrap();
    let (written, report) = hwpbridge::to_bytes(&document, Format::Hml).unwrap();
    assert!(written == file.as_ref(), "it came back as {}", String::from_utf8_lossy(&written));
    assert_eq!(report.losses, []);
    assert!(bytes(&via(&document, Format::Json), Format::Hml) == bytes(&detached(&document), Format::Hml));
    document
}

/// The document without the file that it came from.
fn detached(document: &Document) -> Document {
    let mut document = document.clone();
    document.origin.source = Default::default();
    document
}

/// The items of the first paragraph.
fn items(document: &Document) -> Vec<Inline> {
    document.sections[0].paragraphs[0].inlines().cloned().collect()
}
