//! What callers can ask of readers and writers.

use std::fmt;
use std::path::PathBuf;

use hwpbridge_model::{Document, Format, TextOptions};

use crate::{Error, ErrorKind, Limits, Result};

/// How to read a document.
///
/// ```
/// # use hwpbridge_codec::{Limits, ReadOptions};
/// let limits = Limits::default().with_memory(64 << 20);
/// let options = ReadOptions::default().with_password("암호").with_limits(limits);
/// assert_eq!(options.limits.memory, 64 << 20);
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Bounds on the input.
    pub limits: Limits,
    /// The password, for a file that needs one.
    pub password: Option<Password>,
    /// Recover what can be read of a damaged file instead of refusing it. The document's warnings say what is missing.
    pub salvage: bool,
    /// Which files Markdown may take its pictures from.
    pub pictures: Pictures,
    /// Leave out the residue: the extra part that a [reversible](WriteOptions::reversible) conversion has added to the
    /// file.
    pub drop_residue: bool,
    /// Pass over what plain text has no use for: pictures, line caches, the copy of the body for older programs, and the
    /// faults that saving has to know of. Such a document is only fit for its text.
    #[doc(hidden)]
    pub text_only: bool,
}

/// Which files Markdown may take its pictures from. Pictures in the text itself, at `data:` addresses, are always read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pictures {
    /// Any file that the process can read.
    #[default]
    Anywhere,
    /// Those in this folder and below it. A link that leads out of it is not followed.
    Within(PathBuf),
    /// None.
    Nowhere,
}

impl ReadOptions {
    /// Sets [`limits`](Self::limits).
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Sets [`password`](Self::password).
    #[must_use]
    pub fn with_password(self, password: impl Into<Password>) -> Self {
        Self { password: Some(password.into()), ..self }
    }

    /// Sets [`salvage`](Self::salvage).
    #[must_use]
    pub fn with_salvage(self, salvage: bool) -> Self {
        Self { salvage, ..self }
    }

    /// Sets [`pictures`](Self::pictures).
    #[must_use]
    pub fn with_pictures(self, pictures: Pictures) -> Self {
        Self { pictures, ..self }
    }

    /// Sets [`drop_residue`](Self::drop_residue).
    #[must_use]
    pub fn with_drop_residue(self, drop_residue: bool) -> Self {
        Self { drop_residue, ..self }
    }
}

/// How to write a document.
///
/// ```
/// # use hwpbridge_codec::{Encryption, WriteOptions};
/// let options = WriteOptions::default().with_strict(true).with_password("암호");
/// assert!(options.strict && matches!(options.encryption, Encryption::Set(_)));
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WriteOptions {
    /// Refuse to lose content or formatting.
    pub strict: bool,
    /// Whether the file gets a password.
    pub encryption: Encryption,
    /// Write HWPX as the national standard KS X 6101:2024 defines it, and not as Hancom Office does. No other format
    /// has this form.
    pub standard: bool,
    /// Add a residue to HWP 5, HWPX or HWPML: one more part, which holds what that format cannot. Writing the file in
    /// the document's first format again then gives the content of the first file exactly. A document that is written
    /// in its own format or as JSON needs none, and one that was not read from a Hangul file gets none.
    pub reversible: bool,
    /// What plain text and Markdown have besides the body, and how they write equations. No other format takes these.
    pub text: TextOptions,
}

/// Whether a written file gets a password.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum Encryption {
    /// The password that the document was opened with, if any. A format that cannot be encrypted is then refused.
    #[default]
    Keep,
    /// No password.
    Remove,
    /// This password.
    Set(Password),
}

impl WriteOptions {
    /// Sets [`strict`](Self::strict).
    #[must_use]
    pub fn with_strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Sets [`standard`](Self::standard).
    #[must_use]
    pub fn with_standard(self, standard: bool) -> Self {
        Self { standard, ..self }
    }

    /// Sets [`reversible`](Self::reversible).
    #[must_use]
    pub fn with_reversible(self, reversible: bool) -> Self {
        Self { reversible, ..self }
    }

    /// Sets [`text`](Self::text).
    #[must_use]
    pub fn with_text(self, text: TextOptions) -> Self {
        Self { text, ..self }
    }

    /// Fails as [`Unsupported`](ErrorKind::Unsupported) if the options ask for a form that a format does not have.
    pub fn check_for(&self, format: Format) -> Result<()> {
        if self.standard && format != Format::Hwpx {
            let cause = format_args!("only HWPX has a standard form, and the output is {format}");
            return Err(Error::new(ErrorKind::Unsupported, cause));
        }
        if self.reversible && ![Format::Hwp5, Format::Hwpx, Format::Hml, Format::Json].contains(&format) {
            let cause =
                format_args!("only HWP 5, HWPX and HWPML have a place for a residue, and the output is {format}");
            return Err(Error::new(ErrorKind::Unsupported, cause));
        }
        if self.text != TextOptions::default() && ![Format::Text, Format::Markdown].contains(&format) {
            let cause = format_args!(
                "only plain text and Markdown have a choice of equations, headers, footers, master pages and memos, and \
                 the output is {format}"
            );
            return Err(Error::new(ErrorKind::Unsupported, cause));
        }
        Ok(())
    }

    /// Sets [`encryption`](Self::encryption).
    #[must_use]
    pub fn with_encryption(self, encryption: Encryption) -> Self {
        Self { encryption, ..self }
    }

    /// Gives the file a password, as [`Encryption::Set`] does.
    #[must_use]
    pub fn with_password(self, password: impl Into<Password>) -> Self {
        self.with_encryption(Encryption::Set(password.into()))
    }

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
