//! Reads and writes Markdown.

use std::path::Path;

use hwpbridge_codec::{Error, ErrorKind, LossReport, ReadOptions, Result};
use hwpbridge_model::{Blob, Document};

/// Reads Markdown. Pictures are looked for relative to `folder`; styles and page set-up come from `template`.
pub fn read(
    _bytes: &[u8],
    _folder: Option<&Path>,
    _template: Option<&Document>,
    _options: &ReadOptions,
) -> Result<Document> {
    Err(Error::new(ErrorKind::Unsupported, "Markdown cannot be read"))
}

/// A written Markdown file.
pub struct Written {
    /// The text.
    pub text: String,
    /// The pictures that it refers to, by their paths relative to it.
    pub pictures: Vec<(String, Blob)>,
}

/// Writes Markdown whose pictures are in `picture_folder`, or left out and reported if there is none.
pub fn write(_document: &Document, _picture_folder: Option<&str>, _report: &mut LossReport) -> Result<Written> {
    Err(Error::new(ErrorKind::Unsupported, "Markdown cannot be written"))
}
