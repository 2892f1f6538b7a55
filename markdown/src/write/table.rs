//! Tables: in Markdown where it can hold them, and otherwise in HTML.

use hwpbridge_model::{Align, Cell, HeadingKind, Inline, Paragraph, Table, Walk};

use super::inlines::Part;
use super::{Writer, escape};

impl Writer<'_> {
    pub(super) fn table(&mut self, table: &Table) -> String {
        let width = table.rows.first().map_or(0, |row| row.cells.len());
        let fits =
            table.rows.iter().all(|row| row.cells.len() == width) && table.cells().all(|cell| self.fits_line(cell));
        let outer = self.in_header_cell;
        let text = match fits {
            true if width == 0 => String::new(),
            true => self.pipe_table(table),
            false => self.html_table(table),
        };
        self.in_header_cell = outer;
        text
    }

    /// Whether a cell is not merged and holds nothing that needs a block of its own.
    fn fits_line(&self, cell: &Cell) -> bool {
        let mut paragraphs = 0;
        cell.list.for_each_paragraph(|_| paragraphs += 1);
        let notes = cell.list.paragraphs.iter().flat_map(Paragraph::inlines).map(|inline| match inline {
            Inline::Footnote(note) | Inline::Endnote(note) => note.list.paragraphs.len(),
            _ => 0,
        });
        (cell.row_span, cell.column_span) == (1, 1)
            && paragraphs == cell.list.paragraphs.len() + notes.sum::<usize>()
            && cell.list.paragraphs.iter().all(|paragraph| !self.is_list_item(paragraph))
    }

    fn is_list_item(&self, paragraph: &Paragraph) -> bool {
        self.marker(paragraph).kind != HeadingKind::NONE
    }

    fn pipe_table(&mut self, table: &Table) -> String {
        let mut lines = Vec::new();
        for (index, row) in table.rows.iter().enumerate() {
            self.in_header_cell = index == 0;
            let cells: Vec<String> = row.cells.iter().map(|cell| self.cell_line(cell)).collect();
            lines.push(format!("| {} |", cells.join(" | ")));
        }
        let rule = |cell: &Cell| {
            let shape =
                cell.list.paragraphs.first().and_then(|first| self.document.para_shapes.get(first.shape.index()?));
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

    fn cell_line(&mut self, cell: &Cell) -> String {
        let parts = cell.list.paragraphs.iter().flat_map(|paragraph| self.parts(paragraph, false));
        parts.map(|(Part::Line(text) | Part::Block(text))| text.replace('\n', "<br>")).collect::<Vec<_>>().join("<br>")
    }

    fn html_table(&mut self, table: &Table) -> String {
        let mut out = String::from("<table>\n");
        for row in &table.rows {
            out += "<tr>";
            for cell in &row.cells {
                self.in_header_cell = cell.header;
                let name = if cell.header { "th" } else { "td" };
                let span = |name, span: u16| if span > 1 { format!(" {name}=\"{span}\"") } else { String::new() };
                let (rows, columns) = (span("rowspan", cell.row_span), span("colspan", cell.column_span));
                out += &format!("<{name}{rows}{columns}>{}</{name}>", self.html_cell(cell));
            }
            out += "</tr>\n";
        }
        out + "</table>"
    }

    /// Plain text stands in the element. Anything else is Markdown between blank lines, where notes and pictures work.
    fn html_cell(&mut self, cell: &Cell) -> String {
        let is_text =
            |inline: &Inline| matches!(inline, Inline::Text(_) | Inline::LineBreak(_) | Inline::FixedSpace(_));
        let is_plain = |paragraph: &Paragraph| {
            !self.is_list_item(paragraph)
                && paragraph.inlines().all(is_text)
                && paragraph.runs.iter().all(|run| run.content.is_empty() || self.is_plain(run))
        };
        if cell.list.paragraphs.iter().all(is_plain) {
            cell.list.paragraphs.iter().flat_map(Paragraph::inlines).for_each(|it| self.check_letters(it));
            return escape::html(cell.list.text().trim());
        }
        Some(self.list(&cell.list))
            .filter(|text| !text.is_empty())
            .map(|text| format!("\n\n{text}\n\n"))
            .unwrap_or_default()
    }
}
