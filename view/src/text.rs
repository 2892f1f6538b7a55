//! The text that a document shows.

use hwpbridge_model::*;

use crate::{ChartData, Grid, Item, Slot, SymbolFont, View, leads, unicode};

impl<'a> View<'a> {
    /// The whole text in reading order, a line for each paragraph, with its label in front.
    ///
    /// A table gives one line for each row, with a tab between any two slots. A table of one column is a frame around
    /// text, and keeps the lines of its cells. Footnotes follow the paragraph or table that refers to them, and endnotes
    /// stand at the end of the document or section.
    pub fn text(&self) -> String {
        let mut text = Text::new(self);
        for section in &self.document.sections {
            for paragraph in &section.paragraphs {
                text.paragraph(paragraph);
                text.write_all(|text| &mut text.following);
            }
            if self.ends_with_endnotes(section) {
                text.write_all(|text| &mut text.endnotes);
                text.write_all(|text| &mut text.following);
            }
        }
        text.out
    }

    /// Whether the endnotes so far stand after a section.
    pub fn ends_with_endnotes(&self, section: &Section) -> bool {
        const AFTER_SECTION: u8 = 1;
        self.document.sections.last().is_some_and(|last| std::ptr::eq(last, section))
            || section.setup().is_some_and(|setup| setup.endnotes.place == AFTER_SECTION)
    }

    /// A paragraph's label and its own text, without that of the tables, boxes and notes in it.
    pub fn paragraph_text(&self, paragraph: &'a Paragraph) -> String {
        let mut out = self.label(paragraph).map(|label| format!("{} ", label.text)).unwrap_or_default();
        for item in self.read(paragraph).items().filter(|item| item.is_shown()) {
            match item.inline {
                Inline::Equation(equation) => out += &self.equation_text(equation),
                _ => out += &item.text,
            }
        }
        out
    }

    /// The text of a cell or any other list of paragraphs, without its notes and without the last line end.
    pub fn list_text(&self, list: &'a ParaList) -> String {
        let mut text = Text::new(self);
        text.list(list);
        text.out.pop();
        text.out
    }

    /// The texts of a table's slots, row by row. A slot that a merged cell covers is empty, or repeats that cell's text.
    pub fn table_texts(&self, table: &'a Table, repeat_merged: bool) -> Vec<Vec<String>> {
        let text = |slot: &Slot<'a>| match *slot {
            Slot::Start { cell, .. } => self.list_text(&cell.list),
            Slot::Covered(cell) if repeat_merged => self.list_text(&cell.list),
            _ => String::new(),
        };
        Grid::of(table).rows.iter().map(|slots| slots.iter().map(text).collect()).collect()
    }
}

struct Text<'v, 'a> {
    view: &'v View<'a>,
    out: String,
    /// The footnotes and additions that follow the current paragraph of the body.
    following: Vec<&'a ParaList>,
    endnotes: Vec<&'a ParaList>,
    /// An empty string whose memory the next cell can use.
    spare: String,
}

impl<'v, 'a> Text<'v, 'a> {
    fn new(view: &'v View<'a>) -> Self {
        Self { view, out: String::new(), following: Vec::new(), endnotes: Vec::new(), spare: String::new() }
    }

    /// Writes the lists that wait in a queue, and any that they add to it.
    fn write_all(&mut self, queue: fn(&mut Self) -> &mut Vec<&'a ParaList>) {
        while !queue(self).is_empty() {
            std::mem::take(queue(self)).into_iter().for_each(|list| self.list(list));
        }
    }

    fn list(&mut self, list: &'a ParaList) {
        self.end_line();
        list.paragraphs.iter().for_each(|paragraph| self.paragraph(paragraph));
    }

    fn paragraph(&mut self, paragraph: &'a Paragraph) {
        let start = self.out.len();
        if self.view.is_bare_text(paragraph) {
            self.label(paragraph);
            for inline in paragraph.inlines() {
                self.out += if let Inline::Text(text) = inline { text } else { "" };
            }
        } else {
            let reading = self.view.read(paragraph);
            self.floating(&reading.before);
            self.label(paragraph);
            reading.line.iter().for_each(|item| self.item(item));
            self.floating(&reading.after);
        }
        if self.out.len() == start {
            self.out.push('\n');
        }
        self.end_line();
    }

    fn label(&mut self, paragraph: &Paragraph) {
        if let Some(label) = self.view.label(paragraph) {
            self.out.extend([&label.text, " "]);
        }
    }

    fn floating(&mut self, items: &[Item<'a>]) {
        for item in items {
            self.end_line();
            self.item(item);
            self.end_line();
        }
    }

    fn end_line(&mut self) {
        if !self.out.is_empty() && !self.out.ends_with('\n') {
            self.out.push('\n');
        }
    }

    fn item(&mut self, item: &Item<'a>) {
        if !item.is_shown() {
            return;
        }
        let caption = item.inline.object().and_then(|object| object.caption.as_deref());
        self.captioned(caption, |text| match item.inline {
            Inline::Table(table) => text.table(table),
            Inline::Shape(shape) => text.shape(shape),
            Inline::Equation(equation) => text.out += &text.view.equation_text(equation),
            _ => text.out += &item.text,
        });
        match item.inline {
            Inline::Footnote(note) => self.following.push(&note.list),
            Inline::Endnote(note) => self.endnotes.push(&note.list),
            inline => self.following.extend(self.view.additions(inline)),
        }
    }

    fn captioned(&mut self, caption: Option<&'a Caption>, content: impl FnOnce(&mut Self)) {
        caption.filter(|caption| leads(caption)).into_iter().for_each(|caption| self.list(&caption.list));
        content(self);
        caption.filter(|caption| !leads(caption)).into_iter().for_each(|caption| self.list(&caption.list));
    }

    fn table(&mut self, table: &'a Table) {
        let grid = Grid::of(table);
        if grid.width() == 1 {
            return table.cells().for_each(|cell| self.list(&cell.list));
        }
        self.end_line();
        for slots in &grid.rows {
            for (index, slot) in slots.iter().enumerate() {
                self.out += if index > 0 { "\t" } else { "" };
                slot.start().into_iter().for_each(|cell| self.cell(cell));
            }
            self.out.push('\n');
        }
    }

    /// Writes a cell with a space in the place of each line end and tab.
    fn cell(&mut self, cell: &'a Cell) {
        let outer = std::mem::replace(&mut self.out, std::mem::take(&mut self.spare));
        self.list(&cell.list);
        let mut lines = std::mem::replace(&mut self.out, outer);
        let (mut start, mut gap) = (0, "");
        for end in memchr::memchr2_iter(b'\n', b'\t', lines.as_bytes()).chain([lines.len()]) {
            let piece = lines[std::mem::replace(&mut start, end + 1)..end].trim();
            if !piece.is_empty() {
                self.out.extend([std::mem::replace(&mut gap, " "), piece]);
            }
        }
        lines.clear();
        self.spare = lines;
    }

    fn shape(&mut self, shape: &'a Shape) {
        match &shape.figure {
            Figure::Group(members) => members.iter().for_each(|member| {
                self.captioned(member.object.caption.as_deref(), |text| text.shape(member));
            }),
            Figure::TextArt(art) => self.out += &unicode(&art.text, SymbolFont::None).replace("\r\n", "\n"),
            Figure::Ole(Ole { chart: Some(chart), .. }) => {
                let data = ChartData::of(chart);
                let lines = data.rows().into_iter().map(|row| row.join("\t"));
                for line in [data.title].into_iter().chain(lines) {
                    self.end_line();
                    self.out += &line;
                }
                self.end_line();
            }
            _ => {}
        }
        match &shape.text {
            Some(text) if shape.object.drop_cap != DropCap::NONE => self.out += &self.view.list_text(&text.list),
            Some(text) => self.list(&text.list),
            None => {}
        }
    }
}
