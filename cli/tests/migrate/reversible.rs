//! `--reversible`: an archive that is migrated, and migrated back.

use super::*;

/// An HWP 5 file with records and bits that no other format holds.
const ODD: &[u8] = include_bytes!("../../../roundtrip-tests/stored/v1/with-records.hwp");

fn json_of(site: &Site, name: &str) -> Vec<u8> {
    hwpbridge::to_bytes(&hwpbridge::open(site.path(name)).unwrap(), Format::Json).unwrap().0
}

#[test]
fn rows_say_whether_the_way_back_exists_and_whether_it_was_checked() {
    let site = Site::new();
    site.put("in/a.hwp", ODD);
    let said = |flags| columns(&site.rows(&format!("in out --to hwpx{flags}")), &["reversible", "way_back_verified"]);
    assert_eq!(said(" --verify"), json!([[false, false]]));
    assert_eq!(said(" --reversible"), json!([[true, false]]));
    assert_eq!(said(" --reversible --verify"), json!([[true, true]]));
    let summary = site.run("in out --to hwpx --reversible --verify").stdout;
    assert!(summary.contains("1 reversible, and the way back to the source was checked"), "{summary}");

    site.run("in out --to hwpx --reversible --verify --report page.html");
    assert!(fs::read_to_string(site.path("page.html")).unwrap().contains("reversible"));
}

#[test]
fn the_way_back_needs_no_flag() {
    let site = Site::new();
    site.put("in/a.hwp", ODD);
    for via in ["hwpx", "hml"] {
        assert_eq!(site.run(&format!("in {via} --to {via} --reversible")).code, 0);
        fs::remove_file(site.path(via).join(JOURNAL)).unwrap();
        assert_eq!(site.row(&format!("{via} {via}-back --to hwp5 --verify"))["restoration"], "exact");
        assert!(json_of(&site, &format!("{via}-back/a.hwp")) == json_of(&site, "in/a.hwp"), "via {via}");

        site.run(&format!("{via} {via}-back --to hwp5 --verify --drop-residue"));
        assert!(json_of(&site, &format!("{via}-back/a.hwp")) != json_of(&site, "in/a.hwp"), "via {via}");
    }
}

#[test]
fn a_salvaged_file_is_not_called_reversible() {
    let site = Site::new();
    site.put("in/cut.hwp", cut_short());
    let rows = site.rows("in out --to hwpx --salvage --reversible --verify");
    assert_eq!(columns(&rows, &["status", "reversible", "way_back_verified"]), json!([["converted", false, false]]));
}

#[test]
fn a_way_back_that_fails_is_counted_and_listed() {
    let site = Site::new();
    site.put("in/a.hwp", ODD);
    site.run("in away --to hml --reversible");
    let file = fs::read_to_string(site.path("away/a.hml")).unwrap();
    site.put("away/b.hml", file.replace("<HwpbridgeResidue>", "<HwpbridgeResidue>!"));
    let summary = site.run("away back --to hwp5 --report page.html").stdout;
    assert!(summary.contains("1 restored exactly") && summary.contains("1 not restored exactly"), "{summary}");
    assert!(fs::read_to_string(site.path("page.html")).unwrap().contains("Not restored exactly"));
}
