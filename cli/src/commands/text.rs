//! `hwpbridge text`.

use std::path::PathBuf;

use crate::files::Reading;
use crate::outcome::{Outcome, Verdict};
use crate::terminal;

/// Print the text in reading order, with tables, notes and text boxes
#[derive(clap::Args)]
pub struct Text {
    /// The document, in any format; `-` is standard input
    file: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

impl Text {
    pub fn run(self) -> Outcome {
        terminal::print(&self.reading.open(&self.file)?.text())?;
        Ok(Verdict::Done)
    }
}
