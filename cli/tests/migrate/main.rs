//! `hwpbridge migrate`, run as a user runs it.

#[cfg(unix)]
mod archive;
#[cfg(target_os = "linux")]
mod memory;
mod reports;
mod reruns;
mod reversible;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use hwpbridge::model::Paragraph;
use hwpbridge::{Document, Format};
use serde_json::{Value, json};

const JOURNAL: &str = ".hwpbridge-journal";

fn document(text: &str, format: Format) -> Vec<u8> {
    let mut document = Document::new();
    document.sections[0].paragraphs.extend(text.lines().map(Paragraph::new));
    hwpbridge::to_bytes(&document, format).unwrap().0
}

/// A folder to run the command in.
struct Site(tempfile::TempDir);

struct Run {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Site {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    fn put(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(&name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    fn put_hwp(&self, name: impl AsRef<Path>, text: &str) {
        self.put(name, document(text, Format::Hwp5));
    }

    fn text(&self, name: impl AsRef<Path>) -> String {
        hwpbridge::open(self.path(name)).unwrap().text().trim().into()
    }

    /// The content of every file under a folder.
    fn files(&self, folder: &str) -> BTreeMap<PathBuf, Vec<u8>> {
        let (mut files, mut folders) = (BTreeMap::new(), vec![self.path(folder)]);
        while let Some(next) = folders.pop() {
            for path in fs::read_dir(next).into_iter().flatten().map(|entry| entry.unwrap().path()) {
                match fs::read(&path) {
                    Ok(bytes) => _ = files.insert(path.strip_prefix(self.path(folder)).unwrap().into(), bytes),
                    Err(_) => folders.push(path),
                }
            }
        }
        files
    }

    fn outputs(&self, folder: &str) -> Vec<String> {
        self.files(folder).keys().map(|path| path.display().to_string()).filter(|name| name != JOURNAL).collect()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hwpbridge"));
        command.current_dir(self.0.path()).arg("migrate").args(arguments.split(' '));
        command
    }

    fn run(&self, arguments: &str) -> Run {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { code: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    fn rows(&self, arguments: &str) -> Vec<Value> {
        let run = self.run(&format!("{arguments} --report -"));
        run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The one row of a run.
    fn row(&self, arguments: &str) -> Value {
        let [row] = self.rows(arguments).try_into().unwrap();
        row
    }

    fn already_done(&self, arguments: &str) -> Value {
        serde_json::from_str::<Value>(&self.run(&format!("{arguments} --json")).stdout).unwrap()["already_done"].take()
    }
}

/// An HWP 5 file that has lost its second half.
fn cut_short() -> Vec<u8> {
    let text = String::from_iter((0..3000_u64).map(|number| format!("문단 {}\n", number.pow(5))));
    let whole = document(&text, Format::Hwp5);
    whole[..whole.len() / 2].to_vec()
}

fn columns(rows: &[Value], names: &[&str]) -> Value {
    rows.iter().map(|row| names.iter().map(|name| row[name].clone()).collect::<Value>()).collect()
}

#[test]
fn every_file_is_accounted_for_and_bad_ones_stop_nothing() {
    let site = Site::new();
    site.put_hwp("in/a.hwp", "하나");
    site.put("in/b/c/misnamed.hwp", document("둘", Format::Hwpx));
    site.put_hwp("in/b/download", "셋");
    site.put("in/cut.hwp", &document("넷", Format::Hwp5)[..700]);
    site.put("in/empty.hwp", "");
    site.put("in/notes.txt", "abc");
    site.put("in/package.json", "{}");
    let before = site.files("in");

    let run = site.run("in out --to hwpx --verify --report report.jsonl");
    assert_eq!(run.code, 1);
    assert!(run.stdout.starts_with("7 files: 3 converted, 2 failed, 2 skipped\n"), "{}", run.stdout);
    assert!(run.stdout.contains("1 failed, damaged, such as cut.hwp"), "{}", run.stdout);
    assert!(run.stderr.contains("failed: empty.hwp: "), "{}", run.stderr);
    assert_eq!(site.files("in"), before);
    assert_eq!(site.outputs("out"), ["a.hwpx", "b/c/misnamed.hwpx", "b/download.hwpx"]);
    assert_eq!(site.text("out/b/download.hwpx"), "셋");

    let report = fs::read_to_string(site.path("report.jsonl")).unwrap();
    let rows: Vec<Value> = report.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let expected = json!([
        [1, "a.hwp", "hwp5", "converted", true, null],
        [1, "b/c/misnamed.hwp", "hwpx", "converted", true, null],
        [1, "b/download", "hwp5", "converted", true, null],
        [1, "cut.hwp", "hwp5", "failed", false, "damaged"],
        [1, "empty.hwp", null, "failed", false, "unknown-format"],
        [1, "notes.txt", null, "skipped", false, "unknown-format"],
        [1, "package.json", null, "skipped", false, "unknown-format"],
    ]);
    assert_eq!(columns(&rows, &["version", "source", "format", "status", "verified", "cause"]), expected);
    assert_eq!(rows[5]["source_sha256"], "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    assert_eq!(rows[1]["output_sha256"].as_str().unwrap(), rows[1]["source_sha256"], "HWPX to HWPX is the same file");
    assert_eq!(rows[0]["output_size"], fs::metadata(site.path("out/a.hwpx")).unwrap().len());
}

#[test]
fn a_large_file_that_is_no_document_is_hashed_whole() {
    let site = Site::new();
    site.put("in/film.mp4", vec![0; 2 << 20]);
    let expected = json!([["skipped", 2 << 20, "5647f05ec18958947d32874eeb788fa396a05d0bab7c1b71f112ceb7e9b31eee"]]);
    assert_eq!(columns(&site.rows("in out --to hwpx"), &["status", "source_size", "source_sha256"]), expected);
    assert_eq!(site.run("in out --to hwpx").code, 0);
}

#[test]
fn two_sources_never_share_an_output() {
    let site = Site::new();
    site.put_hwp("in/a.hwp", "first");
    site.put("in/a.hml", document("second", Format::Hwpx));
    assert_eq!(site.run("in out --to hwpx").code, 0);
    assert_eq!([site.text("out/a.hwpx"), site.text("out/a.hml.hwpx")], ["first", "second"]);
}

#[test]
fn a_rerun_does_only_what_has_changed() {
    let site = Site::new();
    for name in ["kept", "edited", "deleted", "zeroed"] {
        site.put_hwp(format!("in/{name}.hwp"), name);
    }
    assert_eq!(site.already_done("in out --to hwpx"), 0);
    let written = || fs::metadata(site.path("out/kept.hwpx")).unwrap().modified().unwrap();
    let first_written = written();

    site.put_hwp("in/edited.hwp", &(0..2000).map(|number| number.to_string()).collect::<String>());
    fs::remove_file(site.path("out/deleted.hwpx")).unwrap();
    site.put("out/zeroed.hwpx", vec![0; fs::read(site.path("out/zeroed.hwpx")).unwrap().len()]);
    assert_eq!(site.already_done("in out --to hwpx"), 1);
    assert_eq!(site.rows("in out --to hwpx"), site.rows("in fresh --to hwpx"), "hashes are added to finished files");
    assert_eq!(site.files("out"), site.files("fresh"));
    assert_eq!(written(), first_written);

    assert_eq!(site.already_done("in out --to hwpx --verify"), 0);
    assert_eq!(site.already_done("in out --to hwpx --verify"), 4);
    assert_eq!(site.already_done("in out --to hwpx --strict"), 0);
}

#[test]
fn a_run_killed_three_times_ends_like_one_left_alone() {
    let site = Site::new();
    for number in 0..120 {
        site.put_hwp(format!("in/{}/{number}.hwp", number % 7), &format!("문단 {number}\n").repeat(200));
    }
    site.put("in/bad.hwp", "<html>");
    assert_eq!(site.run("in calm --to hwpx --report calm.jsonl").code, 1);

    let arguments = "in killed --to hwpx --jobs 2 --report killed.jsonl";
    let finished = || {
        fs::read_to_string(site.path("killed").join(JOURNAL)).map_or(0, |journal| journal.matches("{\"row\"").count())
    };
    for _ in 0..3 {
        let enough = finished() + 5;
        let mut child = site.command(arguments).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        while finished() < enough && child.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        child.kill().unwrap();
        child.wait().unwrap();
    }
    // What a kill at the worst moment leaves.
    site.put("killed/3/.hwpbridge-9999.partial", "PK");
    let journal = site.path("killed").join(JOURNAL);
    site.put(&journal, [fs::read(&journal).unwrap(), b"{\"row\":{\"ver".to_vec()].concat());

    assert!(site.already_done(arguments).as_u64().unwrap() >= 12);
    assert!(site.files("killed") == site.files("calm"), "{:?}", site.outputs("killed"));
    assert_eq!(fs::read(site.path("killed.jsonl")).unwrap(), fs::read(site.path("calm.jsonl")).unwrap());
}

#[test]
fn two_runs_cannot_share_a_destination() {
    let site = Site::new();
    site.put_hwp("in/a.hwp", "a");
    let options = hwpbridge::migrate::Options::new(Format::Hwpx);
    let _first = hwpbridge::migrate::Migration::plan(site.path("in"), site.path("out"), options).unwrap();
    let second = site.run("in out --to hwpx");
    assert_eq!(second.code, 3);
    assert!(second.stderr.contains("another migration"), "{}", second.stderr);
}

#[test]
fn a_destination_and_report_inside_the_source_are_no_sources() {
    let site = Site::new();
    site.put_hwp("in/a.hwp", "a");
    for _ in 0..2 {
        let run = site.run("in in/out --to hwpx --report in/report.csv");
        assert!(run.stdout.starts_with("1 file: 1 converted"), "{}{}", run.stdout, run.stderr);
        assert_eq!(site.outputs("in/out"), ["a.hwpx"]);
    }
}

#[test]
fn nothing_is_written_where_it_could_replace_a_source() {
    let site = Site::new();
    site.put_hwp("in/a.hwp", "outer");
    site.put_hwp("in/in/a.hwp", "inner");
    let before = site.files("in");
    for refused in ["in in/.", "in in/in", "in out --report in/a.hwp", "in/a.hwp out"] {
        assert_eq!(site.run(&format!("{refused} --to hwp5")).code, 2, "{refused}");
    }
    let expected = json!([["a.hwp", "converted"], ["in/a.hwp", "failed"]]);
    assert_eq!(columns(&site.rows("in . --to hwp5"), &["source", "status"]), expected);
    assert_eq!(site.files("in"), before);
}

#[test]
fn a_missing_source_or_report_folder_is_found_before_the_work() {
    let site = Site::new();
    assert_eq!(site.run("in out --to hwpx").code, 3);
    site.put_hwp("in/a.hwp", "a");
    assert_eq!(site.run("in out --to hwpx --report nowhere/report.csv").code, 3);
    assert!(site.outputs("out").is_empty());
}

#[test]
fn csv_keeps_names_as_text() {
    let site = Site::new();
    site.put_hwp("in/=1+1, 합계.hwp", "a");
    assert_eq!(site.run("in out --to hwpx --report report.csv").code, 0);
    let report = fs::read_to_string(site.path("report.csv")).unwrap();
    assert!(report.starts_with("\u{FEFF}version,source,"), "{report}");
    assert!(
        report.contains("\r\n1,\"'=1+1, 합계.hwp\",") && report.contains(",converted,\"'=1+1, 합계.hwpx\","),
        "{report}"
    );
}

#[test]
fn losses_are_reported_and_strict_refuses_them() {
    let site = Site::new();
    site.put("in/bell.json", document("a\u{7}b", Format::Json));
    let rows = site.rows("in out --to hwpx --verify");
    assert_eq!(columns(&rows, &["status", "message"]), json!([["converted", null]]));
    assert_eq!(rows[0]["losses"][0]["code"], "character");
    assert!(site.run("in out --to hwpx").stdout.contains("1 converted with losses: character in 1"));
    assert_eq!(columns(&site.rows("in strict --to hwpx --strict"), &["cause"]), json!([["would-lose"]]));
    assert!(site.outputs("strict").is_empty());
}

#[test]
fn a_rerun_with_a_password_picks_up_locked_files() {
    let site = Site::new();
    site.put_hwp("plain/a.hwp", "secret");
    site.put("one.txt", "one");
    site.put("two.txt", "two");
    assert_eq!(site.already_done("plain in --to hwp5 --new-password-file two.txt"), 0);
    assert_eq!(site.already_done("plain in --to hwp5 --new-password-file one.txt --verify"), 0);
    assert_eq!(site.already_done("plain in --to hwp5 --new-password-file one.txt"), 1);
    assert_eq!(site.already_done("plain in --to hwp5 --new-password-file two.txt"), 0);

    site.put_hwp("in/b.hwp", "open");
    let arguments = "in out --to hwpx --remove-password";
    let expected = json!([[".hwpbridge-journal", "unknown-format"], ["a.hwp", "password-required"], ["b.hwp", null]]);
    assert_eq!(columns(&site.rows(arguments), &["source", "cause"]), expected);
    assert_eq!(site.already_done(&format!("{arguments} --password-file two.txt")), 1);
    assert_eq!(site.text("out/a.hwpx"), "secret");
}

#[cfg(target_os = "linux")]
#[test]
fn names_that_are_not_utf8_are_kept_and_told_apart() {
    use std::os::unix::ffi::OsStrExt;
    let name = |bytes| Path::new(std::ffi::OsStr::from_bytes(bytes));
    let site = Site::new();
    site.put_hwp(name(b"in/\xB9\xAE/\xC7\xD1.hwp"), "한");
    site.put_hwp(name(b"in/\xB9\xAE/\xB1\xDB.hwp"), "글");
    let expected = json!([
        [r"\xB9\xAE/\xB1\xDB.hwp", r"\xB9\xAE/\xB1\xDB.hwpx"],
        [r"\xB9\xAE/\xC7\xD1.hwp", r"\xB9\xAE/\xC7\xD1.hwpx"]
    ]);
    assert_eq!(columns(&site.rows("in out --to hwpx"), &["source", "output"]), expected);
    assert_eq!(site.text(name(b"out/\xB9\xAE/\xC7\xD1.hwpx")), "한");
    assert_eq!(site.already_done("in out --to hwpx"), 2);
}

#[cfg(unix)]
#[test]
fn links_to_files_are_read_and_no_link_is_written_through() {
    let site = Site::new();
    let link = |name, target| std::os::unix::fs::symlink(site.path(target), site.path(name)).unwrap();
    site.put_hwp("elsewhere.hwp", "linked");
    site.put_hwp("in/a.hwp", "outer");
    site.put_hwp("in/sub/a.hwp", "inner");
    site.put_hwp("out/old.hwp", "old");
    link("in/broken.hwp", "nothing");
    link("in/file.hwp", "elsewhere.hwp");
    link("in/loop", "in");
    link("in/output.hwp", "out/old.hwp");
    link("out/a.hwp", "in/sub/a.hwp");
    link("out/sub", "in");
    assert!(Command::new("mkfifo").arg(site.path("in/pipe.hwp")).status().unwrap().success());
    let expected = json!([
        ["a.hwp", "converted", null],
        ["broken.hwp", "failed", "io"],
        ["file.hwp", "converted", null],
        ["loop", "skipped", "not-a-file"],
        ["output.hwp", "skipped", "not-a-file"],
        ["pipe.hwp", "skipped", "not-a-file"],
        ["sub/a.hwp", "failed", "io"],
    ]);
    assert_eq!(columns(&site.rows("in out --to hwp5"), &["source", "status", "cause"]), expected);
    let texts = ["in/a.hwp", "in/sub/a.hwp", "out/a.hwp", "out/file.hwp"].map(|name| site.text(name));
    assert_eq!(texts, ["outer", "inner", "outer", "linked"]);
}

#[test]
fn a_file_is_done_only_in_the_form_that_is_asked_for() {
    let site = Site::new();
    site.put_hwp("in/a.hwp", "하나");
    let is_standard = || site.files("out")[Path::new("a.hwpx")].windows(10).any(|bytes| bytes == b"owpml/2024");
    for (standard, done) in [(false, 0), (true, 0), (true, 1), (false, 0)] {
        let flag = if standard { " --standard" } else { "" };
        assert_eq!(site.already_done(&format!("in out --to hwpx --verify{flag}")), done);
        assert_eq!(is_standard(), standard);
    }
    let run = site.run("in other --to hwp5 --standard");
    assert!(run.code == 2 && run.stderr.contains("only HWPX") && !site.path("other").exists(), "{}", run.stderr);
}
