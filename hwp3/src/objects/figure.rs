//! The kinds of shapes in drawings, and their two blocks of details.

use hwpbridge_model::*;

use super::geometry::Placed;
use crate::build;
use crate::io::{byte_at, length, long_at, signed_at};

pub(super) const GROUP: u16 = 0;
const LINE: u16 = 1;
const RECTANGLE: u16 = 2;
const PLAIN_ELLIPSE: u16 = 3;
const PLAIN_ARC: u16 = 4;
const POLYGON: u16 = 5;
/// A rectangle whose second block of details is its text. Hancom Office writes a plain one with text in its head.
pub(super) const TEXT_BOX: u16 = 6;
const CURVE: u16 = 7;
const ELLIPSE: u16 = 8;
const ARC: u16 = 9;
pub(super) const LAST_KIND: u16 = MIXED_CURVE;
const MIXED_CURVE: u16 = 10;

// Flags.
const ROUNDED: u32 = 1;
const PIE: u32 = 2;
const HALF_ROUND: u32 = 4;
const CLOSED: u32 = 32;

/// Hancom Office gives every line this size, and scales it.
pub(super) const LINE_SIZE: Size = Size::new(Length(100), Length(100));

pub(super) fn kind_of(shape: &Shape) -> u16 {
    match &shape.figure {
        Figure::Group(_) => GROUP,
        Figure::Line(_) => LINE,
        Figure::Connector(line) if line.points.len() < 3 => LINE,
        Figure::Polygon(_) | Figure::Connector(_) => POLYGON,
        Figure::Curve(_) => CURVE,
        Figure::Ellipse(_) => ELLIPSE,
        Figure::Arc(_) => ARC,
        _ => RECTANGLE,
    }
}

/// The flags that follow from a figure.
pub(super) fn flags_of(figure: &Figure) -> u32 {
    match figure {
        Figure::Rectangle(Rectangle { rounding: 1..35, .. }) => ROUNDED,
        Figure::Rectangle(Rectangle { rounding: 35.., .. }) => HALF_ROUND,
        Figure::Ellipse(Ellipse { is_arc: true, arc_kind: ArcKind::PIE, .. })
        | Figure::Arc(QuarterArc { kind: ArcKind::PIE, .. }) => PIE,
        Figure::Polygon(points) if points.len() > 2 && points.first() == points.last() => CLOSED,
        Figure::Curve(points) if points.len() > 2 && points[0].at == points[points.len() - 1].at => CLOSED,
        _ => 0,
    }
}

pub(super) fn point_at(bytes: &[u8], offset: usize) -> Point {
    Point::new(length(signed_at(bytes, offset)), length(signed_at(bytes, offset + 4)))
}

/// The figure of any kind but a group, from its corners and its details.
pub(super) fn decode(kind: u16, flags: u32, [a, b, c]: [Point; 3], [first, second]: [&[u8]; 2]) -> Figure {
    let opposite = |a: Point, b: Point, c: Point| Point::new(a.x + c.x - b.x, a.y + c.y - b.y);
    let between = |a: Point, b: Point| Point::new((a.x + b.x) / 2, (a.y + b.y) / 2);
    let arc_kind = if flags & PIE == 0 { ArcKind::NORMAL } else { ArcKind::PIE };
    // The first detail of a line or plain arc says whether it is mirrored across and down.
    let mirrored = |low: Point, high: Point| {
        let (x0, x1) = if byte_at(first, 0) & 1 == 0 { (low.x, high.x) } else { (high.x, low.x) };
        let (y0, y1) = if byte_at(first, 0) & 2 == 0 { (low.y, high.y) } else { (high.y, low.y) };
        (Point::new(x0, y0), Point::new(x1, y1))
    };
    let count = (long_at(first, 0) as usize).min(second.len() / 8);
    let mut points: Vec<Point> = match kind {
        POLYGON | CURVE | MIXED_CURVE => (0..count).map(|index| point_at(second, 8 * index)).collect(),
        _ => Vec::new(),
    };
    if flags & CLOSED != 0 && points.first() != points.last() {
        points.push(points[0]);
    }
    match kind {
        LINE => Figure::Line(build(|it: &mut StraightLine| {
            (it.start, it.end) = mirrored(Point::default(), LINE_SIZE.corners()[2]);
        })),
        PLAIN_ELLIPSE | ELLIPSE => Figure::Ellipse(build(|it: &mut Ellipse| {
            (it.center, it.axes) = (between(a, c), [between(a, b), between(b, c)]);
            let [start, end] = [0, 8].map(|at| point_at(first, at));
            if start != end {
                (it.is_arc, it.arc_kind, it.arc_points) = (true, arc_kind, [start, end, start, end]);
            }
        })),
        PLAIN_ARC => Figure::Arc(build(|it: &mut QuarterArc| {
            let (start, end) = mirrored(a, c);
            (it.kind, it.center, it.axes) = (arc_kind, Point::new(start.x, end.y), [start, end]);
        })),
        ARC => Figure::Arc(build(|it: &mut QuarterArc| {
            (it.kind, it.center, it.axes) = (arc_kind, opposite(a, b, c), [a, c])
        })),
        POLYGON => Figure::Polygon(points),
        CURVE | MIXED_CURVE => {
            // A byte for each point may follow, which is 0 if the segment that leaves it is straight.
            let straight = |index: usize| index > 0 && second.get(8 * count + index - 1) == Some(&0);
            let point = |(index, at)| build(|it: &mut CurvePoint| (it.at, it.straight) = (at, straight(index)));
            Figure::Curve(points.into_iter().enumerate().map(point).collect())
        }
        _ => Figure::Rectangle(build(|it: &mut Rectangle| {
            it.corners = [a, b, c, opposite(a, b, c)];
            it.rounding = match flags {
                _ if flags & ROUNDED != 0 => 10,
                _ if flags & (HALF_ROUND | PIE) == HALF_ROUND => 50,
                _ => 0,
            };
        })),
    }
}

/// Both blocks of details, each after its length. The text of a text box is not among them.
pub(super) fn details(kind: u16, figure: &Figure, placed: &Placed) -> Vec<u8> {
    let mut points: Vec<u8> = placed.points.as_flattened().iter().flat_map(|it| it.to_le_bytes()).collect();
    let count = (placed.points.len() as u32).to_le_bytes().to_vec();
    let mirroring = |[x0, y0]: [i32; 2], [x1, y1]: [i32; 2]| vec![u8::from(x0 > x1) | u8::from(y0 > y1) << 1, 0, 0, 0];
    let blocks = match (kind, figure, &placed.points[..]) {
        (TEXT_BOX, ..) => vec![Vec::new()],
        (LINE, _, [start, .., end]) => vec![mirroring(*start, *end), Vec::new()],
        (PLAIN_ARC, ..) => vec![mirroring(placed.corners[0], placed.corners[2]), Vec::new()],
        (ELLIPSE, ..) => vec![points, Vec::new()],
        (CURVE | MIXED_CURVE, Figure::Curve(curve), _) => {
            points.extend((1..=curve.len()).map(|next| u8::from(curve.get(next).is_some_and(|point| !point.straight))));
            vec![count, points]
        }
        (POLYGON, ..) => vec![count, points],
        _ => vec![Vec::new(); 2],
    };
    blocks.into_iter().flat_map(|block| (block.len() as u32).to_le_bytes().into_iter().chain(block)).collect()
}
