//! The state that all rules of the model share.

use std::collections::HashSet;
use std::fmt::Display;

use hwpbridge_model::*;

use super::{Finding, Rule};

/// How much to look for.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    Everything,
    /// The faults that would give a broken file in any format.
    Fatal,
    FirstFatal,
}

/// A finding, and what is needed to tell whether it is inherited.
pub struct Breach<'a> {
    pub finding: Finding,
    /// For a fatal one: the fault, and the extras of the node that answers for it.
    pub blame: Option<(Fault, &'a Extras)>,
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
    /// The extras of the innermost node that answers for faults.
    pub holder: &'a Extras,
    breaches: Vec<Breach<'a>>,
}

impl<'a> Checker<'a> {
    pub fn run(document: &'a Document, scope: Scope) -> Vec<Breach<'a>> {
        let (fingerprints, unclosed) = match scope {
            Scope::Everything => (Fingerprints::new(document), super::body::unclosed_fields(document)),
            Scope::Fatal | Scope::FirstFatal => Default::default(),
        };
        let holder = &document.extras;
        let mut checker =
            Self { document, scope, fingerprints, unclosed, open_fields: 0, holder, breaches: Vec::new() };
        checker.head();
        for (index, section) in document.sections.iter().enumerate() {
            checker.located(|checker| checker.section(section), |location| location.section = Some(index as u32 + 1));
        }
        checker.breaches
    }

    /// Reports a breach that stops no writer, in no place yet.
    #[cold]
    pub fn report(&mut self, rule: Rule, problem: impl Display) {
        if self.scope == Scope::Everything {
            self.breaches.push(Breach { finding: Finding::new(rule, Location::default(), problem), blame: None });
        }
    }

    /// Reports a fatal fault of the node with some extras, in no place yet.
    #[cold]
    pub fn blame(&mut self, holder: &'a Extras, fault: Fault, problem: impl Display) {
        if self.scope != Scope::FirstFatal || self.breaches.is_empty() {
            let finding = Finding::new(Rule::broken_by(fault), Location::default(), problem);
            self.breaches.push(Breach { finding, blame: Some((fault, holder)) });
        }
    }

    /// Runs a check of a node that answers for the faults of its parts. It must be one of the [`super::holders`].
    #[inline]
    pub fn holding(&mut self, holder: &'a Extras, check: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.holder, holder);
        check(self);
        self.holder = outer;
    }

    /// Runs a check, and then adds to the place of what it found. So a sound document pays nothing for places.
    #[inline]
    pub fn located(&mut self, check: impl FnOnce(&mut Self), locate: impl Fn(&mut Location)) {
        let start = self.breaches.len();
        check(self);
        self.breaches[start..].iter_mut().for_each(|breach| locate(&mut breach.finding.location));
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
