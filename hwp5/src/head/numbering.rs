//! NUMBERING and BULLET.

use hwpbridge_codec::layout;
use hwpbridge_model::{Bullet, CharShapeId, ListLabel, Numbering, NumberingLevel};

use super::ImageInfo;
use crate::io::{Layout, Reader, Writer};

const OLD_LEVELS: usize = 7;
const ALL_LEVELS: usize = 10;

/// Seven levels and their start numbers, then three more levels and theirs.
#[derive(Clone, Copy)]
pub(crate) struct NumberingRecord;

impl Layout for NumberingRecord {
    type Node = Numbering;

    fn read(self, numbering: &mut Numbering, io: &mut Reader<'_>) {
        numbering.levels.resize_with(OLD_LEVELS, NumberingLevel::default);
        Levels.read(numbering, io);
    }

    fn write(self, numbering: &Numbering, io: &mut Writer<'_>) {
        let is_whole = [OLD_LEVELS, ALL_LEVELS].contains(&numbering.levels.len());
        if is_whole && (io.context.native || numbering.levels.len() == ALL_LEVELS) {
            return Levels.write(numbering, io);
        }
        let mut padded = numbering.clone();
        padded.levels.resize_with(ALL_LEVELS, unused_level);
        Levels.write(&padded, io);
    }
}

/// What Hancom stores for a level that a numbering does not define.
fn unused_level() -> NumberingLevel {
    let mut level = NumberingLevel::default();
    (level.label.use_text_width, level.label.auto_indent) = (false, false);
    (level.label.text_offset, level.label.char_shape) = (0, CharShapeId(0));
    level
}

layout!(Levels, |v: Numbering, io| {
    v.levels[..OLD_LEVELS].items().for_each(|level| level.part(io, Level));
    v.start.u16(io);
    let deep = v.levels.len() > OLD_LEVELS;
    if !io.since_or([5, 0, 2, 5], deep || v.levels.iter().any(|level| level.start != 1)) {
        return;
    }
    v.levels[..OLD_LEVELS].items().for_each(|level| level.start.u32(io));
    v.decoded(io, |v, record| {
        if !record.rest().is_empty() {
            v.levels.resize_with(ALL_LEVELS, unused_level);
        }
    });
    v.levels[OLD_LEVELS..].items().for_each(|level| level.part(io, Level));
    v.levels[OLD_LEVELS..].items().for_each(|level| level.start.u32(io));
});

layout!(Level, |v: NumberingLevel, io| {
    io.flags::<u32>(0, |word| {
        v.label.align.bits(word, 0..=1);
        v.label.use_text_width.bit(word, 2);
        v.label.auto_indent.bit(word, 3);
        v.label.text_offset_is_length.bit(word, 4);
        v.label.format.bits(word, 5..=12);
    });
    v.label.part(io, LabelPlace);
    v.template.utf16::<u16>(io);
});

layout!(LabelPlace, |v: ListLabel, io| {
    v.width_adjust.i16(io);
    v.text_offset.i16(io);
    v.char_shape.u32(io);
});

layout!(BulletRecord, |v: Bullet, io| {
    io.flags::<u32>(0, |word| {
        v.label.align.bits(word, 0..=1);
        v.label.use_text_width.bit(word, 2);
        v.label.auto_indent.bit(word, 3);
        v.label.text_offset_is_length.bit(word, 4);
        v.checkable.bit(word, 5);
    });
    v.label.part(io, LabelPlace);
    v.letter.u16(io);
    if io.since_or([5, 0, 2, 2], v.use_image || v.checkable) {
        v.use_image.u32(io);
        v.image.part(io, ImageInfo);
        if io.since_or([5, 1, 0, 0], v.checkable) {
            v.checked_letter.u16(io);
        }
    }
});
