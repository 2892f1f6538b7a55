//! Making a document fit for any format.
//!
//! A document is written back to its own format as it is. For any other it is repaired first, in two stages:
//! [`completing`] adds what is missing, and [`mending`] takes out the faults that Hancom Office forgives in one format
//! and not in another. A writer looks for faults that edits have added between the two, since the second would hide
//! them.

mod completing;
mod crowding;
mod field_ends;
mod field_ids;
mod fields;
mod figures;
mod grid;
mod lines;
mod mending;
mod notes;
mod ranges;
mod rows;
mod ruler;
mod sections;
mod sizes;
mod tiling;

pub use lines::LineMetrics;

use crate::{Document, Format, Location};

/// One thing that [`Document::repair`] did.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Repair {
    /// Where.
    pub location: Location,
    /// What was wrong and what was done, in words.
    pub description: String,
}

impl Document {
    /// Whether something is missing or wrong that Hancom Office needs, which [`repair`](Self::repair) would put right.
    pub fn needs_repair(&self) -> bool {
        self.is_incomplete() || self.needs_mending(Format::Unknown)
    }

    /// Adds whatever is missing for a sound file, mends what is broken, and says what that was. No text is lost.
    pub fn repair(&mut self) -> Vec<Repair> {
        [self.complete(), self.mend(Format::Unknown)].concat()
    }

    /// Makes the repairs that writing in a format would make, if the document came from another. Besides those of
    /// [`repair`](Self::repair), some are only needed in HWPX.
    pub fn repair_for(&mut self, format: Format) -> Vec<Repair> {
        let added = if self.is_incomplete() { self.complete() } else { Vec::new() };
        [added, self.mend(format)].concat()
    }
}

/// The repairs so far, and the place of the next.
#[derive(Default)]
struct Log {
    location: Location,
    repairs: Vec<Repair>,
}

impl Log {
    fn note(&mut self, description: &str) {
        let repair = Repair { location: self.location.clone(), description: description.into() };
        if self.repairs.last() != Some(&repair) {
            self.repairs.push(repair);
        }
    }
}
