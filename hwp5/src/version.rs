//! The versions of the format.

use std::fmt;

/// A version such as 5.0.3.2, most significant part first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub [u8; 4]);

impl Version {
    /// What current Hancom Office writes.
    pub const CURRENT: Self = Self([5, 1, 1, 0]);

    pub fn parse(text: &str) -> Option<Self> {
        let parts: Option<Vec<u8>> = text.split('.').map(|part| part.parse().ok()).collect();
        parts?.try_into().ok().map(Self)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [major, minor, build, revision] = self.0;
        write!(f, "{major}.{minor}.{build}.{revision}")
    }
}
