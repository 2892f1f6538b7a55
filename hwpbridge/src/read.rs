//! Reading a document in any format.

use std::path::Path;

use crate::{Document, Error, ErrorKind, Format, ReadOptions, Result, detect, json};

/// Reads the document in a file.
pub fn open(path: impl AsRef<Path>) -> Result<Document> {
    open_with(path, &ReadOptions::default())
}

/// Like [`open`], with options.
pub fn open_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Document> {
    let path = path.as_ref();
    let read = || {
        let bytes = std::fs::read(path)?;
        if is_markdown(path) {
            hwpbridge_markdown::read(&bytes, path.parent(), None, options)
        } else {
            from_bytes_with(bytes, options)
        }
    };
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
        Some(Format::Hml) => hwpbridge_hwpml::read(&bytes, options)?,
        Some(Format::Hwp3) => hwpbridge_hwp3::read(&bytes, options)?,
        Some(Format::Json) => return json::read(&bytes, options),
        _ => return Err(Error::new(ErrorKind::UnknownFormat, "this is not a Hangul document")),
    };
    document.origin.source.set_bytes(bytes);
    Ok(document)
}

/// Whether a path names a Markdown file, which is the one format that its content does not give away.
pub fn is_markdown(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| ["md", "markdown"].iter().any(|known| extension.eq_ignore_ascii_case(known)))
}
