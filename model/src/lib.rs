//! The document tree that all of hwpbridge's formats are read into and written from.
//!
//! It is the union of HWP 5, OWPML, HWPML and HWP 3, with no I/O and no wire layout. Counts, offsets and masks are
//! derived by writers, so no edit can make them stale. What no specification describes is kept as [`Extras`].

#[macro_use]
mod macros;

#[doc(hidden)]
pub mod account;
mod binary;
mod blank;
mod body;
mod color;
mod document;
mod extras;
mod faults;
mod hints;
mod history;
mod ids;
mod json;
mod location;
mod metadata;
mod objects;
mod protection;
mod repair;
mod settings;
mod shapes;
mod text;
mod text_options;
mod time;
mod tracking;
mod units;
mod walk;
mod xml_template;

pub use account::Severity;
pub use binary::*;
pub use body::*;
pub use color::*;
pub use document::*;
pub use extras::*;
pub use faults::Fault;
pub use hints::{HintKey, HintValue, Present};
pub use history::*;
pub use ids::*;
pub use json::deserialize_within;
pub use location::*;
pub use metadata::*;
pub use objects::*;
pub use protection::*;
pub use repair::*;
pub use settings::*;
pub use shapes::*;
pub use text_options::*;
pub use time::*;
pub use tracking::*;
pub use units::*;
pub use walk::*;
pub use xml_template::*;

/// An open enum: a code read from a file, which may or may not have a name.
pub trait Code: Copy {
    /// The named codes.
    const NAMED: &[(&str, u32)];

    /// The code as a number.
    fn code(self) -> u32;

    /// The value for a number, cut to the width of the type.
    fn from_code(code: u32) -> Self;

    /// The name of the constant, if there is one.
    fn name(self) -> Option<&'static str>;
}
