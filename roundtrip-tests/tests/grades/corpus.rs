//! Grades 1 and 2 for every file of the corpus.

use hwpbridge::Format;
use hwpbridge::migrate::Cause;
use hwpbridge::roundtrip::{self, Grade, Options};
use hwpbridge_roundtrip_tests::corpus;

/// A direct check gives grade 1 only to a file that also reaches grade 2 through JSON.
fn every_file_has_the_same_bytes_and_content(format: Format) {
    let mut samples = corpus::all();
    samples.retain(|sample| sample.format == format && !(sample.locked && sample.password.is_empty()));
    corpus::check_each(&samples, |sample| {
        let options = Options::default().with_read(sample.read_options());
        let check = roundtrip::check(&sample.bytes(), &options);
        // The oldest scheme of passwords is not published.
        let is_closed = sample.locked && matches!(check.cause, Some(Cause::Unsupported | Cause::OlderEncryption));
        if check.grade == Some(Grade::SameBytes) || is_closed { Ok(()) } else { Err(check.to_string()) }
    });
}

#[test]
#[ignore = "needs the corpus"]
fn hwp5() {
    every_file_has_the_same_bytes_and_content(Format::Hwp5);
}

#[test]
#[ignore = "needs the corpus"]
fn hwpx() {
    every_file_has_the_same_bytes_and_content(Format::Hwpx);
}

#[test]
#[ignore = "needs the corpus"]
fn hwpml() {
    every_file_has_the_same_bytes_and_content(Format::Hml);
}

#[test]
#[ignore = "needs the corpus"]
fn hwp3() {
    every_file_has_the_same_bytes_and_content(Format::Hwp3);
}
