//! Compares and validates documents.

pub mod diff;
pub mod validate;
