//! Driven by the JSON Schema: each field of the model is changed in turn, and every format has to keep the change or
//! report a loss that it did not report before.

mod changes;
mod fixtures;
mod hwp3;

use std::collections::{BTreeMap, BTreeSet};

use changes::{Changed, for_each_fixture};
use hwpbridge::{Document, Format, LossReport};
use hwpbridge_roundtrip_tests::compare::{comparable, differences};

/// Fields that only some of their nodes have a use for, as their documentation says. They must survive in one place.
const CONDITIONAL: &[&str] = &[
    "Heading.bullet",
    "Heading.numbering",
    "LineSpacing.unit",
    "Binary.data",
    "Binary.path",
    "Binary.relative_path",
    "Binary.extension",
    "Binary.kind",
    "MasterPage.page",
    "Video.binary",
    "Video.tag",
    "Video.web",
    "Choice.rows",
    "Choice.list_width",
    "Choice.accepts_typing",
    "Choice.item_height",
    "Choice.top_index",
    "EffectColor.value",
    "EffectColor.components",
    "EffectColor.model",
    "CurvePoint.straight",
    "Shape.fill",
    "Shape.shadow",
    "Shape.text",
    "Shape.stroke",
    "Range.through_paragraph_end",
];

/// The pointers at which a document comes back different, and the report. `None` if the writer refuses it.
fn outcome(document: &Document, format: Format) -> Option<(BTreeSet<String>, LossReport)> {
    let (bytes, report) = hwpbridge::to_bytes(document, format).ok()?;
    let reread = hwpbridge::from_bytes(&bytes).unwrap();
    let found = differences(&comparable(document), &comparable(&reread));
    Some((found.into_iter().map(|it| format!("{}: {}", it.pointer, it.values)).collect(), report))
}

fn check(format: Format) {
    let (mut silent, mut accounted) = (BTreeMap::new(), BTreeSet::new());
    for_each_fixture(1, |original, changes| {
        let (usual_differences, usual_report) = outcome(original, format).expect("a sound fixture");
        for Changed { document, pointer, fields } in changes {
            let Some((found, report)) = outcome(&document, format) else { continue };
            let is_named = |loss: &hwpbridge::Loss| {
                loss.field.as_ref().is_some_and(|field| pointer.split('/').any(|step| step == field))
            };
            match found.difference(&usual_differences).next() {
                Some(difference) if report == usual_report && !report.losses.iter().any(is_named) => {
                    _ = silent.insert(fields[fields.len().saturating_sub(4)..].to_vec(), difference.clone());
                }
                _ => accounted.extend(fields),
            }
        }
    });
    let is_excused = |field: &String| CONDITIONAL.contains(&&**field) && accounted.contains(field);
    silent.retain(|fields, _| !fields.iter().any(is_excused));
    let lines: Vec<_> =
        silent.iter().map(|(fields, difference)| format!("{} {difference}", fields[fields.len() - 1])).collect();
    assert!(lines.is_empty(), "{format} loses these without saying so:\n{}", lines.join("\n"));
}

#[test]
fn hwp5_keeps_or_reports_every_field() {
    check(Format::Hwp5);
}

#[test]
fn hwpx_keeps_or_reports_every_field() {
    check(Format::Hwpx);
}

#[test]
fn hwpml_keeps_or_reports_every_field() {
    check(Format::Hml);
}
