//! The elements of `Contents/header.xml`.

pub(crate) mod blank_fill;
mod border_fill;
mod char_shape;
mod font;
mod header;
mod numbering;
mod para_shape;
mod settings;
mod style;
mod tracking;

pub(crate) use border_fill::{FillChild, Img};
pub(crate) use header::Head;
