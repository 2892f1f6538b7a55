//! Losses of tables, pictures and drawings.

use hwpbridge_codec::LossCode;
use hwpbridge_model::*;

use crate::FORMAT;
use crate::io::Writer;
use crate::objects::EQUATION_DESCRIPTION;
use crate::write::Writing;

pub(super) fn object(object: &Object, io: &mut Writer<'_>) {
    let Position { inline, offset, horizontal_align, vertical_align, .. } = object.position;
    let moved = horizontal_align != HorizontalAlign::LEFT && offset.x != Length::ZERO
        || vertical_align != VerticalAlign::TOP && offset.y != Length::ZERO;
    let described = !object.description.is_empty() && object.description != EQUATION_DESCRIPTION;
    io.lose_each(
        LossCode::Metadata,
        &[(described, "the description of an object"), (!object.meta_tag.is_empty(), "a meta tag")],
    );
    io.lose_each(
        LossCode::Formatting,
        &[
            (!inline && moved, "the offset of an object that is centred or aligned to the far side"),
            (!inline && object.wrap > Wrap::IN_FRONT_OF_TEXT, "text that follows an object's outline"),
            (
                !inline && matches!(object.flow, Flow::LEFT_ONLY | Flow::RIGHT_ONLY),
                "the side on which text passes an object",
            ),
            (
                object.width_basis != WidthBasis::ABSOLUTE || object.height_basis != HeightBasis::ABSOLUTE,
                "a relative size",
            ),
            (object.drop_cap != DropCap::NONE, "a drop cap, which became a text box"),
        ],
    );
}

pub(super) fn table(table: &Table, cx: &mut Writing<'_>) {
    let fill = |cell: &Cell| Some(&cx.document.border_fills.get(cell.border_fill.index()?)?.fill);
    let any = |test: &dyn Fn(&Cell) -> bool| table.cells().any(test);
    let pictured = any(&|cell| fill(cell).is_some_and(|fill| fill.image.is_some()));
    let too_tall = table.split != TableSplit::NONE && table.object.size.height > cx.page().text_area().height;
    cx.io.lose_each(
        LossCode::Object,
        &[(!any(&|_| true), "a table without cells"), (pictured, "the picture behind a cell")],
    );
    cx.io.lose_each(
        LossCode::Formatting,
        &[
            (too_tall, "the splitting of a table across pages"),
            (
                !table.object.position.inline && table.object.wrap == Wrap::BEHIND_TEXT,
                "a table's place behind the text",
            ),
            (table.repeat_header && any(&|cell| cell.header), "repeated header cells"),
            (table.cell_spacing != Length::ZERO, "the space between cells"),
            (!table.zones.is_empty(), "the border and background of a block of cells"),
            (table.label_sheet.is_some(), "the geometry of a sheet of labels"),
            (any(&|cell| cell.own_padding && cell.padding != table.padding), "the padding of single cells"),
            (any(&|cell| cell.list.vertical_align == VerticalAlign::BOTTOM), "text at the bottom of a cell"),
        ],
    );
}

/// A shape within a group.
pub(crate) fn member(member: &Shape, io: &mut Writer<'_>) {
    io.lose_each(LossCode::Object, &[(matches!(member.figure, Figure::Ole(_)), "an OLE object in a group")]);
    io.lose_each(
        LossCode::Content,
        &[
            (!member.link.is_empty(), "the link of a shape in a group"),
            (member.object.caption.is_some(), "the caption of a shape in a group"),
        ],
    );
    shape(member, io);
}

pub(super) fn shape(shape: &Shape, io: &mut Writer<'_>) {
    let Shape { stroke, fill, .. } = shape;
    let turned = shape.rotation.angle != 0 || shape.flip_horizontal || shape.flip_vertical;
    match &shape.figure {
        Figure::Video(_) => return io.lose(LossCode::Object, "a video"),
        Figure::Group(_) => return,
        Figure::Ellipse(it) => {
            io.lose_each(LossCode::Formatting, &[(it.is_arc && it.arc_kind == ArcKind::CHORD, "the chord of an arc")]);
        }
        Figure::TextArt(_) => io.lose(LossCode::Formatting, "the form of text art, which became a text box"),
        Figure::Connector(_) => io.lose(LossCode::Formatting, "the ties of a connector, which became a line"),
        Figure::Ole(ole) => {
            io.lose_each(LossCode::Object, &[(ole.chart.is_some(), "the data of a chart, apart from its OLE object")])
        }
        Figure::Picture(Picture { crop, natural_size, effects, image, .. }) => {
            let cut = |edge: Length, whole: Length| edge != Length::ZERO && edge < whole - whole / 100;
            io.lose_each(
                LossCode::Formatting,
                &[
                    (
                        cut(crop.right, natural_size.width) || cut(crop.bottom, natural_size.height),
                        "the cropping of a picture",
                    ),
                    (**effects != Effects::default() || image.alpha != 0, "the effects or transparency of a picture"),
                    (turned, "the rotation or mirroring of a picture"),
                    (
                        stroke.style > LineStyle::SOLID
                            || stroke.style == LineStyle::SOLID && stroke.color != Color::BLACK,
                        "the line around a picture",
                    ),
                ],
            );
        }
        _ => {}
    }
    let odd_arrow = |arrow: Arrow| {
        ![ArrowKind::NORMAL, ArrowKind::ARROW, ArrowKind::SPEAR, ArrowKind::EMPTY_BOX].contains(&arrow.kind)
    };
    let text = shape.text.as_ref();
    io.lose_each(LossCode::Metadata, &[(text.is_some_and(|text| !text.name.is_empty()), "the name of a text box")]);
    io.lose_each(
        LossCode::Formatting,
        &[
            (shape.shadow.kind != ShadowKind::NONE, "the shadow of a drawing"),
            (
                stroke.style > LineStyle::DASH_DOT_DOT && shape.extras.of(FORMAT).is_none(),
                "the pattern of a drawing's line",
            ),
            (odd_arrow(stroke.head) || odd_arrow(stroke.tail), "the form of an arrowhead"),
            (
                stroke.alpha != 0
                    || fill.solid.as_ref().is_some_and(|solid| solid.alpha != 0)
                    || fill.image.as_ref().is_some_and(|it| it.image.alpha != 0),
                "the transparency of a drawing",
            ),
            (
                fill.gradient.as_ref().is_some_and(|gradient| gradient.colors.len() > 2),
                "the middle colours of a gradient",
            ),
            (
                fill.image.as_ref().is_some_and(|it| ![ImageFillMode::TILE, ImageFillMode::TOTAL].contains(&it.mode)),
                "how a picture fills a drawing",
            ),
            (text.is_some_and(|text| text.list.vertical_align == VerticalAlign::BOTTOM), "text at the bottom of a box"),
            (
                matches!(shape.figure, Figure::Rectangle(it) if ![0, 10, 50].contains(&it.rounding)),
                "how round a rectangle's corners are",
            ),
        ],
    );
}
