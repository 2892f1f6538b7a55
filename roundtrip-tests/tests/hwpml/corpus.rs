//! Real documents into HWPML and out of it.

use hwpbridge::{Document, Format, LossCode, LossReport};
use hwpbridge_roundtrip_tests::compare::{comparable, differences};
use hwpbridge_roundtrip_tests::corpus::{self, Sample};

fn convert(document: &Document, format: Format) -> Result<(Document, LossReport), String> {
    let (bytes, report) = hwpbridge::to_bytes(document, format).map_err(|error| error.to_string())?;
    Ok((hwpbridge::from_bytes(&bytes).map_err(|error| error.to_string())?, report))
}

/// Sends a document along a route. A report has to name every field that does not arrive.
fn check_route(sample: &Sample, route: &[Format]) -> Result<(), String> {
    let (mut expected, mut named) = (sample.open(), Vec::new());
    let (mut document, mut out_of_range) = (expected.clone(), 0);
    for format in route {
        let report;
        (document, report) = convert(&document, *format)?;
        let clamped = report.losses.iter().filter(|loss| loss.code == LossCode::ValueOutOfRange);
        out_of_range += clamped.map(|loss| loss.count as usize).sum::<usize>();
        named.extend(report.losses.into_iter().flat_map(|loss| match loss.code {
            LossCode::History => vec!["history".into()],
            LossCode::Protection | LossCode::Signature => vec!["protection".into()],
            _ => Vec::from_iter(loss.field),
        }));
    }
    if expected.needs_repair() {
        expected.repair();
    }
    if route[0] == Format::Hml && !expected.tracking.changes.is_empty() {
        expected.accept_changes();
    }
    let found = differences(&comparable(&expected), &comparable(&document));
    // An unknown item comes back as the text that stands in for it.
    let stand_ins: Vec<_> = found.iter().filter_map(|it| Some(it.pointer.split_once("/unknown")?.0)).collect();
    let is_named = |pointer: &str| {
        pointer.split('/').any(|step| named.iter().any(|field| field == step))
            || stand_ins.iter().any(|item| pointer.strip_prefix(item).is_some_and(|rest| rest.starts_with('/')))
    };
    // A value that is out of range is reported by its attribute, so each such loss accounts for one difference.
    let unnamed = found.iter().filter(|it| !is_named(&it.pointer)).nth(out_of_range);
    unnamed.map_or(Ok(()), |difference| Err(format!("{}: {}", difference.pointer, difference.values)))
}

fn by_hancom(formats: &[Format]) -> Vec<Sample> {
    corpus::of(formats).into_iter().filter(|sample| sample.by_hancom).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn hwp5_comes_back_from_hwpml_but_for_what_is_reported() {
    corpus::check_each(&by_hancom(&[Format::Hwp5]), |sample| check_route(sample, &[Format::Hml, Format::Hwp5]));
}

#[test]
#[ignore = "needs the corpus"]
fn the_report_names_every_difference_on_the_way_from_hwpx() {
    corpus::check_each(&corpus::of(&[Format::Hwpx]), |sample| check_route(sample, &[Format::Hml]));
}

#[test]
#[ignore = "needs the corpus"]
fn hwpml_is_understood_whole_and_loses_nothing_that_shows() {
    corpus::check_each(&corpus::of(&[Format::Hml]), |sample| {
        let document = crate::read(sample.bytes());
        [Format::Hwp5, Format::Hwpx].into_iter().try_for_each(|format| {
            convert(&document, format)?.1.visible().next().map_or(Ok(()), |loss| Err(loss.to_string()))?;
            check_route(sample, &[format])
        })
    });
}
