//! The items of a run as elements. These are never inlined, because that would add every item's locals to a stack
//! frame that nested tables repeat.

use std::borrow::BorrowMut;

use hwpbridge_model::HasExtras;

use crate::xml::{Dialect, Mapping, Reader, Writer};

/// Reads the next child, which the caller knows to be `name`, into a new node or a box of one.
#[inline(never)]
pub fn read_node<D: Dialect, M: Mapping<D, Node: HasExtras>, B: Default + BorrowMut<M::Node>>(
    name: &'static str,
    mapping: M,
    x: &mut Reader<'_, D>,
) -> B {
    let mut node = B::default();
    x.node(name, node.borrow_mut(), |node, x| mapping.read(node, x));
    node
}

/// Writes a node as a child.
#[inline(never)]
pub fn write_node<D: Dialect, M: Mapping<D, Node: HasExtras>>(
    name: &'static str,
    mapping: M,
    node: &M::Node,
    x: &mut Writer<D>,
) {
    x.node(name, node, |node, x| mapping.write(node, x));
}
