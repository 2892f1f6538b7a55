//! What may differ between a document and what comes back of it from a file.

use std::collections::HashSet;

use hwpbridge_model::account::{Identity, Value, follow};
use hwpbridge_model::{Document, Inline, Length, VisitorMut, Walk};

/// The differences that a format is allowed to make.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Allowance<'a> {
    /// The JSON Pointers of what was reported as lost, each with the character if only one character of a text was.
    ///
    /// A field may come back with any value. An item of a run has to be gone, leaving only its own text; a line break
    /// has to end the paragraph instead. A section has to continue the one before, and a paragraph to be in pieces.
    pub lost: Vec<(&'a str, Option<char>)>,
    /// What stands in the place of a lost character. Control characters leave nothing.
    pub substitute: Option<char>,
    /// How far rounding can move a length.
    pub rounding: Length,
}

/// An [`Allowance`] for one document in memory. That document may be changed in place, but nothing in it may move.
#[derive(Default)]
pub struct Excuses {
    values: HashSet<Identity>,
    characters: HashSet<(Identity, char)>,
    pub substitute: Option<char>,
    pub rounding: Length,
    /// The second document is the first one reread, so nothing should have been inserted or moved.
    pub expects_same_order: bool,
}

impl Excuses {
    pub fn new(document: &Document, allowance: &Allowance<'_>) -> Self {
        let Allowance { substitute, rounding, .. } = *allowance;
        let mut excuses = Self { substitute, rounding, expects_same_order: true, ..Self::default() };
        for (pointer, character) in &allowance.lost {
            match (follow(document, pointer), character) {
                (Some(text), Some(character)) => _ = excuses.characters.insert((text.identity(), *character)),
                (Some(value), None) => excuses.add(value),
                (None, _) => {}
            }
        }
        excuses
    }

    pub fn add(&mut self, value: &dyn Value) {
        self.values.insert(value.identity());
    }

    /// Whether this very value was reported as lost.
    #[inline]
    pub fn cover(&self, value: &dyn Value) -> bool {
        !self.values.is_empty() && self.values.contains(&value.identity())
    }

    /// Whether a character of this very text was reported as lost.
    #[inline]
    pub fn cover_character(&self, text: &String, character: char) -> bool {
        !self.characters.is_empty() && self.characters.contains(&((text as &dyn Value).identity(), character))
    }

    /// Calls `each` with every item of a document that is not lost, nor inside something that is.
    pub fn for_each_kept_item(&self, document: &mut Document, each: impl FnMut(&mut Inline)) {
        struct Kept<'a, F>(&'a Excuses, F);
        impl<F: FnMut(&mut Inline)> VisitorMut for Kept<'_, F> {
            fn inline(&mut self, inline: &mut Inline) {
                if matches!(inline, Inline::Text(_)) || self.0.cover(inline) {
                    return;
                }
                (self.1)(inline);
                if !matches!(inline, Inline::SectionSetup(setup) if self.0.cover(&setup.master_pages)) {
                    inline.walk_inside_mut(self);
                }
            }
        }
        document.sections.walk_mut(&mut Kept(self, each));
    }
}
