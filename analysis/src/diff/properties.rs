//! The fields in which two nodes differ, with references followed.

use std::collections::HashMap;
use std::fmt::Debug;

use super::tables::{Tables, Target};
use super::value::Value;
use super::{Aspect, DifferenceKind};

/// The fields that are content though they are no text, with all that is below them.
const CONTENT: &[&str] = &[
    "metadata",
    "history",
    "protection",
    "state",
    "checked",
    "items",
    "number",
    "series",
    "row",
    "column",
    "row_span",
    "column_span",
    "columns",
    "widget",
    "change",
    "author",
    "parameters",
    "bytes",
    "record",
];
/// The fields that are formatting though they may be text, with all that is below them.
const FORMATTING: &[&str] = &["font", "fonts", "font_style", "version", "style", "next", "forbidden_words"];

/// One field that differs.
#[derive(Clone, PartialEq)]
pub struct Property {
    /// The way to the field, as the JSON form names it.
    pub path: String,
    pub kind: DifferenceKind,
    pub aspect: Aspect,
    pub old: String,
    pub new: String,
}

impl Property {
    fn below(mut self, step: &str) -> Self {
        self.path =
            [step, if self.path.is_empty() || self.path.starts_with('[') { "" } else { "." }, &self.path].concat();
        if CONTENT.contains(&step) {
            self.aspect = Aspect::Content;
        } else if FORMATTING.contains(&step) {
            self.aspect = Aspect::Formatting;
        }
        self
    }
}

pub struct Properties<'a> {
    tables: &'a Tables,
    /// How two entries of a table differ. A changed shape comes up again for each run that has it.
    known: HashMap<(String, u32, u32), Vec<Property>>,
}

impl<'a> Properties<'a> {
    pub fn new(tables: &'a Tables) -> Self {
        Self { tables, known: HashMap::new() }
    }

    /// How two nodes that are not equal differ. Numbers that were only rounded differently give nothing.
    pub fn of(&mut self, old: &dyn Debug, new: &dyn Debug) -> Vec<Property> {
        let (old, new) = (format!("{old:?}"), format!("{new:?}"));
        if old == new {
            // Only the start of a blob shows in this form.
            return vec![changed(Aspect::Content, "some bytes".into(), "other bytes".into()).below("data")];
        }
        self.values(&Value::parse(&old), &Value::parse(&new))
    }

    /// Like [`of`](Self::of), for the values of one field.
    pub fn of_field(&mut self, name: &str, old: &dyn Debug, new: &dyn Debug) -> Vec<Property> {
        self.of(old, new).into_iter().map(|property| property.below(name)).collect()
    }

    fn values(&mut self, old: &Value, new: &Value) -> Vec<Property> {
        if old == new {
            return Vec::new();
        }
        match (old.number(), new.number()) {
            (Some(("Real", a)), Some(("Real", b))) if is_rounding(a, b) => return Vec::new(),
            (Some((name, a)), Some((other, b))) if name == other => {
                return self.entries(name, a as u32, b as u32).unwrap_or_else(|| vec![self.whole(old, new)]);
            }
            _ => {}
        }
        match (old, new) {
            (Value::Struct(name, a), Value::Struct(other, b)) if name == other && *name != "Measure" => {
                self.fields(name, a, b)
            }
            (Value::Tuple(name, a), Value::Tuple(other, b)) if name == other && a.len() == 1 && b.len() == 1 => {
                self.values(&a[0], &b[0])
            }
            (Value::List(a), Value::List(b)) => self.members(a, b),
            (Value::Text(a), Value::Text(b)) => {
                let (a, b) = around_change(a, b);
                vec![changed(Aspect::Content, a, b)]
            }
            _ => vec![self.whole(old, new)],
        }
    }

    fn fields(&mut self, type_name: &str, old: &[(&str, Value)], new: &[(&str, Value)]) -> Vec<Property> {
        let found: Vec<_> = old.iter().zip(new).map(|((name, a), (_, b))| (*name, self.values(a, b))).collect();
        if type_name == "PerLanguage" && found.iter().all(|(_, properties)| *properties == found[0].1) {
            return found.into_iter().take(1).flat_map(|(_, properties)| properties).collect();
        }
        let below = |(name, properties): (&str, Vec<Property>)| -> Vec<Property> {
            properties.into_iter().map(|property| property.below(name)).collect()
        };
        found.into_iter().flat_map(below).collect()
    }

    fn members(&mut self, old: &[Value], new: &[Value]) -> Vec<Property> {
        let mut properties = Vec::new();
        for index in 0..old.len().max(new.len()) {
            let found = match (old.get(index), new.get(index)) {
                (Some(a), Some(b)) => self.values(a, b),
                (a, b) => {
                    let kind = if a.is_some() { DifferenceKind::Removed } else { DifferenceKind::Added };
                    let [old, new] = [a, b].map(|value| value.map(|value| self.show(value)).unwrap_or_default());
                    vec![Property { kind, ..changed(Aspect::Formatting, old, new) }]
                }
            };
            properties.extend(found.into_iter().map(|property| property.below(&format!("[{index}]"))));
        }
        properties
    }

    /// How the entries with two ids differ, if the type is an id and both have fields.
    fn entries(&mut self, type_name: &str, old: u32, new: u32) -> Option<Vec<Property>> {
        let key = (type_name.to_owned(), old, new);
        if !self.known.contains_key(&key) {
            let blank = hwpbridge_model::BorderFill::default();
            let [a, b] = [old, new].map(|id| match self.tables.target(type_name, id)? {
                Target::Entry(entry) => Some(entry),
                Target::Nothing if type_name == "BorderFillId" => Some(&blank as &dyn Debug),
                _ => None,
            });
            let mut found = self.of(a?, b?);
            let is_look = |property: &&mut Property| property.path != "checked";
            found.iter_mut().filter(is_look).for_each(|property| property.aspect = Aspect::Formatting);
            self.known.insert(key.clone(), found);
        }
        self.known.get(&key).cloned()
    }

    fn whole(&self, old: &Value, new: &Value) -> Property {
        let is_content = |value: &Value| match value {
            Value::Tuple(name, content) => {
                *name == "BinaryId" || matches!(content[..], [Value::Struct(..) | Value::List(_)])
            }
            Value::Struct(name, _) => matches!(*name, "Caption" | "TextBox" | "ParaList" | "Chart"),
            _ => matches!(value, Value::Text(_)),
        };
        let aspect = if is_content(old) || is_content(new) { Aspect::Content } else { Aspect::Formatting };
        changed(aspect, self.show(old), self.show(new))
    }

    /// A value as a person would write it.
    fn show(&self, value: &Value) -> String {
        let listed = |members: Vec<String>| shortened(&members.join(", "));
        match (value, value.number()) {
            (_, Some(("Length", units))) => format!("{} pt", units / 100.0),
            (_, Some(("Letter", code))) => format!("\"{}\"", hwpbridge_model::Letter(code as u32)),
            (Value::Tuple("Timestamp", ticks), _) if matches!(ticks[..], [Value::Atom(_)]) => {
                hwpbridge_model::Timestamp(self.show(&ticks[0]).parse().unwrap_or(0)).to_string()
            }
            (_, Some((name, number))) => match self.tables.target(name, number as u32) {
                Some(Target::Nothing) => "none".into(),
                Some(Target::Name(name)) => name.into(),
                Some(Target::Entry(entry)) => self.show(&Value::parse(&format!("{entry:?}"))),
                None => number.to_string(),
            },
            (Value::Atom(color), _) if color.starts_with('#') => (*color).into(),
            (Value::Atom(atom), _) => atom.to_lowercase(),
            (Value::Text(text), _) => format!("\"{}\"", shortened(text)),
            (Value::Struct("Measure", fields), _) => match &fields[..] {
                [(_, Value::Atom(value)), (_, unit), ..] => {
                    let unit = if *unit == Value::Atom("CHAR") { "ch" } else { "pt" };
                    format!("{} {unit}", value.parse::<f64>().unwrap_or(0.0) / 100.0)
                }
                _ => String::new(),
            },
            (Value::Struct(_, fields), _) => {
                let shown = fields.iter().filter(|(name, _)| *name != "extras");
                format!("({})", listed(shown.map(|(name, value)| format!("{name} {}", self.show(value))).collect()))
            }
            (Value::Tuple(name, content), _) => {
                format!("{} {}", name.to_lowercase(), listed(content.iter().map(|value| self.show(value)).collect()))
            }
            (Value::List(members), _) => {
                format!("[{}]", listed(members.iter().map(|value| self.show(value)).collect()))
            }
        }
    }
}

fn changed(aspect: Aspect, old: String, new: String) -> Property {
    Property { path: String::new(), kind: DifferenceKind::Changed, aspect, old, new }
}

/// XML formats keep six decimals of a number, and binary ones the precision of an `f32`.
fn is_rounding(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-5 * a.abs().max(b.abs()).max(1.0)
}

const LONGEST_VALUE: usize = 120;

pub fn shortened(text: &str) -> String {
    text.char_indices().nth(LONGEST_VALUE).map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}

/// Two strings in quotes. Long ones, such as a chart's XML, are shown from just before they part.
fn around_change(old: &str, new: &str) -> (String, String) {
    let shared = old.chars().zip(new.chars()).take_while(|(a, b)| a == b).count();
    let skipped = if shared < LONGEST_VALUE / 2 { 0 } else { shared - LONGEST_VALUE / 4 };
    let shown = |text: &str| {
        let rest = shortened(&text.chars().skip(skipped).take(LONGEST_VALUE + 1).collect::<String>());
        format!("\"{}{rest}\"", if skipped > 0 { "…" } else { "" })
    };
    (shown(old), shown(new))
}
