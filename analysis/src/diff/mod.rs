//! Differences in meaning between two documents.
//!
//! ```
//! use hwpbridge_analysis::diff::diff;
//! use hwpbridge_model::{Document, Paragraph};
//!
//! let with = |text| {
//!     let mut document = Document::new();
//!     document.sections[0].paragraphs.push(Paragraph::new(text));
//!     document
//! };
//! let found = diff(&with("due in March"), &with("due in April"));
//! assert_eq!(found.differences[0].to_string(), "section 1, paragraph 2: text: due in [-March-]{+April+}");
//! ```

// Both documents are first rewritten so that equal meaning is equal data (`canonical`, with `plain`, `runs`, `tables`
// and `anchors`). Their bodies are then paired up (`align`) and walked together (`compare`, `paragraph`), and each pair
// of nodes that is not equal is described field by field (`properties`, `value`). So a field that no code here names is
// compared all the same.
mod align;
mod anchors;
mod canonical;
mod compare;
mod lines;
mod paragraph;
mod plain;
mod properties;
mod report;
mod runs;
mod tables;
mod value;

use hwpbridge_model::Document;
pub use lines::diff_lines;
pub use report::{Aspect, Diff, Difference, DifferenceKind, Span};

/// What has to change to make `old` mean the same as `new`, whatever formats the two came from.
///
/// Renumbered ids, split runs, unused table entries, line caches, extras and the traces of saving are no difference.
pub fn diff(old: &Document, new: &Document) -> Diff {
    let mut tables = tables::Tables::default();
    let [mut old, mut new] = [old, new].map(|document| canonical::canonical(document, &mut tables));
    anchors::rank_stacking(&mut old.document, &mut new.document);
    Diff { differences: compare::documents(old, new, &tables) }
}
