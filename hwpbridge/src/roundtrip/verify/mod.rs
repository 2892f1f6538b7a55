//! Checking one output against the document that it was written from.

mod stored;
mod tokens;

use hwpbridge_codec::memory;
use hwpbridge_codec::transcript::{Look, Transcript};
use hwpbridge_model::Length;

use crate::diff::{Allowance, Excuses, diff_beyond};
use crate::read::read_as;
use crate::validate::{Finding, validate_bytes};
use crate::{
    Document, Error, ErrorKind, Format, Limits, LossCode, LossReport, Output, ReadOptions, Result, WriteOptions,
    from_bytes_with, markdown,
};

/// The pointer of the loss which says that tracked changes were accepted before writing.
const ACCEPTED_CHANGES: &str = "/tracking";

/// Rereads what [`Output::new`] made of a document with this format and these options, and fails if it says something
/// else. A loss in the output's report excuses the fields that its [pointers](crate::Loss::pointers) name, and no others.
///
/// The four Hangul formats and JSON are compared as by [`diff`](crate::diff::diff), and HWP 3 may round lengths.
/// Markdown and plain text are compared in order with the text, cells, notes and pictures that the document holds.
pub fn verify(document: &Document, output: &Output, format: Format, options: &WriteOptions) -> Result<()> {
    let read = for_rereading(document, options);
    let unreported = unreported(&crate::write::as_written(document, options), output, format, &read)?;
    let Some(first) = unreported.first() else { return Ok(()) };
    let more = if unreported.len() > 1 { format!(" (and {} more)", unreported.len() - 1) } else { String::new() };
    let cause = format!("the output differs in a way that the loss report does not name: {first}{more}");
    Err(Error::new(ErrorKind::WouldLose, cause))
}

/// The errors that [`validate`](crate::validate) finds in an output in the document's own format.
///
/// Such an output keeps the faults of its source, and [`verify`] finds it to be the same. One in another format has been
/// repaired, and is not checked.
pub fn kept_faults(
    document: &Document,
    output: &Output,
    format: Format,
    options: &WriteOptions,
) -> Result<Vec<Finding>> {
    if document.origin.format != format || options.standard {
        return Ok(Vec::new());
    }
    Ok(validate_bytes(&output.bytes, &for_rereading(document, options))?.errors().cloned().collect())
}

/// The document is in memory already, whatever limits it was read under.
fn for_rereading(document: &Document, options: &WriteOptions) -> ReadOptions {
    const ANY: usize = usize::MAX / 2;
    let limits = Limits::default().with_inflated_bytes(ANY).with_nodes(ANY).with_table_cells(ANY).with_memory(ANY);
    let mut read = ReadOptions::default().with_limits(limits);
    read.password = options.password(document).map(Into::into);
    read
}

/// The differences between a document and its output that no loss names.
pub(super) fn unreported(
    document: &Document,
    output: &Output,
    format: Format,
    read: &ReadOptions,
) -> Result<Vec<String>> {
    let allowance = allowance(&output.report, format);
    if matches!(format, Format::Text | Format::Markdown) {
        let stored = stored::transcribe(document, &Excuses::new(document, &allowance), format);
        let text = str::from_utf8(&output.bytes).map_err(|error| rereading(Error::damaged(error), format))?;
        let written = if format == Format::Text {
            let mut transcript = Transcript::with_tabs();
            transcript.text(text, Look::default());
            transcript.finish()
        } else {
            markdown::transcribe(text, &output.companions).map_err(|error| rereading(error, format))?
        };
        return Ok(Vec::from_iter(tokens::first_difference(&stored, &written)));
    }
    let reread = read_as(format, &output.bytes, read).map_err(|error| rereading(error, format))?;
    if reread == *document {
        return Ok(Vec::new());
    }
    // The pointers lead into the document as the writer had it.
    let mut written = document.clone();
    if output.report.losses.iter().any(|loss| loss.code == LossCode::Repaired) {
        written.repair_for(format);
    }
    if allowance.lost.contains(&ACCEPTED_CHANGES) {
        written.accept_changes();
    }
    let too_large =
        || Error::new(ErrorKind::Limit, "the document has too much text to be verified in this much memory");
    let diff = diff_beyond(written, reread, &allowance, memory::available() / 2).ok_or_else(too_large)?;
    Ok(diff.differences.iter().map(ToString::to_string).collect())
}

fn allowance(report: &LossReport, format: Format) -> Allowance<'_> {
    let rounding = if format == Format::Hwp3 { hwpbridge_hwp3::ROUNDING } else { Length::ZERO };
    let mut allowance = Allowance { rounding, ..Allowance::default() };
    for loss in &report.losses {
        let pointers = loss.pointers.iter().map(String::as_str);
        match &loss.replacement {
            Some(it) => {
                let bytes = it.offsets.iter().map(|offset| *offset..offset.saturating_add(it.text.len()));
                allowance.replaced.extend(pointers.zip(bytes).map(|(pointer, bytes)| (pointer, bytes, &*it.by)));
            }
            None => allowance.lost.extend(pointers),
        }
    }
    allowance
}

/// Reads what has just been written.
pub(super) fn reread(bytes: &[u8], format: Format, options: &ReadOptions) -> Result<Document> {
    let read = match format {
        Format::Markdown => markdown::read(bytes, None, None, options),
        _ => from_bytes_with(bytes, options),
    };
    read.map_err(|error| rereading(error, format))
}

fn rereading(error: Error, format: Format) -> Error {
    error.at(format_args!("rereading the {format} that was written"))
}
