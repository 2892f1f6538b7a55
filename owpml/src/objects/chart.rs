//! Charts: a switch between `hp:chart`, whose XML is a part of its own, and the OLE object that older programs show.

use hwpbridge_codec::xml::{Mapping, Usual};
use hwpbridge_model::{BinaryId, Chart, Figure, Object, Ole, Present, Shape, Transform};

use super::object::{ObjectAttributes, ObjectChildren};
use super::shape::ShapeElement;
use crate::context::CHART;
use crate::{FORMAT, Reader, Writer, hint, switch};

fn read_chart(object: &mut Object, path: &mut String, depth: u16, x: &mut Reader<'_>) {
    ObjectAttributes.read(object, x);
    // The standard lets a chart repeat the version that its own part states.
    x.derived_if("version", false, "");
    x.attribute("chartIDRef", path, Usual, |_| true);
    ObjectChildren(depth == 0).read(object, x);
}

fn write_chart(object: &Object, path: &str, depth: u16, x: &mut Writer) {
    ObjectAttributes.write(object, x);
    x.derived("chartIDRef", path);
    ObjectChildren(depth == 0).write(object, x);
}

/// Reads the next child, whose local name is given, if it is a chart. Its XML is filled in later.
pub(super) fn read(name: &str, depth: u16, x: &mut Reader<'_>) -> Option<Box<Shape>> {
    let switched =
        switch::next_holds(x, "chart") && x.upcoming().skip_while(|it| *it != "default").nth(1) == Some("ole");
    if !switched && name != "chart" {
        return None;
    }
    let mut shape = Box::new(Shape::new(Figure::Ole(Ole::default())));
    let (mut object, mut path) = Default::default();
    if switched {
        x.node("hp:switch", &mut *shape, |shape, x| {
            x.child("hp:case", |x| {
                x.constant("hp:required-namespace", CHART);
                x.child("hp:chart", |x| read_chart(&mut object, &mut path, depth, x));
            });
            x.child("hp:default", |x| x.child("hp:ole", |x| ShapeElement(depth).read(shape, x)));
        });
    } else {
        x.node("hp:chart", &mut *shape, |_, x| read_chart(&mut object, &mut path, depth, x));
        (shape.object, shape.size, shape.original_size) = (object.clone(), object.size, object.size);
        shape.transforms.push(Transform::default());
    }
    shape.extras.set_hint(FORMAT, hint::CHART_PATH, path);
    x.context.refers_to_parts = true;
    if let Figure::Ole(ole) = &mut shape.figure {
        ole.chart.insert(Box::<Chart>::default()).object = Some(object).filter(|object| *object != shape.object);
        if switched && ole.binary == BinaryId::NONE {
            shape.extras.set_hint(FORMAT, hint::EMPTY_FALLBACK, Present);
        }
    }
    Some(shape)
}

pub(super) fn write(shape: &Shape, ole: &Ole, depth: u16, x: &mut Writer) {
    let object = ole.chart.as_ref().and_then(|chart| chart.object.as_ref()).unwrap_or(&shape.object);
    let path = x.context.name_of(shape).to_owned();
    if ole.binary == BinaryId::NONE && !shape.extras.has_hint(FORMAT, hint::EMPTY_FALLBACK) {
        return x.node("hp:chart", shape, |_, x| write_chart(object, &path, depth, x));
    }
    x.node("hp:switch", shape, |shape, x| {
        x.child("hp:case", |x| {
            x.constant("hp:required-namespace", CHART);
            x.child("hp:chart", |x| write_chart(object, &path, depth, x));
        });
        x.child("hp:default", |x| x.child("hp:ole", |x| ShapeElement(depth).write(shape, x)));
    });
}
