//! Finding in a document the values that a writer had references to.
//!
//! Each such value is a *subject*. It is identified by its address, together with its type or size.

use std::any::TypeId;
use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use hwpbridge_model::account::{Entry, Leaf, List, Path, Step, Value, View, for_each_child, words};
use hwpbridge_model::{Document, Inline, Location, Paragraph, Section, Severity};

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

/// A subject that has been found.
#[derive(Clone)]
pub(super) struct Found {
    /// The value that it is, or lies in. One text can hold thousands of subjects, which share this.
    pub value: Rc<Description>,
    /// For a slice of a text: the offset in the text at which it starts.
    pub offset: usize,
}

/// What the account says about a value.
pub(super) struct Description {
    pub pointer: String,
    pub name: Option<&'static str>,
    /// If the value is a field of an item of a run, such as a bookmark: what that item is called.
    pub item: Option<&'static str>,
    pub severity: Severity,
    pub location: Location,
    pub entry: Option<Entry>,
    pub is_text: bool,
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
    let wants_letters = subjects.iter().any(|subject| subject.kind == Kind::Letters);
    let mut search = Search { document, wanted: &wanted, wants_letters, found, missing, likely, path: Path::default() };
    search.inside(document, &wanted);
    if search.missing > 0 {
        search.likely = None;
        search.inside(document, &wanted);
    }
    search.found
}

/// Subjects in the order of their addresses, each with its position among the results.
type Wanted<'a> = &'a [(Subject, usize)];

/// The subjects that lie in a range of memory.
#[inline]
fn within<'a>(wanted: Wanted<'a>, memory: &Range<usize>) -> Wanted<'a> {
    let rest = &wanted[wanted.partition_point(|(subject, _)| subject.address < memory.start)..];
    &rest[..rest.iter().take_while(|(subject, _)| subject.address < memory.end).count()]
}

#[inline]
fn memory_of<T: ?Sized>(value: &T) -> Range<usize> {
    let address = std::ptr::from_ref(value).addr();
    address..address + size_of_val(value)
}

/// The name of the innermost item of a run on a path, unless the path goes on into a paragraph within that item.
fn own_item(path: &Path<'_>) -> Option<&'static str> {
    let mut outwards = path.0.iter().rev().take_while(|(_, value)| value.downcast::<Paragraph>().is_none());
    outwards.find_map(|(_, value)| value.downcast::<Inline>()).map(words::item_name)
}

struct Search<'a> {
    document: &'a Document,
    wanted: Wanted<'a>,
    wants_letters: bool,
    found: Vec<Option<Found>>,
    missing: usize,
    /// In the first, quick pass: the sections and paragraphs of the body to look in, from 1.
    likely: Option<BTreeSet<(u32, u32)>>,
    path: Path<'a>,
}

impl<'a> Search<'a> {
    /// Searches the parts of a value. `own` has the subjects that lie in the value itself, as opposed to its heap data.
    fn inside(&mut self, value: &'a dyn Value, own: Wanted<'a>) {
        let (view, outer) = (value.view(), memory_of(value));
        if let View::Leaf(Leaf::Text(text)) = view
            && self.wants_letters
        {
            let letters = memory_of(text);
            self.claim(within(self.wanted, &letters), letters.start, |it| it.kind == Kind::Letters);
        }
        match view {
            View::List(table) if self.likely.is_some() && !self.is_in_body() => self.inside_table(table),
            _ => for_each_child(view, |step, child| {
                let is_in_place = outer.contains(&memory_of(child).start);
                self.child(step, child, if is_in_place { own } else { self.wanted });
            }),
        }
    }

    /// Searches only those entries of a table whose own memory holds a subject.
    fn inside_table(&mut self, table: &'a dyn List) {
        let Some(first) = (table.count() > 0).then(|| memory_of(table.member(0))) else { return };
        let held = within(self.wanted, &(first.start..first.start + table.count() * first.len()));
        let index_of = |(subject, _): &(Subject, usize)| (subject.address - first.start) / first.len();
        for in_entry in held.chunk_by(|a, b| index_of(a) == index_of(b)) {
            let index = index_of(&in_entry[0]);
            self.child(Step::Member(index), table.member(index), in_entry);
        }
    }

    /// Searches one part of a value. Any subject that lies in the part's own memory is among the `candidates`.
    #[inline]
    fn child(&mut self, step: Step<'a>, child: &'a dyn Value, candidates: Wanted<'a>) {
        if self.missing == 0 {
            return;
        }
        let memory = memory_of(child);
        let here = within(candidates, &memory);
        if here.is_empty() && (child.is_flat() || self.can_skip(step, child)) {
            return;
        }
        self.path.0.push((step, child));
        let is_its_kind = |kind| kind == Kind::Size(memory.len()) || kind == Kind::Type(child.identity().type_id);
        self.claim(here, memory.start, |it| it.address == memory.start && is_its_kind(it.kind));
        self.inside(child, here);
        self.path.0.pop();
    }

    fn is_in_body(&self) -> bool {
        self.path.0.first().is_some_and(|(_, field)| field.downcast::<Vec<Section>>().is_some())
    }

    /// Whether to pass over a value whose own memory holds no subject. The quick pass leaves out other paragraphs
    /// and caches.
    fn can_skip(&self, step: Step<'_>, child: &dyn Value) -> bool {
        let Some(likely) = &self.likely else { return false };
        match (step, &self.path.0[..]) {
            (Step::Field(node, index), _) => node.fields()[index].severity == Severity::Bookkeeping,
            (Step::Member(index), [_, (Step::Member(section), _), _]) if child.downcast::<Paragraph>().is_some() => {
                !likely.contains(&(*section as u32 + 1, index as u32 + 1))
            }
            _ => false,
        }
    }

    /// Records the value at the end of the current path, which starts at `address`, as the result for each wanted
    /// subject that `is_it` accepts.
    #[inline]
    fn claim(&mut self, wanted: Wanted<'_>, address: usize, is_it: impl Fn(Subject) -> bool) {
        let mut described = None;
        for &(subject, slot) in wanted {
            if is_it(subject) && self.found[slot].is_none() {
                let value = described.get_or_insert_with(|| Rc::new(self.describe())).clone();
                self.found[slot] = Some(Found { value, offset: subject.address - address });
                self.missing -= 1;
            }
        }
    }

    /// Describes the value at the end of the current path.
    fn describe(&self) -> Description {
        let path = &self.path;
        Description {
            pointer: path.pointer(),
            name: path.name(),
            item: own_item(path),
            severity: path.severity(),
            location: path.location(),
            entry: path.entry(self.document),
            is_text: path.0.last().is_some_and(|(_, value)| value.downcast::<String>().is_some()),
        }
    }
}
