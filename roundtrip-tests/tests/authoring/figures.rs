//! Floating objects, text boxes and shapes.

use hwpbridge::Format;
use hwpbridge::authoring::prelude::*;

use crate::{assert_survives, picture, through};

#[test]
fn a_picture_floats_where_it_is_put_in_every_format() {
    let mut editor = Editor::new();
    let place =
        Placement::new().relative_to(RelativeTo::Paper).horizontal(HorizontalAlign::RIGHT).vertical(VerticalAlign::TOP);
    let place = place.x(mm(10)).y(mm(20)).wrap(Wrap::BEHIND_TEXT).margin(mm(2));
    let mut paragraph = editor.add_paragraph("글");
    let mut shape = paragraph.add_picture(&picture(20, 20));
    assert_eq!(shape.placement(), None);
    assert_eq!(shape.float(&Placement::new()).unwrap().placement().unwrap().wrap, Some(Wrap::SQUARE));
    let handle = shape.float(&place).unwrap().handle();
    assert_survives(editor.document());
    for format in [Format::Hwp5, Format::Hwpx, Format::Hml] {
        let mut editor = Editor::from(through(editor.document(), format));
        let first = editor.pictures()[0];
        assert_eq!(editor.edit(first).unwrap().placement().as_ref(), Some(&place));
    }
    assert_eq!(editor.edit(handle).unwrap().set_inline().unwrap().placement(), None);
}

#[test]
fn every_drawing_is_sound_and_closed_ones_take_text() {
    use Drawing::*;
    let (mut editor, look) = (Editor::new(), ShapeFormat::new().fill(Color::rgb(200, 220, 255)).line(line(0.5)));
    for drawing in [Rectangle, RoundedRectangle, Ellipse, Triangle, Diamond, Line, Arrow] {
        let mut paragraph = editor.add_paragraph("");
        let mut shape = paragraph.add_drawing(drawing, mm(30), mm(if drawing == Line { 0 } else { 15 }));
        assert_eq!(shape.format(&look).shape_format(), look);
        assert_eq!(
            shape.text_box().map(|mut inside| _ = inside.add_paragraph("안")).is_ok(),
            ![Line, Arrow].contains(&drawing)
        );
    }
    editor.add_paragraph("").add_text_box("첫 줄\n둘째 줄", mm(40), mm(20)).set_width(mm(50));
    assert_eq!((editor.drawings().len(), editor.text().replace('\n', "")), (8, "안안안안안첫 줄둘째 줄".into()));
    assert_survives(editor.document());
    assert!(through(editor.document(), Format::Hwp3).text().contains("둘째 줄"));
}
