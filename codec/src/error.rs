//! The one error type.

use std::fmt;
use std::path::{Path, PathBuf};

/// The result of anything that reads or writes.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read or written.
    Io,
    /// The input is not in any of the formats.
    UnknownFormat,
    /// The input is in a known format, but damaged.
    Damaged,
    /// The input or the request needs something that this library does not do.
    Unsupported,
    /// The input is larger or deeper than the [`Limits`](crate::Limits) allow.
    Limit,
    /// The input needs a password, and none was given.
    PasswordRequired,
    /// The password that was given is not the right one.
    WrongPassword,
    /// The input has a password of an older scheme, which is not published.
    OlderEncryption,
    /// The input is encrypted for the holder of a certificate.
    CertificateRequired,
    /// The input is locked by a digital rights management system, whose own client must release it.
    Drm,
    /// The document would give a broken file.
    InvalidDocument,
    /// The output would lose something, and the caller asked for that to be refused.
    WouldLose,
}

/// An error that names the file, the place in it and the cause.
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    cause: String,
    place: String,
    file: Option<PathBuf>,
    source: Option<std::io::Error>,
}

impl Error {
    /// An error of a kind, with its cause in words.
    #[cold]
    pub fn new(kind: ErrorKind, cause: impl fmt::Display) -> Self {
        Self(Box::new(Details { kind, cause: cause.to_string(), place: String::new(), file: None, source: None }))
    }

    /// An error of kind [`ErrorKind::Damaged`].
    #[cold]
    pub fn damaged(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Damaged, cause)
    }

    /// Adds a place that contains the places named so far.
    #[cold]
    #[must_use]
    pub fn at(mut self, place: impl fmt::Display) -> Self {
        self.0.place = match self.0.place.as_str() {
            "" => place.to_string(),
            inner => format!("{place}, {inner}"),
        };
        self
    }

    /// Names the file.
    #[must_use]
    pub fn in_file(mut self, file: &Path) -> Self {
        self.0.file = Some(file.into());
        self
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong, without the file and the place.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// The stream, record or element concerned; empty if it is the whole file.
    pub fn place(&self) -> &str {
        &self.0.place
    }

    /// The file concerned, if it has a name.
    pub fn file(&self) -> Option<&Path> {
        self.0.file.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = self.file() {
            write!(f, "{}: ", file.display())?;
        }
        if !self.place().is_empty() {
            write!(f, "{}: ", self.place())?;
        }
        f.write_str(self.cause())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.kind())
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source.as_ref().map(|source| source as _)
    }
}

impl From<std::io::Error> for Error {
    fn from(source: std::io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, &source);
        error.0.source = Some(source);
        error
    }
}
