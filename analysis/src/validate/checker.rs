//! The state that all rules of the model share.

use std::collections::HashSet;
use std::fmt::Display;

use hwpbridge_model::*;

use super::{Finding, Rule};

/// How much to look for.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    Everything,
    FirstFatal,
}

pub struct Checker<'a> {
    pub document: &'a Document,
    pub scope: Scope,
    /// Empty unless the scope is everything.
    pub fingerprints: Fingerprints,
    /// The fields that never end, by their addresses. Empty unless the scope is everything.
    pub unclosed: HashSet<*const Field>,
    /// How many fields have started and not ended.
    pub open_fields: usize,
    findings: Vec<Finding>,
}

impl<'a> Checker<'a> {
    pub fn run(document: &'a Document, scope: Scope) -> Vec<Finding> {
        let (fingerprints, unclosed) = match scope {
            Scope::Everything => (Fingerprints::new(document), super::body::unclosed_fields(document)),
            Scope::FirstFatal => Default::default(),
        };
        let mut checker = Self { document, scope, fingerprints, unclosed, open_fields: 0, findings: Vec::new() };
        checker.head();
        for (index, section) in document.sections.iter().enumerate() {
            checker.located(|checker| checker.section(section), |location| location.section = Some(index as u32 + 1));
        }
        checker.findings
    }

    /// Reports a breach, in no place yet.
    #[cold]
    pub fn report(&mut self, rule: Rule, problem: impl Display) {
        if self.scope == Scope::Everything || rule.is_fatal() && self.findings.is_empty() {
            self.findings.push(Finding::new(rule, Location::default(), problem));
        }
    }

    /// Runs a check, and then adds to the place of what it found. So a sound document pays nothing for places.
    #[inline]
    pub fn located(&mut self, check: impl FnOnce(&mut Self), locate: impl Fn(&mut Location)) {
        let start = self.findings.len();
        check(self);
        self.findings[start..].iter_mut().for_each(|finding| locate(&mut finding.location));
    }

    /// Runs a check of a part with a name.
    #[inline]
    pub fn within<N: Display>(&mut self, name: impl Fn() -> N, check: impl FnOnce(&mut Self)) {
        self.located(check, |location| {
            let separator = if location.within.is_empty() { "" } else { ", " };
            location.within = format!("{}{separator}{}", name(), location.within);
        });
    }
}
