//! Reading a document in any format.

use std::path::Path;

use hwpbridge_model::Source;

use crate::{Document, Error, ErrorKind, Format, ReadOptions, Result, detect, json};

/// Reads the document in a file.
pub fn open(path: impl AsRef<Path>) -> Result<Document> {
    open_with(path, &ReadOptions::default())
}

/// Like [`open`], with options.
pub fn open_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Document> {
    let path = path.as_ref();
    let read = || from_bytes_with(std::fs::read(path)?, options);
    read().map_err(|error| error.in_file(path))
}

/// Reads a document from the bytes of a file.
pub fn from_bytes(bytes: &[u8]) -> Result<Document> {
    from_bytes_with(bytes, &ReadOptions::default())
}

/// Like [`from_bytes`], with options. The document keeps the bytes, so passing a `Vec` spares a copy.
pub fn from_bytes_with(bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> Result<Document> {
    let bytes = bytes.into();
    let mut document = match detect(&bytes) {
        Some(Format::Hwp5) => hwpbridge_hwp5::read(&bytes, options)?,
        Some(Format::Hwpx) => hwpbridge_owpml::read(&bytes, options)?,
        Some(Format::Json) => return json::read(&bytes, options),
        _ => return Err(Error::new(ErrorKind::UnknownFormat, "this is not a Hangul document")),
    };
    document.origin.source = Source::new(bytes);
    Ok(document)
}
