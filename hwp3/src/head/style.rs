//! Styles: a name, a char shape and a para shape each.

use hwpbridge_codec::{Result, layout};
use hwpbridge_model::{Style, StyleId};

use super::{ColumnBytes, ParaTraits};
use crate::io::{Cursor, Keep, read_node, strings};
use crate::read::Reading;
use crate::write::Writing;
use crate::{losses, tag};

const NAME_SIZE: usize = 20;

layout!(StyleName, |v: Style, io| {
    v.name.decoded(io, |name, io| *name = strings::from_johab(io.rest()));
    io.spelling(&strings::johab_field(&v.name, NAME_SIZE).bytes);
});

pub(crate) fn read_styles(input: &mut Cursor<'_>, cx: &mut Reading<'_>) -> Result<()> {
    for index in 0..input.word()? {
        cx.budget.spend_node(0)?;
        let mut style = Style::default();
        read_node(input.take(NAME_SIZE)?, tag::OWN, StyleName, &mut style);
        style.english_name = english_name(&style.name).into();
        style.next = StyleId(index.into());
        style.char_shape = cx.char_shape(input.array()?);
        let shape = input.array()?;
        style.para_shape = cx.para_shape(shape, ParaTraits::default());
        style.extras.keep_spelling(tag::COLUMNS, &ColumnBytes::SINGLE.0, &ColumnBytes::within(shape).0);
        cx.document.styles.push(style);
    }
    Ok(())
}

pub(crate) fn write_styles(cx: &mut Writing<'_>) {
    let styles = &cx.document.styles[..cx.document.styles.len().min(u16::MAX.into())];
    cx.io.word(styles.len() as u16);
    for style in styles {
        let (letters, shape) = (cx.char_shape(style.char_shape), cx.para_shape(style.para_shape));
        if style.extras.fields(tag::OWN).is_empty() {
            cx.io.check(&style.name, &strings::johab_field(&style.name, NAME_SIZE));
        }
        losses::style(style, cx.document, cx.io.losses);
        cx.io.node(tag::OWN, StyleName, style);
        cx.io.bytes(&letters);
        cx.io.bytes(&ColumnBytes(style.extras.fixed_spelling(tag::COLUMNS, ColumnBytes::SINGLE.0)).put_into(shape));
    }
}

fn english_name(name: &str) -> &'static str {
    match name {
        "바탕글" => "Normal",
        "쪽 번호" => "Page Number",
        _ => "",
    }
}
