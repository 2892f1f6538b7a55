//! What would make Hancom Office refuse a file or show it wrong.
//!
//! [`validate`] checks a document. [`validate_bytes`] checks a file as it is stored: its container, its records or XML,
//! and then the document in it.

mod controls;
mod elements;
mod folders;
mod hwp5;
mod hwpx;
mod markup;
mod record_sizes;
mod records;

use std::fmt::Display;

#[doc(hidden)]
pub use hwpbridge_analysis::validate::note_source_faults;
pub use hwpbridge_analysis::validate::{Finding, Level, Rule, Validation, first_error, validate};
use hwpbridge_model::Location;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use self::folders::validate_folder;
use crate::{Error, ErrorKind, Format, ReadOptions, Result, detect, from_bytes_with, raw};

/// What `hwpbridge validate --json` prints.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct ValidationReport {
    /// The files, in the order given.
    pub files: Vec<FileValidation>,
}

/// The findings in one file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct FileValidation {
    /// The file's path.
    pub file: String,
    /// Whether the file has no error. It may have warnings.
    pub valid: bool,
    /// What is wrong with it.
    pub findings: Vec<Finding>,
}

impl FileValidation {
    /// The findings of a validation, under the name of a file.
    pub fn new(file: impl Into<String>, validation: Validation) -> Self {
        Self { file: file.into(), valid: validation.is_valid(), findings: validation.findings }
    }

    /// A file that could not be judged, as one with a finding, so that it can be listed with the rest.
    pub fn unreadable(file: impl Into<String>, error: &Error) -> Self {
        let mut finding = Finding::new(Rule::Unreadable, Location::named(error.place()), error.cause());
        finding.effect = "it could not be checked".into();
        Self { file: file.into(), valid: false, findings: vec![finding] }
    }
}

/// Checks a file against the rules of its format and those of the model.
///
/// Damage is a finding. An error means that the file could not be judged: it is no Hangul document, needs a password,
/// or is past the limits.
///
/// ```
/// use hwpbridge::{Document, Format, ReadOptions, validate};
///
/// let (bytes, _) = hwpbridge::to_bytes(&Document::new(), Format::Hwp5)?;
/// assert!(validate::validate_bytes(&bytes, &ReadOptions::default())?.is_valid());
/// # Ok::<(), hwpbridge::Error>(())
/// ```
pub fn validate_bytes(bytes: &[u8], options: &ReadOptions) -> Result<Validation> {
    let mut findings = Findings::default();
    // Where the parts cannot be had, reading the document says why.
    match detect(bytes) {
        Some(Format::Hwp5) => {
            raw::parts(bytes, options).iter().for_each(|parts| hwp5::check(bytes, parts, &mut findings))
        }
        Some(Format::Hwpx) => {
            if let Some([stored, own]) = hwpbridge_owpml::raw::misnamed_entry(bytes, options) {
                findings.add(Rule::EntryName, stored, format_args!("the entry has to be named {own}"));
            }
            raw::parts(bytes, options).iter().for_each(|parts| hwpx::check(bytes, parts, &mut findings))
        }
        _ => {}
    }
    match from_bytes_with(bytes, options) {
        Ok(document) => {
            document.origin.warnings.iter().for_each(|warning| findings.add(Rule::Irregular, "", warning));
            findings.0.extend(validate(&document).findings);
        }
        Err(error) if error.kind() == ErrorKind::Damaged => {
            findings.add(Rule::Unreadable, error.place(), error.cause())
        }
        Err(error) => return Err(error),
    }
    let mut validation = Validation::default();
    validation.findings = findings.0;
    Ok(validation)
}

/// A stream or package entry by its name.
type Part = (String, Vec<u8>);

#[derive(Default)]
struct Findings(Vec<Finding>);

impl Findings {
    fn add(&mut self, rule: Rule, place: impl Display, problem: impl Display) {
        self.0.push(Finding::new(rule, Location::named(place.to_string()), problem));
    }

    /// Makes the last finding a warning.
    fn forgive_last(&mut self) {
        self.0.last_mut().into_iter().for_each(|finding| finding.level = Level::Warning);
    }
}
