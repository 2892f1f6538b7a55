//! What callers can ask of readers and writers.

use std::fmt;

use hwpbridge_model::Document;

use crate::Limits;

/// How to read a document.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Bounds on the input.
    pub limits: Limits,
    /// The password, for a file that needs one.
    pub password: Option<Password>,
    /// Recover what can be read of a damaged file instead of refusing it. The document's warnings say what is missing.
    pub salvage: bool,
}

/// How to write a document.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WriteOptions {
    /// Refuse to lose content or formatting.
    pub strict: bool,
    /// Whether the file gets a password.
    pub encryption: Encryption,
}

/// Whether a written file gets a password.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum Encryption {
    /// The one that the document was opened with, if any. A format that cannot be encrypted is then refused.
    #[default]
    Keep,
    /// None.
    Remove,
    /// This one.
    Set(Password),
}

impl WriteOptions {
    /// The password that a document is to be written with.
    pub fn password<'a>(&'a self, document: &'a Document) -> Option<&'a str> {
        match &self.encryption {
            Encryption::Keep => document.origin.source.password(),
            Encryption::Remove => None,
            Encryption::Set(password) => Some(password.as_str()),
        }
    }
}

/// A password, which does not show in debug output.
#[derive(Clone, PartialEq, Eq)]
pub struct Password(String);

impl Password {
    /// The password as text.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl<T: Into<String>> From<T> for Password {
    fn from(password: T) -> Self {
        Self(password.into())
    }
}

impl fmt::Debug for Password {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Password")
    }
}
