//! The parameters that Hancom derives from a field's command.

use std::borrow::Cow;

use hwpbridge_model::{Field, FieldKind, Parameter, ParameterValue, Timestamp};

const PROPERTIES: &str = "Prop";
const COMMAND: &str = "Command";
const LINK_CATEGORIES: [&str; 4] = ["HWP", "URL", "EMAIL", "EX"];
const LINK_TARGETS: [&str; 6] = ["BOOKMARK", "OUTLINE", "TABLE", "FIGURE_DRAWING", "EQUATION", "HYPERLINK"];
const LINK_WINDOWS: [&str; 3] = ["CURRENTTAB", "NEWTAB", "NEWWINDOW"];
const REFERENCE_TARGETS: [&str; 7] = ["TABLE", "PICTURE", "EQUATION", "FOOTNOTE", "ENDNOTE", "OUTLINE", "BOOKMARK"];
const REFERENCE_CONTENTS: [&str; 4] = ["PAGE", "NUMBER", "CONTENTS", "UPDOWNPOS"];

/// Takes the command out of the parameters that were read, and keeps those only if they are not what it implies.
pub(super) fn adopt(field: &mut Field) {
    let Some(list) = field.parameters.take() else { return };
    (field.command, field.properties) = essence(field.kind, &list);
    field.parameters = Some(list).filter(|list| *list != derive(field));
}

/// The parameters to write: the kept ones while they still say what the field does.
pub(super) fn current(field: &Field) -> Cow<'_, [Parameter]> {
    match &field.parameters {
        Some(list) if essence(field.kind, list) == (field.command.clone(), field.properties) => list.into(),
        _ => derive(field).into(),
    }
}

/// The command and the property bits. Other generators leave the command out, and it is then made from the rest.
fn essence(kind: FieldKind, list: &[Parameter]) -> (String, u8) {
    let value = |name| list.iter().find(|parameter| parameter.name == name).map(|parameter| &parameter.value);
    let text = |name| if let Some(ParameterValue::Text(text)) = value(name) { Some(text.as_str()) } else { None };
    let made = || match kind {
        FieldKind::HYPERLINK => text("Path").map(Field::link_command),
        FieldKind::CLICK_HERE => {
            text("Direction").map(|guide| Field::click_here_command(guide, text("HelpState").unwrap_or("")))
        }
        _ => None,
    };
    let properties = if let Some(ParameterValue::Integer(bits)) = value(PROPERTIES) { *bits as u8 } else { 0 };
    (text(COMMAND).map(str::to_owned).or_else(made).unwrap_or_default(), properties)
}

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

fn derive(field: &Field) -> Vec<Parameter> {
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
        FieldKind::MEMO => derive_memo(command, &mut list),
        FieldKind::FORMULA => {
            let (formula, rest) = command.rsplit_once("??").unwrap_or((command, ""));
            let (format, result) = rest.split_once(";;").unwrap_or((rest, ""));
            list.text("Formula", formula);
            list.text("ResultFormat", format);
            list.text("LastResult", result);
        }
        FieldKind::PATH => list.text("Format", command),
        FieldKind::SUMMARY => list.text("Property", command),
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
    // Hancom gives the time in Korean time, though it marks it as UTC.
    const KOREAN_TIME: u64 = 9 * 3600 * 10_000_000;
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
