//! The streams of a file: taking them out of the container, and putting them into one.

use std::borrow::Cow;

use hwpbridge_codec::compound::{self, Stream};
use hwpbridge_codec::{Budget, Error, ErrorKind, Result, deflate};
use hwpbridge_model::Blob;

use crate::file_header::{self, FileHeader};

/// The streams of a file that have not been taken yet, as they are stored.
pub(crate) struct Streams<'a> {
    pub header: FileHeader,
    stored: Vec<Stream>,
    budget: &'a Budget,
}

impl<'a> Streams<'a> {
    pub fn open(bytes: &[u8], budget: &'a Budget) -> Result<Self> {
        let stored = compound::read(bytes, budget)?;
        let header =
            stored.iter().find(|(name, _)| name == file_header::NAME).and_then(|(_, data)| FileHeader::parse(data));
        let header =
            header.ok_or_else(|| Error::new(ErrorKind::UnknownFormat, "this compound file is not an HWP document"))?;
        header.check_readable()?;
        Ok(Self { header, stored, budget })
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.stored.iter().map(|(name, _)| name.as_str())
    }

    /// Takes a stream as it is stored, with its name as it is spelled there.
    pub fn take_stored(&mut self, name: &str) -> Option<Stream> {
        let position = self.stored.iter().position(|(stored, _)| stored.eq_ignore_ascii_case(name))?;
        Some(self.stored.swap_remove(position))
    }

    /// Takes a stream that is compressed if the file is.
    pub fn take(&mut self, name: &str) -> Result<Option<Vec<u8>>> {
        match self.take_stored(name) {
            Some((_, data)) if self.header.is_compressed() => match deflate::inflate(&data, self.budget) {
                Ok((content, _)) => Ok(Some(content)),
                Err(error) => Err(error.at(name)),
            },
            stream => Ok(stream.map(|(_, data)| data)),
        }
    }

    /// The content of data that should be compressed, or `None` if it is not.
    pub fn try_inflate(&self, data: &[u8]) -> Result<Option<(Vec<u8>, usize)>> {
        // Stored data can start like a deflate stream by chance, but then most of it is left over.
        const MOST_PADDING: usize = 4096;
        match deflate::inflate(data, self.budget) {
            Ok((content, used)) => Ok((data.len() - used <= MOST_PADDING.min(used + 32)).then_some((content, used))),
            Err(error) if error.kind() == ErrorKind::Limit => Err(error),
            Err(_) => Ok(None),
        }
    }

    pub fn into_stored(mut self) -> Vec<Stream> {
        self.stored.sort_unstable();
        self.stored
    }

    pub fn into_inflated(mut self) -> Result<Vec<Stream>> {
        const COMPRESSED: [&str; 7] =
            ["DocInfo", "BodyText/", "ViewText/", "BinData/", "Scripts/", "DocHistory/", "XMLTemplate/"];
        let mut stored = std::mem::take(&mut self.stored);
        for (_, data) in stored.iter_mut().filter(|(name, _)| COMPRESSED.iter().any(|start| name.starts_with(start))) {
            if let Some((content, _)) = self.try_inflate(data)? {
                *data = content;
            }
        }
        Ok(stored)
    }
}

/// A stream to be written.
pub(crate) struct Output {
    pub name: String,
    pub content: Blob,
    pub compressed: bool,
}

impl Output {
    pub fn new(name: &str, content: impl Into<Blob>, compressed: bool) -> Self {
        Self { name: name.into(), content: content.into(), compressed }
    }

    /// Whether stored bytes hold this stream's content.
    fn is_stored_as(&self, stored: &[u8]) -> bool {
        if !self.compressed {
            return *self.content == *stored;
        }
        let inflated = || deflate::inflate_sized(stored, self.content.len(), &Budget::unlimited());
        self.content.deflated().is_some_and(|deflated| stored.starts_with(deflated))
            || inflated().is_ok_and(|(content, _)| content == *self.content)
    }

    fn to_stored(&self) -> Cow<'_, [u8]> {
        if !self.compressed {
            return Cow::Borrowed(&self.content);
        }
        let mut stored = Vec::new();
        deflate::deflate_with_trailer(&self.content, self.content.deflated(), &mut stored);
        Cow::Owned(stored)
    }
}

/// Puts streams into a compound file. Those that are as they were in `source` keep their stored bytes, and if all are,
/// the file keeps its layout too.
pub(crate) fn pack(outputs: &[Output], source: Option<&[u8]>) -> Result<Vec<u8>> {
    let original = source.and_then(|source| compound::read(source, &Budget::unlimited()).ok()).unwrap_or_default();
    let by_name: std::collections::HashMap<&str, &[u8]> =
        original.iter().map(|(name, data)| (&**name, &**data)).collect();
    let unchanged = |output: &Output| by_name.get(&*output.name).copied().filter(|stored| output.is_stored_as(stored));
    let reused: Vec<_> = outputs.iter().map(unchanged).collect();
    if let Some(source) = source.filter(|_| outputs.len() == original.len() && reused.iter().all(Option::is_some)) {
        return Ok(source.to_vec());
    }
    let stored: Vec<_> =
        outputs.iter().zip(reused).map(|(output, old)| old.map_or_else(|| output.to_stored(), Cow::Borrowed)).collect();
    compound::write(outputs.iter().zip(&stored).map(|(output, stored)| (&*output.name, &**stored)))
}
