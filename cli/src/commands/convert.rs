//! `hwpbridge convert`.

use std::cmp::Reverse;
use std::path::PathBuf;

use hwpbridge::validate::Finding;
use hwpbridge::{
    Document, Encryption, Error, ErrorKind, Format, Loss, LossCode, LossReport, Output, Restoration, WriteOptions,
    markdown, roundtrip,
};

use crate::files::{self, Reading, Showing, Writing};
use crate::outcome::{Failure, Outcome, Verdict};
use crate::terminal;

/// How many losses, repairs or faults are printed.
const LISTED: usize = 10;

/// Convert a document to another format, and report what that format could not hold
#[derive(clap::Args)]
pub struct Convert {
    /// The document, in any format; `-` is standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write; `-` is standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// The format to write [default: by the extension of OUT, where .hwp means HWP 5]
    #[arg(long, value_name = "FORMAT", value_parser = files::format_parser(), ignore_case = true)]
    to: Option<Format>,
    /// Write HWPX as the national standard KS X 6101:2024 defines it, and not as Hancom Office does
    #[arg(long)]
    standard: bool,
    /// Store what the format cannot hold in a hidden part (the residue), so that converting back is exact
    #[arg(long)]
    reversible: bool,
    /// Write nothing and exit with 1 if content or formatting would be lost
    #[arg(long)]
    strict: bool,
    /// Write the loss report to this file as JSON
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Read the output back; write nothing and exit with 1 if it differs from the input beyond the reported losses
    #[arg(long)]
    verify: bool,
    /// For Markdown input: take styles and page set-up from this document
    #[arg(long, value_name = "FILE")]
    template: Option<PathBuf>,
    #[command(flatten)]
    showing: Showing,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    writing: Writing,
}

impl Convert {
    pub fn run(self) -> Outcome {
        let format = files::output_format(self.to, &self.output)?;
        files::check_form(self.standard, self.reversible, self.showing.options(), format)?;
        if let Some(report) = self.report.as_ref().filter(|report| files::would_replace(report, &self.input)) {
            return Err(Failure::Usage(format!("{}: the report would overwrite the document", report.display())));
        }
        if let Some(report) = self.report.as_ref().filter(|report| files::would_collide(report, &self.output)) {
            return Err(Failure::Usage(format!("{}: the report and the output are the same file", report.display())));
        }
        let (document, options) =
            (self.read(format)?, self.writing.options()?.with_standard(self.standard).with_reversible(self.reversible));
        let options = options.with_text(self.showing.options());
        let path = Some(&*self.output).filter(|path| !files::is_standard(path));
        let output = Output::new(&document, format, path, &options).map_err(|error| self.advised(error, &options))?;
        if let Some(path) = &self.report {
            files::write(path, terminal::to_json(&output.report).as_bytes())?;
        }
        summarise(&output.report, &document, "--report");
        match output.restoration {
            Some(Restoration::Exact) => {
                terminal::note(&format!("note: the residue has restored the original {format}"))
            }
            Some(Restoration::Partial) => {
                terminal::note("note: the file was changed after its conversion; the residue has restored the rest");
            }
            _ => {}
        }
        if self.reversible && !output.is_reversible {
            let name = self.output.display();
            terminal::note(&format!(
                "warning: {name}: it is not reversible, because its source is not a whole Hangul document"
            ));
        }
        let refusal = if self.strict && output.report.visible().next().is_some() {
            Some("--strict refuses these losses".into())
        } else {
            let verified = self.verify.then(|| self.check(&document, &output, format, &options));
            verified.and_then(Result::err).map(|error| format!("--verify failed: {error}"))
        };
        if let Some(refusal) = refusal {
            terminal::note(&format!("{}: not written, because {refusal}", self.output.display()));
            return Ok(Verdict::Findings);
        }
        path.map_or_else(|| files::write(&self.output, &output.bytes), |path| output.write_to(path))?;
        // Freeing a large tree node by node takes time that a process about to end has no use for.
        std::mem::forget(document);
        Ok(Verdict::Done)
    }

    /// Verifies an output, and warns of the validation errors that it has inherited from its source.
    fn check(&self, document: &Document, output: &Output, format: Format, options: &WriteOptions) -> Result<(), Error> {
        roundtrip::verify(document, output, format, options)?;
        if output.is_reversible {
            terminal::note(&format!(
                "note: the way back to {} was checked, and gives the source",
                document.origin.format
            ));
        }
        let faults = roundtrip::kept_faults(document, output, format, options)?;
        for Finding { location, problem, rule, .. } in faults.iter().take(LISTED) {
            let name = self.output.display();
            terminal::note(&format!("warning: {name}: it keeps a fault of its source: {location}: {problem} [{rule}]"));
        }
        match faults.first().filter(|_| self.strict) {
            Some(_) => Err(Error::new(ErrorKind::InvalidDocument, "--strict refuses these faults")),
            None => Ok(()),
        }
    }

    fn read(&self, target: Format) -> Result<Document, Failure> {
        // Markdown on standard output has no folder for its pictures.
        let lacks_pictures = target == Format::Markdown && files::is_standard(&self.output) && !self.verify;
        let open = if target == Format::Text || lacks_pictures { Reading::open_for_text } else { Reading::open };
        let Some(template) = &self.template else { return Ok(open(&self.reading, &self.input)?) };
        if !hwpbridge::is_markdown(&self.input) && !files::is_standard(&self.input) {
            return Err(Failure::Usage("--template is for Markdown input, whose name ends in .md".into()));
        }
        let (template, bytes) = (self.reading.open(template)?, self.reading.bytes(&self.input)?);
        let document = markdown::read(&bytes, self.input.parent(), Some(&template), &self.reading.options()?);
        let document = document.map_err(|error| error.in_file(&self.input))?;
        document
            .origin
            .warnings
            .iter()
            .for_each(|warning| terminal::note(&format!("warning: {}: {warning}", self.input.display())));
        Ok(document)
    }

    fn advised(&self, error: Error, options: &WriteOptions) -> Error {
        match error.kind() {
            ErrorKind::WouldLose if matches!(options.encryption, Encryption::Keep) => {
                Error::new(error.kind(), format_args!("{} with --remove-password", error.cause()))
            }
            _ => error,
        }
        .in_file(&self.input)
    }
}

/// Lists the first losses and repairs on standard error, content before formatting, and counts the rest. `option` is
/// the command-line option that the user is pointed to for the full list.
pub fn summarise(report: &LossReport, source: &Document, option: &str) {
    let mut by_severity = Vec::from_iter(report.visible());
    by_severity.sort_by_key(|loss| Reverse(loss.severity));
    let mut lines: Vec<Loss> = Vec::new();
    let mut unlisted = 0;
    for loss in by_severity {
        // The losses of different control characters have the same wording, so they are merged into one line.
        if let Some(line) = lines.iter_mut().find(|it| (&it.location, &it.what) == (&loss.location, &loss.what)) {
            line.count += loss.count;
        } else if lines.len() < LISTED {
            lines.push(loss.without_pointers());
        } else {
            unlisted += 1;
        }
    }
    lines.iter().for_each(|loss| terminal::note(&format!("lost: {loss}")));
    if unlisted > 0 {
        terminal::note(&format!("lost: {unlisted} more; {option} lists them all"));
    }
    // Hand-written JSON is expected to need completing, so repairs are only listed for a Hangul file.
    let is_of_file = source.origin.source.bytes().is_some();
    let repairs = Vec::from_iter(report.losses.iter().filter(|loss| is_of_file && loss.code == LossCode::Repaired));
    for Loss { location, what, count, .. } in repairs.iter().take(LISTED) {
        let more = if *count > 1 { format!(" (the first of {count})") } else { String::new() };
        terminal::note(&format!("repaired: {location}: {what}{more}"));
    }
    if repairs.len() > LISTED {
        terminal::note(&format!("repaired: {} more; {option} lists them all", repairs.len() - LISTED));
    }
    let of_residue = Vec::from_iter(report.losses.iter().filter(|loss| loss.code == LossCode::Residue));
    for Loss { what, count, .. } in &of_residue {
        let count = if *count > 1 { format!(" ({count} of them)") } else { String::new() };
        terminal::note(&format!("warning: the output is written without {what}{count}"));
    }
    match report.losses.len() - report.visible().count() - repairs.len() - of_residue.len() {
        0 => {}
        1 => terminal::note(&format!("note: 1 kind of bookkeeping was not carried over; {option} names it")),
        kinds => {
            terminal::note(&format!("note: {kinds} kinds of bookkeeping were not carried over; {option} names them"))
        }
    }
}
