//! Markdown as people save it: its front matter, and the files of its pictures.

use std::fs;
use std::path::Path;

use hwpbridge::{Document, ErrorKind, Format, LossCode, Pictures, ReadOptions, WriteOptions};

use crate::gif;

fn read(text: &str, folder: &Path, pictures: Pictures) -> Document {
    hwpbridge::markdown::read(text.as_bytes(), Some(folder), None, &ReadOptions::default().with_pictures(pictures))
        .unwrap()
}

fn put_picture(path: &Path) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, gif(1, 1)).unwrap();
}

#[test]
fn a_path_finds_its_file_on_whatever_system_it_was_typed() {
    const HAN: &str = "\u{1112}\u{1161}\u{11AB}";
    let site = tempfile::tempdir().unwrap();
    put_picture(&site.path().join(HAN).join("가.gif"));
    let address = format!("file:///{}/한/가.gif", site.path().to_str().unwrap().trim_start_matches('/'));
    for path in ["한/가.gif", &format!("{HAN}/\u{1100}\u{1161}.gif"), "./한\\가.GIF", "%ED%95%9C/가.gif", &address]
    {
        assert_eq!(read(&format!("![]({path})"), site.path(), Pictures::Anywhere).binaries.len(), 1, "{path}");
    }
}

#[test]
fn pictures_can_be_kept_within_a_folder() {
    let site = tempfile::tempdir().unwrap();
    let (inner, secret) = (site.path().join("inner"), site.path().join("inner-secret/a.gif"));
    put_picture(&inner.join("sub/a.gif"));
    put_picture(&secret);
    let count = |path: &str, pictures| read(&format!("![](<{path}>)"), &inner, pictures).binaries.len();
    let mut outside = vec![
        "../inner-secret/a.gif",
        "sub/../../inner-secret/a.gif",
        "%2E%2E/inner-secret/a.gif",
        secret.to_str().unwrap(),
    ];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(&secret, inner.join("link.gif")).unwrap();
        outside.push("link.gif");
    }
    for path in outside {
        assert_eq!([count(path, Pictures::Anywhere), count(path, Pictures::Within(inner.clone()))], [1, 0], "{path}");
    }
    assert_eq!([count("sub/a.gif", Pictures::Within(inner.clone())), count("sub/a.gif", Pictures::Nowhere)], [1, 0]);
}

#[test]
fn a_missing_picture_is_a_loss() {
    let document = read("글\n\n![그림](none.png)", Path::new("."), Pictures::Anywhere);
    let report = hwpbridge::to_bytes(&document, Format::Hwpx).unwrap().1;
    let losses = Vec::from_iter(report.visible().map(|loss| (loss.code, &*loss.what)));
    assert_eq!(losses, [(LossCode::Unread, "the picture \"none.png\" on line 3")]);
    let refusal = hwpbridge::to_bytes_with(&document, Format::Hwpx, &WriteOptions::default().with_strict(true));
    assert_eq!(refusal.unwrap_err().kind(), ErrorKind::WouldLose);
}

#[test]
fn front_matter_is_read_however_it_was_typed() {
    let read = |text: &str| read(text, Path::new("."), Pictures::Nowhere);
    for matter in [
        "--- \ntitle: 가: 나 \nkeywords: a, b\n---\t\n",
        "\n---\r\nTitle : \"가: 나\"\r\n\r\n# 설명\r\nkeywords: [a, 'b']\r\n...\r\n",
        "---\n\n\u{110C}\u{1166}\u{1106}\u{1169}\u{11A8}: 가: 나\n키워드: a, b\n\n---\n",
        "---\n제목: >-\n  가:\n  나\n부서: 총무과\nkeywords:\n  - a\n  - b\n---\n",
    ] {
        let document = read(&format!("{matter}본문"));
        assert_eq!(
            [&document.metadata.title, &document.metadata.keywords, &document.text()],
            ["가: 나", "a, b", "본문\n"],
            "{matter:?}"
        );
    }
    assert_eq!(read("---\ntitle: 끝\n---").metadata.title, "끝");
    for text in ["---\n\nNote: 글\n\n---\n", "---\n참고: 글\n---\n", "---\ntitle: 글\n"] {
        assert!(read(text).text().contains(": 글"), "{text:?}");
    }
}
