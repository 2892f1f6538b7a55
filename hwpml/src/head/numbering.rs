//! Paragraph numbers and bullets.

use hwpbridge_codec::element;
use hwpbridge_codec::xml::shared::Levels;
use hwpbridge_model::{Bullet, BulletId, CharShapeId, ListLabel, Numbering, NumberingId, NumberingLevel};

use super::ImageElement;
use crate::lines::*;

element!(NumberingElement(position: usize), |v: Numbering, x| {
    x.derived("Id", NumberingId::from_index(position));
    v.start.attr_or(x, "Start", 1);
    v.levels.inline(x, Levels { name: "PARAHEAD", number: "Level", level: Level });
});

element!(Level(position: usize), |v: NumberingLevel, x| {
    v.label.inline(x, Label(position));
    v.start.attr(x, "Start");
    v.label.inline(x, LabelSpacing);
    v.template.text(x);
});

element!(Label(position: usize), |v: ListLabel, x| {
    v.align.attr(x, "Alignment");
    v.auto_indent.attr(x, "AutoIndent");
    v.char_shape.attr_unless(x, "CharShape", CharShapeId::NONE);
    x.derived("Level", position as u32 + 1);
    v.format.attr(x, "NumFormat");
});

element!(LabelSpacing, |v: ListLabel, x| {
    v.text_offset.attr(x, "TextOffset");
    v.text_offset_is_length.attr_as(x, "TextOffsetType", ["percent", "hwpunit"]);
    v.use_text_width.attr(x, "UseInstWidth");
    v.width_adjust.attr(x, "WidthAdjust");
});

element!(BulletElement(position: usize), |v: Bullet, x| {
    v.letter.attr(x, "Char");
    x.derived("Id", BulletId::from_index(position));
    v.use_image.attr_unless(x, "Image", false);
    x.child("PARAHEAD", |x| {
        v.label.inline(x, Label(0));
        x.ignore("Start");
        v.label.inline(x, LabelSpacing);
    });
    x.child_if("IMAGE", v.use_image, |x| v.image.inline(x, ImageElement));
});
