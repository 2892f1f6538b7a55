//! Raw deflate, bounded, with one compressor and one decompressor a thread because making them is costly.

use std::cell::RefCell;

use flate2::{Compress, Compression, Decompress, FlushCompress, FlushDecompress, Status};

use crate::{Budget, Error, Result};

/// Past this level, deflate takes much longer over markup and gains little.
const LEVEL: u32 = 2;

thread_local! {
    static COMPRESSOR: RefCell<Compress> = RefCell::new(Compress::new(Compression::new(LEVEL), false));
    static DECOMPRESSOR: RefCell<Decompress> = RefCell::new(Decompress::new(false));
}

/// Inflates the stream at the start of `input`, and returns its content and how many bytes it took.
pub fn inflate(input: &[u8], budget: &Budget) -> Result<(Vec<u8>, usize)> {
    inflate_sized(input, input.len().saturating_mul(4), budget)
}

/// Like [`inflate`], given the size that the content is said to have.
pub fn inflate_sized(input: &[u8], expected: usize, budget: &Budget) -> Result<(Vec<u8>, usize)> {
    // Deflate cannot expand more than this, so a false size reserves nothing much.
    const GREATEST_RATIO: usize = 1032;
    let allowed = budget.bytes_left().saturating_add(1);
    let mut output = Vec::with_capacity(expected.min(input.len().saturating_mul(GREATEST_RATIO)).min(allowed) + 64);
    DECOMPRESSOR.with_borrow_mut(|inflater| {
        inflater.reset(false);
        loop {
            let (used, made) = (inflater.total_in() as usize, output.len());
            let status = inflater.decompress_vec(&input[used..], &mut output, FlushDecompress::None);
            budget.spend_bytes(output.len() - made)?;
            match status.map_err(|_| Error::damaged("the compressed data is corrupt"))? {
                Status::StreamEnd => return Ok((output, inflater.total_in() as usize)),
                _ if output.len() == output.capacity() => {
                    output.reserve_exact(output.len().min(budget.bytes_left()) + 64)
                }
                _ if (used, made) == (inflater.total_in() as usize, output.len()) => {
                    return Err(Error::damaged("the compressed data is cut short"));
                }
                _ => {}
            }
        }
    })
}

/// Appends the deflated form of `input` to `output`.
pub fn deflate_into(input: &[u8], output: &mut Vec<u8>) {
    COMPRESSOR.with_borrow_mut(|deflater| {
        deflater.reset();
        loop {
            let rest = &input[deflater.total_in() as usize..];
            output.reserve(rest.len() / 8 + 1024);
            let status = deflater.compress_vec(rest, output, FlushCompress::Finish);
            if status.expect("deflating into memory cannot fail") == Status::StreamEnd {
                break;
            }
        }
    });
}

/// Appends the deflated form of `input`, then its CRC-32 and length as gzip has them, which is how Hancom's binary
/// formats end a compressed stream. `deflated` is that form if it is known already.
pub fn deflate_with_trailer(input: &[u8], deflated: Option<&[u8]>, output: &mut Vec<u8>) {
    match deflated {
        Some(deflated) => output.extend_from_slice(deflated),
        None => deflate_into(input, output),
    }
    output.extend(crc32fast::hash(input).to_le_bytes());
    output.extend((input.len() as u32).to_le_bytes());
}
