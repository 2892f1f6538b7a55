//! The two editions of OWPML, which a part's namespaces tell apart.

use crate::context::{Context, NAMESPACES};

/// The prefixes and namespaces of the standard.
pub(crate) const STANDARD_NAMESPACES: &[(&str, &str)] = &[
    ("ha", "http://www.owpml.org/owpml/2024/app"),
    ("hp", "http://www.owpml.org/owpml/2024/paragraph"),
    ("hs", "http://www.owpml.org/owpml/2024/section"),
    ("hc", "http://www.owpml.org/owpml/2024/core"),
    ("hh", "http://www.owpml.org/owpml/2024/head"),
    ("hhs", "http://www.owpml.org/owpml/2024/history"),
    ("hm", "http://www.owpml.org/owpml/2024/master-page"),
    ("dc", "http://purl.org/dc/elements/1.1/"),
    ("opf", "http://www.idpf.org/2007/opf"),
    ("config", "urn:oasis:names:tc:opendocument:xmlns:config:1.0"),
];

/// Whose rules a part follows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Edition {
    /// What Hancom Office writes, in the namespaces of 2011.
    #[default]
    Hancom,
    /// KS X 6101:2024, in the namespaces of owpml.org.
    Standard,
}

impl Edition {
    /// The edition of a part whose root element is in a namespace.
    pub fn of(namespace: &str) -> Self {
        if namespace.contains("owpml.org/owpml/2024") { Self::Standard } else { Self::Hancom }
    }

    /// The one of two values that holds in this edition.
    #[inline]
    pub fn pick<T>(self, hancom: T, standard: T) -> T {
        match self {
            Self::Hancom => hancom,
            Self::Standard => standard,
        }
    }
}

impl Context {
    /// The prefixes and namespaces that the root of a new part declares.
    pub fn namespaces(&self) -> &'static [(&'static str, &'static str)] {
        if self.conforming { STANDARD_NAMESPACES } else { NAMESPACES }
    }
}
