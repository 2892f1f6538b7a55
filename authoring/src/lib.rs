//! Builds and edits documents. Everything works on the model, so it works for every format.
//!
//! An [`Editor`] owns a document. What it adds or finds comes back as an [`Edit`], which has the methods for that
//! kind of node, or as a [`Handle`], which can be kept across other edits.
//!
//! A `Spot` is a position between two paragraphs, where content can be inserted.
//!
//! ```
//! use hwpbridge_authoring::prelude::*;
//!
//! let mut editor = Editor::new();
//! editor.add_heading(1, "분기 보고");
//! editor.add_paragraph("매출이 ").add_styled("12%", &bold().size(pt(12))).add_text(" 늘었다.");
//! let table = editor.add_table([["분기", "매출"], ["1", "120"]])?.set_header_rows(1).handle();
//!
//! editor.replace("매출", "수익");
//! editor.edit(table)?.add_row(["2", "135"])?;
//! assert_eq!(editor.text(), "분기 보고\n수익이 12% 늘었다.\n분기\t수익\n1\t120\n2\t135\n");
//! # Ok::<(), hwpbridge_authoring::Error>(())
//! ```

mod append;
mod blocks;
mod cell;
mod chart;
mod columns;
mod contents;
mod controls;
mod differences;
mod digests;
mod drawing;
mod editor;
mod encoding;
mod equation;
mod error;
mod extract;
mod field;
mod filling;
mod format;
mod grid;
mod handle;
mod ids;
mod items;
mod list;
mod lookups;
mod matching;
mod memo;
mod node;
mod paragraph;
mod pending_work;
mod picture;
mod placement;
mod reading;
mod references;
mod review;
mod rewriting;
mod row;
mod running;
mod search;
mod section;
mod selection;
mod shapes;
mod slots;
mod spot;
mod stretches;
mod styles;
mod table;
mod tracking;
mod tree;

pub use blocks::Blocks;
pub use chart::{ChartStyle, ChartValues};
pub use drawing::{Drawing, ShapeFormat};
pub use editor::Editor;
pub use encoding::{Encoding, decode};
pub use error::{Error, ErrorKind, Result};
pub use field::{field_name, shows_guide};
pub use filling::FilledWith;
pub use format::{CellFormat, ParaFormat, TextFormat, bold, italic, line, mm, pt, underline};
pub use handle::{Edit, Handle};
pub use list::{List, ListKind};
#[doc(hidden)]
pub use matching::composed;
pub use memo::Memo;
pub use node::{Container, Node};
pub use picture::PictureFile;
pub use placement::{Placement, RelativeTo};
pub use references::{Referent, Showing};
pub use regex;
pub use review::TrackedChange;
pub use search::Match;
pub use section::{PageSetup, paper};
pub use selection::Selection;
pub use spot::{Insertion, Spot};
pub use table::Crossing;
pub use tracking::Reviewer;

/// Internals for the crates that fill forms and scrub documents.
#[doc(hidden)]
pub mod internals {
    pub use crate::chart::spliced;
    pub use crate::grid::row_height;
    pub use crate::items::{append, from_text, is_fixture, text_shape, tidy};
    pub use crate::matching::Composed;
    pub use crate::node::{FIRST_ROW, View};
    pub use crate::pending_work::drop_binaries;
    pub use crate::reading::{BARRIER, offsets, searchable};
    pub use crate::slots::{Slot, find as slots, is_shown_by_field, normal};
    pub use crate::stretches::{shape_at, substitute};
    pub use crate::table::check_size;
    pub use crate::tree::Key;
}

/// What most programs need.
pub mod prelude {
    pub use hwpbridge_model::{Align, Border, Color, Document, HorizontalAlign, Length, Pages, VerticalAlign, Wrap};

    pub use crate::{
        Blocks, CellFormat, ChartStyle, ChartValues, Crossing, Drawing, Edit, Editor, Handle, ListKind, PageSetup,
        ParaFormat, PictureFile, Placement, RelativeTo, Reviewer, ShapeFormat, Showing, TextFormat, bold, italic, line,
        mm, paper, pt, underline,
    };
}
