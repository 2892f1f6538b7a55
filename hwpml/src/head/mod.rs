//! The elements of `HEAD`.

mod border_fill;
mod char_shape;
mod compatibility;
mod font;
mod header;
mod numbering;
mod para_shape;
mod style;

pub(crate) use border_fill::{FillChild, ImageElement};
pub(crate) use compatibility::with_unnamed_rules;
pub(crate) use header::Head;
