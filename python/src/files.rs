//! Where documents come from and go to: a path, bytes, or a binary file object.

use std::fs::File;
use std::path::{Path, PathBuf};

use hwpbridge::authoring::PictureFile;
use hwpbridge::{Document, Error, Format, Limits, LossReport, Output, ReadOptions};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyMemoryView};

use crate::errors::Outcome;
use crate::keywords::Writing;
use crate::values::{Any, FromPython};

pub enum Source {
    Path(PathBuf),
    Bytes(Vec<u8>),
}

impl FromPython for Source {
    fn from_python(value: &Any<'_>) -> PyResult<Self> {
        let unusable = || match value.get_type().name() {
            Ok(name) => PyTypeError::new_err(format!("expected a path, bytes or a binary file, found {name}")),
            Err(error) => error,
        };
        let content = if value.hasattr("read")? { value.call_method0("read")? } else { value.clone() };
        if content.is_instance_of::<PyBytes>()
            || content.is_instance_of::<PyByteArray>()
            || content.is_instance_of::<PyMemoryView>()
        {
            let bytes = value.py().get_type::<PyBytes>().call1((content,))?;
            return Ok(Self::Bytes(bytes.extract::<&[u8]>()?.into()));
        }
        value.extract().map(Self::Path).map_err(|_| unusable())
    }
}

impl Source {
    pub fn open(self, options: &ReadOptions) -> Outcome<Document> {
        Ok(match self {
            Self::Path(path) => hwpbridge::open_with(path, options)?,
            Self::Bytes(bytes) => hwpbridge::from_bytes_with(bytes, options)?,
        })
    }

    pub fn bytes(self, limits: Limits) -> Outcome<Vec<u8>> {
        match self {
            Self::Path(path) => {
                let read = File::open(&path).map_err(Error::from).and_then(|file| hwpbridge::read_within(file, limits));
                Ok(read.map_err(|error| error.in_file(&path))?)
            }
            Self::Bytes(bytes) => Ok(bytes),
        }
    }

    pub fn picture(self) -> Outcome<PictureFile> {
        Ok(PictureFile::from_bytes(self.bytes(Limits::default())?)?)
    }
}

impl Writing {
    pub fn output(&self, document: &Document, format: Format, path: Option<&Path>) -> hwpbridge::Result<Output> {
        let output = Output::new(document, format, path, &self.options)?;
        if self.verify {
            hwpbridge::roundtrip::verify(document, &output, format, &self.options)?;
        }
        Ok(output)
    }
}

/// Writes what `produce` makes for a format and a path, which it does while other Python threads run.
pub fn save(
    target: &Any<'_>,
    format: Option<Format>,
    produce: impl FnOnce(Format, Option<&Path>) -> Outcome<Output> + Send,
) -> PyResult<LossReport> {
    let py = target.py();
    let path: Option<PathBuf> = if target.hasattr("write")? { None } else { Some(target.extract()?) };
    let named = || {
        let unnamed = |error: Error| PyValueError::new_err(format!("{}; give format=", error.cause()));
        hwpbridge::format_for(path.as_deref().unwrap_or(Path::new(""))).map_err(unnamed)
    };
    let format = format.map_or_else(named, Ok)?;
    let output = py.detach(|| -> Outcome<Output> {
        let output = produce(format, path.as_deref())?;
        path.as_deref().map_or(Ok(()), |path| output.write_to(path))?;
        Ok(output)
    })?;
    if path.is_none() {
        target.call_method1("write", (PyBytes::new(py, &output.bytes),))?;
    }
    Ok(output.report)
}
