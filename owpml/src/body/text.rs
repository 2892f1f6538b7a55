//! The content of `hp:t`: text, and the marks that stand in it.

use hwpbridge_codec::access::push;
use hwpbridge_codec::xml::{Content, Value, unescape};
use hwpbridge_codec::{element, form};
use hwpbridge_model::*;

use super::dispatch;
use crate::values::StyleCode;
use crate::{FORMAT, Reader, Writer};

element!(Empty, |_v: Mark, _x| {});

element!(TabMark, |v: Tab, x| {
    v.width.attr(x, "width");
    v.leader.attr_as(x, "leader", StyleCode);
    v.stop.attr_as(x, "type", StopCode);
});

form! {
    /// The kind of a tab's stop. The standard has names here, but Hancom writes numbers.
    StopCode: u8,
    |_, text, context| u8::parse(text, context).or_else(|| TabAlign::parse(text, context).map(|align| align.0 + 1)),
    |stop| *stop
}

element!(TitleMarkElement, |v: TitleMark, x| {
    // Hancom writes 1 for the mark that does list its paragraph.
    v.hidden.attr_as(x, "ignore", ["1", "0"]);
});

element!(HighlightStart, |v: Range, x| {
    v.value.attr_as(x, "color", ColorValue);
});

form! {
    /// A colour that the model has as a plain number.
    ColorValue: u32, |_, text, context| Color::parse(text, context).map(|color| color.0), |value| Color(*value)
}

element!(HighlightEnd, |_v: Range, _x| {});

element!(ChangeStart, |v: Range, x| {
    x.derived("Id", v.value);
    v.value.attr(x, "TcId");
});

element!(ChangeEnd, |v: Range, x| {
    v.inline(x, ChangeStart);
    v.through_paragraph_end.attr(x, "paraend");
});

/// Reads the open `t` to its end.
pub(super) fn read(content: &mut Vec<Inline>, x: &mut Reader<'_>) {
    while let Some(next) = x.content() {
        let inline = match next {
            Content::Text(raw) => {
                x.skip();
                read_letters(raw, content, x);
                continue;
            }
            Content::Child(name) => dispatch::read(name, x).unwrap_or_else(|| unknown(x.skip(), "", 1)),
            Content::Other => unknown(x.skip(), "", 0),
        };
        push(content, inline);
    }
}

/// Tabs and line ends that stand in the text as they are would be written as elements, so they become items of their own.
fn read_letters(raw: &str, content: &mut Vec<Inline>, x: &mut Reader<'_>) {
    let text = unescape(raw);
    let (mut rest, has_returns) = (&*text, raw.contains('\r'));
    while !rest.is_empty() {
        let is_control = rest.as_bytes()[0] < b' ';
        let (piece, after) =
            rest.split_at(rest.bytes().position(|byte| (byte < b' ') != is_control).unwrap_or(rest.len()));
        let inline = if is_control {
            let xml = if has_returns { piece.into() } else { piece.replace('\r', "&#13;") };
            unknown(&xml, piece, piece.len().min(u8::MAX.into()) as u8)
        } else {
            Inline::Text(piece.into())
        };
        if !x.spend_on(&inline) {
            return;
        }
        push(content, inline);
        rest = after;
    }
}

pub(super) fn unknown(xml: &str, text: &str, width: u8) -> Inline {
    let mut unknown = Box::<Unknown>::default();
    (unknown.format, unknown.xml, unknown.text, unknown.width) = (FORMAT, xml.into(), text.into(), width);
    Inline::Unknown(unknown)
}

pub(super) fn write(text: &str, x: &mut Writer) {
    for piece in Piece::split(text) {
        match piece {
            Piece::Text(letters) => x.text(letters),
            Piece::Tab => dispatch::write(&Inline::Tab(Tab::default()), x),
            Piece::LineBreak => dispatch::write(&Inline::LineBreak(Mark::default()), x),
            Piece::Control(code) => x.losses.add_invisible(code),
        }
    }
}
