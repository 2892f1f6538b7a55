//! Reading a whole file.

use hwpbridge_codec::xml::{Mapping, count_ahead, local_name};
use hwpbridge_codec::{Budget, ReadOptions, Result};
use hwpbridge_model::Document;

use crate::entities::{self, Prolog};
use crate::root::{ROOT, Root};
use crate::{Context, FORMAT, Reader, encoding, hint, tail};

/// Whether a file's first bytes are those of HWPML.
pub fn detect(bytes: &[u8]) -> bool {
    /// Enough for any prolog with a DOCTYPE and comments.
    const REACH: usize = 1 << 16;
    let encoding = encoding::evident(bytes).unwrap_or(encoding_rs::WINDOWS_1252);
    let (text, _) = encoding.decode_with_bom_removal(&bytes[..bytes.len().min(REACH)]);
    let root = || text[Prolog::of(&text).length..].split(['<', '>', '/', ' ', '\t', '\r', '\n']).nth(1);
    text.trim_ascii_start().starts_with('<') && root().map(local_name) == Some(ROOT)
}

/// Reads an HWPML file.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Document> {
    let decoded = encoding::decode(bytes)?;
    let mut warnings = Vec::from_iter(decoded.warning);
    let xml = entities::expand(&decoded.text, &mut warnings)?;
    count_ahead(&[xml.as_bytes()], &Budget::new(options.limits))?;
    let sections = xml.matches("<SECTION").count();
    let mut document = parse(&xml, Context::default(), sections, options)?;
    // References can be followed only once the ids of all tables are known.
    let context = Context::with_ids_of(&document);
    if !context.has_usual_ids() || sections != document.sections.len() {
        let (ids, sections) = (context.ids.clone(), document.sections.len());
        drop(document);
        document = parse(&xml, context, sections, options)?;
        ids.keep(&mut document, FORMAT);
    }
    document.origin.format = FORMAT;
    document.origin.warnings.splice(..0, warnings);
    if decoded.encoding != encoding_rs::UTF_8 {
        document.extras.set_hint(FORMAT, hint::ENCODING, hint::FileEncoding(decoded.encoding));
    }
    Ok(document)
}

fn parse(xml: &str, context: Context, sections: usize, options: &ReadOptions) -> Result<Document> {
    let (mut document, budget) = (Document::default(), Budget::new(options.limits));
    let mut x = Reader::new(xml, Context { native: true, ..context }, &budget);
    x.root(ROOT, &mut document, |document, x| Root(sections).read(document, x))?;
    tail::unpack(x.context.stored, &mut document, &budget)?;
    Ok(document)
}
