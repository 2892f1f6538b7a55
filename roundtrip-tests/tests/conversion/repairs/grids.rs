//! Tables whose cells overlap or leave holes.

use hwpbridge_roundtrip_tests::random::Random;
use serde_json::json;

use super::*;

const WIDTHS: [i32; 3] = [1000, 2000, 4000];

/// Three columns of different widths, and three rows. The cells hold the letters from a to i.
fn with_table(spoil: impl FnOnce(&mut Table)) -> Document {
    let cell = |row: usize, column: usize| {
        let (text, size) = (&"abcdefghi"[3 * row + column..][..1], json!({ "width": WIDTHS[column], "height": 1000 }));
        json!({ "row": row, "column": column, "size": size, "list": { "paragraphs": [text] } })
    };
    let rows = [0, 1, 2].map(|row| json!({ "cells": ([0, 1, 2].map(|column| cell(row, column))) }));
    let table = json!({ "object": { "size": { "width": 7000, "height": 3000 } }, "columns": 3, "rows": rows });
    let mut table: Table = serde_json::from_value(table).unwrap();
    spoil(&mut table);
    crate::with_items(&[json!([{ "table": table }])])
}

fn table(crossed: &Crossed) -> &Table {
    let Inline::Table(table) = crossed.items()[0] else { panic!("no table") };
    table
}

fn letters(cell: &Cell) -> String {
    cell.list.paragraphs.iter().map(Paragraph::text).collect()
}

/// The repaired table: its rows between slashes, `_` for an empty cell, and any spans as columns by rows.
#[track_caller]
fn repaired(spoil: fn(&mut Table)) -> String {
    let crossed = to_hwp5(with_table(spoil));
    assert!(!crossed.repairs.is_empty());
    let show = |cell: &Cell| {
        let [_, left, _, right] = cell.edges();
        assert_eq!(cell.size.width.0, WIDTHS[left..right].iter().sum::<i32>(), "the width of {}", letters(cell));
        let spans = Some(format!(":{}x{}", cell.column_span, cell.row_span)).filter(|spans| spans != ":1x1");
        format!("{:_<1}{}", letters(cell), spans.unwrap_or_default())
    };
    Vec::from_iter(table(&crossed).rows.iter().map(|row| Vec::from_iter(row.cells.iter().map(show)).join(" ")))
        .join("/")
}

fn cell(table: &mut Table, row: usize, position: usize) -> &mut Cell {
    &mut table.rows[row].cells[position]
}

fn double(table: &mut Table, row: usize, position: usize) {
    let mut double = cell(table, row, position).clone();
    double.list.paragraphs = vec![Paragraph::new("X")];
    table.rows[row].cells.insert(position + 1, double);
}

#[test]
fn each_hole_gets_an_empty_cell() {
    assert_eq!(repaired(|t| _ = t.rows[0].cells.remove(0)), "_ b c/d e f/g h i");
    assert_eq!(repaired(|t| t.rows[1].cells.truncate(1)), "a b c/d _ _/g h i");
    assert_eq!(repaired(|t| t.rows.iter_mut().for_each(|row| _ = row.cells.remove(1))), "a _ c/d _ f/g _ i");
}

#[test]
fn a_stray_cell_moves_no_other() {
    fn with_hole(table: &mut Table) -> &mut Table {
        table.rows[0].cells.remove(1);
        table
    }
    assert_eq!(repaired(|t| cell(with_hole(t), 2, 0).column_span = 0), "a _ c/d e f/g h i");
    assert_eq!(repaired(|t| cell(with_hole(t), 2, 0).row = 7), "a _ c/d e f/g h i");
    assert_eq!(repaired(|t| cell(with_hole(t), 2, 2).column = 900), "a _ c/d e f/g h i");
    let out_of_order = |t: &mut Table| {
        t.rows[1].cells.reverse();
        cell(t, 0, 0).row_span = 0;
    };
    assert_eq!(repaired(out_of_order), "a b c/d e f/g h i");
}

#[test]
fn a_span_gives_way_to_the_cells_under_it() {
    let whole = "a b c/d e f/g h i";
    assert_eq!(repaired(|t| (cell(t, 0, 0).column_span, cell(t, 0, 0).size.width) = (2, Length(3000))), whole);
    assert_eq!(repaired(|t| cell(t, 0, 1).row_span = 2), whole);
    assert_eq!(repaired(|t| (cell(t, 2, 2).row_span, cell(t, 2, 2).column_span) = (9, 9)), whole);
    let partly = |t: &mut Table| {
        (cell(t, 0, 1).row_span, cell(t, 0, 1).size.height) = (3, Length(3000));
        t.rows[1].cells.remove(1);
    };
    assert_eq!(repaired(partly), "a b:1x2 c/d f/g h i");
    assert_eq!(table(&to_hwp5(with_table(partly))).rows[0].cells[1].size.height, Length(2000));
}

#[test]
fn cells_in_one_place_are_merged_with_their_text() {
    assert_eq!(repaired(|t| double(t, 1, 2)), "a b c/d e fX/g h i");
    assert_eq!(repaired(|t| double(t, 0, 0)), "aX b c/d e f/g h i");
}

#[test]
fn a_cell_that_only_lacks_its_span_gets_it() {
    let spoil = |t: &mut Table| (cell(t, 1, 0).size.width, _) = (Length(3000), t.rows[1].cells.remove(1));
    assert_eq!(repaired(spoil), "a b c/d:2x1 f/g h i");
}

#[test]
fn miscounted_places_are_corrected() {
    assert_eq!(repaired(|t| cell(t, 1, 2).column = 1), "a b c/d e f/g h i");
    assert_eq!(repaired(|t| t.rows.swap(1, 2)), "a b c/d e f/g h i");
}

#[test]
fn a_row_in_which_no_cell_starts_is_taken_out() {
    let spoil = |t: &mut Table| {
        t.rows[1].cells.clear();
        t.rows[0].cells.iter_mut().for_each(|cell| cell.row_span = 2);
        t.zones.push(serde_json::from_value(json!({ "first_row": 1, "last_row": 2 })).unwrap());
    };
    assert_eq!(repaired(spoil), "a b c/g h i");
    let zone = table(&to_hwpx(with_table(spoil))).zones[0];
    assert_eq!((zone.first_row, zone.last_row), (0, 1));
}

#[test]
fn a_grid_of_billions_of_holes_gets_few_cells() {
    let mut document = with_table(|table| {
        table.columns = u16::MAX;
        table.rows.resize(u16::MAX.into(), Row::default());
    });
    document.repair();
    let Inline::Table(table) = &document.sections[0].paragraphs[1].runs[0].content[0] else { panic!("no table") };
    assert!(table.is_whole() && table.cells().count() < 20);
}

#[test]
fn any_grid_becomes_whole_and_keeps_its_text() {
    for seed in 0..150 {
        let random = &mut Random(seed);
        let mut expected = Vec::new();
        let document = with_table(|table| {
            for _ in 0..=random.below(5) {
                let (row, value) = (random.below(3), random.below(5) as u16);
                let position = random.below(table.rows[row].cells.len());
                match random.below(7) {
                    _ if table.rows[row].cells.is_empty() => {}
                    0 => cell(table, row, position).column = value,
                    1 => cell(table, row, position).row = value,
                    2 => cell(table, row, position).column_span = value,
                    3 => cell(table, row, position).row_span = value,
                    4 => double(table, row, position),
                    5 => table.columns = value,
                    _ => _ = table.rows[row].cells.remove(position),
                }
            }
            expected = table.cells().flat_map(|cell| letters(cell).into_bytes()).collect();
        });
        let crossed = to_hwp5(document);
        let mut found = Vec::from_iter(table(&crossed).cells().flat_map(|cell| letters(cell).into_bytes()));
        [&mut found, &mut expected].into_iter().for_each(|letters| letters.sort_unstable());
        assert_eq!(found, expected, "seed {seed}");
        assert!(!crossed.document.needs_repair(), "seed {seed}");
    }
}
