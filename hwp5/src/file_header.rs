//! The FileHeader stream: the signature, the version, and flags for how the other streams are stored.

use hwpbridge_codec::binary::FieldReader;
use hwpbridge_codec::{Error, ErrorKind, Result, layout};
use hwpbridge_model::{Document, FieldKind, Figure, Inline, LicenceKind, Walk};

use crate::version::Version;
use crate::{FORMAT, sections};

pub(crate) const NAME: &str = "FileHeader";
const SIGNATURE: &[u8] = b"HWP Document File";
const SIGNATURE_SIZE: usize = 32;
const FLAGS_OFFSET: usize = 36;
const SCHEME_OFFSET: usize = 44;
/// The EncryptVersion of Hangul 2007 and later.
const CURRENT_SCHEME: u32 = 4;

pub(crate) mod bit {
    pub const COMPRESSED: u32 = 0;
    pub const PASSWORD: u32 = 1;
    pub const DISTRIBUTION: u32 = 2;
    pub const SCRIPTS: u32 = 3;
    pub const DRM: u32 = 4;
    pub const XML_TEMPLATE: u32 = 5;
    pub const HISTORY: u32 = 6;
    pub const SIGNED: u32 = 7;
    pub const CERTIFICATE: u32 = 8;
    pub const CERTIFICATE_DRM: u32 = 10;
    pub const CREATIVE_COMMONS: u32 = 11;
    pub const TRACKED: u32 = 14;
    pub const KOGL: u32 = 15;
    pub const VIDEO: u32 = 16;
    pub const CONTENTS_FIELD: u32 = 17;
}

/// What has to be known before any other stream can be read.
#[derive(Clone, Copy)]
pub(crate) struct FileHeader {
    pub version: Version,
    flags: u32,
    scheme: u32,
}

impl FileHeader {
    pub const USUAL: Self = Self { version: Version::CURRENT, flags: 1 << bit::COMPRESSED, scheme: CURRENT_SCHEME };

    pub fn parse(data: &[u8]) -> Option<Self> {
        let word = |offset| FieldReader::new(data).peek::<u32>(offset).map(|word| word as u32);
        data.starts_with(SIGNATURE).then_some(Self {
            version: Version(word(SIGNATURE_SIZE)?.to_be_bytes()),
            flags: word(FLAGS_OFFSET)?,
            scheme: word(SCHEME_OFFSET).unwrap_or(0),
        })
    }

    pub fn has(&self, bit: u32) -> bool {
        self.flags >> bit & 1 != 0
    }

    pub fn is_compressed(&self) -> bool {
        self.has(bit::COMPRESSED)
    }

    /// Refuses a password of any scheme but the one that is known.
    pub fn check_scheme(&self) -> Result<()> {
        let (kind, age) = match self.scheme {
            CURRENT_SCHEME => return Ok(()),
            ..CURRENT_SCHEME => (ErrorKind::OlderEncryption, "an older"),
            _ => (ErrorKind::Unsupported, "a newer"),
        };
        let cause = format!(
            "the password is of {age} scheme (EncryptVersion {}), which is not published; open the document in Hancom \
             Office and save it as HWPX, or without its password",
            self.scheme
        );
        Err(Error::new(kind, cause))
    }
}

/// The flags that say which streams there are and how they are enciphered. They bypass [`HeaderFields`], because they
/// must describe the file being written, whatever values the extras have kept.
fn storage_flags(document: &Document, has_password: bool) -> u32 {
    let flags = [
        (bit::PASSWORD, has_password),
        (bit::DISTRIBUTION, document.protection.distribution.is_some()),
        (bit::SIGNED, document.protection.signed && document.origin.format == FORMAT),
        (bit::TRACKED, sections::is_tracked(document)),
    ];
    flags.into_iter().map(|(bit, is_set)| u32::from(is_set) << bit).sum()
}

fn change_word(header: &mut [u8], offset: usize, change: impl FnOnce(u32) -> u32) {
    if let Some(word) = header.get_mut(offset..).and_then(<[u8]>::first_chunk_mut) {
        *word = change(u32::from_le_bytes(*word)).to_le_bytes();
    }
}

pub(crate) fn clear_storage_flags(header: &mut [u8], document: &Document, has_password: bool) {
    change_word(header, FLAGS_OFFSET, |flags| flags & !storage_flags(document, has_password));
}

pub(crate) fn set_storage_flags(header: &mut [u8], document: &Document, has_password: bool) {
    change_word(header, FLAGS_OFFSET, |flags| flags | storage_flags(document, has_password));
    if has_password {
        change_word(header, SCHEME_OFFSET, |_| CURRENT_SCHEME);
    }
}

/// What the header announces of the body.
#[derive(Clone, Copy, Default)]
pub(crate) struct Announced {
    video: bool,
    /// A table-of-contents field.
    contents: bool,
}

impl Announced {
    pub fn of(document: &Document) -> Self {
        let mut found = Self::default();
        document.sections.for_each_inline(|inline| match inline {
            Inline::Shape(shape) => found.video |= matches!(shape.figure, Figure::Video(_)),
            Inline::FieldStart(field) => found.contents |= field.kind == FieldKind::TABLE_OF_CONTENTS,
            _ => {}
        });
        found
    }
}

layout!(HeaderFields(announced: Announced), |v: Document, io| {
    let signature = [SIGNATURE, &[0; SIGNATURE_SIZE - SIGNATURE.len()]].concat();
    for word in signature.as_chunks().0 {
        io.derived::<u32>(u32::from_le_bytes(*word));
    }
    let version = u32::from_be_bytes(io.version().0);
    io.derived::<u32>(version);
    let Announced { video, contents } = announced;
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
            (bit::XML_TEMPLATE, !v.xml_template.is_empty()),
            (bit::HISTORY, !v.history.is_empty()),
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
    io.derived::<u32>(CURRENT_SCHEME);
    match v.metadata.licence.borrowed() {
        Some(licence) => licence.country.u8(io),
        None => io.unknown::<u8>(0),
    }
    io.reserved(207);
});
