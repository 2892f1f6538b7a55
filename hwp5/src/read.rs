//! Reading a whole file.

use hwpbridge_codec::{Budget, Error, ReadOptions, Result};
use hwpbridge_model::{Document, Fingerprints, Part};

use crate::body::{ReadContext, read_section};
use crate::file_header::{self, HeaderFields};
use crate::head::read_doc_info;
use crate::io::{Layout, Reader};
use crate::streams::Streams;
use crate::{FORMAT, binaries, charts, side_streams, tag};

pub(crate) const DOC_INFO: &str = "DocInfo";
pub(crate) const SECTION: &str = "BodyText/Section";
/// A hint on a section: the name of its stream, where that does not follow from its position.
pub(crate) const SECTION_STREAM: &str = "stream";

/// Reads an HWP 5 file.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Document> {
    let budget = Budget::new(options.limits);
    let mut streams = Streams::open(bytes, &budget)?;
    let version = streams.header.version;
    let mut document = Document::default();
    (document.origin.format, document.origin.version) = (FORMAT, version.to_string());

    let numbered = |name: &str| Some((name.strip_prefix(SECTION)?.parse::<u32>().ok()?, name.to_owned()));
    let mut sections: Vec<_> = streams.names().filter_map(numbered).collect();
    sections.sort_unstable();

    let info = streams.take(DOC_INFO)?.ok_or_else(|| Error::damaged("the file has no DocInfo stream"))?;
    let mut read_info =
        || Reader::new(&info, version, &budget)?.root(&mut document, |it, io| read_doc_info(it, io, sections.len()));
    read_info().map_err(|error| error.at(DOC_INFO))?;

    let mut context = ReadContext::default();
    context.fingerprints = Fingerprints::new(&document);
    for (index, (_, name)) in sections.iter().enumerate() {
        let stream = streams.take(name)?.unwrap_or_default();
        let mut io = Reader::new(&stream, version, &budget).map_err(|error| error.at(name))?;
        (context.is_last_section, context.has_setup) = (index + 1 == sections.len(), false);
        io.context = context;
        read_section(&mut document.sections, &mut io).map_err(|error| error.at(name))?;
        context = io.context;
        if *name != format!("{SECTION}{index}") {
            document.sections[index].extras.set_hint(FORMAT, SECTION_STREAM, name);
        }
    }

    binaries::read(&mut document.binaries, &mut streams)?;
    charts::read(&mut document, &budget);
    side_streams::read(&mut document, &mut streams)?;
    // The header comes last, because it is checked against what the document holds.
    let (_, header) = streams.take_stored(file_header::NAME).unwrap_or_default();
    Reader::new(&[], version, &budget)?.node(&mut document, |document, io| {
        io.embedded(tag::FILE_HEADER, &header, |io| HeaderFields.read(document, io));
    });
    document.parts.extend(streams.into_stored().into_iter().map(|(name, data)| Part::unknown(FORMAT, &name, data)));
    Ok(document)
}
