//! Shapes with nothing to draw, or without their geometry.

use serde_json::{Value, json};

use super::*;

fn shape(figure: Value) -> Value {
    let size = json!({ "width": 600, "height": 400 });
    json!({ "object": { "size": size }, "original_size": size, "size": size, "transforms": [{}], "figure": figure })
}

fn with_shape(shape: Value) -> Document {
    crate::with_items(&[json!([{ "shape": shape }, { "text": "뒤" }])])
}

fn first_shape(crossed: &Crossed) -> &Shape {
    let Inline::Shape(shape) = crossed.items()[0] else { panic!("no shape") };
    shape
}

#[test]
fn a_shape_with_nothing_to_draw_is_left_out() {
    let (curve, polygon) = (json!({ "curve": [] }), json!({ "polygon": [] }));
    for figure in [curve.clone(), polygon, json!({ "group": [] }), json!({ "group": [shape(curve)] })] {
        for crossed in [to_hwp5(with_shape(shape(figure.clone()))), to_hwpx(with_shape(shape(figure)))] {
            assert_eq!(crossed.items(), [&Inline::Text("뒤".into())]);
            crossed.assert_reports("left out a");
        }
    }
}

#[test]
fn the_other_members_of_its_group_stay() {
    let members = [shape(json!({ "polygon": [] })), shape(json!({ "line": { "end": { "x": 9 } } }))];
    let crossed = to_hwp5(with_shape(shape(json!({ "group": members }))));
    assert!(matches!(&first_shape(&crossed).figure, Figure::Group(members) if members.len() == 1));
}

#[test]
fn its_text_stays_in_a_box() {
    let mut polygon = shape(json!({ "polygon": [] }));
    polygon["text"] = json!({ "list": { "paragraphs": ["상자"] } });
    let crossed = to_hwp5(with_shape(polygon));
    assert!(matches!(first_shape(&crossed).figure, Figure::Rectangle(_)) && crossed.document.text().contains("상자"));
}

#[test]
fn what_it_held_that_is_not_understood_is_reported() {
    let source = file(with_shape(shape(json!({ "curve": [] }))), Format::Hwpx);
    let xml = section_xml(&source).replace("</hp:curve>", "<hp:novelty/></hp:curve>");
    let source = hwpbridge_roundtrip_tests::stored::with_part(&source, "Contents/section0.xml", xml.as_bytes());
    let (_, report) = hwpbridge::to_bytes(&read(&source), Format::Hwp5).unwrap();
    assert_eq!(Vec::from_iter(report.visible().map(|loss| loss.code)), [LossCode::UnknownContent]);
}

#[test]
fn corners_come_from_the_size() {
    for figure in [json!({ "picture": {} }), json!({ "rectangle": {} })] {
        let crossed = to_hwp5(with_shape(shape(figure)));
        let (Figure::Picture(Picture { corners, .. }) | Figure::Rectangle(Rectangle { corners, .. })) =
            &first_shape(&crossed).figure
        else {
            panic!("another figure")
        };
        assert_eq!(*corners, Size::new(Length(600), Length(400)).corners());
    }
}

#[test]
fn a_shape_gets_a_size_in_the_text_and_a_transform_of_numbers() {
    let mut document = with_shape(shape(json!({ "line": {} })));
    let Inline::Shape(line) = &mut document.sections[0].paragraphs[1].runs[0].content[0] else { panic!("no shape") };
    (line.object.size, line.translation.terms[0]) = (Size::default(), Real(f64::NAN));
    let crossed = to_hwpx(document);
    assert_eq!(
        (first_shape(&crossed).object.size.width, first_shape(&crossed).translation),
        (Length(600), Matrix::default())
    );
    assert_eq!(first_shape(&to_hwp5(with_shape(json!({ "figure": { "ole": {} } })))).transforms.len(), 1);
}

#[test]
fn many_shapes_are_spread_over_runs_in_hwpx() {
    let lines = vec![json!({ "shape": shape(json!({ "line": {} })) }); 30];
    let crossed = to_hwpx(laid_out(json!(lines), &[0, 80]));
    assert_eq!(Vec::from_iter(crossed.paragraph().runs.iter().map(|run| run.content.len())), [12, 12, 6]);
    assert_eq!(crossed.line_starts(), [0, 80]);
}

#[test]
fn the_data_of_an_ole_object_gets_its_length() {
    let mut document = Document::new();
    document.binaries.push(
        serde_json::from_value(json!({ "kind": "storage", "extension": "OLE", "data": "0M8R4KGxGuE=" })).unwrap(),
    );
    assert!(to_hwpx(document).document.binaries[0].data.starts_with(b"\x08\0\0\0\xD0\xCF"));
}

#[test]
fn an_equation_gets_a_size_of_letters() {
    let crossed = to_hwp5(crate::with_items(&[json!([{ "equation": { "script": "a", "size": 0 } }])]));
    assert!(matches!(crossed.items()[0], Inline::Equation(it) if it.size == Length(1000)));
}

#[test]
fn what_stands_in_for_an_empty_object_is_sound() {
    for (figure, format) in [("text_art", Format::Hwp3), ("video", Format::Hml)] {
        let document = crate::with_items(&[json!([{ "shape": { "figure": { figure: {} } } }])]);
        cross(document, Format::Hwpx, format);
    }
}
