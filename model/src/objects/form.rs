//! Form objects: buttons, boxes and scroll bars.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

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

impl Walk for Widget {}

node! {
    /// A form object.
    pub struct Form {
        /// Its size and position.
        pub object: Object,
        /// What it is.
        pub widget: Widget,
        /// The name by which scripts find it.
        pub name: String,
        /// The name of its group.
        pub group: String,
        /// The colour of its text.
        pub color: Color,
        /// Its background.
        pub background: Color = Color::WHITE,
        /// The Tab key stops at it.
        pub tab_stop: bool = true,
        /// Its place in the order of the Tab key.
        pub tab_order: i32,
        /// It can be used.
        pub enabled: bool = true,
        /// It can be edited in form mode.
        pub editable: bool = true,
        /// It is printed.
        pub printable: bool = true,
        /// Its border, as Hancom's code.
        pub border: u32,
        /// The border is drawn.
        pub draws_frame: bool = true,
        /// The command that it runs.
        pub command: String,
        /// The formatting of its text.
        pub char_shape: CharShapeId,
        /// Its text is formatted like the text around it.
        pub follows_context: bool,
        /// It fits itself to its text.
        pub auto_size: bool,
        /// Its text wraps.
        pub word_wrap: bool,
        /// What the model does not describe.
        pub extras: Extras,
    }

    /// A push button, check box or radio button.
    pub struct Button {
        /// Its label.
        pub caption: String,
        /// Its state.
        pub state: CheckState,
        /// The radio buttons of which only one can be on.
        pub radio_group: String,
        /// It can be neither on nor off.
        pub tri_state: bool,
        /// Its background is drawn.
        pub opaque: bool = true,
    }

    /// A list or drop-down list.
    pub struct Choice {
        /// The entries.
        pub items: Vec<ChoiceItem>,
        /// The chosen value.
        pub selected: String,
        /// How many rows a drop-down list shows.
        pub rows: i32 = 10,
        /// The width of a drop-down list.
        pub list_width: i32,
        /// Any text can be typed into a drop-down list.
        pub accepts_typing: bool,
        /// The height of a list's entries.
        pub item_height: Length,
        /// The first entry that a list shows.
        pub top_index: i32,
    }

    /// An entry of a list.
    pub struct ChoiceItem {
        /// What is shown.
        pub text: String,
        /// What it stands for.
        pub value: String,
    }

    /// A box to type in.
    pub struct EditBox {
        /// Its text.
        pub text: String,
        /// It takes more than one line.
        pub multi_line: bool,
        /// What it shows in place of each letter.
        pub password_char: String,
        /// How many letters it takes.
        pub max_length: i32 = i32::MAX,
        /// Its scroll bars.
        pub scroll_bars: ScrollBars,
        /// The Tab key types a tab instead of leaving it.
        pub accepts_tabs: bool,
        /// It takes only digits.
        pub digits_only: bool,
        /// It cannot be changed.
        pub read_only: bool,
        /// The alignment of its text.
        pub align: LabelAlign,
    }

    /// A scroll bar.
    #[derive(Copy)]
    pub struct ScrollBar {
        /// It runs up and down.
        pub vertical: bool,
        /// Its value.
        pub value: i32,
        /// Its least value.
        pub min: i32,
        /// Its greatest value.
        pub max: i32,
        /// The step of its arrows.
        pub small_change: i32,
        /// The step of a click on its track.
        pub large_change: i32,
        /// The size of its thumb.
        pub page: i32,
        /// The delay before it repeats, in milliseconds.
        pub delay: i32,
    }
}
has_extras!(Form);

codes! {
    /// The state of a check box or radio button.
    CheckState(u8) { UNCHECKED = 0, CHECKED = 1, INDETERMINATE = 2 }

    /// The scroll bars of a box.
    ScrollBars(u8) { NONE = 0, VERTICAL = 1, HORIZONTAL = 2, BOTH = 3 }
}
