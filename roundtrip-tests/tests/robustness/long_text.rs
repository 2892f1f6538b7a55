//! Documents that are large by their text alone.

use hwpbridge::{ErrorKind, Limits, Output, roundtrip};

use super::*;

fn refusal(file: &[u8], limits: Limits) -> Option<ErrorKind> {
    hwpbridge::from_bytes_with(file, &ReadOptions::default().with_limits(limits)).err().map(|error| error.kind())
}

#[test]
fn text_counts_against_the_limit_on_memory() {
    let limits = Limits::default().with_memory(1 << 20);
    for format in [Format::Hwp5, Format::Hwpx, Format::Hml, Format::Hwp3, Format::Json] {
        let with = |letters: usize| refusal(&file(&saying(&"가".repeat(letters)), format), limits);
        assert_eq!([with(10), with(400_000)], [None, Some(ErrorKind::Limit)], "{format}");
    }
}

#[test]
fn the_strings_of_a_json_array_are_nodes() {
    let json = format!(r#"{{"paragraphs": [{}""]}}"#, r#""","#.repeat(2000));
    assert_eq!(
        [1000, 3000].map(|nodes| refusal(json.as_bytes(), Limits::default().with_nodes(nodes))),
        [Some(ErrorKind::Limit), None]
    );
}

#[test]
fn a_very_long_paragraph_comes_back_between_its_neighbours() {
    let document = document_of([
        vec![text("앞")],
        vec![text(&"가a".repeat(300_000)), Inline::Tab(Tab::default())],
        vec![text("뒤")],
    ]);
    assert!(read_lossless(&file(&document, Format::Hwp5)).text() == document.text());
}

#[test]
fn one_wrong_letter_among_much_text_fails_verification() {
    let long = |ending: &str| vec![text(&("가나다 ".repeat(40_000) + ending))];
    let document = document_of(["a", "b", "a"].map(long));
    for format in [Format::Hwpx, Format::Text] {
        let options = WriteOptions::default();
        let passes = |endings: [&str; 3]| {
            let output = Output::new(&document_of(endings.map(long)), format, None, &options).unwrap();
            roundtrip::verify(&document, &output, format, &options).is_ok()
        };
        assert_eq!([["a", "b", "a"], ["a", "c", "a"], ["b", "a", "a"]].map(passes), [true, false, false], "{format}");
    }
}
