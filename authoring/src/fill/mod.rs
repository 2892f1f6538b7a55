//! Filling forms: click-here fields, mail-merge fields, named cells and text boxes, and `{{placeholders}}`.
//!
//! ```
//! use hwpbridge_authoring::prelude::*;
//!
//! let mut form = Editor::new();
//! form.add_paragraph("수신: ").add_field("수신", "받는 곳");
//! form.add_table([["{{품목.이름}}", "{{품목.수량}}"]])?;
//!
//! let json = r#"{"수신": "총무과", "품목": [{"이름": "연필", "수량": 3}, {"이름": "공책", "수량": 5}]}"#;
//! let report = form.fill(&Data::from_json(json)?)?;
//! assert!(report.is_complete());
//! assert_eq!(form.text(), "수신: 총무과\n연필\t3\n공책\t5\n");
//! # Ok::<(), hwpbridge_authoring::Error>(())
//! ```

mod csv;
mod csv_columns;
mod csv_quotes;
mod data;
mod json;
mod names;
mod repeat;
mod slots;

use std::collections::{HashMap, HashSet};
use std::fmt;

use hwpbridge_model::Paragraph;

pub use self::csv::{CsvOptions, Record, read_csv};
pub use self::data::Data;
use self::data::Value;
pub use self::json::{looks_like_json, read_json};
pub use self::names::file_names;
use self::slots::Slot;
use crate::search::substitute;
use crate::tree::Key;
use crate::{Editor, Error, Result};

/// What filling did, and what did not match.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// How many fields, cells and placeholders got a value.
    pub filled: usize,
    /// The names in the form that the data has no value for. They are left as they were.
    pub missing: Vec<String>,
    /// The keys of the data that the form has no place for.
    pub unused: Vec<String>,
}

impl Report {
    /// Whether every field has a value and every key a field.
    pub fn is_complete(&self) -> bool {
        self.missing.is_empty() && self.unused.is_empty()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_complete() {
            return write!(f, "{} filled", self.filled);
        }
        let mut separator = "";
        for (what, names) in [("no value for", &self.missing), ("no field for", &self.unused)] {
            if !names.is_empty() {
                write!(
                    f,
                    "{separator}{what} {}",
                    names.iter().map(|name| format!("{name:?}")).collect::<Vec<_>>().join(", ")
                )?;
                separator = "; ";
            }
        }
        Ok(())
    }
}

/// The item of a list that a repeated row or paragraph stands for.
#[derive(Clone)]
struct Scope<'a> {
    /// The list's own key.
    list: &'a str,
    /// Its key after those of the lists around it.
    path: String,
    /// None for a row that outlasts its list.
    item: Option<&'a Data>,
    /// All the items.
    items: &'a [Data],
}

struct Filler<'a, 'e> {
    editor: &'e mut Editor,
    data: &'a Data,
    scopes: HashMap<Key, Vec<Scope<'a>>>,
    /// The paths of the keys that have found a place.
    used: HashSet<String>,
    report: Report,
}

impl Editor {
    /// The names that [`fill`](Self::fill) can fill, each once and in reading order.
    pub fn fillable_names(&mut self) -> Vec<String> {
        distinct(slots::find(self, Key::DOCUMENT).into_iter().map(|slot| slot.name))
    }

    /// Fills every place whose name is a key of the data. For a list, the table row that names it is repeated, or
    /// outside a table the paragraph. Values are only ever text: a `{{placeholder}}` in one is not filled in turn.
    ///
    /// It fails, part of the way through, only if a list is too long for a table or its rows cannot be copied.
    pub fn fill(&mut self, data: &Data) -> Result<Report> {
        let (scopes, used, report) = Default::default();
        let mut filler = Filler { editor: self, data, scopes, used, report };
        filler.repeat(&[Key::DOCUMENT], data, None)?;
        filler.write_values();
        let Filler { used, mut report, .. } = filler;
        report.missing = distinct(report.missing);
        report.unused = distinct(data.paths().into_iter().filter(|path| !used.contains(path)));
        Ok(report)
    }

    /// Like [`fill`](Self::fill), but a key with no field or a field with no value is an error that names them, and
    /// nothing is changed.
    pub fn fill_strictly(&mut self, data: &Data) -> Result<Report> {
        let trial = Self::from(self.document.clone()).fill(data)?;
        if trial.is_complete() { self.fill(data) } else { Err(Error::new(crate::ErrorKind::NotFound, trial)) }
    }
}

impl<'a> Filler<'a, '_> {
    fn write_values(&mut self) {
        let slots = slots::find(self.editor, Key::DOCUMENT);
        let values: Vec<_> = slots.iter().map(|slot| self.look_up(slot)).collect();
        let filled = || slots.iter().zip(&values).filter_map(|(slot, value)| Some((slot, (*value)?)));
        let placeholders: Vec<_> =
            filled().filter_map(|(slot, value)| Some((slot.key, slot.text.clone()?, value))).collect();
        for group in placeholders.chunk_by(|a, b| a.0 == b.0) {
            let changes: Vec<_> = group.iter().map(|(_, text, value)| (text.clone(), *value)).collect();
            substitute(self.editor.node_mut::<Paragraph>(group[0].0), &changes);
        }
        // Inner fields come first, so that the value of one around them wins.
        for (slot, value) in filled().rev().filter(|(slot, _)| slot.text.is_none()) {
            self.editor.set_slot(slot.key, value);
        }
        self.report.filled = filled().count();
        let unfilled = slots.iter().zip(&values).filter(|(_, value)| value.is_none()).map(|(slot, _)| slot);
        let is_left = |slot: &&Slot| self.editor.try_view(slot.key).is_some();
        self.report.missing = unfilled.filter(is_left).map(|slot| slot.name.clone()).collect();
    }

    /// The value for a slot: from the items that its rows stand for, innermost first, or else from the top of the data.
    fn look_up(&mut self, slot: &Slot) -> Option<&'a str> {
        let scopes = self.editor.tree.lineage(slot.key).filter_map(|key| self.scopes.get(&key));
        for scope in scopes.flat_map(|scopes| scopes.iter().rev()) {
            let key = key_in_list(&slot.name, scope.list, &scope.path);
            let value = match scope.item.map(|item| item.get(key)) {
                Some(Some(Value::Text(text))) => text,
                None if scope.items.is_empty() && key == slot.name => continue,
                None if scope.items.is_empty() || scope.items[0].get(key).is_some() => "",
                _ => continue,
            };
            self.used.insert(data::join(&scope.path, key));
            return Some(value);
        }
        let Value::Text(text) = self.data.get(&slot.name)? else { return None };
        self.used.insert(slot.name.clone());
        Some(text)
    }
}

/// The key that a name has in the items of a list: `품목.이름` and `이름` are `이름`, and `품목` is the item itself.
fn key_in_list<'n>(name: &'n str, list: &str, path: &str) -> &'n str {
    let after = |prefix: &str| match name.strip_prefix(prefix)? {
        "" => Some(""),
        rest => rest.strip_prefix('.'),
    };
    after(path).or_else(|| after(list)).unwrap_or(name)
}

fn distinct(names: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut seen = HashSet::new();
    names.into_iter().filter(|name| seen.insert(name.clone())).collect()
}
