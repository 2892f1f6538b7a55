//! The words in which two paragraphs of the body differ, however deeply they are nested in them.

use std::ops::Range;

use hwpbridge_html::Marks;
use hwpbridge_model::{Inline, Paragraph, Visitor, Walk};

use crate::View;
use crate::diff::Alignment;

/// All the text that a paragraph shows, and the item that each stretch of it comes from.
#[derive(Default)]
pub(super) struct Words<'a> {
    pub text: String,
    items: Vec<(Range<usize>, &'a Inline)>,
}

impl<'a> Words<'a> {
    pub fn of(paragraph: &'a Paragraph, view: &View<'a>) -> Self {
        let mut gatherer = Gatherer { view, words: Self::default() };
        gatherer.paragraph(paragraph);
        gatherer.words
    }

    /// Marks the words of each side that the other lacks.
    pub fn mark_differences(sides: [&Self; 2], marks: &mut [Marks; 2]) {
        let words = sides.map(|side| Vec::from_iter(side.text.split_inclusive(char::is_whitespace)));
        let alignment = Alignment::new(&words[0], &words[1]).by_equal_ends().by_key(|word| word.trim_end());
        let mut done = [0; 2];
        for ((old, new), pair) in alignment.steps() {
            for (side, (gap, paired)) in
                [(old, pair.map(|it| it.0)), (new, pair.map(|it| it.1))].into_iter().enumerate()
            {
                let end = done[side] + words[side][gap].iter().map(|word| word.len()).sum::<usize>();
                let marked = sides[side].text[done[side]..end].trim_end().len();
                sides[side].mark(done[side]..done[side] + marked, &mut marks[side]);
                done[side] = end + paired.map_or(0, |index| words[side][index].len());
            }
        }
    }

    fn mark(&self, bytes: Range<usize>, marks: &mut Marks) {
        let first = self.items.partition_point(|(item, _)| item.end <= bytes.start);
        for (item, inline) in
            self.items[first..].iter().take_while(|(item, _)| item.start < bytes.end && !bytes.is_empty())
        {
            marks.add(inline, bytes.start.max(item.start) - item.start..bytes.end.min(item.end) - item.start);
        }
    }
}

struct Gatherer<'v, 'a> {
    view: &'v View<'a>,
    words: Words<'a>,
}

impl<'a> Visitor<'a> for Gatherer<'_, 'a> {
    fn paragraph(&mut self, paragraph: &'a Paragraph) {
        let reading = self.view.read(paragraph);
        let shown = || reading.items().filter(|item| item.is_shown());
        for item in shown() {
            let start = self.words.text.len();
            match item.inline {
                Inline::Equation(equation) => {
                    self.words.text += &self.view.formula(equation).to_latex().replace(' ', "")
                }
                _ => self.words.text += &item.text,
            }
            self.words
                .items
                .extend((self.words.text.len() > start).then_some((start..self.words.text.len(), item.inline)));
        }
        self.words.text.push('\n');
        shown().for_each(|item| item.inline.walk_inside(self));
    }
}
