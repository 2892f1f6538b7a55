//! Files as scripts write them: they survive edits as they are, and are completed for other formats.

use hwpbridge::model::{CharShapeId, Figure, Inline, Length, Paragraph, Run, Size, Walk};
use hwpbridge::{Document, Format, LossCode};

use crate::{file, items, list, paragraph, read, via, xml};

/// What is repaired on the way to HWP 5, after checking that nothing is left to repair in either other format.
fn repairs(document: &Document) -> String {
    for format in [Format::Hwp5, Format::Hwpx] {
        assert!(!via(document, format).needs_repair());
    }
    let (_, report) = hwpbridge::to_bytes(document, Format::Hwp5).unwrap();
    assert_eq!(report.visible().next(), None);
    report.losses.iter().filter(|loss| loss.code == LossCode::Repaired).map(|loss| format!("{}\n", loss.what)).collect()
}

fn last_item(document: &Document, format: Format) -> Inline {
    items(&via(document, format)).pop().unwrap()
}

#[test]
fn a_bare_body_gets_tables_and_a_page() {
    let document = read(
        "<HWPML><BODY><SECTION><P/><P><TEXT>맨 글<CHAR>과\t탭\r\n줄&#13;</CHAR></TEXT></P></SECTION></BODY></HWPML>",
    );
    assert_eq!(via(&document, Format::Hwp5).text(), "\n맨 글과\t탭\n줄\n");
    let repairs = repairs(&document);
    assert!(["fonts", "char shapes", "A4"].iter().all(|what| repairs.contains(what)), "{repairs}");
}

#[test]
fn ids_with_gaps_are_followed_and_wrong_counts_stay() {
    let tables = r#"<FACENAMELIST><FONTFACE Lang="Hangul" Count="9"><FONT Id="3" Name="바탕"/><FONT Id="8" Name="돋움"/>
        </FONTFACE></FACENAMELIST><CHARSHAPELIST Count="1"><CHARSHAPE Id="10"><FONTID Hangul="3"/></CHARSHAPE>
        <CHARSHAPE Id="20" Height="1500"><FONTID Hangul="8" Latin="7"/></CHARSHAPE></CHARSHAPELIST>"#;
    let mut document = read(file(tables, r#"<P><TEXT CharShape="20"><CHAR>글</CHAR></TEXT></P>"#, ""));
    let converted = via(&document, Format::Hwpx);
    let shape = &converted.char_shapes[converted.sections[0].paragraphs[0].runs.last().unwrap().shape.0 as usize];
    assert_eq!((shape.size.0, &*converted.fonts.hangul[usize::from(shape.fonts.hangul.0)].face.name), (1500, "돋움"));
    assert!(repairs(&document).contains("a font that does not exist"));
    document.sections[0].paragraphs[0].runs.push(Run::new(CharShapeId(0), "새"));
    assert!(xml(&document).contains(r#"<TEXT CharShape="10"><CHAR>새"#) && xml(&document).contains(r#"Count="9""#));
}

#[test]
fn indentation_and_unknown_markup_survive_an_edit() {
    let section = "\r\n  <P Mood=\"a&amp;b\">\r\n    <TEXT>\r\n      <!-- note -->\r\n      <HOLOGRAM Ctrlid=\"1\"/>\r\n      \
        <CHAR>old</CHAR>\r\n      <CHAR>\r\n        <TAB/>\r\n      </CHAR>\r\n    </TEXT>\r\n    <NEW><P/></NEW>\r\n  </P>\r\n";
    let mut document = via(&read(file("", section, "")), Format::Json);
    assert_eq!(document.text(), "old\t\n");
    document.for_each_inline_mut(|inline| {
        if let Inline::Text(text) = inline {
            *text = "<new>".into();
        }
    });
    assert_eq!(xml(&document), file("", &section.replace("old", "&lt;new&gt;"), ""));
    let (_, report) = hwpbridge::to_bytes(&document, Format::Hwpx).unwrap();
    let lost: Vec<_> = report.visible().filter_map(|loss| loss.detail.as_deref()).collect();
    assert_eq!(lost, ["the element <HOLOGRAM>", "the attribute Mood=\"a&amp;b\"", "the element <NEW>"]);
    document.sections[0].paragraphs.insert(0, Paragraph::new("first"));
    assert_eq!(via(&document, Format::Hml).text(), "first\n<new>\t\n");
}

#[test]
fn an_attribute_that_was_stated_without_need_follows_an_edit() {
    let content = r#"<OLE><SHAPECOMPONENT CurWidth="5" OriWidth="5"/></OLE>"#;
    let mut document = read(file("", &paragraph(content), ""));
    let Inline::Shape(shape) = &mut document.sections[0].paragraphs[0].runs[0].content[0] else { panic!() };
    (shape.size.width, shape.original_size.width) = (Length(7), Length(7));
    assert!(xml(&document).contains(r#"CurWidth="7" OriWidth="7""#));
}

#[test]
fn cells_get_places_and_sizes() {
    let cell = |attributes: &str| format!("<CELL {attributes}>{}</CELL>", list("칸"));
    let rows =
        format!("<ROW>{}{}</ROW><ROW><CELL/></ROW>", cell(r#"RowSpan="2" Width="3000""#), cell(r#"Width="5000""#));
    let document = read(file("", &paragraph(&format!(r#"<TABLE RowCount="7" ColCount="1">{rows}</TABLE>"#)), ""));
    assert!(repairs(&document).contains("cells of a table"));
    let Inline::Table(table) = last_item(&document, Format::Hwp5) else { panic!() };
    assert_eq!(table.cells().map(|cell| (cell.row, cell.column)).collect::<Vec<_>>(), [(0, 0), (0, 1), (1, 1)]);
    assert_eq!((table.columns, table.object.size.width), (2, Length(8000)));
    assert!(repairs(&read(file("", &paragraph("<TABLE/>"), ""))).contains("cells of a table"));
}

#[test]
fn equations_and_pictures_get_sizes() {
    let equation = read(file("", &paragraph("<EQUATION><SCRIPT>x^2 over 3</SCRIPT></EQUATION>"), ""));
    assert!(repairs(&equation).contains("equation"));
    assert_eq!(last_item(&equation, Format::Hwpx).object().unwrap().size, Size::new(Length(2400), Length(2250)));

    let content = r#"<PICTURE><SHAPEOBJECT><SIZE Width="300" Height="200"/></SHAPEOBJECT></PICTURE>"#;
    let picture = read(file("", &paragraph(content), ""));
    assert!(repairs(&picture).contains("shape"));
    let Inline::Shape(shape) = last_item(&picture, Format::Hwp5) else { panic!() };
    let (size, Figure::Picture(figure)) = (Size::new(Length(300), Length(200)), &shape.figure) else { panic!() };
    assert_eq!((shape.original_size, figure.corners, shape.transforms.len()), (size, size.corners(), 1));
}

#[test]
fn fields_get_ids_and_a_late_page_setup_moves_forward() {
    let (start, end) = (r#"<FIELDBEGIN Type="Hyperlink"/>"#, r#"<FIELDEND Type="Hyperlink"/>"#);
    let setup = r#"<SECDEF><PAGEDEF Landscape="1"/></SECDEF><COLDEF/>"#;
    let document = read(file("", &(paragraph(&[start, start, end, end].concat()) + &paragraph(setup)), ""));
    let repairs = repairs(&document);
    assert!(repairs.contains("gave a field an id") && repairs.contains("moved the page set-up"), "{repairs}");
    let converted = via(&document, Format::Hwpx);
    assert!(converted.sections[0].setup().unwrap().page.landscape);
    let id = |inline: Inline| match inline {
        Inline::FieldStart(field) => Some(field.id),
        Inline::FieldEnd(end) => Some(end.field),
        _ => None,
    };
    assert_eq!(items(&converted).into_iter().filter_map(id).collect::<Vec<_>>(), [1, 2, 2, 1]);
}
