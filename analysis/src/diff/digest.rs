//! Hashes of what nodes mean, for pairing the members of two sequences. Equal meaning nearly always gives an equal
//! hash; where it does not, the members are paired by their text instead.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use hwpbridge_model::account::{Entry, Leaf, Step, Value, View, for_each_child};
use hwpbridge_model::*;

use super::allowance::Excuses;
use super::content::Content;
use super::show;

/// Hashes the nodes of one document.
pub struct Digests<'a> {
    document: &'a Document,
    entries: RefCell<HashMap<Entry, u64>>,
}

impl<'a> Digests<'a> {
    pub fn new(document: &'a Document) -> Self {
        Self { document, entries: RefCell::default() }
    }

    pub fn of(&self, value: &dyn Value) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.add(value, &mut hasher);
        hasher.finish()
    }

    pub fn of_content(&self, content: &Content<'_>) -> u64 {
        let Paragraph { shape, style, page_break, column_break, .. } = content.paragraph;
        let mut hasher = DefaultHasher::new();
        (self.of(shape), self.of(style), page_break, column_break, &content.letters).hash(&mut hasher);
        let (mut start, mut last) = (0, None);
        for alike in content.shapes.chunk_by(|a, b| a == b) {
            let shape = self.of(&alike[0]);
            if last.replace(shape) != Some(shape) {
                (start, shape).hash(&mut hasher);
            }
            start += alike.len();
        }
        content.items.iter().for_each(|item| (item.position, self.of(item.inline)).hash(&mut hasher));
        hasher.finish()
    }

    fn add(&self, value: &dyn Value, hasher: &mut DefaultHasher) {
        if let Some(paragraphs) = value.downcast::<Vec<Paragraph>>() {
            let contents = Content::of_list(paragraphs, None, &Excuses::default());
            return contents.iter().for_each(|content| self.of_content(content).hash(hasher));
        }
        match value.view() {
            View::Leaf(leaf) => self.add_leaf(leaf, hasher),
            view => for_each_child(view, |step, child| match (step, child.downcast::<FontId>()) {
                (Step::Field(node, index), _) if node.severity(index) == Severity::Bookkeeping => {}
                (Step::Field(_, language), Some(font)) => {
                    self.of_entry(Entry::Font(language, font.0.into())).hash(hasher)
                }
                (Step::Variant(name), _) => (name, self.of(child)).hash(hasher),
                _ => self.add(child, hasher),
            }),
        }
    }

    fn add_leaf(&self, leaf: Leaf<'_>, hasher: &mut DefaultHasher) {
        match leaf {
            Leaf::Flag(flag) => flag.hash(hasher),
            Leaf::Integer(number) => number.hash(hasher),
            Leaf::Real(real) => ((real.0 * 1000.0).round() as i64).hash(hasher),
            Leaf::Length(length) => length.hash(hasher),
            Leaf::Text(text) => text.hash(hasher),
            Leaf::Bytes(bytes) => bytes.hash(hasher),
            Leaf::Code(code, _) => code.hash(hasher),
            Leaf::Color(color) => color.hash(hasher),
            Leaf::Letter(letter) => letter.hash(hasher),
            Leaf::Time(time) => time.hash(hasher),
            Leaf::Reference(kind, id) => {
                self.of_entry(Entry::Of(kind, kind.index(id).unwrap_or(usize::MAX))).hash(hasher)
            }
            Leaf::Font(_) | Leaf::Opaque => {}
        }
    }

    fn of_entry(&self, entry: Entry) -> u64 {
        if let Some(known) = self.entries.borrow().get(&entry) {
            return *known;
        }
        let digest = match self.document.entry(entry) {
            Some(it) => show::name_of_entry(it).map_or_else(|| self.of(it), super::align::hash),
            None if matches!(entry, Entry::Of(IdKind::BorderFill, _)) => self.of(&BorderFill::default()),
            None => 0,
        };
        self.entries.borrow_mut().insert(entry, digest);
        digest
    }
}
