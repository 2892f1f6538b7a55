//! The entries of a package: taking them out of the ZIP file, and putting them into one.

use std::collections::HashMap;
use std::io::Cursor;

use hwpbridge_codec::{Budget, Error, ErrorKind, Result, deflate, xml};
use hwpbridge_model::Blob;
use zip::CompressionMethod;

use super::zip_writer::{Packing, ZipWriter};

/// An entry as it is stored.
#[derive(Clone, Copy)]
struct Stored<'a> {
    data: &'a [u8],
    deflated: bool,
    size: usize,
    crc: u32,
}

impl Stored<'_> {
    /// The content, and how many bytes of the data it took.
    fn content(self, budget: &Budget) -> Result<(Vec<u8>, usize)> {
        let (content, used) = if self.deflated {
            deflate::inflate_sized(self.data, self.size, budget)?
        } else {
            budget.spend_bytes(self.data.len())?;
            (self.data.to_vec(), self.data.len())
        };
        if crc32fast::hash(&content) == self.crc {
            Ok((content, used))
        } else {
            Err(Error::damaged("the checksum is wrong"))
        }
    }
}

/// The entries of a package that have not been taken yet.
pub(crate) struct Entries<'a> {
    /// The names of all entries, in the order of the file.
    pub names: Vec<String>,
    stored: HashMap<String, Stored<'a>>,
    budget: &'a Budget,
}

impl<'a> Entries<'a> {
    pub fn open(bytes: &'a [u8], budget: &'a Budget) -> Result<Self> {
        let damaged = |error| Error::damaged(format_args!("the ZIP file is damaged or cut short: {error}"));
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let mut entries = Self { names: Vec::new(), stored: HashMap::new(), budget };
        for index in 0..archive.len() {
            let entry = archive.by_index_raw(index).map_err(damaged)?;
            // Many programs write UTF-8 names without the flag that says so.
            let name = str::from_utf8(entry.name_raw()).map_or_else(|_| entry.name(), |name| Ok(name.into()));
            let name = name.map_err(damaged)?.into_owned();
            let deflated = entry.compression() == CompressionMethod::DEFLATE;
            if entry.encrypted() || !deflated && entry.compression() != CompressionMethod::STORE {
                return Err(Error::new(ErrorKind::Unsupported, "the entry is neither stored nor deflated").at(name));
            }
            let data = entry
                .data_start()
                .and_then(|start| bytes.get(start as usize..)?.get(..entry.compressed_size() as usize));
            let data = data.ok_or_else(|| Error::damaged("the entry is cut short").at(&name))?;
            if !name.ends_with('/') {
                entries
                    .stored
                    .insert(name.clone(), Stored { data, deflated, size: entry.size() as usize, crc: entry.crc32() });
                entries.names.push(name);
            }
        }
        Ok(entries)
    }

    pub fn has(&self, name: &str) -> bool {
        self.stored.contains_key(name)
    }

    pub fn take(&mut self, name: &str) -> Result<Option<Vec<u8>>> {
        let content = self.stored.remove(name).map(|stored| stored.content(self.budget)).transpose();
        Ok(content.map_err(|error| error.at(name))?.map(|(content, _)| content))
    }

    /// Like [`take`](Self::take), keeping the deflated form for a writer to reuse.
    pub fn take_blob(&mut self, name: &str) -> Result<Option<Blob>> {
        let Some(stored) = self.stored.remove(name) else { return Ok(None) };
        let (content, used) = stored.content(self.budget).map_err(|error| error.at(name))?;
        Ok(Some(if stored.deflated {
            Blob::with_deflated(content, stored.data[..used].to_vec())
        } else {
            content.into()
        }))
    }

    pub fn into_rest(mut self) -> Result<Vec<(String, Vec<u8>)>> {
        let names = std::mem::take(&mut self.names);
        names.into_iter().filter_map(|name| self.take(&name).map(|data| Some((name, data?))).transpose()).collect()
    }
}

/// An entry to be written.
pub(crate) struct Output {
    pub name: String,
    pub content: Blob,
    pub compressed: bool,
}

impl Output {
    pub fn new(name: &str, content: impl Into<Blob>, compressed: bool) -> Self {
        Self { name: name.into(), content: content.into(), compressed }
    }

    /// The content of a stored entry, if it is that of this one or XML that means the same.
    fn matching(&self, stored: Stored<'_>) -> Option<Blob> {
        if if stored.deflated { self.content.deflated() == Some(stored.data) } else { *self.content == *stored.data } {
            return Some(self.content.clone());
        }
        let (content, _) = stored.content(&Budget::unlimited()).ok()?;
        let is_xml = [".xml", ".hpf", ".rdf"].iter().any(|extension| self.name.ends_with(extension));
        (content == *self.content || is_xml && xml::same_document(&content, &self.content)).then(|| content.into())
    }
}

/// Puts entries into a ZIP file. Those that are as they were in `source` keep their stored bytes, and if all are, the
/// file keeps its layout too.
pub(crate) fn pack(outputs: &[Output], source: Option<&[u8]>) -> Result<Vec<u8>> {
    let budget = Budget::unlimited();
    let original =
        source.and_then(|source| Entries::open(source, &budget).ok()).map(|it| it.stored).unwrap_or_default();
    let unchanged =
        |output: &Output| original.get(&output.name).and_then(|stored| Some((*stored, output.matching(*stored)?)));
    let reused: Vec<_> = outputs.iter().map(unchanged).collect();
    if let Some(source) = source.filter(|_| outputs.len() == original.len() && reused.iter().all(Option::is_some)) {
        return Ok(source.to_vec());
    }
    let likely_size =
        |it: &Output| it.content.deflated().map_or(it.content.len() / if it.compressed { 8 } else { 1 }, <[u8]>::len);
    let mut zip =
        ZipWriter::with_capacity(outputs.iter().map(|output| likely_size(output) + 512).sum::<usize>() + 4096);
    for (output, reused) in outputs.iter().zip(&reused) {
        let (content, packing) = match (reused, output.content.deflated()) {
            (Some((stored, content)), _) if stored.deflated => (content, Packing::Deflated(stored.data)),
            (Some((_, content)), _) => (content, Packing::Store),
            (None, Some(deflated)) if deflated.len() < output.content.len() => {
                (&output.content, Packing::Deflated(deflated))
            }
            (None, _) => (&output.content, if output.compressed { Packing::Deflate } else { Packing::Store }),
        };
        zip.add(&output.name, content, packing)?;
    }
    zip.finish()
}
