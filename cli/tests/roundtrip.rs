//! `hwpbridge roundtrip`, run as a user runs it.

use std::fs;
use std::path::Path;
use std::process::Command;

use hwpbridge::{Document, Format};
use serde_json::Value;

/// A folder with two documents and a file that is none.
fn site() -> tempfile::TempDir {
    let site = tempfile::tempdir().unwrap();
    fs::create_dir_all(site.path().join("docs/sub")).unwrap();
    for name in ["docs/a.hwp", "docs/sub/b.hwpx"] {
        hwpbridge::save(&Document::new(), site.path().join(name)).unwrap();
    }
    fs::write(site.path().join("docs/README.txt"), "notes").unwrap();
    site
}

/// The exit status, and all that was printed.
fn run(site: &Path, arguments: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hwpbridge"));
    let output = command.current_dir(site).arg("roundtrip").args(arguments.split(' ')).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

/// A file that comes back with the same content in other bytes, which differ from an offset.
fn respelled(offset: usize) -> Vec<u8> {
    let mut json = hwpbridge::to_bytes(&Document::new(), Format::Json).unwrap().0;
    json.insert(offset, b'\t');
    json
}

#[test]
fn each_document_in_a_folder_gets_its_grade() {
    let expected =
        "ok    docs/a.hwp: grade 1 (same bytes)\nok    docs/sub/b.hwpx: grade 1 (same bytes)\n2 passed, 0 failed\n";
    assert_eq!(run(site().path(), "./docs/"), (0, expected.into()));
}

#[test]
fn the_grade_to_reach_depends_on_the_way() {
    let site = site();
    for (via, required) in [("hwp5", "same-bytes"), ("json", "same-content"), ("hwpx", "accounted-for")] {
        let (code, json) = run(site.path(), &format!("docs/a.hwp --via {via} --json"));
        let report: Value = serde_json::from_str(&json).unwrap();
        assert_eq!((code, report["checks"][0]["required"].as_str()), (0, Some(required)));
    }
}

#[test]
fn a_file_that_falls_short_fails_with_its_first_difference() {
    let site = site();
    fs::write(site.path().join("c.json"), respelled(1)).unwrap();
    let (code, printed) = run(site.path(), "c.json");
    assert!(
        code == 1 && printed.starts_with("FAIL  c.json: grade 2 (same content): the bytes differ from offset 1 "),
        "{printed}"
    );
    assert_eq!(run(site.path(), "c.json --grade 2").0, 0);
}

#[test]
fn checking_nothing_does_not_pass() {
    let site = site();
    fs::create_dir(site.path().join("empty")).unwrap();
    assert_eq!(["empty", "missing", "docs/README.txt"].map(|path| run(site.path(), path).0), [2, 3, 1]);
}

#[test]
fn a_baseline_lets_only_new_differences_fail() {
    let site = site();
    let put = |name, bytes: &[u8]| fs::write(site.path().join(name), bytes).unwrap();
    let check = || run(site.path(), "docs --baseline known.json");
    put("docs/c.json", &respelled(1));
    assert_eq!(check().0, 2);
    assert_eq!(run(site.path(), "docs --baseline known.json --update-baseline").0, 0);
    assert_eq!(run(site.path(), "docs --via hwpx --baseline known.json --update-baseline").0, 0);
    assert!(check().1.ends_with("2 passed, 1 known, 0 failed\n"));

    let known = fs::read_to_string(site.path().join("known.json")).unwrap().replace('\n', "\r\n");
    put("known.json", &format!("\u{FEFF}{known}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    assert_eq!(check().0, 0, "as PowerShell saves it");

    for worse in [&respelled(2)[..], &respelled(1)[..40]] {
        put("docs/c.json", worse);
        assert_eq!(check().0, 1);
    }
    put("known.json", br#"{"version": 2}"#);
    assert_eq!(check(), (3, "error: known.json: this release reads version 1, not 2\n".into()));
}

#[cfg(unix)]
#[test]
fn junit_has_a_case_for_each_file_with_its_name_as_text() {
    let site = site();
    fs::write(site.path().join("docs/<&\u{1}>.hwp"), "").unwrap();
    fs::write(site.path().join("docs/c.json"), respelled(1)).unwrap();
    assert_eq!(run(site.path(), "docs --junit junit.xml").0, 1);
    let xml = fs::read_to_string(site.path().join("junit.xml")).unwrap();
    for expected in [
        r#"<testsuite name="roundtrip" tests="4" failures="1" errors="1">"#,
        r#"name="docs/&lt;&amp;\u{1}&gt;.hwp">"#,
        r#"<error message="no grade (unknown-format): "#,
        r#"<failure message="grade 2 (same content): "#,
    ] {
        assert!(xml.contains(expected), "{xml}");
    }
}
