//! The shared tables of formatting that the body refers to by id.

mod border_fill;
mod char_shape;
mod font;
mod numbering;
mod para_shape;
mod style;

pub use border_fill::*;
pub use char_shape::*;
pub use font::*;
pub use numbering::*;
pub use para_shape::*;
pub use style::*;
