//! Comparing what a test has found with the exceptions that it lists.

use std::collections::BTreeSet;

/// A reason, and the findings that it excuses, with spaces between them.
///
/// A finding is spelled `parent/element@attribute=value`. An exception may leave out its start or its end.
pub type Exception = (&'static str, &'static str);

fn excuses(pattern: &str, finding: &str) -> bool {
    finding.match_indices(pattern).any(|(at, _)| {
        let (before, after) = (&finding[..at], &finding[at + pattern.len()..]);
        (before.is_empty() || before.ends_with('/') || pattern.starts_with('@'))
            && (after.is_empty() || after.starts_with(['/', '@', '=']))
    })
}

/// Fails for a finding that has no exception, and for an exception that is not needed.
#[track_caller]
pub fn assert_only(findings: Vec<String>, exceptions: &[Exception]) {
    let findings = BTreeSet::from_iter(findings);
    let patterns: Vec<_> = exceptions.iter().flat_map(|(_, patterns)| patterns.split_whitespace()).collect();
    let new: Vec<_> = findings.iter().filter(|it| !patterns.iter().any(|pattern| excuses(pattern, it))).collect();
    let stale: Vec<_> = patterns.iter().filter(|pattern| !findings.iter().any(|it| excuses(pattern, it))).collect();
    assert!(new.is_empty() && stale.is_empty(), "found: {new:?}\nexceptions that are not needed: {stale:?}");
}

#[test]
fn an_exception_names_whole_steps() {
    for pattern in ["pos", "tbl/pos", "pos@vertAlign", "@vertAlign", "pos@vertAlign=TOP"] {
        assert!(excuses(pattern, "tbl/pos@vertAlign=TOP"), "{pattern}");
    }
    for pattern in ["os", "pic/pos", "pos@vert", "vertAlign", "pos@vertAlign=T"] {
        assert!(!excuses(pattern, "tbl/pos@vertAlign=TOP"), "{pattern}");
    }
}
