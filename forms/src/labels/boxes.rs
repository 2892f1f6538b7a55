//! Rows of boxes that take one letter each.

use std::ops::Range;

use hwpbridge_authoring::internals::Key;
use hwpbridge_model::{Cell, Length};

use super::Stretch;
use super::survey::Keys;
use crate::korean;

#[derive(Clone, Debug)]
pub(super) enum LetterBox {
    Cell(Key),
    Typed(Stretch),
}

/// The boxes, in the groups that printed hyphens make of them.
#[derive(Clone, Debug)]
pub(super) struct Boxes(Vec<Vec<LetterBox>>);

impl Boxes {
    /// Boxes that are typed signs. Their ranges count from `start`.
    pub fn typed(paragraph: Key, start: usize, ranges: Vec<Range<usize>>) -> Self {
        let own = |range: Range<usize>| {
            LetterBox::Typed(Stretch { paragraph, range: start + range.start..start + range.end })
        };
        Self(vec![ranges.into_iter().map(own).collect()])
    }

    /// The boxes that some neighbouring cells start with, if there are at least `least`.
    pub fn of<'a>(cells: impl IntoIterator<Item = &'a Cell>, keys: &Keys, least: usize) -> Option<Self> {
        const WIDEST: Length = Length(3400);
        let mut cells = cells.into_iter().skip_while(|cell| cell.size.width < Length(700)).peekable();
        let width = cells.peek().map(|first| first.size.width).filter(|width| *width <= WIDEST)?;
        let mut groups = vec![Vec::new()];
        for cell in cells {
            match cell.list.text().trim() {
                "-" | "－" | "–" | "―" => groups.push(Vec::new()),
                // The space between two boxes is a cell too.
                "" if cell.size.width * 2 < width => {}
                "" if cell.size.width * 2 <= width * 3 => {
                    groups.last_mut()?.push(LetterBox::Cell(keys.cells[&std::ptr::from_ref(cell)]))
                }
                _ => break,
            }
        }
        groups.retain(|group| !group.is_empty());
        Some(Self(groups)).filter(|boxes| boxes.count() >= least)
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }

    /// The box of each letter of a value. None if there are too few.
    pub fn spread(&self, value: &str) -> Option<Vec<(&LetterBox, char)>> {
        let is_between = |letter: char| "-. ".contains(letter);
        let is_number = value.chars().all(|letter| letter.is_ascii_digit() || is_between(letter));
        let parts = Vec::from_iter(value.split('-'));
        let fits = |(group, part): (&Vec<LetterBox>, &&str)| part.chars().count() <= group.len();
        if parts.len() == self.0.len() && parts.len() > 1 && self.0.iter().zip(&parts).all(fits) {
            return Some(self.0.iter().zip(parts).flat_map(|(group, part)| group.iter().zip(part.chars())).collect());
        }
        let letters = match korean::date(value) {
            Some((date, false)) if self.count() == 6 => date.strftime("%y%m%d").to_string(),
            Some((date, false)) if self.count() == 8 => date.strftime("%Y%m%d").to_string(),
            _ if is_number => value.replace(is_between, ""),
            _ => hwpbridge_authoring::composed(value).into(),
        };
        (letters.chars().count() <= self.count()).then(|| self.0.iter().flatten().zip(letters.chars()).collect())
    }
}
