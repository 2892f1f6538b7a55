//! Rules: the lines of the DOS version, which are special characters of their own. Other lines are drawings.

use hwpbridge_codec::{Result, layout};
use hwpbridge_model::*;

use super::placement::{self, PLACEMENT, Placement, Placing};
use crate::body::LINE;
use crate::io::{Cursor, Keep, read_node, word_at, word_units};
use crate::palette::Shade;
use crate::read::Reading;
use crate::write::Writing;
use crate::{FORMAT, build, hint, tag};

layout!(RuleRecord, |v: Shape, io| {
    io.spelling(ends(v).map(u16::to_le_bytes).as_flattened());
    v.stroke.width.hunit(io);
    v.stroke.decoded(io, |stroke, io| {
        let [percent, code] = [0, 2].map(|at| word_at(io.rest(), at).min(255) as u8);
        // Without a shade, the line has its full colour.
        stroke.color = Shade { code, percent: if percent == 0 { 100 } else { percent } }.color();
    });
    let shade = Shade::nearest(v.stroke.color);
    io.spelling(&[shade.percent, 0, shade.code, 0]);
});

fn ends(shape: &Shape) -> [u16; 4] {
    let Figure::Line(line) = shape.figure else { return [0; 4] };
    let [width, height] = [shape.object.size.width, shape.object.size.height].map(word_units);
    let (x0, x1) = if line.start.x > line.end.x { (width, 0) } else { (0, width) };
    let (y0, y1) = if line.start.y > line.end.y { (height, 0) } else { (0, height) };
    [x0, y0, x1, y1]
}

fn placing() -> Placing {
    Placing { code: LINE, ..Placing::default() }
}

pub(crate) fn read_line(input: &mut Cursor<'_>, cx: &mut Reading<'_>) -> Result<Inline> {
    let record = input.take(84)?;
    let object = placement::new_object(record, Category::NONE, cx);
    let ([x0, y0, x1, y1], size) = ([70, 72, 74, 76].map(|at| word_at(record, at)), object.size);
    let corner = |right: bool, low: bool| Point::new(size.width * right.into(), size.height * low.into());
    let mut shape = build(|it: &mut Box<Shape>| {
        let ends = (corner(x0 > x1, y0 > y1), corner(x0 <= x1, y0 <= y1));
        it.figure = Figure::Line(build(|line: &mut StraightLine| (line.start, line.end) = ends));
        (it.object, it.original_size, it.size, it.transforms) = (object, size, size, vec![Transform::default()]);
        (it.stroke.style, it.stroke.cap) = (LineStyle::SOLID, LineCap::FLAT);
        it.extras.set_hint(FORMAT, hint::RULE, Present);
        it.extras.keep_spelling(tag::LEAD, &[0; 8], &record[..PLACEMENT.start]);
        placement::read_placement(record, placing(), &mut it.object, &mut it.extras);
    });
    read_node(&record[PLACEMENT.end..], tag::OWN, RuleRecord, &mut shape);
    Ok(Inline::Shape(shape))
}

/// What the line of a rule reads as once it is stored.
pub(crate) fn held_rule_stroke(own: &Stroke) -> Stroke {
    let color = Shade::nearest(own.color).color();
    build(|it: &mut Stroke| {
        (it.style, it.cap, it.width, it.color) = (LineStyle::SOLID, LineCap::FLAT, own.width, color)
    })
}

pub(super) fn is_rule(shape: &Shape) -> bool {
    shape.extras.has_hint(FORMAT, hint::RULE)
        && matches!(shape.figure, Figure::Line(_))
        && shape.stroke.style == LineStyle::SOLID
        && (shape.stroke.head.kind, shape.stroke.tail.kind) == (ArrowKind::NORMAL, ArrowKind::NORMAL)
        && (shape.object.caption.is_none() && shape.text.is_none() && shape.link.is_empty())
}

pub(super) fn write_line(shape: &Shape, cx: &mut Writing<'_>) {
    let object = placement::resolved(&shape.object, cx.page());
    cx.io.bytes(&shape.extras.fixed_spelling(tag::LEAD, [0; 8]));
    cx.io.copy(tag::PLACEMENT, Placement(placing()), &object, &shape.extras);
    cx.io.node(tag::OWN, RuleRecord, shape);
}
