//! `hwpbridge text`.

use std::path::PathBuf;

use hwpbridge::View;

use crate::files::{Reading, Showing};
use crate::outcome::{Outcome, Verdict};
use crate::terminal;

/// Print the text as a reader sees it, with its numbers, tables, notes and text boxes
#[derive(clap::Args)]
pub struct Text {
    /// The document, in any format; `-` is standard input
    file: PathBuf,
    /// Print the text as the file stores it: without automatic numbers, and with Hancom's own codes for symbols
    #[arg(long, conflicts_with = "Showing")]
    stored: bool,
    #[command(flatten)]
    showing: Showing,
    #[command(flatten)]
    reading: Reading,
}

impl Text {
    pub fn run(self) -> Outcome {
        let document = self.reading.open_for_text(&self.file)?;
        let shown = || View::new(&document).with_options(self.showing.options()).text();
        terminal::print(&if self.stored { document.text() } else { shown() })?;
        // Freeing a large tree node by node takes time that a process about to end has no use for.
        std::mem::forget(document);
        Ok(Verdict::Done)
    }
}
