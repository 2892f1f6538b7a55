//! Tables: in Markdown where it can hold them, and otherwise in HTML.

use hwpbridge_model::{Align, Cell, Figure, Inline, Paragraph, Table, Walk};

use super::line::Part;
use super::{Writer, escape};

impl<'a> Writer<'a> {
    pub(super) fn table(&mut self, table: &'a Table) -> String {
        let width = table.rows.first().map_or(0, |row| row.cells.len());
        let fits =
            table.rows.iter().all(|row| row.cells.len() == width) && table.cells().all(|cell| self.fits_line(cell));
        let outer = (self.in_header_cell, std::mem::replace(&mut self.in_pipe_table, fits));
        let text = match fits {
            true if width == 0 => String::new(),
            true => self.pipe_table(table),
            false => self.html_table(table),
        };
        (self.in_header_cell, self.in_pipe_table) = outer;
        text
    }

    /// Whether a cell is not merged and holds nothing that needs a block of its own.
    fn fits_line(&self, cell: &Cell) -> bool {
        if (cell.row_span, cell.column_span) != (1, 1) || cell.list.paragraphs.iter().any(|it| self.is_list_item(it)) {
            return false;
        }
        if cell.list.paragraphs.iter().flat_map(Paragraph::inlines).all(is_text) {
            return true;
        }
        let (mut paragraphs, mut has_chart) = (0, false);
        cell.list.for_each_inline(|inline| has_chart |= matches!(inline, Inline::Shape(it) if holds_chart(&it.figure)));
        cell.list.for_each_paragraph(|_| paragraphs += 1);
        let notes = cell.list.paragraphs.iter().flat_map(Paragraph::inlines).map(|inline| match inline {
            Inline::Footnote(note) | Inline::Endnote(note) => note.list.paragraphs.len(),
            _ => 0,
        });
        !has_chart && paragraphs == cell.list.paragraphs.len() + notes.sum::<usize>()
    }

    fn is_list_item(&self, paragraph: &Paragraph) -> bool {
        self.view.label(paragraph).is_some()
    }

    fn pipe_table(&mut self, table: &'a Table) -> String {
        let mut lines = Vec::new();
        for (index, row) in table.rows.iter().enumerate() {
            self.in_header_cell = index == 0;
            let cells: Vec<String> = row.cells.iter().map(|cell| self.cell_line(cell)).collect();
            lines.push(format!("| {} |", cells.join(" | ")));
        }
        let rule = |cell: &Cell| {
            let shape = cell.list.paragraphs.first().and_then(|first| self.view.para_shape(first));
            match shape.map(|shape| shape.align) {
                Some(Align::CENTER) => ":-:",
                Some(Align::RIGHT) => "--:",
                _ => "---",
            }
        };
        let rules: Vec<&str> = table.rows[table.rows.len().min(2) - 1].cells.iter().map(rule).collect();
        lines.insert(1, format!("| {} |", rules.join(" | ")));
        lines.join("\n")
    }

    fn cell_line(&mut self, cell: &'a Cell) -> String {
        let parts = cell.list.paragraphs.iter().flat_map(|paragraph| self.parts(paragraph, false));
        let texts = parts.map(|(Part::Line(text) | Part::Labelled(text) | Part::Block(text))| text);
        let line = texts.reduce(|line, text| line + "<br>" + &text).unwrap_or_default();
        if line.contains('\n') { line.replace('\n', "<br>") } else { line }
    }

    fn html_table(&mut self, table: &'a Table) -> String {
        let mut out = String::from("<table>\n");
        for row in &table.rows {
            out += "<tr>";
            for cell in &row.cells {
                self.in_header_cell = cell.header;
                let name = if cell.header { "th" } else { "td" };
                let span = |name, span: u16| if span > 1 { format!(" {name}=\"{span}\"") } else { String::new() };
                let (rows, columns) = (span("rowspan", cell.row_span), span("colspan", cell.column_span));
                out.extend(["<", name, &rows, &columns, ">", &self.html_cell(cell), "</", name, ">"]);
            }
            out += "</tr>\n";
        }
        out + "</table>"
    }

    /// A cell in HTML. Plain text goes straight into the element. Anything else is written as Markdown between blank
    /// lines, where notes and pictures work.
    fn html_cell(&mut self, cell: &'a Cell) -> String {
        let is_plain = |paragraph: &Paragraph| {
            !self.is_list_item(paragraph)
                && paragraph.inlines().all(is_text)
                && paragraph.runs.iter().all(|run| run.content.is_empty() || self.is_plain(run))
        };
        if cell.list.paragraphs.iter().all(is_plain) {
            let lines = cell.list.paragraphs.iter().map(|paragraph| self.plain_text(paragraph));
            return escape::html(lines.reduce(|text, line| text + "\n" + &line).unwrap_or_default().trim()).into();
        }
        Some(self.list(&cell.list))
            .filter(|text| !text.is_empty())
            .map(|text| format!("\n\n{text}\n\n"))
            .unwrap_or_default()
    }
}

fn is_text(inline: &Inline) -> bool {
    matches!(inline, Inline::Text(_) | Inline::LineBreak(_) | Inline::FixedSpace(_))
}

fn holds_chart(figure: &Figure) -> bool {
    match figure {
        Figure::Ole(ole) => ole.chart.is_some(),
        Figure::Group(members) => members.iter().any(|member| holds_chart(&member.figure)),
        _ => false,
    }
}

/// A pipe table of texts, whose first row is its header.
pub(super) fn of_texts(rows: &[Vec<String>]) -> String {
    let line = |row: &Vec<String>| format!("| {} |", Vec::from_iter(row.iter().map(|it| escape::text(it))).join(" | "));
    let mut lines = Vec::from_iter(rows.iter().map(line));
    if let Some(header) = rows.first() {
        lines.insert(1, "| --- ".repeat(header.len()) + "|");
    }
    lines.join("\n")
}
