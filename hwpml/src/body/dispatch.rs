//! Which element is which item of a run.

use hwpbridge_codec::xml::shared::{read_node, write_node};
use hwpbridge_model::{Inline, Range, RangeKind};

use super::controls::*;
use super::field::{FieldBegin, FieldEndElement};
use super::setup::{ColDef, SecDef};
use super::text::{self, MarkPenBegin, MarkPenEnd, Plain, TabElement, TitleMarkElement};
use crate::objects::{self, EquationElement, TableElement};
use crate::{FORMAT, Reader, Writer};

/// Where in a `TEXT` an item stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Class {
    /// In a `CHAR`.
    Text,
    /// In the `TEXT` itself.
    Control,
    /// Between two `CHAR`, of which one has a character style.
    StyleEdge,
    /// Nowhere, because HWPML has no form for it.
    Unwritten,
}

impl Class {
    #[inline]
    pub fn of(inline: &Inline) -> Self {
        use Inline::*;
        match inline {
            Text(_) | Tab(_) | LineBreak(_) | SoftHyphen(_) | NoBreakSpace(_) | FixedSpace(_) | TitleMark(_) => {
                Self::Text
            }
            RangeStart(range) | RangeEnd(range) => match range.kind {
                RangeKind::HIGHLIGHT => Self::Text,
                RangeKind::CHAR_STYLE => Self::StyleEdge,
                _ => Self::Unwritten,
            },
            Unknown(unknown) if unknown.format != FORMAT && unknown.text.is_empty() => Self::Unwritten,
            Unknown(unknown) if unknown.format != FORMAT || unknown.width < 8 => Self::Text,
            _ => Self::Control,
        }
    }
}

/// The items that are one node each, with their elements.
macro_rules! elements {
    ($($name:literal => $variant:ident($mapping:ident),)+) => {
        /// Reads the next child, whose name is given, if it is an item.
        pub(super) fn read(name: &str, x: &mut Reader<'_>) -> Option<Inline> {
            match name {
                $($name => Some(Inline::$variant(read_node($name, $mapping, x))),)+
                _ => read_other(name, x),
            }
        }

        pub(super) fn write(inline: &Inline, x: &mut Writer) {
            match (inline, text::as_character(inline)) {
                (_, Some(character)) => x.raw(character),
                $((Inline::$variant(node), _) => write_node($name, $mapping, node, x),)+
                _ => write_other(inline, x),
            }
        }
    };
}

elements! {
    "TAB" => Tab(TabElement),
    "LINEBREAK" => LineBreak(Plain),
    "HYPEN" => SoftHyphen(Plain),
    "NBSPACE" => NoBreakSpace(Plain),
    "FWSPACE" => FixedSpace(Plain),
    "TITLEMARK" => TitleMark(TitleMarkElement),
    "SECDEF" => SectionSetup(SecDef),
    "COLDEF" => Columns(ColDef),
    "TABLE" => Table(TableElement),
    "EQUATION" => Equation(EquationElement),
    "FIELDBEGIN" => FieldStart(FieldBegin),
    "FIELDEND" => FieldEnd(FieldEndElement),
    "BOOKMARK" => Bookmark(BookmarkElement),
    "HEADER" => Header(HeaderOrFooter),
    "FOOTER" => Footer(HeaderOrFooter),
    "FOOTNOTE" => Footnote(NoteElement),
    "ENDNOTE" => Endnote(NoteElement),
    "AUTONUM" => AutoNumber(AutoNum),
    "NEWNUM" => NewNumber(NewNum),
    "PAGENUMCTRL" => PageParity(PageNumCtrl),
    "PAGEHIDING" => PageHiding(PageHidingElement),
    "PAGENUM" => PageNumber(PageNum),
    "INDEXMARK" => IndexMark(IndexMarkElement),
    "COMPOSE" => Overlap(Compose),
    "DUTMAL" => Ruby(Dutmal),
    "HIDDENCOMMENT" => HiddenComment(HiddenCommentElement),
}

fn read_other(name: &str, x: &mut Reader<'_>) -> Option<Inline> {
    match name {
        "MARKPENBEGIN" => {
            let start: Range = read_node("MARKPENBEGIN", MarkPenBegin, x);
            x.context.open_highlights.push(start.value);
            Some(Inline::RangeStart(start))
        }
        "MARKPENEND" => {
            let mut end: Range = read_node("MARKPENEND", MarkPenEnd, x);
            end.value = x.context.open_highlights.pop().unwrap_or_default();
            Some(Inline::RangeEnd(end))
        }
        _ => {
            objects::read_shape(name, 0, x).map(Inline::Shape).or_else(|| objects::read_form(name, x).map(Inline::Form))
        }
    }
}

fn write_other(inline: &Inline, x: &mut Writer) {
    match inline {
        Inline::Text(letters) => text::write(letters, x),
        Inline::RangeStart(start) => write_node("MARKPENBEGIN", MarkPenBegin, start, x),
        Inline::RangeEnd(end) => write_node("MARKPENEND", MarkPenEnd, end, x),
        Inline::Shape(shape) => objects::write_shape(shape, 0, x),
        Inline::Form(form) => objects::write_form(form, x),
        Inline::Unknown(unknown) if unknown.format != FORMAT => text::write(&unknown.text, x),
        Inline::Unknown(unknown) => x.raw(&unknown.xml),
        _ => x.losses.check(true, inline, "a control that HWPML does not have"),
    }
}
