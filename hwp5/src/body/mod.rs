//! The records of the section streams, except for those of objects.

mod controls;
mod dispatch;
mod field;
mod list;
mod memos;
mod paragraph;
mod presentation;
mod section;
mod setup;
mod spans;
mod text;

pub(crate) use list::{ListFlags, list, own_list};
pub(crate) use section::{read_section, write_section};
pub(crate) use text::letter_positions;

use std::collections::HashSet;

use hwpbridge_model::{Document, Field, Fingerprints, MasterPage};

use crate::FORMAT;
use field::OpenField;
use memos::Memos;

/// What reading one record needs to know of others.
#[derive(Default)]
pub(crate) struct ReadContext {
    pub fingerprints: Fingerprints,
    /// The line caches are not wanted.
    pub text_only: bool,
    pub is_last_section: bool,
    /// The section being read has had its set-up.
    pub has_setup: bool,
    /// The fields that have started and not ended, innermost last.
    open_fields: Vec<OpenField>,
    /// The numbers of the memos whose text is still to come.
    memo_numbers: HashSet<u32>,
    /// What followed the last paragraph of the section: master pages, and memos as fields with nothing else set.
    late_master_pages: Vec<MasterPage>,
    memos: Vec<Field>,
}

/// What writing one record needs to know of others.
pub(crate) struct WriteContext<'a> {
    /// The document was read from HWP 5, so it is written as its file had it, and not adjusted as a converted one is.
    pub native: bool,
    fingerprints: Fingerprints,
    open_fields: Vec<OpenField>,
    memos: Memos<'a>,
}

impl<'a> WriteContext<'a> {
    pub fn new(document: &'a Document) -> Self {
        Self {
            native: document.origin.format == FORMAT,
            fingerprints: Fingerprints::new(document),
            open_fields: Vec::new(),
            memos: Memos::of(document),
        }
    }

    fn number_of(&self, field: &Field) -> u32 {
        self.memos.number_of(field)
    }
}
