//! Making sure that what is written is a sound file, or at least no worse than the file that it came from.

use std::borrow::Cow;

use crate::validate::{Finding, Level, Rule, first_error, validate};
use crate::{Document, Error, ErrorKind, Format, LossCode, LossReport, ReadOptions, Result, from_bytes_with};

/// A hint on a document in the JSON form: the rules that its file broke, which can no longer be looked at.
const BROKEN_RULES: &str = "broken rules";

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

/// The document with a note of the rules that its file broke, if it did, for a form that does not hold that file.
pub(crate) fn noted(document: &Document) -> Cow<'_, Document> {
    let mut noted = Cow::Borrowed(document);
    if let Some(rules) =
        first_error(document).and_then(|_| broken_by_source(document)).filter(|rules| !rules.is_empty())
    {
        noted.to_mut().extras.set_hint(document.origin.format, BROKEN_RULES, rules);
    }
    noted
}

fn is_inherited(rule: Rule, document: &Document) -> bool {
    let hinted = || document.extras.hint(document.origin.format, BROKEN_RULES).map(str::to_owned);
    broken_by_source(document).or_else(hinted).is_some_and(|rules| rules.split(' ').any(|name| name == rule.name()))
}

/// The names of the rules that the document's own file broke. Faults are rare, so it is simply read again.
fn broken_by_source(document: &Document) -> Option<String> {
    let mut options = ReadOptions::default();
    (options.limits.inflated_bytes, options.limits.nodes) = (usize::MAX / 2, usize::MAX / 2);
    options.password = document.origin.source.password().map(Into::into);
    let mut source = from_bytes_with(document.origin.source.bytes()?, &options).ok()?;
    // A missing table hides the references into it.
    let mut findings = validate(&source).findings;
    source.repair();
    findings.extend(validate(&source).findings);
    let errors = findings.iter().filter(|finding| finding.level == Level::Error).map(|finding| finding.rule.name());
    Some(Vec::from_iter(errors.collect::<std::collections::BTreeSet<_>>()).join(" "))
}
