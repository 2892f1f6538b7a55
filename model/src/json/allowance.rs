//! The limit on the memory that the nodes of one JSON document may take.

use std::cell::Cell;

use serde::de;

/// The allowance outside [`deserialize_within`]. It is never spent, or a long-lived thread could use it up.
const UNLIMITED: Option<usize> = Some(usize::MAX);

thread_local! {
    /// The bytes of nodes that may still be read, or none once that was too few. serde has no way to hand this down.
    static ALLOWANCE: Cell<Option<usize>> = const { Cell::new(UNLIMITED) };
}

/// Runs `read`, and stops it and returns nothing if the nodes that it deserializes take more than so many bytes.
#[doc(hidden)]
pub fn deserialize_within<T>(bytes: usize, read: impl FnOnce() -> T) -> Option<T> {
    let outer = ALLOWANCE.replace(Some(bytes));
    let result = read();
    ALLOWANCE.replace(outer).map(|_| result)
}

pub(super) fn spend<E: de::Error>(bytes: usize) -> Result<(), E> {
    if ALLOWANCE.get() != UNLIMITED {
        ALLOWANCE.set(ALLOWANCE.get().and_then(|left| left.checked_sub(bytes)));
    }
    ALLOWANCE.get().map(drop).ok_or_else(|| E::custom("the document is too large"))
}
