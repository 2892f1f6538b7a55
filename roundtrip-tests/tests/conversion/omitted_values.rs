//! An attribute that is left out has the default of its specification, which is not always that of the model.

use hwpbridge::{Document, Format};
use serde_json::{Value, json};

use crate::reworded::*;
use crate::written::one;

/// The markup with an attribute of the last element of a name set or left out.
fn with_attribute(xml: &str, element: &str, name: &str, value: Option<&str>) -> String {
    let tag = xml.rfind(&format!("<{element} ")).unwrap_or_else(|| panic!("no {element} in {xml}"));
    let start = tag + xml[tag..].find(&format!(" {name}=\"")).unwrap();
    let end = start + xml[start..].match_indices('"').nth(1).unwrap().0 + 1;
    [&xml[..start], &value.map_or(String::new(), |value| format!(" {name}=\"{value}\"")), &xml[end..]].concat()
}

/// Each default is spelled `element@attribute=value`, and is not the value that the item has.
fn check(format: Format, item: Value, defaults: &[&str]) {
    let document = one(item);
    for default in defaults {
        let (element, attribute) = default.split_once('@').unwrap();
        let (name, value) = attribute.split_once('=').unwrap();
        let [stated, omitted] = [Some(value), None].map(|value| {
            let reread = with_markup(&document, format, |xml| with_attribute(xml, element, name, value));
            hwpbridge_roundtrip_tests::compare::comparable(&reread)
        });
        assert!(stated == omitted, "{default}");
    }
}

fn table() -> Value {
    json!({"table": {"rows": [{"cells": [{"own_padding": true}]}], "object": {"category": "table", "caption": {}}}})
}

fn columns() -> Value {
    json!({"columns": {"count": 2, "line": {"style": "dot", "width": "mm_0_5"}}})
}

#[test]
fn in_hwpx() {
    let check = |item, defaults: &[&str]| check(Format::Hwpx, item, defaults);
    check(json!({"shape": {}}), &["hp:lineShape@style=SOLID", "hp:lineShape@endCap=FLAT", "hp:shadow@color=#000000"]);
    check(json!({"shape": {}}), &["hp:rect@textWrap=SQUARE", "hp:pos@flowWithText=0", "hp:pos@vertRelTo=PAPER"]);
    check(
        table(),
        &["hp:tbl@repeatHeader=0", "hp:tbl@numberingType=NONE", "hp:caption@side=LEFT", "hp:subList@vertAlign=TOP"],
    );
    check(columns(), &["hp:colPr@sameSz=0", "hp:colLine@type=SOLID", "hp:colLine@width=0.12 mm"]);
    check(json!({"auto_number": {}}), &["hp:autoNumFormat@suffixChar=)"]);
    check(json!({"page_number": {}}), &["hp:pageNum@pos=TOP_LEFT"]);
    check(json!({"shape": {"figure": {"ole": {}}}}), &["hp:ole@eqBaseLine=85"]);
    check(json!({"shape": {"figure": {"text_art": {}}}}), &["hp:textartPr@fontStyle=REGULAR"]);
    check(json!({"form": {"widget": {"edit": {}}}}), &["hp:edit@passwordChar=*"]);
    check(json!({"text": "글"}), &["hp:pagePr@landscape=NARROWLY", "hp:secPr@spaceColumns=0", "hp:noteLine@length=0"]);
    check(json!({"text": "글"}), &["hp:noteSpacing@betweenNotes=850", "hp:noteSpacing@aboveLine=567"]);
}

#[test]
fn in_hwpml() {
    let check = |item, defaults: &[&str]| check(Format::Hml, item, defaults);
    check(table(), &["SHAPEOBJECT@NumberingType=None", "PARALIST@VertAlign=Top", "CAPTION@Side=Left"]);
    check(table(), &["OUTSIDEMARGIN@Left=283", "INSIDEMARGIN@Left=141", "CELLMARGIN@Left=0"]);
    check(json!({"equation": {}}), &["OUTSIDEMARGIN@Top=56"]);
    check(columns(), &["COLDEF@SameSize=false", "COLUMNLINE@Type=Solid"]);
    let size = json!({"width": 800, "height": 600});
    check(json!({"shape": {"size": size, "original_size": size}}), &["ROTATIONINFO@CenterX=400"]);
    check(json!({"shape": {"figure": {"text_art": {}}}}), &["TEXTARTSHAPE@FontStyle=Regular"]);
    check(json!({"text": "글"}), &["NOTESPACING@BetweenNotes=850", "NOTESPACING@AboveLine=567"]);
    check(json!({"text": "글"}), &["PAGEBORDERFILL@TextBorder=false"]);
}

#[test]
fn a_page_border_that_does_not_say_is_for_both_kinds_of_page() {
    let mut document = Document::new();
    document.sections[0].setup_mut().unwrap().borders[0].around_header = true;
    let reread =
        with_markup(&document, Format::Hml, |xml| xml.replace(r#"<PAGEBORDERFILL Type="Both""#, "<PAGEBORDERFILL"));
    assert!(reread.sections[0].setup().unwrap().borders[0].around_header);
}
