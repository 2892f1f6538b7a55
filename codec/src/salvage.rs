//! Getting what can be had out of damaged data.

use flate2::{Decompress, FlushDecompress, Status};

use crate::{Budget, Result};

/// What a raw deflate stream holds up to the point where it is cut short or corrupt, and how many bytes that took.
pub fn inflate_start(input: &[u8], budget: &Budget) -> Result<(Vec<u8>, usize)> {
    let (mut inflater, mut output, mut piece) =
        (Decompress::new(false), Vec::new(), vec![0; input.len().clamp(1 << 10, 1 << 15)]);
    loop {
        let used = inflater.total_in() as usize;
        let status = inflater.decompress(&input[used..], &mut piece, FlushDecompress::None);
        let made = inflater.total_out() as usize - output.len();
        budget.spend_bytes(made)?;
        output.extend_from_slice(&piece[..made]);
        if !matches!(status, Ok(Status::Ok)) || made == 0 && used == inflater.total_in() as usize {
            return Ok((output, inflater.total_in() as usize));
        }
    }
}
