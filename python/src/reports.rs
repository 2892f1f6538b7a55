//! Results as the data classes of `hwpbridge.reports`, by way of their JSON form.

use std::fmt::Display;

use hwpbridge::LossReport;
use pyo3::prelude::*;
use serde::Serialize;
use serde_json::{Value, json};

use crate::values::Any;

/// An instance of a class.
pub fn load<'py>(py: Python<'py>, class: &str, fields: &Value) -> PyResult<Any<'py>> {
    py.import("hwpbridge.reports")?.call_method1("_load", (class, fields.to_string()))
}

/// The fields of something, and the line that the command prints for it.
pub fn described(item: &(impl Serialize + Display)) -> Value {
    let mut fields = json!(item);
    fields["description"] = item.to_string().into();
    fields
}

pub fn list<'py>(py: Python<'py>, class: &str, items: &[impl Serialize + Display]) -> PyResult<Vec<Any<'py>>> {
    items.iter().map(|item| load(py, class, &described(item))).collect()
}

pub fn losses<'py>(py: Python<'py>, report: &LossReport) -> PyResult<Any<'py>> {
    load(py, "LossReport", &json!({ "losses": report.losses.iter().map(described).collect::<Value>() }))
}
