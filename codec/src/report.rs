//! The loss report: what a writer could not carry.

use std::fmt;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use hwpbridge_model::Location;
pub use hwpbridge_model::Severity;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

macro_rules! loss_codes {
    ($($(#[doc = $doc:literal])+ $variant:ident = $name:literal, $severity:ident;)+) => {
        /// A kind of loss. A code keeps its name and meaning in every release.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
        #[non_exhaustive]
        pub enum LossCode {
            $($(#[doc = $doc])+ #[serde(rename = $name)] $variant,)+
        }

        impl LossCode {
            /// Every code.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The code as reports spell it.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }

            /// How much a loss of this kind matters.
            pub const fn severity(self) -> Severity {
                match self {
                    $(Self::$variant => Severity::$severity,)+
                }
            }
        }
    };
}

loss_codes! {
    /// A control, record or element that is not understood stayed behind in its own format.
    UnknownContent = "unknown-content", Content;
    /// A stream or package entry that is not understood stayed behind in its own format.
    UnknownPart = "unknown-part", Content;
    /// An attribute, or a value of one, that is not understood stayed behind in its own format.
    UnknownAttribute = "unknown-attribute", Formatting;
    /// Bits or bytes with no known meaning stayed behind in their own format.
    UnknownBits = "unknown-bits", Bookkeeping;
    /// The target has no code for a character.
    Character = "character", Content;
    /// The target has no place for a picture, drawing or other object.
    Object = "object", Content;
    /// The target has no place for tracked changes.
    TrackedChanges = "tracked-changes", Content;
    /// The target has no place for the document's earlier versions.
    History = "history", Content;
    /// The target has no place for a macro.
    Script = "script", Content;
    /// The target has no place for a piece of metadata.
    Metadata = "metadata", Content;
    /// The restrictions of a distribution document do not hold in the target.
    Protection = "protection", Content;
    /// A digital signature does not cover what was written.
    Signature = "signature", Content;
    /// The target has no place for some other content.
    Content = "content", Content;
    /// The target does not have a colour, and the nearest was written.
    Color = "color", Formatting;
    /// The target has no place for some other formatting.
    Formatting = "formatting", Formatting;
    /// The target has no place for an id, a cache or a setting of the editor.
    Bookkeeping = "bookkeeping", Bookkeeping;
    /// A value was too large for the target, or has no name there, and the nearest was written.
    ValueOutOfRange = "value-out-of-range", Formatting;
    /// Something that Hancom Office needs was missing or faulty, and has been put right.
    Repaired = "repaired", Bookkeeping;
    /// The source had something that could not be read: the damaged part of a salvaged file, or a picture of Markdown.
    Unread = "unread", Content;
    /// The residue of a reversible conversion, or a part of it, was neither applied nor carried over.
    Residue = "residue", Bookkeeping;
}

impl fmt::Display for LossCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// One kind of loss in one place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Loss {
    /// The kind of loss.
    pub code: LossCode,
    /// How much it matters.
    pub severity: Severity,
    /// What was lost, in words.
    pub what: String,
    /// The field of the JSON form that does not come back, where the loss is that of one field.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub field: Option<String>,
    /// Where. Bookkeeping is counted over the whole document and names the first place.
    pub location: Location,
    /// How many times.
    pub count: u64,
    /// The fields and nodes that do not come back as they are, as JSON Pointers into the JSON form of the document.
    /// Verifying accepts differences in these and nowhere else. A loss that makes no difference in meaning has none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pointers: Vec<String>,
    /// Where only some characters of a text are lost: which, and what they became.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub replacement: Option<Replacement>,
    /// For what is not understood: its name in the file, such as that of an XML element or a stream.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub detail: Option<String>,
}

/// Characters that were written as others, or left out.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Replacement {
    /// The characters in the document.
    pub text: String,
    /// What the file has in their place. U+2029 stands for the end of a paragraph.
    pub by: String,
    /// For each of the loss's pointers, the position in that text at which they start, in bytes of UTF-8.
    pub offsets: Vec<usize>,
}

/// The key by which losses are merged: two with equal keys are counted as one.
#[derive(PartialEq, Eq, Hash)]
struct Kind<'a> {
    code: LossCode,
    /// The section, and either the paragraph or the named place. Bookkeeping is merged wherever it is.
    place: Option<(Option<u32>, Option<u32>, Option<&'a str>)>,
    what: &'a str,
    field: Option<&'a str>,
    replacement: Option<(&'a str, &'a str)>,
    detail: Option<&'a str>,
}

impl Loss {
    /// One loss that names no field.
    #[doc(hidden)]
    pub fn new(code: LossCode, location: Location, what: impl Into<String>) -> Self {
        let (field, pointers, replacement, detail) = Default::default();
        Self {
            code,
            severity: code.severity(),
            what: what.into(),
            field,
            location,
            count: 1,
            pointers,
            replacement,
            detail,
        }
    }

    /// The loss as people read it.
    #[doc(hidden)]
    pub fn without_pointers(&self) -> Self {
        let (field, detail) = (self.field.clone(), self.detail.clone());
        Self { field, detail, count: self.count, ..Self::new(self.code, self.location.clone(), &*self.what) }
    }

    fn kind(&self) -> Kind<'_> {
        let Location { section, paragraph, within, .. } = &self.location;
        // An empty place becomes `None`, because comparing two empty strings is slow in some C libraries.
        let within = Some(within.as_str()).filter(|within| paragraph.is_none() && !within.is_empty());
        Kind {
            code: self.code,
            place: (self.severity > Severity::Bookkeeping).then_some((*section, *paragraph, within)),
            what: &self.what,
            field: self.field.as_deref(),
            replacement: self.replacement.as_ref().map(|it| (&*it.text, &*it.by)),
            detail: self.detail.as_deref(),
        }
    }

    fn count_too(&mut self, other: Self) {
        self.count += other.count;
        if let Some((own, more)) = self.replacement.as_mut().zip(other.replacement) {
            own.offsets.extend(more.offsets);
            self.pointers.extend(other.pointers);
        } else if self.pointers.last() != other.pointers.last() {
            self.pointers.extend(other.pointers);
        }
        if self.severity > Severity::Bookkeeping && !self.location.within.is_empty() {
            // The place becomes the innermost one that holds both, such as the table of two cells.
            let steps = self.location.within.split(", ").zip(other.location.within.split(", "));
            let shared: usize = steps.take_while(|(a, b)| a == b).map(|(step, _)| step.len() + ", ".len()).sum();
            self.location.within.truncate(shared.saturating_sub(", ".len()));
        }
    }
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {} [{}", self.location, self.what, self.code)?;
        if self.code.name() != self.severity.to_string() {
            write!(f, ", {}", self.severity)?;
        }
        f.write_str("]")?;
        if self.count > 1 { write!(f, " ({} times)", self.count) } else { Ok(()) }
    }
}

/// Everything that a written file does not carry.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct LossReport {
    /// The losses, with all bookkeeping first.
    pub losses: Vec<Loss>,
}

impl LossReport {
    /// Whether nothing at all was lost.
    pub fn is_empty(&self) -> bool {
        self.losses.is_empty()
    }

    /// The losses of content and formatting.
    pub fn visible(&self) -> impl Iterator<Item = &Loss> {
        self.losses.iter().filter(|loss| loss.severity > Severity::Bookkeeping)
    }

    /// Adds losses. Those of one kind in one paragraph are counted as one, and so is bookkeeping of one kind anywhere.
    #[doc(hidden)]
    pub fn extend(&mut self, losses: impl IntoIterator<Item = Loss>) {
        let mut losses = losses.into_iter().peekable();
        if losses.peek().is_none() {
            return;
        }
        let (hasher, mut positions) = (DefaultHashBuilder::default(), HashTable::new());
        let hash_at = |all: &[Loss], position: usize| hasher.hash_one(all[position].kind());
        for position in 0..self.losses.len() {
            positions.insert_unique(hash_at(&self.losses, position), position, |it| hash_at(&self.losses, *it));
        }
        for loss in losses {
            let hash = hasher.hash_one(loss.kind());
            if let Some(same) = positions.find(hash, |it| self.losses[*it].kind() == loss.kind()) {
                self.losses[*same].count_too(loss);
            } else {
                positions.insert_unique(hash, self.losses.len(), |it| hash_at(&self.losses, *it));
                self.losses.push(loss);
            }
        }
        self.losses.sort_by_key(|loss| loss.severity > Severity::Bookkeeping);
    }
}
