//! Comparing listings line by line.

use hwpbridge_model::Location;

use super::align::Alignment;
use super::{Difference, DifferenceKind};

/// The lines in which two listings differ, such as the outlines of a stream's records. `name` is their place.
#[doc(hidden)]
pub fn diff_lines(name: &str, old: &str, new: &str) -> Vec<Difference> {
    let [old, new] = [old, new].map(|text| text.lines().collect::<Vec<_>>());
    let line = |kind, index: usize, old: &str, new: &str| Difference {
        location: hwpbridge_model::account::words::inside(&Location::named(name), format_args!("line {}", index + 1)),
        kind,
        what: "line".into(),
        old: old.into(),
        new: new.into(),
        ..Difference::default()
    };
    let mut differences = Vec::new();
    for ((removed, added), _) in Alignment::new(&old, &new).by_equal_ends().by_key(|line| *line).steps() {
        differences.extend(removed.map(|index| line(DifferenceKind::Removed, index, old[index], "")));
        differences.extend(added.map(|index| line(DifferenceKind::Added, index, "", new[index])));
    }
    differences
}
