//! HWP 3 arranges a document in its own way, so what comes back cannot be compared field by field. Instead, a change to
//! a char or para shape has to show in the file or in the report.

use std::collections::BTreeSet;

use hwpbridge::Format;

use super::changes::{Changed, for_each_fixture};

/// Fields that show only together with another, which the fixtures leave unset.
const DEPENDENT: &[&str] = &[
    "Strikeout.color",
    "TextShadow.color",
    "TextShadow.x",
    "TextShadow.y",
    "Heading.bullet",
    "Heading.numbering",
    "ParaBorder.offsets",
    "ParaBorder.ignore_margins",
    "ParaShape.snap_to_grid",
    "ParaShape.suppress_line_numbers",
    "Measure.unit",
    "LineSpacing.unit",
    // These lead to an entry that is like the first.
    "CharShape.border_fill",
    "ParaBorder.border_fill",
    "ParaShape.tabs",
];

#[test]
fn hwp3_keeps_or_reports_every_field_of_a_shape() {
    let (mut tried, mut shown) = (BTreeSet::new(), BTreeSet::new());
    for_each_fixture(400, |original, changes| {
        let usual = hwpbridge::to_bytes(original, Format::Hwp3).unwrap();
        for Changed { document, pointer, fields } in changes {
            let is_of_shape = pointer.starts_with("/char_shapes") || pointer.starts_with("/para_shapes");
            if is_of_shape && !fields.iter().any(|field| DEPENDENT.contains(&&**field)) {
                if hwpbridge::to_bytes(&document, Format::Hwp3).unwrap() != usual {
                    shown.insert(pointer.clone());
                }
                tried.insert(pointer);
            }
        }
    });
    assert!(shown.len() > 40, "only {} fields show", shown.len());
    assert_eq!(Vec::from_iter(tried.difference(&shown)), [""; 0], "HWP 3 loses these without saying so");
}
