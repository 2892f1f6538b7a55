//! Writing a whole file.

use std::borrow::Cow;
use std::collections::HashSet;

use hwpbridge_codec::{Error, ErrorKind, LossReport, Result, WriteOptions, protection};
use hwpbridge_model::{Compression, Document, Inline, Part, Walk};

use crate::body::WriteContext;
use crate::ciphers::{Locks, distribution, filler};
use crate::file_header::{self, Announced, HeaderFields};
use crate::head::write_doc_info;
use crate::io::{Layout, Writer};
use crate::pack::{Output, pack};
use crate::read::{DOC_INFO, SIGNATURE_STREAMS};
use crate::version::Version;
use crate::{FORMAT, binaries, charts, history, losses, sections, side_streams, tag};

/// Writes an HWP 5 file, and adds what it cannot hold to the report.
pub fn write(document: &Document, options: &WriteOptions, report: &mut LossReport) -> Result<Vec<u8>> {
    let locks = Locks { password: options.password(document), distribution: document.protection.distribution.as_ref() };
    if locks.distribution.is_some_and(|restrictions| !distribution::is_sound(restrictions)) {
        let cause = "the password digest of a distribution document must have 40 digits";
        return Err(Error::new(ErrorKind::InvalidDocument, cause));
    }
    let native = document.origin.format == FORMAT;
    let gains_password = locks.password.is_some() && !(native && document.origin.source.password().is_some());
    let document = &*prepared(document, gains_password)?;
    let version = Version::parse(&document.origin.version).filter(|_| native).unwrap_or(Version::CURRENT);
    let compressed = document.origin.compressed;
    let mut io = Writer::new(WriteContext::new(document), version);
    io.losses = losses::survey(document);

    let header = HeaderFields(Announced::of(document));
    io.node(document, |document, io| io.embedded(tag::FILE_HEADER, |io| header.write(document, io)));
    let mut header = std::mem::take(&mut io.out);
    file_header::set_storage_flags(&mut header, document, locks.password.is_some());
    let mut outputs = vec![Output::plain(file_header::NAME, header)];
    let binaries = binaries::adopted(document);
    let (storage_ids, binary_streams) = binaries::write(document, &binaries, compressed);
    let mut info = io.root(document, |it, io| write_doc_info(it, io, &binaries, &storage_ids))?;
    if locks.password.is_some() {
        filler::insert(&mut info, (!gains_password).then_some(document));
    }
    outputs.push(Output::new(DOC_INFO, info, compressed));
    outputs.extend(sections::write(document, compressed, &mut io)?);
    outputs.extend(binary_streams);
    side_streams::write(document, compressed, &mut outputs);
    history::write(document, compressed, &mut outputs);
    write_kept_streams(document, &mut outputs);

    let mut losses = io.losses;
    if gains_password {
        let has_preview = remove_previews(&mut outputs);
        losses.check(has_preview, &document.preview, "the preview, which a password would not hide");
    }
    let file = pack(&outputs, locks, native.then_some(&document.origin.source))?;
    protection::check(document, FORMAT, &file, &mut losses);
    losses.report(document, report);
    Ok(file)
}

/// The document as it can be stored. It is copied only if that takes a change.
fn prepared(document: &Document, gains_password: bool) -> Result<Cow<'_, Document>> {
    let mut stale_chart = false;
    document.sections.for_each_inline(|inline| {
        stale_chart |= matches!(inline, Inline::Shape(shape) if charts::has_stale(shape, &document.binaries));
    });
    let mut document = Cow::Borrowed(document);
    if stale_chart {
        charts::store(document.to_mut())?;
    }
    // The ciphers pad a stream, and only a compressed stream shows where its content ends, so an enciphered file must
    // be compressed.
    let is_enciphered = gains_password || document.protection.distribution.is_some();
    if !document.origin.compressed && (is_enciphered || document.origin.compresses(FORMAT)) {
        document.to_mut().origin.compressed = true;
    }
    if gains_password {
        document.to_mut().binaries.iter_mut().for_each(|binary| binary.compression = Compression::ALWAYS);
    }
    Ok(document)
}

/// Writes the streams that are not understood, leftovers, and those of a signature.
fn write_kept_streams(document: &Document, outputs: &mut Vec<Output>) {
    let is_signature = |part: &Part| document.protection.signed && SIGNATURE_STREAMS.contains(&&*part.name);
    let is_due = |part: &&Part| part.format == FORMAT && (!part.spelling || is_signature(part));
    let mut kept = document.parts.iter().filter(is_due).filter(|part| !sections::owns(&part.name)).peekable();
    if kept.peek().is_some() {
        let written: HashSet<String> = outputs.iter().map(|output| output.name.to_ascii_lowercase()).collect();
        let free = kept.filter(|part| !written.contains(&part.name.to_ascii_lowercase()));
        outputs.extend(free.map(|part| Output::plain(&part.name, part.data.clone())));
    }
}

/// A password does not cover the previews, so like Hancom we leave them out. Returns whether they showed anything.
fn remove_previews(outputs: &mut Vec<Output>) -> bool {
    let previews = outputs.extract_if(.., |output| side_streams::PREVIEWS.contains(&&*output.name));
    previews.filter(|preview| !preview.content.is_empty()).count() > 0
}
