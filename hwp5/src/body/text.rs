//! PARA_TEXT: UTF-16 in which the codes below 32 stand for marks and controls.
//!
//! A *wide character* is such a code with data of its own, and takes eight code units.

use hwpbridge_codec::losses::Fate;
use hwpbridge_codec::{layout, utf16};
use hwpbridge_model::{HasExtras, Inline, Mark, Paragraph, Piece, Run, Tab, TitleMark, Unknown};

use super::dispatch::{read_control, write_anchor};
use super::field::{EndMark, OpenField};
use super::spans::Spans;
use crate::io::{Layout, Reader, Writer};
use crate::tag::{self, id};
use crate::{FORMAT, symbols};

pub(super) mod code {
    pub const FIELD_END: u16 = 4;
    pub const TITLE_MARK: u16 = 8;
    pub const TAB: u16 = 9;
    pub const LINE_BREAK: u16 = 10;
    pub const PARAGRAPH_END: u16 = 13;
    pub const SOFT_HYPHEN: u16 = 24;
    pub const NO_BREAK_SPACE: u16 = 30;
    pub const FIXED_SPACE: u16 = 31;
}

/// The bytes of a wide character: its code, twelve of data, and its code again.
pub(super) const WIDE_SIZE: usize = 16;

/// Whether a code stands for a control that has a CTRL_HEADER.
fn has_record(code: u16) -> bool {
    matches!(code, 1..=3 | 11 | 12 | 14..=18 | 21..=23)
}

fn is_wide(code: u16) -> bool {
    has_record(code) || matches!(code, 4..=9 | 19 | 20)
}

/// The positions of the units of a paragraph's text that are letters, and not part of a mark or control.
pub(crate) fn letter_positions(units: &[u16]) -> impl Iterator<Item = usize> {
    let step = |at: &usize| Some(at + if is_wide(*units.get(*at)?) { WIDE_SIZE / 2 } else { 1 });
    std::iter::successors(Some(0), step).filter(|at| units.get(*at).is_some_and(|unit| *unit >= 32))
}

/// What a paragraph's header says of its text.
#[derive(Clone, Copy)]
pub(super) struct TextFacts {
    /// In code units, with the paragraph mark.
    pub length: u32,
    /// One bit for each control code that occurs.
    pub control_mask: u32,
}

layout!(TabMark, |v: Tab, io| {
    io.derived::<u16>(code::TAB);
    v.width.i32(io);
    v.leader.u8(io);
    v.stop.u8(io);
    for _ in 0..3 {
        io.derived::<u16>(b' ');
    }
    io.derived::<u16>(code::TAB);
});

layout!(TitleMarkData, |v: TitleMark, io| {
    let (listed, hidden) = (id(b"Mtit").into(), id(b"Mign").into());
    io.derived::<u16>(code::TITLE_MARK);
    io.convert::<u32, bool>(
        v.hidden.borrowed(),
        |id| id == hidden,
        |is_hidden| if *is_hidden { hidden } else { listed },
    );
    io.filler(8);
    io.derived::<u16>(code::TITLE_MARK);
});

/// Reads a paragraph's text into runs, and its controls from the records that come next. Also returns the bytes that
/// stood in the place of the paragraph mark.
pub(super) fn read<'a>(
    data: &'a [u8],
    spans: &mut Spans<'_>,
    runs: &mut Vec<Run>,
    io: &mut Reader<'a>,
) -> (TextFacts, &'a [u8]) {
    let has_mark = data.len().is_multiple_of(2) && data.ends_with(&code::PARAGRAPH_END.to_le_bytes());
    let (text, ending) = data.split_at(if has_mark { data.len() - 2 } else { data.len() & !1 });
    let (mut rest, mut control_mask) = (text, 0);
    loop {
        let position = (text.len() - rest.len()) / 2;
        spans.reach(position, runs);
        let Some(unit) = utf16::units(rest).next() else { break };
        let inline = if unit < 32 {
            control_mask |= 1 << unit;
            read_special(unit, &mut rest, io)
        } else {
            read_letters(&mut rest, spans.next_position() - position)
        };
        let has_room = match &inline {
            Inline::Text(text) => io.spend_text(text.capacity()),
            Inline::Unknown(_) => io.spend(size_of::<Unknown>()),
            _ => true,
        };
        if !has_room || !io.spend(size_of::<Inline>()) {
            break;
        }
        if let Some(run) = runs.last_mut() {
            hwpbridge_codec::access::push(&mut run.content, inline);
        }
    }
    spans.finish(runs);
    (TextFacts { length: text.len() as u32 / 2 + 1, control_mask }, ending)
}

/// Takes letters up to the next control, or until at least `limit` code units are taken.
fn read_letters(rest: &mut &[u8], limit: usize) -> Inline {
    const BLOCK: usize = 8;
    let is_surrogate = |unit: u16| (0xD800..0xE000).contains(&unit);
    let units = rest.as_chunks::<2>().0;
    let unit = |index: usize| units.get(index).map_or(0, |bytes| u16::from_le_bytes(*bytes));
    // Most letters need no second look. Folding a block without an early exit lets the compiler vectorise.
    let is_simple = |block: &&[[u8; 2]; BLOCK]| {
        !utf16::units(block.as_flattened()).fold(false, |found, unit| found | (unit < 32) | is_surrogate(unit))
    };
    let mut count = BLOCK * units[..limit.min(units.len())].as_chunks().0.iter().take_while(is_simple).count();
    while count < limit {
        match unit(count) {
            ..32 => break,
            0xD800..0xDC00 if (0xDC00..0xE000).contains(&unit(count + 1)) => count += 2,
            lone if is_surrogate(lone) => break,
            _ => count += 1,
        }
    }
    let (taken, after) = rest.split_at(2 * count.max(1));
    *rest = after;
    if count == 0 { unknown(taken, "\u{FFFD}") } else { Inline::Text(utf16::decode(taken).0) }
}

fn read_special<'a>(unit: u16, rest: &mut &'a [u8], io: &mut Reader<'a>) -> Inline {
    let (bytes, after) = rest.split_at(if is_wide(unit) && rest.len() >= WIDE_SIZE { WIDE_SIZE } else { 2 });
    *rest = after;
    match (unit, bytes.len()) {
        (code::LINE_BREAK, _) => Inline::LineBreak(Mark::default()),
        (code::SOFT_HYPHEN, _) => Inline::SoftHyphen(Mark::default()),
        (code::NO_BREAK_SPACE, _) => Inline::NoBreakSpace(Mark::default()),
        (code::FIXED_SPACE, _) => Inline::FixedSpace(Mark::default()),
        (code::TAB, WIDE_SIZE) => Inline::Tab(read_mark(bytes, TabMark, io)),
        (code::TITLE_MARK, WIDE_SIZE) => Inline::TitleMark(read_mark(bytes, TitleMarkData, io)),
        (code::FIELD_END, WIDE_SIZE) => {
            let field = io.context.open_fields.pop().unwrap_or_default();
            let mut end = read_mark(bytes, EndMark(field), io);
            end.field = field.id;
            Inline::FieldEnd(end)
        }
        (_, WIDE_SIZE) if has_record(unit) => read_control(bytes, io),
        _ => unknown(bytes, ""),
    }
}

fn read_mark<'a, L: Layout<Node: Default + HasExtras>>(bytes: &'a [u8], layout: L, io: &mut Reader<'a>) -> L::Node {
    let mut mark = L::Node::default();
    io.node(&mut mark, |mark, io| io.embedded(tag::PARA_TEXT, bytes, |io| layout.read(mark, io)));
    mark
}

pub(super) fn unknown(bytes: &[u8], text: &str) -> Inline {
    let mut unknown = Box::<Unknown>::default();
    (unknown.format, unknown.text, unknown.width, unknown.bytes) =
        (FORMAT, text.into(), (bytes.len() / 2) as u8, bytes.into());
    Inline::Unknown(unknown)
}

/// The data of a paragraph's PARA_TEXT.
pub(super) fn encode(paragraph: &Paragraph, io: &mut Writer<'_>) -> (Vec<u8>, TextFacts) {
    // Marks are encoded through the writer, so its output buffer is swapped for the text's while the text is built.
    let size =
        paragraph.inlines().map(|inline| if let Inline::Text(text) = inline { utf16::size(text) } else { WIDE_SIZE });
    let text = Vec::with_capacity(size.sum::<usize>() + 2);
    let (stream, mut control_mask) = (std::mem::replace(&mut io.out, text), 0);
    let mut note = |io: &Writer<'_>, from: usize| {
        if let Some(code @ ..32) = utf16::units(&io.out[from..]).next() {
            control_mask |= 1 << code;
        }
    };
    for inline in paragraph.inlines() {
        let text = match inline {
            Inline::Text(text) => text,
            Inline::Unknown(unknown) if unknown.format != FORMAT => &unknown.text,
            _ => {
                let from = io.out.len();
                write_special(inline, io);
                note(io, from);
                continue;
            }
        };
        for piece in Piece::split(text) {
            let from = io.out.len();
            match piece {
                Piece::Text(letters) => {
                    utf16::encode_into(letters, &mut io.out);
                    if symbols::may_have_short(&io.out[from..]) {
                        symbols::check_lookalikes(letters, io.context.native, &mut io.losses);
                    }
                }
                Piece::Tab => write_mark(&Tab::default(), TabMark, io),
                Piece::LineBreak => io.out.extend(code::LINE_BREAK.to_le_bytes()),
                Piece::Control(code) => io.losses.add_invisible(code),
            }
            note(io, from);
        }
    }
    io.out.extend(code::PARAGRAPH_END.to_le_bytes());
    let data = std::mem::replace(&mut io.out, stream);
    let length = data.len() as u32 / 2;
    (data, TextFacts { length, control_mask })
}

fn write_special(inline: &Inline, io: &mut Writer<'_>) {
    let code = match inline {
        Inline::LineBreak(_) => code::LINE_BREAK,
        Inline::SoftHyphen(_) => code::SOFT_HYPHEN,
        Inline::NoBreakSpace(_) => code::NO_BREAK_SPACE,
        Inline::FixedSpace(_) => code::FIXED_SPACE,
        Inline::Tab(tab) => return write_mark(tab, TabMark, io),
        Inline::TitleMark(mark) => return write_mark(mark, TitleMarkData, io),
        Inline::FieldEnd(end) => {
            let open = &mut io.context.open_fields;
            let position = open.iter().rposition(|field| field.id == end.field).or(open.len().checked_sub(1));
            // A reader pairs an end with the latest open field, so fields that cross each other come back paired
            // differently.
            let is_crossing = position.is_some_and(|position| position + 1 < open.len());
            let field = position.map_or_else(OpenField::default, |position| open.remove(position));
            io.losses.check(is_crossing, &end.field, "which field an end belongs to, where two fields overlap");
            let what = "the id in a field's end, which no start has";
            io.losses.check_that(field.id != end.field, Fate::Restated, &end.field, what);
            return write_mark(end, EndMark(field), io);
        }
        Inline::Unknown(unknown) => return io.out.extend_from_slice(&unknown.bytes),
        _ => return write_anchor(inline, io),
    };
    io.out.extend(code.to_le_bytes());
}

fn write_mark<L: Layout<Node: HasExtras>>(mark: &L::Node, layout: L, io: &mut Writer<'_>) {
    io.node(mark, |mark, io| io.embedded(tag::PARA_TEXT, |io| layout.write(mark, io)));
}
