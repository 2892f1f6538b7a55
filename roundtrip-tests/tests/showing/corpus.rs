//! The view and its writers on real files.

use hwpbridge::equation::Formula;
use hwpbridge::model::{Inline, Series, Walk};
use hwpbridge::{Equations, Format, Output, TextOptions, View, WriteOptions, roundtrip};
use hwpbridge_roundtrip_tests::corpus::{self, Sample};

fn samples() -> Vec<Sample> {
    corpus::all().into_iter().chain(corpus::more()).filter(|sample| !sample.locked).collect()
}

fn first_of(problems: Vec<String>) -> Result<(), String> {
    problems.into_iter().next().map_or(Ok(()), Err)
}

#[test]
#[ignore = "needs the corpus"]
fn every_file_is_verified_as_a_page_and_with_every_option() {
    let all = TextOptions::default().with_headers(true).with_footers(true).with_master_pages(true).with_memos(true);
    let all = all.with_equations(Equations::Latex);
    corpus::check_each(&samples(), |sample| {
        let document = sample.open();
        [(Format::Html, TextOptions::default()), (Format::Text, all), (Format::Markdown, all)].into_iter().try_for_each(
            |(format, text)| {
                let options = WriteOptions::default().with_text(text);
                let output = Output::new(&document, format, None, &options).map_err(|error| error.to_string())?;
                roundtrip::verify(&document, &output, format, &options).map_err(|error| format!("{format}: {error}"))
            },
        )
    });
}

#[test]
#[ignore = "needs the corpus"]
fn every_file_is_verified_as_a_word_file_and_comes_out_the_same_twice() {
    corpus::check_each(&samples(), |sample| {
        let (document, options) = (sample.open(), WriteOptions::default());
        let write = || Output::new(&document, Format::Docx, None, &options).map_err(|error| error.to_string());
        let output = write()?;
        roundtrip::verify(&document, &output, Format::Docx, &options).map_err(|error| error.to_string())?;
        if write()?.bytes == output.bytes { Ok(()) } else { Err("the second file differs".into()) }
    });
}

#[test]
#[ignore = "needs the corpus"]
fn reading_only_the_text_changes_neither_the_text_nor_its_losses() {
    corpus::check_each(&samples(), |sample| {
        let mut options = sample.read_options();
        options.text_only = true;
        let (whole, lean) = (sample.open(), hwpbridge::open_with(sample.path(), &options).unwrap());
        let differs = |format: &Format| {
            hwpbridge::to_bytes(&whole, *format).unwrap() != hwpbridge::to_bytes(&lean, *format).unwrap()
        };
        first_of(
            [Format::Text, Format::Markdown].into_iter().filter(differs).map(|it| format!("{it} differs")).collect(),
        )
    });
}

#[test]
#[ignore = "needs the corpus"]
fn the_view_keeps_every_item_and_leaves_no_private_use_character() {
    corpus::check_each(&samples(), |sample| {
        let (document, mut problems) = (sample.open(), Vec::new());
        let view = View::new(&document).with_options(TextOptions::default().with_headers(true).with_footers(true));
        document.for_each_paragraph(|paragraph| {
            if view.read(paragraph).items().count() != paragraph.inlines().count() {
                problems.push(format!("an item of {:?} is missing", paragraph.text()));
            }
        });
        let is_private = |letter: &char| matches!(letter, '\u{E000}'..='\u{F8FF}' | '\u{F0000}'..);
        problems.extend(
            view.text().chars().filter(is_private).map(|letter| format!("{} is left", letter.escape_unicode())),
        );
        first_of(problems)
    });
}

/// Hancom Office stores the number that it last showed, so its own files say what counting has to give.
#[test]
#[ignore = "needs the corpus"]
fn counted_numbers_are_those_that_hancom_stored() {
    let by_hancom =
        Vec::from_iter(samples().into_iter().filter(|sample| sample.by_hancom && sample.format != Format::Hwp3));
    corpus::check_each(&by_hancom, |sample| {
        let (document, mut problems) = (sample.open(), Vec::new());
        let view = View::new(&document);
        document.for_each_paragraph(|paragraph| {
            for item in view.read(paragraph).items() {
                let Inline::AutoNumber(stored) = item.inline else { continue };
                let numeral = hwpbridge::view::numeral(stored.number.into(), stored.style.format);
                if stored.series != Series::PAGE
                    && item.text.trim_matches(|it: char| !it.is_ascii_alphanumeric()) != numeral
                {
                    problems.push(format!("{:?} {numeral} is shown as {}", stored.series, item.text));
                }
            }
        });
        first_of(problems)
    });
}

#[test]
#[ignore = "needs the corpus"]
fn every_equation_keeps_its_tree_through_latex() {
    corpus::check_each(&samples(), |sample| {
        let mut problems = Vec::new();
        sample.open().for_each_inline(|inline| {
            let Inline::Equation(equation) = inline else { return };
            let formula = Formula::from_script(&equation.script);
            if Formula::from_latex(&formula.to_latex()).map(|reread| Formula::from_script(&reread.to_script()))
                != Ok(formula)
            {
                problems.push(equation.script.clone());
            }
        });
        first_of(problems)
    });
}

#[test]
#[ignore = "needs the corpus"]
fn most_equations_are_estimated_near_the_size_that_hancom_stored() {
    let (mut widths, mut heights) = (Vec::new(), Vec::new());
    for sample in samples().iter().filter(|sample| sample.by_hancom && sample.format != Format::Hwp3) {
        sample.open().for_each_inline(|inline| {
            let Inline::Equation(equation) = inline else { return };
            let (extent, stored) = (Formula::from_script(&equation.script).extent(), equation.object.size);
            widths.push(extent.width * equation.size.points() / stored.width.points());
            heights.push(extent.height() * equation.size.points() / stored.height.points());
        });
    }
    for mut ratios in [widths, heights] {
        ratios.sort_by(f64::total_cmp);
        let [low, median, high] = [1, 5, 9].map(|tenths| ratios[ratios.len() * tenths / 10]);
        println!("{} equations: {low:.2}, {median:.2}, {high:.2}", ratios.len());
        assert!(low > 0.75 && high < 1.35, "{low} to {high}");
    }
}
