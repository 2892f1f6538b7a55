//! Cells get the places and spans that their coordinates say.

use hwpbridge::Document;

use crate::fixture::{boxed, file_of};
use crate::{all, open_exactly};

/// A table that is 900 units wide, from the x, y and width of cells that are 400 units high.
fn table(cells: &[[u16; 3]]) -> Document {
    let cells: Vec<_> = cells.iter().map(|&[x, y, width]| ([x, y, width, 400], "text")).collect();
    open_exactly(&file_of(&[boxed([0, 0], [900, 800], &cells, "")], &[]))
}

/// The column, span and width in HWP 3's units of each cell of the first row, above three cells of 300 units.
fn first_row(cells: &[[u16; 2]]) -> Vec<[u16; 3]> {
    let below = [0, 300, 600].map(|x| [x, 400, 300]);
    let document = table(&Vec::from_iter(cells.iter().map(|&[x, width]| [x, 0, width]).chain(below)));
    let cells = &all!(document, Table)[0].rows[0].cells;
    cells.iter().map(|cell| [cell.column, cell.column_span, (cell.size.width.0 / 4) as u16]).collect()
}

#[test]
fn a_gap_stays_a_gap() {
    assert_eq!(first_row(&[[0, 300]]), [[0, 1, 300]]);
    assert_eq!(first_row(&[[600, 300]]), [[2, 1, 300]]);
    assert_eq!(first_row(&[[0, 300], [600, 300]]), [[0, 1, 300], [2, 1, 300]]);
}

#[test]
fn a_cell_that_ends_between_two_lines_makes_a_line_of_its_own() {
    assert_eq!(first_row(&[[0, 450], [600, 300]]), [[0, 2, 450], [3, 1, 300]]);
    assert_eq!(first_row(&[[0, 100]]), [[0, 1, 100]]);
}

#[test]
fn a_cell_that_is_too_wide_keeps_its_extent() {
    assert_eq!(first_row(&[[0, 900], [600, 300], [600, 300]]), [[0, 3, 900], [2, 1, 300], [2, 1, 300]]);
}

#[test]
fn rounding_makes_no_gap_and_no_overlap() {
    assert_eq!(first_row(&[[0, 299], [300, 302], [600, 299]]), [[0, 1, 300], [1, 1, 300], [2, 1, 300]]);
    assert_eq!(first_row(&[[0, 599]]), [[0, 2, 600]]);
    // The next cell starts a unit after the one below it.
    assert_eq!(first_row(&[[0, 300], [301, 599]]), [[0, 2, 301], [2, 2, 599]]);
}

#[test]
fn a_cell_reaches_to_a_neighbour_that_comes_from_above() {
    let cells =
        [([0, 0, 300, 400], "a"), ([300, 0, 2, 400], "b"), ([302, 0, 598, 800], "c"), ([0, 400, 300, 400], "d")];
    let document = open_exactly(&file_of(&[boxed([0, 0], [900, 800], &cells, "")], &[]));
    assert_eq!(all!(document, Table)[0].rows[1].cells[0].column_span, 2);
}

#[test]
fn the_order_of_cells_in_the_file_does_not_matter() {
    let document = table(&[[600, 400, 300], [0, 0, 300], [0, 400, 600], [300, 0, 300]]);
    let cells = all!(document, Table)[0].cells().map(|cell| [cell.row, cell.column, cell.column_span]);
    assert_eq!(Vec::from_iter(cells), [[0, 0, 1], [0, 1, 1], [1, 0, 2], [1, 2, 1]]);
}
