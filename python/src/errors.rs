//! Errors as the exceptions of `hwpbridge.errors`.

use std::error::Error as _;
use std::io;

use hwpbridge::{ErrorKind, authoring};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

/// An error, on its way to Python. It can be made without the interpreter.
pub enum Failure {
    File(hwpbridge::Error),
    Edit(authoring::Error),
    NoStyle(String),
}

pub type Outcome<T> = Result<T, Failure>;

impl From<hwpbridge::Error> for Failure {
    fn from(error: hwpbridge::Error) -> Self {
        Self::File(error)
    }
}

impl From<authoring::Error> for Failure {
    fn from(error: authoring::Error) -> Self {
        Self::Edit(error)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        Python::attach(|py| {
            let made = match failure {
                Failure::File(error) if error.kind() == ErrorKind::Io => return os_error(&error),
                Failure::File(error) => class(py, of_file(error.kind()))
                    .and_then(|class| class.call1((error.to_string(), error.file(), error.place()))),
                Failure::Edit(error) => {
                    class(py, of_edit(error.kind())).and_then(|class| class.call1((error.to_string(),)))
                }
                Failure::NoStyle(name) => {
                    class(py, "NotFoundError").and_then(|class| class.call1((format!("there is no style {name:?}"),)))
                }
            };
            made.map_or_else(|error| error, Self::from_value)
        })
    }
}

fn class<'py>(py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
    py.import("hwpbridge.errors")?.getattr(name)
}

fn of_file(kind: ErrorKind) -> &'static str {
    match kind {
        ErrorKind::UnknownFormat => "UnknownFormatError",
        ErrorKind::Damaged => "DamagedError",
        ErrorKind::Unsupported => "UnsupportedError",
        ErrorKind::Limit => "LimitError",
        ErrorKind::PasswordRequired => "PasswordRequiredError",
        ErrorKind::WrongPassword => "WrongPasswordError",
        ErrorKind::InvalidDocument => "InvalidDocumentError",
        ErrorKind::WouldLose => "LossError",
        _ => "Error",
    }
}

fn of_edit(kind: authoring::ErrorKind) -> &'static str {
    match kind {
        authoring::ErrorKind::Gone => "DeletedError",
        authoring::ErrorKind::NotFound => "NotFoundError",
        authoring::ErrorKind::OutOfRange => "OutOfRangeError",
        authoring::ErrorKind::Invalid => "InvalidValueError",
        _ => "EditError",
    }
}

/// The exception that the built-in `open` would raise, such as `FileNotFoundError`.
fn os_error(error: &hwpbridge::Error) -> PyErr {
    let source = error.source().and_then(|source| source.downcast_ref::<io::Error>());
    match source.and_then(io::Error::raw_os_error).filter(|_| cfg!(unix)) {
        Some(errno) => {
            PyOSError::new_err((errno, error.cause().to_owned(), error.file().map(|file| file.as_os_str().to_owned())))
        }
        None => io::Error::new(source.map_or(io::ErrorKind::Other, io::Error::kind), error.to_string()).into(),
    }
}
