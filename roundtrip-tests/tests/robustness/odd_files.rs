//! Files that are not as the specifications have them, and files that are no documents.

use hwpbridge::ErrorKind;
use hwpbridge_roundtrip_tests::corpus;

use crate::*;

fn plain(format: Format) -> Vec<u8> {
    file(&saying("본문"), format)
}

/// Checks that a file is read whole and comes back, with a warning.
#[track_caller]
fn opens_with(file: &[u8], warning: &str) {
    let document = read_lossless(file);
    assert_eq!(document.text().trim(), "본문");
    assert_warns(&document, warning);
}

#[test]
fn our_own_files_draw_no_warning() {
    BOTH.into_iter().for_each(|format| assert_eq!(read(&plain(format)).origin.warnings, [""; 0]));
}

#[test]
fn a_file_is_read_by_its_content_whatever_its_name() {
    let folder = tempfile::tempdir().unwrap();
    for (format, name, warnings) in [
        (Format::Hwpx, "a.HWP", &["the file is HWPX, though its name ends in .hwp"][..]),
        (Format::Hwp5, "b.hwpx", &["the file is HWP 5, though its name ends in .hwpx"]),
        (Format::Hml, "c.hwp", &["the file is HWPML, though its name ends in .hwp"]),
        (Format::Hwp5, "d.md", &["the file is HWP 5, though its name ends in .md"]),
        (Format::Hwp5, "download", &[]),
    ] {
        std::fs::write(folder.path().join(name), plain(format)).unwrap();
        let document = hwpbridge::open(folder.path().join(name)).unwrap();
        assert_eq!((document.origin.format, document.text().trim()), (format, "본문"));
        assert_eq!(document.origin.warnings, warnings);
    }
}

#[test]
fn hwpml_may_have_a_byte_order_mark_or_a_doctype() {
    let body =
        r#"<HWPML Version="2.1"><BODY><SECTION><P><TEXT><CHAR>가&nbsp;나</CHAR></TEXT></P></SECTION></BODY></HWPML>"#;
    let file = format!("\u{FEFF}<?xml version=\"1.0\"?>\n<!DOCTYPE HWPML [<!ENTITY nbsp \"&#160;\">]>\n{body}");
    assert_eq!(read(file.as_bytes()).text().replace('\u{A0}', " "), "가 나\n");
}

#[test]
fn optional_parts_may_be_missing() {
    opens_with(&without_part(&plain(Format::Hwp5), "\u{5}HwpSummaryInformation"), "summary stream is missing");
    for part in
        ["META-INF/manifest.xml", "META-INF/container.xml", "mimetype", "Contents/content.hpf", "Contents/header.xml"]
    {
        opens_with(&without_part(&plain(Format::Hwpx), part), part);
    }
    opens_with(&stored::with_part(&plain(Format::Hwpx), "Contents/content.hpf", b"<broken"), "found by their names");
}

#[test]
fn the_number_of_sections_may_be_off() {
    let mut two = saying("본문");
    two.sections.push(Section::new());
    opens_with(&without_part(&file(&two, Format::Hwp5), "BodyText/Section1"), "as 2, but it is 1");
    let hwpx = without_part(&file(&two, Format::Hwpx), "Contents/section1.xml");
    opens_with(&hwpx, "as 2, but it is 1");
    opens_with(&hwpx, "Contents/section1.xml: the part is listed, but is missing");
    let spare = &stored::parts(&file(&two, Format::Hwp5))["BodyText/Section1"];
    opens_with(&stored::with_part(&plain(Format::Hwp5), "BodyText/Section4", spare), "as 1, but it is 2");
}

#[test]
fn padding_may_follow_a_deflate_stream() {
    let padded = [&stored::parts(&plain(Format::Hwp5))[SECTION_STREAM][..], &[0xAB; 5000]].concat();
    opens_with(&stored::with_part(&plain(Format::Hwp5), SECTION_STREAM, &padded), "padding");
}

#[test]
fn a_compound_file_may_claim_a_sector_twice() {
    // The second entry of the list of allocation sectors repeats the first.
    let mut file = plain(Format::Hwp5);
    file.copy_within(76..80, 80);
    file[44] += 1;
    assert!(cfb::CompoundFile::open_strict(std::io::Cursor::new(&file)).is_err());
    assert_eq!(read_lossless(&file).text().trim(), "본문");
}

#[test]
fn each_picture_has_its_own_compression() {
    for compressed in [true, false] {
        let mut document = read(&plain(Format::Hwp5));
        document.origin.compressed = compressed;
        for compression in [Compression::DEFAULT, Compression::ALWAYS, Compression::NEVER] {
            document.binaries.push(Binary::embedded("bmp", vec![b'B'; 500]));
            document.binaries.last_mut().unwrap().compression = compression;
        }
        let written = file(&document, Format::Hwp5);
        let is_small = |id| stored::parts(&written)[&format!("BinData/BIN000{id}.bmp")].len() < 500;
        assert_eq!([1, 2, 3].map(is_small), [compressed, true, false]);
        assert_eq!(read_lossless(&written).binaries, document.binaries);
        opens_with(&stored::with_part(&written, "BinData/BIN0002.bmp", &[0xFF; 9]), "damaged or not compressed");
        opens_with(&without_part(&written, "BinData/BIN0002.bmp"), "BIN0002.bmp: the stream is missing");
    }
}

#[test]
fn a_font_may_have_no_name() {
    let mut document = saying("본문");
    document.fonts.hangul[0] = Font::named("");
    BOTH.into_iter().for_each(|format| assert_eq!(read_lossless(&file(&document, format)).fonts, document.fonts));
}

#[test]
fn text_may_have_a_lone_surrogate() {
    let mut records = stored::records(&plain(Format::Hwp5), SECTION_STREAM);
    records.iter_mut().rfind(|record| record.tag == 67).unwrap().data[..2].copy_from_slice(&[0x00, 0xD8]);
    let document = read_lossless(&stored::with_records(&plain(Format::Hwp5), SECTION_STREAM, &records));
    assert_warns(&document, "lone surrogates (1)");
    assert_eq!(read(&file(&document, Format::Hwpx)).text().trim(), "\u{FFFD}문");
}

fn with_strays() -> Vec<u8> {
    let paragraph = |text: &str| format!("<hp:p><hp:run><hp:t>{text}</hp:t></hp:run></hp:p>");
    let table = |cells: &str| format!("<hp:tbl><hp:tr>{cells}</hp:tr></hp:tbl>");
    let inner = table(&format!("<hp:tc>{}</hp:tc>", paragraph("c")));
    let cells = format!("<hp:tc><hp:cellSpan/>{}</hp:tc><hp:tc>{}{inner}</hp:tc>", paragraph("a"), paragraph("b"));
    with_markup(&plain(Format::Hwpx), &format!("<!-- note -->{}<hp:p><hp:t>d</hp:t></hp:p>", table(&cells)))
}

#[test]
fn content_outside_its_usual_element_is_still_content() {
    let document = read_lossless(&with_strays());
    assert_warns(&document, "outside its paragraph");
    assert_eq!((document.text().trim(), losses(&document, Format::Hwp5)), ("본문\na\tb\nc\nd", vec![]));
    assert_eq!(read(&file(&document, Format::Hwp5)).text(), document.text());
}

#[test]
fn such_content_can_be_edited() {
    let mut document = read(&with_strays());
    document.sections[0].paragraphs.insert(1, Paragraph::new("before"));
    document.sections.for_each_inline_mut(|inline| {
        let Inline::Table(table) = inline else { return };
        table.cells_mut().for_each(|cell| cell.list.paragraphs.insert(0, Paragraph::new("new")));
    });
    assert_eq!(read(&file(&document, Format::Hwpx)).text(), document.text());
    document.sections.for_each_paragraph_mut(|paragraph| paragraph.shape = ParaShapeId(1));
    read(&file(&document, Format::Hwpx)).sections.for_each_paragraph(|it| assert_eq!(it.shape, ParaShapeId(1)));
}

#[test]
fn what_cannot_be_opened_is_named() {
    let compound = |name| container(Format::Hwp5, [(name, &b"x"[..])]);
    let zip = |name, content: &str| container(Format::Hwpx, [(name, content.as_bytes())]);
    let (unknown, damaged) = (ErrorKind::UnknownFormat, ErrorKind::Damaged);
    for (file, kind, words) in [
        (vec![], unknown, "empty"),
        (vec![0; 4096], unknown, "only zeros"),
        (plain(Format::Hwp5)[..5].into(), damaged, "cut short"),
        (plain(Format::Hwp5)[..64].into(), damaged, "cut short"),
        (plain(Format::Hwp5)[..1500].into(), damaged, "cut short"),
        (plain(Format::Hwpx)[..1500].into(), damaged, "cut short"),
        (b"\r\n<!DOCTYPE html PUBLIC \"-//W3C//DTD\"><html>".into(), unknown, "a web page"),
        (b"<script>alert('\xC6\xC4\xC0\xCF');</script>".into(), unknown, "a web page"),
        (b"<?xml version=\"1.0\"?><Error/>".into(), unknown, "XML of another kind"),
        (b"HWP Document File V2.00 \x1A\x01\x02\x03\x04\x05".into(), ErrorKind::Unsupported, "HWP 2"),
        (b"%PDF-1.7\n".into(), unknown, "PDF"),
        (b"{\\rtf1\\ansi}".into(), unknown, "RTF"),
        (b"PKCS is no package".into(), unknown, "plain text"),
        (compound("WordDocument"), unknown, "Word"),
        (compound("Workbook"), unknown, "Excel"),
        (zip("word/document.xml", ""), unknown, "Word"),
        (zip("xl/workbook.xml", ""), unknown, "Excel"),
        (zip("mimetype", "application/vnd.oasis.opendocument.text"), unknown, "OpenDocument"),
        (zip("공고.hwp", ""), unknown, "unpack it first"),
        (zip("mimetype", "application/hwp+zip"), damaged, "no section"),
        (without_part(&plain(Format::Hwp5), SECTION_STREAM), damaged, "no section"),
    ] {
        let error = hwpbridge::from_bytes(&file).unwrap_err();
        assert!(error.kind() == kind && error.cause().contains(words), "expected {words:?}, found {error:?}");
    }
}

#[test]
fn the_name_of_an_entry_is_never_a_path() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir_all(folder.path().join("a/b")).unwrap();
    let document = read_lossless(&stored::with_part(&plain(Format::Hwpx), "BinData/../../../out.png", b"\x89PNG"));
    for name in ["a/b/c.hwpx", "a/b/c.hwp"] {
        hwpbridge::save(&document, folder.path().join(name)).unwrap();
    }
    let count = |path| std::fs::read_dir(folder.path().join(path)).unwrap().count();
    assert_eq!(["", "a", "a/b"].map(count), [1, 1, 2]);
}

#[test]
#[ignore = "needs the corpus"]
fn the_tables_of_other_generators_are_read() {
    for (name, row) in
        [("hwp2md-sample", "홍길동\t30"), ("kordoc-dummy", "항목\t내용"), ("python-hwpx-irb_form_blank", "연구기간\t")]
    {
        let document = read_lossless(&corpus::named(&format!("hwpx/{name}.hwpx")).bytes());
        assert!(read(&file(&document, Format::Hwp5)).text().contains(row), "{name}");
    }
}
