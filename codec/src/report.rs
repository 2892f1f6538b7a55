//! The loss report: what a writer could not carry.

use std::fmt;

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
    /// Something that Hancom Office needs was missing and has been filled in.
    Repaired = "repaired", Bookkeeping;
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

    /// Counts one loss.
    #[doc(hidden)]
    pub fn add(&mut self, code: LossCode, location: &Location, what: &str) {
        self.add_field(code, location, None, what);
    }

    /// Counts one loss, which may be that of a field of the model.
    #[doc(hidden)]
    pub fn add_field(&mut self, code: LossCode, location: &Location, field: Option<&str>, what: &str) {
        // Looking only so far back keeps a document with a million different losses from taking quadratic time.
        const REACH: usize = 64;
        let severity = code.severity();
        let bookkeeping = self.losses.partition_point(|loss| loss.severity == Severity::Bookkeeping);
        let end = if severity == Severity::Bookkeeping { bookkeeping } else { self.losses.len() };
        let same = |loss: &&mut Loss| {
            (loss.code, &*loss.what, loss.field.as_deref()) == (code, what, field)
                && (severity == Severity::Bookkeeping || loss.location == *location)
        };
        match self.losses[..end].iter_mut().rev().take(REACH).find(same) {
            Some(loss) => loss.count += 1,
            None => self.losses.insert(
                end,
                Loss {
                    code,
                    severity,
                    what: what.into(),
                    field: field.map(str::to_owned),
                    location: location.clone(),
                    count: 1,
                },
            ),
        }
    }
}
