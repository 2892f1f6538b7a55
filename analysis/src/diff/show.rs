//! Values as a person would write them.

use hwpbridge_model::account::{Entry, Leaf, Step, Value, View, for_each_child};
use hwpbridge_model::*;

use super::align::hash;

const LONGEST_VALUE: usize = 120;

/// A value of a document, with what its ids refer to in place of the ids.
pub fn value(shown: &dyn Value, document: &Document) -> String {
    if let Some(measure) = shown.downcast::<Measure>() {
        return format!(
            "{} {}",
            f64::from(measure.value) / 100.0,
            if measure.unit == Unit::CHAR { "ch" } else { "pt" }
        );
    }
    if let Some(list) = shown.downcast::<ParaList>() {
        return format!("\"{}\"", shortened(&list.text()));
    }
    let view = shown.view();
    let (mut parts, mut length) = (Vec::new(), 0);
    for_each_child(view, |step, child| {
        let part = match step {
            _ if length > 4 * LONGEST_VALUE => return,
            Step::Field(node, index) if node.severity(index) == Severity::Bookkeeping => return,
            Step::Field(node, index) => format!("{} {}", node.fields()[index].name, value(child, document)),
            _ => value(child, document),
        };
        length += part.len();
        parts.push(part);
    });
    let parts = shortened(&parts.join(", "));
    match view {
        View::Leaf(it) => leaf(it, document),
        View::Node(_) => format!("({parts})"),
        View::List(_) => format!("[{parts}]"),
        View::Optional(None) => "none".into(),
        View::Optional(Some(_)) => parts,
        View::Variant(name, _) => format!("{name} {parts}"),
    }
}

fn leaf(leaf: Leaf<'_>, document: &Document) -> String {
    match leaf {
        Leaf::Flag(flag) => flag.to_string(),
        Leaf::Integer(number) => number.to_string(),
        Leaf::Real(real) => real.0.to_string(),
        Leaf::Length(length) => format!("{} pt", length.points()),
        Leaf::Text(text) => format!("\"{}\"", shortened(text)),
        Leaf::Bytes(data) => bytes(data),
        Leaf::Code(code, name) => name.map_or_else(|| code.to_string(), str::to_lowercase),
        Leaf::Color(color) => color.to_string(),
        Leaf::Letter(letter) => format!("\"{letter}\""),
        Leaf::Time(time) => time.to_string(),
        Leaf::Reference(kind, id) => entry(kind.index(id).and_then(|it| document.entry(Entry::Of(kind, it))), document),
        Leaf::Font(font) => font.0.to_string(),
        Leaf::Opaque => String::new(),
    }
}

/// What an id refers to.
pub fn entry(entry: Option<&dyn Value>, document: &Document) -> String {
    entry.map_or_else(|| "none".into(), |it| name_of_entry(it).unwrap_or_else(|| value(it, document)))
}

/// A style is known by its name. A binary item is known by its bytes or by the file that it links to.
pub fn name_of_entry(entry: &dyn Value) -> Option<String> {
    if let Some(style) = entry.downcast::<Style>() {
        return Some(style.name.clone());
    }
    let binary = entry.downcast::<Binary>()?;
    Some(linked_path(binary).map_or_else(|| bytes(&binary.data), |path| format!("a link to {path}")))
}

/// The file that a binary item links to, unless it holds its own data.
pub fn linked_path(binary: &Binary) -> Option<&String> {
    let path = if binary.path.is_empty() { &binary.relative_path } else { &binary.path };
    (binary.kind == BinaryKind::LINKED).then_some(path)
}

fn bytes(data: &[u8]) -> String {
    format!("{} bytes with hash {:016x}", data.len(), hash(data))
}

pub fn shortened(text: &str) -> String {
    text.char_indices().nth(LONGEST_VALUE).map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}

/// Two strings in quotes. Long ones, such as a chart's XML, are shown from just before they part.
pub fn around_change(old: &str, new: &str) -> (String, String) {
    let shared = old.chars().zip(new.chars()).take_while(|(a, b)| a == b).count();
    let skipped = if shared < LONGEST_VALUE / 2 { 0 } else { shared - LONGEST_VALUE / 4 };
    let shown = |text: &str| {
        let rest = shortened(&text.chars().skip(skipped).take(LONGEST_VALUE + 1).collect::<String>());
        format!("\"{}{rest}\"", if skipped > 0 { "…" } else { "" })
    };
    (shown(old), shown(new))
}

/// All the text in a node, with a space between paragraphs.
pub fn text_of<T: Walk>(node: &T) -> String {
    let mut text = String::new();
    node.for_each_paragraph(|paragraph| {
        let own = paragraph.text();
        text.extend([if text.is_empty() || own.is_empty() { "" } else { " " }, &own]);
    });
    text
}
