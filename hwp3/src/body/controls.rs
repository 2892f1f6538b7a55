//! The records of the small special characters.

use hwpbridge_codec::layout;
use hwpbridge_model::*;

use crate::io::{strings, word_at};

layout!(TabRecord, |v: Tab, io| {
    v.width.hunit(io);
    let leader = |dotted| if dotted == 0 { LineStyle::NONE } else { LineStyle::DASH };
    io.convert::<u16, _>(v.leader.borrowed(), leader, |it| (*it != LineStyle::NONE).into());
});

layout!(HyphenRecord, |_v: Mark, io| {
    // The width that it was last drawn with.
    io.filler(2);
});

layout!(PageEdgeRecord(is_footer: bool), |v: HeaderFooter, io| {
    io.filler(8);
    io.derived::<u8>(is_footer);
    v.pages.u8(io);
});

layout!(NoteRecord(kind: (bool, u16)), |v: Note, io| {
    let (is_endnote, text_width) = kind;
    io.filler(8);
    io.convert::<u16, _>(v.number.borrowed(), |number| number.max(1) as u32, |it| (*it).into());
    io.derived::<u16>(is_endnote);
    io.derived::<u16>(text_width);
});

layout!(AutoNumberRecord, |v: AutoNumber, io| {
    v.series.u16(io);
    v.number.u16(io);
});

layout!(NewNumberRecord, |v: NewNumber, io| {
    v.series.u16(io);
    v.number.u16(io);
});

pub(crate) const PAGE_NUMERALS: [NumberFormat; 3] =
    [NumberFormat::DIGIT, NumberFormat::ROMAN_CAPITAL, NumberFormat::ROMAN_SMALL];

layout!(PageNumberRecord, |v: PageNumber, io| {
    v.position.u16(io);
    v.decoded(io, |v, io| {
        let form = usize::from(word_at(io.rest(), 0));
        (v.format, v.side) = (PAGE_NUMERALS[form % 3], if form < 3 { Letter::NONE } else { '-'.into() });
    });
    let numerals = PAGE_NUMERALS.iter().position(|format| *format == v.format).unwrap_or(0) as u16;
    io.derived::<u16>(numerals + if v.side == Letter::NONE { 0 } else { 3 });
});

layout!(OddPageRecord, |_v: PageParity, io| {
    io.derived::<u16>(0);
    io.filler(2);
});

layout!(PageHidingRecord, |v: PageHiding, io| {
    io.derived::<u16>(1);
    io.flags::<u16>(0, |word| {
        v.header.bit(word, 0);
        v.footer.bit(word, 1);
        v.page_number.bit(word, 2);
        v.border.bit(word, 3);
    });
});

layout!(OverlapRecord, |v: Overlap, io| {
    v.text.decoded(io, |text, io| *text = strings::from_codes(io.rest()));
    let mut letters = strings::to_codes(&v.text, 3);
    letters.bytes.resize(6, 0);
    io.fitted(&v.text, &letters);
});

layout!(IndexMarkRecord, |v: IndexMark, io| {
    v.first.codes(io, 60);
    v.second.codes(io, 60);
    // The page that it was last on.
    io.filler(2);
});
