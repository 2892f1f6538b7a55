//! Markdown out.

mod blocks;
mod escape;
mod inlines;
mod line;
mod table;

use std::collections::BTreeMap;

pub use blocks::label_text;
use hwpbridge_codec::losses::Losses;
use hwpbridge_codec::{LossReport, Result, protection, unknown};
use hwpbridge_model::{Blob, Document, Format, Location, ParaList, TextOptions};
use hwpbridge_view::View;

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
    write_with(document, picture_folder, TextOptions::default(), report)
}

/// Like [`write()`], with options.
pub fn write_with(
    document: &Document,
    picture_folder: Option<&str>,
    options: TextOptions,
    report: &mut LossReport,
) -> Result<Written> {
    let mut writer = Writer {
        view: View::new(document).with_options(options),
        picture_folder,
        losses: Losses::default(),
        pictures: BTreeMap::new(),
        notes: Vec::new(),
        additions: Vec::new(),
        in_header_cell: false,
        in_pipe_table: false,
        last_link: None,
    };
    writer.losses.check_all_but_body(document, "fonts, sizes, colours, spacing and the page set-up");
    unknown::check_foreign(document, Format::Markdown, &mut writer.losses);
    let mut flow = blocks::Flow::default();
    for (section, paragraphs) in document.sections.iter().map(|section| &section.paragraphs).enumerate() {
        for (index, paragraph) in paragraphs.iter().enumerate() {
            writer.losses.location = Location::of_paragraph(section, index);
            writer.paragraph(paragraph, &mut flow);
            while !writer.additions.is_empty() {
                let additions = std::mem::take(&mut writer.additions);
                additions.iter().flat_map(|list| &list.paragraphs).for_each(|it| writer.paragraph(it, &mut flow));
            }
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
    view: View<'a>,
    picture_folder: Option<&'a str>,
    losses: Losses,
    pictures: BTreeMap<String, Blob>,
    notes: Vec<String>,
    /// The headers, memos and the like that follow the current paragraph of the body.
    additions: Vec<&'a ParaList>,
    /// Header cells are shown bold anyway.
    in_header_cell: bool,
    in_pipe_table: bool,
    /// The field of the latest link, until its end is reached.
    last_link: Option<u32>,
}
