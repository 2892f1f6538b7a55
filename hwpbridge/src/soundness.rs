//! Making sure that what is written is a sound file, or at least no worse than the file that it came from.

use std::borrow::Cow;
use std::collections::BTreeSet;

use hwpbridge_model::{Extras, HintKey, Inline, Visitor, Walk};

use crate::validate::{Finding, Level, Rule, first_error, validate};
use crate::{Document, Error, ErrorKind, Format, LossCode, LossReport, Password, ReadOptions, Result, from_bytes_with};

/// A hint on a document: the names of the rules that its file broke.
const BROKEN_RULES: HintKey<String> = HintKey::named("broken rules");

/// Notes the faults of a document that has just been read, so that they are not blamed on later edits.
pub(crate) fn note_faults(document: &mut Document) {
    if first_error(document).is_none() {
        return;
    }
    // A missing table hides the references into it.
    let mut repaired = document.clone();
    repaired.repair();
    let findings = [&*document, &repaired].map(validate).into_iter().flat_map(|validation| validation.findings);
    let rules: BTreeSet<_> = findings.filter(|it| it.level == Level::Error).map(|it| it.rule.name()).collect();
    document.extras.set_hint(document.origin.format, BROKEN_RULES, Vec::from_iter(rules).join(" "));
}

/// Completes a loose document that is leaving its own format, and refuses one that edits have broken.
pub(crate) fn ensure<'a>(document: &'a Document, format: Format, report: &mut LossReport) -> Result<Cow<'a, Document>> {
    let mut fault = first_error(document);
    // In a file, a reference to nothing is the generator's fault and is mended. Anywhere else it is the caller's.
    let is_callers = |fault: &Finding| fault.rule == Rule::DanglingReference && !is_inherited(fault.rule, document);
    let mut sound = Cow::Borrowed(document);
    if document.origin.format != format && !fault.as_ref().is_some_and(is_callers) && document.needs_repair() {
        for repair in sound.to_mut().repair() {
            report.add(LossCode::Repaired, &repair.location, &repair.description);
        }
        fault = first_error(&sound);
    }
    match fault.filter(|fault| !is_inherited(fault.rule, document)) {
        Some(fault) => {
            let cause = format_args!("{} [{}], so nothing was written", fault.problem, fault.rule);
            Err(Error::new(ErrorKind::InvalidDocument, cause).at(&fault.location))
        }
        None => Ok(sound),
    }
}

/// Refuses a file that extras have made unreadable. Those straight from a file are sound, but JSON can say anything.
pub(crate) fn check_extras(document: &Document, format: Format, written: &[u8], password: Option<&str>) -> Result<()> {
    if document.origin.source.bytes().is_some() || !keeps_anything_for(format, document) {
        return Ok(());
    }
    let mut options = ReadOptions::default();
    options.password = password.map(Password::from);
    match from_bytes_with(written, &options) {
        Err(error) if error.kind() != ErrorKind::Limit => {
            let cause =
                format_args!("the extras would make the file unreadable ({}), so nothing was written", error.cause());
            Err(Error::new(ErrorKind::InvalidDocument, cause).at(error.place()))
        }
        _ => Ok(()),
    }
}

fn keeps_anything_for(format: Format, document: &Document) -> bool {
    struct Search(Format, bool);
    impl<'a> Visitor<'a> for Search {
        fn inline(&mut self, inline: &'a Inline) {
            self.1 |= matches!(inline, Inline::Unknown(unknown) if unknown.format == self.0);
            inline.walk_inside(self);
        }

        fn extras(&mut self, extras: &Extras) {
            self.1 |= extras.of(self.0).is_some();
        }
    }
    let mut search = Search(format, document.parts.iter().any(|part| part.format == format));
    document.walk(&mut search);
    search.1
}

fn is_inherited(rule: Rule, document: &Document) -> bool {
    let rules = document.extras.hint(document.origin.format, BROKEN_RULES);
    rules.is_some_and(|rules| rules.split(' ').any(|name| name == rule.name()))
}
