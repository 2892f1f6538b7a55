//! The options for passwords, salvage and limits, as a user gives them.

use std::fs;
use std::path::Path;
use std::process::Command;

use hwpbridge::model::Paragraph;
use hwpbridge::{Document, Encryption, Format, WriteOptions};

/// A folder with an open file, a locked one and its password.
fn site() -> tempfile::TempDir {
    let (site, mut document, mut options) = (tempfile::tempdir().unwrap(), Document::new(), WriteOptions::default());
    document.sections[0].paragraphs.push(Paragraph::new("본문"));
    hwpbridge::save(&document, site.path().join("open.hwpx")).unwrap();
    options.encryption = Encryption::Set("암호".into());
    hwpbridge::save_with(&document, site.path().join("locked.hwp"), Format::Hwp5, &options).unwrap();
    fs::write(site.path().join("password.txt"), "\u{FEFF}암호\r\n").unwrap();
    site
}

/// Runs the command with a value of `HWPBRIDGE_PASSWORD`, and checks its status and what it printed.
#[track_caller]
fn check(site: &Path, password: &str, arguments: &str, status: i32, words: &str) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hwpbridge"));
    command.current_dir(site).env("HWPBRIDGE_PASSWORD", password).args(arguments.split(' '));
    let output = command.output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert!(output.status.code() == Some(status) && printed.contains(words), "{}: {printed}", output.status);
}

#[test]
fn the_password_comes_from_a_file_or_else_the_environment() {
    let site = site();
    check(site.path(), "", "text locked.hwp", 3, "locked.hwp: the document is protected by a password");
    check(site.path(), "틀림", "text locked.hwp", 3, "the password is wrong");
    check(site.path(), "암호", "text locked.hwp", 0, "본문");
    check(site.path(), "틀림", "text locked.hwp --password-file password.txt", 0, "본문");
    check(site.path(), "", "text locked.hwp --password-file none.txt", 3, "none.txt");
}

#[test]
fn inspect_shows_the_protection_without_the_password() {
    check(site().path(), "", "inspect locked.hwp", 0, "Format      HWP 5\nProtection  password\n");
}

#[test]
fn warnings_name_the_file() {
    let site = site();
    fs::rename(site.path().join("open.hwpx"), site.path().join("open.hwp")).unwrap();
    check(site.path(), "", "text open.hwp", 0, "warning: open.hwp: the file is HWPX");
    check(site.path(), "", "inspect open.hwp", 0, "Warnings    the file is HWPX");
}

#[test]
fn salvage_opens_a_file_that_is_cut_short() {
    let site = site();
    let whole = fs::read(site.path().join("open.hwpx")).unwrap();
    fs::write(site.path().join("cut.hwpx"), &whole[..whole.len() - 100]).unwrap();
    check(site.path(), "", "text cut.hwpx", 3, "cut short");
    check(site.path(), "", "text cut.hwpx --salvage", 0, "본문\nwarning: cut.hwpx: salvaged");
    fs::write(site.path().join("stump.hwpx"), &whole[..100]).unwrap();
    check(site.path(), "", "text stump.hwpx --salvage", 3, "no text could be salvaged");
}

#[test]
fn a_report_may_replace_neither_the_input_nor_the_output() {
    let site = site();
    check(site.path(), "", "convert open.hwpx new.txt --report open.hwpx", 2, "would overwrite the document");
    check(site.path(), "", "convert open.hwpx new.txt --report ./new.txt", 2, "are the same file");
    assert!(!site.path().join("new.txt").exists());
}

#[test]
fn the_limits_can_be_changed() {
    let site = site();
    for (option, words) in [("size 1K", "1024 inflated"), ("depth 3", "3 levels"), ("nodes 9", "9 records")] {
        check(site.path(), "", &format!("text open.hwpx --max-{option}"), 3, words);
    }
}
