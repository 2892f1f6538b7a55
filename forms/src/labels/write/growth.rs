//! Adding rows where a list is longer than its column.

use std::collections::BTreeMap;

use hwpbridge_authoring::Editor;
use hwpbridge_authoring::internals::{FIRST_ROW, Key};
use hwpbridge_model::{Cell, Table};

use crate::labels::Target;

/// Gives each column at least so many cells, by repeating its last record. Says whether any column was too short.
/// Where the rows cannot be copied, it stays so.
pub(super) fn make_room(form: &mut Editor, lists: Vec<(&Target, usize)>) -> bool {
    // By the table and the end of the record, since the columns of a table share their rows.
    let mut wanted = BTreeMap::<(Key, usize), (usize, usize)>::new();
    for (target, count) in lists {
        let Target::Column(column) = target else { continue };
        let Some(last) = column.last else { continue };
        let (table, row) = form.tree.place(form.tree.place(last).0);
        let ((above, height), times) = (column.record, count.saturating_sub(column.targets.len()));
        let end = ((row - FIRST_ROW).saturating_sub(above) + height).min(form.node::<Table>(table).rows.len());
        if times > 0 {
            wanted.entry((table, end)).and_modify(|most| *most = (times, height).max(*most)).or_insert((times, height));
        }
    }
    for (&(table, end), &(times, height)) in wanted.iter().rev() {
        let start = end.saturating_sub(height);
        if form.repeat_rows(table, start..end, times).is_ok() {
            (1..=times).for_each(|copy| count_on(form, table, start + copy * (end - start), copy));
        }
    }
    !wanted.is_empty()
}

/// Raises the serial number that a copied row starts with.
fn count_on(form: &mut Editor, table: Key, row: usize, by: usize) {
    let row = form.tree.child(table, FIRST_ROW + row);
    let mut first = form.open_child::<Cell>(row, 0);
    if let Ok(number) = first.text().trim().parse::<u32>() {
        first.set_text(&(number as usize + by).to_string());
    }
}
