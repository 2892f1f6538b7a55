//! Writing a document in any format.

use std::borrow::Cow;
use std::path::Path;

use hwpbridge_codec::unknown;

use crate::{Document, Error, ErrorKind, Format, LossCode, LossReport, Result, WriteOptions, json, write_atomically};

/// Writes a document to a file in the format that its extension stands for, and says what could not be carried.
/// If that fails, an existing file is left as it was.
pub fn save(document: &Document, path: impl AsRef<Path>) -> Result<LossReport> {
    let path = path.as_ref();
    let format = path.extension().and_then(|extension| Format::from_extension(extension.to_str()?));
    let unnamed = || Error::new(ErrorKind::Unsupported, "the extension names no format").in_file(path);
    save_with(document, path, format.ok_or_else(unnamed)?, &WriteOptions::default())
}

/// Like [`save`], with a format and options.
pub fn save_with(
    document: &Document,
    path: impl AsRef<Path>,
    format: Format,
    options: &WriteOptions,
) -> Result<LossReport> {
    let (bytes, report) = to_bytes_with(document, format, options).map_err(|error| error.in_file(path.as_ref()))?;
    write_atomically(path, &bytes)?;
    Ok(report)
}

/// Writes a document in a format, and says what could not be carried.
pub fn to_bytes(document: &Document, format: Format) -> Result<(Vec<u8>, LossReport)> {
    to_bytes_with(document, format, &WriteOptions::default())
}

/// Like [`to_bytes`], with options.
pub fn to_bytes_with(document: &Document, format: Format, options: &WriteOptions) -> Result<(Vec<u8>, LossReport)> {
    let mut report = LossReport::default();
    let bytes = match format {
        Format::Hwp5 => hwpbridge_hwp5::write(&prepared(document, format, &mut report), options, &mut report)?,
        Format::Hwpx => hwpbridge_owpml::write(&prepared(document, format, &mut report), options, &mut report)?,
        Format::Json => json::write(document)?,
        Format::Text => document.text().into_bytes(),
        _ => return Err(Error::new(ErrorKind::Unsupported, format_args!("{format} cannot be written"))),
    };
    if let Some(loss) = report.visible().next().filter(|_| options.strict) {
        return Err(
            Error::new(ErrorKind::WouldLose, format_args!("{format} cannot hold {}", loss.what)).at(&loss.location)
        );
    }
    Ok((bytes, report))
}

/// Reports the extras that will stay behind, and completes a loose document that is leaving its own format.
fn prepared<'a>(document: &'a Document, format: Format, report: &mut LossReport) -> Cow<'a, Document> {
    unknown::report_foreign(document, format, report);
    let mut document = Cow::Borrowed(document);
    if document.origin.format != format && document.needs_repair() {
        for repair in document.to_mut().repair() {
            report.add(LossCode::Repaired, &repair.location, &repair.description);
        }
    }
    document
}
