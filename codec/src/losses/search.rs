//! Finding in a document the values that a writer had references to.

use std::any::TypeId;
use std::collections::BTreeSet;

use hwpbridge_model::account::{Entry, Leaf, Path, Step, Value, View, for_each_child};
use hwpbridge_model::{Document, Location, Paragraph, Severity};

/// A value of a document, by its address. Addresses are only compared, and never followed.
#[derive(Clone, Copy)]
pub(super) struct Subject {
    address: usize,
    kind: Kind,
}

/// What tells a value from the others that start at its address.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Type(TypeId),
    Size(usize),
    /// The address is within the letters of a string.
    Letters,
}

impl Subject {
    pub const NOWHERE: Self = Self { address: 0, kind: Kind::Size(0) };

    pub fn is_nowhere(self) -> bool {
        self.address == 0
    }

    pub fn value(value: &dyn Value) -> Self {
        let identity = value.identity();
        Self { address: identity.address, kind: Kind::Type(identity.type_id) }
    }

    pub fn bytes<T>(value: &T) -> Self {
        Self { address: std::ptr::from_ref(value).addr(), kind: Kind::Size(size_of::<T>()) }
    }

    pub fn text(text: &str) -> Self {
        Self { address: text.as_ptr().addr(), kind: Kind::Letters }
    }
}

/// What the account says about a value.
#[derive(Clone)]
pub(super) struct Found {
    pub pointer: String,
    pub name: Option<&'static str>,
    pub severity: Severity,
    pub location: Location,
    pub entry: Option<Entry>,
    pub is_text: bool,
    /// For a slice of a text, where in that it starts.
    pub offset: usize,
}

/// Looks for each subject, first in the places where the writer was when it noted them.
pub(super) fn find<'l>(
    document: &Document,
    subjects: &[Subject],
    places: impl Iterator<Item = &'l Location>,
) -> Vec<Option<Found>> {
    let mut wanted: Vec<(Subject, usize)> =
        subjects.iter().copied().zip(0..).filter(|(it, _)| !it.is_nowhere()).collect();
    wanted.sort_unstable_by_key(|(subject, _)| subject.address);
    let likely = Some(places.filter_map(|place| place.section.zip(place.paragraph)).collect());
    let (missing, found) = (wanted.len(), vec![None; subjects.len()]);
    let mut search = Search { document, wanted, found, missing, likely, path: Path::default() };
    search.inside(document);
    search.likely = None;
    search.inside(document);
    search.found
}

struct Search<'a> {
    document: &'a Document,
    /// The subjects by address, each with its position in `found`.
    wanted: Vec<(Subject, usize)>,
    found: Vec<Option<Found>>,
    missing: usize,
    /// In the first, quick pass: the sections and paragraphs of the body to look in, from 1.
    likely: Option<BTreeSet<(u32, u32)>>,
    path: Path<'a>,
}

impl<'a> Search<'a> {
    fn inside(&mut self, value: &'a dyn Value) {
        match value.view() {
            View::Leaf(Leaf::Text(text)) => self.claim(text.as_ptr().addr(), text.len(), |kind| kind == Kind::Letters),
            view => for_each_child(view, |step, child| {
                if self.missing > 0 && !self.can_skip(step, child) {
                    self.path.0.push((step, child));
                    let is_it =
                        |kind| kind == Kind::Type(child.identity().type_id) || kind == Kind::Size(size_of_val(child));
                    self.claim(std::ptr::from_ref(child).addr(), 1, is_it);
                    self.inside(child);
                    self.path.0.pop();
                }
            }),
        }
    }

    /// The quick pass leaves out other paragraphs, and the entries of tables that do not themselves hold a subject.
    fn can_skip(&self, step: Step<'_>, child: &dyn Value) -> bool {
        let (Some(likely), Step::Member(index)) = (&self.likely, step) else { return false };
        let is_in_body = self.path.0[0].1.identity() == (&self.document.sections as &dyn Value).identity();
        match self.path.0[..] {
            [_, (Step::Member(section), _), _] if child.downcast::<Paragraph>().is_some() => {
                !likely.contains(&(section as u32 + 1, index as u32 + 1))
            }
            _ => !is_in_body && self.within(std::ptr::from_ref(child).addr(), size_of_val(child)).is_empty(),
        }
    }

    /// The positions in `wanted` of the subjects in a stretch of memory.
    fn within(&self, address: usize, size: usize) -> std::ops::Range<usize> {
        let first = self.wanted.partition_point(|(subject, _)| subject.address < address);
        first..first + self.wanted[first..].iter().take_while(|(subject, _)| subject.address < address + size).count()
    }

    /// Takes the value at the end of the path for the subjects in a stretch of memory that fit it.
    fn claim(&mut self, address: usize, size: usize, fits: impl Fn(Kind) -> bool) {
        for position in self.within(address, size) {
            let (subject, slot) = self.wanted[position];
            if fits(subject.kind) && self.found[slot].is_none() {
                let path = &self.path;
                self.found[slot] = Some(Found {
                    pointer: path.pointer(),
                    name: path.name(),
                    severity: path.severity(),
                    location: path.location(),
                    entry: path.entry(self.document),
                    offset: subject.address - address,
                    is_text: path.0.last().is_some_and(|(_, value)| value.downcast::<String>().is_some()),
                });
                self.missing -= 1;
            }
        }
    }
}
