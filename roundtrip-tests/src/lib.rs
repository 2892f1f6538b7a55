//! What the corpus, property and cross-format tests share.

pub mod compare;
pub mod corpus;
pub mod random;
pub mod schemas;
pub mod stored;
