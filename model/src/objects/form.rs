//! Form objects: buttons, boxes and scroll bars.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::account::variants;
use crate::{CharShapeId, Color, Extras, LabelAlign, Length, Object, Walk};

/// What a [`Form`] is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Widget {
    /// A push button.
    Button(Button),
    /// A check box.
    CheckBox(Button),
    /// A radio button.
    RadioButton(Button),
    /// A drop-down list.
    ComboBox(Choice),
    /// A list.
    ListBox(Choice),
    /// A box to type in.
    Edit(EditBox),
    /// A scroll bar.
    ScrollBar(ScrollBar),
}

impl Default for Widget {
    fn default() -> Self {
        Self::Button(Button::default())
    }
}

variants!(Widget {
    Button: "button",
    CheckBox: "check_box",
    RadioButton: "radio_button",
    ComboBox: "combo_box",
    ListBox: "list_box",
    Edit: "edit",
    ScrollBar: "scroll_bar",
});

impl Walk for Widget {}

node! {
    /// A form object.
    pub struct Form {
        /// Its size and position.
        #[is(content)] pub object: Object,
        /// What it is.
        #[is(content)] pub widget: Widget,
        /// The name by which scripts find it.
        #[is(content)] pub name: String,
        /// The name of its group.
        #[is(content)] pub group: String,
        /// The colour of its text.
        #[is(formatting)] pub color: Color,
        /// Its background.
        #[is(formatting)] pub background: Color = Color::WHITE,
        /// The Tab key stops at it.
        #[is(formatting)] pub tab_stop: bool = true,
        /// Its place in the order of the Tab key.
        #[is(formatting)] pub tab_order: i32,
        /// It can be used.
        #[is(formatting)] pub enabled: bool = true,
        /// It can be edited in form mode.
        #[is(formatting)] pub editable: bool = true,
        /// It is printed.
        #[is(formatting)] pub printable: bool = true,
        /// Its border, as Hancom's code.
        #[is(formatting)] pub border: u32,
        /// The border is drawn.
        #[is(formatting)] pub draws_frame: bool = true,
        /// The command that it runs.
        #[is(content)] pub command: String,
        /// The formatting of its text.
        #[is(formatting)] pub char_shape: CharShapeId,
        /// Its text is formatted like the text around it.
        #[is(formatting)] pub follows_context: bool,
        /// It fits itself to its text.
        #[is(formatting)] pub auto_size: bool,
        /// Its text wraps.
        #[is(formatting)] pub word_wrap: bool,
        /// What the model does not describe.
        #[is(bookkeeping)] pub extras: Extras,
    }

    /// A push button, check box or radio button.
    pub struct Button {
        /// Its label.
        #[is(content)] pub caption: String,
        /// Its state.
        #[is(content)] pub state: CheckState,
        /// The radio buttons of which only one can be on.
        #[is(formatting)] pub radio_group: String,
        /// It can be neither on nor off.
        #[is(formatting)] pub tri_state: bool,
        /// Its background is drawn.
        #[is(formatting)] pub opaque: bool = true,
    }

    /// A list or drop-down list.
    pub struct Choice {
        /// The entries.
        #[is(content)] pub items: Vec<ChoiceItem>,
        /// The chosen value.
        #[is(content)] pub selected: String,
        /// How many rows a drop-down list shows.
        #[is(formatting)] pub rows: i32 = 10,
        /// The width of a drop-down list.
        #[is(formatting)] pub list_width: i32,
        /// Any text can be typed into a drop-down list.
        #[is(formatting)] pub accepts_typing: bool,
        /// The height of a list's entries.
        #[is(formatting)] pub item_height: Length,
        /// The first entry that a list shows.
        #[is(formatting)] pub top_index: i32,
    }

    /// An entry of a list.
    pub struct ChoiceItem {
        /// What is shown.
        #[is(content)] pub text: String,
        /// What it stands for.
        #[is(content)] pub value: String,
    }

    /// A box to type in.
    pub struct EditBox {
        /// Its text.
        #[is(content)] pub text: String,
        /// It takes more than one line.
        #[is(formatting)] pub multi_line: bool,
        /// What it shows in place of each letter.
        #[is(formatting)] pub password_char: String,
        /// How many letters it takes.
        #[is(formatting)] pub max_length: i32 = i32::MAX,
        /// Its scroll bars.
        #[is(formatting)] pub scroll_bars: ScrollBars,
        /// The Tab key types a tab instead of leaving it.
        #[is(formatting)] pub accepts_tabs: bool,
        /// It takes only digits.
        #[is(formatting)] pub digits_only: bool,
        /// It cannot be changed.
        #[is(formatting)] pub read_only: bool,
        /// The alignment of its text.
        #[is(formatting)] pub align: LabelAlign,
    }

    /// A scroll bar.
    #[derive(Copy)]
    pub struct ScrollBar {
        /// It runs up and down.
        #[is(formatting)] pub vertical: bool,
        /// Its value.
        #[is(content)] pub value: i32,
        /// Its least value.
        #[is(formatting)] pub min: i32,
        /// Its greatest value.
        #[is(formatting)] pub max: i32,
        /// The step of its arrows.
        #[is(formatting)] pub small_change: i32,
        /// The step of a click on its track.
        #[is(formatting)] pub large_change: i32,
        /// The size of its thumb.
        #[is(formatting)] pub page: i32,
        /// The delay before it repeats, in milliseconds.
        #[is(formatting)] pub delay: i32,
    }
}
has_extras!(Form);

codes! {
    /// The state of a check box or radio button.
    CheckState(u8) { UNCHECKED = 0, CHECKED = 1, INDETERMINATE = 2 }

    /// The scroll bars of a box.
    ScrollBars(u8) { NONE = 0, VERTICAL = 1, HORIZONTAL = 2, BOTH = 3 }
}
