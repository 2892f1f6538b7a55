//! The tables that both documents share once they are canonical, so that equal entries have equal ids.

use std::collections::HashMap;
use std::fmt::Debug;

use hwpbridge_model::*;
use serde::Serialize;

use super::align::hash;

/// Distinct entries in the order in which they were first used.
pub struct Pool<T> {
    entries: Vec<T>,
    positions: HashMap<Vec<u8>, usize>,
}

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), positions: HashMap::new() }
    }
}

impl<T: Serialize> Pool<T> {
    /// The position of an entry, which is added if it is new.
    pub fn add(&mut self, entry: T) -> usize {
        *self.positions.entry(to_json(&entry)).or_insert_with(|| {
            self.entries.push(entry);
            self.entries.len() - 1
        })
    }

    pub fn get(&self, position: usize) -> Option<&T> {
        self.entries.get(position)
    }
}

pub fn to_json(node: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(node).expect("the model has string keys")
}

/// A tracked change together with its author.
#[derive(Debug, Serialize)]
pub struct Tracked {
    pub change: Change,
    pub author: Option<Author>,
}

#[derive(Default)]
pub struct Tables {
    pub fonts: Pool<Font>,
    pub char_shapes: Pool<CharShape>,
    pub para_shapes: Pool<ParaShape>,
    pub tab_sets: Pool<TabSet>,
    pub border_fills: Pool<BorderFill>,
    pub numberings: Pool<Numbering>,
    pub bullets: Pool<Bullet>,
    pub memo_shapes: Pool<MemoShape>,
    pub changes: Pool<Tracked>,
    /// A style is known by its name, and by how many before it have that name. Its definition is compared apart.
    pub styles: Pool<(String, usize)>,
    /// A binary item is known by its [`summary`].
    pub binaries: Pool<String>,
}

/// What a reference stands for.
pub enum Target<'a> {
    Nothing,
    Name(&'a str),
    Entry(&'a dyn Debug),
}

impl Tables {
    /// What an id stands for, given the name of its type. A type that is no id gives `None`.
    pub fn target(&self, type_name: &str, id: u32) -> Option<Target<'_>> {
        fn entry<T: Debug + Serialize>(pool: &Pool<T>, position: Option<usize>) -> Option<Target<'_>> {
            Some(Target::Entry(pool.get(position?)?))
        }
        let target = match type_name {
            "FontId" => entry(&self.fonts, Some(id as usize)),
            "CharShapeId" => entry(&self.char_shapes, CharShapeId(id).index()),
            "ParaShapeId" => entry(&self.para_shapes, ParaShapeId(id).index()),
            "TabSetId" => entry(&self.tab_sets, TabSetId(id).index()),
            "BorderFillId" => entry(&self.border_fills, BorderFillId(id).index()),
            "NumberingId" => entry(&self.numberings, NumberingId(id).index()),
            "BulletId" => entry(&self.bullets, BulletId(id).index()),
            "MemoShapeId" => entry(&self.memo_shapes, MemoShapeId(id).index()),
            "StyleId" => self.styles.get(id as usize).map(|(name, _)| Target::Name(name)),
            "BinaryId" => self.binary(BinaryId(id)).map(Target::Name),
            _ => return None,
        };
        Some(target.unwrap_or(Target::Nothing))
    }

    pub fn binary(&self, id: BinaryId) -> Option<&str> {
        self.binaries.get(id.index()?).map(String::as_str)
    }
}

/// What tells one binary item from another: its bytes or the file that it links to, and not how it is stored.
pub fn summary(binary: &Binary) -> String {
    match binary.kind {
        BinaryKind::LINKED if binary.path.is_empty() => format!("a link to {}", binary.relative_path),
        BinaryKind::LINKED => format!("a link to {}", binary.path),
        _ => format!("{} bytes with hash {:016x}", binary.data.len(), hash(&*binary.data)),
    }
}
