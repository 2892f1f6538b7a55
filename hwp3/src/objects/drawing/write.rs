//! Writing a drawing.

use super::*;
use crate::body::{plain_list, write_list};
use crate::io::{Keep, long_at, strings, word_at};
use crate::objects::figure::{self, TEXT_BOX};
use crate::objects::link;
use crate::objects::paint::{FLAGS_AT, GradientRecord, PaintRecord, PictureFill, Watermark, image_of};
use crate::write::Writing;
use crate::{losses, tag};

pub(crate) fn write<'a>(shape: &'a Shape, size: Size, cx: &mut Writing<'a>) {
    let (placed, extras) = (geometry::place(shape, size), &shape.extras);
    let head = cx.io.open_sized();
    cx.io.bytes(&extras.fixed_spelling(tag::FRAME_ORDER, stacking(&shape.object)));
    cx.io.bytes(extras.spelling(tag::FRAME, &frame(shape, &placed)));
    link::write_appended(&shape.link, extras, &mut cx.io);
    cx.io.close_sized(head);
    match &shape.figure {
        Figure::Group(members) if is_loose(shape) => write_members(members, &placed.members, [0, 0], cx),
        _ => write_shape(shape, &placed, [0, 0], false, cx),
    }
    cx.io.bytes(extras.spelling(tag::FRAME_REST, &[]));
}

fn write_members<'a>(members: &'a [Shape], placed: &[Placed], group: Xy, cx: &mut Writing<'a>) {
    for (index, (member, placed)) in members.iter().zip(placed).enumerate() {
        losses::member(member, cx.document, cx.io.losses);
        write_shape(member, placed, group, index + 1 < members.len(), cx);
    }
}

fn write_shape<'a>(shape: &'a Shape, placed: &Placed, group: Xy, has_sibling: bool, cx: &mut Writing<'a>) {
    let (extras, head) = (&shape.extras, cx.io.open_sized());
    cx.io.part(tag::KIND, Kind([figure::kind_of(shape), links(shape, has_sibling)]), &(), extras);
    let kind = word_at(&cx.io.out, head);
    cx.io.bytes(extras.spelling(tag::BOUNDS, &bounds(placed, group)));
    let paint = cx.io.out.len();
    cx.io.node(tag::PAINT, PaintRecord(kind), shape);
    let present =
        u32::from_le_bytes(extras.fixed_spelling(tag::PARTS, usual_parts(long_at(&cx.io.out, paint + FLAGS_AT))));

    if present & HAS_CORNERS != 0 {
        cx.io.bytes(extras.spelling(tag::CORNERS, &corners(placed)));
    }
    if present & HAS_GRADIENT != 0 {
        cx.io.part(tag::GRADIENT, GradientRecord, shape.fill.gradient.as_ref().unwrap_or(&Gradient::default()), extras);
    }
    if present & HAS_PICTURE != 0 {
        let source = cx.source(image_of(shape).map_or(BinaryId::NONE, |image| image.binary));
        cx.io.bytes(extras.spelling(tag::PICTURE_AREA, &numbers(&[[0, 0], placed.size])));
        cx.io.part(tag::PICTURE, PictureFill(source), &(), extras);
    }
    match image_of(shape) {
        _ if present & HAS_WATERMARK == 0 => {}
        Some(image) => cx.io.part(tag::WATERMARK, Watermark, image, extras),
        None => cx.io.bytes(&extras.fixed_spelling(tag::WATERMARK, [0; 3])),
    }

    let write_text_part = |cx: &mut Writing<'a>| {
        let lead = cx.io.open_sized();
        cx.io.bytes(extras.spelling(tag::TEXT_LEAD, &[]));
        cx.io.close_sized(lead);
        write_text((kind != TEXT_BOX).then_some(shape), cx);
    };
    if present & (HAS_TEXT | TEXT_AFTER_HEAD) == HAS_TEXT {
        write_text_part(cx);
    }
    cx.io.bytes(extras.spelling(tag::HEAD_REST, &[]));
    cx.io.close_sized(head);
    if present & TEXT_AFTER_HEAD != 0 {
        write_text_part(cx);
    }
    cx.io.bytes(extras.spelling(tag::DETAILS, &figure::details(kind, &shape.figure, placed)));
    if kind == TEXT_BOX {
        write_text(Some(shape), cx);
    }
    if let Figure::Group(members) = &shape.figure {
        write_members(members, &placed.members, placed.origin, cx);
    }
}

/// Writes the text of a shape, after its length.
fn write_text<'a>(shape: Option<&'a Shape>, cx: &mut Writing<'a>) {
    let start = cx.io.open_sized();
    match shape {
        Some(Shape { text: Some(text), extras, .. }) => {
            write_list(&text.list, cx);
            cx.io.bytes(extras.spelling(tag::TEXT_REST, &[]));
        }
        Some(Shape { figure: Figure::TextArt(art), .. }) => {
            let line = |line: &str| strings::to_codes(&line.replace(['\t', '\r'], " "), 0xFFFE);
            let lines: Vec<_> = art
                .text
                .lines()
                .chain(art.text.is_empty().then_some(""))
                .map(line)
                .inspect(|line| cx.io.check(&art.text, line))
                .map(|line| line.bytes)
                .collect();
            cx.io.bytes(&plain_list(&lines, Length(2000)));
        }
        _ => {}
    }
    cx.io.close_sized(start);
}
