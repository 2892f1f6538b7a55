//! What the corpus, property and cross-format tests share.

pub mod corpus;
