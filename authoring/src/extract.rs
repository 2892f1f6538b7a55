//! Taking a part of a document as a new one.

use std::ops::RangeInclusive;

use hwpbridge_model::*;

use crate::{Edit, Editor, Error, Handle, Result, running};

/// A paragraph of the body, by its section and its position in that.
type Position = (usize, usize);

impl Editor {
    /// A new document with the paragraphs of the body from `first` to `last`, and with the page set-up, headers and footers
    /// that they have here. It has this one's styles and summary, but neither its history nor the pictures of the rest.
    pub fn extract(&self, first: Handle<Paragraph>, last: Handle<Paragraph>) -> Result<Document> {
        let position = |handle: Handle<Paragraph>| {
            self.get(handle)?;
            let (container, index) = self.tree.place(handle.key);
            let is_body = self.is_body(container);
            let nested =
                || Error::invalid("a part starts and ends with paragraphs of the body, not of a cell, note or box");
            is_body.then(|| (self.tree.place(container).1, index)).ok_or_else(nested)
        };
        match (position(first)?, position(last)?) {
            (first, last) if first <= last => Ok(self.part(first..=last)),
            _ => Err(Error::invalid("the last paragraph of the part comes before its first")),
        }
    }

    fn part(&self, span: RangeInclusive<Position>) -> Document {
        let ((first_section, first), (last_section, last)) = span.into_inner();
        let sections = &self.document.sections;
        let before = &sections[first_section].paragraphs[..first];
        let earlier = sections[..first_section].iter().flat_map(|section| &section.paragraphs);
        let running = running::in_force(earlier.chain(before));
        let latest =
            |is_it: fn(&Inline) -> bool| before.iter().flat_map(Paragraph::inlines).filter(|it| is_it(it)).last();
        let setup = latest(|item| matches!(item, Inline::SectionSetup(_))).cloned();
        let columns = latest(|item| matches!(item, Inline::Columns(_))).cloned();

        let mut part = Self::from(self.document.clone());
        part.pending.binaries.extend(&self.pending.binaries);
        part.modify(|document| {
            document.sections.truncate(last_section + 1);
            document.sections[last_section].paragraphs.truncate(last + 1);
            document.sections.drain(..first_section);
            let paragraphs = &mut document.sections[0].paragraphs;
            paragraphs.drain(..first);
            if let Some(opening) = paragraphs.first_mut().filter(|_| first > 0) {
                let has_columns = opening.inlines().any(|item| matches!(item, Inline::Columns(_)));
                let content = Vec::from_iter(setup.into_iter().chain(columns.filter(|_| !has_columns)));
                opening.runs.insert(0, Run::of(crate::items::text_shape(opening), content));
                (opening.page_break, opening.column_break) = (false, false);
            }
            document.sections.iter_mut().for_each(|section| pair_fields(&mut section.paragraphs));
            (document.history, document.settings.caret) = Default::default();
            document.parts.retain(|part| !part.is_residue() && !part.name.contains("DocHistory"));
        });
        part.start_with(0, running);
        part.pending.renumber = true;
        part.forget_settled_changes();
        part.into_document()
    }
}

impl Edit<'_, Section> {
    /// A new document with this section; see [`Editor::extract`].
    pub fn extract(&self) -> Document {
        let index = self.editor.tree.place(self.key).1;
        self.editor.part((index, 0)..=(index, self.paragraphs.len().saturating_sub(1)))
    }
}

/// Removes the ends of fields that start before the part, and closes those that go on after it.
fn pair_fields(paragraphs: &mut [Paragraph]) {
    let mut open = Vec::new();
    for run in paragraphs.iter_mut().flat_map(|paragraph| &mut paragraph.runs) {
        run.content.retain(|item| match item {
            Inline::FieldStart(field) => {
                open.push(field.id);
                true
            }
            Inline::FieldEnd(end) => open.iter().rposition(|id| *id == end.field).map(|at| open.remove(at)).is_some(),
            _ => true,
        });
    }
    if let Some(run) = paragraphs.last_mut().and_then(|last| last.runs.last_mut()) {
        run.content.extend(open.into_iter().rev().map(|id| Inline::FieldEnd(FieldEnd::of(id))));
    }
}
