//! Numbered and bulleted lists.

use hwpbridge_model::{Bullet, BulletId, HeadingKind, Length, Numbering, NumberingId, Paragraph};

use crate::shapes::{self, intern};
use crate::{Edit, Editor};

/// Every format has at least seven levels.
const DEEPEST_LEVEL: u8 = 6;
const INDENT: Length = Length(1500);

/// How the items of a list are marked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ListKind {
    /// `•`, then `-` and `·` for deeper levels.
    Bulleted,
    /// One character for all levels.
    Bullet(char),
    /// `1.`, `가.`, `1)`, `가)`, `(1)`, `(가)`, `①`, as official documents number their items.
    Numbered,
    /// The same, from another first number.
    NumberedFrom(u16),
}

/// A list whose items are numbered together, whatever stands between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct List {
    kind: ListKind,
    numbering: NumberingId,
}

impl Editor {
    /// Starts a list that has no items yet.
    pub fn new_list(&mut self, kind: ListKind) -> List {
        self.new_list_at(kind, 0)
    }

    /// Starts a list that stands inside another, so that its first number is that of a deeper level.
    pub fn new_list_at(&mut self, kind: ListKind, level: u8) -> List {
        let start = match kind {
            ListKind::Numbered => 1,
            ListKind::NumberedFrom(start) => start.max(1),
            _ => return List { kind, numbering: NumberingId::NONE },
        };
        let mut numbering = Numbering::outline();
        numbering.start = if level == 0 { start } else { 1 };
        numbering.levels[usize::from(level.min(DEEPEST_LEVEL))].start = start.into();
        self.document.numberings.push(numbering);
        List { kind, numbering: NumberingId::from_index(self.document.numberings.len() - 1) }
    }
}

impl Edit<'_, Paragraph> {
    /// Makes the paragraph an item of a list, at a level from 0 to 6.
    pub fn set_list(&mut self, list: List, level: u8) -> &mut Self {
        let (level, base) = (level.min(DEEPEST_LEVEL), self.shape);
        let document = &mut self.editor.document;
        let letter = match list.kind {
            ListKind::Bulleted => Some(['•', '-', '·'][usize::from(level) % 3]),
            ListKind::Bullet(letter) => Some(letter).filter(|letter| (' '..'\u{FFFE}').contains(letter)).or(Some('•')),
            _ => None,
        };
        let bullet = letter.map(|letter| {
            let mut bullet = Bullet::default();
            bullet.letter = letter.into();
            BulletId::from_index(intern(&mut document.bullets, bullet))
        });
        self.node_mut().shape = shapes::para_shape_with(document, base, |shape| {
            shape.left = (INDENT * i32::from(level) + INDENT / 3).into();
            shape.heading.kind = if bullet.is_some() { HeadingKind::BULLET } else { HeadingKind::NUMBER };
            shape.heading.level = level;
            (shape.heading.numbering, shape.heading.bullet) = (list.numbering, bullet.unwrap_or(BulletId::NONE));
        });
        self
    }
}
