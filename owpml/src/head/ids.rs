//! Tables whose ids are not simply positions, as other generators write them.
//!
//! An entry's `id` is a derived attribute, so an unusual one is among its extras. References are translated by the
//! maps that are made from those.

use std::collections::{HashMap, HashSet};

use hwpbridge_model::{Document, HasExtras, IdKind};

use crate::FORMAT;
use crate::context::IdMap;

pub(crate) fn id_maps(document: &Document) -> HashMap<IdKind, IdMap<u32>> {
    let maps = [
        id_map(IdKind::CharShape, &document.char_shapes),
        id_map(IdKind::ParaShape, &document.para_shapes),
        id_map(IdKind::Style, &document.styles),
        id_map(IdKind::TabSet, &document.tab_sets),
        id_map(IdKind::BorderFill, &document.border_fills),
        id_map(IdKind::Numbering, &document.numberings),
        id_map(IdKind::Bullet, &document.bullets),
        id_map(IdKind::MemoShape, &document.memo_shapes),
    ];
    maps.into_iter().flatten().collect()
}

/// The id that the entry at a position was read with, if that was unusual. An entry that has moved has lost it.
fn kept_id(entry: &impl HasExtras, usual: u32) -> Option<u32> {
    let own = entry.extras().of(FORMAT)?.elements.iter().find(|element| element.path.is_empty())?;
    let id = own.attributes.iter().find(|attribute| attribute.name == "id")?;
    id.found.as_ref().filter(|_| id.usual == Some(usual.to_string()))?.trim().parse().ok()
}

fn id_map(kind: IdKind, table: &[impl HasExtras]) -> Option<(IdKind, IdMap<u32>)> {
    let kept: Vec<_> = (kind.first()..).zip(table).map(|(usual, entry)| kept_id(entry, usual)).collect();
    let taken: HashSet<u32> = kept.iter().flatten().copied().collect();
    if taken.is_empty() {
        return None;
    }
    let mut fresh = (kind.first() + table.len() as u32..).filter(|id| !taken.contains(id));
    let id = |(usual, kept): (u32, Option<u32>)| {
        kept.or_else(|| taken.contains(&usual).then(|| fresh.next())?).unwrap_or(usual)
    };
    Some((kind, (kind.first()..).zip(kept).map(id).collect()))
}
