//! Hancom's equation script.

mod keywords;
mod lex;
mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;
