//! `hwpbridge validate`.

use std::path::{Path, PathBuf};

use hwpbridge::validate::{self, FileValidation, Level, Rule, ValidationReport};
use hwpbridge::{Error, ReadOptions};

use crate::files::Reading;
use crate::outcome::{Failure, Outcome, Verdict};
use crate::terminal;

/// Show what would make Hancom Office refuse a file or show it wrong
#[derive(clap::Args)]
pub struct Validate {
    /// The documents, in any format, or folders to look for them in; `-` is standard input
    #[arg(required = true, value_name = "PATH")]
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
            let files = if path.is_dir() {
                validate::validate_folder(path, &options)?
            } else {
                vec![self.judge(path, &options)]
            };
            if !self.json {
                terminal::print(&String::from_iter(files.iter().map(describe)))?;
            }
            report.files.extend(files);
        }
        if report.files.is_empty() {
            // A CI job that points at the wrong folder must not pass.
            return Err(Failure::Usage("there is no document to check in these folders".into()));
        }
        if self.json {
            terminal::print_json(&report)?;
        }
        let findings =
            || report.files.iter().flat_map(|file| file.findings.iter().map(|finding| (&file.file, finding)));
        if let Some((path, finding)) = findings().find(|(_, finding)| finding.rule == Rule::Unreadable) {
            return Err(Error::damaged(&finding.problem).in_file(Path::new(path)).into());
        }
        let fails = findings().any(|(_, finding)| self.strict || finding.level == Level::Error);
        Ok(if fails { Verdict::Findings } else { Verdict::Done })
    }

    fn judge(&self, path: &Path, options: &ReadOptions) -> FileValidation {
        let validation = if hwpbridge::is_markdown(path) {
            hwpbridge::open_with(path, options).map(|document| validate::validate(&document))
        } else {
            self.reading.bytes(path).and_then(|bytes| validate::validate_bytes(&bytes, options))
        };
        let name = path.to_string_lossy();
        validation.map_or_else(|error| FileValidation::unreadable(&*name, &error), |it| FileValidation::new(&*name, it))
    }
}

fn describe(file: &FileValidation) -> String {
    let line = |text: &dyn std::fmt::Display| {
        terminal::harmless(&format!("{}: {text}", file.file)).replace('\n', "\\n") + "\n"
    };
    if file.findings.is_empty() { line(&"ok") } else { file.findings.iter().map(|finding| line(finding)).collect() }
}
