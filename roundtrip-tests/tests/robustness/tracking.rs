//! Tracked changes.

use hwpbridge_roundtrip_tests::corpus;

use crate::*;

const HEADER_PART: &str = "Contents/header.xml";

fn marked(kind: RangeKind, change: u32, letters: &str) -> Vec<Inline> {
    vec![Inline::RangeStart(Range::new(kind, change)), text(letters), Inline::RangeEnd(Range::new(kind, change))]
}

/// A document that has a change of each kind, and these paragraphs.
fn tracking(paragraphs: impl IntoIterator<Item = Vec<Inline>>) -> Document {
    let mut document = document_of(paragraphs);
    let change = |kind| {
        let mut change = Change::default();
        (change.kind, change.date) = (kind, "2024-02-29T20:30:00Z".parse().unwrap());
        change.char_shape = (kind == ChangeKind::CHAR_SHAPE).then_some(CharShapeId(2));
        change.para_shape = (kind == ChangeKind::PARA_SHAPE).then_some(ParaShapeId(3));
        change.hidden = kind == ChangeKind::DELETE;
        change
    };
    let kinds = [ChangeKind::INSERT, ChangeKind::DELETE, ChangeKind::CHAR_SHAPE, ChangeKind::PARA_SHAPE];
    document.tracking.changes = kinds.map(change).into();
    document.tracking.authors = vec![Author::default()];
    document.tracking.authors[0].name = "홍길동".into();
    document
}

fn revised() -> Document {
    tracking([
        [vec![text("kept ")], marked(RangeKind::DELETED, 2, "old"), marked(RangeKind::INSERTED, 1, "new")].concat()
    ])
}

/// The start, end and tag of each range in ViewText.
fn stored_ranges(file: &[u8]) -> Vec<[u32; 3]> {
    let records = stored::records(file, "ViewText/Section0").into_iter().filter(|record| record.tag == 70);
    let words: Vec<u32> = records.flat_map(|it| it.data.as_chunks().0.to_vec()).map(u32::from_le_bytes).collect();
    words.as_chunks().0.into()
}

#[test]
fn changes_and_authors_go_from_each_format_to_the_other() {
    for [first, second] in [BOTH, [Format::Hwpx, Format::Hwp5]] {
        let document = read_lossless(&file(&read_lossless(&file(&revised(), first)), second));
        assert_eq!((document.text().trim(), &document.tracking), ("kept new", &revised().tracking));
    }
}

#[test]
fn hwp5_has_the_marks_in_view_text_and_the_accepted_text_in_body_text() {
    let written = file(&revised(), Format::Hwp5);
    assert_eq!(flags_of(&written), 0x4001);
    assert_eq!(stored_ranges(&written), [[8, 11, 0x1000_0001], [5, 8, 0x1100_0002]]);
    let for_older_programs = read(&with_header_word(&written, 36, 1));
    assert_eq!(for_older_programs.sections[0].paragraphs[1].runs[0].content, [text("kept new")]);
}

#[test]
fn hwp5_has_the_time_of_a_change_in_korea() {
    let records = stored::records(&file(&revised(), Format::Hwp5), "DocInfo");
    let words = |record: &stored::Record| record.data.as_chunks().0.iter().map(|it| u16::from_le_bytes(*it)).collect();
    let changes: Vec<Vec<u16>> = records.iter().filter(|record| record.tag == 96).map(words).collect();
    assert_eq!(changes[1], [17, 0, 2024, 3, 1, 5, 30, 1, 0, 0, 0, 1, 0]);
    assert_eq!(changes[3], [19, 0, 2024, 3, 1, 5, 30, 1, 0, 4, 0, 3, 0, 0, 0]);
}

#[test]
fn body_text_follows_an_edit() {
    let mut document = read(&file(&revised(), Format::Hwp5));
    document.sections[0].paragraphs[1] = Paragraph::new("replaced");
    assert_eq!(read(&with_header_word(&file(&document, Format::Hwp5), 36, 1)).text().trim(), "replaced");
}

#[test]
fn a_view_text_that_cannot_be_read_gives_way_to_body_text() {
    let stub = stored::with_part(&file(&revised(), Format::Hwp5), "ViewText/Section0", &[0xFF; 300]);
    let document = read_lossless(&stub);
    assert_eq!((document.text().trim(), losses(&document, Format::Hwpx)), ("kept new", vec![]));
    assert_warns(&document, "ViewText cannot be read");
}

#[test]
fn changes_of_formatting_are_attributes_in_hwpx() {
    let mut content = [vec![text("a")], marked(RangeKind::CHAR_SHAPE_CHANGE, 3, "bc"), vec![text("d")]].concat();
    content.insert(0, Inline::RangeStart(Range::new(RangeKind::PARA_SHAPE_CHANGE, 4)));
    let hwpx = file(&tracking([content]), Format::Hwpx);
    let runs = r#"paraTcId="4"><hp:run charPrIDRef="0"><hp:t>a</hp:t></hp:run><hp:run charPrIDRef="0" charTcId="3"><hp:t>bc</hp:t></hp:run><hp:run charPrIDRef="0"><hp:t>d<"#;
    assert!(stored::xml(&hwpx, SECTION_PART).contains(runs));
    assert!(stored::xml(&hwpx, HEADER_PART).contains(r#"id="4" parashapeID="3"/>"#));
    let hwp = file(&read_lossless(&hwpx), Format::Hwp5);
    assert_eq!(stored_ranges(&hwp), [[1, 3, 0x1200_0003], [0, 5, 0x1300_0004]]);

    let as_standard = with_replaced(&hwpx, HEADER_PART, "parashapeID", "paraShapeID");
    assert_eq!(read_lossless(&as_standard).tracking.changes[3].para_shape, Some(ParaShapeId(3)));
}

#[test]
fn each_range_of_one_change_gets_its_own_id_in_hwpx() {
    let document = tracking([marked(RangeKind::DELETED, 2, "a"), marked(RangeKind::DELETED, 2, "b")]);
    let xml = stored::xml(&file(&document, Format::Hwpx), SECTION_PART);
    for (id, letter) in [(1, 'a'), (2, 'b')] {
        let ids = format!(r#"Id="{id}" TcId="2""#);
        assert!(xml.contains(&format!(r#"<hp:deleteBegin {ids}/>{letter}<hp:deleteEnd {ids} paraend="0"/>"#)), "{xml}");
    }
}

fn deletion_over_three_paragraphs() -> Vec<u8> {
    let texts = [r#"a<hp:deleteBegin Id="9" TcId="2"/>b"#, "c", r#"d<hp:deleteEnd Id="9" TcId="2" paraend="0"/>e"#];
    let paragraphs = texts.map(|text| format!("<hp:p><hp:run><hp:t>{text}</hp:t></hp:run></hp:p>"));
    with_markup(&file(&tracking([]), Format::Hwpx), &paragraphs.concat())
}

#[test]
fn a_deletion_that_spans_paragraphs_stays_deleted() {
    let mut document = read_lossless(&deletion_over_three_paragraphs());
    assert_eq!(document.text(), "\na\n\ne\n");
    assert_eq!(read(&file(&document, Format::Hwp5)).text(), "\na\n\ne\n");
    document.accept_changes();
    assert_eq!(read(&file(&document, Format::Hwpx)).text(), "\nae\n");
}

#[test]
fn an_edit_within_a_long_deletion_neither_revives_nor_deletes_text() {
    let mut document = read(&deletion_over_three_paragraphs());
    document.sections[0].paragraphs.remove(1);
    document.sections[0].paragraphs.insert(2, Paragraph::new("live"));
    assert_eq!(read(&file(&document, Format::Hwpx)).text(), "\n\nlive\ne\n");
}

#[test]
fn ids_of_changes_need_not_be_positions() {
    let hwpx = with_replaced(&file(&revised(), Format::Hwpx), HEADER_PART, r#"hide="1" id="2""#, r#"hide="1" id="70""#);
    let hwpx = (0..2).fold(hwpx, |file, _| with_replaced(&file, SECTION_PART, r#"TcId="2""#, r#"TcId="70""#));
    assert_eq!(stored_ranges(&file(&read_lossless(&hwpx), Format::Hwp5))[1], [5, 8, 0x1100_0002]);
}

#[test]
fn accepting_a_deletion_leaves_no_half_of_a_field() {
    let mut content = marked(RangeKind::DELETED, 2, "old");
    content.insert(1, Inline::FieldStart(Box::default()));
    content.extend([text("rest"), Inline::FieldEnd(FieldEnd::of(0))]);
    let mut document = tracking([content]);
    document.accept_changes();
    assert_eq!(document.sections[0].paragraphs[1].runs[0].content, [text("rest")]);
}

#[test]
#[ignore = "needs the corpus"]
fn hancoms_marks_survive_hwp5() {
    let sample = corpus::named("hwpx/hwpxlib-ChangeTrack.hwpx");
    let back = file(&read(&file(&sample.open(), Format::Hwp5)), Format::Hwpx);
    let between = |file: &[u8], part, from: &str, to: &str| {
        let xml = stored::xml(file, part);
        xml[xml.find(from).unwrap()..xml.find(to).unwrap()].to_owned()
    };
    for (part, from, to) in
        [(SECTION_PART, "변경", "<hp:linesegarray"), (HEADER_PART, "<hh:trackChanges", "</hh:refList")]
    {
        assert_eq!(between(&back, part, from, to), between(&sample.bytes(), part, from, to));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn hancoms_view_text_is_the_one_that_is_read() {
    let document = corpus::named("hwp5/rauhwpx-1130000-201900011_D0150004-1-002_2017년기준-시장구.hwp").open();
    let mut starts = Vec::new();
    document.sections.for_each_inline(|inline| {
        starts.extend(if let Inline::RangeStart(range) = inline { Some((range.kind, range.value)) } else { None });
    });
    assert_eq!((starts, &*document.tracking.authors[0].name), (vec![(RangeKind::INSERTED, 1)], "master"));
}
