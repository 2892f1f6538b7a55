//! What to mask.

use std::ops::Range;
use std::str::FromStr;

use hwpbridge_authoring::{Error, Result, composed};
use regex::Regex;

/// A kind of personal data that has a ready pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Preset {
    /// A resident or foreigner registration number, with or without its hyphen, also if its end is masked already.
    Resident,
    /// A Korean phone number with its area code or `+82`.
    Phone,
    /// An e-mail address.
    Email,
}

impl Preset {
    /// Each preset with its name on the command line and in Python.
    pub const NAMED: &[(&str, Self)] = &[("resident", Self::Resident), ("phone", Self::Phone), ("email", Self::Email)];

    fn expression(self) -> &'static str {
        match self {
            Self::Resident => {
                r"[0-9]{2}(?:0[1-9]|1[0-2])(?:0[1-9]|[12][0-9]|3[01]) {0,2}[\p{Pd}−]? {0,2}[0-9][0-9*●○xX×]{6}"
            }
            Self::Phone => {
                macro_rules! area_code {
                    () => {
                        "(?: 1[016-9] | 2 | [3-6][1-5] | [78]0 | 50[0-9]? )"
                    };
                }
                // An opening bracket is part of the number only if it closes after the area code.
                concat!(
                    r"(?x) (?: \(0",
                    area_code!(),
                    r"\) | (?: \+82 [\p{Pd}.\x20]? (?:\(0\)|0)? | 0 )",
                    area_code!(),
                    r"\)? ) [\p{Pd}−.\x20]{0,3} [0-9]{3,4} [\p{Pd}−.\x20]{0,3} [0-9]{4}"
                )
            }
            Self::Email => r"[A-Za-z0-9._%+-]+ ?@ ?[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+",
        }
    }
}

impl FromStr for Preset {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::NAMED.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        found
            .map(|(_, preset)| *preset)
            .ok_or_else(|| Error::invalid(format_args!("expected resident, phone or email, found {name:?}")))
    }
}

/// A regular expression or a [`Preset`].
#[derive(Clone, Debug)]
pub struct Pattern {
    expression: Regex,
    /// It does not match within a longer number.
    is_number: bool,
}

impl Pattern {
    /// A regular expression in the syntax of the `regex` crate. Its Hangul matches whether that is composed or not.
    pub fn new(expression: &str) -> Result<Self> {
        Regex::new(&composed(expression)).map(Self::from).map_err(Error::invalid)
    }

    pub(crate) fn find_in(&self, text: &str) -> Vec<Range<usize>> {
        let (is_digit, mut found, mut from) = (|letter: char| letter.is_ascii_digit(), Vec::new(), 0);
        while let Some(range) = text.get(from..).and_then(|_| self.expression.find_at(text, from)).map(|it| it.range())
        {
            let is_inside = text[..range.start].ends_with(is_digit) || text[range.end..].starts_with(is_digit);
            if range.is_empty() || self.is_number && is_inside {
                from = range.start + text[range.start..].chars().next().map_or(1, char::len_utf8);
            } else {
                from = range.end;
                found.push(range);
            }
        }
        found
    }
}

impl From<Regex> for Pattern {
    fn from(expression: Regex) -> Self {
        Self { expression, is_number: false }
    }
}

impl From<Preset> for Pattern {
    fn from(preset: Preset) -> Self {
        let expression = Regex::new(preset.expression()).expect("a pattern in the source is valid");
        Self { expression, is_number: preset != Preset::Email }
    }
}
