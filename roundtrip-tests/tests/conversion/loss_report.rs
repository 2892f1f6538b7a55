//! The loss report is exact on real documents.

use hwpbridge::{Format, LossReport};
use hwpbridge_roundtrip_tests::compare::{comparable, differences};
use hwpbridge_roundtrip_tests::corpus::{self, Sample};

fn names(report: &LossReport, pointer: &str) -> bool {
    report
        .losses
        .iter()
        .filter_map(|loss| loss.field.as_deref())
        .any(|field| pointer.split('/').any(|step| step == field))
}

fn check(sample: &Sample, target: Format) -> Result<(), String> {
    let mut original = sample.open();
    let (bytes, report) = hwpbridge::to_bytes(&original, target).map_err(|error| error.to_string())?;
    let reread = hwpbridge::from_bytes(&bytes).map_err(|error| error.to_string())?;
    // Each repair is in the report, so it is the repaired document that has to come back.
    if original.needs_repair() {
        original.repair();
    }
    match differences(&comparable(&original), &comparable(&reread)).iter().find(|it| !names(&report, &it.pointer)) {
        Some(difference) => Err(format!("{}: {}", difference.pointer, difference.values)),
        None => Ok(()),
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_report_names_every_difference_on_the_way_to_hwpx() {
    corpus::check_each(&corpus::of(&[Format::Hwp5]), |sample| check(sample, Format::Hwpx));
}

#[test]
#[ignore = "needs the corpus"]
fn the_report_names_every_difference_on_the_way_to_hwp5() {
    corpus::check_each(&corpus::of(&[Format::Hwpx]), |sample| check(sample, Format::Hwp5));
}

#[test]
#[ignore = "needs the corpus"]
fn hancoms_ordinary_documents_lose_no_content_or_formatting() {
    // What these hold has no place in the other format. Nor has the side of a picture's outline.
    const EXTRAORDINARY: [&str; 3] = ["protection", "history", "metadata"];
    let samples: Vec<_> =
        corpus::of(&[Format::Hwp5, Format::Hwpx]).into_iter().filter(|sample| sample.by_hancom).collect();
    corpus::check_each(&samples, |sample| {
        let target = if sample.format == Format::Hwp5 { Format::Hwpx } else { Format::Hwp5 };
        let (_, report) = hwpbridge::to_bytes(&sample.open(), target).map_err(|error| error.to_string())?;
        report
            .visible()
            .find(|loss| !EXTRAORDINARY.contains(&loss.code.name()) && loss.field.as_deref() != Some("side"))
            .map_or(Ok(()), |loss| Err(loss.to_string()))
    });
}
