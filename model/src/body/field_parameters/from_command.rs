//! The parameters that Hancom derives from a field's command.

use super::*;
use crate::{ParameterValue, Timestamp};

struct List(Vec<Parameter>);

impl List {
    fn push(&mut self, name: &str, value: ParameterValue) {
        self.0.push(Parameter::new(name, value));
    }

    fn text(&mut self, name: &str, text: impl Into<String>) {
        self.push(name, ParameterValue::Text(text.into()));
    }

    fn text_if_any(&mut self, name: &str, text: &str) {
        if !text.is_empty() {
            self.text(name, text);
        }
    }

    /// Adds the name that a number in the command stands for.
    fn choice(&mut self, name: &str, prefix: &str, choices: &[&str], number: Option<&str>) {
        let choice = number.and_then(|number| choices.get(number.parse::<usize>().ok()?));
        self.text(name, format!("{prefix}{}", choice.unwrap_or(&choices[0])));
    }
}

pub(super) fn derive(field: &Field) -> Vec<Parameter> {
    let (mut list, command) = (List(Vec::new()), field.command.as_str());
    if matches!(field.kind, FieldKind::CROSS_REFERENCE | FieldKind::MAIL_MERGE) {
        list.push("Fiexde", ParameterValue::Boolean(true));
    }
    list.push(PROPERTIES, ParameterValue::Integer(field.properties.into()));
    list.text_if_any(COMMAND, command);
    match field.kind {
        _ if command.is_empty() => {}
        FieldKind::CLICK_HERE => {
            list.text_if_any("Direction", &field.guide());
            list.text_if_any("HelpState", &field.help());
        }
        FieldKind::HYPERLINK => derive_link(field, &mut list),
        FieldKind::CROSS_REFERENCE => derive_reference(command, &mut list),
        kind if kind.has_memo() => derive_memo(command, &mut list),
        FieldKind::FORMULA => {
            let (formula, rest) = command.rsplit_once("??").unwrap_or((command, ""));
            let (format, result) = rest.split_once(";;").unwrap_or((rest, ""));
            list.text("Formula", formula);
            list.text("ResultFormat", format);
            list.text("LastResult", result);
        }
        FieldKind::PATH => list.text("Format", command),
        FieldKind::SUMMARY => list.text("Property", command),
        FieldKind::USER_INFO => list.text("Category", command),
        FieldKind::DATE | FieldKind::DOC_DATE => {
            if let Some((nation, format)) = dates::format_of(command) {
                list.text("DateNation", nation);
                list.text("DateFormat", format);
            }
        }
        FieldKind::MAIL_MERGE => {
            list.text("FieldType", "USER_DEFINE");
            list.text("FieldValue", command);
        }
        _ => {}
    }
    list.0
}

/// The command is `target|tooltip;category;kind of target;window;`.
fn derive_link(field: &Field, list: &mut List) {
    let link = field.link();
    let option = |index: usize| link.options.get(index).map(String::as_str);
    list.text_if_any("Path", &link.path);
    list.choice("Category", "HWPHYPERLINK_TYPE_", &LINK_CATEGORIES, option(0));
    list.choice("TargetType", "HWPHYPERLINK_TARGET_", &LINK_TARGETS, option(1));
    list.choice("DocOpenType", "HWPHYPERLINK_JUMP_", &LINK_WINDOWS, option(2));
    list.text_if_any("ToolTip", &link.tooltip);
}

/// The command is `path;kind of target;what is shown;is a link;window;`.
fn derive_reference(command: &str, list: &mut List) {
    let mut parts = command.split(';');
    list.text("RefPath", format!("{};", parts.next().unwrap_or("")));
    list.choice("RefType", "TARGET_", &REFERENCE_TARGETS, parts.next());
    list.choice("RefContentType", "OBJECT_TYPE_", &REFERENCE_CONTENTS, parts.next());
    list.push("RefHyperLink", ParameterValue::Boolean(parts.next() == Some("1")));
    list.choice("RefOpenType", "HWPHYPERLINK_JUMP_", &LINK_WINDOWS, parts.next());
}

/// The command is `MEMO/shape/number/low half of the time/high half/author/…`.
fn derive_memo(command: &str, list: &mut List) {
    let [_, shape, number, low, high, author, ..] = command.split('/').collect::<Vec<_>>()[..] else { return };
    let half = |digits: &str| u64::from(digits.parse::<u32>().unwrap_or(0));
    list.text("ID", format!("memo{number}"));
    list.push("Number", ParameterValue::Integer(half(number) as i64));
    list.text("Author", author);
    list.text("MemoShapeIDRef", shape);
    list.text(
        "CreateDateTime",
        Timestamp((half(high) << 32 | half(low)).saturating_add(KOREAN_TIME)).whole_seconds().to_string(),
    );
}
