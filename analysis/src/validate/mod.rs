//! What would make Hancom Office refuse a document or show it wrong.
//!
//! ```
//! use hwpbridge_analysis::validate::{Rule, validate};
//! use hwpbridge_model::{Document, StyleId};
//!
//! let mut document = Document::new();
//! assert!(validate(&document).findings.is_empty());
//! document.sections[0].paragraphs[0].style = StyleId(99);
//! assert_eq!(validate(&document).findings[0].rule, Rule::DanglingReference);
//! ```

mod body;
mod checker;
mod fields;
mod grid;
mod head;
mod holders;
mod inheritance;
mod objects;
mod report;
mod rules;

use checker::{Checker, Scope};
use hwpbridge_model::Document;
pub use inheritance::{NewFault, new_faults, note_source_faults, source_lacked_table};
pub use report::{Finding, Level, Validation};
pub use rules::Rule;

/// Checks a document against every rule of the model.
pub fn validate(document: &Document) -> Validation {
    Validation {
        findings: Checker::run(document, Scope::Everything).into_iter().map(|breach| breach.finding).collect(),
    }
}

/// The first fault that would give a broken file in any format. For a sound document this is one walk that allocates
/// nothing, so it suits being called before every write.
pub fn first_error(document: &Document) -> Option<Finding> {
    Checker::run(document, Scope::FirstFatal).into_iter().next().map(|breach| breach.finding)
}
