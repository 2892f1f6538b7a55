//! The streams of a file: taking them out of the container and deciphering them.

use std::collections::BTreeMap;

use hwpbridge_codec::compound::{self, Stream};
use hwpbridge_codec::{Budget, Error, ErrorKind, Limits, ReadOptions, Result, deflate, protection, salvage, threads};
use hwpbridge_model::Distribution;

use crate::ciphers::{PasswordCipher, distribution, filler};
use crate::file_header::{self, FileHeader, bit};
use crate::raw::{Record, holds_records};
use crate::read::DOC_INFO;
use crate::{sections, stream_names, tag};

/// Whether a stream is one of those that a compressed file compresses.
pub(crate) fn is_compressible(name: &str) -> bool {
    const STORAGES: [&str; 6] = ["BodyText/", "ViewText/", "BinData/", "Scripts/", "DocHistory/", "XMLTemplate/"];
    name == DOC_INFO || STORAGES.iter().any(|storage| name.starts_with(storage))
}

/// The streams of a file that have not been taken yet, deciphered but still compressed.
pub(crate) struct Streams<'a> {
    pub header: FileHeader,
    pub distribution: Option<Distribution>,
    /// What had to be repaired or passed over.
    pub warnings: Vec<String>,
    /// Damage is passed over instead of refused.
    pub salvage: bool,
    /// See [`ReadOptions::text_only`].
    pub text_only: bool,
    /// By their names in lower case, because compound files ignore case.
    stored: BTreeMap<String, Stream>,
    /// What another thread has made of some of them, by the same names.
    inflated: BTreeMap<String, Inflated>,
    budget: &'a Budget,
}

/// The content of a stream, and how many of its bytes that took.
type Inflated = (Vec<u8>, usize);

impl<'a> Streams<'a> {
    pub fn open(bytes: &[u8], options: &ReadOptions, budget: &'a Budget) -> Result<Self> {
        let mut warnings = Vec::new();
        let mut stored = compound::read_lenient(bytes, budget, &mut warnings, options.salvage);
        stored.iter_mut().flatten().for_each(|(name, _)| *name = stream_names::as_usual(name));
        let has_text =
            |streams: &Vec<Stream>| streams.iter().any(|(name, data)| sections::owns(name) && !data.is_empty());
        if options.salvage && !stored.as_ref().is_ok_and(has_text) {
            let found = crate::salvage::search(bytes, budget)?;
            if has_text(&found) {
                warnings.push("the directory of the file is lost, so its text was searched for".into());
                stored = Ok(stored.into_iter().flatten().chain(found).collect());
            }
        }
        let stored: BTreeMap<_, _> = stored?.into_iter().map(|it| (it.0.to_ascii_lowercase(), it)).collect();
        let header = match stored.get(&file_header::NAME.to_ascii_lowercase()).and_then(|it| FileHeader::parse(&it.1)) {
            Some(header) => header,
            None if !stored.keys().any(|name| name == "docinfo" || name.starts_with("bodytext/")) => {
                return Err(other_document(&stored));
            }
            None if options.salvage => {
                warnings.push("the FileHeader stream is missing or damaged; the usual one was assumed".into());
                FileHeader::USUAL
            }
            None => return Err(Error::damaged("the FileHeader stream is missing or damaged")),
        };
        let mut streams = Self {
            header,
            distribution: None,
            warnings,
            salvage: options.salvage,
            text_only: options.text_only,
            stored,
            inflated: BTreeMap::new(),
            budget,
        };
        streams.check_rights()?;
        if header.has(bit::PASSWORD) {
            streams.decrypt(options.password.as_ref().map(|password| password.as_str()))?;
        }
        if header.has(bit::DISTRIBUTION) {
            for (_, data) in streams.stored.values_mut().filter(|(name, _)| distribution::covers(name)) {
                streams.distribution = distribution::decipher(data).or(streams.distribution.take());
            }
        }
        Ok(streams)
    }

    /// Whether DocInfo starts with the record that it must start with. This is the only check of a key that works for
    /// all files.
    fn has_legible_info(&self, cipher: Option<&PasswordCipher>) -> bool {
        self.first_tag(DOC_INFO, cipher) == Some(tag::DOCUMENT_PROPERTIES)
    }

    /// Whether a stream starts with a small record with a tag.
    pub fn starts_with_record(&self, name: &str, tag: u16) -> bool {
        self.first_tag(name, None) == Some(tag)
    }

    fn first_tag(&self, name: &str, cipher: Option<&PasswordCipher>) -> Option<u16> {
        let stored = self.stored(name)?;
        let mut start = stored[..stored.len().min(1024)].to_vec();
        cipher.into_iter().for_each(|cipher| cipher.decrypt(&mut start));
        if self.header.is_compressed() {
            start = salvage::inflate_start(&start, &Budget::unlimited()).ok()?.0;
        }
        Record::at(&start, 0)
            .filter(|record| record.level == 0 && record.end <= 64 + filler::SIZE)
            .map(|record| record.tag)
    }

    /// Refuses a file that is locked by anything but a password. Some files have the flag for a lock but are readable,
    /// and these are accepted.
    fn check_rights(&mut self) -> Result<()> {
        let refusal = if self.header.has(bit::CERTIFICATE) {
            protection::certificate_required()
        } else if self.header.has(bit::DRM) || self.header.has(bit::CERTIFICATE_DRM) {
            protection::drm("a DRM system")
        } else {
            return Ok(());
        };
        if !self.has_legible_info(None) {
            return Err(refusal);
        }
        self.warnings.push("the header says that DRM or a certificate locks the file, but it is not encrypted".into());
        Ok(())
    }

    fn decrypt(&mut self, password: Option<&str>) -> Result<()> {
        self.header.check_scheme()?;
        let cipher = PasswordCipher::new(password.ok_or_else(protection::password_required)?);
        if self.stored(DOC_INFO).is_some() && !self.has_legible_info(Some(&cipher)) {
            return Err(protection::wrong_password());
        }
        let covered = self.stored.values_mut().filter(|(name, _)| PasswordCipher::covers(name));
        covered.for_each(|(_, data)| cipher.decrypt(data));
        Ok(())
    }

    /// The names that start with a prefix, in any case.
    pub fn names_from(&self, prefix: &str) -> impl Iterator<Item = &str> {
        let prefix = prefix.to_ascii_lowercase();
        let from = self.stored.range(prefix.clone()..);
        from.take_while(move |(key, _)| key.starts_with(&prefix)).map(|(_, (name, _))| name.as_str())
    }

    /// The numbers and names of the streams that are a prefix and a number, in the order of the numbers.
    pub fn numbered(&self, prefix: &str) -> Vec<(u32, String)> {
        let numbered = |name: &str| Some((name.strip_prefix(prefix)?.parse().ok()?, name.to_owned()));
        let mut names: Vec<_> = self.names_from(prefix).filter_map(numbered).collect();
        names.sort_unstable();
        names
    }

    /// A stream as it is stored.
    pub fn stored(&self, name: &str) -> Option<&[u8]> {
        self.stored.get(&name.to_ascii_lowercase()).map(|(_, data)| &**data)
    }

    /// Takes a stream as it is stored, with its name.
    pub fn take_stored(&mut self, name: &str) -> Option<Stream> {
        self.stored.remove(&name.to_ascii_lowercase())
    }

    /// The content of a stream that is compressed if the file is, if it has a sound one.
    pub fn content(&mut self, name: &str) -> Result<Option<Vec<u8>>> {
        if let Some((content, _)) = self.take_inflated(name).map_err(|error| error.at(name))? {
            return Ok(Some(content));
        }
        match self.stored(name) {
            Some(data) if self.header.is_compressed() => {
                Ok(self.try_inflate(data).map_err(|error| error.at(name))?.map(|(content, _)| content))
            }
            data => Ok(data.map(Vec::from)),
        }
    }

    /// Takes a stream of records.
    pub fn take_records(&mut self, name: &str) -> Result<Option<Vec<u8>>> {
        const TRAILER_SIZE: usize = 8;
        let Some((_, data)) = self.take_stored(name) else { return Ok(None) };
        let mut content = match self.header.is_compressed().then(|| deflate::inflate(&data, self.budget)) {
            None => data,
            Some(Ok((content, used))) => {
                let in_blocks = self.header.has(bit::PASSWORD) || self.header.has(bit::DISTRIBUTION);
                if data.len() - used > TRAILER_SIZE && !in_blocks {
                    self.warnings.push(format!("{name}: passed over padding after the compressed data"));
                }
                content
            }
            Some(Err(error)) if self.salvage && error.kind() == ErrorKind::Damaged => {
                self.warnings.push(format!("{}; what follows the damage is missing", error.at(name)));
                salvage::inflate_start(&data, self.budget)?.0
            }
            Some(Err(error)) => return Err(error.at(name)),
        };
        if self.salvage {
            let sound = crate::salvage::sound_length(&content);
            if sound < content.len() {
                self.warnings.push(format!("{name}: the records from offset {sound} on are damaged, and are missing"));
                content.truncate(sound);
            }
        }
        Ok(Some(content))
    }

    /// The content of data that should be compressed, or `None` if it is not.
    pub fn try_inflate(&self, data: &[u8]) -> Result<Option<Inflated>> {
        try_inflate(data, self.budget)
    }

    /// Like [`try_inflate`](Self::try_inflate), for the data of a stream that another thread may have inflated already.
    pub fn try_inflate_named(&mut self, name: &str, data: &[u8]) -> Result<Option<Inflated>> {
        self.take_inflated(name)?.map_or_else(|| self.try_inflate(data), |inflated| Ok(Some(inflated)))
    }

    /// What another thread has made of a stream. It is counted against the limits now.
    fn take_inflated(&mut self, name: &str) -> Result<Option<Inflated>> {
        let inflated = self.inflated.remove(&name.to_ascii_lowercase());
        self.budget.spend_bytes(inflated.as_ref().map_or(0, |(content, _)| content.len())).map(|()| inflated)
    }

    /// Does some work that does not need the named streams. If those are large, another thread inflates them meanwhile.
    pub fn inflating_meanwhile<T>(&mut self, names: &[String], work: impl FnOnce(&mut Self) -> T) -> T {
        /// Less than this is inflated in about the time that a thread takes to start.
        const LARGE: usize = 128 << 10;
        let size: usize = names.iter().filter_map(|name| self.stored(name)).map(<[u8]>::len).sum();
        if size < LARGE || !threads::may_start_helper() {
            return work(self);
        }
        let lent = Vec::from_iter(names.iter().filter_map(|name| self.stored.remove_entry(&name.to_ascii_lowercase())));
        // The thread has a budget of its own. What does not fit into that is inflated later, and counted as usual.
        let limits = Limits::default().with_inflated_bytes(self.budget.bytes_left() / 4);
        let inflate_all = || {
            let budget = Budget::new(limits);
            BTreeMap::from_iter(
                lent.iter().filter_map(|(key, (_, data))| Some((key.clone(), try_inflate(data, &budget).ok()??))),
            )
        };
        let (result, inflated) = threads::with_helper(|| work(self), inflate_all);
        self.inflated = inflated.unwrap_or_default();
        self.stored.extend(lent);
        result
    }

    /// Leaves a stream without data.
    pub fn empty(&mut self, name: &str) {
        self.stored.get_mut(&name.to_ascii_lowercase()).into_iter().for_each(|(_, data)| *data = Vec::new());
    }

    pub fn into_stored(self) -> impl Iterator<Item = Stream> {
        self.stored.into_values()
    }

    pub fn into_inflated(mut self) -> Result<Vec<Stream>> {
        let mut stored: Vec<_> = std::mem::take(&mut self.stored).into_values().collect();
        for (name, data) in stored.iter_mut().filter(|(name, _)| is_compressible(name)) {
            // Records may be followed by any amount of padding.
            let is_deflated = self.header.is_compressed() && holds_records(name);
            let records = is_deflated.then(|| deflate::inflate(data, self.budget).ok()).flatten();
            if let Some((content, _)) = records.map_or_else(|| self.try_inflate(data), |it| Ok(Some(it)))? {
                *data = content;
            }
        }
        Ok(stored)
    }
}

fn try_inflate(data: &[u8], budget: &Budget) -> Result<Option<Inflated>> {
    // Uncompressed data can start like a deflate stream by chance, but then it inflates to little and most of it is
    // left over.
    const MOST_PADDING: usize = 4096;
    match deflate::inflate(data, budget) {
        Ok((content, used)) => {
            let rest = &data[used..];
            let is_padding = rest.len() <= MOST_PADDING.min(used + 48) || rest[8..].iter().all(|byte| *byte == 0);
            Ok(is_padding.then_some((content, used)))
        }
        Err(error) if error.kind() == ErrorKind::Limit => Err(error),
        Err(_) => Ok(None),
    }
}

/// The error for a compound file that is not HWP. It says what the file is, going by the names of its streams.
fn other_document(streams: &BTreeMap<String, Stream>) -> Error {
    const KINDS: [(&str, &str); 6] = [
        ("worddocument", "a Word document"),
        ("workbook", "an Excel workbook"),
        ("book", "an Excel workbook"),
        ("powerpoint document", "a PowerPoint presentation"),
        ("encryptedpackage", "an encrypted Microsoft Office document"),
        ("__properties_version1.0", "an Outlook message"),
    ];
    let kind = KINDS.iter().find(|(name, _)| streams.contains_key(*name));
    let kind = kind.map_or("a compound file of another program", |(_, kind)| kind);
    Error::new(ErrorKind::UnknownFormat, format_args!("this is {kind}, not a Hangul document"))
}
