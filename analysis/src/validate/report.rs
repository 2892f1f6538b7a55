//! The result of a validation.

use std::fmt;

use hwpbridge_model::Location;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Rule;

/// Everything that is wrong with a document.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Validation {
    /// The findings, in the order of the document.
    pub findings: Vec<Finding>,
}

impl Validation {
    /// The findings that are errors.
    pub fn errors(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.level == Level::Error)
    }

    /// Whether there is no error. There may be warnings.
    pub fn is_valid(&self) -> bool {
        self.errors().next().is_none()
    }
}

/// How serious a finding is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Level {
    /// The document opens, but may not show what was meant.
    Warning,
    /// Hancom Office is reported to refuse such a file, or to lose part of it.
    Error,
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// One breach of a rule.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Finding {
    /// The rule.
    pub rule: Rule,
    /// How serious it is.
    pub level: Level,
    /// Where it is.
    pub location: Location,
    /// What is wrong, in words.
    pub problem: String,
    /// What a user of Hancom Office would see.
    pub effect: String,
}

impl Finding {
    /// A breach of a rule, with the rule's level and effect.
    pub fn new(rule: Rule, location: Location, problem: impl fmt::Display) -> Self {
        Self { rule, level: rule.level(), location, problem: problem.to_string(), effect: rule.effect().into() }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { rule, level, location, problem, effect } = self;
        write!(f, "{level}: {location}: {problem}; {effect} [{rule}]")
    }
}
