//! The three grades of "lossless", checked with the library's own round-trip and migration API.

mod corpus;
mod damage;
mod migration;
mod reversible;
mod verification;
