//! Writing a whole file.

use std::collections::{HashMap, HashSet};

use hwpbridge_codec::losses::Losses;
use hwpbridge_codec::{Budget, LossReport, Result, WriteOptions, protection};
use hwpbridge_model::{Document, Field, Location, Page, ParaShapeId, Section, SectionSetup};

use crate::blocks::{self, FileNames};
use crate::body::{self, Counters, NoteOpening};
use crate::container::Content;
use crate::head::{self, Encodings, Storage};
use crate::io::Writer;
use crate::{FORMAT, losses};

/// The state of writing one file.
pub(crate) struct Writing<'a> {
    pub io: Writer<'a>,
    pub document: &'a Document,
    /// The first section's set-up, which is the only one that a file has.
    pub setup: &'a SectionSetup,
    /// The set-up of the section that is being written.
    pub section: &'a SectionSetup,
    pub encodings: Encodings,
    pub files: FileNames,
    /// The fields that need a special character at their end, by id.
    pub open_fields: HashMap<u32, &'a Field>,
    /// The ids of those that are field codes, in the order of their starts.
    pub open_codes: Vec<u32>,
    /// The ids of the open fields that were left out.
    pub lost_fields: HashSet<u32>,
    /// How many ranges have started and not ended.
    pub open_ranges: usize,
    /// How the note that is being written starts.
    pub note_opening: Option<NoteOpening<'a>>,
    /// The para shapes whose numbers or bullets have been checked for losses.
    pub numbered: HashSet<ParaShapeId>,
    pub floating: Vec<losses::Floating<'a>>,
    pub counters: Counters,
    /// The targets of the buttons so far.
    pub links: Vec<u8>,
}

impl Writing<'_> {
    pub fn page(&self) -> &Page {
        &self.setup.page
    }
}

/// Writes an HWP 3 file, and adds what it cannot hold to the report.
pub fn write(document: &Document, options: &WriteOptions, report: &mut LossReport) -> Result<Vec<u8>> {
    let password = options.password(document);
    let storage = Storage::of(document, password.is_some());
    let usual_setup = SectionSetup::default();
    let setup = document.sections.first().and_then(Section::setup).unwrap_or(&usual_setup);
    let mut losses = Losses::default();
    let mut cx = Writing {
        io: Writer::new(&mut losses),
        document,
        setup,
        section: setup,
        encodings: Encodings::new(document),
        files: FileNames::new(document),
        open_fields: HashMap::new(),
        open_codes: Vec::new(),
        lost_fields: HashSet::new(),
        open_ranges: 0,
        note_opening: None,
        numbered: HashSet::new(),
        floating: Vec::new(),
        counters: Counters::default(),
        links: Vec::new(),
    };
    losses::document(document, password.is_some(), cx.io.losses);

    body::write_body(&mut cx);
    let text = std::mem::take(&mut cx.io.out);
    losses::stacking(&cx.floating, cx.io.losses);
    cx.io.losses.location = Location::default();
    head::write_fonts(&mut cx);
    head::write_styles(&mut cx);
    let mut body = std::mem::take(&mut cx.io.out);
    body.extend(text);

    let [head_blocks, body_blocks, mut tail] = blocks::write(storage, &mut cx)?;
    body.extend(body_blocks);
    if !storage.compressed {
        body.append(&mut tail);
    }
    head::write_info(storage, &head_blocks, &mut cx)?;

    let content = Content { head: &cx.io.out, body: body.into(), tail: &tail };
    let source = document.origin.source.bytes().filter(|_| document.origin.format == FORMAT);
    let is_unchanged = |source: &&[u8]| {
        source.starts_with(content.head)
            && Content::open(source, password, &Budget::unlimited(), &mut Vec::new()).is_ok_and(|read| read == content)
    };
    let file = source.filter(is_unchanged).map_or_else(|| content.pack(password), <[u8]>::to_vec);
    protection::check(document, FORMAT, &file, &mut losses);
    losses.report(document, report);
    Ok(file)
}
