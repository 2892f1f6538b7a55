//! Compound files (MS-CFB): the container of HWP 5, and of OLE objects in every format.
//!
//! The `cfb` crate refuses some files that Hancom Office writes and opens, cannot read part of a damaged one, and takes
//! longer over a small document than the whole conversion does. Tests use it to check what is written here.

mod reader;
mod writer;

pub use reader::{read, read_lenient};
pub use writer::write;

/// The first bytes of every compound file.
pub const SIGNATURE: &[u8] = b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";

/// A stream, by its path with `/` between the names and none in front.
pub type Stream = (String, Vec<u8>);

const HEADER_SIZE: usize = 512;
/// How many sectors of the allocation table the header lists itself.
const HEADER_FAT_SECTORS: usize = 109;
const ENTRY_SIZE: usize = 128;
const MINI_SECTOR_SIZE: usize = 64;
/// Streams smaller than this are kept together in the root's stream.
const MINI_LIMIT: usize = 4096;

const DIFAT_SECTOR: u32 = 0xFFFF_FFFC;
const FAT_SECTOR: u32 = 0xFFFF_FFFD;
const END_OF_CHAIN: u32 = 0xFFFF_FFFE;
/// A free sector, or no directory entry.
const NONE: u32 = 0xFFFF_FFFF;

const STORAGE: u8 = 1;
const STREAM: u8 = 2;
const ROOT: u8 = 5;

#[cfg(test)]
mod tests;
