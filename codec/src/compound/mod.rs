//! Compound files (MS-CFB): the container of HWP 5, and of OLE objects in every format.
//!
//! The `cfb` crate writes them, and reads those that keep the rules. The others, some of which Hancom Office writes
//! and opens, go to a reader of our own, which can also return part of a damaged file.

mod lenient;
mod strict;
mod tree;
mod writer;

pub use tree::{Entry, read_tree, write_tree};
pub use writer::{Unfinished, create, finish, write};

use crate::{Budget, Result};

/// The first bytes of every compound file.
pub const SIGNATURE: &[u8] = b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";

/// A stream, by its path with `/` between the names and none in front.
pub type Stream = (String, Vec<u8>);

/// Real files nest storages two or three deep.
const DEEPEST_STORAGE: usize = 32;

/// Reads all streams of a compound file, sorted by path.
pub fn read(bytes: &[u8], budget: &Budget) -> Result<Vec<Stream>> {
    read_lenient(bytes, budget, &mut Vec::new(), false)
}

/// Like [`read`], adding to `warnings` what was irregular. With `salvage`, a stream that is cut short is returned as
/// far as it goes.
pub fn read_lenient(bytes: &[u8], budget: &Budget, warnings: &mut Vec<String>, salvage: bool) -> Result<Vec<Stream>> {
    match strict::read(bytes, budget.bytes_left()) {
        Some(streams) => budget.spend_bytes(streams.iter().map(|(_, data)| data.len()).sum()).map(|()| streams),
        None => lenient::read(bytes, budget, warnings, salvage),
    }
}

/// Whether a name can be a step of a path, which is how the crate finds an entry.
fn is_path_step(name: &str) -> bool {
    !matches!(name, "" | "." | "..") && !name.contains(['/', '\\', ':', '!', '\0'])
}

#[cfg(test)]
mod tests;
