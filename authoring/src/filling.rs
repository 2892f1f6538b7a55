//! Lets an editor fill forms through a trait, since the crate that does the filling depends on this one.

use crate::{Editor, Result, slots};

/// An editor can be filled with `D`, which is `authoring::fill::Data`.
///
/// There must be no second implementation. As long as there is just one, the compiler knows what type
/// [`Editor::fill`] takes, so that `editor.fill(&values.into())` and `editor.fill(&boxed_data)` compile.
pub trait FilledWith<D> {
    /// What filling did.
    type Report;

    #[doc(hidden)]
    fn fill_with(&mut self, data: &D, strict: bool) -> Result<Self::Report>;
}

impl Editor {
    /// The names that [`fill`](Self::fill) can fill, each once and in reading order.
    pub fn fillable_names(&mut self) -> Vec<String> {
        let mut seen = std::collections::HashSet::new();
        let names = slots::find(self, crate::tree::Key::DOCUMENT).into_iter().map(|slot| slot.name);
        names.filter(|name| seen.insert(name.clone())).collect()
    }

    /// Fills every place whose name is a key of the data. For a list, the table row that names it is repeated, or
    /// outside a table the paragraph. Values are inserted as plain text: a `{{placeholder}}` in a value is not filled.
    ///
    /// It fails, part of the way through, only if a list is too long for a table or its rows cannot be copied.
    pub fn fill<D>(&mut self, data: &D) -> Result<<Self as FilledWith<D>>::Report>
    where
        Self: FilledWith<D>,
    {
        self.fill_with(data, false)
    }

    /// Like [`fill`](Self::fill), but a key with no field or a field with no value is an error that names them, and
    /// nothing is changed.
    pub fn fill_strictly<D>(&mut self, data: &D) -> Result<<Self as FilledWith<D>>::Report>
    where
        Self: FilledWith<D>,
    {
        self.fill_with(data, true)
    }
}
