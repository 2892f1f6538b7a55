//! Documents that did not come from HWP 3.

use std::io::{Cursor, Read, Write};

use hwpbridge::model::*;
use hwpbridge::{Encryption, ErrorKind, LossCode, ReadOptions, WriteOptions};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{all, fixture, open, save, through_json};

fn holding(items: Vec<Inline>) -> Document {
    let mut document = Document::new();
    document.sections[0].paragraphs[0].runs[0].content.extend(items);
    document
}

fn saying(text: &str) -> Document {
    holding(vec![Inline::Text(text.into())])
}

/// The document that comes back, and the visible losses in its body.
fn written(document: &Document) -> (Document, Vec<(LossCode, String)>) {
    let (bytes, report) = hwpbridge::to_bytes(document, Format::Hwp3).unwrap();
    let in_body = report.visible().filter(|loss| loss.location.section.is_some());
    (open(&bytes), in_body.map(|loss| (loss.code, loss.what.clone())).collect())
}

#[test]
fn plain_text_loses_nothing() {
    let document = saying("한글 97\t漢字 ᄒᆞᆫ ① ┌─┐");
    let (back, lost) = written(&document);
    assert_eq!((back.text(), lost), (document.text(), vec![]));
    let (_, report) = hwpbridge::to_bytes(&document, Format::Hwp3).unwrap();
    assert_eq!(report.visible().collect::<Vec<_>>(), [] as [&hwpbridge::Loss; 0]);
}

#[test]
fn what_1997_lacks_is_reported() {
    let mut document = saying("a😀b\nc");
    document.char_shapes[0].color = Color(0xF0_1010);
    let (back, lost) = written(&document);
    assert_eq!(back.text(), "a■b\nc\n");
    assert_eq!(back.char_shapes[back.sections[0].paragraphs[0].runs[0].shape.0 as usize].color, Color(0xFF_0000));
    assert!(
        lost.iter().map(|(code, _)| *code).eq([LossCode::Color, LossCode::Character, LossCode::Formatting]),
        "{lost:?}"
    );
    assert_eq!(lost[1].1, "the character U+1F600, which became ■");
}

#[test]
fn a_long_paragraph_is_split() {
    let (back, lost) = written(&saying(&"x".repeat(70_000)));
    assert!(back.sections[0].paragraphs.iter().map(|it| it.text().len()).eq([65_534, 4466]));
    assert_eq!(lost.len(), 1);
}

#[test]
fn everything_survives_a_visit_to_another_format() {
    let original = open(&fixture::everything());
    for format in [Format::Hwp5, Format::Hwpx] {
        let visitor = open(&save(&original, format));
        let (back, _) = written(&visitor);
        assert_eq!(back.text(), visitor.text().replace('\u{FFFD}', "■"));
        assert_eq!((&*all!(back, FieldStart)[0].name, &*all!(back, Table)[0].rows[0].cells[0].name), ("who", "sum"));
        let boxes = |document: &Document| -> Vec<_> {
            let Figure::Group(members) = &all!(document, Shape)[4].figure else { panic!("a group") };
            members.iter().map(|member| (member.offset, member.size, member.fill.clone())).collect()
        };
        assert_eq!(boxes(&back), boxes(&original));
        assert!(all!(back, Shape).iter().map(|it| &it.link).eq(all!(original, Shape).iter().map(|it| &it.link)));
    }
}

#[test]
fn a_very_tall_table_keeps_its_rows() {
    let mut table = Table::default();
    table.rows = vec![Row::default(); 400];
    table.rows.iter_mut().for_each(|row| row.cells = vec![Cell::default(); 2]);
    let (back, lost) = written(&holding(vec![Inline::Table(table.into())]));
    assert_eq!((all!(back, Table)[0].rows.len(), all!(back, Table)[0].columns), (400, 2));
    assert!(lost.iter().any(|(code, _)| *code == LossCode::ValueOutOfRange));
}

#[test]
fn an_ole_object_keeps_its_streams_and_class() {
    let class = "0003000a-0000-0000-c000-000000000046".parse().unwrap();
    let mut storage = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    storage.create_stream("Contents").unwrap().write_all(b"painted").unwrap();
    storage.set_storage_clsid("/", class).unwrap();
    let mut ole = Ole::default();
    (ole.binary, ole.extent) = (BinaryId(1), Point::new(Length(7200), Length(3600)));
    let mut document = holding(vec![Inline::Shape(Shape::new(Figure::Ole(ole.clone())).into())]);
    document.binaries.push(Binary::embedded("ole", fixture::sized(&storage.into_inner().into_inner())));
    document.binaries[0].kind = BinaryKind::STORAGE;

    let bytes = save(&document, Format::Hwp3);
    let back = open(&bytes);
    assert!(matches!(&all!(back, Shape)[0].figure, Figure::Ole(it) if it.extent == ole.extent));
    let mut storage = cfb::CompoundFile::open(Cursor::new(&back.binaries[0].data[4..])).unwrap();
    let mut contents = String::new();
    storage.open_stream("Contents").unwrap().read_to_string(&mut contents).unwrap();
    assert_eq!((&*contents, *storage.root_entry().clsid()), ("painted", class));
    assert!(save(&through_json(&back), Format::Hwp3) == bytes);
}

#[test]
fn passwords() {
    let mut options = WriteOptions::default();
    options.encryption = Encryption::Set("비밀 word".into());
    let (locked, _) = hwpbridge::to_bytes_with(&saying("secret"), Format::Hwp3, &options).unwrap();
    let unlock = |bytes: &[u8], password: Option<&str>| {
        let mut options = ReadOptions::default();
        options.password = password.map(Into::into);
        hwpbridge::from_bytes_with(bytes, &options).map_err(|error| error.kind())
    };
    assert_eq!(unlock(&locked, None), Err(ErrorKind::PasswordRequired));
    assert_eq!(unlock(&locked, Some("other")), Err(ErrorKind::WrongPassword));
    let document = unlock(&locked, Some("비밀 word")).unwrap();
    assert!(save(&document, Format::Hwp3) == locked);

    for (encryption, password) in [(Encryption::Remove, None), (Encryption::Set("new".into()), Some("new"))] {
        options.encryption = encryption;
        let (bytes, _) = hwpbridge::to_bytes_with(&document, Format::Hwp3, &options).unwrap();
        assert_eq!(unlock(&bytes, password).unwrap().text(), "secret\n");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_codes_come_back(codes in prop::collection::vec(prop_oneof![32..=u16::MAX, 0x8400..0x8460_u16, Just(0x8841)], 0..300)) {
        let bytes = fixture::file(&[fixture::paragraph(&[fixture::codes(&codes)])], &[]);
        prop_assert!(save(&through_json(&open(&bytes)), Format::Hwp3) == bytes);
    }
}
