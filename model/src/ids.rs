//! Typed references into the document's tables. An id is a position, so entries carry no id of their own.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Visitor, VisitorMut, Walk};

/// A typed reference into one of the document's tables.
pub trait Id: Copy + From<u32> + Into<u32> {
    /// The table that it points into.
    const KIND: IdKind;
}

macro_rules! ids {
    ($($(#[doc = $doc:literal])+ $name:ident: $kind:ident from $first:literal, $label:literal;)+) => {
        /// The tables that ids point into.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum IdKind {
            $(#[doc = concat!("The table of [`", stringify!($name), "`].")] $kind,)+
        }

        impl IdKind {
            /// Every table.
            pub const ALL: &[Self] = &[$(Self::$kind),+];

            /// The id of the table's first entry. Where it is 1, id 0 means "none".
            #[inline]
            pub const fn first(self) -> u32 {
                match self {
                    $(Self::$kind => $first,)+
                }
            }

            /// What an entry is called in messages.
            pub const fn label(self) -> &'static str {
                match self {
                    $(Self::$kind => $label,)+
                }
            }
        }

        $(
            $(#[doc = $doc])+
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
            pub struct $name(pub u32);

            impl $name {
                /// Refers to nothing.
                pub const NONE: Self = Self(if $first == 0 { u32::MAX } else { 0 });

                /// The id of the entry at a position of its table.
                pub const fn from_index(index: usize) -> Self {
                    Self(index as u32 + $first)
                }

                /// The position in the table, or `None` for a reference to nothing.
                #[inline]
                pub fn index(self) -> Option<usize> {
                    IdKind::$kind.index(self.0)
                }
            }

            impl Id for $name {
                const KIND: IdKind = IdKind::$kind;
            }

            impl From<u32> for $name {
                fn from(id: u32) -> Self {
                    Self(id)
                }
            }

            impl From<$name> for u32 {
                fn from(id: $name) -> Self {
                    id.0
                }
            }

            crate::account::leaf!($name: |it| crate::account::Leaf::Reference(IdKind::$kind, it.0));

            impl Walk for $name {
                #[inline]
                fn walk_inside<'a>(&'a self, visitor: &mut dyn Visitor<'a>) {
                    visitor.reference(IdKind::$kind, self.0);
                }

                #[inline]
                fn walk_inside_mut(&mut self, visitor: &mut dyn VisitorMut) {
                    visitor.reference(IdKind::$kind, &mut self.0);
                }
            }
        )+
    };
}

ids! {
    /// A position in `char_shapes`, from 0.
    CharShapeId: CharShape from 0, "char shape";
    /// A position in `para_shapes`, from 0.
    ParaShapeId: ParaShape from 0, "para shape";
    /// A position in `styles`, from 0.
    StyleId: Style from 0, "style";
    /// A position in `tab_sets`, from 0.
    TabSetId: TabSet from 0, "tab set";
    /// A position in `border_fills`, from 1; 0 is none.
    BorderFillId: BorderFill from 1, "border/fill";
    /// A position in `numberings`, from 1; 0 is none.
    NumberingId: Numbering from 1, "numbering";
    /// A position in `bullets`, from 1; 0 is none.
    BulletId: Bullet from 1, "bullet";
    /// A position in `memo_shapes`, from 1; 0 is none.
    MemoShapeId: MemoShape from 1, "memo shape";
    /// A position in `binaries`, from 1; 0 is none.
    BinaryId: Binary from 1, "binary item";
}

impl IdKind {
    /// The tables that Hancom Office cannot do without, and whose references it does not check.
    #[doc(hidden)]
    pub const ESSENTIAL: [Self; 5] = [Self::CharShape, Self::ParaShape, Self::Style, Self::TabSet, Self::BorderFill];

    /// The position that an id stands for, or `None` for a reference to nothing.
    #[inline]
    pub fn index(self, id: u32) -> Option<usize> {
        id.checked_sub(self.first()).filter(|_| id != u32::MAX).map(|index| index as usize)
    }
}

/// A position, from 0, in the font list of one language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
pub struct FontId(pub u16);

impl Walk for FontId {}
