//! The elements of `Contents/header.xml`.

pub(crate) mod blank_fill;
mod border_fill;
mod char_shape;
mod compatibility;
mod diagonals;
mod font;
mod header;
mod numbering;
mod para_shape;
mod settings;
mod style;
mod tracking;

pub(crate) use border_fill::{FillChild, Img};
pub(crate) use header::Head;
pub(crate) use para_shape::{has_bare_measures, is_mixed};
pub(crate) use settings::has_named_kind;
pub(crate) use tracking::resolve_authors;
