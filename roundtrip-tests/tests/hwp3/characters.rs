//! Codes whose meaning is known from Hancom's files.

use hwpbridge::model::*;
use hwpbridge::{Format, LossCode};

use crate::fixture::{codes, file_of};
use crate::{open_exactly, verified};

fn with_text(text: &str) -> Document {
    let mut document = open_exactly(&file_of(&[], &[]));
    document.sections[0].paragraphs[0].runs[0].content.push(Inline::Text(text.into()));
    document
}

#[test]
fn quotation_marks_and_brackets_are_read() {
    let document = open_exactly(&file_of(&[codes(&[0x3062, 0x30BB, 0x3066, 0x30BD, 0x3063])], &[]));
    assert_eq!(document.sections[0].paragraphs[0].text(), "“\u{F0854}\u{2027}\u{F0855}”");
    assert_eq!(document.origin.warnings, [""; 0]);
}

#[test]
fn hancoms_brackets_are_written() {
    let (back, report) = verified(&with_text("\u{F0854}책\u{F0855}"), Format::Hwp3);
    assert_eq!((back.sections[0].paragraphs[0].text(), report.losses), ("\u{F0854}책\u{F0855}".into(), vec![]));
}

#[test]
fn a_simplified_hanja_becomes_the_traditional_one_and_is_reported() {
    let (back, report) = verified(&with_text("中国😀"), Format::Hwp3);
    assert_eq!(back.sections[0].paragraphs[0].text(), "中國■");
    assert!(report.losses.iter().map(|loss| loss.code).eq([LossCode::Character; 2]));
}
