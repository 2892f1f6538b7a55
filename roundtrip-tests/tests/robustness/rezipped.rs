//! Packages that someone has unpacked and zipped again.

use hwpbridge::authoring::prelude::{Blocks, Editor, PictureFile};
use hwpbridge::validate::validate_bytes;

use super::*;

type Renaming = fn(&str) -> String;

fn original() -> Vec<u8> {
    let mut editor = Editor::new();
    editor.add_paragraph("글").add_picture(&PictureFile::from_bytes(b"GIF89a\x01\0\x01\0\x80\0\0;".to_vec()).unwrap());
    let mut document = editor.into_document();
    document.sections[0].setup_mut().unwrap().master_pages.push(MasterPage::default());
    document.sections.push(document.sections[0].clone());
    file(&document, Format::Hwpx)
}

fn rezipped(package: &[u8], rename: impl Fn(&str) -> String, litter: &[&str]) -> Vec<u8> {
    let parts = Vec::from_iter(stored::parts(package).into_iter().map(|(name, data)| (rename(&name), data)));
    let litter = litter.iter().map(|name| (*name, &b""[..]));
    container(Format::Hwpx, litter.chain(parts.iter().map(|(name, data)| (&**name, &**data))))
}

#[test]
fn they_open_whole_with_a_warning() {
    let litter = ["__MACOSX/보고서/Contents/._header.xml", "보고서/.DS_Store", "보고서/", "보고서\\Contents\\"];
    let renamings: [(Renaming, &[&str]); 8] = [
        (|name| format!("보고서/{name}"), &litter),
        (|name| name.replace('/', "\\"), &[]),
        (|name| format!("./{name}"), &[]),
        (|name| format!("/{name}"), &[]),
        (str::to_lowercase, &[]),
        (|name| format!(".\\a\\b\\{}", name.to_uppercase().replace('/', "\\")), &[]),
        (|name| name.replace("image1.gif", "Image1.GIF"), &[]),
        (str::to_owned, &litter[..1]),
    ];
    let expected = file(&read(&original()), Format::Hwp5);
    for (index, (rename, litter)) in renamings.into_iter().enumerate() {
        let document = read_lossless(&rezipped(&original(), rename, litter));
        assert_warns(&document, "zipped again");
        assert!(file(&document, Format::Hwp5) == expected, "{index}");
        assert_eq!(losses(&document, Format::Hwp5), losses(&read(&original()), Format::Hwp5), "{index}");
    }
}

#[test]
fn an_edit_gives_the_entries_their_own_names() {
    let mut document = read(&rezipped(&original(), |name| format!("a/{name}"), &[]));
    document.sections[0].paragraphs.push(Paragraph::new("더"));
    let saved = file(&document, Format::Hwpx);
    assert!(stored::parts(&saved).keys().eq(stored::parts(&original()).keys()));
    assert_eq!(validate_bytes(&saved, &ReadOptions::default()).unwrap().errors().next(), None);
}

#[test]
fn one_with_a_password_opens_too() {
    let locked = file_with(&read(&original()), Format::Hwpx, Encryption::Set("암호".into()));
    let document =
        hwpbridge::from_bytes_with(rezipped(&locked, |name| format!("a/{name}"), &[]), &with_password("암호"));
    assert_eq!(document.unwrap().text(), read(&original()).text());
}

#[test]
fn two_packages_in_one_archive_are_not_taken_for_one() {
    let parts = stored::parts(&original());
    let both = Vec::from_iter(
        ["a", "b"].iter().flat_map(|top| parts.iter().map(move |(name, data)| (format!("{top}/{name}"), data))),
    );
    assert!(
        hwpbridge::from_bytes(&container(Format::Hwpx, both.iter().map(|(name, data)| (&**name, &***data)))).is_err()
    );
}
