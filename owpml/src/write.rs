//! Writing a whole package.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use hwpbridge_codec::xml::Mapping;
use hwpbridge_codec::xml::shared::TableIds;
use hwpbridge_codec::{LossReport, Result, WriteOptions, protection, threads, utf16};
use hwpbridge_model::{BinaryKind, Document, Fingerprints, HasExtras, Location, Metadata, Part};

use crate::body::{MasterPageRoot, Sec};
use crate::edition::Edition;
use crate::head::{self, Head, blank_fill};
use crate::package::{self, Manifest, Output, Plan};
use crate::{Context, FORMAT, Writer, changes, hint, losses, standard};

/// Writes an HWPX file, and adds what it cannot hold to the report.
pub fn write(document: &Document, options: &WriteOptions, report: &mut LossReport) -> Result<Vec<u8>> {
    let form = if options.standard { Edition::Standard } else { Edition::Hancom };
    let mut document = if options.standard { standard::detach(document) } else { Cow::Borrowed(document) };
    if changes::differ_in_file(&document) {
        changes::to_file(document.to_mut());
    }
    let document = &*document;
    let survey = if options.standard { standard::losses::survey } else { losses::survey };
    let prepare = || {
        let plan = Plan::new(document, form);
        (context_for(document, &plan), plan)
    };
    let ((context, plan), losses) = threads::both(document, prepare, || survey(document));
    let mut x = Writer::new(context, losses);
    let source = (document.origin.format == FORMAT).then_some(&document.origin.source);
    x.context.needs_markup = source.is_some_and(|it| it.bytes().is_some()) || options.password(document).is_some();
    let mut outputs = Vec::new();
    write_fixed_parts(document, &plan, &mut outputs);
    write_contents(document, &plan, &mut x, &mut outputs)?;
    let mut losses = x.losses;
    for (binary, item) in document.binaries.iter().zip(&plan.binaries).filter(|(it, _)| it.kind != BinaryKind::LINKED) {
        outputs.push(Output::new(&item.href, binary.data.clone(), !binary.is_incompressible()));
    }
    write_side_parts(document, &plan, &mut outputs)?;
    package::template::write(document, &plan.template, &mut outputs);
    package::history::write(document, &plan.history, plan.form, &mut outputs)?;
    write_manifest(document, &plan, &mut outputs)?;
    let is_signature = |part: &Part| document.protection.signed && part.name == package::SIGNATURES;
    let unknown = document.parts.iter().filter(|part| part.format == FORMAT && (!part.spelling || is_signature(part)));
    outputs.extend(unknown.map(|part| Output::compressed(&part.name, part.data.clone())));

    let mut seen = HashSet::new();
    outputs.retain(|output| seen.insert(output.name.clone()));
    let places: HashMap<&str, usize> = plan.original.iter().copied().zip(0..).collect();
    outputs.sort_by_key(|it| {
        let last = usize::MAX - usize::from(!it.name.starts_with("META-INF/"));
        (it.name != package::MIMETYPE, places.get(&*it.name).copied().unwrap_or(last))
    });
    let file = package::pack(&outputs, options.password(document), source)?;
    protection::check(document, FORMAT, &file, &mut losses);
    losses.report(document, report);
    Ok(file)
}

fn context_for(document: &Document, plan: &Plan<'_>) -> Context {
    let native = document.origin.format == FORMAT;
    let pages = plan.master_pages.iter().map(|(page, item)| (std::ptr::from_ref(*page).addr(), item.id.clone()));
    let charts = plan.charts.iter().map(|(shape, _, path)| (std::ptr::from_ref(*shape).addr(), path.clone()));
    let version = kept(document, package::VERSION).map(String::from_utf8_lossy);
    let marks = if native || document.tracking.changes.is_empty() { Vec::new() } else { changes::mark_ids(document) };
    let mut ids = TableIds::of(document, FORMAT, "id");
    ids.no_border_fill = blank_fill::id_for(document, plan.form);
    Context {
        native,
        conforming: plan.form == Edition::Standard,
        bare_measures: head::has_bare_measures(document),
        reversed_colors: version.is_some_and(|version| version.contains(package::REVERSING_BUILD)),
        ids,
        binary_ids: plan.binaries.iter().map(|item| item.id.clone()).collect(),
        names: pages.chain(charts).chain(marks).collect(),
        fingerprints: Fingerprints::new(document),
        ..Context::default()
    }
}

fn kept<'a>(document: &'a Document, name: &str) -> Option<&'a [u8]> {
    document.part(FORMAT, name).map(|part| &*part.data)
}

fn write_fixed_parts(document: &Document, plan: &Plan<'_>, outputs: &mut Vec<Output>) {
    let sections: Vec<_> = plan.sections.iter().map(|item| item.href.clone()).collect();
    // The RDF part names each section, so it is made anew once one has been added or removed.
    let rdf = String::from_utf8_lossy(kept(document, package::RDF).unwrap_or_default());
    let pages = plan.master_pages.iter().map(|(_, item)| item);
    let planned: HashSet<&str> = plan.sections.iter().chain([&plan.header]).chain(pages).map(|it| &*it.href).collect();
    let original: HashSet<&str> = plan.original.iter().copied().collect();
    let is_removed = |name: &str| original.contains(name) && !planned.contains(name) && kept(document, name).is_none();
    let same_sections = !rdf.split('"').any(is_removed) && !sections.iter().any(|path| plan.lacked(path));
    for (name, usual) in package::fixed_parts(&sections, plan.form).into_iter().filter(|(name, _)| !plan.lacked(name)) {
        let content =
            kept(document, name).filter(|_| name != package::RDF || same_sections).unwrap_or(usual.as_bytes());
        outputs.push(Output::new(name, content, !matches!(name, package::MIMETYPE | package::VERSION)));
    }
}

/// Writes a main part. `size` is a guess at its size.
fn part<M: Mapping<Context, Node: HasExtras>>(
    path: &str,
    root: &'static str,
    mapping: M,
    node: &M::Node,
    size: usize,
    x: &mut Writer,
) -> Result<Output> {
    let body = |node: &M::Node, x: &mut Writer| mapping.write(node, x);
    let output = if x.context.conforming {
        x.sources = Some(Vec::new());
        let (xml, sources) = (x.root(root, node, body), x.sources.take().unwrap_or_default());
        let xml = xml.and_then(|xml| standard::conform(&xml, &sources, &mut x.losses));
        xml.map(|xml| Output::compressed(path, xml.into_bytes()))
    } else if x.context.needs_markup {
        x.reserve(size);
        x.root(root, node, body).map(|xml| Output::compressed(path, xml.into_bytes()))
    } else {
        x.deflated_root(root, node, body).map(|part| Output::deflated(path, part))
    };
    output.map_err(|error| error.at(path))
}

fn write_contents(document: &Document, plan: &Plan<'_>, x: &mut Writer, outputs: &mut Vec<Output>) -> Result<()> {
    if !plan.lacked(&plan.header.href) || !document.char_shapes.is_empty() || !document.para_shapes.is_empty() {
        let Document { char_shapes, para_shapes, border_fills, .. } = document;
        let size = 8192 + 800 * char_shapes.len() + 1400 * para_shapes.len() + 600 * border_fills.len();
        outputs.push(part(&plan.header.href, "hh:head", Head(document.sections.len()), document, size, x)?);
    }
    for (index, (section, item)) in document.sections.iter().zip(&plan.sections).enumerate() {
        x.context.section = index;
        outputs.push(part(&item.href, "hs:sec", Sec, section, 8192 + 512 * section.paragraphs.len(), x)?);
    }
    for (page, item) in plan.master_pages.iter().filter(|(_, item)| !item.href.is_empty()) {
        x.losses.location = Location::named("a master page");
        outputs.push(part(&item.href, "masterPage", MasterPageRoot, *page, 8192, x)?);
    }
    for (_, chart, path) in plan.charts.iter().filter(|(_, chart, _)| !chart.xml.is_empty()) {
        outputs.push(Output::compressed(path, chart.xml.as_bytes()));
    }
    Ok(())
}

fn write_side_parts(document: &Document, plan: &Plan<'_>, outputs: &mut Vec<Output>) -> Result<()> {
    let preview = &document.preview;
    if !plan.lacked(package::SETTINGS) || package::has_settings(document) {
        let settings = package::write_settings(document, kept(document, package::SETTINGS), plan.form)?;
        outputs.push(Output::compressed(package::SETTINGS, settings));
    }
    if !plan.lacked(package::PREVIEW_TEXT) || !preview.text.is_empty() {
        let spelling =
            kept(document, package::PREVIEW_TEXT).filter(|kept| String::from_utf8_lossy(kept) == preview.text);
        outputs.push(Output::compressed(package::PREVIEW_TEXT, spelling.unwrap_or(preview.text.as_bytes())));
    }
    let (extension, is_bitmap) = match preview.image.first() {
        Some(b'G') => ("gif", false),
        Some(b'B') => ("bmp", true),
        _ => ("png", false),
    };
    match plan.original.iter().find(|name| name.starts_with(package::PREVIEW_IMAGE)) {
        Some(name) => outputs.push(Output::new(name, preview.image.clone(), is_bitmap)),
        None if preview.image.is_empty() => {}
        None => outputs.push(Output::new(
            &format!("{}.{extension}", package::PREVIEW_IMAGE),
            preview.image.clone(),
            is_bitmap,
        )),
    }
    for (code, item) in &plan.scripts {
        let spelling = kept(document, &item.href).filter(|kept| utf16::decode(kept).0 == *code);
        outputs.push(Output::compressed(&item.href, spelling.map_or_else(|| utf16::encode(code), Vec::from)));
    }
    Ok(())
}

fn write_manifest(document: &Document, plan: &Plan<'_>, outputs: &mut Vec<Output>) -> Result<()> {
    let path = document.extras.hint(FORMAT, hint::MANIFEST).unwrap_or(package::MANIFEST);
    let original = Manifest::kept_in(document);
    let manifest = plan.manifest(original.clone(), path, document);
    if !plan.lacked(path) || manifest.summary.metadata() != Metadata::default() {
        let unchanged = kept(document, path).filter(|_| original.as_ref() == Some(&manifest));
        outputs.push(Output::compressed(
            path,
            unchanged.map_or_else(|| manifest.render(plan.form), |part| Ok(part.into()))?,
        ));
    }
    Ok(())
}
