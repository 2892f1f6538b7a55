//! The mathematics of LaTeX, as far as Hancom's script can say the same.

mod commands;
mod read;
mod write;

use std::fmt;

pub(crate) use read::read;
pub(crate) use write::write;

/// Why LaTeX could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LatexError {
    /// Hancom's equations have nothing for this command or environment, which is given as it was written.
    Unsupported(String),
    /// Something is missing or out of place, as these words say.
    Malformed(String),
}

impl fmt::Display for LatexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unsupported(command) => write!(f, "the LaTeX command {command} is not supported"),
            Self::Malformed(problem) => write!(f, "the LaTeX {problem}"),
        }
    }
}

impl std::error::Error for LatexError {}

impl From<crate::tree::TooDeep> for LatexError {
    fn from(_: crate::tree::TooDeep) -> Self {
        Self::Malformed(format!("is nested more than {} levels deep", crate::tree::DEEPEST))
    }
}

/// The characters that text spells with a command, and that command. `{}` ends a command that is a word.
const TEXT_ESCAPES: &[(char, &str)] = &[
    ('\\', "textbackslash"),
    ('^', "textasciicircum"),
    ('~', "textasciitilde"),
    ('<', "textless"),
    ('>', "textgreater"),
    ('|', "textbar"),
    ('{', "{"),
    ('}', "}"),
    ('#', "#"),
    ('$', "$"),
    ('%', "%"),
    ('&', "&"),
    ('_', "_"),
];
