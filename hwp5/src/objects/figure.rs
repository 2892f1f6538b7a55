//! The record that says what a shape shows.

use hwpbridge_codec::layout;
use hwpbridge_model::*;

use super::effects::EffectsFields;
use super::object::{Coordinates, ShortSides};
use super::shape::StrokeFields;
use crate::head::ImageInfo;
use crate::tag::{self, id};

macro_rules! figures {
    ($($variant:ident: $letters:literal, $tag:ident;)+) => {
        /// An empty figure for the id that the data of a SHAPE_COMPONENT starts with.
        pub(super) fn by_id(component: &[u8]) -> Option<Figure> {
            match &u32::from_le_bytes(*component.first_chunk()?).to_be_bytes() {
                $($letters => Some(Figure::$variant(Default::default())),)+
                _ => None,
            }
        }

        fn id_and_tag(figure: &Figure) -> (u32, u16) {
            match figure {
                $(Figure::$variant(_) => (id($letters), tag::$tag),)+
                _ => unreachable!("every figure has an id"),
            }
        }
    };
}

figures! {
    Picture: b"$pic", PICTURE;
    Line: b"$lin", LINE;
    Rectangle: b"$rec", RECTANGLE;
    Ellipse: b"$ell", ELLIPSE;
    Arc: b"$arc", ARC;
    Polygon: b"$pol", POLYGON;
    Curve: b"$cur", CURVE;
    Connector: b"$col", LINE;
    Group: b"$con", SHAPE_COMPONENT;
    Ole: b"$ole", OLE;
    TextArt: b"$tat", TEXT_ART;
    Video: b"$vid", VIDEO_DATA;
}

pub(super) fn id_of(figure: &Figure) -> u32 {
    id_and_tag(figure).0
}

pub(super) fn tag_of(figure: &Figure) -> u16 {
    id_and_tag(figure).1
}

layout!(FigureRecord, |v: Shape, io| {
    match v.figure.borrowed() {
        Figure::Picture(picture) => {
            v.stroke.part(io, StrokeFields);
            picture.part(io, PictureArea);
            let sized = picture.natural_size != Size::default() || picture.image.alpha != 0;
            let has_effects = sized || *picture.effects != Effects::default();
            if io.since_or([5, 0, 2, 2], has_effects || v.instance_id != 0 || v.stroke.alpha != 0) {
                v.stroke.alpha.u8(io);
                v.instance_id.u32(io);
                if io.since_or([5, 0, 2, 2], has_effects) {
                    picture.part(io, PictureEffects);
                }
            }
        }
        Figure::Ole(ole) => {
            ole.part(io, OleFields);
            v.stroke.part(io, StrokeFields);
            if io.since_or([5, 1, 0, 0], v.instance_id != 0) {
                v.instance_id.u32(io);
            }
        }
        Figure::Line(line) => {
            line.start.part(io, Coordinates);
            line.end.part(io, Coordinates);
            line.reversed.u32(io);
        }
        Figure::Rectangle(rectangle) => {
            rectangle.rounding.u8(io);
            rectangle.corners.part(io, Corners);
        }
        Figure::Ellipse(ellipse) => ellipse.part(io, EllipseFields),
        Figure::Arc(arc) => {
            arc.kind.u8(io);
            arc.center.part(io, Coordinates);
            arc.axes.items().for_each(|point| point.part(io, Coordinates));
        }
        Figure::Polygon(points) => {
            points.part(io, Points);
            io.filler(4);
        }
        Figure::Curve(points) => {
            points.counted::<u32>(io, 8);
            points.items().for_each(|point| point.at.part(io, Coordinates));
            for point in points.items().skip(1) {
                io.convert::<u8, bool>(point.straight.borrowed(), |raw| raw == 0, |straight| (!straight).into());
            }
            io.filler(4);
        }
        Figure::Connector(connector) => connector.part(io, ConnectorFields),
        Figure::TextArt(art) => art.part(io, TextArtFields),
        Figure::Video(video) => {
            video.web.u32(io);
            if video.web {
                video.tag.utf16::<u16>(io);
            } else {
                video.binary.u16(io);
            }
            video.thumbnail.u16(io);
        }
        _ => {}
    }
});

layout!(Corners, |v: [Point; 4], io| {
    v.items().for_each(|corner| corner.part(io, Coordinates));
});

layout!(Points, |v: Vec<Point>, io| {
    v.counted::<u32>(io, 8);
    v.items().for_each(|point| point.part(io, Coordinates));
});

layout!(PictureArea, |v: Picture, io| {
    v.corners.part(io, Corners);
    v.crop.left.i32(io);
    v.crop.top.i32(io);
    v.crop.right.i32(io);
    v.crop.bottom.i32(io);
    v.padding.part(io, ShortSides);
    v.image.part(io, ImageInfo);
});

layout!(PictureEffects, |v: Picture, io| {
    (*v.effects).part(io, EffectsFields);
    if io.since_or([5, 0, 3, 2], v.natural_size != Size::default() || v.image.alpha != 0) {
        v.natural_size.width.i32(io);
        v.natural_size.height.i32(io);
        if io.since_or([5, 1, 0, 0], v.image.alpha != 0) {
            v.image.alpha.u8(io);
        }
    }
});

layout!(OleFields, |v: Ole, io| {
    io.flags::<u32>(0, |word| {
        v.aspect.bits(word, 0..=7);
        v.has_moniker.bit(word, 8);
        v.baseline.bits(word, 9..=15);
        v.kind.bits(word, 16..=21);
    });
    v.extent.part(io, Coordinates);
    v.binary.u16(io);
});

layout!(EllipseFields, |v: Ellipse, io| {
    io.flags::<u32>(0, |word| {
        v.interval_stale.bit(word, 0);
        v.is_arc.bit(word, 1);
        // The specification has bits 2 to 9, but Hancom's files have the second byte.
        v.arc_kind.bits(word, 8..=15);
    });
    v.center.part(io, Coordinates);
    v.axes.items().for_each(|point| point.part(io, Coordinates));
    v.arc_points.part(io, Corners);
});

layout!(ConnectorFields, |v: Connector, io| {
    v.start.at.part(io, Coordinates);
    v.end.at.part(io, Coordinates);
    v.kind.u32(io);
    v.start.shape.u32(io);
    v.start.site.u32(io);
    v.end.shape.u32(io);
    v.end.site.u32(io);
    v.points.counted::<u32>(io, 10);
    for point in v.points.borrowed() {
        point.at.part(io, Coordinates);
        point.flags.u16(io);
    }
    io.reserved(4);
});

layout!(TextArtFields, |v: TextArt, io| {
    v.corners.part(io, Corners);
    v.text.utf16::<u16>(io);
    v.font.utf16::<u16>(io);
    v.font_style.utf16::<u16>(io);
    v.font_kind.u32(io);
    v.form.u32(io);
    v.line_spacing.u32(io);
    v.letter_spacing.u32(io);
    v.align.u32(io);
    v.shadow.kind.u32(io);
    v.shadow.offset.part(io, Coordinates);
    v.shadow.color.u32(io);
    v.outline.part(io, Points);
});
