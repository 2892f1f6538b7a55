//! Finding records in a stream of bytes.

use hwpbridge_codec::{Error, Result};

/// A position in bytes that may be cut short.
pub(crate) struct Cursor<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, at: 0 }
    }

    pub fn position(&self) -> usize {
        self.at
    }

    /// What has been read since a position.
    pub fn since(&self, position: usize) -> &'a [u8] {
        &self.bytes[position..self.at]
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.at..]
    }

    #[inline]
    pub fn take(&mut self, size: usize) -> Result<&'a [u8]> {
        let taken = self.rest().get(..size).ok_or_else(|| self.cut_short(size))?;
        self.at += size;
        Ok(taken)
    }

    #[inline]
    pub fn array<const N: usize>(&mut self) -> Result<&'a [u8; N]> {
        let taken = self.rest().first_chunk().ok_or_else(|| self.cut_short(N))?;
        self.at += N;
        Ok(taken)
    }

    #[inline]
    pub fn word(&mut self) -> Result<u16> {
        self.array().copied().map(u16::from_le_bytes)
    }

    /// Bytes that follow their 32-bit length.
    pub fn sized(&mut self) -> Result<&'a [u8]> {
        let size = u32::from_le_bytes(*self.array()?);
        self.take(size as usize)
    }

    #[cold]
    fn cut_short(&self, size: usize) -> Error {
        let (at, left) = (self.at, self.rest().len());
        Error::damaged(format_args!("the data is cut short: {size} bytes are needed at byte {at}, and {left} are left"))
    }
}

/// The bytes at an offset of a record; zeros past its end.
fn bytes_at<const N: usize>(record: &[u8], offset: usize) -> [u8; N] {
    record.get(offset..).and_then(<[u8]>::first_chunk).copied().unwrap_or([0; N])
}

pub(crate) fn byte_at(record: &[u8], offset: usize) -> u8 {
    record.get(offset).copied().unwrap_or(0)
}

pub(crate) fn word_at(record: &[u8], offset: usize) -> u16 {
    u16::from_le_bytes(bytes_at(record, offset))
}

pub(crate) fn long_at(record: &[u8], offset: usize) -> u32 {
    u32::from_le_bytes(bytes_at(record, offset))
}

pub(crate) fn signed_at(record: &[u8], offset: usize) -> i32 {
    i32::from_le_bytes(bytes_at(record, offset))
}
