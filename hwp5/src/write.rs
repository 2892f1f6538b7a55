//! Writing a whole file.

use std::borrow::Cow;

use hwpbridge_codec::{LossReport, Result, WriteOptions};
use hwpbridge_model::{Document, Inline, Walk};

use crate::body::{WriteContext, write_section};
use crate::file_header::{self, HeaderFields};
use crate::head::write_doc_info;
use crate::io::{Layout, Writer};
use crate::read::{DOC_INFO, SECTION, SECTION_STREAM};
use crate::streams::{self, Output};
use crate::version::Version;
use crate::{FORMAT, binaries, charts, losses, side_streams, tag};

/// Writes an HWP 5 file, and adds what it cannot hold to the report.
pub fn write(document: &Document, _options: &WriteOptions, report: &mut LossReport) -> Result<Vec<u8>> {
    let document = &*prepared(document)?;
    let native = document.origin.format == FORMAT;
    let version = Version::parse(&document.origin.version).filter(|_| native).unwrap_or(Version::CURRENT);
    let compressed = document.origin.compressed;
    losses::report(document, report);
    let mut io = Writer::new(WriteContext::new(document), version);
    io.report = std::mem::take(report);

    io.node(document, |document, io| io.embedded(tag::FILE_HEADER, |io| HeaderFields.write(document, io)));
    let mut outputs = vec![Output::new(file_header::NAME, std::mem::take(&mut io.out), false)];
    let binaries = binaries::adopted(document);
    let (storage_ids, binary_streams) = binaries::write(document, &binaries, compressed);
    outputs.push(Output::new(
        DOC_INFO,
        io.root(document, |it, io| write_doc_info(it, io, &binaries, &storage_ids))?,
        compressed,
    ));
    for (index, name) in section_names(document).iter().enumerate() {
        outputs.push(Output::new(name, write_section(&document.sections, index, &mut io)?, compressed));
    }
    outputs.extend(binary_streams);
    side_streams::write(document, compressed, &mut outputs);
    let unknown = document.parts.iter().filter(|part| part.format == FORMAT && !part.spelling);
    outputs.extend(unknown.map(|part| Output::new(&part.name, part.data.clone(), false)));

    *report = io.report;
    streams::pack(&outputs, document.origin.source.bytes().filter(|_| native))
}

/// The document with the XML of each chart in its storage. It is copied only if that takes a change.
fn prepared(document: &Document) -> Result<Cow<'_, Document>> {
    let mut stale_chart = false;
    document.sections.for_each_inline(|inline| {
        stale_chart |= matches!(inline, Inline::Shape(shape) if charts::has_stale(shape, &document.binaries));
    });
    let mut document = Cow::Borrowed(document);
    if stale_chart {
        charts::store(document.to_mut())?;
    }
    Ok(document)
}

/// The streams keep the names that they were read with while those still rise with the sections' positions.
fn section_names(document: &Document) -> Vec<String> {
    let usual: Vec<_> = (0..document.sections.len()).map(|index| format!("{SECTION}{index}")).collect();
    let hinted = document.sections.iter().map(|section| section.extras.hint(FORMAT, SECTION_STREAM));
    let kept: Vec<String> = hinted.zip(&usual).map(|(hint, usual)| hint.unwrap_or(usual).into()).collect();
    let number = |name: &String| name.strip_prefix(SECTION)?.parse::<u32>().ok();
    if kept.iter().map(number).is_sorted_by(|a, b| a < b) { kept } else { usual }
}
