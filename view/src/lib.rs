//! A document as a reader sees it.
//!
//! A file does not store much of what its pages show: the numbers of lists, the look of Hancom's own symbols, the slots
//! of a table that a merged cell covers. A [`View`] works these out once, for every writer of an outside format.
//!
//! ```
//! use hwpbridge_model::{Document, Paragraph};
//! use hwpbridge_view::View;
//!
//! let mut document = Document::new();
//! document.sections[0].paragraphs.push(Paragraph::new("서명 \u{F012B}"));
//! assert_eq!(View::new(&document).text(), "\n서명 (인)\n");
//! ```

mod chart;
mod counting;
mod forms;
mod grid;
mod items;
mod labels;
mod links;
#[doc(hidden)]
pub mod look;
mod losses;
mod numerals;
mod overlap;
mod series;
mod symbols;
mod text;

pub use chart::{ChartData, ChartKind, ChartSeries, Stacking};
pub use forms::caption as button_caption;
pub use grid::{Grid, Slot};
use hashbrown::HashMap;
use hwpbridge_model::*;
pub use items::{Item, Reading, Visibility};
pub use labels::{Label, LabelKind, expanded};
pub use links::link_address;
pub use numerals::numeral;
pub use symbols::{SymbolFont, unicode};

/// A document with its labels and numbers worked out.
///
/// The paragraphs, notes and tables that its methods take must be references into that very document, not copies.
#[derive(Debug)]
pub struct View<'a> {
    document: &'a Document,
    options: TextOptions,
    counted: Counted,
}

/// The labels and numbers that a view has counted. They are valid as long as the document is neither changed nor moved.
#[derive(Debug, Default)]
#[doc(hidden)]
pub struct Counted {
    labels: HashMap<Address, Label>,
    /// The numbers of notes and automatic numbers, where they are counted and not just stored.
    numbers: HashMap<Address, u32>,
}

/// Where a node lies in memory, which tells it from every other node of its type in the borrowed document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Address(usize);

impl Address {
    fn of<T>(node: &T) -> Self {
        Self(std::ptr::from_ref(node).addr())
    }
}

impl<'a> View<'a> {
    /// Counts through a document.
    pub fn new(document: &'a Document) -> Self {
        let mut view = Self::resume(document, Counted::default());
        counting::count(&mut view);
        view
    }

    /// A view that takes over what an earlier one of the same document counted.
    #[doc(hidden)]
    pub fn resume(document: &'a Document, counted: Counted) -> Self {
        Self { document, options: TextOptions::default(), counted }
    }

    /// What was counted, for [`resume`](Self::resume).
    #[doc(hidden)]
    pub fn suspend(self) -> Counted {
        self.counted
    }

    /// Sets what goes into the text besides the body, and how equations are written.
    #[must_use]
    pub fn with_options(self, options: TextOptions) -> Self {
        Self { options, ..self }
    }

    /// The document.
    pub fn document(&self) -> &'a Document {
        self.document
    }

    /// The options.
    pub fn options(&self) -> TextOptions {
        self.options
    }

    /// The number or bullet in front of a paragraph.
    pub fn label(&self, paragraph: &Paragraph) -> Option<&Label> {
        self.counted.labels.get(&Address::of(paragraph))
    }

    /// The number of a note or automatic number, if it can be counted without laying the pages out.
    #[doc(hidden)]
    pub fn counted_number(&self, item: &Inline) -> Option<u32> {
        let address = match item {
            Inline::Footnote(note) | Inline::Endnote(note) => Address::of(&note.number),
            Inline::AutoNumber(auto) => Address::of(&auto.number),
            _ => return None,
        };
        self.counted.numbers.get(&address).copied()
    }

    /// What stands for a note in the text, such as `1)`.
    pub fn marker(&self, note: &Note) -> String {
        let Note { format, symbol, prefix, suffix, .. } = *note;
        let number = self.counted.numbers.get(&Address::of(&note.number)).unwrap_or(&note.number);
        numerals::decorated(*number, format, symbol, [prefix, suffix])
    }

    /// The level from 1 to 6 of a paragraph that has a heading's style or is part of the outline.
    pub fn heading_level(&self, paragraph: &Paragraph) -> Option<u8> {
        let style = entry(&self.document.styles, paragraph.style.index());
        let by_style = style.and_then(|style| level_in_name(&style.name).or(level_in_name(&style.english_name)));
        let heading = self.para_shape(paragraph).map(|shape| shape.heading);
        let by_outline = heading.filter(|it| it.kind == HeadingKind::OUTLINE).map(|it| it.level.saturating_add(1));
        by_style.or(by_outline).map(|level| level.clamp(1, 6))
    }

    /// The formatting of a paragraph, unless it refers to none.
    pub fn para_shape(&self, paragraph: &Paragraph) -> Option<&'a ParaShape> {
        entry(&self.document.para_shapes, paragraph.shape.index())
    }

    /// The formatting that an id refers to.
    pub fn char_shape(&self, id: CharShapeId) -> Option<&'a CharShape> {
        entry(&self.document.char_shapes, id.index())
    }

    /// The borders and background that an id refers to.
    pub fn border_fill(&self, id: BorderFillId) -> Option<&'a BorderFill> {
        entry(&self.document.border_fills, id.index())
    }

    /// The headers, footers, master pages or memo that an item holds, as far as the options ask for them.
    pub fn additions(&self, inline: &'a Inline) -> Vec<&'a ParaList> {
        match inline {
            Inline::Header(header) if self.options.headers => vec![&header.list],
            Inline::Footer(footer) if self.options.footers => vec![&footer.list],
            Inline::FieldStart(field) if self.options.memos => Vec::from_iter(&field.memo),
            Inline::SectionSetup(setup) if self.options.master_pages => {
                setup.master_pages.iter().map(|page| &page.list).collect()
            }
            _ => Vec::new(),
        }
    }
}

fn entry<T>(table: &[T], index: Option<usize>) -> Option<&T> {
    table.get(index?)
}

fn level_in_name(style: &str) -> Option<u8> {
    match style.strip_prefix("제목").or(style.strip_prefix("Heading")).or(style.strip_prefix("Title"))?.trim() {
        "" => Some(1),
        level => level.parse().ok(),
    }
}

/// Whether a caption is read before its object.
pub fn leads(caption: &Caption) -> bool {
    matches!(caption.side, CaptionSide::TOP | CaptionSide::LEFT)
}
