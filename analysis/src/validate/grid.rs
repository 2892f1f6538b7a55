//! Whether a table's cells cover its grid exactly once.

use std::cmp::Ordering;

use hwpbridge_model::{Cell, Table};

use hwpbridge_model::account::words::cell_name;

/// The first thing that is wrong with a table's grid, in words.
pub fn fault(table: &Table) -> Option<String> {
    let (rows, columns) = (table.rows.len(), usize::from(table.columns));
    if rows == 0 || columns == 0 {
        return Some(format!("the grid has {rows} rows and {columns} columns"));
    }
    let mut covered = 0_u64;
    for (index, row) in table.rows.iter().enumerate() {
        for cell in &row.cells {
            let [top, left, bottom, right] = edges(cell);
            let name = || cell_name(top, left);
            if top == bottom || left == right {
                return Some(format!("{} spans nothing", name()));
            } else if bottom > rows || right > columns {
                return Some(format!("{} reaches outside the grid of {rows} rows and {columns} columns", name()));
            } else if top != index {
                return Some(format!("{} is listed in row {}", name(), index + 1));
            }
            covered = covered.wrapping_add(weight([top, left, bottom, right]));
        }
    }
    if covered == weight([0, 0, rows, columns]) { None } else { hole_or_overlap(table) }
}

fn edges(cell: &Cell) -> [usize; 4] {
    let (top, left) = (usize::from(cell.row), usize::from(cell.column));
    [top, left, top + usize::from(cell.row_span), left + usize::from(cell.column_span)]
}

/// The area of a block on a grid whose lines lie at scrambled places. The areas of cells that tile the grid add up to
/// its own, and a hole cannot make up for an overlap elsewhere, so a sound table needs no map of its squares.
fn weight([top, left, bottom, right]: [usize; 4]) -> u64 {
    let place = |line: usize, seed: u64| {
        let mixed = (line as u64 ^ seed).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9).rotate_left(31)
    };
    let extent = |from, to, seed| place(to, seed).wrapping_sub(place(from, seed));
    extent(top, bottom, 1 << 40).wrapping_mul(extent(left, right, 1 << 50))
}

fn hole_or_overlap(table: &Table) -> Option<String> {
    let hole = |row, column| Some(format!("nothing covers {}", cell_name(row, column)));
    let mut first_free_row = vec![0; table.columns.into()];
    for [top, left, bottom, right] in table.cells().map(edges) {
        for (column, free) in (left..).zip(&mut first_free_row[left..right]) {
            match top.cmp(free) {
                Ordering::Less => return Some(format!("two cells cover {}", cell_name(top, column))),
                Ordering::Greater => return hole(*free, column),
                Ordering::Equal => *free = bottom,
            }
        }
    }
    let (column, row) = first_free_row.into_iter().enumerate().find(|(_, free)| *free < table.rows.len())?;
    hole(row, column)
}
