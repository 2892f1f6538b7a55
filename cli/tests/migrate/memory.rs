//! No file stops the others by taking all the memory.

use super::*;

impl Site {
    /// Runs with so many MiB of address space. The code is -1 if the process was killed by a signal.
    fn run_within(&self, mebibytes: usize, arguments: &str) -> Run {
        let script = format!("ulimit -c 0; ulimit -v {}; exec \"$0\" migrate {arguments}", mebibytes << 10);
        let mut shell = Command::new("sh");
        let output =
            shell.current_dir(self.0.path()).args(["-c", &script, env!("CARGO_BIN_EXE_hwpbridge")]).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { code: output.status.code().unwrap_or(-1), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    /// A small document, and a small file with so many MiB of text.
    fn with_long_text(mebibytes: usize) -> Self {
        let site = Self::new();
        site.put_hwp("in/a.hwp", "a");
        let mut long = Document::new();
        long.sections[0].paragraphs.push(Paragraph::new(&"a".repeat(mebibytes << 20)));
        site.put("in/long.hwpx", hwpbridge::to_bytes(&long, Format::Hwpx).unwrap().0);
        site
    }

    fn add_to_journal(&self, line: Value) {
        let journal = self.path("out").join(JOURNAL);
        self.put(&journal, format!("{}{line}\n", fs::read_to_string(&journal).unwrap_or_default()));
    }
}

#[test]
fn a_file_that_does_not_fit_the_memory_is_named() {
    let site = Site::with_long_text(48);
    let run = site.run_within(128, "in out --to hwp5 --verify");
    assert!(run.code == 1 && run.stderr.contains("failed: long.hwpx: "), "{}", run.stderr);
    assert_eq!(site.outputs("out"), ["a.hwp"]);

    // With limits that are too high the process dies, but only once.
    let reckless = "in again --to hwp5 --jobs 1 --max-size 2G --max-memory 2G";
    assert_eq!(site.run_within(128, reckless).code, -1);
    for _ in 0..2 {
        let run = site.run_within(128, reckless);
        assert!(run.code == 1 && run.stderr.contains("an earlier run died while converting it"), "{}", run.stderr);
        assert!(run.stdout.contains("1 failed, limit, such as long.hwpx"), "{}", run.stdout);
    }
    assert_eq!(site.outputs("again"), ["a.hwp"]);
}

#[test]
fn a_file_that_needs_more_than_its_share_is_converted_alone() {
    let site = Site::with_long_text(40);
    let run = site.run_within(600, "in out --to hwpx --jobs 2");
    assert!(run.stdout.starts_with("2 files: 2 converted"), "{}{}", run.stdout, run.stderr);
}

#[test]
fn a_file_that_two_runs_died_on_is_not_tried_again_until_it_changes() {
    let site = Site::new();
    site.put_hwp("in/a.hwp", "a");
    site.add_to_journal(json!({"started": "a.hwp", "suspicion": "interrupted"}));
    let run = site.run("in out --to hwpx");
    assert!(run.code == 0 && run.stderr.contains("a.hwp: an earlier run ended while converting it"), "{}", run.stderr);

    let journal: Value = serde_json::from_slice(&fs::read(site.path("out").join(JOURNAL)).unwrap()).unwrap();
    let state = [&journal["receipt"]["source"], &journal["receipt"]["reading"]["limits"]];
    fs::remove_dir_all(site.path("out")).unwrap();
    site.add_to_journal(json!({"started": "a.hwp", "suspicion": {"fatal": state}}));
    assert_eq!(
        [site.row("in out --to hwpx")["cause"].take(), site.row("in out --to hwpx")["cause"].take()],
        ["crashed"; 2]
    );
    site.put_hwp("in/a.hwp", &"another text\n".repeat(500));
    assert_eq!(site.row("in out --to hwpx")["status"], "converted");
}

#[test]
fn an_oversize_document_is_named_whatever_its_extension() {
    let site = Site::new();
    for (name, start) in [("in/a.json", r#"{"hwpbridge": 1, "#), ("in/b.xml", "<HWPML>"), ("in/c.zip", "PK\x03\x04")] {
        site.put(name, format!("{start}{}", " ".repeat(1 << 20)));
        fs::File::options().write(true).open(site.path(name)).unwrap().set_len(3 << 30).unwrap();
    }
    assert!(site.run("in out --to hwpx").stdout.starts_with("3 files: 0 converted, 2 failed, 1 skipped"));
}
