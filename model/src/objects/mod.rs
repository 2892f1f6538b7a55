//! The controls that take up a box on the page: tables, shapes, equations and form objects.

mod coverage;
mod effects;
mod equation;
mod figure;
mod form;
mod object;
mod shape;
mod table;

pub use effects::*;
pub use equation::*;
pub use figure::*;
pub use form::*;
pub use object::*;
pub use shape::*;
pub use table::*;
