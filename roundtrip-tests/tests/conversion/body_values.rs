//! Values in the body that Hancom Office reads in one form only.

use hwpbridge::model::*;
use serde_json::{Value, json};

use crate::reworded::*;
use crate::written::*;
use crate::{bytes, read, with_items};

const FORMATS: [Format; 3] = [Format::Hwp5, Format::Hwpx, Format::Hml];

fn glow(color: Value) -> Document {
    one(json!({"shape": {"figure": {"picture": {"effects": {"glow": {"color": color}}}}}}))
}

#[test]
fn a_negative_margin_or_size_is_unsigned_in_hwpx_and_read_either_way() {
    let cell = json!({"own_padding": true, "padding": {"left": -1}, "size": {"width": 900, "height": -2}});
    let table = json!({"rows": [{"cells": [cell]}], "padding": {"left": -3}, "object": {"margins": {"left": -4}}});
    let mut document = one(json!({"table": table}));
    document.sections[0].setup_mut().unwrap().page.header = Length(-5);
    let xml = section(&document);
    assert_has(&xml, r#"<hp:cellMargin left="4294967295""#);
    assert_has(&xml, r#"<hp:cellSz width="900" height="4294967294""#);
    assert_has(&xml, r#"<hp:inMargin left="4294967293""#);
    assert_has(&xml, r#"<hp:outMargin left="4294967292""#);
    assert_has(&xml, r#"<hp:margin header="4294967291""#);
    let signed = with_markup(&document, Format::Hwpx, |xml| xml.replace(r#"left="4294967295""#, r#"left="-1""#));
    for reread in [signed, read(&bytes(&document, Format::Hwpx))] {
        assert_eq!(value(&reread, "/table/rows/0/cells/0/padding/left"), -1);
    }
    assert_has(&hwpml(&document), r#"Left="-1""#);
}

#[test]
fn the_crop_of_a_picture_keeps_its_minus_sign() {
    let document = one(json!({"shape": {"figure": {"picture": {"crop": {"left": -7}}}}}));
    assert_has(&section(&document), r#"<hp:imgClip left="-7""#);
}

#[test]
fn the_adjustments_of_a_colour_count_from_500() {
    for code in 0..28 {
        let document = glow(json!({"adjustments": [{"kind": code, "value": 0.5}]}));
        let stored = [1, 500 + code, 0.5_f32.to_bits()].map(u32::to_le_bytes).concat();
        assert!(last(&body(&document), 85).windows(12).any(|window| window == stored), "{code}");
        assert_has(&hwpml(&document), &format!(r#"<COLOREFFECT Type="{}""#, 500 + code));
        FORMATS.into_iter().for_each(|format| assert_carried(&document, format));
    }
}

#[test]
fn a_scheme_system_or_preset_colour_is_one_index() {
    for (code, model) in [(2, "scheme"), (3, "system"), (4, "preset")] {
        let document = glow(json!({"model": model, model: 9}));
        // The effects start after 78 bytes, and a glow's colour after their flags, its transparency and its radius.
        let record = last(&body(&document), 85).to_vec();
        assert_eq!([90, 94, 98].map(|offset| word(&record, offset)), [code, 9, 0]);
        assert_has(&section(&document), r#""/></hp:glow>"#);
        FORMATS.into_iter().for_each(|format| assert_carried(&document, format));
    }
    let components = |model| glow(json!({"model": model, "components": [0.5, 0.25, 1.0]}));
    assert_has(&section(&components("hsl")), r#"<hp:system h="0.5" s="0.25" l="1"/>"#);
    FORMATS.into_iter().for_each(|format| assert_carried(&components("scrgb"), format));
    assert_eq!(told(&components("scheme"), Format::Hwp5).len(), 1);
}

#[test]
fn text_art_spells_a_hangul_font_htf() {
    let document = one(json!({"shape": {"figure": {"text_art": {"font_kind": "hft"}}}}));
    assert_has(&section(&document), r#"fontType="HTF""#);
    assert_has(&hwpml(&document), r#"FontType="htf""#);
    FORMATS.into_iter().for_each(|format| assert_carried(&document, format));
}

#[test]
fn an_index_mark_ends_in_two_bytes_and_is_read_with_none_or_four() {
    let document = one(json!({"index_mark": {"first": "a"}}));
    assert_eq!(control(&mut body(&document), b"idxm")[4..], [1, 0, b'a', 0, 0, 0, 0, 0]);
    for size in [10, 14] {
        let reread = with_records(&document, |records| control(records, b"idxm").resize(size, 0));
        assert_eq!(
            hwpbridge::to_bytes(&reread, Format::Hwpx).unwrap().1,
            hwpbridge::to_bytes(&read(&bytes(&document, Format::Hwp5)), Format::Hwpx).unwrap().1
        );
    }
}

#[test]
fn a_filled_arrowhead_is_an_empty_one_with_its_fill_set() {
    for (code, name) in (4..).zip(["DIAMOND", "CIRCLE", "BOX"]) {
        let stroke = json!({"style": "solid", "tail": {"kind": code + 3}});
        let document = one(json!({"shape": {"figure": {"line": {}}, "stroke": stroke}}));
        assert_has(&section(&document), &format!(r#"tailStyle="EMPTY_{name}" headfill="0" tailfill="1""#));
        let reread = read(&bytes(&document, Format::Hwp5));
        let Inline::Shape(shape) = item(&reread) else { panic!("no shape") };
        assert_eq!((shape.stroke.tail.kind, shape.stroke.tail.filled), (ArrowKind(code), true));
        FORMATS.into_iter().for_each(|format| assert_carried(&document, format));
    }
}

#[test]
fn wrapping_along_a_contour_becomes_square_and_is_reported() {
    for name in ["TIGHT", "THROUGH"] {
        let square = one(json!({"shape": {"object": {"wrap": "square"}}}));
        let source = with_markup(&square, Format::Hwpx, |xml| xml.replace("SQUARE", name));
        assert_eq!(word(last(&body(&source), 71), 4) >> 21 & 7, 0);
        assert_eq!(told(&source, Format::Hwp5), ["that text follows the contour of an object, and not its box"]);
        let from_hwpml = read(&bytes(&source, Format::Hml));
        assert_has(&section(&from_hwpml), r#"textWrap="SQUARE""#);
        assert_eq!(told(&from_hwpml, Format::Hwpx).len(), 1);
    }
}

#[test]
fn the_direction_of_a_section_is_read_from_either_place_and_written_to_both() {
    let mut vertical = Document::new();
    let setup = vertical.sections[0].setup_mut().unwrap();
    (setup.direction, setup.vertical_headers) = (TextDirection::VERTICAL_ALL, true);
    let record = control(&mut body(&vertical), b"secd").clone();
    assert_eq!((record[6] & 7, record[36]), (2, 0x14));
    for (offset, byte, has_vertical_headers) in [(6, 1, false), (36, 2, false), (36, 0x12, true)] {
        let mut reread = with_records(&Document::new(), |records| control(records, b"secd")[offset] = byte);
        let setup = reread.sections[0].setup_mut().unwrap();
        assert_eq!((setup.direction, setup.vertical_headers), (TextDirection::VERTICAL, has_vertical_headers));
        (setup.direction, setup.vertical_headers) = (TextDirection::HORIZONTAL, false);
        assert_eq!(control(&mut body(&reread), b"secd"), control(&mut body(&Document::new()), b"secd"));
    }
}

#[test]
fn the_number_of_a_note_has_16_bits_and_its_symbol_follows() {
    let note = one(json!({"footnote": {"number": 1}}));
    let with_leftover = with_records(&note, |records| control(records, b"fn  ")[6..8].copy_from_slice(&[5, 0x26]));
    assert_has(&section(&with_leftover), r#"<hp:footNote number="1" instId"#);

    let starred = one(json!({"footnote": {"number": 1, "format": "user_char", "symbol": "★"}}));
    assert_eq!(control(&mut body(&starred), b"fn  ")[4..8], [1, 0, 5, 0x26]);
    assert_has(&section(&starred), r#"number="1" userChar="9733""#);
    let by_attribute = with_markup(&note, Format::Hwpx, |xml| {
        xml.replace("<hp:footNote ", r#"<hp:footNote flag="129" userChar="9733" "#)
    });
    assert_eq!(value(&by_attribute, "/footnote/symbol"), "★");
}

#[test]
fn overlapped_letters_have_ten_formats() {
    for shapes in [json!([]), json!([0, 0])] {
        let document = one(json!({"overlap": {"text": "가", "char_shapes": shapes}}));
        assert_has(&section(&document), r#"charPrCnt="10""#);
        assert_eq!(section(&document).matches("<hp:charPr ").count(), 10);
        assert_eq!(hwpml(&document).matches("<COMPCHARSHAPE ").count(), 10);
        assert_eq!(control(&mut body(&document), b"tcps").len(), 10 + 4 + 40);
        FORMATS.into_iter().for_each(|format| assert_carried(&document, format));
    }
    let old = with_records(&one(json!({"overlap": {"text": "가"}})), |records| control(records, b"tcps").truncate(10));
    assert_eq!(section(&old).matches(r#"<hp:charPr prIDRef="4294967295"/>"#).count(), 10);
}

#[test]
fn the_link_of_a_shape_has_no_backslashes_in_hwpx() {
    let links = [
        (r"https\://a.kr/b\?c=1\;d=2\#e;1;0;0;", "https://a.kr/b?c=1;d=2#e;1;0;0;"),
        (r"?1. 목적;0;0;0;", "?1. 목적;0;0;0;"),
        (r"C\:\\a\\b.hwp?표;0;0;0;", r"C:\a\b.hwp?표;0;0;0;"),
        (r"mailto\:a@b.kr\?subject=c;2;0;0", "mailto:a@b.kr?subject=c;2;0;0"),
    ];
    for (command, href) in links {
        let document = one(json!({"shape": {"link": command}}));
        assert_has(&section(&document), &format!(r#"href="{href}""#));
        assert_eq!(value(&read(&bytes(&document, Format::Hwpx)), "/shape/link"), command);
    }
    let (command, href) = links[0];
    let escaped =
        with_markup(&one(json!({"shape": {"link": command}})), Format::Hwpx, |xml| xml.replace(href, command));
    assert_eq!(value(&escaped, "/shape/link"), command);
    assert_carried(&one(json!({"shape": {"link": "http://a.kr/?b;1;0;0;"}})), Format::Hwpx);
    assert_eq!(told(&one(json!({"shape": {"link": r"what\?.hwp;3;0;0;"}})), Format::Hwpx).len(), 1);
}

#[test]
fn unequal_columns_have_a_width_each_however_few_they_are() {
    for (count, width) in [(1, 32768), (2, 16384)] {
        let document = one(json!({"columns": {"count": count, "same_width": false}}));
        assert_eq!(section(&document).matches(&format!(r#"<hp:colSz width="{width}" gap="0"/>"#)).count(), count);
        assert_eq!(hwpml(&document).matches(&format!(r#"<COLUMN Gap="0" Width="{width}"/>"#)).count(), count);
        assert_eq!(word(control(&mut body(&document), b"cold"), 8), width);
        FORMATS.into_iter().for_each(|format| assert_carried(&document, format));
    }
    let without_width = with_records(&Document::new(), |records| control(records, b"cold")[5] = 0);
    assert_has(&section(&without_width), r#"sameSz="0" sameGap="0"><hp:colSz width="32768" gap="0"/>"#);
    let narrow = one(json!({"columns": {"same_width": false, "widths": [{"width": 9000}], "line": {"style": "dot"}}}));
    assert_eq!(item(&read(&bytes(&narrow, Format::Hwp5))), item(&narrow));
}

#[test]
fn the_frame_of_an_unknown_object_keeps_its_text() {
    let text = json!({"list": {"paragraphs": [{"runs": [{"content": [{"text": "속"}]}]}]}});
    let document = one(json!({"shape": {"figure": {"rectangle": {"stands_for": 77}}, "text": text}}));
    assert_has(&section(&document), r#"nativectrlid="77""#);
    assert_has(&hwpml(&document), r#"<UNKNOWNOBJECT Ctrlid="77""#);
    [Format::Hwpx, Format::Hml].into_iter().for_each(|format| assert_carried(&document, format));
    assert_eq!(told(&document, Format::Hwp5), ["the kind of an unknown object"]);
    assert!(read(&bytes(&document, Format::Hwp5)).text().contains('속'));
}

#[test]
fn letters_in_elements_of_their_own_are_text() {
    let spelled = |letters: &'static str| {
        with_markup(&one(json!({"text": "가X"})), Format::Hwpx, |xml| xml.replace("가X", &format!("가{letters}")))
    };
    let whole = spelled(r#"<hp:chval>나&amp;</hp:chval><hp:unknownch unknownchar="45796"/>"#);
    assert_carried(&whole, Format::Hwp5);
    assert!(read(&bytes(&whole, Format::Hwp5)).text().contains("가나&다"));
    let half = spelled(r#"<hp:unknownch unknownchar="55357"/>"#);
    assert_eq!(told(&half, Format::Hwp5), ["a character of HWPX that has no known counterpart in Unicode"]);
}

#[test]
fn a_control_can_have_a_character_style_and_a_run_the_change_of_its_paragraph() {
    let range = |document: &Document| (value(document, "/range_start/kind"), value(document, "/range_start/value"));
    let bookmark = one(json!({"bookmark": {"name": "가"}}));
    let styled = with_markup(&bookmark, Format::Hwpx, |xml| {
        xml.replace("<hp:ctrl><hp:bookmark", r#"<hp:ctrl charStyleIDRef="1"><hp:bookmark"#)
    });
    assert_eq!(range(&styled), (json!("char_style"), json!(1)));

    let mut tracked = with_items(&[json!([{"text": "글"}])]);
    tracked.tracking = serde_json::from_value(json!({"changes": [{"kind": "para_shape"}], "authors": [{}]})).unwrap();
    let changed = with_markup(&tracked, Format::Hwpx, |xml| xml.replace("><hp:t>글", r#" paraTcId="1"><hp:t>글"#));
    assert_eq!(range(&changed), (json!("para_shape_change"), json!(1)));
}

#[test]
fn an_edited_cell_and_the_settings_for_slides_reach_hwp5() {
    let table = one(json!({"table": {"rows": [{"cells": [{"modified": true}]}]}}));
    assert_eq!(word(last(&body(&table), 72), 4) >> 16, 0x10);

    let mut document = Document::new();
    let slides = json!({"show_time": 7, "from_this_section": true, "fill": {"solid": {"color": "#112233"}}});
    document.sections[0].setup_mut().unwrap().presentation = serde_json::from_value(slides).unwrap();
    assert!(last(&body(&document), 87).ends_with(&[4, 0x40, 9, 0, 1, 0, 0, 0, 5, 0x40, 9, 0, 7, 0, 0, 0]));
    assert_carried(&document, Format::Hwp5);
}

#[test]
fn a_curve_that_lists_its_points_has_them() {
    let points = json!([{"at": {"x": 1, "y": 2}}, {"at": {"x": 30, "y": 40}}]);
    let curve = one(json!({"shape": {"figure": {"curve": points}}}));
    let segment = r#"<hp:seg type="CURVE" x1="1" y1="2" x2="30" y2="40"/>"#;
    let listed =
        with_markup(&curve, Format::Hwpx, |xml| xml.replace(segment, r#"<hc:pt x="1" y="2"/><hc:pt x="30" y="40"/>"#));
    assert_eq!(value(&listed, "/shape/figure/curve"), points);
    assert_carried(&listed, Format::Hwp5);
}

#[test]
fn two_sections_may_share_the_part_of_a_master_page() {
    use hwpbridge_roundtrip_tests::stored;

    let mut document = hwpbridge::Document::new();
    let page = json!([{"list": {"paragraphs": ["바탕쪽"]}}]);
    document.sections[0].setup_mut().unwrap().master_pages = serde_json::from_value(page).unwrap();
    document.sections.push(document.sections[0].clone());
    let apart = crate::bytes(&document, Format::Hwpx);
    let second = stored::xml(&apart, "Contents/section1.xml").replace("masterpage1", "masterpage0");
    let shared = stored::with_part(&apart, "Contents/section1.xml", second.as_bytes());

    let mut document = crate::read(&shared);
    assert_eq!(document.sections[1].setup().unwrap().master_pages[0].list.paragraphs[0].text(), "바탕쪽");
    assert!(document.origin.warnings.is_empty() && crate::bytes(&document, Format::Hwpx) == shared);

    document.sections[1].setup_mut().unwrap().master_pages[0].list.paragraphs.push(Default::default());
    let edited = crate::read(&crate::bytes(&document, Format::Hwpx));
    let lengths = edited.sections.iter().map(|section| section.setup().unwrap().master_pages[0].list.paragraphs.len());
    assert_eq!(Vec::from_iter(lengths), [1, 2]);
}

#[test]
fn the_meta_tag_of_a_field_may_be_a_child() {
    let field = one(json!({"field_start": {"id": 1, "meta_tag": "a&b"}}));
    let as_child = |xml: &str| {
        xml.replace(r#" metaTag="a&amp;b""#, "")
            .replace("</hp:fieldBegin>", "<hp:metaTag>a&amp;b</hp:metaTag></hp:fieldBegin>")
    };
    assert_eq!(value(&with_markup(&field, Format::Hwpx, as_child), "/field_start/meta_tag"), "a&b");
}
