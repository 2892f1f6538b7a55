//! The cells of a table with their neighbours.

use std::collections::HashMap;

use hwpbridge_model::*;
use hwpbridge_view::{Grid, Slot};

use super::cells::Seen;
use super::survey::Surveyor;

/// A table whose cells know their neighbours. A cell goes by its position in reading order.
pub(super) struct Sheet<'s, 'a> {
    pub surveyor: &'s Surveyor<'s>,
    pub table: &'a Table,
    pub cells: Vec<Seen<'a>>,
    /// The cell that covers each row and column.
    pub grid: Vec<Vec<Option<usize>>>,
}

impl<'s, 'a> Sheet<'s, 'a> {
    pub fn of(surveyor: &'s mut Surveyor<'_>, table: &'a Table) -> Self {
        let (mut cells, mut positions, mut grid) = (Vec::new(), HashMap::new(), Vec::new());
        for (row, slots) in Grid::of(table).rows.into_iter().enumerate() {
            let position = |(column, slot)| match slot {
                Slot::Start { cell, rows, columns, .. } => {
                    positions.insert(std::ptr::from_ref(cell), cells.len());
                    cells.push(surveyor.see(cell, row..row + rows, column..column + columns));
                    Some(cells.len() - 1)
                }
                Slot::Covered(cell) => positions.get(&std::ptr::from_ref(cell)).copied(),
                _ => None,
            };
            grid.push(slots.into_iter().enumerate().map(position).collect());
        }
        Self { surveyor, table, cells, grid }
    }

    fn at(&self, row: usize, column: usize) -> Option<usize> {
        *self.grid.get(row)?.get(column)?
    }

    pub fn below(&self, cell: usize) -> Option<usize> {
        self.at(self.cells[cell].rows.end, self.cells[cell].columns.start)
    }

    pub fn above(&self, cell: usize) -> Option<usize> {
        self.at(self.cells[cell].rows.start.checked_sub(1)?, self.cells[cell].columns.start)
    }

    /// The cells that cover the first row of one, from left to right.
    pub fn row_of(&self, cell: usize) -> impl DoubleEndedIterator<Item = usize> {
        let slots = self.grid[self.cells[cell].rows.start].iter().enumerate();
        slots.filter_map(|(column, slot)| slot.filter(|cell| self.cells[*cell].columns.start == column))
    }

    pub fn rightwards(&self, cell: usize) -> impl Iterator<Item = usize> {
        let row = self.cells[cell].rows.start;
        std::iter::successors(Some(cell), move |cell| self.at(row, self.cells[*cell].columns.end)).skip(1)
    }

    pub fn leftwards(&self, cell: usize) -> impl Iterator<Item = usize> {
        let row = self.cells[cell].rows.start;
        std::iter::successors(Some(cell), move |cell| self.at(row, self.cells[*cell].columns.start.checked_sub(1)?))
            .skip(1)
    }

    /// The neighbour to the right. An empty cell that is too narrow for a letter only makes space.
    pub fn right(&self, cell: usize) -> Option<usize> {
        self.rightwards(cell)
            .find(|next| !self.cells[*next].is_empty() || self.cells[*next].cell.size.width >= Length(1200))
    }

    pub fn is_shaded(&self, cell: usize) -> bool {
        let solid = self.surveyor.border_fill(self.cells[cell].cell).and_then(|it| it.fill.solid.as_ref());
        solid.is_some_and(|solid| ![Color::NONE, Color::WHITE].contains(&solid.color))
    }

    pub fn has_lines(&self, cell: usize) -> bool {
        let sides = self.surveyor.border_fill(self.cells[cell].cell).map(|it| [it.left, it.right, it.top, it.bottom]);
        sides.is_some_and(|sides| sides.iter().any(|side| side.style != LineStyle::NONE))
    }

    /// A cell and those below it in one of its columns.
    pub fn downwards(&self, first: usize, column: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(first), move |cell| self.at(self.cells[*cell].rows.end, column))
    }

    pub fn upwards(&self, first: usize, column: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(first), move |cell| self.at(self.cells[*cell].rows.start.checked_sub(1)?, column))
    }
}
