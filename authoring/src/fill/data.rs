//! The values that a form is filled with.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Text(String),
    /// An item that is only a text has it under the empty key.
    List(Vec<Data>),
}

/// Texts and lists by name. Names are compared without the spaces around them, and however their Hangul is composed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Data {
    entries: Vec<(String, Value)>,
    positions: HashMap<String, usize>,
}

/// A name as it is compared.
pub(super) fn normal(name: &str) -> String {
    name.trim().nfc().collect()
}

/// The path of a key within a list or object.
pub(super) fn join(path: &str, key: &str) -> String {
    if path.is_empty() || key.is_empty() { [path, key].concat() } else { format!("{path}.{key}") }
}

impl Data {
    /// No values.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets a text.
    pub fn set(&mut self, name: &str, value: impl ToString) -> &mut Self {
        self.insert(name, Value::Text(value.to_string()))
    }

    /// Sets a list, whose items' values are named `list.key`, or just `key`.
    pub fn set_list(&mut self, name: &str, items: impl IntoIterator<Item = Self>) -> &mut Self {
        self.insert(name, Value::List(items.into_iter().collect()))
    }

    /// The text with a name.
    pub fn text(&self, name: &str) -> Option<&str> {
        if let Value::Text(text) = self.get(&normal(name))? { Some(text) } else { None }
    }

    pub(super) fn get(&self, name: &str) -> Option<&Value> {
        self.positions.get(name).map(|position| &self.entries[*position].1)
    }

    pub(super) fn keys(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().map(|(name, _)| name.as_str())
    }

    pub(super) fn lists(&self) -> impl Iterator<Item = (&str, &[Self])> {
        self.entries.iter().filter_map(|(name, value)| match value {
            Value::List(items) => Some((name.as_str(), items.as_slice())),
            Value::Text(_) => None,
        })
    }

    /// The path of each text and empty list, once for each item that has it.
    pub(super) fn paths(&self) -> Vec<String> {
        let paths = self.entries.iter().flat_map(|(name, value)| match value {
            Value::List(items) if !items.is_empty() => {
                items.iter().flat_map(Self::paths).map(|path| join(name, &path)).collect()
            }
            _ => vec![name.clone()],
        });
        paths.collect()
    }

    fn insert(&mut self, name: &str, value: Value) -> &mut Self {
        let name = normal(name);
        match *self.positions.entry(name.clone()).or_insert(self.entries.len()) {
            position if position < self.entries.len() => self.entries[position].1 = value,
            _ => self.entries.push((name, value)),
        }
        self
    }
}

impl<K: AsRef<str>, V: ToString> FromIterator<(K, V)> for Data {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let mut data = Self::new();
        pairs.into_iter().for_each(|(name, value)| _ = data.set(name.as_ref(), value));
        data
    }
}

impl<K: AsRef<str>, V: ToString, const N: usize> From<[(K, V); N]> for Data {
    fn from(pairs: [(K, V); N]) -> Self {
        pairs.into_iter().collect()
    }
}
