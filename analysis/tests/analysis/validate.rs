use hwpbridge_analysis::validate::{Level, Rule, first_error, validate};
use hwpbridge_model::*;
use serde_json::json;

use crate::sample::*;

fn lay_out(document: &mut Document, lines: &[(u32, i32)]) {
    let line = |(start, top): &(u32, i32)| node(json!({ "start": start, "top": top }));
    paragraph(document, 3).layout.lines = lines.iter().map(line).collect();
    document.seal_line_caches();
}

/// Puts items before those of a paragraph, in a document that came from HWPX.
fn in_hwpx(document: &mut Document, number: usize, items: Vec<Inline>) {
    document.origin.format = Format::Hwpx;
    content(document, number).splice(..0, items);
}

/// Faults that no writer may pass, with the place that is named.
const FATAL: &[(Rule, Edit, &str)] = &[
    (Rule::EmptyTable, |d| d.sections.clear(), "document"),
    (Rule::DanglingReference, |d| paragraph(d, 2).runs[0].shape = CharShapeId(7), "section 1, paragraph 2"),
    (Rule::DanglingReference, |d| paragraph(d, 2).shape = ParaShapeId::NONE, "section 1, paragraph 2"),
    (Rule::DanglingReference, |d| d.para_shapes[4].tabs = TabSetId(3), "para shape 4"),
    (
        Rule::DanglingReference,
        |d| table(d).rows[2].cells[1].border_fill = BorderFillId(3),
        "section 1, paragraph 4, table, cell B3",
    ),
    (Rule::SectionSetup, |d| content(d, 1).clear(), "section 1"),
    (Rule::EmptyList, |d| note(d).list.paragraphs.clear(), "section 1, paragraph 6, footnote"),
    (Rule::TableGrid, |d| table(d).rows.clear(), "section 1, paragraph 4, table"),
    (Rule::BadTransform, |d| picture(d).translation.terms[0] = Real(f64::NAN), "section 1, paragraph 5, picture"),
];

const OTHER: &[(Rule, Edit)] = &[
    (Rule::UnpairedFieldEnd, |d| _ = content(d, 6).remove(0)),
    (Rule::UnclosedField, |d| _ = content(d, 6).remove(2)),
    (Rule::LineCachePosition, |d| lay_out(d, &[(0, 0), (21, 1600)])),
    (Rule::LineCachePosition, |d| lay_out(d, &[(0, 0), (9, 1600), (4, 3200)])),
    (Rule::LineCacheHeight, |d| lay_out(d, &[(0, 0), (4, 300_000), (9, 301_600)])),
    (Rule::StaleLineCache, |d| {
        lay_out(d, &[(0, 0)]);
        content(d, 3).push(Inline::Text("es".into()));
    }),
    (Rule::EmptyEquation, |d| equation(d).font.clear()),
    (Rule::OleLength, |d| d.binaries.push(node(json!({ "kind": "storage", "data": "0M8R4KGxGuE=" })))),
    (Rule::MissingEntry, |d| d.binaries.clear()),
    (Rule::MissingEntry, |d| d.char_shapes[1].fonts.hanja = FontId(2)),
    (Rule::MissingEntry, |d| d.styles[0].next = StyleId(117)),
    (Rule::MissingEntry, |d| d.tracking.changes.push(Change::default())),
    (Rule::MissingEntry, |d| content(d, 2).push(Inline::RangeStart(Range::new(RangeKind::DELETED, 1)))),
    (Rule::ControlCharacter, |d| *paragraph(d, 2) = Paragraph::new("a\u{7}")),
    (Rule::PageSize, |d| setup(d).page.margins.left = Length(60_000)),
    (Rule::ColumnCount, |d| (columns(d).count, columns(d).same_width) = (2, false)),
    (Rule::TableZone, |d| table(d).zones.push(node(json!({ "last_row": 3 })))),
    (Rule::ZeroStartNumber, |d| d.settings.start_numbers.page = 0),
    (Rule::BlackShade, |d| d.char_shapes[0].shade_color = Color::BLACK),
    (Rule::FieldCommand, |d| link(d).command = Field::click_here_command("이름", "").trim_end().into()),
    (Rule::LinkId, |d| (link(d).id, content(d, 6)[2]) = (0, Inline::FieldEnd(FieldEnd::of(0)))),
    (Rule::RelativeSize, |d| picture(d).object = node(json!({ "width_basis": "paper", "size": { "width": 20_000 } }))),
    (Rule::EmptyFigure, |d| d.binaries[0].data = Blob::default()),
    (Rule::EmptyFigure, |d| text_box(d).figure = Figure::default()),
    (Rule::StackingOrder, |d| picture(d).object.z_order = 2),
    (Rule::UnpairedFieldEnd, |d| content(d, 6).insert(1, Inline::FieldEnd(FieldEnd::of(8)))),
    (Rule::LineCachePosition, |d| {
        content(d, 3).insert(0, Inline::Tab(Tab::default()));
        lay_out(d, &[(0, 0), (3, 1600)]);
    }),
    (Rule::TooFewLines, |d| {
        *paragraph(d, 3) = Paragraph::new(&"글".repeat(30));
        paragraph(d, 3).layout.lines = vec![node(json!({ "width": 10_000, "text_height": 1000 }))];
        d.seal_line_caches();
    }),
    (Rule::SectionStart, |d| content(d, 1).insert(1, Inline::Text("a".into()))),
    (Rule::SecondSetup, |d| content(d, 2).insert(0, Inline::SectionSetup(Box::default()))),
    (Rule::RepeatedColumns, |d| content(d, 1).push(Inline::Columns(Box::default()))),
    (Rule::EmptyRow, |d| {
        table(d).rows[2].cells.clear();
        table(d).rows[1].cells.iter_mut().for_each(|cell| cell.row_span = 2);
    }),
    (Rule::BlankShape, |d| picture(d).figure = Figure::Polygon(Vec::new())),
    (Rule::BlankShape, |d| picture(d).figure = Figure::Curve(vec![CurvePoint::default()])),
    (Rule::BlankShape, |d| picture(d).figure = Figure::Group(Vec::new())),
    (Rule::PictureCorners, |d| picture(d).figure = node(json!({ "picture": { "image": { "binary": 1 } } }))),
    (Rule::ChartAxes, |d| {
        picture(d).figure = node(json!({ "ole": { "chart": { "xml": "<c:barChart></c:barChart>" } } }))
    }),
    (Rule::MemoText, |d| (link(d).kind, link(d).number) = (FieldKind::MEMO, 1)),
    (Rule::MemoNumber, |d| (link(d).kind, link(d).memo) = (FieldKind::MEMO, Some(vec![Paragraph::new("")].into()))),
    (Rule::LinkAddress, |d| (link(d).name, link(d).command) = ("https://example.org".into(), String::new())),
    (Rule::RepeatedPageNumber, |d| in_hwpx(d, 2, vec![Inline::PageNumber(Box::default()); 2])),
    (Rule::CrowdedRun, |d| {
        picture(d).object.position.inline = true;
        let pictures = vec![content(d, 5)[0].clone(); 21];
        in_hwpx(d, 2, pictures);
    }),
    (Rule::NoteNumber, |d| note(d).list.paragraphs = vec![Paragraph::new("bare")]),
    (Rule::NoteNumber, |d| {
        let number = json!({ "auto_number": { "series": "footnote", "style": { "suffix": ")" } } });
        note(d).list.paragraphs = vec![node(paragraph_of(json!([number, { "text": ") twice" }])))];
    }),
    (Rule::LetterSize, |d| d.char_shapes[0].relative_sizes.latin = 0),
    (Rule::LetterSize, |d| equation(d).size = Length::ZERO),
    (Rule::PlaceholderLetter, |d| *paragraph(d, 2) = Paragraph::new("\u{FFFC}")),
];

fn broken_rules(document: &Document) -> Vec<Rule> {
    validate(document).findings.iter().map(|finding| finding.rule).collect()
}

#[test]
fn sound_documents_have_no_finding() {
    let with_last_line_at_the_end = edited(|d| lay_out(d, &[(0, 0), (20, 1600)]));
    let with_unused_id_in_char_style = edited(|d| d.styles[12].para_shape = ParaShapeId(7_274_610));
    for document in [Document::new(), sample(), with_last_line_at_the_end, with_unused_id_in_char_style] {
        assert_eq!(validate(&document).findings, []);
        assert_eq!(first_error(&document), None);
    }
}

#[test]
fn a_fatal_fault_is_the_first_error_and_names_its_node() {
    for (rule, edit, place) in FATAL {
        let findings = validate(&edited(edit)).findings;
        let [finding] = &findings[..] else { panic!("{rule}: {findings:?}") };
        assert_eq!(
            (finding.rule, finding.level, finding.location.to_string()),
            (*rule, Level::Error, place.to_string())
        );
        assert_eq!(first_error(&edited(edit)).as_ref(), Some(finding));
    }
}

#[test]
fn any_other_fault_trips_its_rule_alone_and_stops_no_writer() {
    for (rule, edit) in OTHER {
        assert_eq!(broken_rules(&edited(edit)), [*rule]);
        assert_eq!(first_error(&edited(edit)), None, "{rule}");
    }
}

#[test]
fn a_fault_is_a_warning_in_the_format_where_hancom_forgives_it() {
    let cases: [(Edit, Format, Format); 4] = [
        (|d| lay_out(d, &[(0, 0), (99, 1600)]), Format::Hwp5, Format::Hwpx),
        (|d| _ = content(d, 6).remove(0), Format::Hwp5, Format::Hwpx),
        (|d| _ = table(d).rows[1].cells.pop(), Format::Hwp3, Format::Hwp5),
        (|d| content(d, 2).insert(0, Inline::SectionSetup(Box::default())), Format::Hwpx, Format::Hwp5),
    ];
    for (edit, forgiving, strict) in cases {
        let level = |format| {
            let mut document = edited(edit);
            document.origin.format = format;
            validate(&document).findings[0].level
        };
        assert_eq!([forgiving, strict].map(level), [Level::Warning, Level::Error]);
    }
}

#[test]
fn a_line_after_a_repeated_page_number_is_an_error_in_hwpx() {
    let document = edited(|d| {
        in_hwpx(d, 3, vec![Inline::PageNumber(Box::default()); 2]);
        lay_out(d, &[(0, 0), (20, 1600)]);
    });
    assert_eq!(broken_rules(&document), [Rule::RepeatedPageNumber, Rule::LineCachePosition]);
}

#[test]
fn every_rule_of_the_model_is_tripped() {
    for rule in Rule::ALL.iter().take_while(|rule| **rule != Rule::Unreadable) {
        assert!(FATAL.iter().any(|case| case.0 == *rule) || OTHER.iter().any(|case| case.0 == *rule), "{rule}");
    }
}

#[test]
fn a_faulty_grid_names_the_cell() {
    let cases: &[(Edit, &str)] = &[
        (|d| _ = table(d).rows[1].cells.remove(0), "nothing covers cell A2"),
        (|d| _ = table(d).rows[2].cells.pop(), "nothing covers cell B3"),
        (|d| table(d).rows[0].cells[1].row_span = 2, "two cells cover cell B2"),
        // The areas still add up here.
        (|d| table(d).rows[1].cells[1].column = 0, "two cells cover cell A2"),
        (|d| table(d).rows[2].cells[0].row_span = 2, "cell A3 reaches outside the grid of 3 rows and 2 columns"),
        (|d| table(d).rows[0].cells[0].column_span = 0, "cell A1 spans nothing"),
        (|d| table(d).rows.swap(0, 1), "cell A2 is listed in row 1"),
    ];
    for (edit, problem) in cases {
        assert_eq!(first_error(&edited(edit)).map(|finding| finding.problem).as_deref(), Some(*problem));
    }
    let merged = edited(|d| (table(d).rows[0].cells[0].row_span, _) = (2, table(d).rows[1].cells.remove(0)));
    assert_eq!(broken_rules(&merged), []);
}
