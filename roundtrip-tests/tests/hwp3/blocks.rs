//! Blocks, and the lists in them, may come in any order.

use hwpbridge::model::*;
use hwpbridge::{Format, ReadOptions};
use hwpbridge_codec::Budget;
use hwpbridge_codec::compound::{Entry, read_tree, write_tree};

use crate::fixture::{Chars, GIF, block, boxed, file_of, longs, picture, record, sized, words};
use crate::{all, open, open_exactly, verified};

const CLASS: [u8; 16] = *b"class of objects";

/// A block of OLE objects, each with its name as its content and an extent of one by two inches.
pub fn ole_block(stems: &[&str]) -> Vec<u8> {
    let entries = stems.iter().flat_map(|stem| {
        [
            (format!("{stem}.INF"), Entry::Stream(record(128, &[(0, &longs(&[2540, 5080, 1]))]))),
            (format!("{stem}.OOO"), Entry::Storage(CLASS)),
            (format!("{stem}.OOO/Contents"), Entry::Stream(stem.as_bytes().into())),
        ]
    });
    let entries: Vec<_> = entries.collect();
    let file = write_tree(entries.iter().map(|(path, entry)| (path.as_str(), entry))).unwrap();
    block(2, &[&0xF899_5568_u32.to_le_bytes(), &file[..]].concat())
}

/// Checks that the OLE objects of a document are those of [`ole_block`].
fn assert_holds_objects(document: &Document, stems: &[&str]) {
    let found = all!(document, Shape).into_iter().map(|shape| {
        let Figure::Ole(ole) = &shape.figure else { panic!("an OLE object") };
        read_tree(&document.binary(ole.binary).unwrap().data[4..], &Budget::unlimited()).unwrap()
    });
    let wanted = stems.iter().map(|stem| {
        vec![(String::new(), Entry::Storage(CLASS)), ("Contents".into(), Entry::Stream(stem.as_bytes().into()))]
    });
    assert_eq!(Vec::from_iter(found), Vec::from_iter(wanted));
}

#[test]
fn ole_objects_are_found_by_name_in_any_block() {
    let objects = ["c.ooo", "A.OOO", "B.OOO"].map(|name| picture(1, name, &[]));
    let document = open_exactly(&file_of(&objects, &[ole_block(&["B", "A"]), ole_block(&["C"])]));
    assert_holds_objects(&document, &["C", "A", "B"]);
}

#[test]
fn an_ole_block_that_breaks_a_rule_of_compound_files_is_read() {
    let mut irregular = ole_block(&["A"]);
    // The header's count of the sectors that list the allocation table.
    irregular[12 + 72] = 9;
    assert!(cfb::CompoundFile::open_strict(std::io::Cursor::new(&irregular[12..])).is_err());
    assert_holds_objects(&open_exactly(&file_of(&[picture(1, "A.OOO", &[])], &[irregular])), &["A"]);
}

#[test]
fn a_damaged_ole_block_is_a_warning_and_a_large_one_meets_the_limit() {
    let object = [picture(1, "A.OOO", &[])];
    let document = open(&file_of(&object, &[block(2, b"no compound file")]));
    assert_eq!(document.origin.warnings, ["the OLE object \"A.OOO\" is missing or damaged"]);

    let stems: Vec<String> = (0..100).map(|number| number.to_string()).collect();
    let mut options = ReadOptions::default();
    options.limits.nodes = 200;
    let read = |stems: &[&str]| hwpbridge::from_bytes_with(file_of(&object, &[ole_block(stems)]), &options);
    assert!(read(&["A"]).is_ok());
    assert_eq!(
        read(&Vec::from_iter(stems.iter().map(String::as_str))).unwrap_err().kind(),
        hwpbridge::ErrorKind::Limit
    );
}

#[test]
fn pictures_are_found_by_name() {
    let file = |name: &str, end: &[u8]| block(1, &[&record(32, &[(0, name.as_bytes())]), GIF, end].concat());
    let blocks = [file("B.GIF", b"b"), block(3, &[]), file("a.gif", b"a")];
    let document = open(&file_of(&[picture(2, "A.GIF", &[]), picture(2, "B.GIF", &[])], &blocks));
    let ends = all!(document, Shape).into_iter().map(|shape| match &shape.figure {
        Figure::Picture(picture) => *document.binary(picture.image.binary).unwrap().data.last().unwrap(),
        _ => panic!("a picture"),
    });
    assert_eq!(Vec::from_iter(ends), b"ab");
}

#[test]
fn links_may_be_spread_over_several_blocks() {
    let button = boxed([3, 16], [900, 400], &[([0, 0, 900, 400], "go")], "");
    let blocks = [b"a.hwp", b"b.hwp"].map(|path| block(3, &record(617, &[(0, path)])));
    let paths = |document: &Document| Vec::from_iter(all!(document, Shape).iter().map(|it| Link::parse(&it.link).path));
    let mut document = open_exactly(&file_of(&[button.clone(), button], &blocks));
    assert_eq!(paths(&document), ["a.hwp", "b.hwp"]);

    document.sections[0].paragraphs[0].runs[0].content.remove(2);
    let (back, _) = verified(&document, Format::Hwp3);
    assert_eq!(paths(&back), ["b.hwp"]);
    assert_eq!(verified(&back, Format::Hwpx).1.losses, []);
}

/// A table of one row, with an id.
fn table(id: u16, cells: u16) -> Chars {
    let row: Vec<_> = (0..cells).map(|column| ([300 * column, 0, 300, 400], "")).collect();
    boxed([0, 0], [300 * cells, 400], &row, "").with(76, &words(&[id]))
}

fn cell_names(id: u16, names: &[&str]) -> Vec<u8> {
    let stored = names.iter().flat_map(|name| [&words(&[name.len() as u16]), name.as_bytes()].concat());
    block(0x100, &[words(&[names.len() as u16, id]), sized(&Vec::from_iter(stored))].concat())
}

#[test]
fn the_names_of_cells_find_their_tables_though_ids_repeat() {
    let names = |document: &Document| {
        Vec::from_iter(all!(document, Table).iter().flat_map(|table| table.cells()).map(|cell| cell.name.clone()))
    };
    let blocks = [cell_names(2, &["e"]), cell_names(1, &["b", "c"]), cell_names(1, &["a"]), cell_names(1, &["d"])];
    let mut document = open_exactly(&file_of(&[table(1, 1), table(1, 2), table(1, 1), table(2, 1)], &blocks));
    assert_eq!(names(&document), ["a", "b", "c", "d", "e"]);

    // After an edit, none of the old blocks may stay.
    document.sections.for_each_inline_mut(|inline| {
        if let Inline::Table(table) = inline {
            table.cells_mut().filter(|cell| cell.name != "a").for_each(|cell| cell.name.clear());
        }
    });
    assert_eq!(names(&verified(&document, Format::Hwp3).0), ["a", "", "", "", ""]);
}
