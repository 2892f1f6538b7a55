//! The elements of tables, shapes, equations and form objects.

mod chart;
mod effects;
mod equation;
mod figure;
mod form;
pub(crate) mod link;
mod object;
mod shape;
mod table;

pub(crate) use equation::EquationElement;
pub(crate) use form::{read_form, write_form};
pub(crate) use shape::{is_shape, read_shape, write_shape};
pub(crate) use table::Tbl;
