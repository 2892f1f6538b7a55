//! `scrub`, as a user runs it.

use std::fs;
use std::path::Path;
use std::process::Command;

use hwpbridge::authoring::prelude::*;

/// Runs the command on a letter with a link and a picture, and gives its status and its messages.
fn scrub(site: &Path, arguments: &str) -> (Option<i32>, String) {
    let mut editor = Editor::new();
    editor.metadata_mut().author = "홍길동".into();
    editor.add_paragraph("홍길동 010-1234-5678 ").add_link("메일", "mailto:hong@example.org");
    editor.add_picture(&PictureFile::from_bytes(&b"GIF89a\x01\0\x01\0\0\0\0;"[..]).unwrap());
    hwpbridge::save(editor.document(), site.join("in.hwp")).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_hwpbridge"));
    let output = command.current_dir(site).args(["scrub", "in.hwp"]).args(arguments.split(' ')).output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn it_says_what_it_removed_masked_and_left() {
    let site = tempfile::tempdir().unwrap();
    let (status, said) = scrub(site.path(), "out.hml --redact 홍.동 --preset phone,email --report report.json");
    assert_eq!(status, Some(0), "{said}");
    assert!(
        ["removed: names of authors: 1", "masked: matches: 3", "picture: a picture"]
            .iter()
            .all(|line| said.contains(line)),
        "{said}"
    );
    for name in ["out.hml", "report.json"] {
        let text = fs::read_to_string(site.path().join(name)).unwrap();
        assert!(!["홍길동", "5678", "hong@"].iter().any(|secret| text.contains(secret)), "{name}");
    }
}

#[test]
fn nothing_is_written_if_the_options_are_wrong_or_strict_finds_a_picture() {
    let site = tempfile::tempdir().unwrap();
    for (options, status) in [("--strict", 1), ("--redact (", 2), ("--preset card", 2), ("--report in.hwp", 2)] {
        assert_eq!(scrub(site.path(), &format!("out.hwp {options}")).0, Some(status), "{options}");
        assert!(!site.path().join("out.hwp").exists());
    }
}
