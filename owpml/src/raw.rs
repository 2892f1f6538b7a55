//! The parts beneath the model.

use hwpbridge_codec::{Budget, ReadOptions, Result};

use crate::package::Entries;

/// Every entry of a package by name, inflated.
pub fn entries(bytes: &[u8], options: &ReadOptions) -> Result<Vec<(String, Vec<u8>)>> {
    Entries::open(bytes, &Budget::new(options.limits))?.into_rest()
}
