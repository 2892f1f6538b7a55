//! The report of a migration, as JSON Lines or CSV.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use super::destination::{naming, replace};
use super::journal::{Journal, Span};
use super::{Row, Summary};
use crate::batch::triage;
use crate::{Error, ErrorKind, Format, Result};

/// How a report is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReportFormat {
    /// A [`Row`] on each line.
    JsonLines,
    /// A header and a record for each [`Row`], which a spreadsheet opens as text.
    Csv,
}

/// What a finished migration has to say. No other can use its destination until this is dropped.
#[derive(Debug)]
pub struct Account {
    /// The totals.
    pub summary: Summary,
    journal: Journal,
    spans: Vec<Span>,
}

impl Account {
    pub(super) fn new(summary: Summary, journal: Journal, spans: Vec<Span>) -> Self {
        Self { summary, journal, spans }
    }

    /// The rows in the order of their paths, read from the disk one at a time.
    pub fn rows(&self) -> impl Iterator<Item = io::Result<Row>> {
        self.spans.iter().map(|span| self.journal.record(*span).map(|record| record.row))
    }

    /// Writes the rows.
    pub fn write_report(&self, out: impl Write, format: ReportFormat) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        match format {
            ReportFormat::JsonLines => self.rows().try_for_each(|row| {
                serde_json::to_writer(&mut out, &row?)?;
                out.write_all(b"\n")
            })?,
            ReportFormat::Csv => write_csv(self.rows(), &mut out)?,
        }
        out.flush()
    }

    pub(super) fn save_report(&self, path: &Path) -> Result<()> {
        let is_csv = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv"));
        let format = if is_csv { ReportFormat::Csv } else { ReportFormat::JsonLines };
        let saved = if is_stream(path) {
            File::create(path).and_then(|stream| self.write_report(stream, format))
        } else {
            resolve(path).and_then(|real| replace(&real, writer_of(&real), |file| self.write_report(file, format)))
        };
        saved.map_err(naming(path))
    }
}

/// Finds out before the work, and not after it, whether a report can be saved. Gives its path without links.
pub(super) fn prepare(path: &Path) -> Result<PathBuf> {
    if is_stream(path) {
        return Ok(path.into());
    }
    let real = resolve(path).map_err(naming(path))?;
    let mut head = Vec::new();
    if real.exists() {
        File::open(&real).and_then(|file| file.take(4096).read_to_end(&mut head)).map_err(naming(path))?;
    }
    if triage::format_of(&head).is_some_and(|format| format != Format::Json) {
        return Err(Error::new(ErrorKind::Unsupported, "the report would replace a document").in_file(path));
    }
    // Giving up on a write tries the folder, and clears away what a killed run left in it.
    match replace(&real, writer_of(&real), |_| Err(io::ErrorKind::Interrupted.into())) {
        Err(error) if error.kind() != io::ErrorKind::Interrupted => Err(naming(path)(error)),
        _ => Ok(real),
    }
}

fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
}

fn resolve(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path).or_else(|error| {
        let absolute = std::path::absolute(path)?;
        let (folder, name) = absolute.parent().zip(absolute.file_name()).ok_or(error)?;
        Ok(fs::canonicalize(folder)?.join(name))
    })
}

/// Other migrations may be saving their reports in the same folder.
fn writer_of(report: &Path) -> String {
    format!("report-{:08x}", crc32fast::hash(report.as_os_str().as_encoded_bytes()))
}

type Column = (&'static str, fn(&Row) -> Option<String>);

const COLUMNS: &[Column] = &[
    ("version", |row| Some(row.version.to_string())),
    ("source", |row| Some(row.source.clone())),
    ("source_size", |row| row.source_size.map(|size| size.to_string())),
    ("source_sha256", |row| row.source_sha256.clone()),
    ("format", |row| row.format.map(|format| format.name().into())),
    ("status", |row| Some(row.status.to_string())),
    ("output", |row| row.output.clone()),
    ("output_size", |row| row.output_size.map(|size| size.to_string())),
    ("output_sha256", |row| row.output_sha256.clone()),
    ("output_format", |row| row.output_format.map(|format| format.name().into())),
    ("verified", |row| Some(row.verified.to_string())),
    ("losses", |row| Some(row.losses.iter().map(ToString::to_string).collect::<Vec<_>>().join("; "))),
    ("warnings", |row| Some(row.warnings.join("; "))),
    ("cause", |row| row.cause.map(|cause| cause.to_string())),
    ("message", |row| row.message.clone()),
];

fn write_csv(rows: impl Iterator<Item = io::Result<Row>>, out: &mut impl Write) -> io::Result<()> {
    // Without the mark, Excel takes the file for the system's code page.
    out.write_all("\u{FEFF}".as_bytes())?;
    let mut csv = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(out);
    csv.write_record(COLUMNS.iter().map(|(name, _)| name))?;
    for row in rows {
        let row = row?;
        csv.write_record(COLUMNS.iter().map(|(_, value)| inert(value(&row).unwrap_or_default())))?;
    }
    csv.flush()
}

/// Text that a spreadsheet will not take for a formula, and that fits in its cell.
fn inert(mut text: String) -> String {
    const LONGEST_CELL: usize = 32_000;
    if let Some((end, _)) = text.char_indices().nth(LONGEST_CELL) {
        text.replace_range(end.., "…");
    }
    if text.starts_with(['\t', '\r', '\n']) || text.trim_start().starts_with(['=', '+', '-', '@']) {
        text.insert(0, '\'');
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn csv_has_every_field_of_a_row() {
        let row = serde_json::to_value(Row::new(Path::new("a"))).unwrap();
        assert!(row.as_object().unwrap().keys().eq(COLUMNS.iter().map(|(name, _)| name)));
    }
}
