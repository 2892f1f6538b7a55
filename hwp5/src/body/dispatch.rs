//! Which control is which: the code and id that anchor it in the text, and the layout of its CTRL_HEADER.

use std::borrow::BorrowMut;

use hwpbridge_codec::layout;
use hwpbridge_model::{Field, FieldKind, HasExtras, Inline};

use super::controls::*;
use super::field::{FieldControl, OpenField, stored_id};
use super::setup::{ColumnsControl, SetupControl};
use super::text;
use crate::FORMAT;
use crate::io::{Layout, Reader, Writer};
use crate::objects::{self, EquationControl, FormControl, ShapeControl, TableControl};
use crate::tag::{self, id};

const FIELD_START: u16 = 3;

/// A control's code in the text, its id there, and the id in its record.
#[derive(Clone, Copy)]
struct Ids {
    code: u16,
    in_text: u32,
    in_record: u32,
}

impl Ids {
    const fn new(code: u16, letters: &[u8; 4]) -> Self {
        Self { code, in_text: id(letters), in_record: id(letters) }
    }

    fn of_field(kind: FieldKind) -> Self {
        let kind = kind.storable();
        Self { code: FIELD_START, in_text: kind.0, in_record: stored_id(kind) }
    }
}

layout!(Anchor(ids: Ids), |_v: (), io| {
    io.derived::<u16>(ids.code);
    io.derived::<u32>(ids.in_text);
    io.filler(8);
    io.derived::<u16>(ids.code);
});

macro_rules! controls {
    ($($variant:ident: $code:literal, $letters:literal, $layout:expr;)+) => {
        fn read_known<'a>(stored: u32, anchor: &'a [u8], io: &mut Reader<'a>) -> Option<Inline> {
            Some(match &stored.to_be_bytes() {
                $($letters => Inline::$variant(read_node(Ids::new($code, $letters), anchor, $layout, io)),)+
                _ => return None,
            })
        }

        /// Writes the wide character that stands for a control in the text.
        pub(super) fn write_anchor(inline: &Inline, io: &mut Writer<'_>) {
            let (ids, extras) = match inline {
                $(Inline::$variant(node) => (Ids::new($code, $letters), node.extras()),)+
                Inline::FieldStart(field) => {
                    let open = OpenField::of(field, io.context.number_of(field));
                    io.context.open_fields.push(open);
                    (Ids::of_field(field.kind), field.extras())
                }
                _ => return,
            };
            io.with_extras(extras, |io| io.embedded(tag::PARA_TEXT, |io| Anchor(ids).write(&(), io)));
        }

        /// Writes the records of an item, if it has any.
        pub(super) fn write_control(inline: &Inline, io: &mut Writer<'_>) {
            match inline {
                $(Inline::$variant(node) => write_node(Ids::new($code, $letters), $layout, node, io),)+
                Inline::FieldStart(field) => write_node(Ids::of_field(field.kind), FieldControl(field.kind), field, io),
                Inline::Unknown(unknown) if unknown.format == FORMAT => unknown.record.iter().for_each(|it| io.put_child(it)),
                _ => {}
            }
        }
    };
}

controls! {
    SectionSetup: 2, b"secd", SetupControl;
    Columns: 2, b"cold", ColumnsControl;
    Table: 11, b"tbl ", TableControl;
    Shape: 11, b"gso ", ShapeControl;
    Equation: 11, b"eqed", EquationControl;
    Form: 11, b"form", FormControl;
    HiddenComment: 15, b"tcmt", HiddenCommentControl;
    Header: 16, b"head", HeaderFooterControl;
    Footer: 16, b"foot", HeaderFooterControl;
    Footnote: 17, b"fn  ", NoteControl;
    Endnote: 17, b"en  ", NoteControl;
    AutoNumber: 18, b"atno", AutoNumberControl;
    NewNumber: 21, b"nwno", NewNumberControl;
    PageHiding: 21, b"pghd", PageHidingControl;
    PageParity: 21, b"pgct", PageParityControl;
    PageNumber: 21, b"pgnp", PageNumberControl;
    Bookmark: 22, b"bokm", BOOKMARK_NAME;
    IndexMark: 22, b"idxm", IndexMarkControl;
    Overlap: 23, b"tcps", OverlapControl;
    Ruby: 23, b"tdut", RubyControl;
}

fn id_at(bytes: &[u8], offset: usize) -> u32 {
    bytes.get(offset..).and_then(<[u8]>::first_chunk).map_or(0, |id| u32::from_le_bytes(*id))
}

/// Reads the control that a wide character stands for. Characters and records pair up by their order.
pub(super) fn read_control<'a>(anchor: &'a [u8], io: &mut Reader<'a>) -> Inline {
    let header = io.upcoming().find(|record| record.tag == tag::CTRL_HEADER);
    let stored = header.map_or(0, |header| id_at(header.data, 0));
    if stored.to_be_bytes()[0] == b'%' {
        return read_field(anchor, stored, io);
    }
    let known =
        header.filter(|header| objects::is_understood(stored, header, io)).and_then(|_| read_known(stored, anchor, io));
    known.unwrap_or_else(|| {
        let mut inline = text::unknown(anchor, "");
        if let Inline::Unknown(unknown) = &mut inline {
            unknown.record = io.take_child(tag::CTRL_HEADER);
        }
        inline
    })
}

fn read_field<'a>(anchor: &'a [u8], stored: u32, io: &mut Reader<'a>) -> Inline {
    let kind = FieldKind(if stored == FieldKind::UNKNOWN.0 { id_at(anchor, 2) } else { stored });
    let field: Box<Field> = read_node(Ids::of_field(kind), anchor, FieldControl(kind), io);
    io.context.open_fields.push(OpenField::of(&field, field.number));
    if kind.has_memo() && field.memo_number() > 0 {
        io.context.memo_numbers.insert(field.memo_number());
    }
    Inline::FieldStart(field)
}

// Inlining would add every control's locals to a stack frame that nested tables repeat.
#[inline(never)]
fn read_node<'a, L: Layout<Node: HasExtras>, B: Default + BorrowMut<L::Node>>(
    ids: Ids,
    anchor: &'a [u8],
    layout: L,
    io: &mut Reader<'a>,
) -> B {
    let mut node = B::default();
    io.node(node.borrow_mut(), |node, io| {
        io.embedded(tag::PARA_TEXT, anchor, |io| Anchor(ids).read(&mut (), io));
        io.record(tag::CTRL_HEADER, |io| {
            io.derived::<u32>(ids.in_record);
            layout.read(node, io);
        });
    });
    node
}

#[inline(never)]
fn write_node<L: Layout<Node: HasExtras>>(ids: Ids, layout: L, node: &L::Node, io: &mut Writer<'_>) {
    io.node(node, |node, io| {
        io.record(tag::CTRL_HEADER, |io| {
            io.derived::<u32>(ids.in_record);
            layout.write(node, io);
        });
    });
}
