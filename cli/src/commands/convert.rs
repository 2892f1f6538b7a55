//! `hwpbridge convert`.

use std::path::PathBuf;

use hwpbridge::{Format, LossReport, WriteOptions};

use crate::files::{self, Reading};
use crate::outcome::{Outcome, Verdict};
use crate::terminal;

/// Convert a document to another format, and say what could not be carried
#[derive(clap::Args)]
pub struct Convert {
    /// The document, in any format; `-` is standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write; `-` is standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// The format to write [default: by the extension of OUT, where .hwp means HWP 5]
    #[arg(long, value_name = "FORMAT", value_parser = files::format_parser())]
    to: Option<Format>,
    /// Write nothing and exit with 1 if content or formatting would be lost
    #[arg(long)]
    strict: bool,
    /// Write the loss report to this file as JSON
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

impl Convert {
    pub fn run(self) -> Outcome {
        let format = files::output_format(self.to, &self.output)?;
        let document = self.reading.open(&self.input)?;
        let written = hwpbridge::to_bytes_with(&document, format, &WriteOptions::default());
        let (bytes, report) = written.map_err(|error| error.in_file(&self.input))?;
        if let Some(path) = &self.report {
            files::write(path, terminal::to_json(&report).as_bytes())?;
        }
        summarise(&report);
        if self.strict && report.visible().next().is_some() {
            terminal::note(&format!("{}: not written, because --strict refuses these losses", self.output.display()));
            return Ok(Verdict::Findings);
        }
        files::write(&self.output, &bytes)?;
        Ok(Verdict::Done)
    }
}

/// Lists the first losses of content and formatting on standard error, and counts the rest.
pub fn summarise(report: &LossReport) {
    const LISTED: usize = 10;
    report.visible().take(LISTED).for_each(|loss| terminal::note(&format!("lost: {loss}")));
    let visible = report.visible().count();
    if visible > LISTED {
        terminal::note(&format!("lost: {} more; --report lists them all", visible - LISTED));
    }
    match report.losses.len() - visible {
        0 => {}
        1 => terminal::note("note: 1 kind of bookkeeping was not carried over; --report names it"),
        kinds => {
            terminal::note(&format!("note: {kinds} kinds of bookkeeping were not carried over; --report names them"))
        }
    }
}
