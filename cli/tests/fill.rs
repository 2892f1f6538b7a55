//! `hwpbridge fill`, run as a user runs it.

use std::fs;
use std::path::Path;
use std::process::Command;

use hwpbridge::Format;
use hwpbridge::authoring::prelude::*;

/// A folder with a form and a file of data.
fn site(name: &str, data: impl AsRef<[u8]>) -> tempfile::TempDir {
    let site = tempfile::tempdir().unwrap();
    let mut form = Editor::new();
    form.add_paragraph("{{이름}}: ").add_field("금액", "금액을 쓰세요");
    hwpbridge::save(form.document(), site.path().join("form.hwpx")).unwrap();
    fs::write(site.path().join(name), data).unwrap();
    site
}

/// The exit status, and all that was printed.
fn run(site: &Path, arguments: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hwpbridge"));
    let output = command.current_dir(site).args(["fill", "form.hwpx"]).args(arguments.split(' ')).output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), printed.replace(std::path::MAIN_SEPARATOR, "/"))
}

fn text(site: &Path, name: &str) -> String {
    hwpbridge::open(site.join(name)).unwrap().text()
}

#[test]
fn json_fills_one_document_in_the_format_of_its_name() {
    let site = site("data.json", r#"{"이름": "김", "금액": 1200}"#);
    assert_eq!(run(site.path(), "data.json out.hwp --strict"), (0, String::new()));
    assert_eq!(text(site.path(), "out.hwp"), "김: 1200\n");
    assert_eq!(hwpbridge::open(site.path().join("out.hwp")).unwrap().origin.format, Format::Hwp5);
    assert_eq!(
        run(site.path(), "data.json - --to text"),
        (0, "김: 1200\nlost: document: all formatting [formatting]\n".into())
    );
    assert_eq!(run(site.path(), "--list"), (0, "{\n  \"이름\": \"\",\n  \"금액\": \"\"\n}\n".into()));
}

#[test]
fn csv_in_cp949_gives_a_document_a_row() {
    let site = site("data.csv", b"\xC0\xCC\xB8\xA7;\xB1\xDD\xBE\xD7;id\r\n\xB1\xE8;1,5;../a\r\n;;\r\n\xC0\xCC;2;b\r\n");
    assert_eq!(run(site.path(), "data.csv out/{id}.hwp --strict"), (0, "out/_.._a.hwp\nout/b.hwp\n".into()));
    assert_eq!(text(site.path(), "out/_.._a.hwp"), "김: 1,5\n");
    let expected = "plain/1.hwpx\nplain/2.hwpx\nwarning: the key \"id\" has no field (first in row 2)\n";
    assert_eq!(run(site.path(), "data.csv plain"), (0, expected.into()));
    assert_eq!(text(site.path(), "plain/2.hwpx"), "이: 2\n");
}

#[test]
fn strict_writes_nothing_if_any_row_does_not_match() {
    let site = site("data.json", r#"[{"이름": "김", "금액": 1}, {"이름": "이", "금엑": 2}]"#);
    let (status, printed) = run(site.path(), "data.json out --strict");
    assert_eq!(status, 1);
    assert!(
        printed.starts_with(
            "error: the field \"금액\" has no value (first in row 2)\nerror: the key \"금엑\" has no field"
        )
    );
    assert!(!site.path().join("out").exists());
}

#[test]
fn names_that_would_lose_a_file_are_wrong_usage() {
    let site = site("data.csv", "이름,금액\nform,1\n이,1\n");
    for (arguments, cause) in [
        ("data.csv one.hwpx", "the data has 2 rows"),
        ("data.csv out --name ../{이름}", "inside the folder"),
        ("data.csv out/{금액}.hwpx", "rows 2 and 3 would both"),
        ("data.csv {이름}.hwpx", "row 2 would overwrite form.hwpx"),
    ] {
        let (status, printed) = run(site.path(), arguments);
        assert!(status == 2 && printed.contains(cause), "{arguments}: {printed}");
    }
    assert_eq!(fs::read_dir(site.path()).unwrap().count(), 2);
}

#[test]
fn unreadable_data_names_the_file_and_the_line() {
    let site = site("data.csv", "이름,금액\n\"김,1\n");
    let expected = "error: data.csv: line 2: a quote is opened and never closed\n";
    assert_eq!(run(site.path(), "data.csv out"), (3, expected.into()));
}

#[test]
fn the_data_is_never_overwritten() {
    let data = r#"{"이름": "김", "금액": 1}"#;
    let site = site("data.json", data);
    fs::hard_link(site.path().join("data.json"), site.path().join("same.json")).unwrap();
    for output in ["data.json", "./data.json", "same.json", "data.json --to hwpx", "new/../data.json"] {
        let (status, printed) = run(site.path(), &format!("data.json {output}"));
        assert!(status == 2 && printed.contains("would overwrite the data"), "{printed}");
    }
    assert_eq!(fs::read_to_string(site.path().join("data.json")).unwrap(), data);
    assert!(run(site.path(), "data.json out.pdf").1.contains("cannot write .pdf files"));
}

#[test]
fn a_title_in_brackets_and_columns_that_the_form_does_not_use_are_no_obstacle() {
    let site = site("data.txt", "[붙임1] 명단\n이름,금액,확인,확인\n김,1,가,나\n");
    assert_eq!(run(site.path(), "data.txt out.hwpx").0, 0);
    assert_eq!(text(site.path(), "out.hwpx"), "김: 1\n");
    assert!(run(site.path(), "data.txt out/{확인}.hwpx").1.contains("two columns are named"));
}

#[test]
fn a_row_in_doubt_warns_and_fails_strict() {
    let site = site("data.csv", "이름,금액\n김\n");
    let (status, printed) = run(site.path(), "data.csv out.hwpx");
    assert!(status == 0 && printed.contains("warning: data.csv: line 2: the row has 1 of 2 values"), "{printed}");
    assert_eq!(run(site.path(), "data.csv strict.hwpx --strict").0, 1);
}

/// A folder with a form of some paragraphs, and a file of data.
fn site_with(paragraphs: &[&str], name: &str, data: &str) -> tempfile::TempDir {
    let (site, mut form) = (site(name, data), Editor::new());
    paragraphs.iter().for_each(|text| _ = form.add_paragraph(text));
    hwpbridge::save(form.document(), site.path().join("form.hwpx")).unwrap();
    site
}

#[test]
fn the_list_of_labels_is_data_that_changes_nothing() {
    let site =
        site_with(&["성명 :        (인)", "☑ 방문 □ 우편", "주소 :", "주소 :"], "data.json", r#"{"주소": "서울"}"#);
    let (_, listed) = run(site.path(), "--list --labels");
    let expected = serde_json::json!({"성명": "", "성명.인": {"$picture": ""}, "방문": true, "우편": false, "주소#1": "", "주소#2": ""});
    assert_eq!(serde_json::from_str::<serde_json::Value>(&listed).unwrap(), expected);
    fs::write(site.path().join("blank.json"), listed).unwrap();
    assert_eq!(run(site.path(), "blank.json out.hwpx --labels --strict"), (0, String::new()));
    assert_eq!(fs::read(site.path().join("out.hwpx")).unwrap(), fs::read(site.path().join("form.hwpx")).unwrap());
    let (status, printed) = run(site.path(), "data.json other.hwpx --labels --strict");
    assert!(status == 1 && printed.contains(r#"choose from "주소#1", "주소#2""#), "{printed}");
}

#[test]
fn rows_are_merged_through_a_template() {
    let site =
        site_with(&["{{ 이름 | josa('은') }} {{ 금액 | won }}"], "rows.csv", "이름,금액\n김,30000\n이,\"1,000\"\n");
    assert_eq!(run(site.path(), "rows.csv all.hwp --jinja --merge --strict"), (0, String::new()));
    assert_eq!(text(site.path(), "all.hwp"), "김은 일금 삼만 원정\n이는 일금 일천 원정\n");
    fs::write(site.path().join("rows.csv"), "이름,금액\n김,많이\n").unwrap();
    let (status, printed) = run(site.path(), "rows.csv all.hwp --jinja --merge");
    assert!(status == 3 && printed.contains("paragraph 1") && printed.contains("in row 2"), "{printed}");
}

#[test]
fn data_reaches_only_the_pictures_in_its_folder() {
    let site = site_with(&["{{도장}}"], "seal.gif", "GIF89a\x01\0\x01\0\0\0\0;");
    fs::create_dir(site.path().join("in")).unwrap();
    fs::write(site.path().join("in/rows.csv"), "도장.$picture\n../seal.gif\n").unwrap();
    let (status, printed) = run(site.path(), "in/rows.csv out.hwpx");
    assert!(status == 3 && printed.contains(r#"row 2: the picture "../seal.gif" of "도장""#), "{printed}");
    assert_eq!(run(site.path(), "in/rows.csv out.hwpx --pictures-within ."), (0, String::new()));
    assert_eq!(hwpbridge::open(site.path().join("out.hwpx")).unwrap().binaries.len(), 1);
}
