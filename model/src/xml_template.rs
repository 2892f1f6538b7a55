//! The XML data that a form is bound to.

node! {
    /// An XML schema, and the data that the document's fields show.
    pub struct XmlTemplate {
        /// The name of the schema.
        #[is(content)] pub schema_name: String,
        /// The schema, as XML text.
        #[is(content)] pub schema: String,
        /// The data, as XML text.
        #[is(content)] pub instance: String,
    }
}

impl XmlTemplate {
    /// Whether the document has no template.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}
