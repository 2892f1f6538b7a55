//! The start and the end of a field.

use hwpbridge_codec::xml::{Mapping, Value};
use hwpbridge_codec::{element, form};
use hwpbridge_model::{Code, Field, FieldEnd, FieldKind};

use super::parameters::{ParameterItems, write_items};
use super::{SubList, field_parameters};
use crate::{Context, Reader, Writer};

element!(FieldBegin, |v: Field, x| {
    v.id.attr(x, "id");
    // The id says what the type cannot: kinds that have no name.
    v.kind.decoded(x, |kind, x| {
        let by_name = x.peek_attribute("type").and_then(|name| FieldKind::parse(&name, &x.context));
        let by_id =
            x.peek_attribute("fieldid").and_then(|id| id.parse::<u32>().ok()).filter(|id| id >> 24 == u32::from(b'%'));
        *kind =
            by_name.filter(|kind| *kind != FieldKind::UNKNOWN).or(by_id.map(FieldKind)).unwrap_or(FieldKind::UNKNOWN);
    });
    x.derived("type", if v.kind.name().is_some() { v.kind } else { FieldKind::UNKNOWN });
    v.name.attr(x, "name");
    v.editable.attr(x, "editable");
    v.modified.attr(x, "dirty");
    v.number.attr_as(x, "zorder", MemoNumber);
    x.derived("fieldid", v.kind.0);
    v.meta_tag.attr(x, "metaTag");
    v.inline(x, Opening);
    v.inline(x, Parameters);
    v.memo.optional(x, "hp:subList", SubList);
});

form! {
    /// The number of a memo, with -1 for none.
    MemoNumber: u32,
    |_, text, context| i32::parse(text, context).map(|number| number.max(0) as u32),
    |number| if *number == 0 { -1 } else { i64::from(*number) }
}

/// Notes that a field has started, for its end to refer to.
#[derive(Clone, Copy)]
struct Opening;

impl Mapping<Context> for Opening {
    type Node = Field;

    fn read(self, field: &mut Field, x: &mut Reader<'_>) {
        if x.is_first_pass() {
            x.context.open_fields.push((field.id, field.kind));
        }
    }

    fn write(self, field: &Field, x: &mut Writer) {
        x.context.open_fields.push((field.id, field.kind));
    }
}

element!(FieldEndElement, |v: FieldEnd, x| {
    v.field.attr(x, "beginIDRef");
    if x.is_last_pass() {
        let open = &mut x.context.open_fields;
        let position = open.iter().rposition(|(id, _)| *id == v.field).or(open.len().checked_sub(1));
        let kind = position.map_or(FieldKind::UNKNOWN, |position| open.remove(position).1);
        x.derived("fieldid", kind.0);
    }
});

/// The parameters, which hold the command and what Hancom derives from it.
#[derive(Clone, Copy)]
struct Parameters;

impl Mapping<Context> for Parameters {
    type Node = Field;

    fn read(self, field: &mut Field, x: &mut Reader<'_>) {
        if x.is_first_pass() {
            field.parameters = Some(Vec::new());
        }
        let Some(list) = &mut field.parameters else { return };
        x.child_if("hp:parameters", !list.is_empty(), |x| {
            x.derived("cnt", list.len() as u32);
            x.constant("name", "");
            ParameterItems.read(list, x);
        });
        if x.is_last_pass() {
            field_parameters::adopt(field);
        }
    }

    fn write(self, field: &Field, x: &mut Writer) {
        let list = field_parameters::current(field);
        x.child_if("hp:parameters", !list.is_empty(), |x| {
            x.derived("cnt", list.len() as u32);
            x.constant("name", "");
            write_items(&list, x);
        });
    }
}
