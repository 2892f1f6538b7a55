//! Series of values in the wire format of the `postcard` crate.
//!
//! A series has no count in front, and is read one value at a time, so a hostile one cannot make the reader reserve
//! memory.

use serde::{Deserialize, Serialize};

use crate::{Error, Result};

/// Adds a value to a series.
pub(super) fn push(value: &impl Serialize, series: &mut Vec<u8>) {
    *series = postcard::to_extend(value, std::mem::take(series)).expect("writing to memory cannot fail");
}

/// Takes the next value off a series.
pub(super) fn take<'a, T: Deserialize<'a>>(series: &mut &'a [u8]) -> Result<T> {
    let taken = postcard::take_from_bytes(std::mem::take(series));
    let (value, rest) = taken.map_err(|_| malformed())?;
    *series = rest;
    Ok(value)
}

/// The values of a series. An error ends it.
pub(super) fn items<'a, T: Deserialize<'a>>(mut series: &'a [u8]) -> impl Iterator<Item = Result<T>> {
    std::iter::from_fn(move || (!series.is_empty()).then(|| take(&mut series)))
}

/// The error for a series that does not hold what it should.
pub(super) fn malformed() -> Error {
    Error::damaged("its content is not well formed")
}
