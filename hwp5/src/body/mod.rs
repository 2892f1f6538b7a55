//! The records of the section streams, objects apart.

mod controls;
mod dispatch;
mod field;
mod list;
mod paragraph;
mod presentation;
mod section;
mod setup;
mod spans;
mod text;

pub(crate) use list::{ListFlags, list, own_list};
pub(crate) use section::{read_section, write_section};

use std::collections::{HashMap, HashSet};

use hwpbridge_model::{Document, Field, Fingerprints, Inline, MasterPage, Walk};

use crate::FORMAT;
use field::OpenField;

/// What reading one record needs to know of others.
#[derive(Default)]
pub(crate) struct ReadContext {
    pub fingerprints: Fingerprints,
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
    /// The document was read from HWP 5, so its habits are kept.
    pub native: bool,
    fingerprints: Fingerprints,
    open_fields: Vec<OpenField>,
    /// The fields that have the text of a memo, with the number that ties the two together.
    memos: Vec<(u32, &'a Field)>,
    /// Those numbers by the addresses of the fields.
    memo_numbers: HashMap<*const Field, u32>,
}

impl<'a> WriteContext<'a> {
    pub fn new(document: &'a Document) -> Self {
        let mut memos = Vec::new();
        document.sections.for_each_inline(|inline| match inline {
            Inline::FieldStart(field) if field.memo.is_some() && field.kind == hwpbridge_model::FieldKind::MEMO => {
                memos.push((field.number, &**field))
            }
            _ => {}
        });
        memos.sort_by_key(|(number, _)| *number);
        if memos.first().is_some_and(|(number, _)| *number == 0) || memos.windows(2).any(|pair| pair[0].0 == pair[1].0)
        {
            (1..).zip(&mut memos).for_each(|(fresh, (number, _))| *number = fresh);
        }
        Self {
            native: document.origin.format == FORMAT,
            fingerprints: Fingerprints::new(document),
            open_fields: Vec::new(),
            memo_numbers: memos.iter().map(|(number, field)| (std::ptr::from_ref(*field), *number)).collect(),
            memos,
        }
    }

    fn number_of(&self, field: &Field) -> u32 {
        self.memo_numbers.get(&std::ptr::from_ref(field)).copied().unwrap_or(field.number)
    }
}
