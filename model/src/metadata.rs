//! What a document says about itself.

use crate::{Blob, Timestamp};

node! {
    /// The document summary.
    pub struct Metadata {
        /// The title.
        pub title: String,
        /// The subject.
        pub subject: String,
        /// The author.
        pub author: String,
        /// The date in words, as the author's Hancom Office spelled it.
        pub date: String,
        /// Keywords.
        pub keywords: String,
        /// Free comments.
        pub comments: String,
        /// Who saved the document last.
        pub last_saved_by: String,
        /// The language as a tag such as `ko`.
        pub language: String = "ko".into(),
        /// When the document was made.
        pub created: Timestamp,
        /// When it was last saved.
        pub modified: Timestamp,
        /// When it was last printed.
        pub printed: Timestamp,
        /// The document's meta tag, which is JSON text.
        pub meta_tag: String,
        /// The licence mark, if the document shows one.
        pub licence: Option<Licence>,
    }

    /// A Creative Commons or KOGL licence mark.
    pub struct Licence {
        /// Which family of licences.
        pub kind: LicenceKind,
        /// The licence's terms as bits.
        pub terms: u32,
        /// The country: 6 is Korea, 15 the United States.
        pub country: u8,
    }

    /// What file managers show without opening the document.
    pub struct Preview {
        /// The start of the text.
        pub text: String,
        /// A picture of the first page: PNG, GIF or BMP.
        pub image: Blob,
    }

    /// The document's JScript macros.
    pub struct Scripts {
        /// Declarations.
        pub header: String,
        /// The code.
        pub source: String,
        /// Code that runs before the rest.
        pub before: String,
        /// Code that runs after the rest.
        pub after: String,
    }
}

impl Scripts {
    /// Whether there is no code beyond the stub that Hancom Office puts in new documents.
    pub fn is_blank(&self) -> bool {
        let is_stub =
            |line: &str| matches!(line, "" | "{" | "}" | "function OnDocument_New()") || line.starts_with("//todo");
        [&self.source, &self.before, &self.after].iter().flat_map(|code| code.lines()).all(|line| is_stub(line.trim()))
    }
}

codes! {
    /// A family of licences.
    LicenceKind(u8) { NONE = 0, CREATIVE_COMMONS = 1, KOGL = 2 }
}
