//! Small elements that occur all over.

use hwpbridge_codec::element;
use hwpbridge_model::{Border, Color, LineStyle, LineWidth, Point, Sides, Size};

use crate::values::Unsigned;

pub(crate) const ORIENTATION: [&str; 2] = ["WIDELY", "NARROWLY"];

element!(Coordinates, |v: Point, x| {
    v.x.attr(x, "x");
    v.y.attr(x, "y");
});

element!(Extent, |v: Size, x| {
    v.width.attr_as(x, "width", Unsigned);
    v.height.attr_as(x, "height", Unsigned);
});

element!(FourSides, |v: Sides, x| {
    v.left.attr_as(x, "left", Unsigned);
    v.right.attr_as(x, "right", Unsigned);
    v.top.attr_as(x, "top", Unsigned);
    v.bottom.attr_as(x, "bottom", Unsigned);
});

element!(BorderLine, |v: Border, x| {
    v.style.attr(x, "type");
    v.width.attr(x, "width");
    v.color.attr(x, "color");
});

// The line between columns or above notes, which is drawn unless it says otherwise.
element!(DividingLine, |v: Border, x| {
    v.style.attr_or(x, "type", LineStyle::SOLID);
    v.width.attr_or(x, "width", LineWidth::MM_0_12);
    v.color.attr_or(x, "color", Color::BLACK);
});

// Text whose outer white space counts.
element!(SpacedText, |v: String, x| {
    x.derived_if("xml:space", v.trim_ascii().len() != v.len(), "preserve");
    v.text(x);
});
