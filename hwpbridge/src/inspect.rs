//! A summary of what a document holds.

use std::collections::BTreeMap;

use hwpbridge_codec::{unknown, xml};
use hwpbridge_model::{FieldKind, Figure, Inline, Shape, Walk};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Document, Error, ErrorKind, Format, LossCode, Password, ReadOptions, detect, raw, reversible};

/// What a document holds.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Inspection {
    /// The format that it was read from.
    pub format: Format,
    /// The version of that format.
    pub version: String,
    /// The program that wrote it.
    pub producer: String,
    /// The ways in which it is protected.
    pub protection: Vec<String>,
    /// The document could not be read because of its protection, so only its format and protection are known.
    pub locked: bool,
    /// What the reader had to repair or pass over.
    pub warnings: Vec<String>,
    /// Its title.
    pub title: String,
    /// Its author.
    pub author: String,
    /// How many it has of each kind of thing, nested ones included.
    pub contents: BTreeMap<String, u64>,
    /// Its fields and named cells, in reading order.
    pub fields: Vec<FieldSummary>,
    /// The content that the reader did not understand, and kept as extras.
    pub extras: ExtrasSummary,
    /// Its residue, if it is the output of a reversible conversion.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub residue: Option<ResidueSummary>,
}

/// A summary of a residue: the hidden part that a reversible conversion adds, so that the source can be restored.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct ResidueSummary {
    /// The format of the source that it restores; none if the residue cannot be read.
    pub first_format: Option<Format>,
    /// The version of its layout.
    pub version: Option<u8>,
    /// Its size in bytes.
    pub size: u64,
    /// How many paragraphs, table entries, parts and properties it changes when the source is restored.
    pub nodes: u64,
    /// Whether the document has changed since the conversion, as after an edit. The source then cannot be restored
    /// exactly.
    pub is_changed: bool,
    /// Why it is ignored, if it is.
    pub problem: Option<String>,
}

/// A field or a named cell.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct FieldSummary {
    /// The kind of field; none for a cell.
    pub kind: Option<FieldKind>,
    /// Its name.
    pub name: String,
}

/// A summary of the extras: content of the file that the reader did not understand, and kept as it was.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct ExtrasSummary {
    /// How often each such thing occurs.
    pub kinds: BTreeMap<String, u64>,
    /// How much of the main content is not understood: in bytes of records, or in XML elements and attributes.
    pub amount: u64,
    /// The size of the main content in the same unit; 0 if the document did not come straight from a file.
    pub total: u64,
    /// `amount` divided by `total`.
    pub share: f64,
}

/// Summarises a document.
pub fn inspect(document: &Document) -> Inspection {
    let mut inspection = Inspection {
        format: document.origin.format,
        version: document.origin.version.clone(),
        producer: document.origin.producer.clone(),
        protection: protection_of(document),
        warnings: document.origin.warnings.clone(),
        title: document.metadata.title.clone(),
        author: document.metadata.author.clone(),
        extras: summarise_extras(document),
        residue: reversible::summary(document),
        ..Inspection::default()
    };
    inspection.count("sections", document.sections.len());
    inspection.count("binary_items", document.binaries.len());
    inspection.count("styles", document.styles.len());
    inspection.count("tracked_changes", document.tracking.changes.len());
    inspection.count("recorded_versions", document.history.versions.len());
    inspection.count("xml_templates", (!document.xml_template.is_empty()).into());
    document.sections.for_each_paragraph(|_| inspection.count("paragraphs", 1));
    document.sections.for_each_inline(|inline| inspection.add(inline));
    inspection
}

/// Describes a file that could not be read, if the `error` from reading it was due to its protection.
pub fn inspect_locked(bytes: &[u8], error: &Error) -> Option<Inspection> {
    let protection = match error.kind() {
        ErrorKind::PasswordRequired => PASSWORD,
        ErrorKind::OlderEncryption => "password of an older scheme",
        ErrorKind::CertificateRequired => "certificate",
        ErrorKind::Drm => "DRM",
        _ => return None,
    };
    let format = detect(bytes).unwrap_or_default();
    let warnings = vec![error.cause().into()];
    Some(Inspection { format, protection: vec![protection.into()], locked: true, warnings, ..Inspection::default() })
}

const PASSWORD: &str = "password";

fn protection_of(document: &Document) -> Vec<String> {
    let distribution = document.protection.distribution.as_ref();
    let kinds = [
        (document.origin.source.password().is_some(), PASSWORD),
        (distribution.is_some(), "distribution"),
        (distribution.is_some_and(|it| it.no_copy), "no copying"),
        (distribution.is_some_and(|it| it.no_print), "no printing"),
        (document.protection.signed, "digital signature"),
    ];
    kinds.into_iter().filter(|(applies, _)| *applies).map(|(_, kind)| kind.into()).collect()
}

impl Inspection {
    fn count(&mut self, what: &str, count: usize) {
        if count > 0 {
            *self.contents.entry(what.into()).or_default() += count as u64;
        }
    }

    fn add(&mut self, inline: &Inline) {
        match inline {
            Inline::Text(text) => self.count("characters", text.chars().count()),
            Inline::Table(table) => {
                self.count("tables", 1);
                self.count("cells", table.cells().count());
                let named = table.cells().filter(|cell| !cell.name.is_empty());
                self.fields.extend(named.map(|cell| FieldSummary { kind: None, name: cell.name.clone() }));
            }
            Inline::FieldStart(field) => {
                self.count(if field.kind == FieldKind::MEMO { "memos" } else { "fields" }, 1);
                self.fields.push(FieldSummary { kind: Some(field.kind), name: field.name.clone() });
            }
            Inline::Shape(shape) => self.add_shape(shape),
            Inline::Equation(_) => self.count("equations", 1),
            Inline::Form(_) => self.count("form_objects", 1),
            Inline::Footnote(_) => self.count("footnotes", 1),
            Inline::Endnote(_) => self.count("endnotes", 1),
            Inline::Header(_) => self.count("headers", 1),
            Inline::Footer(_) => self.count("footers", 1),
            Inline::Bookmark(_) => self.count("bookmarks", 1),
            Inline::SectionSetup(setup) => self.count("master_pages", setup.master_pages.len()),
            _ => {}
        }
    }

    fn add_shape(&mut self, shape: &Shape) {
        match &shape.figure {
            Figure::Group(members) => members.iter().for_each(|member| self.add_shape(member)),
            Figure::Picture(_) => self.count("pictures", 1),
            Figure::Ole(ole) => self.count(if ole.chart.is_some() { "charts" } else { "ole_objects" }, 1),
            Figure::Video(_) => self.count("videos", 1),
            _ => self.count(if shape.text.is_some() { "text_boxes" } else { "drawings" }, 1),
        }
    }
}

fn summarise_extras(document: &Document) -> ExtrasSummary {
    let mut summary = ExtrasSummary { total: main_content_size(document) as u64, ..ExtrasSummary::default() };
    unknown::find(document, &mut |location, finding| {
        if finding.code != LossCode::UnknownPart {
            summary.amount += finding.amount as u64;
        }
        *summary.kinds.entry(finding.into_loss(location).detail.unwrap_or_default()).or_default() += 1;
    });
    summary.share = if summary.total == 0 { 0.0 } else { summary.amount as f64 / summary.total as f64 };
    summary
}

fn main_content_size(document: &Document) -> usize {
    let mut options = ReadOptions::default();
    options.password = document.origin.source.password().map(Password::from);
    let parts = document.origin.source.bytes().and_then(|bytes| raw::parts(bytes, &options).ok());
    let size = |(name, data): (String, Vec<u8>)| match document.origin.format {
        Format::Hwp5 if hwpbridge_hwp5::raw::holds_records(&name) => data.len(),
        Format::Hwpx if name.starts_with("Contents/") => xml::count_nodes(&String::from_utf8_lossy(&data)),
        _ => 0,
    };
    parts.into_iter().flatten().map(size).sum()
}
