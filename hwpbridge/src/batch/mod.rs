//! What the jobs that take many files share: finding the documents, spreading them over threads, and saying why one
//! could not be handled.

mod problem;
mod report_path;
mod tree;
pub(crate) mod triage;
pub(crate) mod workers;

pub use problem::Cause;
pub(crate) use problem::Problem;
pub use report_path::spelled;
pub(crate) use tree::{Entry, Stamp, Tree};
