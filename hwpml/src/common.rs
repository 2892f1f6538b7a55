//! Small elements that occur all over.

use hwpbridge_codec::element;
use hwpbridge_model::{Border, Color, Length, LineStyle, LineWidth, Point, Sides, Size};

use crate::lines::*;

element!(Coordinates(names: [&'static str; 2]), |v: Point, x| {
    v.x.attr(x, names[0]);
    v.y.attr(x, names[1]);
});

pub(crate) const XY: Coordinates = Coordinates(["X", "Y"]);

element!(Corners, |v: [Point; 4], x| {
    v.items().zip(["X0", "X1", "X2", "X3"]).for_each(|(corner, name)| corner.x.attr(x, name));
    v.items().zip(["Y0", "Y1", "Y2", "Y3"]).for_each(|(corner, name)| corner.y.attr(x, name));
});

element!(Extent, |v: Size, x| {
    v.height.attr(x, "Height");
    v.width.attr(x, "Width");
});

element!(FourSides, |v: Sides, x| {
    v.bottom.attr(x, "Bottom");
    v.left.attr(x, "Left");
    v.right.attr(x, "Right");
    v.top.attr(x, "Top");
});

// The argument is the length of a side that is left out.
element!(SidesOr(omitted: Length), |v: Sides, x| {
    x.assume(v.borrowed(), Sides::all(omitted));
    v.inline(x, FourSides);
});

element!(BorderLine, |v: Border, x| {
    x.assume(v.borrowed(), Border::new(LineStyle::SOLID, LineWidth::MM_0_12, Color::BLACK));
    v.color.attr_unless(x, "Color", Color::BLACK);
    v.style.attr(x, "Type");
    v.width.attr(x, "Width");
});

/// Declares a list with a `Count`, which is left out while it is empty.
macro_rules! counted {
    ($x:ident, $name:literal, $list:expr, $each:ident($item:literal, $mapping:expr)) => {
        $x.child_if($name, !$list.is_empty(), |x| {
            x.derived("Count", $list.len() as u32);
            $list.$each(x, $item, $mapping);
        })
    };
}
pub(crate) use counted;
