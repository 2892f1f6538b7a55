//! What precedes the text, and the shapes that HWP 3 repeats wherever they are used.

mod char_shape;
mod font;
mod info;
mod look;
mod para_shape;
mod shapes;
mod style;
mod summary;

pub(crate) use char_shape::{CharBytes, plain_char_shape};
pub(crate) use font::{held_face, read_fonts, write_fonts};
pub(crate) use info::{Storage, held_setup, is_exported, read_info, write_info};
pub(crate) use look::Look;
pub(crate) use para_shape::{ColumnBytes, ParaBytes, ParaTraits, held_tabs, plain_para_shape};
pub(crate) use shapes::{Encodings, Interner};
pub(crate) use style::{read_styles, write_styles};
pub(crate) use summary::held_lines;
