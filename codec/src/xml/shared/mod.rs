//! What OWPML and HWPML need alike, beyond the runtime itself.

mod form;
mod ids;
mod nodes;

pub use ids::{FontOf, IdMap, TableIds};
pub use nodes::{read_node, write_node};
