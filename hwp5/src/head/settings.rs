//! The records of document-wide options.

use hwpbridge_codec::{layout, utf16};
use hwpbridge_model::{Compatibility, Document, PrintSettings, Settings, Tracking};

use crate::io::{Layout, Reader, Writer};
use crate::parameters::{Set, SetRecord, Value, kind};
use crate::tag;
use crate::version::Version;

layout!(Properties(sections: usize), |v: Settings, io| {
    io.derived::<u16>(sections as i64);
    v.start_numbers.page.u16(io);
    v.start_numbers.footnote.u16(io);
    v.start_numbers.endnote.u16(io);
    v.start_numbers.picture.u16(io);
    v.start_numbers.table.u16(io);
    v.start_numbers.equation.u16(io);
    v.caret.list.u32(io);
    v.caret.paragraph.u32(io);
    v.caret.position.u32(io);
});

layout!(CompatibleDocument, |v: Document, io| {
    v.settings.compatibility.target.u32(io);
    v.settings.compatibility.record(io, tag::LAYOUT_COMPATIBILITY, LayoutRules);
    let usual = io.version() >= Version([5, 0, 3, 2]);
    v.tracking.record_if(io, tag::TRACK_CHANGE_CONFIG, |_| usual, TrackingConfig);
});

layout!(LayoutRules, |v: Compatibility, io| {
    v.characters.u32(io);
    v.paragraphs.u32(io);
    v.sections.u32(io);
    v.objects.u32(io);
    v.fields.u32(io);
});

layout!(TrackingConfig, |v: Tracking, io| {
    v.flags.u32(io);
    io.filler(1028);
});

/// Four lengths, then the four lists.
#[derive(Clone, Copy)]
pub(crate) struct Forbidden;

impl Layout for Forbidden {
    type Node = [String; 4];

    fn read(self, lists: &mut [String; 4], io: &mut Reader<'_>) {
        let lengths = [(); 4].map(|()| io.computed::<u32>(0) as usize);
        for (list, length) in lists.iter_mut().zip(lengths) {
            *list = utf16::decode(io.take(2 * length)).0;
        }
    }

    fn write(self, lists: &[String; 4], io: &mut Writer<'_>) {
        lists.iter().for_each(|list| _ = io.computed::<u32>(list.encode_utf16().count() as i64));
        lists.iter().for_each(|list| utf16::encode_into(list, &mut io.out));
    }
}

const DOCUMENT_DATA: u16 = 0x21C;
const PRINT: u16 = 0x207;
const PRINT_ITEMS: [(u16, u16); 8] = [
    (0x400A, kind::U8),
    (0x400E, kind::U8),
    (0x4006, kind::U8),
    (0x4010, kind::U16),
    (0x401F, kind::U16),
    (0x401A, kind::U8),
    (0x401D, kind::U8),
    (0x4020, kind::U16),
];

fn print_values(print: &PrintSettings) -> [u32; 8] {
    let PrintSettings { method, overlap, zoom_x, crop_marks, binder_holes, zoom_y, .. } = *print;
    [print.auto_footer.into(), print.auto_header.into(), method, overlap, zoom_x, crop_marks, binder_holes, zoom_y]
}

pub(crate) const PRINT_SETTINGS: SetRecord<Document> = SetRecord {
    tag: tag::DOC_DATA,
    wanted: |document| document.settings.print.is_some(),
    apply: |document, data| {
        let Some(set) = data.set(PRINT) else { return };
        let print = document.settings.print.insert(PrintSettings::default());
        let usual = print_values(print);
        let (footer, header);
        [
            footer,
            header,
            print.method,
            print.overlap,
            print.zoom_x,
            print.crop_marks,
            print.binder_holes,
            print.zoom_y,
        ] = std::array::from_fn(|index| set.number(PRINT_ITEMS[index].0).unwrap_or(usual[index]));
        (print.auto_footer, print.auto_header) = (footer != 0, header != 0);
    },
    build: |document| {
        let item = |((id, kind), value)| (id, Value::Number(kind, value));
        let set =
            |print| Set::new(PRINT, PRINT_ITEMS.into_iter().zip(print_values(print)).map(item).collect::<Vec<_>>());
        Set::new(DOCUMENT_DATA, Vec::from_iter(document.settings.print.as_ref().map(|print| set(print).into_item())))
    },
};
