//! Reading a whole package.

use std::collections::HashMap;

use hwpbridge_codec::xml::shared::TableIds;
use hwpbridge_codec::xml::{Mapping, count_ahead, same_document};
use hwpbridge_codec::{Budget, ErrorKind, ReadOptions, Result, utf16};
use hwpbridge_model::*;

use crate::body::{MasterPageRoot, Sec};
use crate::edition::Edition;
use crate::head::{self, Head, blank_fill};
use crate::package::{self, Entries, Item, Layout, Manifest, Plan, refusal, text_of};
use crate::{Context, FORMAT, Reader, changes, hint, strays, upgrade};

/// Reads an HWPX file.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Document> {
    let budget = Budget::new(options.limits);
    let entries = Entries::open(bytes, options, &budget)?;
    let mut package = Package {
        entries,
        budget: &budget,
        context: Context { native: true, ..Context::default() },
        document: Document::default(),
        charts: HashMap::new(),
        master_pages: HashMap::new(),
    };
    package.read().map_err(|error| refusal::lock_behind(error, &package.entries.names))?;
    let Package { mut document, mut entries, context, .. } = package;
    if context.ids.is_empty() {
        blank_fill::remove(&mut document);
    }
    document.parts.extend(entries.take_rest()?.into_iter().map(|(name, data)| Part::unknown(FORMAT, &name, data)));
    if let Some(password) = options.password.as_ref().filter(|_| entries.was_locked) {
        document.origin.source.set_password(password.as_str());
    }
    entries.warnings.extend(strays::warning(&document));
    entries.warnings.dedup();
    document.origin.warnings = entries.warnings;
    head::resolve_authors(&mut document.tracking);
    changes::from_file(&mut document);
    upgrade::mark_as_current(&mut document);
    document.seal_line_caches();
    Ok(document)
}

/// A package on its way into a document.
struct Package<'a> {
    entries: Entries<'a>,
    budget: &'a Budget,
    context: Context,
    document: Document,
    /// The XML of the charts read so far, by path, because two shapes may show the same.
    charts: HashMap<String, String>,
    /// The parts of the master pages read so far, by path, because two sections may have the same.
    master_pages: HashMap<String, Vec<u8>>,
}

impl Package<'_> {
    fn read(&mut self) -> Result<()> {
        self.document.origin.format = FORMAT;
        let mut fixed = HashMap::new();
        for (name, _) in package::fixed_parts(&[], Edition::Hancom) {
            fixed.extend(self.entries.take(name)?.map(|data| (name, data)));
        }
        let fixed_text = |name| fixed.get(name).map(|data| String::from_utf8_lossy(data)).unwrap_or_default();
        self.read_version(&fixed_text(package::VERSION));

        let manifest_path = self.find_manifest(&fixed_text(package::CONTAINER));
        let manifest_part = self.entries.take(&manifest_path)?;
        // The usual names of the parts are enough to go by where the manifest is missing or is not one.
        let mut manifest = match manifest_part.as_deref().map(|part| Manifest::parse(part, self.budget)) {
            Some(Err(error)) if error.kind() == ErrorKind::Limit => return Err(error.at(&manifest_path)),
            Some(Err(error)) => {
                self.warn(format!("{}; the parts were found by their names", error.at(&manifest_path)));
                Manifest::default()
            }
            parsed => parsed.and_then(Result::ok).unwrap_or_default(),
        };
        for item in &mut manifest.items {
            item.href = package::resolve(&item.href, &manifest_path, |name| self.entries.has(name));
        }
        self.document.metadata = manifest.summary.metadata();
        let Layout { header, sections } = Layout::new(&manifest, &self.entries);
        if sections.is_empty() {
            return Err(refusal::without_sections(&fixed_text(package::MIMETYPE), &self.entries.names));
        }
        self.warn_of_missing_parts(&manifest, &manifest_path);
        self.read_binaries(&manifest)?;
        self.read_header(&header, sections.len())?;
        let parts = sections.iter().map(|path| Ok(self.entries.take(path)?.unwrap_or_default()));
        let parts: Vec<_> = parts.collect::<Result<_>>()?;
        count_ahead(&parts, self.budget)?;
        for (path, part) in sections.iter().zip(parts) {
            self.read_section(path, &part, &manifest)?;
        }
        self.read_side_parts()?;
        package::template::read(&mut self.document, &mut self.entries)?;
        package::history::read(&mut self.document, &mut self.entries, self.budget)?;
        if let Some(signatures) = self.entries.take(package::SIGNATURES)? {
            self.document.protection.signed = true;
            self.document.parts.push(Part::spelling(FORMAT, package::SIGNATURES, signatures));
        }

        self.document.extras.set_hint(FORMAT, hint::ENTRIES, hint::Lines(&self.entries.names));
        for (name, usual) in package::fixed_parts(&sections, Edition::Hancom) {
            self.keep_spelling(name, fixed.remove(name), usual.as_bytes());
        }
        let usual = Plan::new(&self.document, Edition::Hancom).manifest(None, &manifest_path, &self.document);
        self.keep_spelling(&manifest_path, manifest_part, &usual.render(Edition::Hancom)?);
        package::note_unknown_elements(&manifest_path, manifest.extras(), &mut self.document);
        Ok(())
    }

    fn warn(&mut self, warning: String) {
        self.entries.warnings.push(warning);
    }

    fn warn_of_missing_parts(&mut self, manifest: &Manifest, manifest_path: &str) {
        let needed = [package::MIMETYPE, package::CONTAINER, package::ODF_MANIFEST, manifest_path];
        let lacking: Vec<_> =
            needed.into_iter().filter(|path| !self.entries.names.iter().any(|it| it == path)).collect();
        if !lacking.is_empty() {
            self.warn(format!("the package lacks {}", lacking.join(", ")));
        }
        let is_content = |item: &&Item| {
            item.embedded.or(item.contained) == Some(true) || item.href.to_ascii_lowercase().contains("section")
        };
        for item in manifest.items.iter().filter(is_content) {
            if !self.entries.has(&item.href) {
                self.warn(format!("{}: the part is listed, but is missing", item.href));
            }
        }
    }

    fn keep_spelling(&mut self, name: &str, found: Option<Vec<u8>>, usual: &[u8]) {
        let unusual = found.filter(|found| !same_document(found, usual));
        self.document.parts.extend(unusual.map(|data| Part::spelling(FORMAT, name, data)));
    }

    /// The path of the manifest: the one that the container names, the usual one, or any with its extension.
    fn find_manifest(&mut self, container: &str) -> String {
        let named = self.entries.names.iter().map(String::as_str).filter(|name| name.ends_with(".hpf"));
        let mut paths = package::manifest_in(container).into_iter().chain([package::MANIFEST]).chain(named);
        let path = paths.find(|path| self.entries.has(path)).unwrap_or(package::MANIFEST).to_owned();
        if path != package::MANIFEST {
            self.document.extras.set_hint(FORMAT, hint::MANIFEST, path.clone());
        }
        path
    }

    fn read_version(&mut self, xml: &str) {
        let attribute = |name| package::attribute_in(xml, name).unwrap_or("");
        self.document.origin.version = attribute("xmlVersion").into();
        self.document.origin.producer =
            format!("{} {}", attribute(" application"), attribute("appVersion")).trim().into();
        self.context.reversed_colors = self.document.origin.producer.contains(package::REVERSING_BUILD);
    }

    fn read_binaries(&mut self, manifest: &Manifest) -> Result<()> {
        let mut items: Vec<Item> = manifest.items.iter().filter(|item| item.is_binary()).cloned().collect();
        let listed: std::collections::HashSet<_> = manifest.items.iter().map(|item| &item.href).collect();
        for path in self.entries.names.iter().filter(|name| name.starts_with("BinData/") && !listed.contains(name)) {
            let name = &path["BinData/".len()..];
            items.push(Item::new(name.rsplit_once('.').map_or(name, |(stem, _)| stem), path, ""));
        }
        // Hancom numbers its items as HWP 5 orders them.
        items.sort_by_key(|item| item.id.trim_start_matches(char::is_alphabetic).parse().unwrap_or(u32::MAX));
        let mut taken: HashMap<&str, Blob> = HashMap::new();
        for item in &items {
            let data = self.entries.take_blob(&item.href)?.or_else(|| taken.get(&*item.href).cloned());
            taken.extend(data.clone().map(|data| (&*item.href, data)));
            self.document.binaries.push(binary_of(item, data, self.document.binaries.len() + 1));
        }
        self.context.binary_ids = items.into_iter().map(|item| item.id).collect();
        Ok(())
    }

    fn parse<M: Mapping<Context, Node: HasExtras>>(
        &mut self,
        path: &str,
        part: &[u8],
        root: &'static str,
        mapping: M,
        node: &mut M::Node,
    ) -> Result<()> {
        let text = match text_of(part) {
            Ok(text) => text,
            Err(error) => self.entries.pass_over(error.at(path)).map(|()| String::from_utf8_lossy(part))?,
        };
        let mut x = Reader::new(&text, std::mem::take(&mut self.context), self.budget);
        let result = x.root(root, node, |node, x| mapping.read(node, x));
        self.context = x.context;
        result.or_else(|error| self.entries.pass_over(error.at(path)))
    }

    fn read_header(&mut self, path: &str, sections: usize) -> Result<()> {
        if path != package::HEADER {
            self.document.extras.set_hint(FORMAT, hint::HEADER, path.into());
        }
        let Some(part) = self.entries.take(path)? else {
            self.warn(format!("{path}: the part is missing, so the text has no formatting"));
            return Ok(());
        };
        count_ahead(&[&part], self.budget)?;
        let start = String::from_utf8_lossy(&part[..part.len().min(4096)]);
        // The version part of the standard does not have the version of the XML.
        if self.document.origin.version.is_empty() {
            let root = start.split('<').find(|tag| tag.contains("secCnt")).unwrap_or("");
            self.document.origin.version = package::attribute_in(root, " version").unwrap_or("").into();
        }
        let declared = package::attribute_in(&start, "secCnt").and_then(|count| count.parse::<usize>().ok());
        if let Some(declared) = declared.filter(|declared| *declared != sections) {
            self.warn(format!("{path} gives the number of sections as {declared}, but it is {sections}"));
        }
        let before = std::mem::take(&mut self.document);
        let read = |package: &mut Self| {
            let mut document = before.clone();
            package.parse(path, &part, "hh:head", Head(sections), &mut document).map(|()| document)
        };
        self.document = read(self)?;
        // References can be followed only once the ids of all tables are known.
        self.context.ids = TableIds::of(&self.document, FORMAT, "id");
        if !self.context.ids.is_empty() {
            self.document = read(self)?;
            self.context.ids.keep(&mut self.document, FORMAT);
        }
        if head::is_mixed(&self.document, &self.context) {
            self.document.extras.set_hint(FORMAT, hint::MIXED_MEASURES, Present);
        }
        Ok(())
    }

    fn read_section(&mut self, path: &str, part: &[u8], manifest: &Manifest) -> Result<()> {
        let mut section = Section::default();
        self.parse(path, part, "hs:sec", Sec, &mut section)?;
        if path != package::usual_section_path(self.document.sections.len()) {
            section.extras.set_hint(FORMAT, hint::PATH, path.into());
        }
        if std::mem::take(&mut self.context.refers_to_parts) {
            let mut result = Ok(());
            section.for_each_inline_mut(|inline| {
                let read = match inline {
                    _ if result.is_err() => return,
                    Inline::SectionSetup(setup) => {
                        setup.master_pages.iter_mut().try_for_each(|it| self.read_master_page(it, manifest))
                    }
                    Inline::Shape(shape) => self.read_charts(shape),
                    _ => return,
                };
                result = read;
            });
            result?;
        }
        self.document.sections.push(section);
        Ok(())
    }

    fn read_master_page(&mut self, page: &mut MasterPage, manifest: &Manifest) -> Result<()> {
        let id = page.extras.hint(FORMAT, hint::MANIFEST_ID).unwrap_or("");
        let usual = format!("Contents/{id}.xml");
        let path = manifest.items.iter().find(|item| item.id == id).map_or(&usual, |item| &item.href);
        let part = self.entries.take(path)?.or_else(|| self.master_pages.get(path).cloned());
        if *path != usual || part.is_none() {
            page.extras.set_hint(FORMAT, hint::PATH, if part.is_some() { path.clone() } else { String::new() });
        }
        let Some(part) = part else {
            self.warn(format!("{path}: the part is missing, so a master page is blank"));
            return Ok(());
        };
        count_ahead(&[&part], self.budget)?;
        self.parse(path, &part, "masterPage", MasterPageRoot, page)?;
        self.master_pages.insert(path.clone(), part);
        Ok(())
    }

    fn read_charts(&mut self, shape: &mut Shape) -> Result<()> {
        match (&mut shape.figure, shape.extras.hint(FORMAT, hint::CHART_PATH)) {
            (Figure::Group(members), _) => members.iter_mut().try_for_each(|member| self.read_charts(member))?,
            (Figure::Ole(Ole { chart: Some(chart), .. }), Some(path)) => {
                if let Some(part) = self.entries.take(path)? {
                    match text_of(&part) {
                        Ok(xml) => _ = self.charts.insert(path.into(), xml.into_owned()),
                        Err(error) => self.entries.pass_over(error.at(path))?,
                    }
                }
                chart.xml = self.charts.get(path).cloned().unwrap_or_default();
            }
            _ => {}
        }
        Ok(())
    }

    /// Reads the settings, the previews and the scripts.
    fn read_side_parts(&mut self) -> Result<()> {
        if let Some(part) = self.entries.take(package::SETTINGS)? {
            package::read_settings(&part, &mut self.document, self.budget);
            let usual = package::write_settings(&self.document, None, Edition::Hancom)?;
            self.keep_spelling(package::SETTINGS, Some(part), &usual);
        }
        if let Some(part) = self.entries.take(package::PREVIEW_TEXT)? {
            let text = String::from_utf8_lossy(&part).into_owned();
            self.keep_spelling(package::PREVIEW_TEXT, Some(part), text.as_bytes());
            self.document.preview.text = text;
        }
        let starting =
            |entries: &Entries<'_>, start| entries.names.iter().find(|name| name.starts_with(start)).cloned();
        if let Some(name) = starting(&self.entries, package::PREVIEW_IMAGE) {
            self.document.preview.image = self.entries.take_blob(&name)?.unwrap_or_default();
        }
        for start in [package::SCRIPT_HEADER, package::SCRIPT_SOURCE] {
            let Some(name) = starting(&self.entries, start) else { continue };
            let part = self.entries.take(&name)?.unwrap_or_default();
            let code = utf16::decode(&part).0;
            self.keep_spelling(&name, Some(part), &utf16::encode(&code));
            let scripts = &mut self.document.scripts;
            *(if start == package::SCRIPT_HEADER { &mut scripts.header } else { &mut scripts.source }) = code;
        }
        Ok(())
    }
}

fn binary_of(item: &Item, data: Option<Blob>, number: usize) -> Binary {
    let name = item.href.rsplit(['/', '\\']).next().unwrap_or("");
    let mut binary = Binary::embedded(name.rsplit_once('.').map_or("", |(_, extension)| extension), Blob::default());
    match data {
        Some(data) => {
            binary.data = data;
            if binary.extension.eq_ignore_ascii_case("ole") {
                binary.kind = BinaryKind::STORAGE;
            }
            if item.href != package::usual_binary_path(&binary, &item.id) {
                binary.extras.set_hint(FORMAT, hint::PATH, item.href.clone());
            }
        }
        None => (binary.kind, binary.path) = (BinaryKind::LINKED, item.href.clone()),
    }
    binary.relative_path = item.sub_path.clone().unwrap_or_default();
    if item.id != package::usual_binary_id(&binary, number) {
        binary.extras.set_hint(FORMAT, hint::MANIFEST_ID, item.id.clone());
    }
    if item.hash_key.is_some() {
        binary.extras.set_hint(FORMAT, hint::DIGESTED, crc32fast::hash(&binary.data));
    }
    binary
}
