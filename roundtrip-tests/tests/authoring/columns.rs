//! Columns, split cells, and tables that cross pages.

use hwpbridge::authoring::prelude::*;
use hwpbridge::model::{Table, TableSplit};
use proptest::prelude::*;

use crate::random::seeded;
use crate::{assert_survives, assert_tiled};

fn table(editor: &mut Editor) -> Edit<'_, Table> {
    let mut table = editor.add_table([["가", "", "나"], ["1", "2", "3"]]).unwrap();
    table.set_widths(&[Length(6000); 3]).unwrap().merge(0..1, 0..2).unwrap();
    table
}

#[test]
fn columns_come_and_go_and_the_table_keeps_its_width() {
    let mut editor = Editor::new();
    let mut table = table(&mut editor);
    assert!(table.insert_column(1, ["하나", "둘"]).is_err() && table.insert_column(4, [""; 0]).is_err());
    table.insert_column(1, ["새"]).unwrap();
    assert_eq!((table.texts(), table.widths()), (texts("가 나/1 새 2 3"), vec![Length(4500); 4]));
    table.add_column(["끝", "4"]).unwrap();
    table.remove_column(0).unwrap().remove_column(2).unwrap();
    assert_eq!((table.texts(), table.widths()), (texts("가 끝/새 2 4"), vec![Length(6000); 3]));
    assert!(table.remove_column(0).unwrap().remove_column(0).unwrap().remove_column(0).is_err());
    assert_survives(editor.document());
}

fn texts(rows: &str) -> Vec<Vec<String>> {
    rows.split('/').map(|row| row.split(' ').map(|text| text.replace('_', "")).collect()).collect()
}

#[test]
fn a_cell_is_split_along_the_grid_or_adds_to_it() {
    let mut editor = Editor::new();
    let mut table = table(&mut editor);
    table.cell(0, 0).unwrap().split(1, 2).unwrap();
    assert_eq!((table.texts(), table.columns), (texts("가 _ 나/1 2 3"), 3));
    assert_eq!(table.cell(1, 1).unwrap().split(2, 3).unwrap().len(), 6);
    assert_eq!(table.texts(), texts("가 _ 나/1 2 _ _ 3/_ _ _"));
    assert_eq!(table.widths(), [6000, 2000, 2000, 2000, 6000].map(Length));
    assert!(table.cell(0, 0).unwrap().split(0, 1).is_err());
    assert_survives(editor.document());
}

#[test]
fn the_look_of_a_cell_is_read_as_it_was_set() {
    let mut editor = Editor::new();
    let format = CellFormat::new().shade(Color::rgb(1, 2, 3)).borders(line(0.4)).padding(pt(3)).align(Align::RIGHT);
    let read = table(&mut editor).cell(1, 1).unwrap().format(&format.clone().text(bold())).cell_format();
    assert_eq!(
        (read.shade, read.borders, read.padding, read.align),
        (format.shade, format.borders, format.padding, format.align)
    );
    assert_eq!(read.text.unwrap().bold, Some(true));
}

#[test]
fn a_table_that_is_to_cross_pages_is_not_set_like_a_letter() {
    let mut editor = Editor::new();
    let mut table = table(&mut editor);
    table.modify(|table| table.object.position.inline = true);
    assert_eq!(table.crossing(), Crossing::Never);
    table.set_crossing(Crossing::BetweenRows).set_repeat_header(false);
    assert_eq!((table.crossing(), table.split, table.repeat_header), (Crossing::BetweenRows, TableSplit::TABLE, false));
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn the_grid_stays_whole_and_as_wide(steps in prop::collection::vec([0..4_usize, 0..6, 0..6, 1..4, 1..4], 1..10)) {
        let mut editor = Editor::new();
        let mut table = editor.add_empty_table(3, 3).unwrap();
        let width = table.object.size.width;
        for [kind, row, column, rows, columns] in steps {
            _ = match kind {
                0 => table.insert_column(column, [""; 0]).map(drop),
                1 => table.remove_column(column).map(drop),
                2 => table.merge(row / 2..row / 2 + rows, column / 2..column / 2 + columns).map(drop),
                _ => table.cell(row / 2, column).and_then(|mut cell| cell.split(rows, columns)).map(drop),
            };
            assert_tiled(&table);
            let first_row: i32 = table.rows[0].cells.iter().map(|cell| cell.size.width.0).sum();
            prop_assert!((first_row - width.0).abs() < 30, "{first_row} of {width:?}");
        }
    }
}
