//! The native module of the Python package. It converts arguments and results, and leaves all else to `hwpbridge`.
//!
//! The doc comments of what Python sees are its docstrings, and `package/hwpbridge/_native.pyi` has its types.

mod container;
mod document;
mod errors;
mod files;
mod filling;
mod functions;
mod inline;
mod keywords;
mod live;
mod paragraph;
mod reports;
mod section;
mod table;
mod values;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        container::{Container, List, Story},
        document::Document,
        functions::{convert, diff, diff_html, migrate_one, open, output_names, roundtrip, validate, write_atomically},
        inline::{Field, Picture},
        paragraph::Paragraph,
        section::Section,
        table::{Cell, Row, Table},
        values::{Border, Length, mm, pt},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
