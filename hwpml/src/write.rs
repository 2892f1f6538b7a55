//! Writing a whole file.

use hwpbridge_codec::xml::{Mapping, same_document};
use hwpbridge_codec::{LossReport, Result, WriteOptions, protection};
use hwpbridge_model::Document;

use crate::root::{ROOT, Root};
use crate::{Context, FORMAT, Writer, encoding, hint, losses, raw, tail};

/// Writes an HWPML file, and adds what it cannot hold to the report.
pub fn write(document: &Document, _options: &WriteOptions, report: &mut LossReport) -> Result<Vec<u8>> {
    let document = &*losses::accepted(document, report);
    let mut context = Context::with_ids_of(document);
    context.native = document.origin.format == FORMAT;
    context.stored = tail::pack(&document.binaries, &context.data_ids);
    let mut x = Writer::new(context, losses::survey(document));
    let xml = x.root(ROOT, document, |document, x| Root(document.sections.len()).write(document, x))?;
    let source = document.origin.source.bytes().filter(|source| document.origin.format == FORMAT && says(source, &xml));
    let file = source.map_or_else(|| encoding::encode(xml, document.extras.hint(FORMAT, hint::ENCODING)), Vec::from);
    protection::check(document, FORMAT, &file, &mut x.losses);
    x.losses.report(document, report);
    Ok(file)
}

/// Whether a file is the same document as some XML.
fn says(file: &[u8], xml: &str) -> bool {
    raw::xml(file).is_ok_and(|text| same_document(text.as_bytes(), xml.as_bytes()))
}
