//! Formats and options as keyword arguments, and formats back as dictionaries.

use hwpbridge::authoring::{CellFormat, PageSetup, ParaFormat, Placement, ShapeFormat, TextFormat};
use hwpbridge::{Encryption, Equations, Pictures, ReadOptions, TextOptions, WriteOptions};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::values::{Any, FromPython, ToPython};

pub type Given<'py> = Bound<'py, PyDict>;

/// Something that keyword arguments fill in.
pub trait Keywords: Default {
    /// Takes an argument, or says that it has none of that name. `None` leaves the default.
    fn take(&mut self, name: &str, value: &Any<'_>) -> PyResult<bool>;

    fn parse(given: Option<&Given<'_>>) -> PyResult<Self> {
        let mut parsed = Self::default();
        for (name, value) in given.into_iter().flatten() {
            if !parsed.take(name.extract()?, &value)? {
                return Err(PyTypeError::new_err(format!("unexpected keyword argument {name:?}")));
            }
        }
        Ok(parsed)
    }
}

impl<A: Keywords, B: Keywords> Keywords for (A, B) {
    fn take(&mut self, name: &str, value: &Any<'_>) -> PyResult<bool> {
        Ok(self.0.take(name, value)? || self.1.take(name, value)?)
    }
}

fn optional<T: FromPython>(value: &Any<'_>) -> PyResult<Option<T>> {
    if value.is_none() { Ok(None) } else { T::from_python(value).map(Some) }
}

/// Maps the fields of a format to keywords of the same names, in both directions.
macro_rules! formats {
    ($($type:ty { $($field:ident),+ })+) => {$(
        impl Keywords for $type {
            fn take(&mut self, name: &str, value: &Any<'_>) -> PyResult<bool> {
                match name {
                    $(stringify!($field) => self.$field = optional(value)?,)+
                    _ => return Ok(false),
                }
                Ok(true)
            }
        }

        impl ToPython for $type {
            fn to_python<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
                let dict = PyDict::new(py);
                $(if let Some(value) = &self.$field {
                    dict.set_item(stringify!($field), value.to_python(py)?)?;
                })+
                Ok(dict.into_any())
            }
        }
    )+};
}

formats! {
    TextFormat { bold, italic, underline, strike, superscript, subscript, font, size, color, shade, spacing }
    ParaFormat { align, left, right, indent, before, after, line_spacing, keep_with_next, shade, line_above, line_below }
    CellFormat { shade, borders, left, right, top, bottom, padding, vertical_align, align }
    PageSetup { paper, landscape, margins, left, right, top, bottom, header, footer }
    Placement { relative_to, horizontal, vertical, x, y, wrap, margin }
    ShapeFormat { fill, line }
}

/// The keywords of cells and of their text together. `shade` is the cell's.
pub fn cell_format(given: Option<&Given<'_>>) -> PyResult<CellFormat> {
    let (cell, text) = <(CellFormat, TextFormat)>::parse(given)?;
    Ok(if text == TextFormat::default() { cell } else { cell.text(text) })
}

/// Which files Markdown may take its pictures from: any for `True`, none for `False`, or those in a folder.
fn pictures(value: &Any<'_>) -> PyResult<Pictures> {
    Ok(match value.extract::<bool>() {
        Ok(true) => Pictures::Anywhere,
        Ok(false) => Pictures::Nowhere,
        Err(_) => Pictures::Within(value.extract()?),
    })
}

impl Keywords for ReadOptions {
    fn take(&mut self, name: &str, value: &Any<'_>) -> PyResult<bool> {
        let limits = &mut self.limits;
        match name {
            "password" => self.password = optional(value)?,
            "salvage" => self.salvage = value.is_truthy()?,
            "drop_residue" => self.drop_residue = value.is_truthy()?,
            "pictures" => self.pictures = pictures(value)?,
            "max_size" => limits.inflated_bytes = optional(value)?.unwrap_or(limits.inflated_bytes),
            "max_nodes" => limits.nodes = optional(value)?.unwrap_or(limits.nodes),
            "max_memory" => limits.memory = optional(value)?.unwrap_or(limits.memory),
            "max_table_cells" => limits.table_cells = optional(value)?.unwrap_or(limits.table_cells),
            _ => return Ok(false),
        }
        Ok(true)
    }
}

impl Keywords for TextOptions {
    fn take(&mut self, name: &str, value: &Any<'_>) -> PyResult<bool> {
        match name {
            "headers" => self.headers = value.is_truthy()?,
            "footers" => self.footers = value.is_truthy()?,
            "master_pages" => self.master_pages = value.is_truthy()?,
            "memos" => self.memos = value.is_truthy()?,
            "equations" => {
                self.equations = match optional::<String>(value)?.as_deref() {
                    None | Some("script") => Equations::Script,
                    Some("latex") => Equations::Latex,
                    Some(other) => {
                        return Err(PyValueError::new_err(format!(
                            "equations are \"script\" or \"latex\", not {other:?}"
                        )));
                    }
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

/// How to write a document.
#[derive(Default)]
pub struct Writing {
    pub options: WriteOptions,
    pub verify: bool,
}

impl Keywords for Writing {
    fn take(&mut self, name: &str, value: &Any<'_>) -> PyResult<bool> {
        match name {
            "strict" => self.options.strict = value.is_truthy()?,
            "standard" => self.options.standard = value.is_truthy()?,
            "reversible" => self.options.reversible = value.is_truthy()?,
            "verify" => self.verify = value.is_truthy()?,
            "new_password" => self.encrypt(optional(value)?.map(Encryption::Set))?,
            "remove_password" => self.encrypt(value.is_truthy()?.then_some(Encryption::Remove))?,
            _ => return self.options.text.take(name, value),
        }
        Ok(true)
    }
}

impl Writing {
    fn encrypt(&mut self, wish: Option<Encryption>) -> PyResult<()> {
        match (wish, &self.options.encryption) {
            (None, _) => {}
            (Some(wish), Encryption::Keep) => self.options.encryption = wish,
            _ => return Err(PyValueError::new_err("give new_password or remove_password, not both")),
        }
        Ok(())
    }
}
