//! The reports that people read.

use super::*;

fn mixed_site() -> Site {
    let site = Site::new();
    site.put_hwp("in/whole.hwp", "a");
    site.put("in/bell.json", document("a\u{7}b", Format::Json));
    site.put("in/loose.json", r#"{"hwpbridge": 1, "paragraphs": ["a"]}"#);
    site.put("in/cut.hwp", cut_short());
    site.put("in/R&D's.hwp", "<html>");
    site.put("in/notes.txt", "abc");
    site
}

#[test]
fn csv_has_real_losses_apart_from_bookkeeping() {
    let site = mixed_site();
    site.run("in out --to hwpx --report report.csv");
    let report = fs::read_to_string(site.path("report.csv")).unwrap();
    let mut reader = csv::Reader::from_reader(report.as_bytes());
    let rows: Vec<BTreeMap<String, String>> = reader.deserialize().map(Result::unwrap).collect();
    let row = |source: &str| rows.iter().find(|row| row["source"] == source).unwrap();
    assert!(row("bell.json")["losses"].contains("[character") && row("bell.json")["worst_severity"] == "content");
    assert_eq!([&row("loose.json")["losses"], &row("loose.json")["worst_severity"]], ["", "bookkeeping"]);
    assert!(row("loose.json")["bookkeeping"].contains("added the usual fonts"));
}

#[test]
fn the_page_has_totals_causes_and_the_files_that_need_a_look() {
    let site = mixed_site();
    site.run("in out --to hwpx --salvage --verify --report report.html");
    let page = fs::read_to_string(site.path("report.html")).unwrap();
    for expected in [
        "The migration is not complete. Look at 3 files",
        "<b>2</b>converted without loss",
        "<b>1</b>converted with losses",
        "<b>1</b>salvaged in part",
        "3 of the 4 outputs",
        "Failed: not a Hangul document</th><td><span class=\"bar\"",
        "Not converted: 1 file",
        "R&amp;D&apos;s.hwp",
        "Salvaged: 1 file",
        "Lost content: 1 file",
    ] {
        assert!(page.contains(expected), "no {expected} in {page}");
    }
    for absent in ["whole.hwp", "notes.txt", "<script", "src=", "href=", "url("] {
        assert!(!page.contains(absent), "{absent}");
    }
    site.put_hwp("sound/a.hwp", "a");
    site.run("sound fine --to hwpx --report report.html");
    assert!(
        fs::read_to_string(site.path("report.html")).unwrap().contains("Every document was converted, and none lost")
    );
}
