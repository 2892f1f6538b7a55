//! What a file holds beyond the model: unknown content, and spellings that differ from the ones we would write.
//!
//! Extras belong to the format that they came from. Its writer puts them back; any other writer leaves them out, and
//! the loss report names those that were more than a spelling.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Blob, Format, Visitor, VisitorMut, Walk};

/// The extras of one node. Empty extras cost one pointer, and nothing in JSON.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Extras(Option<Arc<Kept>>);

impl Extras {
    /// Whether nothing is kept.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// What is kept, whatever format it came from.
    #[inline]
    pub fn kept(&self) -> Option<&Kept> {
        self.0.as_deref()
    }

    /// What is kept, if it came from `format`.
    #[inline]
    #[doc(hidden)]
    pub fn of(&self, format: Format) -> Option<&Arc<Kept>> {
        self.0.as_ref().filter(|kept| kept.format == format)
    }

    /// What is kept for `format`, to add to. Extras of another format are dropped.
    #[doc(hidden)]
    pub fn edit(&mut self, format: Format) -> &mut Kept {
        self.0.take_if(|kept| kept.format != format);
        Arc::make_mut(self.0.get_or_insert_with(|| Arc::new(Kept { format, ..Kept::default() })))
    }
}

impl Walk for Extras {
    #[inline]
    fn walk_inside<'a>(&'a self, visitor: &mut dyn Visitor<'a>) {
        if !self.is_empty() {
            visitor.extras(self);
        }
    }

    #[inline]
    fn walk_inside_mut(&mut self, visitor: &mut dyn VisitorMut) {
        if !self.is_empty() {
            visitor.extras(self);
        }
    }
}

/// A node that can carry [`Extras`].
#[doc(hidden)]
pub trait HasExtras {
    /// The node's extras.
    fn extras(&self) -> &Extras;

    /// The node's extras, to change.
    fn extras_mut(&mut self) -> &mut Extras;
}

node! {
    /// The content of a node's extras.
    pub struct Kept {
        /// The format that all of it came from.
        #[is(bookkeeping)] pub format: Format = Format::Unknown,
        /// For binary formats: one entry for each of the node's records that was unusual.
        #[is(bookkeeping)] pub records: Vec<RecordExtras>,
        /// For XML formats: one entry for each of the node's elements that was unusual.
        #[is(bookkeeping)] pub elements: Vec<ElementExtras>,
        /// How the file named or arranged the node.
        #[is(bookkeeping)] pub hints: Vec<Hint>,
    }

    /// A note from a reader to the writer of the same format. It never carries content.
    pub struct Hint {
        /// What the note is about.
        #[is(bookkeeping)] pub name: String,
        /// What was found.
        #[is(bookkeeping)] pub value: String,
    }

    /// How one binary record differed from what we would write for its node.
    pub struct RecordExtras {
        /// The record's tag.
        #[is(bookkeeping)] pub tag: u16,
        /// Which of the node's records with that tag it is, from 0.
        #[is(bookkeeping)] pub nth: u32,
        /// The record was missing, though usually written.
        #[is(bookkeeping)] pub absent: bool,
        /// The record was there, though usually left out.
        #[is(bookkeeping)] pub present: bool,
        /// Fields whose stored value was unusual.
        #[is(bookkeeping)] pub fields: Vec<FieldExtras>,
        /// Bytes that we would write at the end and the file did not have.
        #[is(bookkeeping)] pub usual_ending: Blob,
        /// Bytes that the file had at the end instead. Without a `usual_ending` they are unknown trailing bytes.
        #[is(bookkeeping)] pub ending: Blob,
        /// Child records that are not understood.
        #[is(bookkeeping)] pub children: Vec<UnknownRecord>,
    }

    /// A stored value that is put back for as long as we would otherwise write `usual`.
    pub struct FieldExtras {
        /// Which field of the record, from 0.
        #[is(bookkeeping)] pub index: u32,
        /// The value that we would write.
        #[is(bookkeeping)] pub usual: i64,
        /// The value that was found.
        #[is(bookkeeping)] pub found: i64,
        /// The bytes that were found, for a field that is not a number.
        #[is(bookkeeping)] pub bytes: Blob,
        /// Whether the value has a meaning that we do not know, rather than being another spelling of a known one.
        #[is(bookkeeping)] pub unknown: bool,
    }

    /// A record that is not understood, with everything below it.
    pub struct UnknownRecord {
        /// How many known records precede it under the same parent.
        #[is(content)] pub position: u32,
        /// The record's tag.
        #[is(content)] pub tag: u16,
        /// How many levels it skips below its parent; usually none.
        #[is(content)] pub skipped_levels: u16,
        /// The record's content.
        #[is(content)] pub data: Blob,
        /// The records below it.
        #[is(content)] pub children: Vec<UnknownRecord>,
    }

    /// How one XML element differed from what we would write for its node.
    pub struct ElementExtras {
        /// The way from the node's own element down to this one; empty for the node's own.
        #[is(bookkeeping)] pub path: String,
        /// The qualified name that was found, where its prefix was unusual.
        #[is(bookkeeping)] pub name: String,
        /// The element was missing. It stays out for as long as its values read like this.
        #[is(bookkeeping)] pub absent: String,
        /// The element was there, though usually left out.
        #[is(bookkeeping)] pub present: bool,
        /// Attributes that were unknown, missing or spelled unusually. `#text` stands for the element's text.
        #[is(bookkeeping)] pub attributes: Vec<AttributeExtras>,
        /// Unknown children, comments and white space.
        #[is(bookkeeping)] pub fragments: Vec<Fragment>,
        /// The known children in the order found, where that may not be the usual one.
        #[is(bookkeeping)] pub order: Vec<String>,
        /// How the element was arranged.
        #[is(bookkeeping)] pub hints: Vec<Hint>,
    }

    /// An attribute that is put back as it was found for as long as we would otherwise write `usual`.
    pub struct AttributeExtras {
        /// The attribute's qualified name.
        #[is(bookkeeping)] pub name: String,
        /// What we would write, escaped; none if we would leave the attribute out.
        #[is(bookkeeping)] pub usual: Option<String>,
        /// What was found, escaped; none if the attribute was missing.
        #[is(bookkeeping)] pub found: Option<String>,
        /// Whether the attribute or its value is not understood, rather than being another spelling.
        #[is(bookkeeping)] pub unknown: bool,
    }

    /// Markup that stood between the known children of an element.
    pub struct Fragment {
        /// How many known children precede it.
        #[is(bookkeeping)] pub position: u32,
        /// The markup as it was found.
        #[is(bookkeeping)] pub xml: String,
        /// Whether it is content that we do not understand, rather than white space, a comment or a wrapper.
        #[is(bookkeeping)] pub unknown: bool,
    }

    /// A stream or package entry that the model does not hold, or holds but would spell differently.
    pub struct Part {
        /// The format that it came from.
        #[is(bookkeeping)] pub format: Format = Format::Unknown,
        /// Its path in the container.
        #[is(bookkeeping)] pub name: String,
        /// Its content.
        #[is(bookkeeping)] pub data: Blob,
        /// Whether its meaning is in the model, so that it serves only as the spelling of an unchanged value.
        #[is(bookkeeping)] pub spelling: bool,
        /// Whether it is a leftover that nothing in the document uses, so that no reader misses it.
        #[is(bookkeeping)] pub unused: bool,
    }
}

impl Part {
    /// The name of the part that a reversible conversion adds, in every format.
    #[doc(hidden)]
    pub const RESIDUE: &str = "HwpbridgeResidue";

    /// The part that a reversible conversion adds.
    #[doc(hidden)]
    pub fn residue(format: Format, data: impl Into<Blob>) -> Self {
        Self::unknown(format, Self::RESIDUE, data)
    }

    /// Whether this is the part that a reversible conversion adds.
    #[doc(hidden)]
    pub fn is_residue(&self) -> bool {
        self.name.eq_ignore_ascii_case(Self::RESIDUE)
    }

    /// A part whose content is not understood. A residue counts as unused, because no reader of the document misses it.
    #[doc(hidden)]
    pub fn unknown(format: Format, name: &str, data: impl Into<Blob>) -> Self {
        let part = Self { format, name: name.into(), data: data.into(), ..Self::default() };
        Self { unused: part.is_residue(), ..part }
    }

    /// A part that is kept as the spelling of values in the model.
    #[doc(hidden)]
    pub fn spelling(format: Format, name: &str, data: impl Into<Blob>) -> Self {
        Self { spelling: true, ..Self::unknown(format, name, data) }
    }
}
