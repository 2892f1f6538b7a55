//! The FileHeader stream: the signature, the version, and flags for how the other streams are stored.

use hwpbridge_codec::binary::FieldReader;
use hwpbridge_codec::{Error, ErrorKind, Result, layout};
use hwpbridge_model::{Document, FieldKind, Figure, Inline, LicenceKind, Walk};

use crate::version::Version;

pub(crate) const NAME: &str = "FileHeader";
const SIGNATURE: &[u8] = b"HWP Document File";
const SIGNATURE_SIZE: usize = 32;

mod bit {
    pub const COMPRESSED: u32 = 0;
    pub const PASSWORD: u32 = 1;
    pub const DISTRIBUTION: u32 = 2;
    pub const SCRIPTS: u32 = 3;
    pub const CREATIVE_COMMONS: u32 = 11;
    pub const KOGL: u32 = 15;
    pub const VIDEO: u32 = 16;
    pub const CONTENTS_FIELD: u32 = 17;
}

/// What has to be known before any other stream can be read.
#[derive(Clone, Copy)]
pub(crate) struct FileHeader {
    pub version: Version,
    flags: u32,
}

impl FileHeader {
    pub fn parse(data: &[u8]) -> Option<Self> {
        let word = |offset| FieldReader::new(data).peek::<u32>(SIGNATURE_SIZE + offset).map(|word| word as u32);
        data.starts_with(SIGNATURE).then_some(Self { version: Version(word(0)?.to_be_bytes()), flags: word(4)? })
    }

    fn has(&self, bit: u32) -> bool {
        self.flags >> bit & 1 != 0
    }

    pub fn is_compressed(&self) -> bool {
        self.has(bit::COMPRESSED)
    }

    pub fn check_readable(&self) -> Result<()> {
        if self.has(bit::PASSWORD) {
            return Err(Error::new(ErrorKind::PasswordRequired, "the document is protected by a password"));
        }
        if self.has(bit::DISTRIBUTION) {
            return Err(Error::new(ErrorKind::Unsupported, "distribution documents cannot be read"));
        }
        Ok(())
    }
}

/// Whether the body has a video, and whether it has a table-of-contents field.
fn announced_content(document: &Document) -> (bool, bool) {
    let (mut video, mut contents) = (false, false);
    document.sections.for_each_inline(|inline| match inline {
        Inline::Shape(shape) => video |= matches!(shape.figure, Figure::Video(_)),
        Inline::FieldStart(field) => contents |= field.kind == FieldKind::TABLE_OF_CONTENTS,
        _ => {}
    });
    (video, contents)
}

layout!(HeaderFields, |v: Document, io| {
    let signature = [SIGNATURE, &[0; SIGNATURE_SIZE - SIGNATURE.len()]].concat();
    for word in signature.as_chunks().0 {
        io.derived::<u32>(u32::from_le_bytes(*word));
    }
    let version = u32::from_be_bytes(io.version().0);
    io.derived::<u32>(version);
    let (video, contents) = announced_content(v);
    io.flags::<u32>(0, |word| {
        v.origin.compressed.bit(word, bit::COMPRESSED);
        v.metadata.licence.decoded_bits(word, |licence, flags| {
            let kinds = [(bit::CREATIVE_COMMONS, LicenceKind::CREATIVE_COMMONS), (bit::KOGL, LicenceKind::KOGL)];
            for (_, kind) in kinds.into_iter().filter(|(bit, _)| flags >> bit & 1 != 0) {
                licence.get_or_insert_default().kind = kind;
            }
        });
        let licence = v.metadata.licence.as_ref().map(|licence| licence.kind);
        for (bit, is_set) in [
            (bit::SCRIPTS, !v.scripts.is_blank()),
            (bit::CREATIVE_COMMONS, licence == Some(LicenceKind::CREATIVE_COMMONS)),
            (bit::KOGL, licence == Some(LicenceKind::KOGL)),
            (bit::VIDEO, video),
            (bit::CONTENTS_FIELD, contents),
        ] {
            word.derived(bit..=bit, is_set);
        }
    });
    match v.metadata.licence.borrowed() {
        Some(licence) => licence.terms.u32(io),
        None => io.unknown::<u32>(0),
    }
    // The scheme that a password would use. Without it, Hancom Office warns that the file has been tampered with.
    io.derived::<u32>(4_u32);
    match v.metadata.licence.borrowed() {
        Some(licence) => licence.country.u8(io),
        None => io.unknown::<u8>(0),
    }
    io.reserved(207);
});
