//! Markdown out.

mod blocks;
mod escape;
mod inlines;
mod table;

use std::collections::{BTreeMap, HashMap};

pub use blocks::heading_level;
use hwpbridge_codec::losses::Losses;
use hwpbridge_codec::{LossReport, Result, protection, unknown};
use hwpbridge_model::{Blob, Document, Format, Location, NumberingId};

/// A written Markdown file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Written {
    /// The text.
    pub text: String,
    /// The pictures that it refers to, by their paths relative to it.
    pub pictures: Vec<(String, Blob)>,
}

/// Writes Markdown whose pictures are in `picture_folder`, or left out and reported if there is none.
pub fn write(document: &Document, picture_folder: Option<&str>, report: &mut LossReport) -> Result<Written> {
    let mut writer = Writer {
        document,
        picture_folder,
        losses: Losses::default(),
        pictures: BTreeMap::new(),
        notes: Vec::new(),
        counters: HashMap::new(),
        in_header_cell: false,
        last_link: None,
    };
    writer.losses.check_all_but_body(document, "fonts, sizes, colours, spacing and the page set-up");
    unknown::check_foreign(document, Format::Markdown, &mut writer.losses);
    let mut flow = blocks::Flow::default();
    for (section, paragraphs) in document.sections.iter().map(|section| &section.paragraphs).enumerate() {
        for (index, paragraph) in paragraphs.iter().enumerate() {
            writer.losses.location = Location::of_paragraph(section, index);
            writer.paragraph(paragraph, &mut flow);
        }
    }
    for (number, note) in (1..).zip(&writer.notes) {
        flow.block(&format!("[^{number}]: {}", note.replace('\n', "\n    ").replace("    \n", "\n")));
    }
    let mut text = flow.finish();
    text += if text.is_empty() { "" } else { "\n" };
    protection::check(document, Format::Markdown, text.as_bytes(), &mut writer.losses);
    writer.losses.report(document, report);
    Ok(Written { text, pictures: writer.pictures.into_iter().collect() })
}

struct Writer<'a> {
    document: &'a Document,
    picture_folder: Option<&'a str>,
    losses: Losses,
    pictures: BTreeMap<String, Blob>,
    notes: Vec<String>,
    /// The last number at each level of each numbering, down to the level of its last item.
    counters: HashMap<NumberingId, Vec<Option<u32>>>,
    /// Header cells are shown bold anyway.
    in_header_cell: bool,
    /// The field of the latest link, until its end is reached.
    last_link: Option<u32>,
}
