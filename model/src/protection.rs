//! What restricts a document or vouches for it. A password belongs to the file instead; see [`Source`](crate::Source).

node! {
    /// How a document is protected.
    pub struct Protection {
        /// The restrictions of a distribution (배포용) document. Only HWP 5 has a place for them.
        #[is(content)] pub distribution: Option<Distribution>,
        /// The file had a digital signature, which covers only that file as it was. Its own format keeps the
        /// signature's parts while this is set.
        #[is(content)] pub signed: bool,
    }

    /// The restrictions of a distribution document, which anyone can read and Hancom Office does not let anyone edit.
    pub struct Distribution {
        /// Its text cannot be copied.
        #[is(content)] pub no_copy: bool,
        /// It cannot be printed.
        #[is(content)] pub no_print: bool,
        /// The SHA-1 digest of the password that lifts the restrictions, as 40 upper-case hexadecimal digits.
        #[is(content)] pub password_digest: String,
    }
}
