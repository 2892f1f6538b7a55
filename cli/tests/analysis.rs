//! The `diff` and `validate` commands.

use hwpbridge::model::{Color, Document, Paragraph};
use serde_json::Value;
use tempfile::TempDir;

struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn with(self, name: &str, text: &str, edit: impl FnOnce(&mut Document)) -> Self {
        let mut document = Document::new();
        document.sections[0].paragraphs.push(Paragraph::new(text));
        edit(&mut document);
        hwpbridge::save(&document, self.0.path().join(name)).unwrap();
        self
    }

    fn with_text(self, name: &str, text: &str) -> Self {
        self.with(name, text, |_| {})
    }

    /// The exit status and the standard output.
    fn run(&self, line: &str) -> (i32, String) {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_hwpbridge"));
        let output = command.args(line.split(' ')).current_dir(self.0.path()).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    }

    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.run(line).1).unwrap()
    }
}

#[test]
fn diff_compares_across_formats() {
    let folder = Folder::new().with_text("a.hwp", "3월 말").with_text("a.hwpx", "3월 말").with_text("b.hwpx", "4월 말");
    assert_eq!(folder.run("diff a.hwp a.hwpx"), (0, String::new()));
    assert_eq!(folder.run("diff a.hwp b.hwpx"), (1, "section 1, paragraph 2: text: [-3월-]{+4월+} 말\n".into()));
    let found = &folder.json("diff --json a.hwp b.hwpx")["differences"][0];
    assert_eq!([&found["kind"], &found["aspect"], &found["old"], &found["new"]], ["changed", "content", "3월", "4월"]);
    assert_eq!(folder.run("diff a.hwp missing.hwp").0, 3);
    assert_eq!(folder.run("diff - -").0, 2);
}

#[test]
fn diff_can_ignore_formatting() {
    let folder =
        Folder::new().with_text("a.hwp", "글").with("b.hwp", "글", |document| document.char_shapes[0].bold = true);
    assert_eq!(folder.run("diff a.hwp b.hwp").0, 1);
    assert_eq!(folder.run("diff --content-only a.hwp b.hwp"), (0, String::new()));
}

#[test]
fn the_only_escapes_in_a_diff_are_its_colours() {
    let folder = Folder::new().with_text("a.json", "x").with_text("b.json", "x\u{9B}");
    let (_, output) = folder.run("diff --color always a.json b.json");
    assert_eq!(output, "\x1b[36msection 1, paragraph 2\x1b[0m: text: x\x1b[32m{+\\u{9b}+}\x1b[0m\n");
}

#[test]
fn raw_diff_shows_records_and_elements_of_one_format() {
    let folder =
        Folder::new().with_text("a.hwp", "A").with_text("b.hwp", "B").with_text("a.hwpx", "A").with_text("b.hwpx", "B");
    assert_eq!(folder.run("diff --raw a.hwp a.hwp"), (0, String::new()));
    for (line, part, added) in [
        ("diff --raw a.hwp b.hwp", "BodyText/Section0", "PARA_TEXT (4) 42000d00"),
        ("diff --raw a.hwpx b.hwpx", "Contents/section0.xml", "\"B\""),
    ] {
        let (status, output) = folder.run(line);
        assert_eq!(status, 1);
        assert!(
            output.lines().any(|line| line.starts_with(part) && line.contains("added") && line.ends_with(added)),
            "{output}"
        );
    }
    assert_eq!(folder.run("diff --raw a.hwp a.hwpx").0, 2);
}

#[test]
fn validate_fails_on_errors_and_with_strict_on_warnings() {
    let folder = Folder::new()
        .with_text("sound.hwpx", "글")
        .with("shaded.hwp", "글", |document| document.char_shapes[0].shade_color = Color::BLACK)
        .with("loose.json", "글", |document| document.sections[0].paragraphs[1].style.0 = 99);
    assert_eq!(folder.run("validate sound.hwpx"), (0, "sound.hwpx: ok\n".into()));
    let warning = "shaded.hwp: warning: char shape 0: the text and its shade are both black; \
        the text shows as a black bar [black-shade]\n";
    assert_eq!(folder.run("validate shaded.hwp"), (0, warning.into()));
    assert_eq!(folder.run("validate --strict shaded.hwp").0, 1);
    assert_eq!(folder.run("validate sound.hwpx loose.json").0, 1);
    let file = &folder.json("validate --json sound.hwpx loose.json")["files"][1];
    assert_eq!((&file["valid"], &file["findings"][0]["rule"]), (&false.into(), &"dangling-reference".into()));
}

#[test]
fn validate_goes_on_after_an_unreadable_file() {
    let (status, output) = Folder::new().with_text("sound.hwp", "글").run("validate missing.hwp sound.hwp");
    assert_eq!(status, 3);
    assert!(output.starts_with("missing.hwp: error") && output.ends_with("[unreadable]\nsound.hwp: ok\n"), "{output}");
}

#[test]
fn validate_finds_the_documents_in_a_folder() {
    let folder = Folder::new();
    let put = |name: &str, content: &str| std::fs::write(folder.0.path().join(name), content).unwrap();
    std::fs::create_dir_all(folder.0.path().join("in/sub")).unwrap();
    ["in/notes.txt", "in/._a.hwp", "in/package.json"].into_iter().for_each(|name| put(name, "{}"));
    assert_eq!(folder.run("validate in").0, 2);
    put("bad.hwp", "<html>");
    let folder = folder.with_text("in/a.hwp", "a").with_text("in/sub/b.hwpx", "b");
    let (status, printed) = folder.run("validate in");
    assert_eq!((status, &*printed.replace('\\', "/")), (0, "in/a.hwp: ok\nin/sub/b.hwpx: ok\n"));
    assert_eq!(folder.run("validate .").0, 3);
    assert_eq!(folder.json("validate . --json")["files"].as_array().unwrap().len(), 3);
}
