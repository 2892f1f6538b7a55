//! Places in a document, as reports name them.

use std::fmt;

node! {
    /// A place that a person can find. With no field set, it is the document as a whole.
    #[derive(Eq, Hash)]
    pub struct Location {
        /// The section, from 1.
        #[is(bookkeeping)] pub section: Option<u32>,
        /// The paragraph of the section, from 1. For a nested one, this is the outermost that holds it.
        #[is(bookkeeping)] pub paragraph: Option<u32>,
        /// The place within that, or the table or part of the document, in words.
        #[is(bookkeeping)] pub within: String,
    }
}

impl Location {
    /// A paragraph of a section, both by their positions from 0.
    pub fn of_paragraph(section: usize, paragraph: usize) -> Self {
        Self { paragraph: Some(paragraph as u32 + 1), ..Self::of_section(section) }
    }

    /// A section by its position from 0.
    pub fn of_section(section: usize) -> Self {
        Self { section: Some(section as u32 + 1), ..Self::default() }
    }

    /// A place outside the body.
    pub fn named(within: impl Into<String>) -> Self {
        Self { within: within.into(), ..Self::default() }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let steps = [
            self.section.map(|section| format!("section {section}")),
            self.paragraph.map(|paragraph| format!("paragraph {paragraph}")),
            Some(self.within.clone()).filter(|within| !within.is_empty()),
        ];
        match steps.into_iter().flatten().collect::<Vec<_>>().join(", ") {
            place if place.is_empty() => f.write_str("document"),
            place => f.write_str(&place),
        }
    }
}
