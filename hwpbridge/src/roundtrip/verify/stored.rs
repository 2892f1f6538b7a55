//! What a document says, less what a loss names. This shares no code with the writers of plain text and Markdown: it
//! takes in every text that the document stores, so whatever a writer passes over in silence is missed.

use hwpbridge_codec::transcript::{Edge, Look, Tokens, Transcript};
use hwpbridge_model::*;

use crate::diff::Excuses;
use crate::markdown;

/// The tokens of a document.
pub(super) struct Stored {
    pub tokens: Tokens,
    /// The first token of each paragraph of the body, with its section and its position in that.
    pub paragraphs: Vec<(usize, usize, usize)>,
}

pub(super) fn transcribe(document: &Document, excuses: &Excuses, format: Format) -> Stored {
    let is_markdown = format == Format::Markdown;
    let out = if is_markdown { Transcript::default() } else { Transcript::with_tabs() };
    let (mut reader, mut paragraphs) = (Reader { document, excuses, is_markdown, out }, Vec::new());
    for (index, section) in document.sections.iter().enumerate() {
        for (position, paragraph) in section.paragraphs.iter().enumerate() {
            paragraphs.push((reader.out.tokens.count(), index, position));
            reader.paragraph(paragraph);
        }
    }
    Stored { tokens: reader.out.finish(), paragraphs }
}

struct Reader<'a> {
    document: &'a Document,
    excuses: &'a Excuses,
    is_markdown: bool,
    out: Transcript,
}

impl<'a> Reader<'a> {
    fn list(&mut self, list: &'a ParaList) {
        self.out.link(None);
        list.paragraphs.iter().for_each(|paragraph| self.paragraph(paragraph));
    }

    fn paragraph(&mut self, paragraph: &'a Paragraph) {
        let heading = self.is_markdown.then(|| markdown::heading_level(paragraph, self.document).unwrap_or(0));
        // Plain text has notes, headers and footers after their paragraph.
        let (mut following, mut deletions) = (Vec::new(), 0_usize);
        let start = self.out.position();
        for run in &paragraph.runs {
            let look = Look { heading, ..self.look(run.shape) };
            for inline in &run.content {
                match inline {
                    Inline::RangeStart(range) if range.kind == RangeKind::DELETED => {
                        deletions += usize::from(self.excuses.cover(inline));
                    }
                    Inline::RangeEnd(range) if range.kind == RangeKind::DELETED => {
                        deletions = deletions.saturating_sub(1)
                    }
                    _ if deletions > 0 => {}
                    _ => self.inline(inline, look, &mut following),
                }
            }
        }
        self.out.link(None);
        if self.out.position() == start {
            self.out.text("\n", Look::default())
        } else {
            self.out.end_line()
        }
        following.into_iter().for_each(|list| self.list(list));
    }

    fn look(&self, id: CharShapeId) -> Look {
        if !self.is_markdown {
            return Look::default();
        }
        id.index().and_then(|index| self.document.char_shapes.get(index)).map_or(Look::PLAIN, |shape| Look {
            heading: None,
            bold: Some(shape.bold),
            italic: Some(shape.italic),
            strike: Some(shape.strikeout.is_drawn()),
            underline: Some(shape.underline.position == UnderlinePosition::BOTTOM),
            superscript: Some(shape.superscript),
            subscript: Some(shape.subscript),
        })
    }

    fn inline(&mut self, inline: &'a Inline, look: Look, following: &mut Vec<&'a ParaList>) {
        match inline {
            Inline::Text(text) => self.out.text(text, look),
            Inline::Tab(_) => self.out.text("\t", look),
            Inline::LineBreak(_) => self.out.text("\n", look),
            Inline::NoBreakSpace(_) | Inline::FixedSpace(_) => self.out.text(" ", look),
            Inline::Unknown(unknown) => self.out.text(&unknown.text, look),
            Inline::FieldEnd(_) => self.out.link(None),
            _ if self.excuses.cover(inline) => {}
            Inline::Overlap(overlap) => self.out.text(&overlap.text, look),
            Inline::Ruby(ruby) if self.excuses.cover(&ruby.gloss) => self.out.text(&ruby.text, look),
            Inline::Ruby(ruby) => self.out.text(&format!("{}({})", ruby.text, ruby.gloss), look),
            // Markdown numbers its notes itself.
            Inline::AutoNumber(it) if self.is_markdown && matches!(it.series, Series::FOOTNOTE | Series::ENDNOTE) => {}
            Inline::AutoNumber(it) => self.out.text(&it.number.to_string(), look),
            Inline::IndexMark(mark) => self.out.text(&mark.first, look),
            Inline::FieldStart(field) => self.field(field),
            Inline::Footnote(note) | Inline::Endnote(note) if self.is_markdown => {
                self.out.edge(Edge::Note);
                self.list(&note.list);
                self.out.edge(Edge::NoteEnd);
            }
            Inline::Footnote(note) | Inline::Endnote(note) => following.push(&note.list),
            Inline::Header(edge) | Inline::Footer(edge) => following.push(&edge.list),
            Inline::HiddenComment(comment) => self.list(&comment.list),
            Inline::SectionSetup(setup) if !self.excuses.cover(&setup.master_pages) => {
                setup.master_pages.iter().for_each(|page| self.list(&page.list));
            }
            Inline::Table(table) => self.captioned(&table.object, |reader| reader.table(table)),
            Inline::Shape(shape) => self.shape(shape),
            Inline::Equation(equation) => self.captioned(&equation.object, |reader| reader.script(&equation.script)),
            Inline::Form(form) => self.captioned(&form.object, |reader| reader.widget(&form.widget, look)),
            _ => {}
        }
    }

    fn field(&mut self, field: &'a Field) {
        if field.kind == FieldKind::HYPERLINK && !self.excuses.cover(&field.command) {
            self.link(&field.command);
        }
        field.memo.iter().filter(|_| !self.excuses.cover(&field.memo)).for_each(|memo| self.list(memo));
    }

    fn link(&mut self, command: &str) {
        let Link { path, anchor, .. } = Link::parse(command);
        self.out.link(Some(if path.trim().is_empty() { anchor } else { path.trim().into() }));
    }

    fn captioned(&mut self, object: &'a Object, content: impl FnOnce(&mut Self)) {
        let caption = object.caption.as_deref().filter(|_| !self.excuses.cover(&object.caption));
        let leads = caption.is_some_and(|caption| matches!(caption.side, CaptionSide::TOP | CaptionSide::LEFT));
        caption.filter(|_| leads).into_iter().for_each(|caption| self.block(&caption.list));
        content(self);
        caption.filter(|_| !leads).into_iter().for_each(|caption| self.block(&caption.list));
    }

    /// A list that interrupts its paragraph. In Markdown, one that says nothing does not.
    fn block(&mut self, list: &'a ParaList) {
        if self.is_markdown {
            let mut trial = Reader { out: Transcript::default(), ..*self };
            trial.list(list);
            return self.out.block(trial.out.finish());
        }
        self.out.end_line();
        self.list(list);
    }

    fn table(&mut self, table: &'a Table) {
        if self.is_markdown && table.cells().next().is_none() {
            return;
        }
        self.out.end_line();
        for row in &table.rows {
            if self.is_markdown {
                self.out.edge(Edge::Row);
            }
            for (index, cell) in row.cells.iter().enumerate() {
                let span = |span: u16| usize::from(span.clamp(1, markdown::WIDEST_SPAN));
                match (self.is_markdown, index) {
                    (true, _) => self.out.edge(Edge::Cell(span(cell.row_span), span(cell.column_span))),
                    (false, 0) => {}
                    (false, _) => self.out.next_cell(),
                }
                self.list(&cell.list);
            }
            self.out.end_line();
        }
        if self.is_markdown {
            self.out.edge(Edge::TableEnd);
        }
    }

    fn shape(&mut self, shape: &'a Shape) {
        self.captioned(&shape.object, |reader| {
            // Plain text has the text of a shape before its figure, and Markdown after.
            let (text, is_first) = (shape.text.as_ref().map(|text| &text.list), !reader.is_markdown);
            text.filter(|_| is_first).into_iter().for_each(|list| reader.block(list));
            reader.figure(shape);
            text.filter(|_| !is_first).into_iter().for_each(|list| reader.block(list));
        });
    }

    fn figure(&mut self, shape: &'a Shape) {
        match &shape.figure {
            figure if self.excuses.cover(figure) => {}
            Figure::Group(members) => members.iter().for_each(|member| self.shape(member)),
            Figure::TextArt(art) => self.out.text(&art.text, Look::default()),
            Figure::Picture(picture) => {
                if !shape.link.is_empty() && !self.excuses.cover(&shape.link) {
                    self.link(&shape.link);
                }
                self.out
                    .picture(self.document.binary(picture.image.binary).map(|it| it.data.clone()).unwrap_or_default());
            }
            _ => {}
        }
    }

    /// In Markdown, a script is one line.
    fn script(&mut self, script: &str) {
        let one_line = || Vec::from_iter(script.split_whitespace()).join(" ");
        self.out.text(&if self.is_markdown { one_line() } else { script.into() }, Look::default());
    }

    fn widget(&mut self, widget: &Widget, look: Look) {
        match widget {
            Widget::Button(it) | Widget::CheckBox(it) | Widget::RadioButton(it) => self.out.text(&it.caption, look),
            Widget::Edit(edit) => self.out.text(&edit.text, look),
            Widget::ComboBox(choice) | Widget::ListBox(choice) if !self.excuses.cover(widget) => {
                choice.items.iter().for_each(|item| self.out.text(&item.value, look));
            }
            _ => {}
        }
    }
}
