//! Plain text.

use crate::*;

impl Document {
    /// The text in reading order, a line for each paragraph. A table gives a line for each row, with tabs between its
    /// cells. Text boxes and captions stand where their object does; notes, headers and footers follow their paragraph.
    /// Master pages, memos, hidden comments and text that a tracked change deleted are left out.
    pub fn text(&self) -> String {
        let mut text = PlainText::default();
        self.sections.iter().for_each(|section| text.paragraphs(&section.paragraphs));
        text.out
    }
}

impl Paragraph {
    /// The paragraph's own text, without that of the tables, boxes and notes in it.
    pub fn text(&self) -> String {
        let mut out = String::new();
        live_inlines(self).for_each(|inline| push_own_text(inline, &mut out));
        out
    }
}

impl ParaList {
    /// The text as [`Document::text`] gives it, without the last line end.
    pub fn text(&self) -> String {
        Self::text_of(&self.paragraphs)
    }

    /// The [`text`](Self::text) that a list of some paragraphs would have.
    #[doc(hidden)]
    pub fn text_of(paragraphs: &[Paragraph]) -> String {
        let mut text = PlainText::default();
        text.paragraphs(paragraphs);
        text.out.pop();
        text.out
    }
}

/// The items that no tracked change has deleted.
fn live_inlines(paragraph: &Paragraph) -> impl Iterator<Item = &Inline> {
    let mut deletions = 0_u32;
    paragraph.inlines().filter(move |inline| {
        match inline {
            Inline::RangeStart(range) if range.kind == RangeKind::DELETED => deletions += 1,
            Inline::RangeEnd(range) if range.kind == RangeKind::DELETED => deletions = deletions.saturating_sub(1),
            _ => {}
        }
        deletions == 0
    })
}

fn push_own_text(inline: &Inline, out: &mut String) {
    match inline {
        Inline::Text(text) => out.push_str(text),
        Inline::Tab(_) => out.push('\t'),
        Inline::LineBreak(_) => out.push('\n'),
        Inline::NoBreakSpace(_) | Inline::FixedSpace(_) => out.push(' '),
        Inline::Ruby(ruby) => out.push_str(&ruby.text),
        Inline::Overlap(overlap) => out.push_str(&overlap.text),
        Inline::Equation(equation) => out.push_str(&equation.script),
        Inline::Unknown(unknown) => out.push_str(&unknown.text),
        _ => {}
    }
}

#[derive(Default)]
struct PlainText {
    out: String,
}

impl PlainText {
    fn paragraphs(&mut self, paragraphs: &[Paragraph]) {
        paragraphs.iter().for_each(|paragraph| self.paragraph(paragraph));
    }

    fn paragraph(&mut self, paragraph: &Paragraph) {
        let start = self.out.len();
        let mut following = Vec::new();
        for inline in live_inlines(paragraph) {
            match inline {
                Inline::Table(table) => self.captioned(&table.object, |text| text.table(table)),
                Inline::Shape(shape) => self.captioned(&shape.object, |text| text.shape(shape)),
                Inline::Equation(equation) => {
                    self.captioned(&equation.object, |text| push_own_text(inline, &mut text.out))
                }
                Inline::Footnote(note) | Inline::Endnote(note) => following.push(&note.list),
                Inline::Header(edge) | Inline::Footer(edge) => following.push(&edge.list),
                Inline::Form(form) => match &form.widget {
                    Widget::Button(button) | Widget::CheckBox(button) | Widget::RadioButton(button) => {
                        self.out.push_str(&button.caption);
                    }
                    Widget::Edit(edit) => self.out.push_str(&edit.text),
                    _ => {}
                },
                _ => push_own_text(inline, &mut self.out),
            }
        }
        if self.out.len() == start {
            self.out.push('\n');
        }
        self.end_line();
        following.into_iter().for_each(|list| self.paragraphs(&list.paragraphs));
    }

    fn end_line(&mut self) {
        if !self.out.is_empty() && !self.out.ends_with('\n') {
            self.out.push('\n');
        }
    }

    fn block(&mut self, list: &ParaList) {
        self.end_line();
        self.paragraphs(&list.paragraphs);
    }

    fn captioned(&mut self, object: &Object, content: impl FnOnce(&mut Self)) {
        let leads = |caption: &&Caption| matches!(caption.side, CaptionSide::TOP | CaptionSide::LEFT);
        let caption = object.caption.as_deref();
        caption.filter(leads).into_iter().for_each(|caption| self.block(&caption.list));
        content(self);
        caption.filter(|caption| !leads(caption)).into_iter().for_each(|caption| self.block(&caption.list));
    }

    fn table(&mut self, table: &Table) {
        self.end_line();
        for row in &table.rows {
            for (index, cell) in row.cells.iter().enumerate() {
                if index > 0 {
                    self.out.push('\t');
                }
                if !cell.list.paragraphs.is_empty() {
                    self.paragraphs(&cell.list.paragraphs);
                    self.out.pop();
                }
            }
            self.out.push('\n');
        }
    }

    fn shape(&mut self, shape: &Shape) {
        if let Some(text) = &shape.text {
            self.block(&text.list);
        }
        match &shape.figure {
            Figure::Group(members) => members.iter().for_each(|member| self.shape(member)),
            Figure::TextArt(art) => self.out.push_str(&art.text),
            _ => {}
        }
    }
}
