//! The rules: their names, levels and effects.

use std::fmt;

use hwpbridge_model::Fault;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Level;

macro_rules! rules {
    ($($(#[doc = $doc:literal])+ $variant:ident = $name:literal, $level:ident, $effect:expr;)+) => {
        /// A rule. It keeps its name and meaning in every release.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
        #[non_exhaustive]
        pub enum Rule {
            $($(#[doc = $doc])+ #[serde(rename = $name)] $variant,)+
        }

        impl Rule {
            /// Every rule.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The rule as reports spell it.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }

            /// How serious a breach is.
            pub const fn level(self) -> Level {
                match self {
                    $(Self::$variant => Level::$level,)+
                }
            }

            /// What a user of Hancom Office would see after a breach.
            pub const fn effect(self) -> &'static str {
                match self {
                    $(Self::$variant => $effect,)+
                }
            }
        }
    };
}

const DAMAGED: &str = "the file may be refused as damaged";

rules! {
    /// There is no section, font, char shape, para shape or style.
    EmptyTable = "empty-table", Error, DAMAGED;
    /// A shape, style, tab set or border/fill that is used does not exist.
    DanglingReference = "dangling-reference", Error, "the file may be refused, or shown with other formatting";
    /// A section's first paragraph has no page set-up.
    SectionSetup = "section-setup", Error, DAMAGED;
    /// A cell, note, header, caption or text box has no paragraph.
    EmptyList = "empty-list", Error, DAMAGED;
    /// A table's cells leave a hole, overlap, or lie outside its grid.
    TableGrid = "table-grid", Error, "the file may be refused, or the table drawn out of shape";
    /// A shape's transform holds something that is not a number.
    BadTransform = "bad-transform", Error, DAMAGED;
    /// A field's end has no start.
    UnpairedFieldEnd = "unpaired-field-end", Error, "the file may be refused, or another field cut short";
    /// A line cache points past the end of its paragraph, or runs backward.
    LineCachePosition = "line-cache-position", Error, "text may vanish from there on, or the program hang";
    /// An equation has neither a size nor a font.
    EmptyEquation = "empty-equation", Error, "the program may crash";
    /// An OLE object's data lacks the length in front.
    OleLength = "ole-length", Error, "the program reports that it is out of memory";
    /// A font, numbering, bullet, memo shape, binary item, next style, tracked change or author does not exist.
    MissingEntry = "missing-entry", Warning, "a default or nothing is shown in its place";
    /// A field's start has no end.
    UnclosedField = "unclosed-field", Warning, "the field may take in the text that follows";
    /// A paragraph has changed since its line cache was made.
    StaleLineCache = "stale-line-cache", Warning, "the cache is left out on saving, so pages may break elsewhere";
    /// A line cache's vertical positions do not restart on each page.
    LineCacheHeight = "line-cache-height", Warning, DAMAGED;
    /// Text holds a control character that no format can.
    ControlCharacter = "control-character", Warning, "the character is left out on saving";
    /// A page's margins leave no room for text.
    PageSize = "page-size", Warning, "the text cannot be laid out";
    /// A set of columns has none, or widths for another number.
    ColumnCount = "column-count", Warning, "the columns may have other widths";
    /// A table's zone lies outside its grid.
    TableZone = "table-zone", Warning, "the zone's border and background may be missing";
    /// A series of numbers starts at 0.
    ZeroStartNumber = "zero-start-number", Warning, "the file may be taken for tampered with";
    /// Black text has a black shade.
    BlackShade = "black-shade", Warning, "the text shows as a black bar";
    /// A click-here field's command has lost its last space.
    FieldCommand = "field-command", Warning, "the guide text is not shown";
    /// A link has the id 0.
    LinkId = "link-id", Warning, "a click on the link does nothing";
    /// An object's size is relative, and over 100%.
    RelativeSize = "relative-size", Warning, "the size is read as a percentage, and the object is far too large";
    /// A picture has no data, or a rectangle or ellipse no points.
    EmptyFigure = "empty-figure", Warning, "nothing is drawn";
    /// Floating shapes of one paragraph have the same place in the stacking order.
    StackingOrder = "stacking-order", Warning, "some of the shapes may be hidden";

    /// The file cannot be read as a document.
    Unreadable = "unreadable", Error, DAMAGED;
    /// The file could only be read by repairing it or passing over something.
    Irregular = "irregular", Warning, "other programs may read the file differently, or refuse it";
    /// A stream or package entry that is needed or listed is not there.
    MissingPart = "missing-part", Error, "the file may be refused, or lack that content";
    /// The number of sections is stated wrongly.
    SectionCount = "section-count", Error, "the last sections may be missing";
    /// A count disagrees with what follows it.
    WrongCount = "wrong-count", Error, DAMAGED;
    /// A compound file is not of version 3.
    CompoundVersion = "compound-version", Error, "the file is refused";
    /// The header of an HWP 5.1 file has the wrong size or no encryption version.
    FileHeader = "file-header", Warning, "the file may be taken for tampered with";
    /// A record is shorter than the file's version demands.
    RecordSize = "record-size", Error, DAMAGED;
    /// A record that is needed is not there.
    MissingRecord = "missing-record", Error, DAMAGED;
    /// The data of a section's set-up is not its first record.
    RecordOrder = "record-order", Warning, DAMAGED;
    /// The bit that marks the last paragraph of a list is on another, or on none.
    LastParagraph = "last-paragraph", Error, "the paragraphs after it vanish, or the file is refused as damaged";
    /// A paragraph's text disagrees with its length, lacks its end, or is stored though empty.
    ParagraphText = "paragraph-text", Error, DAMAGED;
    /// A paragraph's char shapes do not start at 0 and rise.
    CharShapeRuns = "char-shape-runs", Error, DAMAGED;
    /// A paragraph's control characters and control records do not pair up.
    ControlRecords = "control-records", Error, "controls stand in each other's places, or the file is refused";
    /// A paragraph's control mask lacks a tab or field end that its text has.
    ControlMask = "control-mask", Warning, "Hangul 2010 may crash";
    /// A group's list of members, or a picture's id, disagrees with the records below it.
    ShapeId = "shape-id", Error, "the shape is not drawn, or the file is refused";
    /// A package does not start with its media type, stored.
    Mimetype = "mimetype", Error, "the file may not be recognised";
    /// A part is not well-formed XML.
    MalformedXml = "malformed-xml", Error, DAMAGED;
    /// A tab is stored as a character, or outside text.
    RawTab = "raw-tab", Error, "the program may hang, or the tab have no width";
    /// A shape's point is in the wrong namespace.
    PointNamespace = "point-namespace", Error, "the file is refused";
    /// An element lacks a child that it needs.
    MissingElement = "missing-element", Error, "the file may be refused, or the object not drawn";
    /// The package's manifest lists a chart.
    ListedChart = "listed-chart", Warning, "the program may crash";
}

impl Rule {
    /// The rule that a fault breaks. These are the rules that stop a writer.
    pub(super) fn broken_by(fault: Fault) -> Self {
        use Fault::*;
        match fault {
            NoSection | NoFont | EmptyTable(_) => Self::EmptyTable,
            Dangling(..) | NoShape => Self::DanglingReference,
            NoSetup => Self::SectionSetup,
            EmptyList => Self::EmptyList,
            NoGrid | NoSpan | TooWide(_) | TooTall | WrongRow | Overlap | Holes(_) | Shortfall(_) => Self::TableGrid,
            BadTransform => Self::BadTransform,
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
