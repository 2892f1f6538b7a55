//! Finding the fields of a document in the schema, and changing each in turn.

use std::collections::BTreeSet;

use hwpbridge::Document;
use serde_json::{Value, json};

use super::fixtures::fixtures;

/// Types and fields that describe a file, not a document.
const NOT_CONTENT: [&str; 8] =
    ["Origin", "Extras", "Part", "LineCache", "Unknown", "Kept", "Document.origin", "Paragraph.layout"];

/// A fixture with one field changed.
pub struct Changed {
    pub document: Document,
    pub pointer: String,
    /// The fields on the way to the change, as `Type.field`.
    pub fields: Vec<String>,
}

/// Calls `each` with every fixture and its changes. Lengths are changed to 0 and to `length`.
pub fn for_each_fixture(length: i64, mut each: impl FnMut(&Document, Vec<Changed>)) {
    let schema = Schema { root: serde_json::from_str(&hwpbridge::schema::get("document").unwrap()).unwrap(), length };
    let mut tried = BTreeSet::new();
    for (fixture, root) in fixtures() {
        let original: Document = serde_json::from_value(fixture.clone()).unwrap();
        let (mut changes, mut changed) = (Vec::new(), Vec::new());
        let top = Change { pointer: String::new(), fields: Vec::new(), values: Vec::new() };
        schema.changes(&schema.root, "Document", &fixture, top, &mut changes);
        for Change { pointer, fields, values } in changes.into_iter().filter(|it| it.pointer.starts_with(&root)) {
            // A field is tried with all its values once, and with two in each further place.
            let is_new = tried.insert(fields.last().cloned());
            for value in values.into_iter().take(if is_new { usize::MAX } else { 2 }) {
                let mut json = fixture.clone();
                set(&mut json, &pointer, value);
                let document = serde_json::from_value(json).unwrap();
                changed.push(Changed { document, pointer: pointer.clone(), fields: fields.clone() });
            }
        }
        changed.retain(|it| it.document != original);
        each(&original, changed);
    }
    assert!(tried.len() > 500, "only {} fields were reached", tried.len());
}

pub fn set(document: &mut Value, pointer: &str, value: Value) {
    let place = pointer.split('/').skip(1).fold(document, |parent, step| match step.parse::<usize>() {
        Ok(index) => &mut parent[index],
        Err(_) => &mut parent[step],
    });
    *place = value;
}

/// A place to change, the fields on the way to it as `Type.field`, and the values to try.
struct Change {
    pointer: String,
    fields: Vec<String>,
    values: Vec<Value>,
}

struct Schema {
    root: Value,
    length: i64,
}

impl Schema {
    /// Adds the changes to a value, which is null where the JSON leaves it out.
    fn changes(&self, schema: &Value, name: &str, value: &Value, change: Change, found: &mut Vec<Change>) {
        let below = |step: &str, field: Option<String>| Change {
            pointer: format!("{}/{step}", change.pointer),
            fields: change.fields.iter().cloned().chain(field).collect(),
            values: Vec::new(),
        };
        if NOT_CONTENT.contains(&name) || change.fields.last().is_some_and(|field| NOT_CONTENT.contains(&&**field)) {
        } else if let Some(name) = schema["$ref"].as_str().and_then(|reference| reference.rsplit('/').next()) {
            self.changes(&self.root["$defs"][name], name, value, change, found);
        } else if let Some(values) = self.values(schema, name) {
            found.push(Change { values, ..change });
        } else if let Some(choices) = schema["oneOf"].as_array().or(schema["anyOf"].as_array()) {
            // An optional struct and a variant are entered only where the fixture has them.
            let fits =
                |choice: &&Value| choice["required"][0].as_str().is_none_or(|variant| value.get(variant).is_some());
            if let Some(choice) =
                choices.iter().filter(|choice| choice["type"] != "string").find(fits).filter(|_| !value.is_null())
            {
                self.changes(choice, name, value, change, found);
            }
        } else if let Some(properties) = schema["properties"].as_object() {
            let is_content = |(field, schema): &(&String, &Value)| {
                let is_short_form = schema["description"].as_str().is_some_and(|it| it.starts_with("Short for"));
                !is_short_form && !matches!(&***field, "hwpbridge" | "$schema")
            };
            for (field, schema) in properties.iter().filter(is_content) {
                self.changes(schema, "", &value[field], below(field, Some(format!("{name}.{field}"))), found);
            }
        } else if let Some(items) = value.as_array() {
            for (index, item) in items.iter().enumerate().take(2) {
                self.changes(&schema["items"], "", item, below(&index.to_string(), None), found);
            }
        }
    }

    /// The values to try, if the schema is that of something to be changed as a whole.
    fn values(&self, schema: &Value, name: &str) -> Option<Vec<Value>> {
        let inner = |schema: &Value| match schema["$ref"].as_str().and_then(|reference| reference.rsplit('/').next()) {
            Some(name) => self
                .values(&self.root["$defs"][name], name)
                .or_else(|| (name == "Point").then(|| vec![json!({"x": 1, "y": 2})])),
            None => self.values(schema, ""),
        };
        let kind = schema["type"].as_str().or(schema["type"][0].as_str());
        Some(match (name, kind) {
            ("Color", _) => vec![json!("#123456")],
            ("Letter", _) => vec![json!("※")],
            ("Timestamp", _) => vec![json!("2021-02-03T04:05:00Z")],
            ("Blob", _) => vec![json!("R0lGOA==")],
            ("Real", _) => vec![json!(0.25)],
            (_, Some("boolean")) => vec![json!(true), json!(false)],
            ("Length", _) => vec![json!(self.length), json!(0)],
            ("", Some("integer")) if schema["format"] == "int32" => vec![json!(self.length), json!(0)],
            (_, Some("integer")) => vec![json!(1), json!(0)],
            (_, Some("string")) => vec![json!("값")],
            (_, Some("array")) if schema["minItems"].is_u64() => {
                vec![json!(vec![inner(&schema["items"])?.remove(0); schema["minItems"].as_u64()? as usize])]
            }
            _ if name.starts_with("PerLanguage") => {
                let value = inner(&schema["properties"]["hangul"])?.remove(0);
                vec![Value::from_iter(schema["properties"].as_object()?.keys().map(|key| (key.clone(), value.clone())))]
            }
            _ if schema["anyOf"][1]["type"] == "null" => inner(&schema["anyOf"][0])?,
            _ => schema["anyOf"][0]["enum"].as_array()?.clone(),
        })
    }
}
