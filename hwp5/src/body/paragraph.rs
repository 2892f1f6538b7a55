//! A paragraph: its header, and below it its text, char shapes, lines, ranges and controls.

use std::cell::Cell;

use hwpbridge_codec::access::push_default;
use hwpbridge_codec::layout;
use hwpbridge_model::{Inline, Length, Line, Paragraph};

use super::dispatch::write_control;
use super::spans::{self, Spans};
use super::text::{self, TextFacts};
use crate::io::{Layout, Reader, Writer};
use crate::symbols::{self, Narrowing};
use crate::tag;

const LAST_IN_LIST: i64 = 1 << 31;
const LINE_SIZE: usize = 36;
const EMPTY_TEXT: &[u8] = b"\r\0";

/// The fields of PARA_HEADER that follow from the rest of the paragraph.
#[derive(Clone, Copy)]
struct Summary {
    length: i64,
    control_mask: i64,
    /// Whether the paragraph has a section set-up (bit 0) and columns (bit 1).
    starts: u8,
    char_shapes: i64,
    ranges: i64,
    lines: i64,
}

impl Summary {
    fn new(paragraph: &Paragraph, text: TextFacts, last: bool, [char_shapes, ranges, lines]: [usize; 3]) -> Self {
        let bit = |inline: &Inline| match inline {
            Inline::SectionSetup(_) => 0b11,
            Inline::Columns(_) => 0b10,
            _ => 0,
        };
        Self {
            length: i64::from(text.length) | if last { LAST_IN_LIST } else { 0 },
            control_mask: text.control_mask.into(),
            starts: if text.control_mask & 1 << 2 == 0 {
                0
            } else {
                paragraph.inlines().map(bit).fold(0, |a, b| a | b)
            },
            char_shapes: (char_shapes / spans::CHAR_SHAPE_SIZE) as i64,
            ranges: (ranges / spans::RANGE_SIZE) as i64,
            lines: (lines / LINE_SIZE) as i64,
        }
    }
}

/// The offsets of two counts within the data of [`Header`].
const CHAR_SHAPE_COUNT_AT: usize = 12;
const RANGE_COUNT_AT: usize = 14;

layout!(Header(summary: Summary), |v: Paragraph, io| {
    io.derived::<u32>(summary.length);
    io.derived::<u32>(summary.control_mask);
    v.shape.u16(io);
    v.style.u8(io);
    io.flags::<u8>(0, |word| {
        word.derived(0..=1, summary.starts);
        v.page_break.bit(word, 2);
        v.column_break.bit(word, 3);
    });
    io.derived::<u16>(summary.char_shapes);
    io.derived::<u16>(summary.ranges);
    io.derived::<u16>(summary.lines);
    v.id.u32(io);
    if io.since_or([5, 0, 3, 2], v.merged) {
        v.merged.u16(io);
    }
});

/// Reads the paragraphs that come next. `appendix` may read more children of each.
pub(super) fn read_paragraphs(
    paragraphs: &mut Vec<Paragraph>,
    io: &mut Reader<'_>,
    appendix: &dyn Fn(&mut Reader<'_>),
) {
    while io.next_is(tag::PARA_HEADER) {
        let paragraph = push_default(paragraphs);
        io.node(paragraph, |paragraph, io| io.record(tag::PARA_HEADER, |io| read_paragraph(paragraph, io, appendix)));
        io.context.fingerprints.seal(paragraph);
    }
}

/// The children are read before the header's fields, because the header is checked against them.
fn read_paragraph(paragraph: &mut Paragraph, io: &mut Reader<'_>, appendix: &dyn Fn(&mut Reader<'_>)) {
    let [stored_text, char_shapes, lines, ranges] =
        [tag::PARA_TEXT, tag::PARA_CHAR_SHAPE, tag::PARA_LINE_SEG, tag::PARA_RANGE_TAG].map(|tag| io.data_of(tag));
    if !io.spend(Spans::memory(char_shapes.unwrap_or(&[]), ranges.unwrap_or(&[]))) {
        return;
    }
    let mut spans = Spans::new(char_shapes.unwrap_or(&[]), ranges.unwrap_or(&[]));
    let (facts, ending) = text::read(stored_text.unwrap_or(EMPTY_TEXT), &mut spans, &mut paragraph.runs, io);
    if stored_text.is_some() && (ending != EMPTY_TEXT || facts.length == 1) {
        let extras = io.amend(tag::PARA_TEXT);
        (extras.present, extras.usual_ending, extras.ending) = (facts.length == 1, EMPTY_TEXT.into(), ending.into());
    }
    let mut sizes = [char_shapes, ranges].map(|data| data.map_or(0, <[u8]>::len));
    if !spans.is_regular() {
        let (usual_shapes, usual_ranges) = spans::encode(paragraph);
        io.expect_data(tag::PARA_CHAR_SHAPE, Some(&usual_shapes), char_shapes);
        io.expect_data(tag::PARA_RANGE_TAG, Some(&usual_ranges[..]).filter(|usual| !usual.is_empty()), ranges);
        sizes = [usual_shapes.len(), usual_ranges.len()];
    }
    let (whole_lines, rest) = lines.unwrap_or(&[]).as_chunks();
    if !io.context.text_only {
        paragraph.layout.lines = whole_lines.iter().map(decode_line).collect();
    }
    if lines.is_some() && (whole_lines.is_empty() || !rest.is_empty()) {
        let extras = io.amend(tag::PARA_LINE_SEG);
        (extras.present, extras.ending) = (whole_lines.is_empty(), rest.into());
    }
    appendix(io);
    let last = !io.next_sibling_is(tag::PARA_HEADER);
    Header(Summary::new(paragraph, facts, last, [sizes[0], sizes[1], whole_lines.len() * LINE_SIZE]))
        .read(paragraph, io);
    if stored_text.is_some_and(symbols::may_have_short) {
        symbols::widen(paragraph);
    }
}

fn decode_line(bytes: &[u8; LINE_SIZE]) -> Line {
    let words = bytes.as_chunks().0;
    let length = |index: usize| Length(i32::from_le_bytes(words[index]));
    let mut line = Line::default();
    (line.start, line.flags) = (u32::from_le_bytes(words[0]), u32::from_le_bytes(words[8]));
    [line.top, line.height, line.text_height, line.baseline, line.spacing, line.left, line.width] =
        [1, 2, 3, 4, 5, 6, 7].map(length);
    line
}

fn encode_line(line: &Line, narrowing: &Narrowing) -> [[u8; 4]; 9] {
    let Line { start, top, height, text_height, baseline, spacing, left, width, flags, .. } = *line;
    [
        narrowing.stored(start) as i32,
        top.0,
        height.0,
        text_height.0,
        baseline.0,
        spacing.0,
        left.0,
        width.0,
        flags as i32,
    ]
    .map(i32::to_le_bytes)
}

/// Appends data to a stream. If the data is very long, the stream is moved into the data's buffer instead, so that the
/// data is never held twice.
fn move_to_end(mut data: Vec<u8>, stream: &mut Vec<u8>) {
    const VERY_LONG: usize = 1 << 20;
    if data.len() < stream.len().max(VERY_LONG) {
        return stream.extend_from_slice(&data);
    }
    data.reserve_exact(stream.len() + VERY_LONG);
    data.splice(..0, stream.drain(..));
    *stream = data;
}

/// Writes a paragraph. `appendix` may write more children.
pub(super) fn write_paragraph(
    paragraph: &Paragraph,
    last: bool,
    io: &mut Writer<'_>,
    appendix: &dyn Fn(&mut Writer<'_>),
) {
    let (mut text, mut facts) = text::encode(paragraph, io);
    let (mut char_shapes, mut ranges) = spans::encode(paragraph);
    let narrowing = Narrowing::of(paragraph, &mut text);
    narrowing.shift(&mut char_shapes, spans::CHAR_SHAPE_SIZE, 1);
    narrowing.shift(&mut ranges, spans::RANGE_SIZE, 2);
    facts.length = narrowing.stored(facts.length);
    let mut lines = io.context.fingerprints.current_lines(paragraph);
    if !io.context.native && lines.iter().any(|line| narrowing.stored(line.start) > facts.length) {
        lines = &[];
    }
    let is_stale = !io.context.native && lines.len() < paragraph.layout.lines.len();
    io.losses.check(is_stale, &paragraph.layout, "a line cache that does not fit its text");
    let summary = Summary::new(paragraph, facts, last, [char_shapes.len(), ranges.len(), lines.len() * LINE_SIZE]);
    let (has_text, text) = (text != EMPTY_TEXT, Cell::new(text));
    io.node(paragraph, |paragraph, io| {
        io.record(tag::PARA_HEADER, |io| {
            let start = io.out.len();
            Header(summary).write(paragraph, io);
            // Extras restore the header's count for a record that was irregular in the file. If an edit has made us
            // write that record anew, the restored count is wrong and has to be replaced.
            let counts = [
                (tag::PARA_CHAR_SHAPE, &char_shapes, start + CHAR_SHAPE_COUNT_AT, summary.char_shapes),
                (tag::PARA_RANGE_TAG, &ranges, start + RANGE_COUNT_AT, summary.ranges),
            ];
            for (tag, data, at, count) in counts {
                if io.has_outgrown_spelling(tag, data) {
                    io.out[at..at + 2].copy_from_slice(&(count as u16).to_le_bytes());
                }
            }
            let child = |io: &mut Writer<'_>, tag, wanted: bool, data: &[u8]| {
                if wanted || io.was_present(tag) {
                    io.record(tag, |io| io.out.extend_from_slice(data));
                }
            };
            if has_text || io.was_present(tag::PARA_TEXT) {
                io.record(tag::PARA_TEXT, |io| move_to_end(text.take(), &mut io.out));
            }
            child(io, tag::PARA_CHAR_SHAPE, true, &char_shapes);
            if !lines.is_empty() || io.was_present(tag::PARA_LINE_SEG) {
                io.record(tag::PARA_LINE_SEG, |io| {
                    lines.iter().for_each(|line| io.out.extend_from_slice(encode_line(line, &narrowing).as_flattened()))
                });
            }
            child(io, tag::PARA_RANGE_TAG, !ranges.is_empty(), &ranges);
            paragraph.inlines().for_each(|inline| write_control(inline, io));
            appendix(io);
        });
    });
}
