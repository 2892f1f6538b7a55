//! Tracked changes. The text that a change covers is marked by a [`Range`](crate::Range) in its paragraph.

use crate::{CharShapeId, Color, Extras, ParaShapeId, Timestamp};

node! {
    /// A document's tracked changes.
    pub struct Tracking {
        /// How changes are shown, as Hancom's bits.
        pub flags: u32 = 56,
        /// The changes. Ranges refer to them by position, from 1.
        pub changes: Vec<Change>,
        /// Who made them.
        pub authors: Vec<Author>,
    }

    /// One tracked change.
    pub struct Change {
        /// What was done.
        pub kind: ChangeKind,
        /// When.
        pub date: Timestamp,
        /// By whom: a position in `authors`, from 1.
        pub author: u16 = 1,
        /// Whether the change is hidden from view.
        pub hidden: bool,
        /// For a change of character formatting, the other shape.
        pub char_shape: Option<CharShapeId>,
        /// For a change of paragraph formatting, the other shape.
        pub para_shape: Option<ParaShapeId>,
        /// What the model does not describe.
        pub extras: Extras,
    }

    /// An author of tracked changes.
    pub struct Author {
        /// The name.
        pub name: String,
        /// Whether this author's changes are marked.
        pub marked: bool = true,
        /// The colour of the marks; none lets Hancom Office choose.
        pub color: Option<Color>,
        /// What the model does not describe.
        pub extras: Extras,
    }
}
has_extras!(Change, Author);

codes! {
    /// What a tracked change did.
    ChangeKind(u8) { UNKNOWN = 0, INSERT = 16, DELETE = 17, CHAR_SHAPE = 18, PARA_SHAPE = 19 }
}
