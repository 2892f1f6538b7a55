//! `hwpbridge fill`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use hwpbridge::authoring::fill::{self, CsvOptions, Record, Report};
use hwpbridge::authoring::{self, Editor, Encoding};
use hwpbridge::{Document, Error, ErrorKind, Format, Output, WriteOptions};

use super::convert::summarise;
use crate::files::{self, Reading, Writing};
use crate::outcome::{Failure, Outcome, Verdict};
use crate::terminal;

/// Fill a form from JSON, or write one document a row from CSV
#[derive(clap::Args)]
pub struct Fill {
    /// The form: a document with click-here fields, mail-merge fields, named cells or {{placeholders}}
    template: PathBuf,
    /// A JSON object for one document; CSV or a JSON array for one document a row; `-` is standard input
    #[arg(required_unless_present = "list")]
    data: Option<PathBuf>,
    /// The file to write. For several documents a folder, or a pattern such as 'out/{이름}.hwpx'
    #[arg(value_name = "OUT", required_unless_present = "list")]
    output: Option<PathBuf>,
    /// The names of the files in the folder OUT: {column} is a value and {#} the row's number [default: {#}]
    #[arg(long, value_name = "PATTERN")]
    name: Option<String>,
    /// The format to write [default: by the extension of the output, or else that of the form]
    #[arg(long, value_name = "FORMAT", value_parser = files::format_parser(), ignore_case = true)]
    to: Option<Format>,
    /// Write nothing and exit with 1 if a key has no field, a field has no value, a row of CSV is in doubt, or the format would lose something
    #[arg(long)]
    strict: bool,
    /// The encoding of DATA [default: UTF-8, UTF-16 or CP949, by its content]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    /// What stands between the values of CSV: one character, or `tab` [default: whichever fits the header]
    #[arg(long, value_name = "CHARACTER", value_parser = separator)]
    separator: Option<u8>,
    /// Print the form's names as a JSON object to fill in, and write nothing
    #[arg(long, conflicts_with_all = ["data", "output"])]
    list: bool,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    writing: Writing,
}

fn separator(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        [separator] if !b"\"\r\n".contains(separator) => Ok(*separator),
        _ => Err("expected one ASCII character, or `tab`"),
    }
}

/// One document to write.
struct Job<'a> {
    record: &'a Record,
    /// The row that messages name, unless the data is one object.
    row: Option<usize>,
    path: PathBuf,
    format: Format,
}

impl Fill {
    pub fn run(self) -> Outcome {
        if files::is_standard(&self.template) && self.data.as_deref().is_some_and(files::is_standard) {
            return Err(Failure::Usage("the form and the data cannot both come from standard input".into()));
        }
        let form = self.reading.open(&self.template)?;
        let names = Editor::from(form.clone()).fillable_names();
        let (Some(data), Some(output)) = (&self.data, &self.output) else {
            let blank: serde_json::Map<_, _> = names.into_iter().map(|name| (name, "".into())).collect();
            terminal::print_json(&blank)?;
            return Ok(Verdict::Done);
        };
        let (records, is_batch) = self.read_data(data, names)?;
        let jobs = self.plan(&form, &records, output, is_batch)?;

        let (options, mut notes) = (self.writing.options()?, Notes::default());
        notes.doubts(&records, data, self.strict);
        if self.strict {
            // A trial run, so that a refusal leaves no files behind.
            jobs.iter().try_for_each(|job| self.render(&form, job, &options, &mut notes).map(drop))?;
            if notes.has_findings {
                terminal::note(&format!("{}: not written, because of --strict", output.display()));
                return Ok(Verdict::Findings);
            }
        }
        for job in &jobs {
            let written = self.render(&form, job, &options, &mut notes)?;
            if files::is_standard(&job.path) {
                files::write(&job.path, &written.bytes)?;
                continue;
            }
            if let Some(folder) = job.path.parent().filter(|_| job.path != *output) {
                std::fs::create_dir_all(folder).map_err(|error| Error::from(error).in_file(folder))?;
            }
            written.write_to(&job.path)?;
            if job.path != *output {
                terminal::print(&format!("{}\n", job.path.display()))?;
            }
        }
        Ok(Verdict::Done)
    }

    /// The records, and whether the file is of a kind that holds several.
    fn read_data(&self, path: &Path, names: Vec<String>) -> hwpbridge::Result<(Vec<Record>, bool)> {
        let damaged = |cause: authoring::Error| Error::damaged(cause).in_file(path);
        let bytes = self.reading.bytes(path)?;
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            let cause = "this is a workbook or a document; save the data as CSV or JSON";
            return Err(Error::new(ErrorKind::UnknownFormat, cause).in_file(path));
        }
        let text = authoring::decode(&bytes, self.encoding).map_err(damaged)?;
        let is_named = |name: &str| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(name));
        let is_json = is_named("json") || (!is_named("csv") && fill::looks_like_json(&text));
        let options = CsvOptions::default()
            .with_separator(self.separator)
            .with_names(names.into_iter().chain(self.naming_keys()));
        let records =
            if is_json { fill::read_json(&text) } else { fill::read_csv(&text, &options) }.map_err(damaged)?;
        if records.is_empty() {
            return Err(Error::damaged("there is no row of data").in_file(path));
        }
        Ok((records, !is_json || text.trim_start().starts_with('[')))
    }

    /// The keys that the names of the files are made from.
    fn naming_keys(&self) -> Vec<String> {
        let patterns = self.name.iter().cloned().chain(self.output.iter().map(|path| path.display().to_string()));
        let keys_in = |pattern: String| {
            let keys = pattern.split('{').filter_map(|rest| Some(rest.split_once('}')?.0));
            Vec::from_iter(keys.map(|key| authoring::composed(key.trim()).into_owned()))
        };
        patterns.flat_map(keys_in).collect()
    }

    /// The format that a name asks for, if any. That of another program is refused, because the file would not be in it.
    fn named_format(&self, path: &Path) -> Result<Option<Format>, Failure> {
        const FOREIGN: [&str; 8] = ["pdf", "doc", "docx", "odt", "rtf", "xlsx", "pptx", "epub"];
        let is_foreign = path.extension().is_some_and(|own| FOREIGN.iter().any(|it| own.eq_ignore_ascii_case(it)));
        match files::output_format(None, path) {
            Err(failure) if is_foreign && self.to.is_none() => Err(failure),
            named => Ok(named.ok()),
        }
    }

    fn plan<'a>(
        &self,
        form: &Document,
        records: &'a [Record],
        output: &Path,
        is_batch: bool,
    ) -> Result<Vec<Job<'a>>, Failure> {
        let named = self.name.as_ref().map_or(output, Path::new);
        let named_format = if named == output && output.is_dir() { None } else { self.named_format(named)? };
        let own_format = match form.origin.format {
            Format::Unknown => Format::Hwpx,
            format => format,
        };
        let format = self.to.or(named_format).unwrap_or(own_format);
        let job = |record: &'a Record, path| Job { record, row: is_batch.then_some(record.row), path, format };
        let has_key = |part: &std::path::Component<'_>| part.as_os_str().to_string_lossy().contains('{');
        let (folder, mut pattern) = match (&self.name, output.components().position(|part| has_key(&part))) {
            (Some(name), _) => (output.to_owned(), name.clone()),
            (None, Some(fixed)) if !output.exists() => {
                let pattern: PathBuf = output.components().skip(fixed).collect();
                (output.components().take(fixed).collect(), pattern.to_string_lossy().into_owned())
            }
            _ if output.is_dir() || (is_batch && !files::is_standard(output) && named_format.is_none()) => {
                (output.to_owned(), "{#}".into())
            }
            _ => {
                let [record] = records else {
                    return Err(Failure::Usage(format!(
                        "{}: the data has {} rows; give a folder, or a pattern such as 'out/{{#}}.hwpx'",
                        output.display(),
                        records.len()
                    )));
                };
                if self.data.as_ref().is_some_and(|data| files::would_replace(output, data)) {
                    return Err(Failure::Usage(format!("{}: the output would overwrite the data", output.display())));
                }
                return Ok(vec![job(record, output.into())]);
            }
        };
        if named_format.is_none() {
            pattern = format!("{pattern}.{}", format.extension());
        }
        let names = fill::file_names(&pattern, records).map_err(|error| Failure::Usage(error.to_string()))?;
        let jobs: Vec<_> = records.iter().zip(names).map(|(record, name)| job(record, folder.join(name))).collect();
        let inputs = || self.data.iter().chain([&self.template]);
        match jobs.iter().find(|job| inputs().any(|input| files::would_replace(&job.path, input))) {
            Some(job) => Err(Failure::Usage(format!("row {} would overwrite {}", job.record.row, job.path.display()))),
            None => Ok(jobs),
        }
    }

    fn render(
        &self,
        form: &Document,
        job: &Job<'_>,
        options: &WriteOptions,
        notes: &mut Notes,
    ) -> hwpbridge::Result<Output> {
        let mut editor = Editor::from(form.clone());

        let report = editor.fill(&job.record.data).map_err(|cause| Error::new(ErrorKind::InvalidDocument, cause));
        notes.mismatches(&report.map_err(|error| error.in_file(&self.template))?, job.row, self);
        let path = Some(job.path.as_path()).filter(|path| !files::is_standard(path));
        let written = Output::new(editor.document(), job.format, path, options);
        let written = written.map_err(|error| error.in_file(&job.path))?;
        notes.has_findings |= written.report.visible().next().is_some();
        let kinds: Vec<_> = written.report.losses.iter().map(|loss| &loss.what).collect();
        if notes.said.insert(format!("{kinds:?}")) {
            summarise(&written.report, form);
        }
        Ok(written)
    }
}

/// Says each thing once, however many rows it is true of.
#[derive(Default)]
struct Notes {
    said: HashSet<String>,
    has_findings: bool,
}

impl Notes {
    fn doubts(&mut self, records: &[Record], data: &Path, is_strict: bool) {
        const LISTED: usize = 10;
        let (level, name) = (if is_strict { "error" } else { "warning" }, data.display());
        let mut doubts = records.iter().flat_map(|record| &record.warnings);
        for doubt in doubts.by_ref().take(LISTED) {
            self.has_findings = true;
            terminal::note(&format!("{level}: {name}: {doubt}"));
        }
        if let more @ 1.. = doubts.count() {
            terminal::note(&format!("{level}: {name}: {more} more rows are like these"));
        }
    }

    fn mismatches(&mut self, report: &Report, row: Option<usize>, command: &Fill) {
        // A column that only names the files has been put to use.
        let naming_keys = command.naming_keys();
        let names_files = |key: &String| naming_keys.contains(key);
        let missing = report.missing.iter().map(|name| format!("the field {name:?} has no value"));
        let unused =
            report.unused.iter().filter(|key| !names_files(key)).map(|key| format!("the key {key:?} has no field"));
        for note in missing.chain(unused) {
            self.has_findings = true;
            if self.said.insert(note.clone()) {
                let level = if command.strict { "error" } else { "warning" };
                let place = row.map(|row| format!(" (first in row {row})")).unwrap_or_default();
                terminal::note(&format!("{level}: {note}{place}"));
            }
        }
    }
}
