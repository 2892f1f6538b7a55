//! Filling each kind of [`Place`](super::Place). Lists, arrays and options word their errors as serde's own do.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::allowance::spend;
use super::place::{CodeField, Fields, Members, Readable};
use super::{Short, lower_names};

/// `Deserialize` for a type of `node!` or `codes!`.
pub(crate) fn deserialize<'de, T: Readable + Default, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
    let mut value = T::default();
    value.place().deserialize(from).map(|()| value)
}

/// The name of a field, which is not copied if the input has it as it is.
#[derive(Deserialize)]
#[serde(transparent)]
struct Name<'a>(#[serde(borrow)] Cow<'a, str>);

/// Overwrites the fields that the JSON names and leaves the others at their defaults.
pub(super) struct FieldsVisitor<'a>(pub &'a mut dyn Fields);

impl FieldsVisitor<'_> {
    fn may_be_a_string(&self) -> bool {
        self.0.shorthand().is_some_and(|short| short.bare)
    }
}

impl<'de> Visitor<'de> for FieldsVisitor<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.may_be_a_string() { "an object or a string" } else { "an object" })
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        if !self.may_be_a_string() {
            return Err(E::invalid_type(de::Unexpected::Str(text), &self));
        }
        spend(size_of_val(self.0))?;
        self.0.expand(Short::Text(text.into()));
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let Self(node) = self;
        spend(size_of_val(node))?;
        let (shorthand, mut is_given) = (node.shorthand(), false);
        while let Some(Name(name)) = map.next_key()? {
            match shorthand.map(|it| (it.field.0, it.instead_of, it.bare)).filter(|it| name == it.0 || name == it.1) {
                Some((short, long, _)) if std::mem::replace(&mut is_given, true) => {
                    return Err(de::Error::custom(format_args!("give either `{short}` or `{long}`, and only once")));
                }
                Some((short, _, true)) if name == short => node.expand(Short::Text(map.next_value()?)),
                Some((short, _, false)) if name == short => node.expand(Short::Paragraphs(map.next_value()?)),
                _ => match node.field(&name) {
                    Some(place) => map.next_value_seed(place)?,
                    None => return Err(de::Error::unknown_field(&name, node.names())),
                },
            }
        }
        Ok(())
    }
}

/// A member that is added only once the input turns out to have it.
struct Member<'a>(&'a mut dyn Members, usize);

impl<'de> DeserializeSeed<'de> for Member<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<(), D::Error> {
        self.0.member(self.1).deserialize(from)
    }
}

pub(super) struct ListVisitor<'a>(pub &'a mut dyn Members);

impl<'de> Visitor<'de> for ListVisitor<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        let mut count = 0;
        while members.next_element_seed(Member(self.0, count))?.is_some() {
            count += 1;
        }
        Ok(())
    }
}

/// Reads an array, given its length.
pub(super) struct ArrayVisitor<'a>(pub &'a mut dyn Members, pub usize);

impl<'de> Visitor<'de> for ArrayVisitor<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an array of length {}", self.1)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        for index in 0..self.1 {
            members.next_element_seed(Member(self.0, index))?.ok_or_else(|| de::Error::invalid_length(index, &self))?;
        }
        Ok(())
    }
}

pub(super) struct OptionVisitor<'a>(pub &'a mut dyn Members);

impl<'de> Visitor<'de> for OptionVisitor<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("option")
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_some<D: Deserializer<'de>>(self, from: D) -> Result<(), D::Error> {
        Member(self.0, 0).deserialize(from)
    }
}

/// Reads a code by name or by number.
pub(super) struct CodeVisitor<'a>(pub &'a mut dyn CodeField);

impl Visitor<'_> for CodeVisitor<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "one of {}, or a number up to {}", lower_names(self.0.named()).join(", "), self.0.largest())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        let found = self.0.named().iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        let (_, code) = found.ok_or_else(|| E::invalid_value(de::Unexpected::Str(text), &self))?;
        self.0.set(*code);
        Ok(())
    }

    fn visit_u64<E: de::Error>(self, code: u64) -> Result<(), E> {
        let fitting = u32::try_from(code).ok().filter(|code| *code <= self.0.largest());
        let code = fitting.ok_or_else(|| E::invalid_value(de::Unexpected::Unsigned(code), &self))?;
        self.0.set(code);
        Ok(())
    }
}
