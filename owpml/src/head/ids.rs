//! Tables whose ids are not simply positions, as other generators write them.
//!
//! An entry with an unusual id keeps it as a hint, and references are translated by maps that are made from those.

use std::collections::{HashMap, HashSet};

use hwpbridge_model::{Document, Extras, HasExtras, IdKind};

use crate::FORMAT;
use crate::context::IdMap;

const ID: &str = "id";

macro_rules! tables {
    ($document:ident, $iter:ident, $extras:ident) => {
        [
            (IdKind::CharShape, Vec::from_iter($document.char_shapes.$iter().map(HasExtras::$extras))),
            (IdKind::ParaShape, Vec::from_iter($document.para_shapes.$iter().map(HasExtras::$extras))),
            (IdKind::Style, Vec::from_iter($document.styles.$iter().map(HasExtras::$extras))),
            (IdKind::TabSet, Vec::from_iter($document.tab_sets.$iter().map(HasExtras::$extras))),
            (IdKind::BorderFill, Vec::from_iter($document.border_fills.$iter().map(HasExtras::$extras))),
            (IdKind::Numbering, Vec::from_iter($document.numberings.$iter().map(HasExtras::$extras))),
            (IdKind::Bullet, Vec::from_iter($document.bullets.$iter().map(HasExtras::$extras))),
            (IdKind::MemoShape, Vec::from_iter($document.memo_shapes.$iter().map(HasExtras::$extras))),
        ]
    };
}

/// The maps for the tables that need one. A header that was read without maps has the ids as attribute spellings.
pub(crate) fn id_maps(document: &Document) -> HashMap<IdKind, IdMap<u32>> {
    tables!(document, iter, extras)
        .into_iter()
        .filter_map(|(kind, table)| Some((kind, id_map(kind, &table)?)))
        .collect()
}

/// Leaves the hints from which [`id_maps`] makes the same maps again.
pub(crate) fn keep_ids(document: &mut Document, maps: &HashMap<IdKind, IdMap<u32>>) {
    for (kind, table) in tables!(document, iter_mut, extras_mut) {
        for (extras, id) in table.into_iter().zip(maps.get(&kind).map_or(&[][..], |map| &map.by_position)) {
            extras.set_hint(FORMAT, ID, id.to_string());
        }
    }
}

fn kept_id(extras: &Extras) -> Option<u32> {
    let spelled = || {
        let own = extras.of(FORMAT)?.elements.iter().find(|element| element.path.is_empty())?;
        own.attributes.iter().find(|attribute| attribute.name == ID)?.found.as_deref()
    };
    extras.hint(FORMAT, ID).or_else(spelled)?.trim().parse().ok()
}

fn id_map(kind: IdKind, table: &[&Extras]) -> Option<IdMap<u32>> {
    table.iter().find(|extras| kept_id(extras).is_some())?;
    let wished: Vec<u32> =
        (kind.first()..).zip(table).map(|(usual, extras)| kept_id(extras).unwrap_or(usual)).collect();
    let (reserved, mut given) = (HashSet::<&u32>::from_iter(&wished), HashSet::new());
    let mut fresh = (kind.first() + table.len() as u32..).filter(|id| !reserved.contains(id));
    Some(wished.iter().map(|id| if given.insert(id) { *id } else { fresh.next().unwrap_or(*id) }).collect())
}
