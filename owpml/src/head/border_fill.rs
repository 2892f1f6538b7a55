//! Borders and fills.

use hwpbridge_codec::element;
use hwpbridge_model::*;

use super::diagonals::Diagonals;
use crate::common::BorderLine;
use crate::standard::{Brush, shown_brush};

const CENTER_LINES: [&str; 4] = ["NONE", "VERTICAL", "HORIZONTAL", "CROSS"];

element!(BorderFillElement(position: usize), |v: BorderFill, x| {
    x.derived("id", BorderFillId::from_index(position));
    v.three_d.attr(x, "threeD");
    v.shadow.attr(x, "shadow");
    v.decoded(x, |v, x| {
        let lines = x.peek_attribute("centerLine").and_then(|name| CENTER_LINES.iter().position(|known| *known == name));
        (v.crooked, v.center_line) = (lines.unwrap_or(0) as u8, lines > Some(0));
    });
    x.derived("centerLine", CENTER_LINES[usize::from(if v.center_line { v.crooked & 3 } else { 0 })]);
    v.split_cell_line.attr(x, "breakCellSeparateLine");
    v.inline(x, Diagonals);
    v.left.child(x, "hh:leftBorder", BorderLine);
    v.right.child(x, "hh:rightBorder", BorderLine);
    v.top.child(x, "hh:topBorder", BorderLine);
    v.bottom.child(x, "hh:bottomBorder", BorderLine);
    x.child_if("hh:diagonal", v.diagonal.style != LineStyle::NONE, |x| v.diagonal.inline(x, BorderLine));
    v.fill.inline(x, FillChild);
});

element!(FillChild, |v: Fill, x| {
    let only = x.context.conforming.then(|| shown_brush(v));
    let allows = |brush| only.is_none_or(|only| only == Some(brush));
    x.child_if("hc:fillBrush", !v.is_empty() && only != Some(None), |x| {
        if allows(Brush::Solid) {
            v.solid.optional(x, "hc:winBrush", WinBrush);
        }
        if allows(Brush::Gradient) {
            v.gradient.optional(x, "hc:gradation", Gradation);
        }
        v.image.optional(x, "hc:imgBrush", ImgBrush);
    });
});

element!(WinBrush, |v: SolidFill, x| {
    v.color.attr_or(x, "faceColor", Color::WHITE);
    v.hatch_color.attr(x, "hatchColor");
    v.hatch.attr_unless(x, "hatchStyle", Hatch::NONE);
    v.alpha.attr(x, "alpha");
});

element!(Gradation, |v: Gradient, x| {
    v.kind.attr(x, "type");
    v.angle.attr_or(x, "angle", 90);
    v.center_x.attr(x, "centerX");
    v.center_y.attr(x, "centerY");
    v.steps.attr(x, "step");
    x.derived("colorNum", v.colors.len() as u32);
    v.step_center.attr(x, "stepCenter");
    v.alpha.attr(x, "alpha");
    v.colors.children(x, "hc:color", |_| GradientColor);
});

element!(GradientColor, |v: Color, x| {
    v.attr(x, "value");
});

element!(ImgBrush, |v: ImageFill, x| {
    v.mode.attr(x, "mode");
    v.image.child(x, "hc:img", Img);
});

element!(Img, |v: Image, x| {
    v.binary.attr(x, "binaryItemIDRef");
    v.brightness.attr(x, "bright");
    v.contrast.attr(x, "contrast");
    v.effect.attr(x, "effect");
    v.alpha.attr(x, "alpha");
});
