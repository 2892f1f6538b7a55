//! Borders and fills.

use hwpbridge_codec::element;
use hwpbridge_model::*;

use crate::common::BorderLine;
use crate::lines::*;
use crate::values::{Bit, Numbered};

element!(BorderFillElement(position: usize), |v: BorderFill, x| {
    v.backslash.kind.attr_as(x, "BackSlash", Numbered);
    v.split_cell_line.attr_as(x, "BreakCellSeparateLine", Bit);
    v.center_line.attr_as(x, "CenterLine", Bit);
    v.backslash.reversed.attr_as(x, "CounterBackSlash", Bit);
    v.slash.reversed.attr_as(x, "CounterSlash", Bit);
    v.crooked.attr(x, "CrookedSlash");
    x.derived("Id", BorderFillId::from_index(position));
    v.shadow.attr(x, "Shadow");
    v.slash.kind.attr_as(x, "Slash", Numbered);
    v.three_d.attr(x, "ThreeD");
    v.left.child(x, "LEFTBORDER", BorderLine);
    v.right.child(x, "RIGHTBORDER", BorderLine);
    v.top.child(x, "TOPBORDER", BorderLine);
    v.bottom.child(x, "BOTTOMBORDER", BorderLine);
    x.child_if("DIAGONAL", v.diagonal.style != LineStyle::NONE, |x| v.diagonal.inline(x, BorderLine));
    v.fill.inline(x, FillChild);
});

element!(FillChild, |v: Fill, x| {
    x.child_if("FILLBRUSH", !v.is_empty(), |x| {
        v.solid.optional(x, "WINDOWBRUSH", WindowBrush);
        v.gradient.optional(x, "GRADATION", Gradation);
        v.image.optional(x, "IMAGEBRUSH", ImageBrush);
    });
});

element!(WindowBrush, |v: SolidFill, x| {
    v.alpha.attr(x, "Alpha");
    v.color.attr(x, "FaceColor");
    v.hatch_color.attr(x, "HatchColor");
    v.hatch.attr_unless(x, "HatchStyle", Hatch::NONE);
});

element!(Gradation, |v: Gradient, x| {
    x.assume(v.angle.borrowed(), 90);
    x.assume(v.steps.borrowed(), 50);
    v.alpha.attr(x, "Alpha");
    v.angle.attr(x, "Angle");
    v.center_x.attr(x, "CenterX");
    v.center_y.attr(x, "CenterY");
    x.derived("ColorNum", v.colors.len() as u32);
    v.steps.attr(x, "Step");
    v.step_center.attr(x, "StepCenter");
    v.kind.attr(x, "Type");
    v.colors.children(x, "COLOR", |_| ColorElement);
});

element!(ColorElement, |v: Color, x| {
    v.attr(x, "Value");
});

element!(ImageBrush, |v: ImageFill, x| {
    v.mode.attr(x, "Mode");
    v.image.child(x, "IMAGE", ImageElement);
});

element!(ImageElement, |v: Image, x| {
    v.alpha.attr(x, "Alpha");
    v.binary.attr(x, "BinItem");
    v.brightness.attr(x, "Bright");
    v.contrast.attr(x, "Contrast");
    v.effect.attr(x, "Effect");
});
