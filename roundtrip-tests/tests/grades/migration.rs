//! Grade 3 for every file of the corpus, by migrating it among bad files.

use std::collections::HashMap;
use std::fs;

use hwpbridge::migrate::{Cause, Migration, Options, Row, Status};
use hwpbridge::{Format, roundtrip};
use hwpbridge_roundtrip_tests::corpus;

#[test]
#[ignore = "needs the corpus"]
fn the_corpus_among_bad_files_migrates_to_hwpx_and_verifies() {
    let (site, samples) = (tempfile::tempdir().unwrap(), corpus::all());
    let (source, destination) = (site.path().join("in"), site.path().join("out"));
    let put = |name: &str, bytes: &[u8]| {
        fs::create_dir_all(source.join(name).parent().unwrap()).unwrap();
        fs::write(source.join(name), bytes).unwrap();
    };
    samples.iter().for_each(|sample| put(&sample.name, &sample.bytes()));
    let cut = |format| corpus::of(&[format])[0].bytes()[..600].to_vec();
    let bad = [
        ("hwp5/0-empty.hwp", Vec::new()),
        ("hwp5/0-page.hwp", b"<!DOCTYPE html><html><body>404</body></html>".to_vec()),
        ("hwp5/0-cut.hwp", cut(Format::Hwp5)),
        ("hwpx/0-cut.hwpx", cut(Format::Hwpx)),
        ("hwp3/0-cut.hwp", cut(Format::Hwp3)),
        ("hml/0-cut.hml", cut(Format::Hml)),
    ];
    bad.iter().for_each(|(name, bytes)| put(name, bytes));

    let options = Options::new(Format::Hwpx).with_verify(true);
    let account = Migration::plan(&source, &destination, options).unwrap().run(|_| {}).unwrap();
    let rows: HashMap<String, Row> = account.rows().map(Result::unwrap).map(|row| (row.source.clone(), row)).collect();
    assert_eq!(rows.len(), samples.len() + bad.len());
    bad.iter().for_each(|(name, _)| assert_eq!(rows[*name].status, Status::Failed, "{name}"));
    corpus::check_each(&samples, |sample| match &rows[&sample.name] {
        row @ Row { output: Some(output), .. } if is_checked(row, sample) && destination.join(output).is_file() => {
            Ok(())
        }
        Row { cause: Some(Cause::PasswordRequired | Cause::OlderEncryption | Cause::Unsupported), .. }
            if sample.locked =>
        {
            Ok(())
        }
        row => Err(row.message.clone().unwrap_or_default()),
    });
}

/// Whether an output was verified. One in its source's format may instead have been found to keep that source's faults.
fn is_checked(row: &Row, sample: &corpus::Sample) -> bool {
    row.verified || row.output_format == Some(sample.format) && !row.faults.is_empty() && !sample.by_hancom
}

/// Migrates both corpora with `verify`, and takes each file through the same format with `roundtrip`.
fn every_sound_conversion_verifies(format: Format) {
    for (samples, folder) in [(corpus::all(), ""), (corpus::more(), "../corpus-more/")] {
        let (source, destination) = (corpus::folder().join(folder), tempfile::tempdir().unwrap());
        let options = Options::new(format).with_verify(true);
        let account = Migration::plan(&source, destination.path(), options).unwrap().run(|_| {}).unwrap();
        let rows: HashMap<_, _> =
            account.rows().map(Result::unwrap).map(|row| ([folder, &row.source].concat(), row)).collect();
        let open: Vec<_> = samples.into_iter().filter(|sample| !sample.locked).collect();
        corpus::check_each(&open, |sample| {
            let row = &rows[&sample.name];
            if !is_checked(row, sample) {
                return Err(row.message.clone().unwrap_or_default());
            }
            let is_way = !matches!(format, Format::Markdown | Format::Text);
            let check = is_way.then(|| roundtrip::check(&sample.bytes(), &roundtrip::Options::via(format)));
            check.filter(|check| !check.passed).map_or(Ok(()), |check| Err(check.to_string()))
        });
    }
}

macro_rules! targets {
    ($($test:ident: $format:ident),+) => {$(
        #[test]
        #[ignore = "needs the corpus"]
        fn $test() {
            every_sound_conversion_verifies(Format::$format);
        }
    )+};
}
targets!(into_hwp5: Hwp5, into_hwpx: Hwpx, into_hwpml: Hml, into_hwp3: Hwp3, into_markdown: Markdown, into_text: Text);
