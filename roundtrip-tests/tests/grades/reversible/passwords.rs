//! A residue is as secret as the document that holds it, and has no say in whether a file has a password.

use hwpbridge::model::Part;
use hwpbridge::{Document, Encryption, ErrorKind, Format, Output, ReadOptions, WriteOptions, roundtrip};
use hwpbridge_roundtrip_tests::stored;

use super::{marked, marks, of_residue, read, reversible, stored_file};

fn opened(file: &[u8], password: &str) -> Document {
    assert_eq!(hwpbridge::from_bytes(file).unwrap_err().kind(), ErrorKind::PasswordRequired);
    hwpbridge::from_bytes_with(file, &ReadOptions::default().with_password(password)).unwrap()
}

fn written(document: &Document, format: Format, options: &WriteOptions) -> Vec<u8> {
    let output = Output::new(document, format, None, options).unwrap();
    roundtrip::verify(document, &output, format, options).unwrap();
    assert_eq!(of_residue(&output.report), [""; 0]);
    output.bytes
}

#[test]
fn the_residue_of_a_password_file_is_enciphered() {
    let sources = [marked(), stored_file("v1/with-records.hwp"), stored_file("v1/with-hwp3-extras.hwp")];
    for source in sources.map(|file| read(&file)) {
        let first = source.origin.format;
        let locked = opened(
            &hwpbridge::to_bytes_with(&source, first, &WriteOptions::default().with_password("암호")).unwrap().0,
            "암호",
        );
        for via in [Format::Hwp5, Format::Hwpx].into_iter().filter(|via| *via != first) {
            for (document, options) in [(&locked, reversible()), (&source, reversible().with_password("암호"))] {
                let file = written(document, via, &options);
                assert!(stored::parts(&file)[Part::RESIDUE].len() > 16);
                assert_eq!(memchr::memmem::find(&file, b"HWPBRES"), None, "{first} to {via}");
                opened(&written(&opened(&file, "암호"), first, &WriteOptions::default()), "암호");
            }
        }
    }
}

#[test]
fn a_password_that_was_changed_or_removed_in_between_stays_so() {
    let locked = written(&read(&marked()), Format::Hwpx, &WriteOptions::default().with_password("처음"));
    let file = opened(&written(&opened(&locked, "처음"), Format::Hwp5, &reversible()), "처음");

    let changed = opened(&written(&file, Format::Hwp5, &WriteOptions::default().with_password("나중")), "나중");
    let back = opened(&written(&changed, Format::Hwpx, &WriteOptions::default()), "나중");
    let remove = WriteOptions::default().with_encryption(Encryption::Remove);
    assert_eq!(marks(&written(&back, Format::Hwpx, &remove)), "12345");

    let removed = read(&written(&file, Format::Hwp5, &remove));
    assert_eq!(marks(&written(&removed, Format::Hwpx, &WriteOptions::default())), "12345");
}
