//! Reading a whole file.

use hwpbridge_codec::{Budget, Error, ErrorKind, ReadOptions, Result};
use hwpbridge_model::{Document, Part};

use crate::ciphers::filler;
use crate::file_header::{self, Announced, HeaderFields, bit};
use crate::head::read_doc_info;
use crate::io::{Layout, Reader};
use crate::sections::SectionStreams;
use crate::streams::Streams;
use crate::{FORMAT, binaries, charts, history, side_streams, tag};

pub(crate) const DOC_INFO: &str = "DocInfo";
pub(crate) const SIGNATURE_STREAMS: [&str; 2] = ["DocOptions/DigitalSignature", "DocOptions/PublicKeyInfo"];

/// Reads an HWP 5 file.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Document> {
    let budget = Budget::new(options.limits);
    let mut streams = Streams::open(bytes, options, &budget)?;
    let mut document = Document::default();
    (document.origin.format, document.origin.version) = (FORMAT, streams.header.version.to_string());

    let sections = SectionStreams::find(&mut streams);
    match read_info(&mut document, &sections, &mut streams, &budget) {
        Err(error) if options.salvage && error.kind() == ErrorKind::Damaged => {
            streams.warnings.push(format!("{error}; formatting and pictures may be missing"));
        }
        result => result?,
    }
    if options.text_only {
        binaries::discard_pictures(&document.binaries, &mut streams);
    }
    let wanted = [sections.compressed_stand_in(&streams), binaries::compressed_streams(&document.binaries, &streams)];
    let checksum =
        streams.inflating_meanwhile(&wanted.concat(), |streams| sections.read(&mut document, streams, &budget))?;
    sections.keep_other_storage(&mut document, &mut streams, checksum)?;
    binaries::read(&mut document.binaries, &mut streams)?;
    charts::read(&mut document, &budget);
    side_streams::read(&mut document, &mut streams)?;
    history::read(&mut document, &mut streams)?;
    read_protection(&mut document, &mut streams, options);

    // The header comes last, because it is checked against what the document holds.
    let (_, mut header) = streams.take_stored(file_header::NAME).unwrap_or_default();
    file_header::clear_storage_flags(&mut header, &document, streams.header.has(bit::PASSWORD));
    let announced = if options.text_only { Announced::default() } else { Announced::of(&document) };
    Reader::new(&[], streams.header.version, &budget)?.node(&mut document, |document, io| {
        io.embedded(tag::FILE_HEADER, &header, |io| HeaderFields(announced).read(document, io));
    });
    document.origin.warnings.append(&mut streams.warnings);
    document.parts.extend(streams.into_stored().map(|(name, data)| unclaimed(&name, data)));
    Ok(document)
}

/// A stream that no reader took.
fn unclaimed(name: &str, data: Vec<u8>) -> Part {
    let mut part = Part::unknown(FORMAT, name, data);
    // These are leftovers: a second summary, stored for Windows, or the data of a picture that was deleted.
    part.unused |= name == "\u{5}SummaryInformation" || name.starts_with("BinData/BIN");
    part
}

fn read_info(
    document: &mut Document,
    sections: &SectionStreams,
    streams: &mut Streams<'_>,
    budget: &Budget,
) -> Result<()> {
    let mut info = streams.take_records(DOC_INFO)?.ok_or_else(|| Error::damaged("the file has no DocInfo stream"))?;
    if streams.header.has(bit::PASSWORD) {
        filler::remove(&mut info, document);
    }
    sections.check_count(&info, &mut streams.warnings);
    Reader::new(&info, streams.header.version, budget)
        .and_then(|mut io| io.root(document, |document, io| read_doc_info(document, io, sections.count())))
        .map_err(|error| error.at(DOC_INFO))
}

fn read_protection(document: &mut Document, streams: &mut Streams<'_>, options: &ReadOptions) {
    if let Some(password) = options.password.as_ref().filter(|_| streams.header.has(bit::PASSWORD)) {
        document.origin.source.set_password(password.as_str());
    }
    document.protection.distribution = streams.distribution.clone();
    document.protection.signed = streams.header.has(bit::SIGNED);
    if document.protection.signed {
        let signature = SIGNATURE_STREAMS.iter().filter_map(|name| streams.take_stored(name));
        document.parts.extend(signature.map(|(name, data)| Part::spelling(FORMAT, &name, data)));
    }
}
