//! Making a sound document of what was recovered from a damaged file.

use std::collections::HashMap;

use hwpbridge_model::*;

use crate::{Error, ErrorKind, Result};

/// Repairs a salvaged document. If nothing was recovered, it fails with `damage`, the error from the ordinary read.
pub(super) fn make_sound(mut document: Document, damage: Error) -> Result<Document> {
    if document.sections.iter().all(|section| section.paragraphs.is_empty()) {
        return Err(in_vain(damage));
    }
    let mut cleaner = Cleaner::default();
    document.sections.for_each_inline(|inline| cleaner.count(inline));
    document.walk_mut(&mut cleaner);
    document.parts.clear();
    document.repair();
    document.origin.warnings.retain(|warning| *warning != damage.to_string());
    document.origin.warnings.insert(0, format!("salvaged, without whatever is not understood: {damage}"));
    document.origin.source.add_unread("the part of the damaged file that could not be salvaged".into());
    Ok(document)
}

/// Adds to an error about damage that salvaging was tried, so that the option does not seem to have been ignored.
pub(super) fn in_vain(error: Error) -> Error {
    match error.kind() {
        ErrorKind::Damaged => {
            Error::damaged(format_args!("{}; no text could be salvaged", error.cause())).at(error.place())
        }
        _ => error,
    }
}

/// Removes extras, which would put the damage back, and incomplete items, such as a field without its end.
#[derive(Default)]
struct Cleaner {
    /// Whether each field has its start, and its end.
    fields: HashMap<u32, [bool; 2]>,
}

impl Cleaner {
    fn count(&mut self, inline: &Inline) {
        match inline {
            Inline::FieldStart(field) => self.fields.entry(field.id).or_default()[0] = true,
            Inline::FieldEnd(end) => self.fields.entry(end.field).or_default()[1] = true,
            _ => {}
        }
    }

    fn is_whole(&self, inline: &Inline) -> bool {
        match inline {
            Inline::FieldStart(field) => self.fields.get(&field.id) == Some(&[true; 2]),
            Inline::FieldEnd(end) => self.fields.get(&end.field) == Some(&[true; 2]),
            Inline::Table(table) => table.cells().next().is_some(),
            Inline::Unknown(unknown) => !unknown.text.is_empty(),
            _ => true,
        }
    }
}

impl VisitorMut for Cleaner {
    fn paragraph(&mut self, paragraph: &mut Paragraph) {
        paragraph.runs.iter_mut().for_each(|run| run.content.retain(|inline| self.is_whole(inline)));
        paragraph.walk_inside_mut(self);
    }

    fn inline(&mut self, inline: &mut Inline) {
        if let Inline::Table(table) = inline {
            close_grid(table);
        }
        inline.walk_inside_mut(self);
    }

    fn extras(&mut self, extras: &mut Extras) {
        *extras = Extras::default();
    }
}

/// Ends a table that was cut short at the row of its last cell, and fills that row with empty cells.
fn close_grid(table: &mut Table) {
    while table.rows.pop_if(|row| row.cells.is_empty()).is_some() {}
    let Some(last_row) = table.rows.len().checked_sub(1).and_then(|row| u16::try_from(row).ok()) else { return };
    let mut covered = vec![false; table.columns.into()];
    for (row, cells) in (0..=last_row).zip(table.rows.iter_mut().map(|row| &mut row.cells)) {
        let mut next_column = 0;
        for cell in cells {
            // The damage may have come before the cell's address.
            (cell.row, cell.column) = (row, cell.column.max(next_column));
            cell.row_span = cell.row_span.clamp(1, (last_row - row).saturating_add(1));
            next_column = cell.column.saturating_add(cell.column_span);
            if row + (cell.row_span - 1) == last_row {
                covered.iter_mut().take(next_column.into()).skip(cell.column.into()).for_each(|it| *it = true);
            }
        }
    }
    let cells = &mut table.rows[usize::from(last_row)].cells;
    let border_fill = cells[0].border_fill;
    for column in (0..table.columns).filter(|column| !covered[usize::from(*column)]) {
        let mut cell = Cell::default();
        (cell.row, cell.column, cell.border_fill) = (last_row, column, border_fill);
        cell.size.width = table.object.size.width / table.columns.into();
        cells.push(cell);
    }
    cells.sort_by_key(|cell| cell.column);
}
