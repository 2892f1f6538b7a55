//! Writing the form of KS X 6101:2024.
//!
//! The document is first `detach`ed from any HWPX file that it came from. Its parts are then written by the usual
//! declarations, and `conform` rewrites each by the `rules` in `head`, `body` and `objects`, which say what the schemas
//! allow. A value that has to change is reported through the field that it was written from. What has no place at all
//! is left out there, and `losses` names it.

mod body;
mod conform;
mod detach;
mod head;
pub(crate) mod losses;
mod objects;
mod rules;
mod shared;
mod values;

pub(crate) use conform::conform;
pub use detach::detach;
pub(crate) use losses::{Brush, holds_password, shown_brush};
