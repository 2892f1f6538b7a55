//! The serde and schema code that the declaration macros call, written once instead of once a type.

use std::fmt;

use schemars::{Schema, SchemaGenerator, json_schema};
use serde::de::{self, MapAccess};

/// A struct that can be filled field by field.
pub(crate) trait Fields {
    const NAMES: &[&str];

    fn read<'de, A: MapAccess<'de>>(&mut self, name: &str, map: &mut A) -> Result<(), A::Error>;
}

/// Overwrites the fields that the JSON names and leaves the others at their defaults.
pub(crate) struct FieldsVisitor<T>(pub T);

impl<'de, T: Fields> de::Visitor<'de> for FieldsVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<T, A::Error> {
        while let Some(name) = map.next_key::<String>()? {
            self.0.read(&name, &mut map)?;
        }
        Ok(self.0)
    }
}

/// A field's name, its documentation and the maker of its schema.
type FieldSchema = (&'static str, &'static str, fn(&mut SchemaGenerator) -> Schema);

pub(crate) fn object_schema(generator: &mut SchemaGenerator, doc: &str, fields: &[FieldSchema]) -> Schema {
    let mut properties = Schema::default();
    for (name, doc, schema_of) in fields {
        let mut schema = schema_of(generator);
        if schema.as_bool() == Some(false) {
            continue;
        }
        schema.insert("description".into(), doc.trim().into());
        properties.insert((*name).into(), schema.into());
    }
    json_schema!({ "description": doc.trim(), "type": "object", "properties": properties, "additionalProperties": false })
}

pub(crate) fn serialize_code<S: serde::Serializer>(name: Option<&str>, code: u32, to: S) -> Result<S::Ok, S::Error> {
    match name {
        Some(name) => to.serialize_str(&name.to_ascii_lowercase()),
        None => to.serialize_u32(code),
    }
}

/// Reads a code by name or by number, given the named codes and the largest that fits.
pub(crate) struct CodeVisitor(pub &'static [(&'static str, u32)], pub u32);

impl de::Visitor<'_> for CodeVisitor {
    type Value = u32;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "one of {}, or a number up to {}", lower_names(self.0).join(", "), self.1)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<u32, E> {
        let found = self.0.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        found.map(|(_, code)| *code).ok_or_else(|| E::invalid_value(de::Unexpected::Str(text), &self))
    }

    fn visit_u64<E: de::Error>(self, code: u64) -> Result<u32, E> {
        let fitting = u32::try_from(code).ok().filter(|code| *code <= self.1);
        fitting.ok_or_else(|| E::invalid_value(de::Unexpected::Unsigned(code), &self))
    }
}

pub(crate) fn code_schema(doc: &str, named: &[(&str, u32)], largest: u32) -> Schema {
    json_schema!({
        "description": doc.trim(),
        "anyOf": [{ "enum": lower_names(named) }, { "type": "integer", "minimum": 0, "maximum": largest }],
    })
}

fn lower_names(named: &[(&str, u32)]) -> Vec<String> {
    named.iter().map(|(name, _)| name.to_ascii_lowercase()).collect()
}
