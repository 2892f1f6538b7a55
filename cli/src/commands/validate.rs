//! `hwpbridge validate`.

use std::path::{Path, PathBuf};

use hwpbridge::model::Location;
use hwpbridge::validate::{self, FileValidation, Finding, Level, Rule, Validation, ValidationReport};
use hwpbridge::{Error, ReadOptions};

use crate::files::{self, Reading};
use crate::outcome::{Outcome, Verdict};
use crate::terminal;

/// Show what would make Hancom Office refuse a file or show it wrong
#[derive(clap::Args)]
pub struct Validate {
    /// The documents, in any format; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Exit with status 1 on warnings too
    #[arg(long)]
    strict: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: Reading,
}

impl Validate {
    pub fn run(self) -> Outcome {
        let options = self.reading.options()?;
        let mut report = ValidationReport::default();
        for path in &self.files {
            let file = FileValidation::new(path.to_string_lossy(), judge(path, &options).unwrap_or_else(unreadable));
            if !self.json {
                terminal::print(&describe(&file))?;
            }
            report.files.push(file);
        }
        if self.json {
            terminal::print_json(&report)?;
        }
        let findings = || {
            self.files
                .iter()
                .zip(&report.files)
                .flat_map(|(path, file)| file.findings.iter().map(move |finding| (path, finding)))
        };
        if let Some((path, finding)) = findings().find(|(_, finding)| finding.rule == Rule::Unreadable) {
            return Err(Error::damaged(&finding.problem).in_file(path).into());
        }
        let fails = findings().any(|(_, finding)| self.strict || finding.level == Level::Error);
        Ok(if fails { Verdict::Findings } else { Verdict::Done })
    }
}

fn judge(path: &Path, options: &ReadOptions) -> hwpbridge::Result<Validation> {
    if hwpbridge::is_markdown(path) {
        Ok(validate::validate(&hwpbridge::open_with(path, options)?))
    } else {
        validate::validate_bytes(&files::read(path)?, options)
    }
}

/// A file that cannot be judged is listed with the rest, so that it does not stop the run.
fn unreadable(error: Error) -> Validation {
    let mut finding = Finding::new(Rule::Unreadable, Location::named(error.place()), error.cause());
    finding.effect = "it could not be checked".into();
    let mut validation = Validation::default();
    validation.findings.push(finding);
    validation
}

fn describe(file: &FileValidation) -> String {
    let line = |text: &dyn std::fmt::Display| {
        terminal::harmless(&format!("{}: {text}", file.file)).replace('\n', "\\n") + "\n"
    };
    if file.findings.is_empty() { line(&"ok") } else { file.findings.iter().map(|finding| line(finding)).collect() }
}
