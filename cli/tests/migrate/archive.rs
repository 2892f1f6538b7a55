//! Outputs keep what an archive knows of its files.

use std::os::unix::fs::PermissionsExt;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use hwpbridge::authoring::prelude::*;

use super::*;

fn in_2003(later: u64) -> SystemTime {
    UNIX_EPOCH + Duration::from_secs(1_049_522_828 + later)
}

impl Site {
    fn set(&self, name: &str, mode: u32, time: SystemTime) {
        fs::File::open(self.path(name)).unwrap().set_modified(time).unwrap();
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(mode)).unwrap();
    }

    fn attributes(&self, name: &str) -> (u32, SystemTime) {
        let metadata = fs::metadata(self.path(name)).unwrap();
        (metadata.permissions().mode() & 0o7777, metadata.modified().unwrap())
    }
}

#[test]
fn files_and_folders_keep_their_times_and_permissions() {
    let site = Site::new();
    site.put_hwp("in/private/a.hwp", "a");
    site.put_hwp("in/sealed/b.hwp", "b");
    let sources =
        [("/private/a.hwp", 0o600), ("/sealed/b.hwp", 0o444), ("/private", 0o700), ("/sealed", 0o555), ("", 0o750)];
    let check = || {
        assert_eq!(site.run("in out --to hwp --report out/report.csv").code, 0);
        for (name, _) in sources {
            assert_eq!(site.attributes(&format!("out{name}")), site.attributes(&format!("in{name}")), "{name}");
        }
    };
    (0..).zip(sources).for_each(|(later, (name, mode))| site.set(&format!("in{name}"), mode, in_2003(later)));
    check();
    assert_eq!(site.rows("in out --to hwp")[0]["source_modified"], "2003-04-05T06:07:08Z");

    site.set("in/private/a.hwp", 0o640, in_2003(0));
    site.set("in/sealed/b.hwp", 0o444, in_2003(9));
    check();
    ["in/sealed", "out/sealed"].iter().for_each(|name| site.set(name, 0o755, in_2003(0)));
}

#[test]
fn the_pictures_of_markdown_are_as_private_as_their_document() {
    let (site, mut editor) = (Site::new(), Editor::new());
    editor.add_paragraph("").add_picture(&PictureFile::from_bytes(b"GIF89a\x01\0\x01\0\x80\0\0;".to_vec()).unwrap());
    site.put("in/a.hwp", hwpbridge::to_bytes(editor.document(), Format::Hwp5).unwrap().0);
    site.set("in/a.hwp", 0o640, in_2003(0));
    site.run("in out --to md");
    let picture = format!("out/{}", site.outputs("out").iter().find(|name| name.ends_with(".gif")).unwrap());
    assert_eq!([site.attributes(&picture), site.attributes("out/a_files")], [(0o640, in_2003(0)), (0o750, in_2003(0))]);
}

#[test]
fn a_destination_that_was_there_keeps_its_permissions() {
    let site = Site::new();
    site.put_hwp("in/a.hwp", "a");
    site.put("out/mine.txt", "");
    site.set("in", 0o700, in_2003(0));
    site.set("out", 0o775, in_2003(0));
    site.run("in out --to hwpx");
    assert_eq!(site.attributes("out").0, 0o775);
}

#[test]
fn a_second_source_lets_nobody_into_the_folders_of_the_first() {
    let site = Site::new();
    for (source, mode) in [("private", 0o700), ("public", 0o755)] {
        site.put_hwp(format!("{source}/2003/{source}.hwp"), "a");
        site.set(&format!("{source}/2003"), mode, in_2003(0));
        assert_eq!(site.run(&format!("{source} out --to hwpx")).code, 0);
        assert_eq!(site.attributes("out/2003").0, 0o700);
        assert_eq!(site.attributes(&format!("out/{JOURNAL}")).0, 0o600);
    }
}

#[test]
fn the_notes_of_macos_are_skipped() {
    let site = Site::new();
    site.put("in/._a.hwp", b"\0\x05\x16\x07\0\x02\0\0Mac OS X        ");
    site.put("in/._b.hwpx", "");
    site.put_hwp("in/a.hwp", "a");
    assert!(site.run("in out --to hwpx").stdout.starts_with("3 files: 1 converted, 0 failed, 2 skipped"));
}
