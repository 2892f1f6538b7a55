//! The name and the look of a cell.

use hwpbridge_model::{Cell, Color, Length, Paragraph, Sides, Table};

use crate::format::set;
use crate::items::clean_name;
use crate::{CellFormat, Edit, shapes};

impl Edit<'_, Cell> {
    /// Gives the cell a name by which it is filled.
    pub fn set_name(&mut self, name: &str) -> &mut Self {
        (self.node_mut().name, self.editor.names) = (clean_name(name), None);
        self
    }

    /// The look of the cell, with that of its first paragraph and letter. `borders` and `padding` are there only if all
    /// four sides are alike.
    pub fn cell_format(&self) -> CellFormat {
        let (document, first) = (&self.editor.document, self.list.paragraphs.first());
        let frame = shapes::entry(&document.border_fills, self.border_fill.index());
        let table = self.editor.enclosing::<Table>(self.key).filter(|_| !self.own_padding);
        let padding = table.map_or(self.padding, |table| self.editor.node::<Table>(table).padding);
        CellFormat {
            shade: Some(frame.fill.solid.map_or(Color::NONE, |solid| solid.color)),
            borders: Some(frame.left).filter(|left| [frame.right, frame.top, frame.bottom] == [*left; 3]),
            left: Some(frame.left),
            right: Some(frame.right),
            top: Some(frame.top),
            bottom: Some(frame.bottom),
            padding: Some(padding.left).filter(|left| padding == Sides::all(*left)),
            vertical_align: Some(self.list.vertical_align),
            align: first.and_then(|first| shapes::para_format(document, first.shape).align),
            text: first.map(|first| shapes::text_format(document, crate::items::text_shape(first))),
        }
    }

    /// Changes the look of the cell, and of the text that it has now.
    pub fn format(&mut self, format: &CellFormat) -> &mut Self {
        let base = self.border_fill;
        let frame = shapes::border_fill(self.editor, base, |frame| {
            set(&mut frame.fill, format.shade.map(shapes::fill));
            set(&mut frame.left, format.left.or(format.borders));
            set(&mut frame.right, format.right.or(format.borders));
            set(&mut frame.top, format.top.or(format.borders));
            set(&mut frame.bottom, format.bottom.or(format.borders));
        });
        let cell = self.node_mut();
        cell.border_fill = frame;
        cell.own_padding |= format.padding.is_some();
        set(
            &mut cell.padding,
            format.padding.map(|padding| Sides::all(padding.clamp(Length::ZERO, Length(i16::MAX.into())))),
        );
        set(&mut cell.list.vertical_align, format.vertical_align);
        for paragraph in self.paragraphs() {
            let mut paragraph = self.editor.open::<Paragraph>(paragraph.key);
            if let Some(align) = format.align {
                paragraph.align(align);
            }
            if let Some(text) = &format.text {
                paragraph.format_text(text);
            }
        }
        self
    }
}
