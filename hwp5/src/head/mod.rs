//! The records of the DocInfo stream.

mod border_fill;
mod char_shape;
mod doc_info;
mod font;
mod numbering;
mod para_shape;
mod settings;
mod style;
mod tables;
mod tracking;

pub(crate) use border_fill::{BorderLine, FillParts, ImageInfo};
pub(crate) use doc_info::{read_doc_info, write_doc_info};
pub(crate) use style::has_stray_para_shape;
