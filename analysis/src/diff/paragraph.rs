//! Comparing two paragraphs: their controls first, and then the words between those.

use std::collections::HashMap;
use std::mem::take;
use std::ops::Range;

use hwpbridge_model::{CharShapeId, Figure, Inline, Paragraph, Run};

use super::align::{Alignment, Gap, hash};
use super::compare::{Comparison, Place, text_of};
use super::properties::shortened;
use super::report::TEXT;
use super::tables::to_json;
use super::{Aspect, Difference, DifferenceKind};
use hwpbridge_model::account::words::item_name;

/// How many letters are shown on each side of changed text.
const CONTEXT: usize = 20;

/// A paragraph's content, flattened.
#[derive(Default)]
struct Content {
    letters: Vec<char>,
    shapes: Vec<CharShapeId>,
    items: Vec<Item>,
    /// The shape of the paragraph mark.
    mark: CharShapeId,
    /// Whether the mark has a run of its own, rather than the shape of what precedes it.
    has_own_mark: bool,
}

/// Anything but text.
struct Item {
    inline: Inline,
    shape: CharShapeId,
    /// How many letters precede it.
    position: usize,
    /// Its name, numbered if the paragraph has several such.
    label: String,
}

impl Content {
    fn new(runs: Vec<Run>) -> Self {
        let (mut content, mut counts) = (Self::default(), HashMap::new());
        for Run { shape, content: inlines, .. } in runs {
            (content.mark, content.has_own_mark) = (shape, inlines.is_empty());
            for inline in inlines {
                if let Inline::Text(text) = inline {
                    content.letters.extend(text.chars());
                    content.shapes.resize(content.letters.len(), shape);
                } else {
                    let name = item_name(&inline);
                    let label = format!("{name} {}", counts.entry(name).and_modify(|count| *count += 1).or_insert(1));
                    content.items.push(Item { inline, shape, position: content.letters.len(), label });
                }
            }
        }
        for item in content.items.iter_mut().filter(|item| counts[item_name(&item.inline)] == 1) {
            item.label = item_name(&item.inline).into();
        }
        content
    }

    fn text(&self, letters: Range<usize>) -> String {
        self.letters[letters].iter().collect()
    }

    /// The words in a stretch. Any other letter is a word by itself.
    fn words(&self, letters: Range<usize>) -> Vec<&[char]> {
        self.letters[letters].chunk_by(|a, b| a.is_alphanumeric() && b.is_alphanumeric()).collect()
    }
}

impl Comparison<'_> {
    pub fn paragraph(&mut self, place: &Place, mut old: Paragraph, mut new: Paragraph) {
        let (old_runs, new_runs) = (take(&mut old.runs), take(&mut new.runs));
        self.fields(place, &old, &new);
        self.content(place, old_runs, new_runs);
    }

    pub fn content(&mut self, place: &Place, old: Vec<Run>, new: Vec<Run>) {
        let (mut old, mut new) = (Content::new(old), Content::new(new));
        let steps = match (&old.items[..], &new.items[..]) {
            // A lone table may hold most of the document, so it is not hashed.
            ([_], [_]) => Alignment::new(&old.items, &new.items),
            _ => Alignment::new(&old.items, &new.items).by_key(|item| hash(to_json(&item.inline))),
        };
        let mut from = (0, 0);
        for ((removed, added), pair) in steps.by_key(|item| item_name(&item.inline)).steps() {
            let to = pair.map_or((old.letters.len(), new.letters.len()), |(i, j)| {
                (old.items[i].position, new.items[j].position)
            });
            self.words(place, &old, &new, (from.0..to.0, from.1..to.1));
            from = to;
            old.items[removed].iter().for_each(|item| self.add_item(place, DifferenceKind::Removed, &item.inline));
            new.items[added].iter().for_each(|item| self.add_item(place, DifferenceKind::Added, &item.inline));
            if let Some((i, j)) = pair {
                self.items(place, &mut old.items[i], &mut new.items[j]);
            }
        }
        if old.has_own_mark && new.has_own_mark || (old.has_own_mark || new.has_own_mark) && old.letters == new.letters
        {
            self.formatting(place, old.mark, new.mark, "¶");
        }
    }

    fn items(&mut self, place: &Place, old: &mut Item, new: &mut Item) {
        let place = place.inside(&old.label, &new.label);
        if !matches!(old.inline, Inline::RangeStart(_) | Inline::RangeEnd(_)) {
            self.formatting(&place, old.shape, new.shape, "");
        }
        if old.inline != new.inline {
            let [old, new] = [old, new].map(|item| std::mem::replace(&mut item.inline, Inline::Text(String::new())));
            self.item(&place, old, new);
        }
    }

    fn add_item(&mut self, place: &Place, kind: DifferenceKind, inline: &Inline) {
        let aspect = match inline {
            Inline::RangeStart(range) | Inline::RangeEnd(range) if !range.kind.is_change() => Aspect::Formatting,
            Inline::SectionSetup(_) | Inline::Columns(_) | Inline::PageHiding(_) | Inline::PageParity(_) => {
                Aspect::Formatting
            }
            _ => Aspect::Content,
        };
        let text = match inline {
            Inline::FieldStart(field) if field.memo.is_none() && field.name.is_empty() => field.command.clone(),
            Inline::FieldStart(field) if field.memo.is_none() => field.name.clone(),
            Inline::Bookmark(bookmark) => bookmark.name.clone(),
            Inline::Equation(equation) => equation.script.clone(),
            Inline::Ruby(ruby) => ruby.text.clone(),
            Inline::Overlap(overlap) => overlap.text.clone(),
            Inline::Shape(shape) => match &shape.figure {
                Figure::Picture(picture) => self.tables.binary(picture.image.binary).unwrap_or_default().into(),
                Figure::TextArt(art) => art.text.clone(),
                _ => text_of(inline),
            },
            _ => text_of(inline),
        };
        self.add_part(place, kind, item_name(inline), aspect, text);
    }

    /// Compares a stretch of each paragraph word by word.
    fn words(&mut self, place: &Place, old: &Content, new: &Content, stretch: Gap) {
        let changes = changed_words(old, new, stretch.clone());
        let mut from = (stretch.0.start, stretch.1.start);
        for (removed, added) in changes {
            self.letter_formatting(place, old, new, (from.0..removed.start, from.1..added.start));
            from = (removed.end, added.end);
            let kind = match (removed.is_empty(), added.is_empty()) {
                (true, _) => DifferenceKind::Added,
                (_, true) => DifferenceKind::Removed,
                _ => DifferenceKind::Changed,
            };
            let (start, end) = (removed.start.saturating_sub(CONTEXT), old.letters.len().min(removed.end + CONTEXT));
            let ellipsis = |is_cut| if is_cut { "…" } else { "" };
            self.differences.push(Difference {
                kind,
                old: old.text(removed.clone()),
                new: new.text(added.clone()),
                context: ellipsis(start > 0).to_owned() + &old.text(start..removed.start),
                following: old.text(removed.end..end) + ellipsis(end < old.letters.len()),
                ..place.difference(DifferenceKind::Changed, TEXT)
            });
            // New words that look like what they replace or follow were simply typed there.
            let replaced = &old.shapes[removed.start.saturating_sub(1)..removed.end];
            if kind == DifferenceKind::Changed && !replaced.contains(&new.shapes[added.start]) {
                self.formatting(place, old.shapes[removed.start], new.shapes[added.start], &new.text(added));
            }
        }
        self.letter_formatting(place, old, new, (from.0..stretch.0.end, from.1..stretch.1.end));
    }

    /// Compares the formatting of two stretches of equal text.
    fn letter_formatting(&mut self, place: &Place, old: &Content, new: &Content, (a, b): Gap) {
        let mut start = a.start;
        let shapes: Vec<_> = old.shapes[a].iter().zip(&new.shapes[b]).collect();
        for alike in shapes.chunk_by(|a, b| a == b) {
            self.formatting(place, *alike[0].0, *alike[0].1, &old.text(start..start + alike.len()));
            start += alike.len();
        }
    }

    fn formatting(&mut self, place: &Place, old: CharShapeId, new: CharShapeId, text: &str) {
        if old != new {
            let found = self.properties.of_field("char_shape", &old, &new);
            self.add_properties(place, found, &shortened(text));
        }
    }
}

/// The letters that differ within a stretch, as whole words. Changes with only a space between them are one.
fn changed_words(old: &Content, new: &Content, (a, b): Gap) -> Vec<Gap> {
    let (old_words, new_words) = (old.words(a.clone()), new.words(b.clone()));
    let length = |words: &[&[char]]| words.iter().map(|word| word.len()).sum::<usize>();
    let (mut changes, mut i, mut j) = (Vec::<Gap>::new(), a.start, b.start);
    for ((removed, added), pair) in Alignment::new(&old_words, &new_words).by_equal_ends().by_key(|word| *word).steps()
    {
        let change = (i..i + length(&old_words[removed]), j..j + length(&new_words[added]));
        let equal = pair.map_or(0, |(word, _)| old_words[word].len());
        (i, j) = (change.0.end + equal, change.1.end + equal);
        match changes.last_mut() {
            _ if change.0.is_empty() && change.1.is_empty() => {}
            Some(last) if old.letters[last.0.end..change.0.start] == [' '] => {
                (last.0.end, last.1.end) = (change.0.end, change.1.end)
            }
            _ => changes.push(change),
        }
    }
    changes
}
