//! Layouts and codes that the specifications have wrong or leave out, as Hancom's files have them.

use hwpbridge::model::*;
use hwpbridge_roundtrip_tests::stored;
use serde_json::{Value, json};

use crate::written::*;
use crate::{bytes, read, with_items};

fn table(table: Value, cell: Value) -> Document {
    let mut item = json!({"table": table});
    item["table"]["rows"] = json!([{"cells": [cell]}]);
    one(item)
}

#[test]
fn each_side_of_a_border_has_its_style_width_and_colour_together() {
    let mut document = Document::new();
    document.border_fills[0].left = Border::new(LineStyle::DOT, LineWidth::MM_0_5, Color(0x11_2233));
    document.border_fills[0].right = Border::new(LineStyle::DASH, LineWidth::MM_0_12, Color::BLACK);
    assert_eq!(all(&info(&document), 20)[0][2..10], [2, 7, 0x11, 0x22, 0x33, 0, 3, 1]);
    assert_has(
        &header(&document),
        r##"<hh:leftBorder type="DOT" width="0.5 mm" color="#112233"/><hh:rightBorder type="DASH""##,
    );
}

#[test]
fn a_hatch_keeps_its_code_and_each_kind_of_fill_ends_in_an_alpha_byte() {
    let mut document = Document::new();
    let solid = document.border_fills[1].fill.solid.get_or_insert_default();
    (solid.hatch, solid.alpha) = (Hatch::BACK_SLASH, 77);
    assert_eq!(all(&info(&document), 20)[1][44..], [2, 0, 0, 0, 0, 0, 0, 0, 77]);
    assert_has(&header(&document), r#"hatchStyle="SLASH" alpha="77""#);
}

#[test]
fn a_cell_has_its_layout_and_its_own_flags_in_the_word_after_its_count() {
    let list = json!({"direction": "vertical", "line_wrap": "squeeze", "vertical_align": "bottom"});
    assert_eq!(word(last(&body(&table(json!({}), json!({"list": list}))), 72), 4), 1 | 1 << 3 | 2 << 5);
    for (bit, flag) in (16..).zip(["own_padding", "protected", "header", "editable"]) {
        assert_eq!(word(last(&body(&table(json!({}), json!({flag: true}))), 72), 4) >> 16 << 16, 1 << bit, "{flag}");
    }
}

#[test]
fn a_table_breaks_not_at_all_between_cells_or_within_them() {
    for (code, name) in (0..).zip(["NONE", "TABLE", "CELL"]) {
        let document = table(json!({"split": code}), json!({}));
        assert_eq!(word(last(&body(&document), 77), 0) & 3, code);
        assert_has(&section(&document), &format!("pageBreak=\"{name}\" repeatHeader"));
    }
}

#[test]
fn text_wraps_in_four_ways_and_bit_13_keeps_an_object_on_the_page() {
    for (code, name) in (0..).zip(["SQUARE", "TOP_AND_BOTTOM", "BEHIND_TEXT", "IN_FRONT_OF_TEXT"]) {
        let document = one(json!({"shape": {"object": {"wrap": code, "position": {"stays_on_page": code % 2 == 1}}}}));
        let flags = word(last(&body(&document), 71), 4);
        assert_eq!((flags >> 21 & 7, flags >> 13 & 1), (code, code % 2));
        assert_has(&section(&document), &format!("textWrap=\"{name}\""));
        assert_has(&section(&document), &format!("flowWithText=\"{}\"", code % 2));
    }
}

#[test]
fn a_bullet_has_its_character_at_offset_12() {
    let mut document = Document::new();
    document.bullets.push(serde_json::from_value(json!({"letter": "●"})).unwrap());
    let records = info(&document);
    assert_eq!((last(&records, 24).len(), &last(&records, 24)[12..14]), (25, &[0xCF, 0x25][..]));
}

#[test]
fn a_drawing_has_13_bytes_of_line_and_16_of_shadow() {
    let drawing = one(json!({"shape": {"stroke": {"width": 33}, "shadow": {"kind": 4, "offset": {"x": 5, "y": 6}}}}));
    let records = body(&drawing);
    let after_matrices = &last(&records, 76)[196..];
    const NO_FILL: usize = 8;
    assert_eq!([4, 13 + NO_FILL, 21 + NO_FILL, 25 + NO_FILL].map(|at| word(after_matrices, at)), [33, 4, 5, 6]);
}

#[test]
fn points_are_pairs_after_a_count_of_32_bits() {
    let points = json!([{"at": {"x": 1, "y": 2}}, {"at": {"x": 3, "y": 4}}]);
    let curve = body(&one(json!({"shape": {"figure": {"curve": points}}})));
    assert_eq!([0, 4, 8, 12, 16].map(|at| word(last(&curve, 83), at)), [2, 1, 2, 3, 4]);
    let corners = json!([{"x": 1, "y": 2}, {"x": 3, "y": 4}, {"x": 5, "y": 6}, {"x": 7, "y": 8}]);
    let picture = body(&one(json!({"shape": {"figure": {"picture": {"corners": corners}}}})));
    assert_eq!([12, 16, 20, 24].map(|at| word(last(&picture, 85), at)), [1, 2, 3, 4]);
}

#[test]
fn an_equation_has_a_size_a_font_and_two_bytes_after_its_baseline() {
    let records = body(&one(json!({"equation": {"script": "x"}})));
    assert!(word(last(&records, 71), 16) > 0 && word(last(&records, 71), 20) > 0);
    assert_eq!(last(&records, 88)[16..22], [85, 0, 0, 0, 19, 0]);
    assert!(last(&records, 88).ends_with(b"H\0Y\0h\0w\0p\0E\0Q\0"));
}

#[test]
fn the_widths_of_columns_are_shares_in_both_formats() {
    let widths = json!([{"width": 20000, "gap": 768}, {"width": 12000}]);
    let document = one(json!({"columns": {"count": 2, "same_width": false, "widths": widths}}));
    let shares = [20000_u16, 768, 12000].map(u16::to_le_bytes);
    assert!(last(&body(&document), 71).windows(6).any(|bytes| bytes == shares.as_flattened()));
    assert_has(&section(&document), r#"<hp:colSz width="20000" gap="768"/>"#);
}

#[test]
fn a_picture_cites_the_position_of_its_data_and_not_its_storage() {
    let mut document = one(json!({"shape": {"figure": {"picture": {"image": {"binary": 2}}}}}));
    document.binaries = ["first", "second"].map(|data| Binary::embedded("bmp", data.as_bytes())).into();
    let file = bytes(&document, Format::Hwp5);
    let mut records = stored::records(&file, "DocInfo");
    records.iter_mut().filter(|record| record.tag == 18).for_each(|record| record.data[2] ^= 3);
    let swapped = read(&stored::with_records(&file, "DocInfo", &records));
    assert_eq!(&*swapped.binary(BinaryId(2)).unwrap().data, b"first");
    assert_eq!(last(&body(&swapped), 85)[71], 2);
}

#[test]
fn a_preview_may_be_a_png() {
    let mut document = Document::new();
    document.preview.image = b"\x89PNG\r\n"[..].into();
    let package = bytes(&read(&bytes(&document, Format::Hwp5)), Format::Hwpx);
    assert_eq!(stored::parts(&package)["Preview/PrvImage.png"], b"\x89PNG\r\n");
}

#[test]
fn tab_stops_are_doubled_as_margins_are() {
    let mut document = Document::new();
    document.tab_sets[0].stops.push(TabStop::default());
    document.tab_sets[0].stops[0].position = Length(700).into();
    assert_eq!(word(all(&info(&document), 22)[0], 8), 1400);
    assert_has(
        &header(&document),
        r#"pos="700" type="LEFT" leader="NONE" unit="HWPUNIT"/></hp:case><hp:default><hh:tabItem pos="1400""#,
    );
}

#[test]
fn keep_word_means_that_korean_breaks_at_any_letter() {
    let document = Document::new();
    assert!(document.para_shapes[0].break_by_letter);
    assert_eq!(word(all(&info(&document), 25)[0], 0) >> 7 & 1, 1);
    assert!(header(&document).split_once("breakNonLatinWord=").unwrap().1.starts_with("\"KEEP_WORD\""));
}

#[test]
fn the_shape_of_a_strikeout_says_nothing_without_its_bits() {
    let file = bytes(&Document::new(), Format::Hwp5);
    let mut records = stored::records(&file, "DocInfo");
    records.iter_mut().find(|record| record.tag == 21).unwrap().data[49] |= 15 << 2;
    assert_eq!(read(&stored::with_records(&file, "DocInfo", &records)).char_shapes[0].strikeout.style, LineStyle::NONE);
}

#[test]
fn a_strikeout_of_the_shape_3d_is_filler_that_both_formats_carry() {
    let mut document = one(json!({"text": "산 글"}));
    document.char_shapes[0].strikeout.style = LineStyle::SOLID_3D;
    assert_eq!(word(all(&info(&document), 21)[0], 46) >> 18 & 0xF07, 15 << 8 | 1);
    assert_has(&header(&document), "<hh:strikeout shape=\"3D\"");
    assert_eq!(str::from_utf8(&bytes(&document, Format::Markdown)).unwrap().trim(), "산 글");
}

#[test]
fn a_form_object_is_its_kind_twice_and_then_its_properties() {
    let records = body(&one(json!({"form": {"widget": {"check_box": {}}}})));
    assert_eq!(last(&records, 91)[..8], *b"tbc+tbc+");
    assert!(last(&records, 91)[14..].starts_with(b"C\0o\0m\0m\0o\0n\0S\0e\0t\0"));
}

#[test]
fn master_pages_are_under_the_section_but_for_the_late_kinds() {
    let mut document = with_items(&[json!([])]);
    let pages = json!([{"kind": "odd"}, {"kind": "last_page"}]);
    document.sections[0].setup_mut().unwrap().master_pages = serde_json::from_value(pages).unwrap();
    let records = body(&document);
    assert_eq!(word(all(&records, 71)[0], 4) >> 29, 0b100);
    assert_eq!(records.iter().filter(|it| it.tag == 72).map(|it| it.level).collect::<Vec<_>>(), [2, 1]);
    assert_has(&stored::xml(&bytes(&document, Format::Hwpx), "Contents/masterpage0.xml"), "?><masterPage xmlns:");
}

#[test]
fn hwpx_has_the_namespaces_of_2011_and_hancoms_typos() {
    let mut document = with_items(&[json!([{"field_start": {"kind": "summary"}}, {"field_end": {}}])]);
    document.memo_shapes.push(MemoShape::default());
    assert_has(&section(&document), r#"xmlns:hp="http://www.hancom.co.kr/hwpml/2011/paragraph""#);
    assert_has(&section(&document), "\"SUMMERY\"");
    assert_has(&header(&document), "\"NOMAL\"");
    assert_has(&header(&document), "<hh:trackchageConfig ");
    assert_has(&stored::xml(&bytes(&document, Format::Hwpx), "version.xml"), " tagetApplication=");
}
