//! A residue as a file holds it: a signature, the version, the CRC-32 of the content, and the content as an `.lzma` file.
//!
//! Compared with deflate, LZMA saves about a sixth of a residue.

use std::io::{Read, Write};

use hwpbridge_codec::Budget;
use lzma_rust2::{LzmaOptions, LzmaReader, LzmaWriter};

use crate::{Error, ErrorKind, Result};

const SIGNATURE: &[u8] = b"HWPBRES";
/// The version that this release writes, and the newest that it reads.
const VERSION: u8 = 1;
/// How far back LZMA may look for a repetition. Writing takes ten times as much memory.
const WINDOW: std::ops::RangeInclusive<usize> = 1 << 12..=1 << 20;
/// The memory that reading may take beside the content, in KiB.
const READING_MEMORY: u32 = 2048;

pub(super) fn pack(content: &[u8]) -> Vec<u8> {
    // Content larger than the window is mostly a leftover picture, which no effort makes smaller.
    let mut options = LzmaOptions::with_preset(if content.len() > 8 * WINDOW.end() { 1 } else { 6 });
    options.dict_size = content.len().next_power_of_two().clamp(*WINDOW.start(), *WINDOW.end()) as u32;
    // Nothing in the content is aligned to a number of bytes.
    options.pb = 0;
    let start = [SIGNATURE, &[VERSION], &crc32fast::hash(content).to_le_bytes()].concat();
    let compress = || {
        let mut writer = LzmaWriter::new_use_header(start, &options, Some(content.len() as u64))?;
        writer.write_all(content)?;
        writer.finish()
    };
    compress().expect("writing to memory cannot fail")
}

/// The version that a stored residue states.
pub(super) fn version(packed: &[u8]) -> Option<u8> {
    packed.strip_prefix(SIGNATURE)?.first().copied()
}

/// The content of a stored residue.
pub(super) fn unpack(packed: &[u8], budget: &Budget) -> Result<Vec<u8>> {
    match version(packed) {
        Some(VERSION) => {}
        Some(other) => {
            let cause = format_args!("it is of version {other}, and this release reads version {VERSION}");
            return Err(Error::new(ErrorKind::Unsupported, cause));
        }
        None => return Err(Error::damaged("it is damaged, or is no residue")),
    }
    let damaged = || Error::damaged("it is damaged or cut short");
    let (checksum, compressed) = packed[SIGNATURE.len() + 1..].split_first_chunk().ok_or_else(damaged)?;
    // An `.lzma` file states its size after five bytes of settings.
    let size = compressed.get(5..).and_then(<[u8]>::first_chunk).ok_or_else(damaged)?;
    let size = usize::try_from(u64::from_le_bytes(*size)).unwrap_or(usize::MAX);
    budget.spend_bytes(size)?;
    budget.spend_text(size)?;
    let (reader, mut content) = (LzmaReader::new_mem_limit(compressed, READING_MEMORY, None), Vec::new());
    reader.and_then(|reader| reader.take(size as u64).read_to_end(&mut content)).map_err(|_| damaged())?;
    if *checksum == crc32fast::hash(&content).to_le_bytes() { Ok(content) } else { Err(damaged()) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limits;

    #[test]
    fn a_small_residue_cannot_unpack_beyond_the_limits() {
        let packed = pack(&[0; 100_000]);
        assert!(packed.len() < 200);
        assert_eq!(unpack(&packed, &Budget::unlimited()).unwrap(), [0; 100_000]);
        let budget = Budget::new(Limits::default().with_inflated_bytes(99_999));
        assert_eq!(unpack(&packed, &budget).unwrap_err().kind(), ErrorKind::Limit);
    }

    #[test]
    fn no_changed_byte_and_no_cut_gives_other_content() {
        let content = "남은 것 ".repeat(50).into_bytes();
        let (packed, budget) = (pack(&content), || Budget::new(Limits::default()));
        for at in 0..packed.len() {
            let mut changed = packed.clone();
            changed[at] ^= 0x41;
            for damaged in [&changed[..], &packed[..at]] {
                assert!(unpack(damaged, &budget()).ok().is_none_or(|found| found == content), "at {at}");
            }
        }
    }
}
