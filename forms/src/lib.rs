//! Filling forms: fields, named cells and `{{placeholders}}` by their names, blank places by their labels, and Jinja
//! templates.
//!
//! ```
//! use hwpbridge_authoring::prelude::*;
//! use hwpbridge_forms::{Data, FillOptions};
//!
//! let mut form = Editor::new();
//! form.add_paragraph("수신: ").add_field("수신", "받는 곳");
//! form.add_table([["{{품목.이름}}", "{{품목.수량}}"]])?;
//! form.add_paragraph("□ 방문  □ 우편");
//!
//! let json = r#"{"수신": "총무과", "품목": [{"이름": "연필", "수량": 3}, {"이름": "공책", "수량": 5}], "우편": true}"#;
//! let report = hwpbridge_forms::fill(&mut form, &Data::from_json(json)?, FillOptions::default().with_labels(true))?;
//! assert!(report.is_complete());
//! assert_eq!(form.text(), "수신: 총무과\n연필\t3\n공책\t5\n□ 방문  ☑ 우편\n");
//! # Ok::<(), hwpbridge_authoring::Error>(())
//! ```

mod data;
mod edits;
mod korean;
mod labels;
mod measure;
mod merge;
mod named;
mod overflow;
mod pictures;
mod report;
mod template;

use std::collections::HashSet;

use hwpbridge_authoring::{Editor, Error, ErrorKind, FilledWith, Result};

pub use self::data::{
    CsvOptions, Data, Record, WorkbookOptions, file_names, looks_like_json, read_csv, read_json, read_workbook,
};
use self::edits::Edits;
pub use self::merge::Merged;
pub use self::report::{Ambiguity, Refusal, Report};

/// A regular expression that is compiled once.
macro_rules! pattern {
    ($pattern:expr) => {{
        static PATTERN: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| regex::Regex::new($pattern).expect("a pattern in the source is valid"));
        &*PATTERN
    }};
}
pub(crate) use pattern;

/// How to fill a form. Fields, named cells and named text boxes are always filled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FillOptions {
    /// Also fill by labels: a key that names no field fills the blank beside the printed label with that text.
    pub labels: bool,
    /// Treat `{{…}}` and `{%…%}` as Jinja. The body is rebuilt, which invalidates all handles.
    pub jinja: bool,
    /// A report that is not [complete](Report::is_complete) is an error, and nothing is changed.
    pub strict: bool,
}

impl FillOptions {
    /// Sets [`labels`](Self::labels).
    #[must_use]
    pub fn with_labels(self, labels: bool) -> Self {
        Self { labels, ..self }
    }

    /// Sets [`jinja`](Self::jinja).
    #[must_use]
    pub fn with_jinja(self, jinja: bool) -> Self {
        Self { jinja, ..self }
    }

    /// Sets [`strict`](Self::strict).
    #[must_use]
    pub fn with_strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }
}

/// A key that a form takes a value for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FormKey {
    /// The key. It names one place, or all fields with that name.
    pub name: String,
    /// What the place takes.
    pub takes: Takes,
}

/// The kind of value that a place is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Takes {
    /// A text, number or date.
    Text,
    /// `true` to tick it, or `false` to clear it. Holds whether it is ticked now.
    Tick(bool),
    /// A list, which fills the cells below a column head.
    List,
    /// A photo or a seal.
    Picture,
}

/// The keys that [`fill`] would take, each once: names first and then labels, both in reading order.
///
/// It fails only for a Jinja template that is malformed.
pub fn keys(form: &mut Editor, options: FillOptions) -> Result<Vec<FormKey>> {
    let mut names = if options.jinja { template::variables(form)? } else { Vec::new() };
    names.extend(named::names(form, options));
    let mut keys = Vec::from_iter(distinct(names).into_iter().map(|name| FormKey { name, takes: Takes::Text }));
    if options.labels {
        let mut taken = named::turns_taken(form, options);
        keys.iter().for_each(|key| _ = taken.entry(key.name.clone()).or_default());
        keys.extend(labels::keys(form, &taken));
    }
    Ok(keys)
}

/// Fills a form, and reports what did not match. Values are inserted as plain text: a `{{placeholder}}` in a value is
/// not filled.
///
/// A fault in a template is an error that changes nothing. A list that is too long for a table, or whose rows cannot be
/// copied, is an error that leaves the form partly filled.
pub fn fill(form: &mut Editor, data: &Data, options: FillOptions) -> Result<Report> {
    form.untracked(|form| fill_directly(form, data, options))
}

fn fill_directly(form: &mut Editor, data: &Data, options: FillOptions) -> Result<Report> {
    if options.strict {
        let trial = fill(&mut Editor::from(form.as_it_stands().clone()), data, options.with_strict(false))?;
        if !trial.is_complete() {
            return Err(Error::new(ErrorKind::NotFound, trial));
        }
    }
    let heights = overflow::Heights::of(form.as_it_stands());
    let mut work = Work { form, edits: Edits::default(), used: HashSet::new(), report: Report::default() };
    if options.jinja {
        template::render(&mut work, data)?;
    }
    // Every place is found before any text is written, so that no value can be taken for a name or a label.
    let taken = options.labels.then(|| named::turns_taken(work.form, options));
    named::plan(&mut work, data, options)?;
    if let Some(taken) = taken {
        labels::plan(&mut work, data, &taken);
    }
    let Work { form, edits, used, mut report } = work;
    edits.apply(form);
    report.warnings.extend(heights.let_tables_continue(form));
    report.missing = distinct(report.missing);
    report.unused = distinct(data.paths().into_iter().filter(|path| !used.contains(path)));
    Ok(report)
}

/// What the ways of filling share.
struct Work<'e> {
    form: &'e mut Editor,
    edits: Edits,
    /// The paths of the keys that have found a place, or that the report says something else about.
    used: HashSet<String>,
    report: Report,
}

impl FilledWith<Data> for Editor {
    type Report = Report;

    fn fill_with(&mut self, data: &Data, strict: bool) -> Result<Report> {
        fill(self, data, FillOptions::default().with_strict(strict))
    }
}

fn distinct(names: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut seen = HashSet::new();
    names.into_iter().filter(|name| seen.insert(name.clone())).collect()
}
