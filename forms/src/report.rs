//! What filling did.

use std::fmt;

/// What filling did, and what did not match.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// How many places got a value.
    pub filled: usize,
    /// The names in the form that the data has no value for. A label without a value is not among them.
    pub missing: Vec<String>,
    /// The keys of the data that the form has no place for.
    pub unused: Vec<String>,
    /// The keys that fit several places, and so filled none.
    pub ambiguous: Vec<Ambiguity>,
    /// The keys whose places cannot take their values.
    pub refused: Vec<Refusal>,
    /// What was done and may come as a surprise, in words.
    pub warnings: Vec<String>,
}

/// A key that fits several places.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The key.
    pub key: String,
    /// A key for each of the places.
    pub choices: Vec<String>,
}

/// A value that was not written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal {
    /// Its key.
    pub key: String,
    /// Why not, in words.
    pub cause: String,
}

impl Report {
    /// Whether every field has a value, and every value was written.
    pub fn is_complete(&self) -> bool {
        self.missing.is_empty() && self.unused.is_empty() && self.ambiguous.is_empty() && self.refused.is_empty()
    }
}

pub(crate) fn quoted(names: &[String]) -> String {
    Vec::from_iter(names.iter().map(|name| format!("{name:?}"))).join(", ")
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_complete() {
            return write!(f, "{} filled", self.filled);
        }
        let lists = [("no value for", &self.missing), ("no field for", &self.unused)];
        let lists = lists.into_iter().filter(|(_, names)| !names.is_empty());
        let mut parts = Vec::from_iter(lists.map(|(what, names)| format!("{what} {}", quoted(names))));
        parts.extend(self.ambiguous.iter().map(ToString::to_string));
        parts.extend(self.refused.iter().map(ToString::to_string));
        f.write_str(&parts.join("; "))
    }
}

impl fmt::Display for Ambiguity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the key {:?} does not name one place, and filled none; choose from {}",
            self.key,
            quoted(&self.choices)
        )
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the value of {:?} was not written: {}", self.key, self.cause)
    }
}
