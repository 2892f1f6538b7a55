//! The records of tracked changes and their authors.

use hwpbridge_codec::binary::FieldReader;
use hwpbridge_codec::layout;
use hwpbridge_model::{Author, Change, Timestamp};

layout!(ChangeRecord, |v: Change, io| {
    v.kind.u32(io);
    v.date.decoded(io, decode_date);
    for part in &v.date.parts()[..5] {
        io.derived::<u16>(*part);
    }
    v.author.u16(io);
    io.reserved(10);
});

fn decode_date(date: &mut Timestamp, record: &FieldReader<'_>) {
    let [year, month, day, hour, minute] =
        [4, 6, 8, 10, 12].map(|offset| record.peek::<u16>(offset).unwrap_or(0) as u16);
    *date = Timestamp::from_parts([year, month, day, hour, minute, 0]).unwrap_or_default();
}

layout!(AuthorRecord, |v: Author, io| {
    v.name.utf16::<u32>(io);
    v.marked.u32(io);
    io.unknown::<u32>(8);
});
