//! The identities of nodes.
//!
//! The model is a plain tree of vectors, in which a node is known only by its position. This tree mirrors the part of
//! it that has been looked at, and gives each node a key that is never used again. Every edit that moves children
//! moves their keys with [`Tree::take`] and [`Tree::put`].

use std::ops::Range;

/// The identity of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Key(usize);

impl Key {
    /// The root of the tree.
    pub const DOCUMENT: Self = Self(0);
}

/// The keys of some children; none for those that have not been looked at.
pub(crate) type Keys = Vec<Option<Key>>;

#[derive(Debug, Default)]
struct Entry {
    /// The parent and the position in it; none once the node is deleted.
    place: Option<(Key, usize)>,
    children: Keys,
}

#[derive(Debug)]
pub struct Tree(Vec<Entry>);

impl Tree {
    pub(crate) fn new() -> Self {
        Self(vec![Entry::default()])
    }

    /// The key of a child, made on first use.
    pub fn child(&mut self, parent: Key, index: usize) -> Key {
        let fresh = Key(self.0.len());
        let key = *self.children(parent, index + 1)[index].get_or_insert(fresh);
        if key == fresh {
            self.0.push(Entry { place: Some((parent, index)), children: Keys::new() });
        }
        key
    }

    /// The parent and position of a node that is known to be in the document.
    pub fn place(&self, key: Key) -> (Key, usize) {
        self.0[key.0].place.expect("a node that is being edited has a parent")
    }

    /// A node and those that hold it, innermost first and without the document.
    pub fn lineage(&self, key: Key) -> impl Iterator<Item = Key> {
        std::iter::successors(Some(key), |key| Some(self.0[key.0].place?.0)).take_while(|key| *key != Key::DOCUMENT)
    }

    /// The positions that lead from the document to a node, unless it or something around it was deleted.
    pub fn path(&self, key: Key) -> Option<Vec<usize>> {
        let mut path: Vec<usize> = self.lineage(key).map(|key| Some(self.0[key.0].place?.1)).collect::<Option<_>>()?;
        path.reverse();
        Some(path)
    }

    /// Removes children. Their handles are dead unless they are put back somewhere.
    pub(crate) fn take(&mut self, parent: Key, range: Range<usize>) -> Keys {
        let taken: Keys = self.children(parent, range.end).drain(range.clone()).collect();
        taken.iter().flatten().for_each(|key| self.0[key.0].place = None);
        self.renumber(parent, range.start);
        taken
    }

    pub(crate) fn take_all(&mut self, parent: Key) {
        self.take(parent, 0..self.0[parent.0].children.len());
    }

    /// Inserts children that were taken.
    pub(crate) fn put(&mut self, parent: Key, at: usize, keys: Keys) {
        self.children(parent, at).splice(at..at, keys);
        self.renumber(parent, at);
    }

    /// Makes room for new children.
    pub(crate) fn open(&mut self, parent: Key, at: usize, count: usize) {
        self.put(parent, at, vec![None; count]);
    }

    fn children(&mut self, parent: Key, at_least: usize) -> &mut Keys {
        let children = &mut self.0[parent.0].children;
        children.resize(children.len().max(at_least), None);
        children
    }

    fn renumber(&mut self, parent: Key, from: usize) {
        for index in from..self.0[parent.0].children.len() {
            if let Some(key) = self.0[parent.0].children[index] {
                self.0[key.0].place = Some((parent, index));
            }
        }
    }
}
