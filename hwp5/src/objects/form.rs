//! Form objects, whose properties are a text such as `CommonSet:set:30:Name:wstring:2:OK TabStop:bool:1  `.

use hwpbridge_codec::binary::Raw;
use hwpbridge_codec::{Oddity, layout, utf16};
use hwpbridge_model::*;

use super::object::{ObjectCaption, ObjectHeader};
use crate::further_settings::OBJECT_DATA;
use crate::io::{Layout, Reader, Writer};
use crate::tag::{self, id};

layout!(FormControl, |v: Form, io| {
    v.object.part(io, ObjectHeader(0));
    v.object.part(io, OBJECT_DATA);
    v.object.part(io, ObjectCaption);
    v.record(io, tag::FORM_OBJECT, FormObject);
});

/// An empty widget for the id that the data of a FORM_OBJECT starts with.
pub(super) fn by_id(data: &[u8]) -> Option<Widget> {
    let (button, choice) = (Button::default, Choice::default);
    let all = [
        Widget::Button(button()),
        Widget::CheckBox(button()),
        Widget::RadioButton(button()),
        Widget::ComboBox(choice()),
        Widget::ListBox(choice()),
        Widget::Edit(EditBox::default()),
        Widget::ScrollBar(ScrollBar::default()),
    ];
    let stored = u32::from_le_bytes(*data.first_chunk()?);
    all.into_iter().find(|widget| id_of(widget) == stored)
}

fn id_of(widget: &Widget) -> u32 {
    id(match widget {
        Widget::CheckBox(_) => b"+cbt",
        Widget::RadioButton(_) => b"+rbt",
        Widget::ComboBox(_) => b"+cob",
        Widget::ListBox(_) => b"+lsb",
        Widget::Edit(_) => b"+edt",
        Widget::ScrollBar(_) => b"+scb",
        _ => b"+pbt",
    })
}

/// One side of the mapping between a form and its property text.
trait Properties {
    /// The properties that follow belong to this set.
    fn set(&mut self, name: &'static str);
    fn text(&mut self, name: &str, value: &mut String);
    fn number(&mut self, name: &str, kind: &str, value: i64) -> i64;

    fn int(&mut self, name: &str, value: &mut impl Raw) {
        *value = Raw::from_raw(self.number(name, "int", value.raw()));
    }

    fn bool(&mut self, name: &str, value: &mut bool) {
        *value = self.number(name, "bool", (*value).into()) != 0;
    }
}

fn map(form: &mut Form, io: &mut impl Properties) {
    io.set("CommonSet");
    io.text("Name", &mut form.name);
    io.int("ForeColor", &mut form.color);
    io.int("BackColor", &mut form.background);
    io.text("GroupName", &mut form.group);
    io.bool("TabStop", &mut form.tab_stop);
    io.int("TabOrder", &mut form.tab_order);
    io.bool("Enabled", &mut form.enabled);
    io.int("BorderType", &mut form.border);
    io.bool("DrawFrame", &mut form.draws_frame);
    io.text("Command", &mut form.command);
    io.bool("Editable", &mut form.editable);
    io.bool("Printable", &mut form.printable);
    io.set("CharShapeSet");
    io.int("CharShapeID", &mut form.char_shape);
    io.bool("FollowContext", &mut form.follows_context);
    io.bool("AutoSize", &mut form.auto_size);
    io.bool("WordWrap", &mut form.word_wrap);
    map_widget(&mut form.widget, io);
}

fn map_widget(widget: &mut Widget, io: &mut impl Properties) {
    let (is_push, is_radio) = (matches!(widget, Widget::Button(_)), matches!(widget, Widget::RadioButton(_)));
    match widget {
        Widget::Button(button) | Widget::CheckBox(button) | Widget::RadioButton(button) => {
            io.set("ButtonSet");
            io.text("Caption", &mut button.caption);
            if is_radio {
                io.text("RadioGroupName", &mut button.radio_group);
            }
            if !is_push {
                io.int("Value", &mut button.state.0);
                io.bool("TriState", &mut button.tri_state);
                io.int("BackStyle", &mut button.opaque);
            }
        }
        Widget::ComboBox(choice) => {
            io.set("ComboBoxSet");
            io.int("ListBoxRows", &mut choice.rows);
            map_shown_item(choice, io);
            io.int("ListBoxWidth", &mut choice.list_width);
            io.bool("EditEnable", &mut choice.accepts_typing);
        }
        Widget::ListBox(choice) => {
            io.set("ListBoxSet");
            map_shown_item(choice, io);
            io.int("ItemHeight", &mut choice.item_height);
            io.int("TopIndex", &mut choice.top_index);
        }
        Widget::Edit(edit) => {
            io.set("EditSet");
            io.text("Text", &mut edit.text);
            io.bool("MultiLine", &mut edit.multi_line);
            io.text("PasswordChar", &mut edit.password_char);
            io.int("MaxLength", &mut edit.max_length);
            io.int("ScrollBars", &mut edit.scroll_bars.0);
            io.int("TabKeyBehavior", &mut edit.accepts_tabs);
            io.bool("Number", &mut edit.digits_only);
            io.bool("ReadOnly", &mut edit.read_only);
            io.int("AlignText", &mut edit.align);
        }
        Widget::ScrollBar(bar) => {
            io.set("ScrollBarSet");
            io.int("Delay", &mut bar.delay);
            io.int("LargeChange", &mut bar.large_change);
            io.int("SmallChange", &mut bar.small_change);
            io.int("Min", &mut bar.min);
            io.int("Max", &mut bar.max);
            io.int("Page", &mut bar.page);
            io.int("Value", &mut bar.value);
            io.int("Type", &mut bar.vertical);
        }
        _ => {}
    }
}

/// HWP 5 holds only the text that a list shows, which OWPML gives as its one item. Scripts supply the others.
fn map_shown_item(choice: &mut Choice, io: &mut impl Properties) {
    let mut item = ChoiceItem::default();
    item.value = choice
        .items
        .first()
        .filter(|_| choice.selected.is_empty())
        .map_or(&choice.selected, |first| &first.value)
        .clone();
    io.text("Text", &mut item.value);
    (choice.items, choice.selected) = (vec![item], String::new());
}

/// The stored properties as names and values, and how many of them have been asked for.
struct Stored(Vec<(String, String)>, usize);

impl Stored {
    fn parse(text: &[u8]) -> Self {
        let units: Vec<u16> = utf16::units(text).collect();
        let (mut rest, mut properties) = (&units[..], Vec::new());
        let word = |rest: &mut &[u16], end: u8| {
            let length = rest.iter().position(|unit| *unit == u16::from(end))?;
            Some(String::from_utf16_lossy(&rest.split_off(..=length)?[..length]))
        };
        while let Some((name, kind)) = word(&mut rest, b':').zip(word(&mut rest, b':')) {
            let value = match kind.as_str() {
                "set" => word(&mut rest, b':').and(None),
                "wstring" => {
                    let length = word(&mut rest, b':').and_then(|length| length.parse::<usize>().ok());
                    length.and_then(|length| rest.split_off(..length)).map(String::from_utf16_lossy)
                }
                _ => word(&mut rest, b' '),
            };
            properties.extend(value.map(|value| (name.trim().to_owned(), value)));
        }
        Self(properties, 0)
    }

    fn take(&mut self, name: &str) -> Option<&str> {
        let (_, value) = self.0.iter().find(|(stored, _)| stored == name)?;
        self.1 += 1;
        Some(value)
    }
}

impl Properties for Stored {
    fn set(&mut self, _: &'static str) {}

    fn text(&mut self, name: &str, value: &mut String) {
        self.take(name).into_iter().for_each(|stored| stored.clone_into(value));
    }

    fn number(&mut self, name: &str, _: &str, value: i64) -> i64 {
        self.take(name).and_then(|stored| stored.parse().ok()).unwrap_or(value)
    }
}

/// The sets being written, each with its text.
#[derive(Default)]
struct Written(Vec<(&'static str, String)>);

impl Written {
    fn push(&mut self, property: &str) {
        self.0.last_mut().into_iter().for_each(|(_, set)| set.push_str(property));
    }
}

fn counted(text: &str) -> String {
    format!("{}:{text} ", text.encode_utf16().count())
}

impl Properties for Written {
    fn set(&mut self, name: &'static str) {
        self.0.push((name, String::new()));
    }

    fn text(&mut self, name: &str, value: &mut String) {
        self.push(&format!("{name}:wstring:{}", counted(value)));
    }

    fn number(&mut self, name: &str, kind: &str, value: i64) -> i64 {
        self.push(&format!("{name}:{kind}:{} ", value as i32));
        value
    }
}

/// The id twice, the length of the text twice, and the text.
#[derive(Clone, Copy)]
struct FormObject;

impl FormObject {
    const TEXT_OFFSET: usize = 14;

    fn bytes(form: &Form) -> Vec<u8> {
        let mut written = Written::default();
        map(&mut form.clone(), &mut written);
        let text = utf16::encode(
            &written.0.iter().map(|(name, set)| format!("{name}:set:{}", counted(set))).collect::<String>(),
        );
        let (id, length) = (id_of(&form.widget).to_le_bytes(), (text.len() as u32 / 2).to_le_bytes());
        [&id, &id, &length, &length[..2], &text].concat()
    }
}

impl Layout for FormObject {
    type Node = Form;

    fn read(self, form: &mut Form, io: &mut Reader<'_>) {
        form.widget = by_id(io.data()).unwrap_or_default();
        let mut stored = Stored::parse(io.data().get(Self::TEXT_OFFSET..).unwrap_or(&[]));
        map(form, &mut stored);
        let size = io.data().len();
        io.spelled(&Self::bytes(form), size, Oddity::unknown_if(stored.1 < stored.0.len()));
    }

    fn write(self, form: &Form, io: &mut Writer<'_>) {
        let bytes = Self::bytes(form);
        if bytes.len() - Self::TEXT_OFFSET > 2 * usize::from(u16::MAX) {
            io.refuse("a form object has more text than HWP 5 can hold");
        }
        io.spelled(&bytes);
    }
}
