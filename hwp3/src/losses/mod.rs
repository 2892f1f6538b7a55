//! What the model can say and HWP 3 cannot. The writer calls these as it meets each node.

mod body;
mod document;
mod objects;
mod shapes;

pub(crate) use body::{inline, list};
pub(crate) use document::{document, section};
pub(crate) use objects::member;
pub(crate) use shapes::{border_fill, char_shape, para_shape};
