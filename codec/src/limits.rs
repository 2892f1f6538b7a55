//! Bounds on what a file may make a reader do.

use std::cell::Cell;

use hwpbridge_model::Table;

use crate::{Error, ErrorKind, Result};

/// Bounds on an input, well above what real documents need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The bytes that all streams or entries may have together, once inflated.
    pub inflated_bytes: usize,
    /// How deeply records or elements may nest. A table within a table adds two records, or six elements.
    pub depth: usize,
    /// How many records or elements there may be.
    pub nodes: usize,
    /// How many places the grids of all tables may have together: the sum of their rows times their columns.
    pub table_cells: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { inflated_bytes: 512 << 20, depth: 200, nodes: 10_000_000, table_cells: 20_000_000 }
    }
}

/// What is left of the limits while one file is read.
#[derive(Debug)]
pub struct Budget {
    limits: Limits,
    bytes: Cell<usize>,
    nodes: Cell<usize>,
    table_cells: Cell<usize>,
}

impl Budget {
    /// A budget with nothing spent.
    pub fn new(limits: Limits) -> Self {
        let [bytes, nodes, table_cells] = [limits.inflated_bytes, limits.nodes, limits.table_cells].map(Cell::new);
        Self { limits, bytes, nodes, table_cells }
    }

    /// A budget for reading again what has already passed the limits.
    pub fn unlimited() -> Self {
        Self::new(Limits { inflated_bytes: usize::MAX, nodes: usize::MAX, ..Limits::default() })
    }

    /// How many more bytes may be inflated.
    pub fn bytes_left(&self) -> usize {
        self.bytes.get()
    }

    /// Accounts for inflated bytes.
    pub fn spend_bytes(&self, bytes: usize) -> Result<()> {
        let left = self.bytes.get().checked_sub(bytes);
        self.bytes.set(left.ok_or_else(|| exceeded("inflated bytes", self.limits.inflated_bytes))?);
        Ok(())
    }

    /// How many more records or elements there may be.
    pub fn nodes_left(&self) -> usize {
        self.nodes.get()
    }

    /// Refuses a number of records or elements that is known in advance, before anything is built from them.
    pub fn expect_nodes(&self, count: usize) -> Result<()> {
        if count > self.nodes_left() { Err(exceeded("records or elements", self.limits.nodes)) } else { Ok(()) }
    }

    /// Accounts for the grid of a table, for which a few bytes can claim billions of places.
    pub fn spend_table(&self, table: &Table) -> Result<()> {
        let (mut rows, mut columns) = (table.rows.len(), usize::from(table.columns));
        for cell in table.cells() {
            rows = rows.max(usize::from(cell.row) + usize::from(cell.row_span));
            columns = columns.max(usize::from(cell.column) + usize::from(cell.column_span));
        }
        let left = self.table_cells.get().checked_sub(rows.saturating_mul(columns));
        self.table_cells.set(left.ok_or_else(|| exceeded("table cells", self.limits.table_cells))?);
        Ok(())
    }

    /// Accounts for one record or element at a depth.
    #[inline]
    pub fn spend_node(&self, depth: usize) -> Result<()> {
        if depth > self.limits.depth {
            return Err(exceeded("levels of nesting", self.limits.depth));
        }
        let left = self.nodes.get().checked_sub(1);
        self.nodes.set(left.ok_or_else(|| exceeded("records or elements", self.limits.nodes))?);
        Ok(())
    }
}

#[cold]
fn exceeded(what: &str, limit: usize) -> Error {
    Error::new(ErrorKind::Limit, format_args!("the document has more than the limit of {limit} {what}"))
}
