//! What callers can ask of readers and writers.

use crate::Limits;

/// How to read a document.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Bounds on the input.
    pub limits: Limits,
}

/// How to write a document.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WriteOptions {
    /// Refuse to lose content or formatting.
    pub strict: bool,
}
