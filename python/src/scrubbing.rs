//! `Document.scrub`.

use hwpbridge::scrub::{Pattern, Preset, ScrubOptions, scrub};
use pyo3::prelude::*;
use pyo3::types::PyString;
use serde_json::json;

use crate::errors::Failure;
use crate::live::Shared;
use crate::reports;
use crate::values::{Any, members};

/// The flags of Python's `re`, with the letters that set them within an expression.
const FLAGS: [(u32, char); 4] = [(2, 'i'), (8, 'm'), (16, 's'), (64, 'x')];

fn pattern(given: &Any<'_>) -> PyResult<Pattern> {
    let expression = match given.extract::<String>() {
        Ok(expression) => expression,
        Err(_) => {
            let flags: u32 = given.getattr("flags")?.extract()?;
            let letters = String::from_iter(FLAGS.iter().filter(|(bit, _)| flags & bit != 0).map(|(_, letter)| letter));
            format!("(?u{letters}){}", given.getattr("pattern")?.extract::<String>()?)
        }
    };
    Ok(Pattern::new(&expression).map_err(Failure::from)?)
}

fn preset(name: &Any<'_>) -> PyResult<Pattern> {
    Ok(name.extract::<&str>()?.parse::<Preset>().map_err(Failure::from)?.into())
}

fn one_or_more(given: Option<&Any<'_>>, convert: fn(&Any<'_>) -> PyResult<Pattern>) -> PyResult<Vec<Pattern>> {
    match given {
        Some(one) if one.is_instance_of::<PyString>() || one.hasattr("pattern")? => Ok(vec![convert(one)?]),
        Some(more) => members(more, convert),
        None => Ok(Vec::new()),
    }
}

pub fn run<'py>(
    py: Python<'py>,
    shared: &Shared,
    redact: Option<&Any<'_>>,
    presets: Option<&Any<'_>>,
    reject_changes: bool,
) -> PyResult<Any<'py>> {
    let patterns = [one_or_more(redact, pattern)?, one_or_more(presets, preset)?].concat();
    let options = ScrubOptions::default().with_redact(patterns).with_reject_changes(reject_changes);
    let report = py.detach(|| shared.lock().modify_finally(|document| scrub(document, &options)));
    let removed = serde_json::Map::from_iter(
        report.removed.iter().map(|it| (json!(it.what).as_str().unwrap_or_default().into(), json!(it.count))),
    );
    let remaining = Vec::from_iter(report.remaining.iter().map(reports::described));
    reports::load(py, "ScrubReport", &json!({"removed": removed, "masked": report.masked, "remaining": remaining}))
}
