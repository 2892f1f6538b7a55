//! Stretches of a paragraph, by their offsets in its searchable text.

use std::ops::Range;

use hwpbridge_model::{CharShapeId, Inline, Paragraph};

use crate::Editor;
use crate::items::{self, is_text};
use crate::search::offsets;
use crate::tree::Key;

/// The formatting of the letter at an offset. At the end of the text it is that of the last letter.
pub fn shape_at(paragraph: &Paragraph, offset: usize) -> CharShapeId {
    let shapes = offsets(paragraph).zip(items::shaped(paragraph)).filter(|((range, _), _)| !range.is_empty());
    let last = shapes.take_while(|((range, _), _)| range.start <= offset).last();
    last.map_or_else(|| items::text_shape(paragraph), |(_, (shape, _))| shape)
}

/// Makes an item start at an offset, and gives its position. Marks without a width come before it.
pub(crate) fn cut_at(paragraph: &mut Paragraph, offset: usize) -> usize {
    let found = offsets(paragraph).enumerate().find(|(_, (range, _))| range.end > offset);
    let Some((position, inside)) = found.map(|(position, (range, _))| (position, offset - range.start)) else {
        return paragraph.inlines().count();
    };
    let mut index = position;
    for run in &mut paragraph.runs {
        match run.content.get_mut(index) {
            Some(Inline::Text(text)) if inside > 0 => {
                let rest = text.split_off(inside);
                run.content.insert(index + 1, Inline::Text(rest));
                return position + 1;
            }
            Some(_) => break,
            None => index -= run.content.len(),
        }
    }
    position
}

impl Editor {
    /// Puts items in the place of the text of a stretch, which may be empty. Marks and objects in it stay.
    #[doc(hidden)]
    pub fn splice_text(&mut self, key: Key, range: Range<usize>, shape: CharShapeId, content: Vec<Inline>) {
        let paragraph: &mut Paragraph = self.node_mut(key);
        let span = cut_at(paragraph, range.start)..cut_at(paragraph, range.end);
        let is_shown = Vec::from_iter(offsets(paragraph).map(|(range, _)| !range.is_empty()));
        let at = self.retain_items(key, span.start, |position, inline| {
            !(span.contains(&position) && is_shown[position] && is_text(inline))
        });
        self.insert_items(key, at, shape, content);
    }

    /// The position of a field or object among the items of its paragraph.
    #[doc(hidden)]
    pub fn position_of(&self, key: Key) -> usize {
        let (paragraph, index) = self.tree.place(key);
        let items = self.node::<Paragraph>(paragraph).inlines().enumerate();
        items.filter(|(_, inline)| crate::node::is_anchor(inline)).nth(index).map_or(0, |(position, _)| position)
    }
}
