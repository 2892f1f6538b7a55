//! `verify` accepts what the loss report accounts for, and nothing else.

use hwpbridge::model::{Color, Location, Paragraph};
use hwpbridge::{Document, Format, LossCode, Output, WriteOptions, roundtrip};

fn document(second: &str) -> Document {
    let mut document = Document::new();
    document.sections[0].paragraphs.extend([second, "끝"].map(Paragraph::new));
    document
}

/// Whether the output of `written` passes for that of the usual document, with a loss added to its report.
fn passes(written: &Document, format: Format, loss: Option<(LossCode, Location)>) -> bool {
    let mut output = Output::new(written, format, None, &WriteOptions::default()).unwrap();
    loss.into_iter().for_each(|(code, location)| output.report.add(code, &location, "something"));
    roundtrip::verify(&document("금액 100원"), &output, format, &WriteOptions::default()).is_ok()
}

#[test]
fn a_changed_word_is_found_in_every_format() {
    for format in [Format::Hwp5, Format::Hwpx, Format::Json, Format::Text] {
        assert!(passes(&document("금액 100원"), format, None), "{format}");
        assert!(!passes(&document("금액 10원"), format, None), "{format}");
    }
}

#[test]
fn only_a_loss_of_content_in_its_place_accounts_for_a_changed_word() {
    let with = |code, location| passes(&document("금액 10원"), Format::Hwpx, Some((code, location)));
    assert!(with(LossCode::Character, Location::of_paragraph(0, 1)));
    assert!(!with(LossCode::Character, Location::of_paragraph(0, 2)));
    assert!(!with(LossCode::Formatting, Location::of_paragraph(0, 1)));
    for code in [LossCode::UnknownPart, LossCode::Script, LossCode::Content] {
        assert!(!with(code, Location::default()), "{code}");
    }
}

#[test]
fn a_loss_in_a_shape_accounts_for_formatting_wherever_it_is_used() {
    let mut recolored = document("금액 100원");
    recolored.char_shapes[0].color = Color(0xFF);
    let with = |code| passes(&recolored, Format::Hwpx, Some((code, Location::named("character shapes"))));
    assert_eq!([LossCode::Color, LossCode::Bookkeeping, LossCode::Metadata].map(with), [true, false, false]);
}

#[test]
fn an_output_that_cannot_be_read_fails() {
    let options = WriteOptions::default();
    let mut output = Output::new(&Document::new(), Format::Hwp5, None, &options).unwrap();
    output.bytes.truncate(600);
    let error = roundtrip::verify(&Document::new(), &output, Format::Hwp5, &options).unwrap_err();
    assert!(error.place().starts_with("rereading the HWP 5"), "{error}");
}
