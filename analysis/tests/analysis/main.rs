//! Tests of `diff` and `validate` on documents that are built here.

mod diff;
mod sample;
mod validate;
