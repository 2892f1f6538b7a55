//! The rows of a table.

use hwpbridge_model::{Cell, Length, Row, Table};

use crate::node::FIRST_ROW;
use crate::tree::Key;
use crate::{Edit, Handle, Result, grid};

impl Edit<'_, Row> {
    /// The row's position in its table.
    pub fn index(&self) -> usize {
        self.editor.tree.place(self.key).1 - FIRST_ROW
    }

    /// The cells that start in the row.
    pub fn cells(&mut self) -> Vec<Handle<Cell>> {
        self.child_handles()
    }

    /// Sets the least height. A row grows to fit its text.
    pub fn set_height(&mut self, height: Length) -> &mut Self {
        let (index, height) = (self.index(), height.max(Length(1)));
        let table: &mut Table = self.editor.node_mut(self.table());
        let growth = height - grid::row_height(table, index);
        for (row, position) in grid::covering(table, index) {
            let cell = &mut table.rows[row].cells[position];
            cell.size.height = if cell.row_span > 1 { cell.size.height + growth } else { height };
        }
        table.object.size.height = table.object.size.height + growth;
        self
    }

    /// Inserts a copy after the row. Merged cells that cover the row grow instead of being copied.
    pub fn duplicate(&mut self) -> Result<Edit<'_, Row>> {
        let (table, index) = (self.table(), self.index());
        self.editor.repeat_rows(table, index..index + 1, 1)?;
        Ok(self.editor.open_child(table, FIRST_ROW + index + 1))
    }

    /// Deletes the row. Merged cells that reach beyond it keep their text. The only row takes its table with it.
    pub fn remove(self) {
        let (key, index) = (self.table(), self.index());
        let table: &Table = self.editor.node(key);
        match table.rows.len() {
            1 => self.editor.remove_anchor(key),
            _ => self.editor.remove_row(key, index, grid::row_height(table, index)),
        }
    }

    /// Gives the cells their texts. Any that are left over go into the last cell, so that none is lost.
    pub(crate) fn write(&mut self, texts: Vec<impl AsRef<str>>) {
        let last = self.cells.len().saturating_sub(1);
        for (index, text) in texts.iter().enumerate().filter(|(_, text)| !text.as_ref().is_empty()) {
            let mut cell = self.editor.open_child::<Cell>(self.key, index.min(last));
            if index <= last {
                cell.set_text(text.as_ref());
            } else {
                crate::Blocks::add_paragraph(&mut cell, text.as_ref());
            }
        }
    }

    fn table(&self) -> Key {
        self.editor.tree.place(self.key).0
    }
}
