//! The settings of objects and sections that the model has no field for.

use hwpbridge::model::{DropCap, Inline};
use hwpbridge::{Document, Format};
use serde_json::{Value, json};

use crate::reworded::*;
use crate::written::*;
use crate::{bytes, read};

fn set(id: &str, items: Value) -> Value {
    json!([{"name": id, "value": {"list": items}}])
}

fn settings() -> Value {
    let array = json!({"array": [{"name": "0", "value": {"integer": -1}}]});
    set("700", json!([{"name": "1", "value": {"unsigned": 7}}, {"name": "2", "value": array}]))
}

#[test]
fn every_object_and_a_section_has_them_in_hwp5_and_hwpx() {
    let mut with_section = Document::new();
    with_section.sections[0].setup_mut().unwrap().parameters = serde_json::from_value(settings()).unwrap();
    let object = json!({"parameters": settings()});
    let items = [
        json!({"table": {"object": object, "rows": [{"cells": [{}]}]}}),
        json!({"shape": {"object": object}}),
        json!({"shape": {"figure": {"group": [{"object": object}]}}}),
        json!({"equation": {"object": object}}),
        json!({"form": {"object": object}}),
    ];
    let stored: [&[u8]; 4] = [
        &[0x1B, 2, 1, 0, 0, 0],
        &[0xBC, 2, 0, 0x80, 0xBC, 2, 2, 0, 0, 0],
        &[1, 0, 9, 0, 7, 0, 0, 0],
        &[2, 0, 1, 0x80, 1, 0, 0, 0, 5, 0, 0xFF, 0xFF, 0xFF, 0xFF],
    ];
    let spelled = concat!(
        r#"<hp:parameterset cnt="1" name="539"><hp:listParam cnt="2" name="700">"#,
        r#"<hp:unsignedintegerParam name="1">7</hp:unsignedintegerParam>"#,
        r#"<hp:arrayParam cnt="1" name="2"><hp:integerParam name="0">-1</hp:integerParam></hp:arrayParam>"#,
    );
    for document in items.map(one).iter().chain([&with_section]) {
        assert_eq!(last(&body(&read(&bytes(document, Format::Hwpx))), 87), stored.concat());
        assert_has(&section(&read(&bytes(document, Format::Hwp5))), spelled);
        assert_carried(document, Format::Hwp5);
    }
}

#[test]
fn hwpml_has_those_of_a_shape_and_reports_those_of_an_equation() {
    let shape = one(json!({"shape": {"object": {"parameters": settings(), "drop_cap": "margin"}}}));
    assert_has(&hwpml(&shape), r#"<PARAMETERSET Count="2" SetId="700"><ITEM ItemId="1" Type="Integer">7</ITEM>"#);
    assert_carried(&shape, Format::Hml);
    let equation = one(json!({"equation": {"object": {"parameters": settings()}}}));
    assert_eq!(told(&equation, Format::Hml), ["the further settings of an object"]);
}

#[test]
fn one_that_the_model_has_a_field_for_comes_back_in_that_field() {
    let drop_cap = set("12291", json!([{"name": "28673", "value": {"unsigned": 2}}]));
    let document = one(json!({"shape": {"object": {"parameters": drop_cap}}}));
    for format in [Format::Hwp5, Format::Hml] {
        assert_carried(&document, format);
        let reread = read(&bytes(&document, format));
        let Inline::Shape(shape) = item(&reread) else { panic!("no shape") };
        assert_eq!((shape.object.drop_cap, shape.object.parameters.len()), (DropCap::TRIPLE_LINE, 0));
    }
}

#[test]
fn one_without_a_number_is_reported() {
    let document = one(json!({"shape": {"object": {"parameters": set("Colour", json!([]))}}}));
    assert_carried(&document, Format::Hwpx);
    [Format::Hwp5, Format::Hml].into_iter().for_each(|format| assert_eq!(told(&document, format).len(), 1));
}

#[test]
fn a_shape_may_have_them_in_only_one_of_its_two_records() {
    let document = one(json!({"shape": {"link": "a.hwp;3;0;0;", "object": {"parameters": settings()}}}));
    for level in [2, 3] {
        let reread = with_records(&document, |records| records.retain(|it| (it.tag, it.level) != (87, level)));
        assert_eq!(value(&reread, "/shape/object/parameters"), settings());
    }
}

#[test]
fn yes_or_no_is_a_number_in_hwpx() {
    let flag = set("700", json!([{"name": "1", "value": {"boolean": true}}]));
    let document = one(json!({"shape": {"object": {"parameters": flag}}}));
    assert_has(&section(&document), r#"<hp:unsignedintegerParam name="1">1</hp:unsignedintegerParam>"#);
    assert_carried(&document, Format::Hwpx);
}
