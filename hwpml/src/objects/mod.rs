//! The elements of tables, shapes, equations and form objects.

mod effects;
mod equation;
mod figure;
mod form;
mod object;
mod shape;
mod stroke;
mod table;

pub(crate) use equation::EquationElement;
pub(crate) use form::{read_form, shown_text, write_form};
pub(crate) use shape::{read_shape, write_shape};
pub(crate) use table::TableElement;
