//! `text`, its options on `convert` and `migrate`, and web pages, as a user asks for them.

use std::fs;
use std::path::Path;
use std::process::Command;

fn site() -> tempfile::TempDir {
    let site = tempfile::tempdir().unwrap();
    fs::create_dir(site.path().join("in")).unwrap();
    fs::write(site.path().join("old.md"), "1. 값 $a^2$\n").unwrap();
    fs::write(site.path().join("new.md"), "1. 합 $a^2$\n").unwrap();
    run(site.path(), "convert old.md in/a.hwp", 0);
    site
}

/// Runs the command, checks its status, and gives its standard output, or its complaint if it fails.
#[track_caller]
fn run(site: &Path, arguments: &str, status: i32) -> String {
    let output =
        Command::new(env!("CARGO_BIN_EXE_hwpbridge")).current_dir(site).args(arguments.split(' ')).output().unwrap();
    assert_eq!(output.status.code(), Some(status), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(if status > 1 { output.stderr } else { output.stdout }).unwrap()
}

#[test]
fn text_is_shown_or_stored() {
    let site = site();
    assert_eq!(run(site.path(), "text in/a.hwp", 0), "1. 값 a ^{2}\n");
    assert_eq!(run(site.path(), "text in/a.hwp --equations latex", 0), "1. 값 $a^{2}$\n");
    assert_eq!(run(site.path(), "text in/a.hwp --stored", 0), "값 a ^{2}\n");
    assert!(run(site.path(), "text in/a.hwp --stored --headers", 2).contains("cannot be used with"));
}

#[test]
fn a_migration_is_redone_when_the_form_of_equations_changes() {
    let site = site();
    for (options, markdown) in [("", "1. 값 `a ^{2}`\n"), (" --equations latex", "1. 값 $a^{2}$\n")] {
        run(site.path(), &format!("migrate in out --to md --verify{options}"), 0);
        assert_eq!(fs::read_to_string(site.path().join("out/a.md")).unwrap(), markdown);
    }
    assert!(run(site.path(), "convert in/a.hwp a.hwpx --equations latex", 2).contains("only plain text and Markdown"));
}

#[test]
fn documents_and_diffs_are_web_pages() {
    let site = site();
    run(site.path(), "convert in/a.hwp a.htm --verify", 0);
    assert_eq!(
        fs::read_to_string(site.path().join("a.htm")).unwrap(),
        run(site.path(), "convert in/a.hwp - --to html", 0)
    );
    let page = run(site.path(), "diff --html old.md new.md", 1);
    assert!(page.contains("<del>값</del>") && page.contains("<ins>합</ins>") && page.contains(">new.md<"));
    assert!(run(site.path(), "diff --html old.md old.md", 0).contains("No differences"));
}
