//! The two editions of OWPML, which a part's namespaces tell apart.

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
