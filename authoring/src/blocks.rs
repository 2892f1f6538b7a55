//! Adding paragraphs, and the tables and pictures that stand in their own, to the end of a container.

use hwpbridge_model::{Align, Cell, HeadingKind, Inline, Length, ParaList, Paragraph, Section, Shape, StyleId, Table};

use crate::items::{self, is_fixture};
use crate::node::View;
use crate::shapes::{entry, existing};
use crate::styles::blank_paragraph;
use crate::tree::Key;
use crate::{Container, Edit, Editor, Handle, List, ListKind, ParaFormat, PictureFile, Result, table};

pub trait Target {
    /// The editor and the container that is added to.
    fn target(&mut self) -> (&mut Editor, Key);
}

impl Target for Editor {
    fn target(&mut self) -> (&mut Editor, Key) {
        let key = self.section().key;
        (self, key)
    }
}

impl<T: Container> Target for Edit<'_, T> {
    fn target(&mut self) -> (&mut Editor, Key) {
        (self.editor, self.key)
    }
}

impl Blocks for Editor {}

impl<T: Container> Blocks for Edit<'_, T> {}

/// Adds to the end of a document, section, cell, header or note.
///
/// Files need a paragraph in each of these, so an empty one starts with a blank paragraph. The first addition takes
/// its place.
pub trait Blocks: Target {
    /// Adds a paragraph. Tabs and line ends in the text become tabs and line breaks.
    fn add_paragraph(&mut self, text: &str) -> Edit<'_, Paragraph> {
        let (editor, container) = self.target();
        let key = editor.push_paragraph(container);
        let mut paragraph = editor.open::<Paragraph>(key);
        paragraph.add_text(text);
        paragraph
    }

    /// Adds a heading of a level from 1 to 6, or with 0 the title. Its style is `제목 1` and so on, which is added
    /// unless the document has it, or has given `개요 1` and so on a look of their own.
    fn add_heading(&mut self, level: u8, text: &str) -> Edit<'_, Paragraph> {
        let style = self.target().0.heading_style(level);
        let mut paragraph = self.add_paragraph(text);
        paragraph.apply_style(style);
        paragraph
    }

    /// Adds a new list. [`add_list_item`](Self::add_list_item) goes on with it.
    fn add_list(&mut self, kind: ListKind, items: impl IntoIterator<Item = impl AsRef<str>>) -> List {
        let list = self.target().0.new_list(kind);
        items.into_iter().for_each(|item| _ = self.add_list_item(list, 0, item.as_ref()));
        list
    }

    /// Adds an item to a list, at a level from 0 to 6.
    fn add_list_item(&mut self, list: List, level: u8, text: &str) -> Edit<'_, Paragraph> {
        let mut paragraph = self.add_paragraph(text);
        paragraph.set_list(list, level);
        paragraph
    }

    /// Adds a table as wide as the text, from rows of cells. Short rows are filled up with empty cells.
    fn add_table(
        &mut self,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<str>>>,
    ) -> Result<Edit<'_, Table>> {
        let rows: Vec<Vec<_>> = rows.into_iter().map(|row| row.into_iter().collect()).collect();
        let mut table = self.add_empty_table(rows.len(), rows.iter().map(Vec::len).max().unwrap_or(0))?;
        for (index, texts) in rows.into_iter().enumerate() {
            table.row(index)?.write(texts);
        }
        Ok(table)
    }

    /// Adds a table of empty cells.
    fn add_empty_table(&mut self, rows: usize, columns: usize) -> Result<Edit<'_, Table>> {
        table::check_size(rows, columns)?;
        let (editor, container) = self.target();
        let paragraph = editor.push_paragraph(container);
        let table = editor.new_table(paragraph, rows, columns);
        let key = editor.open::<Paragraph>(paragraph).add_anchor(Inline::Table(Box::new(table)));
        Ok(editor.open(key))
    }

    /// Adds a centred picture in a paragraph of its own, at its natural size or as wide as the text if that is less.
    fn add_picture(&mut self, file: &PictureFile) -> Edit<'_, Shape> {
        let mut paragraph = self.add_paragraph("");
        let key = paragraph.format(&ParaFormat::new().align(Align::CENTER)).add_picture(file).key;
        // Some viewers draw nothing for a paragraph that has neither text nor a line cache.
        paragraph.add_text(" ");
        paragraph.editor.open(key)
    }

    /// Makes whatever is added next start a new page.
    fn add_page_break(&mut self) {
        let (editor, container) = self.target();
        if !editor.page_breaks.insert(container) {
            editor.push_paragraph(container);
            editor.page_breaks.insert(container);
        }
    }
}

impl<T: Container> Edit<'_, T> {
    /// The paragraphs, without those nested in them.
    pub fn paragraphs(&mut self) -> Vec<Handle<Paragraph>> {
        self.child_handles()
    }

    /// The plain text, a line for each paragraph.
    pub fn text(&self) -> String {
        match self.editor.view(self.key) {
            View::Cell(Cell { list, .. }) | View::ParaList(list) => list.text(),
            _ => ParaList::from(self.editor.paragraphs_of(self.key).to_vec()).text(),
        }
    }

    /// Replaces the content with a paragraph for each line of text, formatted as the first paragraph was. The page
    /// set-up, bookmarks and floating pictures stay.
    pub fn set_text(&mut self, text: &str) -> &mut Self {
        self.editor.set_container_text(self.key, text);
        self
    }
}

/// Whether an item stays when the value of its cell or field is replaced.
pub(crate) fn outlives_value(inline: &Inline) -> bool {
    match inline {
        Inline::Shape(shape) => !shape.object.position.inline && shape.text.is_none(),
        Inline::Bookmark(_) | Inline::AutoNumber(_) => true,
        _ => is_fixture(inline),
    }
}

impl Editor {
    pub(crate) fn set_container_text(&mut self, container: Key, text: &str) {
        if self.paragraphs_of(container).is_empty() {
            self.push_paragraph(container);
        }
        let first = self.tree.child(container, 0);
        self.join(first, self.paragraphs_of(container).len() - 1);
        let mut lines = items::lines(text);
        self.overwrite(first, 0..usize::MAX, lines.next().unwrap_or(""), outlives_value);
        lines.fold(first, |last, line| self.open::<Paragraph>(last).insert_after(line).key);
        self.started.remove(&container);
    }

    /// Whether a container has nothing but the blank paragraph that it started with.
    pub(crate) fn is_vacant(&self, container: Key) -> bool {
        !self.started.contains(&container)
            && matches!(self.paragraphs_of(container), [only] if only.inlines().all(is_fixture))
    }

    /// Adds an empty paragraph: in the body a plain one, elsewhere one like the first.
    fn push_paragraph(&mut self, container: Key) -> Key {
        let is_body = matches!(self.view(container), View::Section(_));
        let starts_page = self.page_breaks.remove(&container);
        if !self.is_vacant(container) || starts_page {
            let mut paragraph = match self.paragraphs_of(container).first().filter(|_| !is_body) {
                Some(first) => self.plain_like(first),
                None => blank_paragraph(&self.document, StyleId(0)),
            };
            paragraph.page_break = starts_page;
            self.paragraphs_mut(container).push(paragraph);
        }
        self.started.insert(container);
        self.tree.child(container, self.paragraphs_of(container).len() - 1)
    }

    /// An empty paragraph in the style of another, with its alignment unless it is a list item.
    fn plain_like(&self, model: &Paragraph) -> Paragraph {
        let mut paragraph = blank_paragraph(&self.document, model.style);
        if entry(&self.document.para_shapes, model.shape.index()).heading.kind == HeadingKind::NONE {
            paragraph.shape = existing(&self.document, model.shape);
        }
        paragraph
    }

    /// The width that a paragraph's lines have: that of its cell, text box or column.
    #[doc(hidden)]
    pub fn line_width(&self, paragraph: Key) -> Length {
        let mut inner = paragraph;
        for key in self.tree.lineage(paragraph) {
            let width = match self.view(key) {
                View::Cell(cell) => cell.size.width - cell.padding.left - cell.padding.right,
                View::Shape(shape) if shape.text.is_some() => shape.size.width,
                View::Section(section) => self.column_width(section, self.tree.place(inner).1),
                _ => {
                    inner = key;
                    continue;
                }
            };
            return width.max(Length(1000));
        }
        unreachable!("every paragraph is in a section")
    }

    fn column_width(&self, section: &Section, paragraph: usize) -> Length {
        let width = section.setup().map(|setup| setup.page).unwrap_or_default().text_area().width;
        let earlier = if self.ids.has_columns { &section.paragraphs[..=paragraph] } else { &[] };
        let narrowed = earlier.iter().rev().flat_map(Paragraph::inlines).find_map(|inline| match inline {
            Inline::Columns(columns) => {
                let count = i32::from(columns.count.max(1));
                Some((width - columns.gap * (count - 1)) / count)
            }
            _ => None,
        });
        narrowed.unwrap_or(width)
    }
}
