//! Publishing without leaking.

use hwpbridge::authoring::prelude::*;
use hwpbridge::model::{self, Binary, Figure, Inline, Revision, Walk};
use hwpbridge::scrub::{Pattern, Preset, ScrubOptions, ScrubReport, Trace, scrub};
use hwpbridge::validate::validate_bytes;
use hwpbridge::{Format, ReadOptions, WriteOptions, raw};
use hwpbridge_roundtrip_tests::corpus;
use memchr::memmem;

use crate::{assert_survives, gif, picture, through};

const FORMATS: [Format; 4] = [Format::Hwp5, Format::Hwpx, Format::Hml, Format::Hwp3];
const SECRET: &str = "홍길동";

fn redacting(word: &str) -> ScrubOptions {
    ScrubOptions::default().with_redact([Pattern::new(word).unwrap()])
}

/// The names of the inflated streams and parts that have a word in UTF-8 or UTF-16.
fn leaks(file: &[u8], options: &ReadOptions, word: &str) -> Vec<String> {
    let spellings = [word.as_bytes().to_vec(), word.encode_utf16().flat_map(u16::to_le_bytes).collect()];
    let parts = raw::parts(file, options).unwrap().into_iter();
    parts
        .filter(|(_, data)| spellings.iter().any(|it| memmem::find(data, it).is_some()))
        .map(|(name, _)| name)
        .collect()
}

fn assert_gone(document: &Document, word: &str) {
    for format in FORMATS.into_iter().chain([Format::Json]) {
        let file = hwpbridge::to_bytes(document, format).unwrap().0;
        assert_eq!(leaks(&file, &Default::default(), word), [""; 0], "{format}");
        // HWP 3 and the files inside HWPML are encoded in other ways, so they are searched as HWPX too.
        let json = hwpbridge::to_bytes(&hwpbridge::from_bytes(&file).unwrap(), Format::Hwpx).unwrap().0;
        assert_eq!(leaks(&json, &Default::default(), word), [""; 0], "{format}");
    }
}

fn kinds(report: &ScrubReport) -> Vec<Trace> {
    report.removed.iter().map(|it| it.what).collect()
}

#[test]
fn nothing_hidden_is_left() {
    let mut editor = Editor::new();
    editor
        .add_paragraph("담당 홍길동")
        .add_link("자료", r"C:\Users\홍길동\자료.hwp")
        .add_memo(&Reviewer::new(SECRET), SECRET);
    editor.add_picture(&picture(2, 2)).set_description("그림입니다. 원본 그림의 이름: 홍길동.jpg");
    let mut document = editor.into_document();
    let mut editor = Editor::from(document.clone());
    editor.track_changes(Reviewer::new(SECRET));
    editor.replace(SECRET, "김철수");
    (document.sections, document.tracking) = (editor.document().sections.clone(), editor.document().tracking.clone());
    (document.metadata.title, document.metadata.author, document.metadata.date) =
        (SECRET.into(), SECRET.into(), "오늘".into());
    (document.scripts.source, document.settings.link.path) = (SECRET.into(), r"D:\홍길동\앞.hwp".into());
    document.history.versions.push(Revision::default());
    document.history.newest = format!("<HWPML>{SECRET}</HWPML>");
    document.binaries.push(Binary::embedded("gif", [&gif(1, 1), SECRET.as_bytes()].concat()));

    use Trace::*;
    let all = [Author, Date, Summary, History, Memo, TrackedChange, Script, LocalPath, Preview, UnusedFile];
    for format in [Format::Json, Format::Hwp5, Format::Hwpx] {
        let mut document = through(&document, format);
        let report = scrub(&mut document, &ScrubOptions::default());
        assert_eq!((kinds(&report), document.text()), (all.into(), "담당 김철수자료\n \n".into()), "{format}");
        assert_eq!(
            Vec::from_iter(report.remaining.iter().map(ToString::to_string)),
            ["section 1, paragraph 2, picture: a picture"]
        );
        assert_gone(&document, SECRET);
        assert_survives(&document);
        assert_eq!(kinds(&scrub(&mut through(&document, format), &ScrubOptions::default())), []);
    }
    scrub(&mut document, &ScrubOptions::default().with_reject_changes(true));
    assert!(document.text().starts_with("담당 홍길동"));
}

#[test]
fn a_residue_is_removed_and_a_password_stays() {
    let mut editor = Editor::new();
    editor.add_paragraph("글");
    let options =
        WriteOptions::default().with_reversible(true).with_encryption(hwpbridge::Encryption::Set("암호".into()));
    let file = hwpbridge::to_bytes_with(&through(editor.document(), Format::Hwp5), Format::Hwpx, &options).unwrap().0;
    let mut document = hwpbridge::from_bytes_with(file.clone(), &ReadOptions::default().with_password("암호")).unwrap();
    assert!(kinds(&scrub(&mut document, &ScrubOptions::default())).contains(&Trace::Residue));
    assert_eq!((document.parts.len(), document.origin.source.password()), (0, Some("암호")));
}

#[test]
fn a_match_is_masked_wherever_text_can_be() {
    let mut editor = Editor::new();
    editor.define_style(SECRET, &bold(), &ParaFormat::new()).section().footer().add_paragraph(SECRET);
    let list = editor.new_list_like(["홍길동 1."]).unwrap();
    let mut paragraph = editor.add_list_item(list, 0, "홍");
    paragraph
        .add_styled("길", &bold())
        .add_footnote(SECRET)
        .add_text("\u{1103}\u{1169}\u{11BC}")
        .add_equation("홍길동 over 2");
    paragraph.add_field(SECRET, "홍길동 님").add_merge_field(SECRET).add_bookmark(SECRET).add_link("가", "#홍길동");
    paragraph
        .add_link("나", "https://example.org/%ED%99%8D%EA%B8%B8%EB%8F%99?a=1")
        .add_text_box(SECRET, mm(9), mm(9))
        .set_description(SECRET);
    paragraph.add_drawing(Drawing::Rectangle, mm(9), mm(9)).modify(|shape| {
        let mut art = model::TextArt::default();
        (art.text, art.corners) = (SECRET.into(), shape.size.corners());
        (shape.figure, shape.link) = (Figure::TextArt(art), model::Field::link_command("mailto:홍길동@example.org"));
    });
    editor.add_table([["홍", "길", "동"]]).unwrap().set_caption(SECRET).cell(0, 0).unwrap().set_name(SECRET);
    editor
        .add_chart(ChartStyle::Pie, &ChartValues::new([SECRET]).series(SECRET, [1]))
        .unwrap()
        .set_chart_title(SECRET)
        .unwrap();
    for format in FORMATS {
        let mut document = through(editor.document(), format);
        let report = scrub(&mut document, &redacting(SECRET));
        assert_eq!(report.remaining, [], "{format}");
        assert!(
            !document.text().contains(['홍', '길', '동', '\u{1103}']) || format == Format::Hwp3,
            "{}",
            document.text()
        );
        [SECRET, "%ED%99%8D"].into_iter().for_each(|word| assert_gone(&document, word));
    }
    let mut document = editor.into_document();
    scrub(&mut document, &redacting(SECRET));
    assert_survives(&document);
}

#[test]
fn masking_every_digit_leaves_the_syntax_whole() {
    let mut editor = Editor::new();
    let list = editor.new_list_like(["1."]).unwrap();
    let table = editor.add_table([["12"]]).unwrap().set_caption("표").handle();
    editor
        .add_list_item(list, 0, "3")
        .add_field("칸", "4자리")
        .add_link("5", "https://example.org/6")
        .add_reference(table, Showing::Number)
        .unwrap();
    editor.add_chart(ChartStyle::Line, &ChartValues::new(["7월"]).series("값", [8])).unwrap();
    editor.add_contents("차례", 1);
    let mut document = editor.into_document();
    scrub(&mut document, &redacting(r"\d"));
    assert_survives(&document);
    let mut commands = Vec::new();
    document.for_each_inline(|item| {
        commands.extend(if let Inline::FieldStart(it) = item { Some(it.command.clone()) } else { None })
    });
    assert_eq!(
        commands[..2],
        [model::Field::click_here_command("*자리", ""), model::Field::link_command("https://example.org/*")]
    );
    assert!(hwpbridge::View::new(&document).text().contains("1. *"));
}

#[test]
fn what_cannot_be_masked_is_listed() {
    let mut editor = Editor::new();
    editor.add_paragraph("").add_styled("글", &TextFormat::new().font("홍길동체"));
    let report = scrub(&mut editor.into_document(), &redacting(SECRET));
    assert_eq!(report.remaining[0].what, "a match in /fonts/hangul/2/face/name, which cannot be masked");
}

#[test]
fn ready_patterns_find_personal_data_and_no_other_numbers() {
    let options = ScrubOptions::default().with_redact([Preset::Resident, Preset::Phone, Preset::Email]);
    let masked = |text: &str| {
        let mut editor = Editor::new();
        editor.add_paragraph(&format!("값{text}임"));
        let mut document = editor.into_document();
        scrub(&mut document, &options);
        document.text().trim_matches(['값', '임', '\n']).to_owned()
    };
    let phones = [
        "010-1234-5678",
        "01012345678",
        "(02) 123-4567",
        "031)123-4567",
        "+82-10-1234-5678",
        "044.200.1234",
        "010\u{A0}1234\u{A0}5678",
        "０１０－１２３４－５６７８",
    ];
    for text in
        phones.into_iter().chain(["900102-1234567", "9001021234567", "900102 - 2******", "a.b+c@mail.example.go.kr"])
    {
        assert_eq!(masked(text), "*".repeat(text.chars().count()), "{text}");
    }
    assert_eq!(masked("(051-123-4567)"), "(************)");
    for text in ["2026-03-02", "1,234,567", "901302-1234567", "1010-1234-5678", "110-123-456789", "@담당"] {
        assert_eq!(masked(text), text);
    }
}

/// The longest of the first words that is no name of a font, and no word of the markup of HWPX.
fn word_of(document: &Document) -> Option<String> {
    let words = document.text();
    let words = words.split(|letter: char| !('가'..='힣').contains(&letter) && !letter.is_ascii_alphabetic());
    let mut words = Vec::from_iter(words.filter(|word| word.len() >= 6).take(200));
    words.sort_by_key(|word| (word.is_ascii(), std::cmp::Reverse(word.len())));
    let (fonts, blank) =
        (format!("{:?}", document.fonts), hwpbridge::to_bytes(&Document::new(), Format::Hwpx).unwrap().0);
    let is_markup = |word: &str| {
        let is_constant = word.bytes().all(|letter| letter.is_ascii_uppercase());
        word.is_ascii() && (is_constant || word == "bookmark" || !leaks(&blank, &Default::default(), word).is_empty())
    };
    words.into_iter().find(|word| !fonts.contains(word) && !is_markup(word)).map(Into::into)
}

#[test]
#[ignore = "needs the corpus"]
fn a_redacted_word_of_a_real_file_is_in_no_stream_or_part() {
    let redacted = std::cell::Cell::new(0);
    corpus::check_each(
        &Vec::from_iter(corpus::all().into_iter().chain(corpus::more()).filter(|it| !it.locked)),
        |sample| {
            let (mut document, options) = (sample.open(), sample.read_options());
            let word = word_of(&document);
            let report = scrub(&mut document, &word.as_deref().map(redacting).unwrap_or_default());
            let file = hwpbridge::to_bytes(&document, sample.format).map_err(|error| error.to_string())?.0;
            let findings = |bytes: &[u8]| validate_bytes(bytes, &options).unwrap().findings;
            let (old, new) = (findings(&sample.bytes()), findings(&file));
            if let Some(finding) = new.iter().find(|it| old.iter().all(|old| old.rule != it.rule)) {
                return Err(finding.to_string());
            }
            let Some(word) = word else { return Ok(()) };
            redacted.set(redacted.get() + 1);
            // HWP 3 has its own character encoding, so its text is looked for in what it converts to as well.
            let again = hwpbridge::to_bytes(&hwpbridge::from_bytes_with(file.clone(), &options).unwrap(), Format::Hwpx)
                .unwrap()
                .0;
            let mut found = [leaks(&file, &options, &word), leaks(&again, &options, &word)].concat();
            if report.remaining.iter().any(|it| it.what == "an OLE object") {
                found.retain(|name| !name.to_lowercase().ends_with(".ole"));
            }
            if found.is_empty() {
                Ok(())
            } else {
                Err(format!("{word} is in {found:?}; {:?}", report.remaining.first()))
            }
        },
    );
    assert!(redacted.get() > 600, "{redacted:?}");
}
