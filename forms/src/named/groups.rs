//! Keeping an item together with the items of its own lists, such as a department with its staff.

use std::collections::HashSet;

use super::repeat::Block;
use super::{Filler, Scope, key_in_list};
use crate::data::{Data, Value};

/// So many rows or paragraphs without a name, such as the heads of columns, may stand within a group.
const WIDEST_GAP: usize = 2;

impl Filler<'_, '_> {
    /// Widens each block of an item's own keys over the rows, paragraphs and tables after it that name its inner lists.
    pub(super) fn grouped(&self, mut blocks: Vec<Block>, lists: &[Scope<'_>]) -> Vec<Block> {
        let own_keys = |list: &Scope<'_>| -> Option<HashSet<String>> {
            list.items.iter().flat_map(Data::lists).next()?;
            let entries = list.items.iter().flat_map(Data::entries);
            Some(entries.filter(|(_, value)| !matches!(value, Value::List(_))).map(|(key, _)| key.into()).collect())
        };
        let own_keys = Vec::from_iter(lists.iter().map(own_keys));
        let names_inner = |block: &Block| {
            let is_inner = |list: &usize, name: &String| {
                let key = key_in_list(name, lists[*list].list, &lists[*list].path);
                own_keys[*list].as_ref().is_some_and(|own| !own.contains(key))
            };
            block.lists.iter().any(|list| block.names.iter().any(|name| is_inner(list, name)))
        };
        if own_keys.iter().all(Option::is_none) {
            return blocks;
        }
        let path = |block: &Block| {
            [self.editor.tree.path(block.parent).unwrap_or_default(), vec![block.children.start]].concat()
        };
        blocks.sort_by_cached_key(path);
        let mut grouped = Vec::<Block>::new();
        let mut rest = blocks.into_iter().peekable();
        while let Some(mut head) = rest.next() {
            let (mut members, mut end) = (Vec::new(), head.end());
            while let Some(next_end) = rest.peek().and_then(|next| self.end_within(&head, end, next)) {
                end = end.max(next_end);
                members.extend(rest.next());
            }
            if members.iter().any(names_inner) {
                head.children.end = end;
                head.names.extend(members.drain(..).flat_map(|member| member.names));
            }
            grouped.push(head);
            grouped.append(&mut members);
        }
        grouped
    }

    /// Where a block ends among the children of a head's parent, if it follows the head's group closely enough to join it.
    fn end_within(&self, head: &Block, end: usize, next: &Block) -> Option<usize> {
        let tree = &self.editor.tree;
        let children =
            match tree.lineage(next.parent).map(|key| tree.place(key)).find(|(parent, _)| *parent == head.parent) {
                Some((_, holder)) => holder..holder + 1,
                None => (next.parent == head.parent).then(|| next.children.start..next.end())?,
            };
        let is_alike = head.count == 1 && head.lists == next.lists && head.names != next.names;
        (is_alike && children.start <= end + WIDEST_GAP).then_some(children.end)
    }
}
