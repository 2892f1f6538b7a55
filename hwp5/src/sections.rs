//! The streams that hold the sections.
//!
//! They are in BodyText, unless the document is for distribution or tracks changes. Then they are in ViewText, and
//! BodyText has a stand-in for older programs: a notice, or the text with its changes accepted.

use hwpbridge_codec::{Budget, Error, ErrorKind, Result};
use hwpbridge_model::{CharShapeId, Document, Fingerprints, NumberingId, Part, Run, Section, Walk};

use crate::body::{ReadContext, WriteContext, read_section, write_section};
use crate::file_header::bit;
use crate::hint::StandsFor;
use crate::io::{Reader, Writer};
use crate::pack::Output;
use crate::raw::{Record, records};
use crate::streams::Streams;
use crate::version::Version;
use crate::{FORMAT, hint, order, salvage, tag};

pub(crate) const BODY: &str = "BodyText/Section";
const VIEW: &str = "ViewText/Section";

const NOTICE_TEXT: &str =
    "배포용 문서입니다. 배포용 문서를 지원하는 프로그램으로 여십시오. 여기서 저장하면 본문이 사라집니다.";

/// The streams to read the sections from.
pub(crate) struct SectionStreams {
    names: Vec<(u32, String)>,
    in_view: bool,
}

impl SectionStreams {
    pub fn find(streams: &mut Streams<'_>) -> Self {
        let view = streams.numbered(VIEW);
        let flagged = streams.header.has(bit::TRACKED) || streams.header.has(bit::DISTRIBUTION);
        let is_section = |(_, name): &(u32, String)| streams.starts_with_record(name, tag::PARA_HEADER);
        let in_view = streams.distribution.is_some() || flagged && !view.is_empty() && view.iter().all(is_section);
        if flagged && !in_view && !view.is_empty() {
            streams.warnings.push("ViewText cannot be read, so the text is that of BodyText".into());
        }
        Self { names: if in_view { view } else { streams.numbered(BODY) }, in_view }
    }

    pub fn count(&self) -> usize {
        self.names.len()
    }

    /// Warns if DocInfo declares another number of sections than there are.
    pub fn check_count(&self, info: &[u8], warnings: &mut Vec<String>) {
        let properties = Record::at(info, 0).filter(|record| record.tag == tag::DOCUMENT_PROPERTIES);
        let declared = properties.and_then(|record| record.data.first_chunk()).map(|it| u16::from_le_bytes(*it));
        if let Some(declared) = declared.filter(|declared| usize::from(*declared) != self.count()) {
            warnings.push(format!("DocInfo gives the number of sections as {declared}, but it is {}", self.count()));
        }
    }

    /// The names of the streams that [`keep_other_storage`](Self::keep_other_storage) will inflate.
    pub fn compressed_stand_in(&self, streams: &Streams<'_>) -> Vec<String> {
        let is_wanted = self.in_view && streams.header.is_compressed() && !streams.text_only;
        if is_wanted { streams.numbered(BODY).into_iter().map(|(_, name)| name).collect() } else { Vec::new() }
    }

    /// Reads the sections. Returns the checksum of their streams, which a stand-in is kept with.
    pub fn read(&self, document: &mut Document, streams: &mut Streams<'_>, budget: &Budget) -> Result<u32> {
        if self.names.is_empty() && !streams.salvage {
            return Err(Error::damaged("the file has no section stream"));
        }
        let version = streams.header.version;
        let (mut context, mut checksum) = (ReadContext::default(), crc32fast::Hasher::new());
        context.text_only = streams.text_only;
        if !context.text_only {
            context.fingerprints = Fingerprints::new(document);
        }
        let contents = self.names.iter().map(|(_, name)| Ok(streams.take_records(name)?.unwrap_or_default()));
        let contents: Vec<_> = contents.collect::<Result<_>>()?;
        count_ahead(&contents, budget)?;
        for (index, ((number, name), mut stream)) in self.names.iter().zip(contents).enumerate() {
            if streams.salvage {
                let damaged;
                (stream, damaged) = salvage::without_damaged_paragraphs(&stream, version, budget);
                let missing = |number| format!("{name}: paragraph {number} is damaged, and is missing");
                streams.warnings.extend(damaged.into_iter().map(missing));
            }
            if self.in_view {
                checksum.update(&stream);
            }
            let own_order = order::sort(&mut stream);
            let mut io = Reader::new(&stream, version, budget).map_err(|error| error.at(name))?;
            (context.is_last_section, context.has_setup) = (index + 1 == self.names.len(), false);
            io.context = context;
            read_section(&mut document.sections, &mut io).map_err(|error| error.at(name))?;
            context = io.context;
            if let Some(own_order) = own_order {
                document.sections[index].extras.set_hint(FORMAT, hint::RECORD_ORDER, own_order);
            }
            if *name != format!("{}{index}", prefix(self.in_view)) {
                document.sections[index].extras.set_hint(FORMAT, hint::STREAM_NUMBER, *number as usize);
            }
        }
        let tracked = self.in_view && streams.header.has(bit::TRACKED);
        if tracked == document.tracking.changes.is_empty() {
            document.extras.set_hint(FORMAT, hint::TRACKED, tracked);
        }
        Ok(checksum.finalize())
    }

    /// Keeps the storage that the sections were not read from: the stand-in in BodyText, or else the stubs that some
    /// files have in ViewText.
    pub fn keep_other_storage(&self, document: &mut Document, streams: &mut Streams<'_>, checksum: u32) -> Result<()> {
        if self.in_view {
            let stands_for =
                if streams.distribution.is_some() { StandsFor::Notice } else { StandsFor::Sections(checksum) };
            document.extras.set_hint(FORMAT, hint::STANDS_FOR, stands_for);
        }
        for (_, name) in streams.numbered(prefix(!self.in_view)) {
            if self.in_view && streams.text_only {
                streams.take_stored(&name);
                continue;
            }
            let is_stub = !self.in_view && !streams.starts_with_record(&name, tag::PARA_HEADER);
            let content = if self.in_view { streams.content(&name)? } else { None };
            if let Some((_, stored)) = (is_stub || content.is_some()).then(|| streams.take_stored(&name)).flatten() {
                document.parts.push(Part::spelling(FORMAT, &name, content.unwrap_or(stored)));
            }
        }
        Ok(())
    }
}

/// Refuses streams with too many records before a model that would not fit in memory is built from the first.
fn count_ahead(streams: &[Vec<u8>], budget: &Budget) -> Result<()> {
    const SHORTEST_RECORD: usize = 4;
    if streams.iter().map(Vec::len).sum::<usize>() / SHORTEST_RECORD <= budget.nodes_left() {
        return Ok(());
    }
    budget.expect_nodes(streams.iter().flat_map(|stream| records(stream)).take(budget.nodes_left() + 1).count())
}

fn prefix(in_view: bool) -> &'static str {
    if in_view { VIEW } else { BODY }
}

/// Whether a document is stored as one that tracks changes.
pub(crate) fn is_tracked(document: &Document) -> bool {
    document.extras.hint(FORMAT, hint::TRACKED).unwrap_or(!document.tracking.changes.is_empty())
}

/// Whether a stream is this module's to write.
pub(crate) fn owns(name: &str) -> bool {
    [BODY, VIEW].iter().any(|prefix| name.strip_prefix(prefix).is_some_and(|number| number.parse::<u32>().is_ok()))
}

pub(crate) fn write(document: &Document, compressed: bool, io: &mut Writer<'_>) -> Result<Vec<Output>> {
    let for_distribution = document.protection.distribution.is_some();
    let in_view = for_distribution || is_tracked(document);
    let mut outputs = write_each(&document.sections, prefix(in_view), compressed, io)?;
    let kept = |prefix| document.parts.iter().filter(move |it| it.format == FORMAT && it.name.starts_with(prefix));
    if !in_view {
        outputs.extend(kept(VIEW).map(|part| Output::plain(&part.name, part.data.clone())));
        return Ok(outputs);
    }
    let mut checksum = crc32fast::Hasher::new();
    outputs.iter().for_each(|output| checksum.update(&output.content));
    let stands_for = if for_distribution { StandsFor::Notice } else { StandsFor::Sections(checksum.finalize()) };
    if document.extras.hint(FORMAT, hint::STANDS_FOR) == Some(stands_for) {
        outputs.extend(kept(BODY).map(|part| Output::new(&part.name, part.data.clone(), compressed && part.spelling)));
    } else {
        outputs.extend(write_stand_in(document, compressed, io.version())?);
    }
    Ok(outputs)
}

fn write_each(sections: &[Section], prefix: &str, compressed: bool, io: &mut Writer<'_>) -> Result<Vec<Output>> {
    if sections.is_empty() {
        return Err(Error::new(ErrorKind::InvalidDocument, "the document has no section"));
    }
    // The streams keep the numbers that they were read with while those still rise with the sections' positions.
    let hinted = |section: &Section| section.extras.hint(FORMAT, hint::STREAM_NUMBER);
    let kept: Vec<usize> = sections.iter().enumerate().map(|(index, it)| hinted(it).unwrap_or(index)).collect();
    let rising = kept.is_sorted_by(|a, b| a < b);
    let write = |(index, number): (usize, &usize)| {
        let name = format!("{prefix}{}", if rising { *number } else { index });
        let stream = write_section(sections, index, io)?;
        let own_order = sections[index].extras.hint(FORMAT, hint::RECORD_ORDER);
        Ok(Output::new(&name, own_order.and_then(|own| order::restore(&stream, &own)).unwrap_or(stream), compressed))
    };
    kept.iter().enumerate().map(write).collect()
}

fn write_stand_in(document: &Document, compressed: bool, version: Version) -> Result<Vec<Output>> {
    let mut stand_in = Document::default();
    stand_in.origin.format = document.origin.format;
    if document.protection.distribution.is_some() {
        let mut notice = Section::new();
        notice.setup_mut().into_iter().for_each(|setup| setup.outline = NumberingId::NONE);
        notice.paragraphs[0].runs.push(Run::new(CharShapeId(0), NOTICE_TEXT));
        stand_in.sections.push(notice);
    } else {
        stand_in.sections.clone_from(&document.sections);
        stand_in.accept_changes();
        stand_in.sections.for_each_paragraph_mut(|paragraph| paragraph.layout = Default::default());
    }
    // The losses of this writer are dropped, because they have been reported for the real sections.
    write_each(&stand_in.sections, BODY, compressed, &mut Writer::new(WriteContext::new(&stand_in), version))
}
