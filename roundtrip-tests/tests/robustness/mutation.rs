//! Seeded mutations of files, beneath their compression. Nothing may panic, whatever reads must also write, and what
//! is written in another format must pass `validate`.
//!
//! `HWPBRIDGE_MUTATIONS` sets how many are tried of each file.

use std::panic::{AssertUnwindSafe, catch_unwind};

use hwpbridge::ErrorKind;
use hwpbridge_roundtrip_tests::corpus;
use hwpbridge_roundtrip_tests::random::Random;

use crate::*;

fn mutate_bytes(data: &mut Vec<u8>, random: &mut Random) {
    let at = random.below(data.len());
    let range = at..(at + 1 + random.below(4)).min(data.len());
    match random.below(8) {
        0 => data.truncate(at),
        1 => _ = data.drain(range),
        2 | 3 => data[range].iter_mut().for_each(|byte| *byte ^= 1 << random.below(8)),
        _ => data[range].fill(*random.pick(&[0, 1, 0x7F, 0x80, 0xFF, 0xFF])),
    }
}

fn mutate_records(records: &mut Vec<stored::Record>, random: &mut Random) {
    let (at, other) = (random.below(records.len()), random.below(records.len()));
    match random.below(10) {
        0 => _ = records.remove(at),
        1 => records.insert(at, records[other].clone()),
        2 => records[at].tag = records[other].tag,
        3 => records[at].level = records[other].level,
        _ => mutate_bytes(&mut records[at].data, random),
    }
}

fn mutate_xml(xml: &mut String, random: &mut Random) {
    const VALUES: [&str; 10] =
        ["", "0", "1", "-1", "65535", "2147483647", "-2147483648", "4294967295", "1e308", "한&amp;"];
    let starts = |pattern: &str| xml.match_indices(pattern).map(|(at, _)| at).chain([0]).collect::<Vec<_>>();
    let element = |at: usize| {
        let name = xml[at..].split([' ', '>', '/']).next()?.get(1..)?;
        let tag_end = at + xml[at..].find('>')? + 1;
        let closed = || Some(at + xml[at..].find(&format!("</{name}>"))? + name.len() + 3);
        Some(at..if xml[..tag_end].ends_with("/>") { tag_end } else { closed()? })
    };
    let (tag, place, value) =
        (*random.pick(&starts("<h")), *random.pick(&starts("<")), *random.pick(&starts("=\"")) + 2);
    match (random.below(4), element(tag)) {
        (0, Some(range)) => xml.replace_range(range, ""),
        (1, Some(range)) => *xml = [&xml[..place], &xml[range], &xml[place..]].concat(),
        _ => {
            let Some(length) = xml.get(value..).and_then(|rest| rest.find('"')) else { return };
            xml.replace_range(value..value + length, VALUES[random.below(VALUES.len())]);
        }
    }
}

fn mutated(original: &[u8], random: &mut Random) -> Vec<u8> {
    let mut parts = content(original);
    let names: Vec<String> = parts.keys().cloned().collect();
    let sections: Vec<String> = names.iter().filter(|name| name.contains("ection")).cloned().collect();
    let among = if random.below(2) == 0 { &sections } else { &names };
    let name = random.pick(among);
    let mut part = parts.remove(name).unwrap();
    let times = 1 + random.below(3);
    let is_package = original.starts_with(b"PK");
    if random.below(10) == 0 {
        let mut file = original.to_vec();
        (0..times).for_each(|_| mutate_bytes(&mut file, random));
        return file;
    } else if is_package
        && let Some(mut xml) = str::from_utf8(&part).ok().filter(|it| it.starts_with('<')).map(String::from)
    {
        (0..times).for_each(|_| mutate_xml(&mut xml, random));
        part = xml.into();
    } else if name == "DocInfo" || name.contains("Text/") {
        let mut records = stored::records(original, name);
        records.retain(|record| record.data.len() < 4095);
        (0..times).for_each(|_| mutate_records(&mut records, random));
        return stored::with_records(original, name, &records);
    } else {
        (0..times).for_each(|_| mutate_bytes(&mut part, random));
    }
    let is_deflated = !is_package && stored::parts(original)[name] != content(original)[name];
    stored::with_part(original, name, &if is_deflated { deflated(&part) } else { part })
}

/// Returns whether the file could be read.
fn exercise(mutant: &[u8]) -> bool {
    let Ok(document) = hwpbridge::from_bytes_with(mutant, &salvaging()) else { return false };
    for format in [Format::Hwp5, Format::Hwpx, Format::Hml, Format::Json, Format::Text] {
        if let Err(error) = hwpbridge::to_bytes(&document, format) {
            assert_eq!(error.kind(), ErrorKind::InvalidDocument, "{error}");
        }
    }
    // Salvage repairs a document as it reads, so only an ordinary reading leaves the faults to the writers.
    let document = hwpbridge::from_bytes(mutant).unwrap_or(document);
    for format in [Format::Hwp5, Format::Hwpx, Format::Hml, Format::Hwp3] {
        if format != document.origin.format {
            let (bytes, _) = hwpbridge::to_bytes(&document, format).unwrap_or_else(|error| panic!("{format}: {error}"));
            let validation = hwpbridge::validate::validate_bytes(&bytes, &Default::default()).unwrap();
            assert_eq!(validation.errors().next().map(ToString::to_string), None, "{format}");
        }
    }
    true
}

/// Tries mutations of a file, and names the seeds of those that fail.
fn try_mutations(original: &[u8], usual_count: u64) -> Result<(), String> {
    let count = std::env::var("HWPBRIDGE_MUTATIONS").map_or(usual_count, |count| count.parse().unwrap());
    let (mut failed, mut readable) = (Vec::new(), 0);
    for seed in 0..count {
        let mutant = mutated(original, &mut Random(seed << 32 | original.len() as u64));
        match catch_unwind(AssertUnwindSafe(|| exercise(&mutant))) {
            Ok(was_read) => readable += u64::from(was_read),
            Err(_) => failed.push(seed),
        }
    }
    match &*failed {
        [] if count >= 20 && readable < count / 2 => Err(format!("only {readable} mutations reach the writers")),
        [] => Ok(()),
        _ => Err(format!("the seeds {failed:?} fail")),
    }
}

/// A document with most kinds of content.
pub(crate) fn varied() -> Document {
    let list = || ParaList::from(vec![Paragraph::new("안")]);
    let shape = |figure| {
        let mut shape = Shape::default();
        shape.figure = figure;
        shape
    };
    let (mut note, mut edge, mut memo) =
        (Box::<Note>::default(), Box::<HeaderFooter>::default(), Box::<Field>::default());
    (note.list, edge.list, memo.memo, memo.kind, memo.id) = (list(), list(), Some(list()), FieldKind::MEMO, 7);
    let figures = [
        Figure::Picture(Default::default()),
        Figure::Polygon(Size::new(Length(9), Length(9)).corners().into()),
        Figure::Ole(Default::default()),
    ];
    let deleted = Range::new(RangeKind::DELETED, 1);
    let mut document = document_of([
        vec![text("가\t𝄞\n"), Inline::Footnote(note), Inline::Header(edge), Inline::Equation(Box::default())],
        vec![table_of(2, [text("a"), table_of(1, [text("b")]), text("c"), text("d")])],
        vec![Inline::FieldStart(memo), text("값"), Inline::FieldEnd(FieldEnd::of(7)), Inline::Form(Box::default())],
        vec![Inline::Shape(Box::new(shape(Figure::Group(figures.map(shape).into())))), Inline::Ruby(Box::default())],
        vec![Inline::RangeStart(deleted.clone()), text("old"), Inline::RangeEnd(deleted)],
    ]);
    document.binaries.push(Binary::embedded("bmp", vec![b'B'; 64]));
    (document.tracking.changes, document.tracking.authors) = (vec![Change::default()], vec![Author::default()]);
    (document.history.versions, document.history.newest) = (vec![Revision::default()], "<HWPML/>".into());
    document.xml_template.schema = "<schema/>".into();
    document
}

#[test]
fn mutated_hwp5_is_handled() {
    try_mutations(&file(&varied(), Format::Hwp5), 300).unwrap();
}

#[test]
fn mutated_hwpx_is_handled() {
    try_mutations(&file(&varied(), Format::Hwpx), 200).unwrap();
}

#[test]
#[ignore = "needs the corpus"]
fn mutated_files_of_the_corpus_are_handled() {
    let mut samples = corpus::of(&BOTH);
    samples.retain(|sample| {
        let bytes = sample.bytes();
        let is_usual = || sample.by_hancom && (sample.format == Format::Hwpx || flags_of(&bytes) & 7 == 1);
        bytes.len() < 40_000 && is_usual() && content(&bytes).values().map(Vec::len).sum::<usize>() < 120_000
    });
    corpus::check_each(&samples, |sample| try_mutations(&sample.bytes(), 1));
}
