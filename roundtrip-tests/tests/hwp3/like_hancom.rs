//! Values that Hancom Office gives to what an HWP 3 file holds.

use std::collections::HashSet;

use hwpbridge::Format;
use hwpbridge::model::*;

use crate::blocks::ole_block;
use crate::fixture::{self, Chars, block, boxed, file_of, picture, record, special, text, words};
use crate::{all, open, open_exactly, save, verified};

/// A paragraph whose para shape has some fields set.
fn shaped(fields: &[(usize, &[u8])]) -> Document {
    open_exactly(&fixture::file(&[fixture::shaped(0, fields, &[text("text")])], &[]))
}

fn para_shape(document: &Document) -> &ParaShape {
    &document.para_shapes[document.sections[0].paragraphs[0].shape.0 as usize]
}

#[test]
fn a_paragraph_with_a_border_has_no_lines() {
    let (document, _) = verified(&shaped(&[(181, &[1, 1])]), Format::Hwpx);
    let border = &para_shape(&document).border;
    let lines = &document.border_fills[border.border_fill.index().unwrap()];
    assert_eq!([lines.left, lines.right, lines.top, lines.bottom].map(|line| line.style), [LineStyle::NONE; 4]);
    assert!(border.connect);
    assert!(!para_shape(&shaped(&[(182, &[1])])).border.connect);
}

#[test]
fn the_fifth_alignment_breaks_words_anywhere() {
    let document = shaped(&[(11, &[5])]);
    let shape = para_shape(&document);
    assert_eq!((shape.align, shape.latin_break, shape.break_by_letter), (Align::JUSTIFY, LatinBreak::BREAK_WORD, true));
}

#[test]
fn the_dashed_line_between_columns_is_thicker_than_that_of_a_cell() {
    let document = shaped(&[(172, &[2, 3, 100, 0])]);
    assert_eq!(all!(document, Columns)[0].line, Border::new(LineStyle::DASH, LineWidth::MM_0_2, Color::BLACK));
}

/// A file with a footnote, which has some characters after its number.
fn noted(after: &[Chars]) -> Vec<u8> {
    let content = [&[special(18, &words(&[1, 1]), &[])], after].concat();
    let list = fixture::list(&[fixture::paragraph(&content)]);
    file_of(&[special(17, &[0; 4], &[record(14, &[(8, &[1])]), list].concat())], &[])
}

/// The character after the number of the only note, and its text.
fn note_of(document: &Document) -> (Letter, String) {
    (all!(document, AutoNumber)[0].style.suffix, all!(document, Text).into_iter().cloned().collect())
}

#[test]
fn the_bracket_after_the_number_of_a_note_is_part_of_the_number() {
    for (typed, wanted) in [(") note", " note"), (" note", " note"), (")", ""), (")) note", ") note"), ("a)", "a)")] {
        let document = open_exactly(&noted(&[text(typed)]));
        for format in [Format::Hwp3, Format::Hwp5, Format::Hwpx] {
            assert_eq!(note_of(&verified(&document, format).0), (')'.into(), wanted.into()), "{typed} as {format}");
        }
    }
}

#[test]
fn other_brackets_in_a_note_stay_text() {
    let after_tab = open_exactly(&noted(&[special(9, &words(&[700, 0]), &[]), text(")")]));
    assert_eq!(note_of(&after_tab), (')'.into(), ")".into()));

    let mut without_brackets = noted(&[text(") note")]);
    without_brackets[30 + 110] = 0;
    assert_eq!(note_of(&open_exactly(&without_brackets)), (Letter::NONE, ") note".into()));
}

#[test]
fn a_note_whose_text_starts_with_a_bracket_keeps_it_in_hwp3() {
    let (mut document, _) = verified(&open(&noted(&[text(")) note")])), Format::Hwpx);
    assert_eq!(note_of(&verified(&document, Format::Hwp3).0), (')'.into(), ") note".into()));

    // Where the number has no bracket, that of the text takes its place.
    document.sections.for_each_inline_mut(|inline| {
        if let Inline::AutoNumber(number) = inline {
            number.style.suffix = Letter::NONE;
        }
    });
    assert_eq!(note_of(&verified(&document, Format::Hwp3).0), (')'.into(), " note".into()));
}

#[test]
fn every_shape_has_an_id_of_its_own() {
    let file = file_of(&[fixture::drawing(), picture(0, "a.gif", &[]), fixture::drawing()], &[]);
    let (document, _) = verified(&open_exactly(&file), Format::Hwpx);
    let mut ids = HashSet::new();
    for shape in all!(document, Shape) {
        ids.insert(shape.instance_id);
        if let Figure::Group(members) = &shape.figure {
            ids.extend(members.iter().map(|member| member.instance_id));
        }
    }
    assert_eq!((ids.len(), ids.contains(&0)), (11, false));
}

fn single_box(kind: u16, options: u16) -> Chars {
    boxed([kind, options], [900, 400], &[([0, 0, 900, 400], "text")], "")
}

#[test]
fn text_boxes_and_buttons_are_tables_unless_they_have_a_link() {
    let boxes = [single_box(1, 0), single_box(3, 0), single_box(3, 0).with(82, &[1]), single_box(3, 16)];
    let document = open_exactly(&file_of(&boxes, &[block(3, &record(617, &[(0, b"a.hwp")]))]));
    let tables = all!(document, Table);
    assert!(tables.iter().map(|table| table.object.size_locked).eq([false, false, true]));
    assert_eq!(all!(document, Shape).len(), 1);
    let cell = &tables[0].rows[0].cells[0];
    let lines = &document.border_fills[cell.border_fill.index().unwrap()];
    assert_eq!(
        (cell.list.text(), lines.left.style, lines.top.style),
        ("text".into(), LineStyle::SOLID, LineStyle::DASH)
    );
}

#[test]
fn a_text_box_that_gains_a_row_is_stored_as_a_table() {
    let mut document = open(&file_of(&[single_box(1, 0)], &[]));
    document.sections.for_each_inline_mut(|inline| {
        if let Inline::Table(table) = inline {
            table.rows.push(table.rows[0].clone());
            table.rows[1].cells[0].row = 1;
        }
    });
    let id_kind_and_count = words(&[7, 0, 2]);
    assert!(save(&document, Format::Hwp3).windows(6).any(|window| window == id_kind_and_count));
}

#[test]
fn only_an_object_in_the_line_affects_its_spacing() {
    let boxes = [0, 1].map(|anchor| single_box(0, 0).with(8, &[anchor]).with(60, &[0]));
    let document = open_exactly(&file_of(&boxes, &[]));
    assert!(all!(document, Table).iter().map(|table| table.object.position.affects_line_spacing).eq([true, false]));
}

#[test]
fn an_ole_object_is_scaled_from_an_inch_and_has_no_frame() {
    let framed_and_transparent = picture(1, "A.OOO", &[]).with(9, &[1]).with(14, &[1]);
    let document = open_exactly(&file_of(&[framed_and_transparent], &[ole_block(&["A"])]));
    let shape = all!(document, Shape)[0];
    let Figure::Ole(ole) = &shape.figure else { panic!("an OLE object") };
    assert_eq!((ole.extent, ole.kind), (Point::new(Length(7200), Length(14400)), OleKind::UNKNOWN));
    assert_eq!((shape.stroke.style, shape.object.wrap), (LineStyle::NONE, Wrap::BEHIND_TEXT));
    assert_eq!(shape.original_size, Size::new(Length(7200), Length(7200)));
    let scale = shape.transforms[0].scale.terms;
    assert_eq!([scale[0], scale[4]].map(|term| (term.0 * 7200.0).round()), [4000.0, 2000.0]);
}

#[test]
fn a_protected_picture_cannot_be_resized() {
    for protection in [1, 2] {
        let document = open_exactly(&file_of(&[picture(0, "a.gif", &[]).with(342, &[protection])], &[]));
        let object = &all!(document, Shape)[0].object;
        assert_eq!((object.size_locked, object.locked), (true, false));
    }
}

#[test]
fn a_metafile_has_the_size_of_its_window() {
    let (header, map_mode, window) = ([1, 9, 0x300, 0, 0, 0, 0, 0, 0], [4, 0, 0x103, 8], [5, 0, 0x20C, 75, 500]);
    let natural_size = |records: &[u16]| {
        let stored = [record(32, &[(0, b"a.wmf")]), words(&header), words(records)].concat();
        let document = open_exactly(&file_of(&[picture(2, "a.wmf", &[])], &[block(1, &stored)]));
        let Figure::Picture(picture) = &all!(document, Shape)[0].figure else { panic!("a picture") };
        picture.natural_size
    };
    assert_eq!(natural_size(&[&map_mode[..], &window].concat()), Size::new(Length(37500), Length(5640)));
    assert_eq!(natural_size(&map_mode), Size::default());
}

/// A file with a rule that is 8 units thick, from the size of its box and its two ends.
fn ruled(size: [u16; 2], ends: [u16; 4]) -> Document {
    let fields: [(usize, &[u8]); 4] =
        [(9, &[1, 0, 0, 50, 0]), (42, &words(&size)), (70, &words(&ends)), (78, &words(&[8, 100]))];
    open_exactly(&file_of(&[special(14, &[0; 4], &record(84, &fields))], &[]))
}

#[test]
fn a_level_or_upright_rule_is_a_filled_bar_behind_the_text() {
    for (size, ends, corner) in [([901, 9], [0, 50, 900, 50], [3600, 32]), ([9, 901], [0, 950, 0, 50], [32, 3600])] {
        let document = ruled(size, ends);
        let Shape { figure: Figure::Polygon(points), object, fill, .. } = &**all!(document, Shape)[0] else {
            panic!("a polygon")
        };
        assert_eq!(([points[2].x.0, points[2].y.0], fill), (corner, &Fill::color(Color::BLACK)));
        assert_eq!(
            (object.position.inline, object.position.offset.y, object.wrap),
            (false, Length(200), Wrap::BEHIND_TEXT)
        );
    }
    assert!(matches!(all!(ruled([900, 900], [0, 0, 900, 900]), Shape)[0].figure, Figure::Line(_)));
}

#[test]
fn a_bar_that_no_rule_can_be_is_stored_as_a_drawing() {
    let mut document = ruled([901, 9], [0, 50, 900, 50]);
    let fill = Fill::color(Color::rgb(1, 200, 77));
    document.sections.for_each_inline_mut(|inline| {
        if let Inline::Shape(shape) = inline {
            shape.fill = fill.clone();
        }
    });
    let (back, _) = verified(&document, Format::Hwp3);
    assert_eq!(all!(back, Shape)[0].fill, fill);
}
