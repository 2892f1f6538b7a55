//! What documents, sections, cells and headers have in common.

use hwpbridge::authoring::{self, Blocks, Handle, ListKind, TextFormat};
use hwpbridge::model;
use pyo3::exceptions::{PyAttributeError, PyValueError};
use pyo3::prelude::*;

use crate::errors::{Failure, Outcome};
use crate::files::Source;
use crate::inline::{Field, Picture};
use crate::keywords::{Given, Keywords};
use crate::live::{Shared, node_class};
use crate::paragraph::Paragraph;
use crate::table::Table;
use crate::values::{Any, Arg, members, text};

#[derive(Clone, Copy)]
pub enum Target {
    Document,
    Section(Handle<model::Section>),
    Cell(Handle<model::Cell>),
    Story(Handle<model::ParaList>),
}

/// Something that holds paragraphs: a document, section, cell, header or footer.
///
/// An empty one has a blank paragraph, whose place the first addition takes.
#[pyclass(module = "hwpbridge", frozen, subclass)]
pub struct Container {
    shared: Shared,
    target: Target,
}

/// Evaluates an expression with the editor, or with the edit of the container's node, which have like methods.
macro_rules! on {
    ($container:expr, |$it:ident| $work:expr) => {{
        let mut editor = $container.shared.lock();
        match $container.target {
            Target::Document => on!(@with $it = &mut *editor, $work),
            Target::Section(handle) => on!(@with $it = &mut editor.edit(handle)?, $work),
            Target::Cell(handle) => on!(@with $it = &mut editor.edit(handle)?, $work),
            Target::Story(handle) => on!(@with $it = &mut editor.edit(handle)?, $work),
        }
    }};
    (@with $it:ident = $target:expr, $work:expr) => {{
        let $it = $target;
        $work
    }};
}

impl Container {
    pub fn new(shared: Shared, target: Target) -> Self {
        Self { shared, target }
    }

    fn push(&self, text: &str, style: Option<&str>, format: &TextFormat) -> Outcome<Paragraph> {
        // Asking first keeps a refusal from leaving a paragraph behind.
        if let Some(unknown) = style.filter(|style| !self.shared.lock().has_style(style)) {
            return Err(Failure::NoStyle(unknown.into()));
        }
        let paragraph: Paragraph = self.shared.wrap(on!(self, |it| it.add_paragraph(text).handle()));
        paragraph.0.try_with(|mut edit| {
            if let Some(style) = style {
                edit.set_style(style)?;
            }
            if *format != TextFormat::new() {
                edit.format_text(format);
            }
            Ok(())
        })?;
        Ok(paragraph)
    }

    fn push_table(&self, rows: &[Vec<String>]) -> Outcome<Table> {
        Ok(self.shared.wrap(on!(self, |it| it.add_table(rows)?.handle())))
    }

    fn push_list(&self, kind: ListKind, items: &[String]) -> Outcome<List> {
        Ok(List { list: on!(self, |it| it.add_list(kind, items)), shared: self.shared.clone() })
    }

    fn push_list_item(&self, list: authoring::List, level: u8, text: &str) -> Outcome<Paragraph> {
        Ok(self.shared.wrap(on!(self, |it| it.add_list_item(list, level, text).handle())))
    }
}

#[pymethods]
impl Container {
    /// The plain text in reading order, with tables, notes and text boxes. Setting it replaces the content with a
    /// paragraph for each line; a whole document's cannot be set.
    #[getter]
    fn text(&self) -> Outcome<String> {
        Ok(on!(self, |it| it.text()))
    }

    #[setter]
    fn set_text(&self, text: &str) -> PyResult<()> {
        let set = || -> Outcome<bool> {
            let mut editor = self.shared.lock();
            match self.target {
                Target::Document => return Ok(false),
                Target::Section(handle) => _ = editor.edit(handle)?.set_text(text),
                Target::Cell(handle) => _ = editor.edit(handle)?.set_text(text),
                Target::Story(handle) => _ = editor.edit(handle)?.set_text(text),
            }
            Ok(true)
        };
        let refusal = || PyAttributeError::new_err("a document's text cannot be set; see clear()");
        set()?.then_some(()).ok_or_else(refusal)
    }

    /// The paragraphs, without those in cells, notes and boxes.
    #[getter]
    fn paragraphs(&self) -> Outcome<Vec<Paragraph>> {
        Ok(self.shared.wrap_all(on!(self, |it| it.paragraphs())))
    }

    /// Every paragraph, however deeply nested, in reading order.
    #[getter]
    fn all_paragraphs(&self) -> Outcome<Vec<Paragraph>> {
        Ok(self.shared.wrap_all(on!(self, |it| it.all::<model::Paragraph>())))
    }

    /// Every table, nested ones too.
    #[getter]
    fn tables(&self) -> Outcome<Vec<Table>> {
        Ok(self.shared.wrap_all(on!(self, |it| it.all::<model::Table>())))
    }

    /// Every field of any kind, links too.
    #[getter]
    fn fields(&self) -> Outcome<Vec<Field>> {
        Ok(self.shared.wrap_all(on!(self, |it| it.all::<model::Field>())))
    }

    /// Replaces text, even where it is split over runs, and says how often.
    fn replace(&self, old: &str, new: &str) -> Outcome<usize> {
        Ok(on!(self, |it| it.replace(old, new)))
    }

    /// Adds a paragraph, in the style with a name and with formatting for its text.
    #[pyo3(signature = (text = "", style = None, **format))]
    fn add_paragraph(&self, text: &str, style: Option<&str>, format: Option<&Given<'_>>) -> PyResult<Paragraph> {
        Ok(self.push(text, style, &TextFormat::parse(format)?)?)
    }

    /// Adds a heading of a level from 1 to 6, or with 0 the title.
    #[pyo3(signature = (text = "", level = 1))]
    fn add_heading(&self, text: &str, level: u8) -> Outcome<Paragraph> {
        Ok(self.shared.wrap(on!(self, |it| it.add_heading(level, text).handle())))
    }

    /// Adds a list with bullets, or numbered from `start`. `add_list_item` goes on with it.
    #[pyo3(signature = (items = None, *, numbered = false, start = None, bullet = None))]
    fn add_list(
        &self,
        items: Option<&Any<'_>>,
        numbered: bool,
        start: Option<u16>,
        bullet: Option<char>,
    ) -> PyResult<List> {
        let kind = match (start.or(numbered.then_some(1)), bullet) {
            (Some(_), Some(_)) => return Err(PyValueError::new_err("a list has numbers or a bullet, not both")),
            (Some(start), None) => ListKind::NumberedFrom(start),
            (None, bullet) => bullet.map_or(ListKind::Bulleted, ListKind::Bullet),
        };
        Ok(self.push_list(kind, &items.map_or(Ok(Vec::new()), |items| members(items, text))?)?)
    }

    /// Adds an item to a list, at a level from 0 to 6.
    #[pyo3(signature = (list, text = "", level = 0))]
    fn add_list_item(&self, list: &List, text: &str, level: u8) -> PyResult<Paragraph> {
        Ok(self.push_list_item(list.within(&self.shared)?, level, text)?)
    }

    /// Adds a table as wide as the text: from rows of values, or with so many empty `rows` and `cols`.
    #[pyo3(signature = (rows, cols = None))]
    fn add_table(&self, rows: &Any<'_>, cols: Option<usize>) -> PyResult<Table> {
        let Some(cols) = cols else { return Ok(self.push_table(&members(rows, |row| members(row, text))?)?) };
        let rows = rows.extract()?;
        let add =
            || -> Outcome<Table> { Ok(self.shared.wrap(on!(self, |it| it.add_empty_table(rows, cols)?.handle()))) };
        Ok(add()?)
    }

    /// Adds a centred PNG, JPEG, GIF, BMP or TIFF picture. With only a width or a height, it keeps its proportions.
    #[pyo3(signature = (source, width = None, height = None))]
    fn add_picture(
        &self,
        source: Arg<Source>,
        width: Option<Arg<model::Length>>,
        height: Option<Arg<model::Length>>,
    ) -> Outcome<Picture> {
        let file = source.0.picture()?;
        let picture: Picture = self.shared.wrap(on!(self, |it| it.add_picture(&file).handle()));
        picture.resize(width, height).map(|()| picture)
    }

    /// Makes whatever is added next start a new page.
    fn add_page_break(&self) -> Outcome<()> {
        on!(self, |it| it.add_page_break());
        Ok(())
    }
}

node_class! {
    /// The text of a header or footer.
    Story(model::ParaList) extends Container
}

/// A list whose items are numbered together, whatever stands between them.
#[pyclass(module = "hwpbridge", frozen)]
pub struct List {
    list: authoring::List,
    shared: Shared,
}

impl List {
    /// The list, whose numbering means something only in its own document.
    pub fn within(&self, document: &Shared) -> PyResult<authoring::List> {
        let foreign = || PyValueError::new_err("the list belongs to another document");
        self.shared.is(document).then_some(self.list).ok_or_else(foreign)
    }
}
