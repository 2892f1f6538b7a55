//! Data from CSV, as spreadsheets save it.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::Data;
use super::data::normal;
use crate::{Error, Result};

const SEPARATORS: [u8; 4] = *b",\t;|";
/// How many rows are looked at for the header, which may have a title above it.
const HEADER_REACH: usize = 20;

/// The data for one document.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// For messages: the line of a CSV file, or the position in a JSON array, from 1.
    pub row: usize,
    /// The values.
    pub data: Data,
}

/// How to read CSV.
///
/// ```
/// # use hwpbridge_authoring::fill::{CsvOptions, read_csv};
/// let options = CsvOptions::default().with_separator(b';').with_names(["이름", "금액"]);
/// assert_eq!(read_csv("급여;3월\n이름;금액\n홍길동;1,000\n", &options)?.len(), 1);
/// # Ok::<(), hwpbridge_authoring::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CsvOptions {
    /// What stands between values. Without it, it is a comma, tab, semicolon or bar, whichever fits the header.
    pub separator: Option<u8>,
    /// The form's names, by which the header is told from a title above it.
    pub names: Vec<String>,
}

impl CsvOptions {
    /// Sets [`separator`](field@Self::separator); `None` is the default.
    #[must_use]
    pub fn with_separator(self, separator: impl Into<Option<u8>>) -> Self {
        Self { separator: separator.into(), ..self }
    }

    /// Sets [`names`](Self::names).
    #[must_use]
    pub fn with_names(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { names: names.into_iter().map(Into::into).collect(), ..self }
    }
}

/// A row that is not empty: its line and its values.
type Row = (usize, Vec<String>);

/// Reads a record from each row below the header. Empty rows and columns are passed over, and values are taken as they
/// are spelled. [`decode`](crate::decode) gives the text of a file.
pub fn read_csv(text: &str, options: &CsvOptions) -> Result<Vec<Record>> {
    let (stated, text, skipped) = stated_separator(text);
    let names: HashSet<String> = options.names.iter().map(|name| normal(name)).collect();
    let candidates = options.separator.or(stated).map_or(SEPARATORS.to_vec(), |separator| vec![separator]);
    let headers = candidates.into_iter().filter_map(|separator| {
        let (fit, position) = find_header(&rows(text, separator, 0).take(HEADER_REACH).collect::<Vec<_>>(), &names)?;
        Some((fit, position, separator))
    });
    let best = headers.min_by_key(|(fit, ..)| Reverse(*fit));
    let (_, position, separator) = best.ok_or_else(|| Error::invalid("there is no header row: the file is empty"))?;
    check_quotes(text, separator, skipped)?;

    let mut rows = rows(text, separator, skipped).skip(position);
    let (line, header) = rows.next().unwrap_or_default();
    // In a file typed as `a, b`, the space belongs to the separator.
    let is_spaced = header.len() > 1 && header[1..].iter().all(|name| name.starts_with(' '));
    let unspaced = |values: Vec<String>| {
        if is_spaced { values.iter().map(|value| without_space(value)).collect() } else { values }
    };
    let header: Vec<String> = unspaced(header).iter().map(|name| normal(name)).collect();
    let mut seen = HashSet::new();
    if let Some(name) = header.iter().find(|name| !name.is_empty() && !seen.insert(*name)) {
        return Err(Error::invalid(format_args!("line {line}: two columns are named {name:?}")));
    }
    rows.map(|(line, values)| record(&header, (line, unspaced(values)))).collect()
}

/// After a space, the parser has taken quotes for part of the value.
fn without_space(value: &str) -> String {
    let Some(value) = value.strip_prefix(' ') else { return value.into() };
    let quoted = value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    quoted.map_or_else(|| value.into(), |inner| inner.replace("\"\"", "\""))
}

/// Excel takes a first line such as `sep=;`.
fn stated_separator(text: &str) -> (Option<u8>, &str, usize) {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    match first.trim_end_matches('\r').trim_matches('"').strip_prefix("sep=").map(str::as_bytes) {
        Some([separator]) => (Some(*separator), rest, 1),
        _ => (None, text, 0),
    }
}

fn rows(text: &str, separator: u8, skipped_lines: usize) -> impl Iterator<Item = Row> {
    // DOS programs end a file with Ctrl-Z.
    let text = text.trim_end_matches('\x1A').as_bytes();
    let reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text);
    let (mut counted, mut line) = (0, skipped_lines + 1);
    // Reading from memory, with rows of any length, cannot fail.
    let rows = reader.into_byte_records().flatten().map(move |record| {
        let from = record.position().map_or(counted, |position| position.byte() as usize);
        let start = from + text[from..].iter().take_while(|byte| b"\r\n".contains(byte)).count();
        line += line_ends(&text[std::mem::replace(&mut counted, start)..start]);
        (line, record.iter().map(|value| String::from_utf8_lossy(value).into_owned()).collect::<Vec<_>>())
    });
    rows.filter(|(_, values)| values.iter().any(|value| !value.trim().is_empty()))
}

fn line_ends(text: &[u8]) -> usize {
    let count = |end| text.iter().filter(|byte| **byte == end).count();
    count(b'\n').max(count(b'\r'))
}

/// How well the likeliest header fits, and its position: the first row with the most of the form's names. Where no row
/// has any, it is the first with more than one value.
fn find_header(rows: &[Row], names: &HashSet<String>) -> Option<((usize, usize), usize)> {
    let width = |values: &[String]| values.iter().filter(|value| !value.trim().is_empty()).count();
    let known = |values: &[String]| {
        values.iter().map(|value| normal(value)).collect::<HashSet<_>>().intersection(names).count()
    };
    let (position, (_, values)) = rows
        .iter()
        .enumerate()
        .min_by_key(|(_, (_, values))| Reverse((known(values), known(values) > 0 || width(values) > 1)))?;
    Some(((known(values), width(values)), position))
}

/// A quote that is never closed would take all later rows into one value.
fn check_quotes(text: &str, separator: u8, skipped_lines: usize) -> Result<()> {
    let (mut opened, mut may_open) = (None, true);
    for (position, byte) in text.bytes().enumerate() {
        (opened, may_open) = match (opened, byte) {
            // A quote that follows at once is a doubled one, and goes on with the value.
            (Some(_), b'"') => (None, true),
            (None, b'"') if may_open => (Some(position), false),
            (None, _) => (None, byte == separator || b"\r\n".contains(&byte)),
            (opened, _) => (opened, false),
        };
    }
    opened.map_or(Ok(()), |position| {
        let line = skipped_lines + 1 + line_ends(&text.as_bytes()[..position]);
        Err(Error::invalid(format_args!("line {line}: a quote is opened and never closed")))
    })
}

fn record(header: &[String], (row, values): Row) -> Result<Record> {
    if let Some(stray) = values.iter().skip(header.len()).find(|value| !value.trim().is_empty()) {
        return Err(Error::invalid(format_args!(
            "line {row}: the value {stray:?} has no column; put values that hold the separator in quotes"
        )));
    }
    let values = values.iter().map(|value| value.replace("\r\n", "\n")).chain(std::iter::repeat(String::new()));
    Ok(Record { row, data: header.iter().zip(values).filter(|(name, _)| !name.is_empty()).collect() })
}
