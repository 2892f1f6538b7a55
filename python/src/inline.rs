//! `hwpbridge.Field` and `Picture`.

use hwpbridge::model;
use pyo3::prelude::*;

use crate::errors::Outcome;
use crate::files::Source;
use crate::live::node_class;
use crate::values::{Arg, Length, code_name};

node_class! {
    /// A field: a click-here field (누름틀), a mail-merge field, a link and so on.
    Field(model::Field)
}

node_class! {
    /// A picture.
    Picture(model::Shape)
}

#[pymethods]
impl Field {
    /// What kind it is, such as "click_here", "mail_merge" or "hyperlink".
    #[getter]
    fn kind(&self) -> Outcome<String> {
        self.0.with(|it| code_name(it.kind))
    }

    /// The name by which it is filled; empty for one that is not to be filled, such as a link.
    #[getter]
    fn name(&self) -> Outcome<String> {
        self.0.with(|it| it.name())
    }

    #[setter]
    fn set_name(&self, name: &str) -> Outcome<()> {
        self.0.with(|mut it| _ = it.set_name(name))
    }

    /// The text in it; empty while it shows its guide text.
    #[getter]
    fn value(&self) -> Outcome<String> {
        self.0.with(|it| it.value())
    }

    #[setter]
    fn set_value(&self, value: &str) -> Outcome<()> {
        self.0.with(|mut it| _ = it.set_value(value))
    }

    /// Deletes it, and leaves its value as ordinary text.
    fn remove(&self) -> Outcome<()> {
        self.0.with(|it| it.remove())
    }

    fn __repr__(&self) -> String {
        self.0.repr("Field", |it| format!("{:?}: {:?}", it.name(), it.value()))
    }
}

#[pymethods]
impl Picture {
    /// Its width on the page.
    #[getter]
    fn width(&self) -> Outcome<Length> {
        self.0.with(|it| Length(it.shown_size().width))
    }

    /// Its height on the page.
    #[getter]
    fn height(&self) -> Outcome<Length> {
        self.0.with(|it| Length(it.shown_size().height))
    }

    /// The bytes of its file, or `None` if the document does not hold them.
    #[getter]
    fn data(&self) -> Outcome<Option<Vec<u8>>> {
        self.0.with(|it| it.file().map(|file| file.data.to_vec()).filter(|data| !data.is_empty()))
    }

    /// The extension of its file, without the dot.
    #[getter]
    fn extension(&self) -> Outcome<Option<String>> {
        self.0.with(|it| it.file().map(|file| file.extension.clone()))
    }

    /// The description for people who cannot see it.
    #[getter]
    fn description(&self) -> Outcome<String> {
        self.0.with(|it| it.object.description.clone())
    }

    #[setter]
    fn set_description(&self, text: &str) -> Outcome<()> {
        self.0.with(|mut it| _ = it.set_description(text))
    }

    /// Changes its size. With only a width or a height, it keeps its proportions.
    #[pyo3(signature = (width = None, height = None))]
    pub fn resize(&self, width: Option<Arg<model::Length>>, height: Option<Arg<model::Length>>) -> Outcome<()> {
        self.0.with(|mut it| match (width, height) {
            (Some(width), Some(height)) => _ = it.set_size(width.0, height.0),
            (Some(width), None) => _ = it.set_width(width.0),
            (None, Some(height)) => _ = it.set_height(height.0),
            (None, None) => {}
        })
    }

    /// Sets a caption below, which starts with `그림` and the picture's number.
    fn set_caption(&self, text: &str) -> Outcome<()> {
        self.0.with(|mut it| _ = it.set_caption(text))
    }

    /// Shows another picture, as large as fits this one's box.
    fn set_file(&self, source: Arg<Source>) -> Outcome<()> {
        let file = source.0.picture()?;
        self.0.try_with(|mut it| it.set_file(&file).map(drop))
    }

    /// Deletes it. A member of a group cannot be deleted alone.
    fn remove(&self) -> Outcome<()> {
        self.0.try_with(|it| it.remove())
    }
}
