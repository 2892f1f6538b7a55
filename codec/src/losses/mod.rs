//! Noting what a format has no place for.
//!
//! A writer notes a loss by handing over a reference to the very field, such as `&shape.underline.color`. When it has
//! finished, each reference is looked up in the document, and the model's account gives the field's name, its place and
//! how much it matters. So a reference must point into the document, and not at a copy of the field.
//!
//! An *unfit* value is one that the format has a field for but cannot express, such as a number that is too large.

mod entries;
mod fields;
mod flat;
mod nearest;
mod search;
mod survey;

use std::borrow::Cow;
use std::ops::Range;

use hwpbridge_model::account::{Value, words};
use hwpbridge_model::{BinaryKind, Code, Document, Inline, Location, Metadata};
use search::Subject;
pub use survey::Checks;

use crate::xml::is_xml_char;
use crate::{Loss, LossCode, LossReport, Replacement};

/// What becomes of a field when the document is written and read again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// The value does not come back. The loss has the severity of the field.
    Lost,
    /// Like `Lost`, under a code that says more than `content` or `formatting`. The code does not change the severity.
    LostAs(LossCode),
    /// The value comes back in a form that means the same but looks different.
    Approximated,
    /// The field comes back with another value, which makes no visible difference in this node.
    Restated,
    /// The same value comes back, stored in another way. Comparing finds no difference there, so the loss does not
    /// exempt the field from verifying.
    Respelled,
}

/// The losses of one document, as a writer meets them.
#[derive(Default)]
pub struct Losses {
    /// The place that is being written.
    pub location: Location,
    notes: Vec<Note>,
    subjects: Vec<Subject>,
}

/// One of the notes in a [`Losses`].
#[derive(Clone, Copy)]
pub(crate) struct NoteId(usize);

struct Note {
    words: Words,
    replacement: Option<Box<Replacement>>,
    location: Location,
    subjects: Range<usize>,
    /// How many times it happens.
    count: u64,
}

/// How a note becomes the words and the code of a loss.
enum Words {
    /// The writer gave the words. The code depends on the field's severity, which is looked up later.
    Given(Fate, Cow<'static, str>),
    /// The format cannot express a value, or an invisible character. The words depend on the field.
    Unfit,
    /// The loss concerns no field. It is complete, except for the pointer to its item if it has one.
    Complete(Box<Loss>),
}

impl Losses {
    /// Notes a field if it is `lost`.
    #[inline]
    pub fn check(&mut self, lost: bool, field: &dyn Value, what: &'static str) {
        self.check_that(lost, Fate::Lost, field, what);
    }

    /// Like [`check`](Self::check), with a code.
    #[inline]
    pub fn check_as(&mut self, lost: bool, code: LossCode, field: &dyn Value, what: &'static str) {
        self.check_that(lost, Fate::LostAs(code), field, what);
    }

    /// Notes the fate of a field if it `happens`.
    #[inline]
    pub fn check_that(&mut self, happens: bool, fate: Fate, field: &dyn Value, what: &'static str) {
        if happens {
            self.add(fate, &[field], what);
        }
    }

    /// Notes the loss of a field unless it equals `held`, the only value that the format can hold.
    #[inline]
    pub fn unless<T: Value + PartialEq>(&mut self, field: &T, held: T, what: &'static str) {
        self.check(*field != held, field, what);
    }

    /// Notes one loss that covers any number of fields.
    pub fn add(&mut self, fate: Fate, fields: &[&dyn Value], what: impl Into<Cow<'static, str>>) {
        self.note(Words::Given(fate, what.into()), fields.iter().map(|field| Subject::value(*field)));
    }

    /// Notes each of some fields that are bookkeeping wherever they stand. A report only counts those and names the first,
    /// so the others need not be looked up.
    pub fn add_each_bookkeeping<'f, T: Value>(&mut self, mut fields: impl Iterator<Item = &'f T>, what: &'static str) {
        if let Some(first) = fields.next() {
            self.note(Words::Given(Fate::Lost, what.into()), [Subject::value(first)]).count += fields.count() as u64;
        }
    }

    /// Notes that a slice of one of the document's texts is written as something else.
    #[cold]
    pub fn add_replaced(&mut self, fate: Fate, slice: &str, by: &str, what: impl Into<Cow<'static, str>>) {
        self.replace(Words::Given(fate, what.into()), slice, by);
    }

    /// Notes that an invisible slice of a text, such as a control character, is left out.
    #[cold]
    pub fn add_invisible(&mut self, slice: &str) {
        self.replace(Words::Unfit, slice, "");
    }

    /// Notes the characters of a text that XML cannot hold.
    #[cold]
    pub fn add_all_but_xml(&mut self, text: &str) {
        text.matches(|letter| !is_xml_char(letter)).for_each(|slice| self.add_invisible(slice));
    }

    fn replace(&mut self, words: Words, slice: &str, by: &str) {
        let replacement = Replacement { text: slice.into(), by: by.into(), offsets: Vec::new() };
        self.note(words, [Subject::text(slice)]).replacement = Some(replacement.into());
    }

    /// Notes a value that the format could not express.
    #[cold]
    pub fn add_unfit(&mut self, value: Unfit) {
        self.note(Words::Unfit, [value.0]);
    }

    /// Notes the loss of something that is no field of the model, though it may be an item of a run.
    pub fn add_worded(&mut self, loss: Loss, item: Option<&Inline>) {
        let (outer, count) = (std::mem::replace(&mut self.location, loss.location.clone()), loss.count);
        self.note(Words::Complete(loss.into()), item.map(|item| Subject::value(item))).count = count;
        self.location = outer;
    }

    /// The note that was added last.
    pub(crate) fn latest(&self) -> NoteId {
        NoteId(self.notes.len() - 1)
    }

    /// Counts a loss of bookkeeping once more. A report names only the first place of such a loss.
    pub(crate) fn count_again(&mut self, note: NoteId) {
        self.notes[note.0].count += 1;
    }

    fn note(&mut self, words: Words, subjects: impl IntoIterator<Item = Subject>) -> &mut Note {
        let start = self.subjects.len();
        self.subjects.extend(subjects);
        let (location, subjects) = (self.location.clone(), start..self.subjects.len());
        crate::access::push(&mut self.notes, Note { words, replacement: None, location, subjects, count: 1 })
    }

    /// Notes the loss of a code that has no name, for a format that can store only named codes.
    #[inline]
    pub fn check_named<C: Code + Value>(&mut self, code: &C) {
        if code.name().is_none() {
            self.add_unfit(Unfit::of(code));
        }
    }

    /// Checks the linked files, for a format in which only the path says what kind of file each is.
    pub fn check_links(&mut self, document: &Document) {
        for link in document.binaries.iter().filter(|binary| binary.kind == BinaryKind::LINKED) {
            let unsaid = !link.path.ends_with(&link.extension);
            self.check(unsaid, &link.extension, "an extension that a linked file's path does not have");
        }
    }

    /// Checks the summary, for a format that has only the entries of Hancom Office's own dialog.
    pub fn check_summary(&mut self, Metadata { publisher, properties, .. }: &Metadata) {
        self.check_as(!publisher.is_empty(), LossCode::Metadata, publisher, "the publisher");
        for property in properties {
            let what = format!("the entry \"{}\" of the document summary", words::printable(&property.name));
            self.add(Fate::LostAs(LossCode::Metadata), &[properties], what);
        }
    }

    /// Looks up the noted fields in the document, and adds the resulting losses to a report.
    pub fn report(self, document: &Document, report: &mut LossReport) {
        if !self.notes.is_empty() {
            let found = search::find(
                document,
                &self.subjects,
                self.notes.iter().filter(|note| !note.subjects.is_empty()).map(|note| &note.location),
            );
            report.extend(entries::of(document, self.notes, &found));
        }
    }
}

/// A value of any type that a format could not express, identified by its address in the document.
#[derive(Clone, Copy)]
pub struct Unfit(Subject);

impl Unfit {
    /// A value that was worked out from others, so that no field can be named.
    pub const DERIVED: Self = Self(Subject::NOWHERE);

    /// Whether no field can be named.
    pub fn is_derived(self) -> bool {
        self.0.is_nowhere()
    }

    /// A field.
    pub fn of<T>(field: &T) -> Self {
        Self(Subject::bytes(field))
    }

    /// A text, by any slice of it.
    pub fn text(text: &str) -> Self {
        Self(Subject::text(text))
    }
}
