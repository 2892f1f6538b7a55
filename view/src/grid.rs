//! Tables as rectangles of *slots*, one for each row and column. A merged cell covers several slots.

use hwpbridge_model::{Cell, Table};

/// A table with a slot for each row and column, so that every row is equally long.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Grid<'a> {
    /// The slots, row by row.
    pub rows: Vec<Vec<Slot<'a>>>,
}

/// A place in a [`Grid`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Slot<'a> {
    /// A cell starts here.
    #[non_exhaustive]
    Start {
        /// The cell.
        cell: &'a Cell,
        /// How many rows it covers.
        rows: usize,
        /// How many columns it covers.
        columns: usize,
    },
    /// A merged cell that starts further left or up covers the slot.
    Covered(&'a Cell),
    /// A damaged table has no cell here.
    Hole,
}

impl<'a> Slot<'a> {
    /// The cell that starts here.
    pub fn start(self) -> Option<&'a Cell> {
        if let Self::Start { cell, .. } = self { Some(cell) } else { None }
    }
}

impl<'a> Grid<'a> {
    /// Lays out a table. Every cell gets a slot, even in a table whose cells overlap or lie outside it.
    ///
    /// A small file can describe billions of slots. The cells of such a table are put side by side without their spans.
    pub fn of(table: &'a Table) -> Self {
        let most_slots = 100_000 + 64 * table.cells().count();
        Self::spanned(table, most_slots / table.rows.len().max(1)).unwrap_or_else(|| {
            let slot = |cell| Slot::Start { cell, rows: 1, columns: 1 };
            Self { rows: table.rows.iter().map(|row| row.cells.iter().map(slot).collect()).collect() }
        })
    }

    /// How many columns there are.
    pub fn width(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    fn spanned(table: &'a Table, most_columns: usize) -> Option<Self> {
        let likely_width = most_columns.min(table.columns.into());
        let mut grid = Self { rows: table.rows.iter().map(|_| Vec::with_capacity(likely_width)).collect() };
        for (top, row) in table.rows.iter().enumerate() {
            let mut left = 0;
            for cell in &row.cells {
                left = left.max(cell.column.into());
                left += (left..).take_while(|column| !grid.is_free(top, *column)).count();
                let columns = (0..cell.column_span.max(1).into()).take_while(|at| grid.is_free(top, left + at)).count();
                if left + columns > most_columns {
                    return None;
                }
                // A cell from above that reached a lower row here would also cover this one, so those rows are free.
                let rows = usize::from(cell.row_span.max(1)).min(grid.rows.len() - top);
                for slots in &mut grid.rows[top..top + rows] {
                    slots.resize(slots.len().max(left + columns), Slot::Hole);
                    slots[left..left + columns].fill(Slot::Covered(cell));
                }
                grid.rows[top][left] = Slot::Start { cell, rows, columns };
                left += columns;
            }
        }
        let width = grid.width();
        grid.rows.iter_mut().for_each(|slots| slots.resize(width, Slot::Hole));
        Some(grid)
    }

    fn is_free(&self, row: usize, column: usize) -> bool {
        matches!(self.rows[row].get(column), None | Some(Slot::Hole))
    }
}
