//! Form objects.

use hwpbridge_codec::element;
use hwpbridge_codec::xml::{Mapping, Usual};
use hwpbridge_model::{Button, ChoiceItem, Form, Object, Widget};

use super::object::ObjectChildren;
use crate::values::Unsigned;
use crate::{Reader, Writer};

macro_rules! widgets {
    ($($variant:ident: $name:literal),+ $(,)?) => {
        /// Reads the next child, whose local name is given, if it is a form object.
        pub(crate) fn read_form(name: &str, x: &mut Reader<'_>) -> Option<Box<Form>> {
            let (name, widget) = match name {
                $($name => (concat!("hp:", $name), Widget::$variant(Default::default())),)+
                _ => return None,
            };
            let mut form = Box::<Form>::default();
            (form.widget, form.object.position.inline) = (widget, true);
            x.node(name, &mut *form, |form, x| FormElement.read(form, x));
            Some(form)
        }

        pub(crate) fn write_form(form: &Form, x: &mut Writer) {
            let name = match form.widget {
                $(Widget::$variant(_) => concat!("hp:", $name),)+
                _ => unreachable!("every widget has a name"),
            };
            x.node(name, form, |form, x| FormElement.write(form, x));
        }
    };
}

widgets! {
    Button: "btn", CheckBox: "checkBtn", RadioButton: "radioBtn", ComboBox: "comboBox", ListBox: "listBox", Edit: "edit",
    ScrollBar: "scrollBar",
}

element!(FormElement, |v: Form, x| {
    v.object.inline(x, StandardAttributes);
    v.widget.inline(x, WidgetAttributes);
    v.name.attr(x, "name");
    v.color.attr(x, "foreColor");
    v.background.attr(x, "backColor");
    v.group.attr(x, "groupName");
    v.tab_stop.attr(x, "tabStop");
    v.editable.attr(x, "editable");
    v.tab_order.attr(x, "tabOrder");
    v.enabled.attr(x, "enabled");
    v.border.attr(x, "borderTypeIDRef");
    v.draws_frame.attr(x, "drawFrame");
    v.printable.attr(x, "printable");
    v.command.attr(x, "command");
    x.child("hp:formCharPr", |x| {
        v.char_shape.attr(x, "charPrIDRef");
        v.follows_context.attr(x, "followContext");
        v.auto_size.attr(x, "autoSz");
        v.word_wrap.attr(x, "wordWrap");
    });
    match v.widget.borrowed() {
        Widget::ComboBox(choice) | Widget::ListBox(choice) => choice.items.children(x, "hp:listItem", |_| ListItem),
        Widget::Edit(edit) => x.child("hp:text", |x| edit.text.text(x)),
        _ => {}
    }
    v.object.inline(x, ObjectChildren::IN_TEXT);
});

// The standard gives a form object the attributes of other objects. Hancom's parser does not read them, so only the
// standard form and a document that was read from HWPX get them.
element!(StandardAttributes, |v: Object, x| {
    let (in_full, usual) = (x.context.writes_in_full(), Object::default());
    x.attribute("id", v.id.borrowed(), Usual, |it| in_full && *it != usual.id);
    x.attribute("zOrder", v.z_order.borrowed(), Usual, |it| in_full && *it != usual.z_order);
    x.attribute("numberingType", v.category.borrowed(), Usual, |it| in_full && *it != usual.category);
    x.attribute("textWrap", v.wrap.borrowed(), Usual, |it| in_full && *it != usual.wrap);
    x.attribute("textFlow", v.flow.borrowed(), Usual, |it| in_full && *it != usual.flow);
    x.attribute("lock", v.locked.borrowed(), Usual, |it| in_full && *it != usual.locked);
    x.attribute("dropcapstyle", v.drop_cap.borrowed(), Usual, |it| in_full && *it != usual.drop_cap);
});

element!(WidgetAttributes, |v: Widget, x| {
    match v {
        Widget::Button(button) => button.inline(x, ButtonAttributes::WITHOUT_STATE),
        Widget::CheckBox(button) | Widget::RadioButton(button) => button.inline(x, ButtonAttributes::WITH_STATE),
        Widget::ComboBox(choice) => {
            choice.rows.attr(x, "listBoxRows");
            choice.list_width.attr(x, "listBoxWidth");
            choice.accepts_typing.attr(x, "editEnable");
            choice.selected.attr(x, "selectedValue");
        }
        Widget::ListBox(choice) => {
            choice.item_height.attr(x, "itemHeight");
            choice.top_index.attr_as(x, "topIdx", Unsigned);
            choice.selected.attr(x, "selectedValue");
        }
        Widget::Edit(edit) => {
            edit.multi_line.attr(x, "multiLine");
            edit.password_char.attr_or(x, "passwordChar", "*".into());
            edit.max_length.attr_as(x, "maxLength", Unsigned);
            edit.scroll_bars.attr(x, "scrollBars");
            edit.accepts_tabs.attr_as(x, "tabKeyBehavior", ["NEXT_OBJECT", "INSERT_TAB"]);
            edit.digits_only.attr(x, "numOnly");
            edit.read_only.attr(x, "readOnly");
            edit.align.attr(x, "alignText");
        }
        Widget::ScrollBar(bar) => {
            bar.delay.attr_as(x, "delay", Unsigned);
            bar.large_change.attr_as(x, "largeChange", Unsigned);
            bar.small_change.attr_as(x, "smallChange", Unsigned);
            bar.min.attr(x, "min");
            bar.max.attr(x, "max");
            bar.page.attr(x, "page");
            bar.value.attr(x, "value");
            bar.vertical.attr_as(x, "type", ["HORIZONTAL", "VERTICAL"]);
        }
        _ => {}
    }
});

// The argument says whether the button has a state, which a push button has not.
element!(ButtonAttributes(has_state: bool), |v: Button, x| {
    v.caption.attr(x, "caption");
    v.state.attr(x, "value");
    v.radio_group.attr(x, "radioGroupName");
    v.tri_state.attr(x, "triState");
    x.attribute("backStyle", v.opaque.borrowed(), ["TRANSPARENT", "OPAQUE"], |opaque| has_state || !opaque);
});

impl ButtonAttributes {
    /// For a check box or radio button.
    const WITH_STATE: Self = Self(true);
    /// For a push button.
    const WITHOUT_STATE: Self = Self(false);
}

element!(ListItem, |v: ChoiceItem, x| {
    v.text.attr(x, "displayText");
    v.value.attr(x, "value");
});
