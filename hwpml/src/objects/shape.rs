//! What the elements of all shapes share.

use hwpbridge_codec::xml::Mapping;
use hwpbridge_codec::xml::shared::{Transforms, write_node};
use hwpbridge_codec::{element, numbered};
use hwpbridge_model::*;

use super::figure::{FigureAttributes, FigureChildren};
use super::object::ShapeObject;
use super::stroke::{LineShape, Outlined};
use crate::body::further_settings::FurtherSets;
use crate::body::{DropCapSet, List};
use crate::common::{Coordinates, FourSides};
use crate::head::FillChild;
use crate::lines::*;
use crate::values::Numbered;
use crate::{Reader, Writer};

macro_rules! shapes {
    ($($name:literal => $variant:ident),+ $(,)?) => {
        /// Reads the next child, whose name is given, if it is a shape. `depth` is how many groups it is in.
        pub(crate) fn read_shape(name: &str, depth: u16, x: &mut Reader<'_>) -> Option<Box<Shape>> {
            match name {
                $($name => Some(read($name, || Figure::$variant(Default::default()), depth, x)),)+
                "UNKNOWNOBJECT" => Some(read("UNKNOWNOBJECT", frame_of_unknown, depth, x)),
                _ => None,
            }
        }

        pub(crate) fn write_shape(shape: &Shape, depth: u16, x: &mut Writer) {
            match &shape.figure {
                Figure::Rectangle(Rectangle { stands_for: Some(_), .. }) => {
                    write_node("UNKNOWNOBJECT", ShapeElement(depth), shape, x);
                }
                $(Figure::$variant(_) => write_node($name, ShapeElement(depth), shape, x),)+
                _ => write_still(shape, depth, x),
            }
        }
    };
}

shapes! {
    "PICTURE" => Picture, "LINE" => Line, "RECTANGLE" => Rectangle, "ELLIPSE" => Ellipse, "ARC" => Arc,
    "POLYGON" => Polygon, "CURVE" => Curve, "CONNECTLINE" => Connector, "CONTAINER" => Group, "OLE" => Ole,
    "TEXTART" => TextArt,
}

#[inline(never)]
fn read(name: &'static str, figure: fn() -> Figure, depth: u16, x: &mut Reader<'_>) -> Box<Shape> {
    let mut shape = Box::new(Shape::new(figure()));
    x.node(name, &mut *shape, |shape, x| ShapeElement(depth).read(shape, x));
    shape
}

fn frame_of_unknown() -> Figure {
    let mut frame = Rectangle::default();
    frame.stands_for = Some(0);
    Figure::Rectangle(frame)
}

/// HWPML has no videos, so one becomes its still picture.
#[inline(never)]
fn write_still(shape: &Shape, depth: u16, x: &mut Writer) {
    let (mut still, mut picture) = (shape.clone(), Picture::default());
    if let Figure::Video(video) = &shape.figure {
        picture.image.binary = video.thumbnail;
    }
    // Hancom Office refuses a picture whose corners are all 0.
    let Size { width, height, .. } = shape.original_size;
    picture.corners = Size::new(width.max(Length(1)), height.max(Length(1))).corners();
    still.figure = Figure::Picture(picture);
    write_shape(&still, depth, x);
}

element!(ShapeElement(depth: u16), |v: Shape, x| {
    v.figure.inline(x, FigureAttributes);
    // A member of a group has no place or size on the page of its own.
    x.child_if("SHAPEOBJECT", depth == 0 || v.object.caption.is_some(), |x| v.object.inline(x, ShapeObject::PLAIN));
    if v.figure.is_drawing() {
        v.child(x, "DRAWINGOBJECT", Drawing(depth));
    } else {
        v.child(x, "SHAPECOMPONENT", Component(depth));
    }
    v.inline(x, FigureChildren(depth));
});

element!(Drawing(depth: u16), |v: Shape, x| {
    v.child(x, "SHAPECOMPONENT", Component(depth));
    let outlined = Outlined::drawing(&v.figure);
    v.stroke.child(x, "LINESHAPE", LineShape(outlined));
    v.fill.inline(x, FillChild);
    v.shadow.child(x, "SHADOW", Shadow);
    v.text.optional(x, "DRAWTEXT", DrawText);
});

element!(Component(depth: u16), |v: Shape, x| {
    v.size.decoded(x, |size, x| [size.width, size.height] = ["OriWidth", "OriHeight"].map(|it| peek(x, it).unwrap_or_default()));
    let (size, original) = (v.size, v.original_size);
    x.attr_if("CurHeight", v.size.height.borrowed(), size.height != original.height);
    x.attr_if("CurWidth", v.size.width.borrowed(), size.width != original.width);
    x.derived("GroupLevel", depth);
    v.link.attr_unless(x, "HRef", String::new());
    v.flip_horizontal.attr(x, "HorzFlip");
    v.instance_id.attr(x, "InstID");
    v.original_size.height.attr(x, "OriHeight");
    v.original_size.width.attr(x, "OriWidth");
    v.flip_vertical.attr(x, "VertFlip");
    v.offset.inline(x, Coordinates(["XPos", "YPos"]));
    v.object.drop_cap.inline(x, DropCapSet);
    let known = Some((numbered::DROP_CAP, v.object.drop_cap != DropCap::NONE));
    v.object.parameters.inline(x, FurtherSets { known });
    x.child("ROTATIONINFO", |x| {
        v.rotation.angle.attr(x, "Angle");
        v.rotation.center.x.attr_or(x, "CenterX", v.size.width / 2);
        v.rotation.center.y.attr_or(x, "CenterY", v.size.height / 2);
    });
    x.child("RENDERINGINFO", |x| {
        v.translation.child(x, "TRANSMATRIX", Terms);
        v.transforms.inline(x, Transforms(["SCAMATRIX", "ROTMATRIX"], Terms));
    });
});

element!(Terms, |v: Matrix, x| {
    for (name, term) in ["E1", "E2", "E3", "E4", "E5", "E6"].into_iter().zip(v.terms.items()) {
        term.attr(x, name);
    }
});

element!(Shadow, |v: ShapeShadow, x| {
    v.alpha.attr(x, "Alpha");
    v.color.attr(x, "Color");
    v.offset.inline(x, Coordinates(["OffsetX", "OffsetY"]));
    v.kind.attr_as(x, "Type", Numbered);
});

element!(DrawText, |v: TextBox, x| {
    v.editable.attr(x, "Editable");
    v.last_width.attr(x, "LastWidth");
    v.name.attr_unless(x, "Name", String::new());
    v.padding.child(x, "TEXTMARGIN", FourSides);
    v.list.inline(x, List);
});
