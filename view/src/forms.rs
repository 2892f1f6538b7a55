//! Form objects as text.

use hwpbridge_model::{Button, CheckState, Widget};

pub(crate) fn text(widget: &Widget) -> String {
    match widget {
        Widget::Button(button) => caption(button),
        Widget::CheckBox(button) => with_state(button, ['☐', '☑', '▣']),
        Widget::RadioButton(button) => with_state(button, ['○', '◉', '○']),
        // A drop-down list that has no choice yet shows its first entry.
        Widget::ComboBox(choice) | Widget::ListBox(choice) => {
            let is_chosen = |value: &str| choice.selected.is_empty() || value == choice.selected;
            let item = choice.items.iter().find(|item| is_chosen(&item.value));
            item.map_or(&choice.selected, |it| if it.text.is_empty() { &it.value } else { &it.text }).clone()
        }
        Widget::Edit(edit) => match edit.password_char.chars().next().filter(|mask| !mask.is_control()) {
            Some(mask) => edit.text.chars().map(|_| mask).collect(),
            None => edit.text.clone(),
        },
        _ => String::new(),
    }
}

fn with_state(button: &Button, [off, on, neither]: [char; 3]) -> String {
    let sign = match button.state {
        CheckState::CHECKED => on,
        CheckState::INDETERMINATE => neither,
        _ => off,
    };
    format!("{sign} {}", caption(button).trim()).trim_end().into()
}

/// The caption as it is shown. As in Windows, `&` marks the next letter as the shortcut key, and `&&` is an ampersand.
#[doc(hidden)]
pub fn caption(button: &Button) -> String {
    Vec::from_iter(button.caption.split("&&").map(|part| part.replace('&', ""))).join("&")
}
