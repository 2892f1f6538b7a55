//! The order of the records in DocInfo.

use hwpbridge_model::{Binary, Document, Font};

use super::border_fill::BorderFillRecord;
use super::char_shape::CharShapeRecord;
use super::font::FaceName;
use super::numbering::{BulletRecord, NumberingRecord};
use super::para_shape::{ParaShapeRecord, TabDef};
use super::settings::{CompatibleDocument, Forbidden, PRINT_SETTINGS, Properties, TrackingConfig};
use super::style::{MemoShapeRecord, StyleRecord};
use super::tracking::{AuthorRecord, ChangeRecord};
use crate::binaries::BinData;
use crate::io::{Layout, Reader, Writer};
use crate::tag;
use crate::version::Version;
use hwpbridge_codec::layout;

/// The length of each table, in the order of ID_MAPPINGS.
fn counts(document: &Document) -> Vec<i64> {
    let Document { binaries, fonts, border_fills, char_shapes, tab_sets, numberings, bullets, para_shapes, .. } =
        document;
    let shapes =
        [border_fills.len(), char_shapes.len(), tab_sets.len(), numberings.len(), bullets.len(), para_shapes.len()];
    let rest = [
        document.styles.len(),
        document.memo_shapes.len(),
        document.tracking.changes.len(),
        document.tracking.authors.len(),
    ];
    [binaries.len()]
        .into_iter()
        .chain(fonts.each().map(Vec::len))
        .chain(shapes)
        .chain(rest)
        .map(|count| count as i64)
        .collect()
}

/// The versions that added the 16th count and the last two, by the position of the first that each added.
const LATER_COUNTS: [(usize, [u8; 4]); 2] = [(15, [5, 0, 1, 7]), (16, [5, 0, 3, 2])];

fn version_adding(position: usize) -> Option<[u8; 4]> {
    LATER_COUNTS.iter().find(|(first, _)| *first == position).map(|(_, version)| *version)
}

layout!(Tables, |v: Document, io| {
    v.border_fills.records(io, tag::BORDER_FILL, BorderFillRecord);
    v.char_shapes.records(io, tag::CHAR_SHAPE, CharShapeRecord);
    v.tab_sets.records(io, tag::TAB_DEF, TabDef);
    v.numberings.records(io, tag::NUMBERING, NumberingRecord);
    v.bullets.records(io, tag::BULLET, BulletRecord);
    v.para_shapes.records(io, tag::PARA_SHAPE, ParaShapeRecord);
    v.styles.records(io, tag::STYLE, StyleRecord);
    v.memo_shapes.records(io, tag::MEMO_SHAPE, MemoShapeRecord);
    v.tracking.authors.records(io, tag::TRACK_CHANGE_AUTHOR, AuthorRecord);
    v.tracking.changes.records(io, tag::TRACK_CHANGE, ChangeRecord);
});

// This record has level 1 and no parent of its own, so it hangs on whichever record comes before it.
layout!(ForbiddenWords, |v: Document, io| {
    let usual = io.version() >= Version([5, 0, 2, 2]);
    let wanted = |words: &[String; 4]| usual || words.iter().any(|list| !list.is_empty());
    v.settings.forbidden_words.record_if(io, tag::FORBIDDEN_CHAR, wanted, Forbidden);
});

layout!(Compatibility, |v: Document, io| {
    let usual = io.version() >= Version([5, 0, 3, 0]);
    let wanted = |document: &Document| usual || document.settings.compatibility != Default::default();
    v.record_if(io, tag::COMPATIBLE_DOCUMENT, wanted, CompatibleDocument);
});

/// Reads the records that hang on ID_MAPPINGS, or on DOC_DATA if there is one. Returns whether TRACK_CHANGE_CONFIG was
/// among them, as in the files of Hancom's web office, which leave out its parent.
fn read_strays(document: &mut Document, io: &mut Reader<'_>, has_compatibility: bool) -> bool {
    ForbiddenWords.read(document, io);
    let is_orphaned = !has_compatibility && io.next_is(tag::TRACK_CHANGE_CONFIG);
    if is_orphaned {
        io.record(tag::TRACK_CHANGE_CONFIG, |io| TrackingConfig.read(&mut document.tracking, io));
        io.amend(tag::TRACK_CHANGE_CONFIG).present = true;
        io.amend(tag::COMPATIBLE_DOCUMENT).absent = true;
    }
    is_orphaned
}

fn write_strays(document: &Document, io: &mut Writer<'_>, is_orphaned: bool) {
    ForbiddenWords.write(document, io);
    if is_orphaned {
        io.record(tag::TRACK_CHANGE_CONFIG, |io| TrackingConfig.write(&document.tracking, io));
    }
}

/// Whether the file had TRACK_CHANGE_CONFIG without its parent, and the document still has no need of that.
fn stays_orphaned(document: &Document, io: &Writer<'_>) -> bool {
    io.was_present(tag::TRACK_CHANGE_CONFIG)
        && io.upcoming_extras(tag::COMPATIBLE_DOCUMENT).is_some_and(|extras| extras.absent)
        && document.settings.compatibility == Default::default()
}

/// Reads DocInfo, given how many section streams there are.
pub(crate) fn read_doc_info(document: &mut Document, io: &mut Reader<'_>, sections: usize) {
    use crate::io::read::{AnyField, ListField};
    document.settings.record(io, tag::DOCUMENT_PROPERTIES, Properties(sections));
    let (has_data, has_compatibility) = (io.holds(tag::DOC_DATA), io.holds(tag::COMPATIBLE_DOCUMENT));
    let (mut stored, mut is_orphaned) = (Vec::new(), false);
    io.record(tag::ID_MAPPINGS, |io| {
        for position in 0..18 {
            if version_adding(position).is_some_and(|version| !io.since(version)) {
                break;
            }
            stored.push(io.computed::<i32>(0));
        }
        while io.next_is(tag::BIN_DATA) {
            let layout = BinData(document.binaries.len() as u16 + 1);
            let binary = hwpbridge_codec::access::push_default(&mut document.binaries);
            io.node(binary, |binary, io| binary.record(io, tag::BIN_DATA, layout));
        }
        let mut fonts: Vec<Font> = Vec::new();
        fonts.records(io, tag::FACE_NAME, FaceName);
        let mut fonts = fonts.into_iter();
        for (list, count) in document.fonts.each_mut().into_iter().zip(&stored[1..]) {
            list.extend(fonts.by_ref().take(*count as usize));
        }
        document.fonts.user.extend(fonts);
        Tables.read(document, io);
        if !has_data {
            is_orphaned = read_strays(document, io, has_compatibility);
        }
    });
    for (position, (usual, found)) in counts(document).into_iter().zip(stored).enumerate() {
        let gates = LATER_COUNTS.iter().filter(|(first, _)| *first <= position).count();
        io.expect(tag::ID_MAPPINGS, (position + gates) as u32, usual, found);
    }
    PRINT_SETTINGS.read_with(document, io, |document, io| is_orphaned = read_strays(document, io, has_compatibility));
    if !is_orphaned {
        Compatibility.read(document, io);
    }
}

/// Writes DocInfo, given the binary items as they are to be stored, and the storage id of each.
pub(crate) fn write_doc_info(document: &Document, io: &mut Writer<'_>, binaries: &[Binary], storage_ids: &[u16]) {
    use crate::io::write::{AnyField, ListField};
    document.settings.record(io, tag::DOCUMENT_PROPERTIES, Properties(document.sections.len()));
    let (has_data, is_orphaned) = (PRINT_SETTINGS.is_written(document, io), stays_orphaned(document, io));
    io.record(tag::ID_MAPPINGS, |io| {
        let counts = counts(document);
        for (position, count) in counts.iter().enumerate() {
            let needed = counts[position..].iter().any(|count| *count > 0);
            if version_adding(position).is_some_and(|version| !io.since_or(version, needed)) {
                break;
            }
            io.derived::<i32>(*count);
        }
        for (binary, id) in binaries.iter().zip(storage_ids) {
            io.node(binary, |binary, io| binary.record(io, tag::BIN_DATA, BinData(*id)));
        }
        document.fonts.into_iter().for_each(|fonts| fonts.records(io, tag::FACE_NAME, FaceName));
        Tables.write(document, io);
        if !has_data {
            write_strays(document, io, is_orphaned);
        }
    });
    PRINT_SETTINGS.write_with(document, io, |io| write_strays(document, io, is_orphaned));
    if !is_orphaned {
        Compatibility.write(document, io);
    }
}
