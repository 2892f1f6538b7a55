//! Filling forms with Python's values.

use hwpbridge::authoring::fill::{self, Data, FillOptions, Merged, Takes};
use hwpbridge::authoring::{Editor, PictureFile};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use serde_json::json;

use crate::errors::{Failure, Outcome};
use crate::live::Shared;
use crate::reports;
use crate::values::Any;

fn data(mapping: &Any<'_>) -> PyResult<Data> {
    let spelled = mapping.py().import("hwpbridge._form_data")?.call_method1("spell", (mapping,))?;
    let (json, pictures): (String, Vec<Vec<u8>>) = spelled.extract()?;
    let mut load = |source: &str| match source.parse().ok().and_then(|index: usize| pictures.get(index)) {
        Some(bytes) => PictureFile::from_bytes(bytes.clone()).map_err(|cause| cause.to_string()),
        None => Err("give a picture as bytes or as a pathlib.Path".into()),
    };
    let mut data = Data::from_json(&json).map_err(Failure::from)?;
    data.load_pictures(&mut load).map_err(Failure::from)?;
    Ok(data)
}

pub fn blank_data<'py>(py: Python<'py>, form: &Shared, options: FillOptions) -> PyResult<Bound<'py, PyDict>> {
    let blank = PyDict::new(py);
    for key in py.detach(|| fill::keys(&mut form.lock(), options)).map_err(Failure::from)? {
        match key.takes {
            Takes::Tick(is_ticked) => blank.set_item(key.name, is_ticked),
            Takes::List => blank.set_item(key.name, PyList::empty(py)),
            Takes::Picture => blank.set_item(key.name, py.None()),
            _ => blank.set_item(key.name, ""),
        }?;
    }
    Ok(blank)
}

pub fn fill_in<'py>(form: &Shared, mapping: &Any<'py>, options: FillOptions) -> PyResult<Any<'py>> {
    let data = data(mapping)?;
    let report = mapping.py().detach(|| fill::fill(&mut form.lock(), &data, options)).map_err(Failure::from)?;
    let ambiguous = serde_json::Map::from_iter(report.ambiguous.iter().map(|it| (it.key.clone(), json!(it.choices))));
    let refused = serde_json::Map::from_iter(report.refused.iter().map(|it| (it.key.clone(), json!(it.cause))));
    let fields = json!({
        "filled": report.filled, "missing": report.missing, "unused": report.unused, "ambiguous": ambiguous,
        "refused": refused, "warnings": report.warnings, "description": report.to_string(),
    });
    reports::load(mapping.py(), "FillReport", &fields)
}

pub fn merge(form: &Shared, rows: &Any<'_>, options: FillOptions) -> PyResult<hwpbridge::Document> {
    let all = rows.try_iter()?.map(|row| data(&row?)).collect::<PyResult<Vec<_>>>()?;
    let merge = || -> Outcome<_> {
        let (form, mut merged) = (form.read(Clone::clone), Merged::new());
        for data in &all {
            let mut copy = Editor::from(form.clone());
            fill::fill(&mut copy, data, options)?;
            merged.add(copy.into_document());
        }
        Ok(merged.into_document())
    };
    Ok(rows.py().detach(merge)?)
}
