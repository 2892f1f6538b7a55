//! Data from Excel.

use std::io::{Cursor, Write};

use hwpbridge::authoring::fill::{WorkbookOptions, read_workbook};
use zip::write::SimpleFileOptions;

const MAIN: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATION: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// A workbook with some sheets, whose cell styles have some number formats: built-in ones by their numbers, or codes.
fn workbook(sheets: &[(&str, &str)], formats: &[&str]) -> Vec<u8> {
    let each = |spell: &dyn Fn(usize) -> String, count| String::from_iter((0..count).map(spell));
    let id = |at: usize| formats[at].parse().unwrap_or(164 + at);
    let codes = each(
        &|at| {
            if id(at) < 164 {
                String::new()
            } else {
                format!("<numFmt numFmtId='{}' formatCode='{}'/>", id(at), formats[at])
            }
        },
        formats.len(),
    );
    let styles = each(&|at| format!("<xf numFmtId='{}'/>", id(at)), formats.len());
    let names = each(&|at| format!("<sheet name='{}' sheetId='{}' r:id='r{at}'/>", sheets[at].0, at + 1), sheets.len());
    let links = each(
        &|at| format!("<Relationship Id='r{at}' Type='{RELATION}/worksheet' Target='worksheets/{at}.xml'/>"),
        sheets.len(),
    );
    let mut parts = vec![
        (
            "_rels/.rels".into(),
            format!(
                "<Relationships><Relationship Id='r' Type='{RELATION}/officeDocument' Target='xl/workbook.xml'/></Relationships>"
            ),
        ),
        (
            "xl/workbook.xml".into(),
            format!("<workbook xmlns='{MAIN}' xmlns:r='{RELATION}'><sheets>{names}</sheets></workbook>"),
        ),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        (
            "xl/styles.xml".into(),
            format!("<styleSheet xmlns='{MAIN}'><numFmts>{codes}</numFmts><cellXfs>{styles}</cellXfs></styleSheet>"),
        ),
    ];
    parts.extend(sheets.iter().enumerate().map(|(at, (_, xml))| {
        (format!("xl/worksheets/{at}.xml"), format!("<worksheet xmlns='{MAIN}'>{xml}</worksheet>"))
    }));
    let mut package = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        package.start_file(name, SimpleFileOptions::default()).unwrap();
        package.write_all(xml.as_bytes()).unwrap();
    }
    package.finish().unwrap().into_inner()
}

fn texts(row: usize, texts: &[&str]) -> String {
    let cell = |(column, text)| format!("<c r='{column}{row}' t='inlineStr'><is><t>{text}</t></is></c>");
    format!("<row r='{row}'>{}</row>", String::from_iter(('A'..).zip(texts).map(cell)))
}

#[test]
fn numbers_and_dates_are_spelled_as_excel_shows_them() {
    let cases = [
        ("0", "9001021234567", "9001021234567"),
        ("0", "0.30000000000000004", "0.3"),
        ("3", "1200000", "1,200,000"),
        ("10", "0.125", "12.50%"),
        ("14", "46083", "2026-03-02"),
        ("31", "46083", "2026년 03월 02일"),
        ("41", "-1200", "-1,200"),
        ("yyyy\"년\" m\"월\" d\"일\"(aaa)", "46083", "2026년 3월 2일(월)"),
        ("[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy", "46083", "2026년 3월 2일 월요일"),
        ("[$-412]AM/PM\\ h:mm;@", "0.6", "오후 2:24"),
        ("000\\-0000\\-0000", "1012345678", "010-1234-5678"),
        ("000000\\-0000000", "101023234567", "010102-3234567"),
        ("#,##0\"원\"", "30000", "30,000원"),
        ("_-\"₩\"* #,##0_-;\\-\"₩\"* #,##0_-;_-\"₩\"* \"-\"_-;_-@_-", "30000", "₩30,000"),
        ("[DBNum4][$-412]\"일금 \"General\"원정\"", "30000", "일금 삼만원정"),
    ];
    let row =
        |(style, (_, value, _))| format!("<row r='{0}'><c r='A{0}' s='{style}'><v>{value}</v></c></row>", style + 2);
    let sheet = format!("<sheetData>{}{}</sheetData>", texts(1, &["값"]), String::from_iter((0..).zip(cases).map(row)));
    let records = read_workbook(&workbook(&[("표", &sheet)], &cases.map(|case| case.0)), &Default::default()).unwrap();
    assert_eq!(Vec::from_iter(records.iter().map(|record| record.data.text("값").unwrap())), cases.map(|case| case.2));
}

#[test]
fn the_sheet_and_the_header_are_found_by_the_names_of_the_form() {
    let rows =
        [texts(1, &["명단"]), texts(3, &["부서", "이름"]), texts(4, &["총무", "가"]), texts(5, &["", "나"])].concat();
    let failed = "<row r='6'><c r='B6' t='e'><v>#N/A</v></c></row>";
    let list = format!("<sheetData>{rows}{failed}</sheetData><mergeCells><mergeCell ref='A4:A5'/></mergeCells>");
    let bytes = workbook(
        &[("안내", &format!("<sheetData>{}</sheetData>", texts(1, &["읽어 주세요"]))), ("자료", &list)],
        &["0"],
    );
    let records = read_workbook(&bytes, &WorkbookOptions::default().with_names(["이름"])).unwrap();
    let found = Vec::from_iter(records.iter().map(|it| (it.row, it.data.text("부서").unwrap(), it.warnings.len())));
    assert_eq!(found, [(4, "총무", 0), (5, "총무", 0), (6, "", 1)]);
    let error = read_workbook(&bytes, &WorkbookOptions::default().with_sheet("없음".to_owned())).unwrap_err();
    assert_eq!(error.to_string(), r#"no sheet named "없음" has any rows; the sheets are "안내", "자료""#);
    assert!(read_workbook(&bytes[..200], &Default::default()).unwrap_err().to_string().contains("not an .xlsx"));
}

#[test]
fn a_formula_without_a_saved_result_is_a_warning() {
    let row = |line: usize, formula: &str| {
        format!("<row r='{line}'><c r='A{line}'><v>1</v></c><c r='B{line}' {formula}</c></row>")
    };
    let rows = [texts(1, &["가", "나"]), row(2, "><f>1+2</f><v></v>"), row(3, "t='str'><f>T(1)</f><v></v>")].concat();
    let bytes = workbook(&[("표", &format!("<sheetData>{rows}</sheetData>"))], &["0"]);
    let records = read_workbook(&bytes, &Default::default()).unwrap();
    assert_eq!(Vec::from_iter(records.iter().map(|record| record.warnings.len())), [1, 0]);
}
