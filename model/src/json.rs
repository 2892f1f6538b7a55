//! The serde and schema code that the declaration macros call, written once instead of once a type.

use std::cell::Cell;
use std::fmt;

use schemars::{Schema, SchemaGenerator, json_schema};
use serde::de::{self, DeserializeSeed, Deserializer, IntoDeserializer, MapAccess};

/// The allowance outside [`deserialize_within`]. It is never spent, or a long-lived thread could use it up.
const UNLIMITED: Option<usize> = Some(usize::MAX);

thread_local! {
    /// The bytes of nodes that may still be read, or none once that was too few. serde has no way to hand this down.
    static ALLOWANCE: Cell<Option<usize>> = const { Cell::new(UNLIMITED) };
}

/// Runs `read`, and stops it and returns nothing if the nodes that it deserializes take more than so many bytes.
#[doc(hidden)]
pub fn deserialize_within<T>(bytes: usize, read: impl FnOnce() -> T) -> Option<T> {
    let outer = ALLOWANCE.replace(Some(bytes));
    let result = read();
    ALLOWANCE.replace(outer).map(|_| result)
}

fn spend<E: de::Error>(bytes: usize) -> Result<(), E> {
    if ALLOWANCE.get() != UNLIMITED {
        ALLOWANCE.set(ALLOWANCE.get().and_then(|left| left.checked_sub(bytes)));
    }
    ALLOWANCE.get().map(drop).ok_or_else(|| E::custom("the document is too large"))
}

/// A struct that can be filled field by field.
pub(crate) trait Fields {
    const NAMES: &[&str];
    const SHORTHAND: Option<Shorthand> = None;

    fn read<'de, A: MapAccess<'de>>(&mut self, name: &str, map: &mut A) -> Result<(), A::Error>;

    /// Reads the value of the [`SHORTHAND`](Self::SHORTHAND).
    fn expand<'de, D: Deserializer<'de>>(&mut self, _short: D) -> Result<(), D::Error> {
        Ok(())
    }
}

/// A field that hand-written JSON may have in the place of a longer one. It is never written.
#[derive(Clone, Copy)]
pub(crate) struct Shorthand {
    field: FieldSchema,
    instead_of: &'static str,
    /// A string may stand for the whole object.
    bare: bool,
}

impl Shorthand {
    pub const PARAGRAPHS: Self = Self {
        field: (
            "paragraphs",
            "Short for one section with these paragraphs.",
            SchemaGenerator::subschema_for::<Vec<crate::Paragraph>>,
        ),
        instead_of: "sections",
        bare: false,
    };
    pub const PARAGRAPH_TEXT: Self = Self::text("Short for one run of this text.", "runs");
    pub const RUN_TEXT: Self = Self::text("Short for content that is this text.", "content");

    const fn text(doc: &'static str, instead_of: &'static str) -> Self {
        Self { field: ("text", doc, SchemaGenerator::subschema_for::<String>), instead_of, bare: true }
    }
}

struct Expansion<'a, T>(&'a mut T);

impl<'de, T: Fields> DeserializeSeed<'de> for Expansion<'_, T> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, short: D) -> Result<(), D::Error> {
        self.0.expand(short)
    }
}

/// Overwrites the fields that the JSON names and leaves the others at their defaults.
pub(crate) struct FieldsVisitor<T>(pub T);

impl<'de, T: Fields> de::Visitor<'de> for FieldsVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if T::SHORTHAND.is_some_and(|short| short.bare) { "an object or a string" } else { "an object" })
    }

    fn visit_str<E: de::Error>(mut self, text: &str) -> Result<T, E> {
        if !T::SHORTHAND.is_some_and(|short| short.bare) {
            return Err(E::invalid_type(de::Unexpected::Str(text), &self));
        }
        spend(size_of::<T>())?;
        self.0.expand(text.into_deserializer()).map(|()| self.0)
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<T, A::Error> {
        spend(size_of::<T>())?;
        let mut is_given = false;
        while let Some(name) = map.next_key::<String>()? {
            let forms = T::SHORTHAND.map(|short| [short.field.0, short.instead_of]);
            match forms.filter(|forms| forms.contains(&name.as_str())) {
                Some([short, long]) if std::mem::replace(&mut is_given, true) => {
                    return Err(de::Error::custom(format_args!("give either `{short}` or `{long}`, and only once")));
                }
                Some([short, _]) if name == short => map.next_value_seed(Expansion(&mut self.0))?,
                _ => self.0.read(&name, &mut map)?,
            }
        }
        Ok(self.0)
    }
}

/// A field's name, its documentation and the maker of its schema.
type FieldSchema = (&'static str, &'static str, fn(&mut SchemaGenerator) -> Schema);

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
