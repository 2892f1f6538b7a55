//! Tests of `diff` and `validate` on files.

mod corpus;
mod file_rules;
