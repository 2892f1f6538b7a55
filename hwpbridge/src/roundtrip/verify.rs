//! Checking one output against the document that it was written from.

use std::collections::HashMap;

use super::meaning;
use crate::{
    Document, Error, ErrorKind, Format, Output, ReadOptions, Result, Severity, WriteOptions, from_bytes_with, markdown,
};

/// Rereads what [`Output::new`] made of a document with this format and these options, and fails if it says something
/// else. A difference that the output's loss report accounts for is none.
///
/// Of Markdown and plain text, which have a structure of their own, only the letters and digits are compared. So it is
/// with HWP 3, which joins sections and rounds every length, unless a loss of content is reported.
pub fn verify(document: &Document, output: &Output, format: Format, options: &WriteOptions) -> Result<()> {
    let mut read = ReadOptions::default();
    // The document is in memory already, whatever limits it was read under.
    (read.limits.inflated_bytes, read.limits.nodes) = (usize::MAX / 2, usize::MAX / 2);
    read.limits.table_cells = usize::MAX / 2;
    read.password = options.password(document).map(Into::into);
    let losses = &output.report.losses;
    let unreported = match format {
        Format::Text => missing_letters(document, &String::from_utf8_lossy(&output.bytes)),
        Format::Markdown => missing_letters(document, &reread(&output.bytes, format, &read)?.text()),
        Format::Hwp3 if document.origin.format != format => {
            let text = reread(&output.bytes, format, &read)?.text();
            let is_excused = losses.iter().any(|loss| loss.severity == Severity::Content);
            if is_excused { Vec::new() } else { missing_letters(document, &text) }
        }
        _ => meaning::unreported(document, &reread(&output.bytes, format, &read)?, losses),
    };
    let Some(first) = unreported.first() else { return Ok(()) };
    let more = if unreported.len() > 1 { format!(" (and {} more)", unreported.len() - 1) } else { String::new() };
    let cause = format!("the output differs in a way that the loss report does not name: {first}{more}");
    Err(Error::new(ErrorKind::WouldLose, cause))
}

/// Reads what has just been written.
pub(super) fn reread(bytes: &[u8], format: Format, options: &ReadOptions) -> Result<Document> {
    let read = match format {
        Format::Markdown => markdown::read(bytes, None, None, options),
        _ => from_bytes_with(bytes, options),
    };
    read.map_err(|error| error.at(format_args!("rereading the {format} that was written")))
}

fn missing_letters(document: &Document, written: &str) -> Vec<String> {
    let mut left: HashMap<char, usize> = HashMap::new();
    written.chars().for_each(|letter| *left.entry(letter).or_default() += 1);
    let mut is_missing = |letter: char| match left.get_mut(&letter) {
        Some(count @ 1..) => {
            *count -= 1;
            false
        }
        _ => true,
    };
    let text = document.text();
    let missing: String = text.chars().filter(|letter| letter.is_alphanumeric() && is_missing(*letter)).collect();
    let describe = || {
        format!(
            "{} letters are missing, from {:?}",
            missing.chars().count(),
            missing.chars().take(20).collect::<String>()
        )
    };
    (!missing.is_empty()).then(describe).into_iter().collect()
}
