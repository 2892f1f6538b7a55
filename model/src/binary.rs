//! Pictures, OLE objects and other binary data.

use std::fmt;
use std::ops::Deref;
use std::str::FromStr;
use std::sync::Arc;

use base64::display::Base64Display;
use base64::prelude::{BASE64_STANDARD, Engine};

use crate::Extras;

/// Immutable bytes that are cheap to clone.
#[derive(Clone, Default)]
pub struct Blob(Option<Arc<Content>>);

struct Content {
    bytes: Vec<u8>,
    deflated: Option<Vec<u8>>,
}

impl Blob {
    /// Bytes together with the raw deflate stream that they were inflated from, which spares writers compressing
    /// them again.
    #[doc(hidden)]
    pub fn with_deflated(bytes: Vec<u8>, deflated: Vec<u8>) -> Self {
        Self(Some(Arc::new(Content { bytes, deflated: Some(deflated) })))
    }

    /// The raw deflate stream that the bytes came from, if they did.
    #[doc(hidden)]
    pub fn deflated(&self) -> Option<&[u8]> {
        self.0.as_ref()?.deflated.as_deref()
    }
}

impl Deref for Blob {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        self.0.as_ref().map_or(&[], |content| &content.bytes)
    }
}

impl From<Vec<u8>> for Blob {
    fn from(bytes: Vec<u8>) -> Self {
        Self((!bytes.is_empty()).then(|| Arc::new(Content { bytes, deflated: None })))
    }
}

impl From<&[u8]> for Blob {
    fn from(bytes: &[u8]) -> Self {
        bytes.to_vec().into()
    }
}

impl PartialEq for Blob {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl fmt::Debug for Blob {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Blob({} bytes, {:02x?})", self.len(), &self[..self.len().min(16)])
    }
}

impl fmt::Display for Blob {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Base64Display::new(self, &BASE64_STANDARD).fmt(f)
    }
}

impl FromStr for Blob {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        BASE64_STANDARD.decode(text).map(Self::from).map_err(|error| format!("expected base64: {error}"))
    }
}

json_string!(Blob, "Bytes in base64.");

codes! {
    /// Where a binary item's data lives. `STORAGE` is an embedded OLE object.
    BinaryKind(u8) { LINKED = 0, EMBEDDED = 1, STORAGE = 2 }

    /// Whether an HWP 5 file compresses a binary item. `DEFAULT` follows the file.
    Compression(u8) { DEFAULT = 0, ALWAYS = 1, NEVER = 2 }
}

node! {
    /// A picture, OLE object, font or other file that the document holds or links to.
    pub struct Binary {
        /// Where the data lives.
        #[is(content)] pub kind: BinaryKind = BinaryKind::EMBEDDED,
        /// The file name extension, without its dot.
        #[is(bookkeeping)] pub extension: String,
        /// The data. That of an OLE object is a 32-bit length followed by a compound file.
        #[is(content, only_if = |it| !it.is_linked())]
        pub data: Blob,
        /// The path of a linked file. It is never opened.
        #[is(content, only_if = Self::is_linked)]
        pub path: String,
        /// The path of a linked file, relative to the document.
        #[is(content, only_if = |it| it.is_linked() && it.path.is_empty())]
        pub relative_path: String,
        /// Whether HWP 5 compresses the item.
        #[is(bookkeeping)] pub compression: Compression,
        /// What the model does not describe.
        #[is(bookkeeping)] pub extras: Extras,
    }
}
has_extras!(Binary);

impl Binary {
    /// Whether it is an OLE object whose compound file does not have its length in front.
    #[doc(hidden)]
    pub fn lacks_length(&self) -> bool {
        self.kind == BinaryKind::STORAGE && self.data.starts_with(b"\xD0\xCF\x11\xE0")
    }

    /// An embedded file, such as a picture.
    pub fn embedded(extension: &str, data: impl Into<Blob>) -> Self {
        Self { extension: extension.into(), data: data.into(), ..Self::default() }
    }

    fn is_linked(&self) -> bool {
        self.kind == BinaryKind::LINKED
    }

    /// Whether the data is in a format that deflate cannot shrink.
    #[doc(hidden)]
    pub fn is_incompressible(&self) -> bool {
        [&b"\xFF\xD8\xFF"[..], b"\x89PNG", b"GIF8"].iter().any(|signature| self.data.starts_with(signature))
    }
}
