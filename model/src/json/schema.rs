//! The schemas of structs and codes.

use schemars::{Schema, SchemaGenerator, json_schema};

use super::{Shorthand, lower_names};

/// A field's name, its documentation and the maker of its schema.
pub(super) type FieldSchema = (&'static str, &'static str, fn(&mut SchemaGenerator) -> Schema);

pub(crate) fn object_schema(
    generator: &mut SchemaGenerator,
    doc: &str,
    short: Option<Shorthand>,
    fields: &[FieldSchema],
) -> Schema {
    let mut properties = Schema::default();
    for (name, doc, schema_of) in fields.iter().chain(short.as_ref().map(|short| &short.field)) {
        let mut schema = schema_of(generator);
        if schema.as_bool() == Some(false) {
            continue;
        }
        schema.insert("description".into(), doc.trim().into());
        properties.insert((*name).into(), schema.into());
    }
    let mut schema = json_schema!({
        "description": doc.trim(), "type": "object", "properties": properties, "additionalProperties": false,
    });
    if let Some(Shorthand { field: (name, ..), instead_of, bare }) = short {
        schema.insert("not".into(), json_schema!({ "type": "object", "required": [name, instead_of] }).into());
        if bare {
            schema.insert("type".into(), ["object", "string"].as_slice().into());
        }
    }
    schema
}

pub(crate) fn code_schema(doc: &str, named: &[(&str, u32)], largest: u32) -> Schema {
    json_schema!({
        "description": doc.trim(),
        "anyOf": [{ "enum": lower_names(named) }, { "type": "integer", "minimum": 0, "maximum": largest }],
    })
}
