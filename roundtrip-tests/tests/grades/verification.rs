//! `verify` accepts what the loss report names, and nothing else.

use hwpbridge::model::{Color, Inline, Location, Paragraph, Range, RangeKind, Run, UnderlinePosition};
use hwpbridge::{Document, Format, Loss, LossCode, Output, Severity, WriteOptions, roundtrip};
use serde_json::json;

const TEXT: &str = "/sections/0/paragraphs/1/runs/0/content/0/text";

fn document(second: &str) -> Document {
    let mut document = Document::new();
    document.sections[0].paragraphs.extend([second, "끝"].map(Paragraph::new));
    document
}

fn write(document: &Document, format: Format) -> Output {
    Output::new(document, format, None, &WriteOptions::default()).unwrap()
}

fn verify(document: &Document, output: &Output, format: Format) -> Result<(), String> {
    roundtrip::verify(document, output, format, &WriteOptions::default()).map_err(|error| error.cause().to_string())
}

/// Whether the HWPX of `written` passes for that of the usual document, with a loss of content at some pointers.
fn passes(written: &Document, pointers: &[&str]) -> bool {
    let mut output = write(written, Format::Hwpx);
    let mut loss = Loss::new(LossCode::Content, Location::of_paragraph(0, 1), "something");
    loss.pointers = pointers.iter().map(ToString::to_string).collect();
    output.report.losses.push(loss);
    verify(&document("금액 100원"), &output, Format::Hwpx).is_ok()
}

#[test]
fn a_changed_or_moved_word_is_found_in_every_format() {
    for &format in Format::ALL {
        let check = |written| verify(&document("금액 100원"), &write(&document(written), format), format);
        assert_eq!(check("금액 100원"), Ok(()), "{format}");
        for other in ["금액 10원", "100원 금액", "금액 001원", "금액100원", "금액 100원!"] {
            assert!(
                check(other).is_err_and(|cause| cause.contains("section 1, paragraph 2: text")),
                "{format}: {other}"
            );
        }
    }
}

#[test]
fn a_loss_excuses_the_field_that_it_names_in_that_node_alone() {
    let mut recolored = document("금액 100원");
    recolored.char_shapes[0].color = Color(0xFF);
    assert!(passes(&recolored, &["/char_shapes/0/color"]));
    for others in
        [&[][..], &["/char_shapes/1/color"], &["/char_shapes/0/shade_color"], &["/char_shapes/0/underline/color"]]
    {
        assert!(!passes(&recolored, others), "{others:?}");
    }
    recolored.char_shapes[0].bold = true;
    assert!(!passes(&recolored, &["/char_shapes/0/color"]));
}

#[test]
fn no_loss_in_a_paragraph_excuses_its_words() {
    for pointers in
        [&[][..], &["/sections/0/paragraphs/1"], &["/sections/0/paragraphs/1/shape"], &[TEXT], &["/nowhere"]]
    {
        assert!(!passes(&document("금액 10원"), pointers), "{pointers:?}");
    }
}

#[test]
fn a_lost_character_excuses_only_itself() {
    let (original, format) = (document("금액 😀 100원"), Format::Hwp3);
    let mut output = write(&original, format);
    let loss = output.report.visible().find(|loss| loss.code == LossCode::Character).unwrap();
    let replacement = loss.replacement.as_ref().unwrap();
    assert_eq!((&*replacement.text, &*replacement.by, &replacement.offsets[..]), ("😀", "■", &[7][..]));
    assert_eq!(loss.pointers, [TEXT]);
    assert_eq!(verify(&original, &output, format), Ok(()));
    for other in ["금액 ■ 10원", "금액  100원", "금■ ■ 100원"] {
        output.bytes = write(&document(other), format).bytes;
        assert!(verify(&original, &output, format).is_err(), "{other}");
    }
}

#[test]
fn the_unused_look_of_an_underline_does_not_excuse_an_underline() {
    let mut original = document("금액 100원");
    original.char_shapes[0].underline.color = Color(0xFF);
    let mut output = write(&original, Format::Hml);
    assert!(output.report.losses.iter().any(|loss| loss.field.as_deref() == Some("underline")));
    let mut underlined = original.clone();
    underlined.char_shapes[0].underline.position = UnderlinePosition::BOTTOM;
    output.bytes = write(&underlined, Format::Hml).bytes;
    assert!(verify(&original, &output, Format::Hml).is_err());
}

#[test]
fn hwp3_may_round_a_length_but_not_change_it() {
    let with_margin = |left: i32| {
        let mut document = document("금액 100원");
        (document.para_shapes[0].left.value, document.metadata.created.0) = (left, 1 << 50);
        document
    };
    let check = |written| verify(&with_margin(1001), &write(&with_margin(written), Format::Hwp3), Format::Hwp3);
    assert_eq!(check(1001), Ok(()));
    assert!(check(1020).is_err_and(|cause| cause.contains("shape.left: 10.01 pt → 10.2 pt")));
}

#[test]
fn hwp3_is_compared_across_what_it_joins_and_splits() {
    let with = |last: &str| {
        let mut document = document(&format!("첫 줄\n둘째 줄\r\n{}{last}", "가".repeat(70_000)));
        document.sections.push(document.sections[0].clone());
        document.sections[1].paragraphs[2].runs[0].content.insert(0, Inline::LineBreak(Default::default()));
        document
    };
    let mut output = write(&with("끝"), Format::Hwp3);
    assert_eq!(verify(&with("끝"), &output, Format::Hwp3), Ok(()));
    output.bytes = write(&with("끗"), Format::Hwp3).bytes;
    assert!(verify(&with("끝"), &output, Format::Hwp3).is_err());
}

#[test]
fn what_stands_in_for_a_figure_is_compared_with_it() {
    let with = |data: &str, text: &str| {
        let mut document = document("");
        let members =
            json!([{"figure": {"picture": {"image": {"binary": 1}}}}, {"figure": {"text_art": {"text": text}}}]);
        let group = serde_json::from_value(json!([{"shape": {"figure": {"group": members}}}])).unwrap();
        document.sections[0].paragraphs[1].runs = vec![Run::of(Default::default(), group)];
        document.binaries = serde_json::from_value(json!([{"extension": "bmp", "data": data}])).unwrap();
        document
    };
    let mut output = write(&with("Qk0B", "글"), Format::Hwp3);
    assert_eq!(verify(&with("Qk0B", "글"), &output, Format::Hwp3), Ok(()));
    for other in [with("Qk0C", "글"), with("Qk0B", "말")] {
        output.bytes = write(&other, Format::Hwp3).bytes;
        assert!(verify(&with("Qk0B", "글"), &output, Format::Hwp3).is_err());
    }
}

#[test]
fn text_that_a_writer_leaves_out_has_to_be_named() {
    let mut original = document("본문");
    let hidden = json!({"hidden_comment": {"list": {"paragraphs": ["숨은 글"]}}});
    original.sections[0].paragraphs[1].runs[0].content.push(serde_json::from_value(hidden).unwrap());
    for format in [Format::Text, Format::Markdown] {
        let mut output = write(&original, format);
        assert_eq!(verify(&original, &output, format), Ok(()));
        output.report.losses.retain(|loss| loss.field.as_deref() != Some("hidden_comment"));
        assert!(verify(&original, &output, format).is_err_and(|cause| cause.contains("숨은 글")), "{format}");
    }
}

#[test]
fn a_highlight_over_the_end_of_its_paragraph_loses_only_bookkeeping() {
    let (mut original, range) = (document("형광펜"), Range::new(RangeKind::HIGHLIGHT, 0xFF_FF00));
    let mut end = range.clone();
    end.through_paragraph_end = true;
    let content = &mut original.sections[0].paragraphs[1].runs[0].content;
    content.insert(0, Inline::RangeStart(range));
    content.push(Inline::RangeEnd(end));
    for format in [Format::Hwpx, Format::Hml] {
        let output = write(&original, format);
        let loss = output.report.losses.iter().find(|loss| loss.field.as_deref() == Some("through_paragraph_end"));
        assert_eq!(loss.map(|loss| loss.severity), Some(Severity::Bookkeeping));
        assert_eq!(verify(&original, &output, format), Ok(()));
    }
}

#[test]
fn an_output_that_cannot_be_read_fails() {
    let mut output = write(&Document::new(), Format::Hwp5);
    output.bytes.truncate(600);
    let error = roundtrip::verify(&Document::new(), &output, Format::Hwp5, &WriteOptions::default()).unwrap_err();
    assert!(error.place().starts_with("rereading the HWP 5"), "{error}");
}
