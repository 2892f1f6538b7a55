//! A loss tells someone who does not know the formats what was lost, where, and whether anyone would see it.

use hwpbridge::model::{AttributeExtras, Color, ElementExtras, Fragment, Part};
use hwpbridge::{Document, Format, Loss, LossCode, Severity};
use hwpbridge_roundtrip_tests::corpus;
use serde_json::{Value, json};

use crate::with_items;

fn losses(document: &Document, format: Format) -> Vec<Loss> {
    hwpbridge::to_bytes(document, format).unwrap().1.losses
}

#[track_caller]
fn only(document: &Document, format: Format, field: &str) -> Loss {
    let found: Vec<_> = losses(document, format).into_iter().filter(|it| it.field.as_deref() == Some(field)).collect();
    let [loss] = &found[..] else { panic!("{found:?}") };
    loss.clone()
}

#[test]
fn a_junk_english_name_of_a_style_is_bookkeeping_and_names_the_style() {
    let mut document = Document::new();
    document.styles[1].english_name = "\u{5}Body".into();
    for format in [Format::Hwpx, Format::Hml] {
        let expected = "style 본문: the part of the English name that the format cannot hold [bookkeeping]";
        assert_eq!(only(&document, format, "english_name").to_string(), expected);
    }
}

#[test]
fn a_text_that_does_not_fit_is_named_with_the_item_that_has_it() {
    let document = with_items(&[json!([{"bookmark": {"name": "긴 이름".repeat(30)}}])]);
    assert_eq!(
        only(&document, Format::Hwp3, "name").what,
        "the part of the name of the bookmark that the format cannot hold"
    );
}

#[test]
fn a_text_reports_the_layout_of_an_equation() {
    let document = with_items(&[json!([{"text": "끝남"}, {"equation": {"script": "x^2"}}])]);
    for format in [Format::Markdown, Format::Text] {
        assert_eq!(only(&document, format, "script").severity, Severity::Formatting);
    }
}

#[test]
fn a_loss_in_a_table_names_its_cell_or_else_the_table() {
    let with = |editable: [bool; 2]| {
        let cell =
            |column: usize| json!({"column": column, "editable": editable[column], "list": {"paragraphs": ["칸"]}});
        with_items(&[json!([{"table": {"columns": 2, "rows": [{"cells": [cell(0), cell(1)]}]}}])])
    };
    let one = only(&with([false, true]), Format::Hwp3, "editable");
    assert_eq!((&*one.location.within, one.count), ("table, cell B1", 1));
    assert!(one.pointers[0].ends_with("/table/rows/0/cells/1/editable"), "{:?}", one.pointers);
    let both = only(&with([true, true]), Format::Hwp3, "editable");
    assert_eq!((&*both.location.within, both.count, both.pointers.len()), ("table", 2, 2));
}

#[test]
fn lost_formatting_is_placed_where_it_is_used_and_is_bookkeeping_where_it_is_not() {
    let mut document = with_items(&[json!([{"text": "하나"}]), json!([{"text": "둘"}])]);
    let mut orange = document.char_shapes[0].clone();
    orange.color = Color(0xFF_8800);
    document.char_shapes.push(orange);
    let of_orange = |document: &Document| {
        losses(document, Format::Hwp3).into_iter().find(|loss| loss.what.contains("#FF8800")).map(|it| it.to_string())
    };
    assert_eq!(of_orange(&document), None, "HWP 3 does not write a shape that nothing uses");
    let (last, id) = (document.sections[0].paragraphs.len(), document.char_shapes.len() as u32 - 1);
    document.styles[5].char_shape.0 = id;
    assert!(of_orange(&document).unwrap().ends_with("[bookkeeping]"));
    document.sections[0].paragraphs[last - 1].runs[0].shape.0 = id;
    let expected =
        format!("section 1, paragraph {last}: the text colour #FF8800, which became #FFFF00 [color, formatting]");
    assert_eq!(of_orange(&document), Some(expected));
}

/// The loss on the way to HWP 5 of a document from HWPX that has something unknown.
fn loss_of(edit: impl FnOnce(&mut ElementExtras, &mut Vec<Part>)) -> Loss {
    let (mut document, mut element) = (Document::new(), ElementExtras::default());
    edit(&mut element, &mut document.parts);
    document.border_fills[0].extras.edit(Format::Hwpx).elements.push(element);
    losses(&document, Format::Hwp5).into_iter().find(|loss| loss.detail.is_some()).unwrap()
}

fn node<T: serde::de::DeserializeOwned>(json: Value) -> T {
    serde_json::from_value(json).unwrap()
}

#[test]
fn what_is_not_understood_is_bookkeeping_if_nobody_can_see_it() {
    let attribute = |name: &str, value: &str| {
        let attribute: AttributeExtras = node(json!({"name": name, "found": value, "unknown": true}));
        loss_of(|element, _| element.attributes.push(attribute))
    };
    for (name, value) in [("isCrooked", "0"), ("sizeAuto", "1"), ("TextWidth", "48190"), ("HasTextRef", "true")] {
        assert_eq!(attribute(name, value).severity, Severity::Bookkeeping, "{name}");
    }
    let bent = attribute("isCrooked", "1");
    assert_eq!(
        (bent.code, &*bent.what),
        (LossCode::UnknownAttribute, "a setting of a border or background that is not understood")
    );
    assert_eq!(bent.detail.as_deref(), Some("the attribute isCrooked=\"1\""));

    let markup = |xml: &str| {
        loss_of(|element, _| element.fragments.push(node::<Fragment>(json!({"xml": xml, "unknown": true}))))
    };
    assert_eq!(markup("<hh:char/>").severity, Severity::Bookkeeping);
    assert!(markup("<hh:char>글 &amp; <b>말</b></hh:char>").what.ends_with("with the text \"글 & 말\""));

    let part = |name: &str| loss_of(|_, parts| parts.push(Part::unknown(Format::Hwpx, name, b"data".to_vec())));
    assert_eq!(part("MemoExtended").severity, Severity::Bookkeeping);
    assert_eq!(part("\u{5}Summary").what, "the attached data \"Summary\", which is not understood");
}

#[test]
#[ignore = "needs the corpus"]
fn no_loss_of_a_real_document_has_an_escape_or_markup_in_its_words() {
    let samples: Vec<_> = corpus::all().into_iter().chain(corpus::more()).filter(|sample| !sample.locked).collect();
    corpus::check_each(&samples, |sample| {
        let document = sample.open();
        let all =
            [Format::Hwp5, Format::Hwpx, Format::Hml, Format::Hwp3].into_iter().flat_map(|it| losses(&document, it));
        let is_technical = |loss: &Loss| {
            let words = loss.what.split('"').step_by(2).collect::<String>();
            loss.to_string().contains(char::is_control)
                || loss.to_string().contains("\\u{")
                || words.contains(['<', '_', '='])
        };
        all.into_iter().find(is_technical).map_or(Ok(()), |loss| Err(loss.to_string()))
    });
}
