//! Small elements that occur all over.

use hwpbridge_codec::element;
use hwpbridge_model::{Border, Point, Sides, Size};

pub(crate) const ORIENTATION: [&str; 2] = ["WIDELY", "NARROWLY"];

element!(Coordinates, |v: Point, x| {
    v.x.attr(x, "x");
    v.y.attr(x, "y");
});

element!(Extent, |v: Size, x| {
    v.width.attr(x, "width");
    v.height.attr(x, "height");
});

element!(FourSides, |v: Sides, x| {
    v.left.attr(x, "left");
    v.right.attr(x, "right");
    v.top.attr(x, "top");
    v.bottom.attr(x, "bottom");
});

element!(BorderLine, |v: Border, x| {
    v.style.attr(x, "type");
    v.width.attr(x, "width");
    v.color.attr(x, "color");
});

// Text whose outer white space counts.
element!(SpacedText, |v: String, x| {
    x.derived_if("xml:space", v.trim_ascii().len() != v.len(), "preserve");
    v.text(x);
});
