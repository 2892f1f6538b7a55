//! Making a sound table of the rows that a template has kept and repeated.

use hwpbridge_authoring::Result;
use hwpbridge_authoring::internals::{check_size, row_height};
use hwpbridge_model::{Cell, Length, Paragraph, Row, Table};

use super::rebuild::emptied;

/// A row of the template by its position, with the paragraphs of each of its cells.
pub(super) type Built = (usize, Vec<Vec<Paragraph>>);

/// Gives a table the rows that were built from its own. A merged cell grows and shrinks with the rows that it spans. Says
/// whether any row is left.
pub(super) fn lay(table: &mut Table, built: Vec<Built>) -> Result<bool> {
    if built.iter().map(|(origin, _)| *origin).eq(0..table.rows.len()) {
        let lists = built.into_iter().flat_map(|(_, lists)| lists);
        table.cells_mut().zip(lists).for_each(|(cell, paragraphs)| cell.list.paragraphs = paragraphs);
        return Ok(true);
    }
    if built.is_empty() {
        return Ok(false);
    }
    check_size(built.len(), table.columns.max(1).into())?;
    let heights = Vec::from_iter((0..table.rows.len()).map(|row| row_height(table, row)));
    let origins = Vec::from_iter(built.iter().map(|(origin, _)| *origin));
    let mut models = std::mem::take(&mut table.rows);
    models
        .iter_mut()
        .flat_map(|row| &mut row.cells)
        .for_each(|cell| cell.list.paragraphs = cell.list.paragraphs.iter().take(1).map(emptied).collect());
    let end = |first: usize, cell: &Cell| first + usize::from(cell.row_span.max(1));
    let spanning = models.iter().enumerate().flat_map(|(first, row)| row.cells.iter().map(move |cell| (first, cell)));
    let spanning = Vec::from_iter(spanning.filter(|(_, cell)| cell.row_span > 1));
    // The first row of the template and the column of each cell of the last row, with the new row that it starts in.
    let mut open = Vec::<((usize, u16), usize)>::new();
    for (origin, lists) in built {
        let (index, mut row, mut now) = (table.rows.len(), models[origin].clone(), Vec::new());
        row.cells.iter_mut().zip(lists).for_each(|(cell, paragraphs)| cell.list.paragraphs = paragraphs);
        now.extend(row.cells.iter().map(|cell| ((origin, cell.column), index)));
        for (first, model) in spanning.iter().filter(|(first, cell)| *first < origin && origin < end(*first, cell)) {
            let start = open.iter().find(|(own, _)| *own == (*first, model.column)).map(|(_, start)| *start);
            match start.and_then(|start| table.rows[start].cells.iter_mut().find(|cell| cell.column == model.column)) {
                Some(cell) => {
                    (cell.row_span, cell.size.height) = (cell.row_span + 1, cell.size.height + heights[origin])
                }
                // The row in which it started is gone, with its text.
                None => row.cells.push((*model).clone()),
            }
            now.push(((*first, model.column), start.unwrap_or(index)));
        }
        settle(&mut row, index, heights[origin]);
        table.rows.push(row);
        open = now;
    }
    table.object.size.height = origins.iter().fold(Length::ZERO, |sum, origin| sum + heights[*origin]);
    table.zones.retain_mut(|zone| {
        let is_inside = |origin: &usize| (usize::from(zone.first_row)..=usize::from(zone.last_row)).contains(origin);
        let rows = origins.iter().position(is_inside).zip(origins.iter().rposition(is_inside));
        rows.map(|(first, last)| (zone.first_row, zone.last_row) = (first as u16, last as u16)).is_some()
    });
    Ok(true)
}

/// Makes each cell of a new row one row high.
fn settle(row: &mut Row, index: usize, height: Length) {
    row.cells.sort_by_key(|cell| cell.column);
    for cell in &mut row.cells {
        cell.size.height = if cell.row_span > 1 { height } else { cell.size.height };
        (cell.row, cell.row_span) = (index as u16, 1);
    }
}
