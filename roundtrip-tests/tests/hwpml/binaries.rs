//! Binary data.

use hwpbridge::model::{Binary, BinaryId, BinaryKind, Figure, Inline};
use hwpbridge::{Document, ErrorKind, Format, ReadOptions};

use crate::{file, items, paragraph, read, via, xml};

/// `GIF89a`, as it is and in a stored block of deflate.
const PLAIN: &str = "R0lGODlh";
const DEFLATED: &str = "AQYA+f9HSUY4OWE=";

fn with_picture(items: &str, reference: u32, data: &str) -> String {
    file(
        &format!("<BINDATALIST>{items}</BINDATALIST>"),
        &paragraph(&format!(r#"<PICTURE><IMAGE BinItem="{reference}"/></PICTURE>"#)),
        &format!("<BINDATASTORAGE>{data}</BINDATASTORAGE>"),
    )
}

fn item(id: u32) -> String {
    format!(r#"<BINITEM BinData="{id}" Format="gif" Type="Embedding"/>"#)
}

fn shown(document: &Document) -> &Binary {
    let Some(Inline::Shape(shape)) = items(document).pop() else { panic!("no shape") };
    let Figure::Picture(picture) = shape.figure else { panic!("no picture") };
    document.binary(picture.image.binary).unwrap()
}

#[test]
fn data_is_inflated_if_it_is_deflated_whatever_compress_says() {
    for (compress, text) in
        [("", PLAIN), ("", DEFLATED), ("true", DEFLATED), ("true", PLAIN), ("false", " R0lG\r\nODlh ")]
    {
        let attribute = if compress.is_empty() { String::new() } else { format!(" Compress=\"{compress}\"") };
        let mut document = read(with_picture(&item(1), 1, &format!("<BINDATA Id=\"1\"{attribute}>{text}</BINDATA>")));
        assert_eq!(*shown(&document).data, *b"GIF89a");
        document.binaries[0].data = b"other".as_slice().into();
        assert_eq!(*shown(&via(&document, Format::Hml)).data, *b"other");
    }
}

#[test]
fn data_is_found_out_of_order_by_its_id_and_without_an_item() {
    let data = format!(r#"<BINDATA Id="9">{PLAIN}</BINDATA><BINDATA Id="4">AAAA</BINDATA>"#);
    for file in [
        with_picture(&(item(4) + &item(9)), 2, &data),
        with_picture(&(item(4) + &item(9)), 9, &data),
        with_picture("", 9, &data),
    ] {
        let document = read(file);
        assert_eq!((&*shown(&document).data, &*shown(&document).extension), (&b"GIF89a"[..], "gif"));
        assert_eq!(*shown(&via(&document, Format::Hwp5)).data, *b"GIF89a");
    }
}

#[test]
fn missing_or_unreadable_data_is_a_warning_and_a_link_is_not_followed() {
    let link = r#"<BINITEM APath="C:\a.gif" RPath="a.gif" Type="Link"/>"#;
    let document = read(with_picture(&(item(1) + &item(2) + link), 3, r#"<BINDATA Id="1">?&lt;?</BINDATA>"#));
    assert_eq!((shown(&document).kind, shown(&document).data.len()), (BinaryKind::LINKED, 0));
    let [unreadable, missing] = &document.origin.warnings[..] else { panic!("{:?}", document.origin.warnings) };
    assert!(unreadable.contains("\"1\" is not base64") && missing.contains("\"2\" is not in the file"));
}

#[test]
fn bitmaps_are_deflated_within_the_limit_and_ole_storages_lose_their_length() {
    let mut document = Document::new();
    let mut storage = Binary::embedded("OLE", &b"\x08\0\0\0\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"[..]);
    storage.kind = BinaryKind::STORAGE;
    document.binaries = vec![Binary::embedded("bmp", vec![7; 100_000]), storage];
    let file = xml(&document);
    assert!(file.contains("<BINDATA Compress=\"true\"") && file.contains(">0M8R4KGxGuE=<") && file.len() < 60_000);
    let reread = read(&file);
    for id in [BinaryId(1), BinaryId(2)] {
        assert_eq!(reread.binary(id).unwrap().data, document.binary(id).unwrap().data);
    }
    let mut options = ReadOptions::default();
    options.limits.inflated_bytes = 99_999;
    assert_eq!(hwpbridge::from_bytes_with(file, &options).unwrap_err().kind(), ErrorKind::Limit);
}
