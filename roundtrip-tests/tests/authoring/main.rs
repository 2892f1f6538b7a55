//! Documents that programs build, edit and fill.

mod building;
mod charts;
mod columns;
mod composition;
mod contents;
mod corpus;
mod data;
mod editing;
mod figures;
mod filling;
mod forms;
mod json;
mod korean_markdown;
mod markdown;
mod markdown_files;
mod places;
mod random;
mod reversible;
mod reviewing;
mod rewriting;
mod scrubbing;
mod searching;

use std::collections::HashSet;

use hwpbridge::authoring::prelude::*;
use hwpbridge::model::{Inline, Table, Walk};
use hwpbridge::validate::validate_bytes;
use hwpbridge::{Format, diff::diff};

/// The formats that hold everything that can be authored.
const FULL_FORMATS: [Format; 4] = [Format::Hwp5, Format::Hwpx, Format::Hml, Format::Json];

/// A black and white GIF of a size, of which only the header is real.
fn gif(width: u16, height: u16) -> Vec<u8> {
    [&b"GIF89a"[..], &width.to_le_bytes(), &height.to_le_bytes(), b"\x80\0\0\0\0\0\xFF\xFF\xFF;"].concat()
}

fn picture(width: u16, height: u16) -> PictureFile {
    PictureFile::from_bytes(gif(width, height)).unwrap()
}

/// The text of each paragraph of the body, with bold text between stars.
fn marked(editor: &mut Editor) -> Vec<String> {
    let stretch =
        |(text, format): (String, TextFormat)| if format.bold == Some(true) { format!("*{text}*") } else { text };
    let paragraphs = editor.paragraphs().into_iter();
    paragraphs.map(|it| editor.edit(it).unwrap().styled_text().into_iter().map(stretch).collect()).collect()
}

/// The text as a reader sees it.
fn shown(editor: &mut Editor) -> String {
    hwpbridge::View::new(editor.document()).text()
}

fn reviewer() -> Reviewer {
    Reviewer::new("김하늘").at(hwpbridge::model::Timestamp::from_parts([2026, 3, 2, 9, 30, 15]).unwrap())
}

fn pattern(expression: &str) -> hwpbridge::authoring::regex::Regex {
    expression.parse().unwrap()
}

fn through(document: &Document, format: Format) -> Document {
    let (bytes, _) = hwpbridge::to_bytes(document, format).unwrap();
    hwpbridge::from_bytes(&bytes).unwrap_or_else(|error| panic!("{format}: {error}"))
}

/// Checks that a document is sound, and comes back the same from each format.
fn assert_survives(document: &Document) {
    assert!(!document.needs_repair());
    let (mut ids, mut open) = (HashSet::new(), Vec::new());
    document.for_each_inline(|inline| {
        assert!(inline.object().is_none_or(|object| ids.insert(object.id)), "an object's id is used twice");
        match inline {
            Inline::Table(table) => assert_tiled(table),
            Inline::FieldStart(field) => {
                assert!(ids.insert(field.id), "a field's id is used twice");
                open.push(field.id);
            }
            Inline::FieldEnd(end) => assert_eq!(open.pop(), Some(end.field)),
            _ => {}
        }
    });
    assert_eq!(open, [0; 0], "fields without an end");
    // HWPML has no tracked changes, and knows a chart only as an OLE object.
    let is_for_hwpml = document.tracking.changes.is_empty() && document.binaries.iter().all(|it| it.extension != "OLE");
    for format in FULL_FORMATS {
        let (bytes, _) = hwpbridge::to_bytes(document, format).unwrap();
        let findings = validate_bytes(&bytes, &Default::default()).unwrap().findings;
        assert!(findings.is_empty(), "{format}: {}", findings[0]);
        if format == Format::Hml && !is_for_hwpml {
            continue;
        }
        let differences = diff(document, &hwpbridge::from_bytes(&bytes).unwrap()).differences;
        assert!(differences.is_empty(), "{format}: {}", differences[0]);
    }
}

/// Checks that the cells cover each place of the grid once, and that each row has one.
fn assert_tiled(table: &Table) {
    let mut covered = vec![vec![0; table.columns.into()]; table.rows.len()];
    for (index, row) in table.rows.iter().enumerate() {
        assert!(!row.cells.is_empty() && row.cells.is_sorted_by_key(|cell| cell.column));
        for cell in &row.cells {
            assert_eq!(usize::from(cell.row), index);
            for places in &mut covered[index..index + usize::from(cell.row_span)] {
                places[cell.column.into()..][..cell.column_span.into()].iter_mut().for_each(|count| *count += 1);
            }
        }
    }
    assert!(covered.iter().flatten().all(|count| *count == 1), "{covered:?}");
}
