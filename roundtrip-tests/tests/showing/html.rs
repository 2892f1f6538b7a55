//! Web pages.

use std::io::Cursor;

use base64::prelude::*;
use hwpbridge::authoring::prelude::*;
use hwpbridge::model::{Binary, Inline, Walk};
use hwpbridge::{Format, LossCode, Output, TextOptions, WriteOptions, diff::diff, diff_html, roundtrip};
use image::{ImageFormat, RgbImage};
use serde_json::{Value, json};

use crate::{document, from_markdown, line, list, paragraph, written, written_with};

#[track_caller]
fn assert_has(page: &str, pieces: &[&str]) {
    pieces.iter().for_each(|piece| assert!(page.contains(piece), "no {piece} in {page}"));
}

/// The page without its classes, which are checksums.
fn elements(document: &Document) -> String {
    let page = written(document, Format::Html);
    let mut pieces = page.split(" class=\"");
    let first = pieces.next().unwrap().to_owned();
    pieces.fold(first, |all, piece| all + piece.split_once('"').unwrap().1).replace("<span>", "").replace("</span>", "")
}

#[test]
fn the_page_has_the_structure_of_the_document() {
    let markdown = "# 제목\n\n**굵게** [링크](https://example.org/?a&b)[^1] $x^2$\n\n1. 하나\n\n| 머리 |\n|---|\n| 칸 |\n\n[^1]: 각주";
    assert_has(
        &elements(&from_markdown(markdown).unwrap()),
        &[
            "<h1><b>제목</b></h1>",
            "<b>굵게</b>",
            "<a href=\"https://example.org/?a&amp;b\">링크</a>",
            "href=\"#note-1\" role=\"doc-noteref\">1)</a>",
            "<div id=\"note-1\">",
            "<msup><mi>x</mi><mn>2</mn></msup>",
            "<ol><li aria-level=\"1\"><p>1. 하나</p>",
            "<thead><tr><th>",
            "@page section0{size:595.28pt 841.88pt;",
        ],
    );
}

#[test]
fn formatting_becomes_css() {
    let mut editor = Editor::new();
    let format = TextFormat::new().font("돋움").size(pt(14)).color(Color(0xFF_0000)).underline(true);
    editor
        .add_paragraph("")
        .add_styled("글", &format)
        .format(&ParaFormat::new().align(Align::CENTER).line_spacing(200));
    let css = [
        "'돋움','Malgun Gothic'",
        "font-size:14pt",
        "color:#ff0000",
        "underline solid",
        "text-align:center",
        "--line:2em",
    ];
    assert_has(&written(editor.document(), Format::Html), &css);
}

#[test]
fn tables_have_their_widths_spans_borders_and_fills() {
    let cell = |column: u16, span: u16, width: u32| json!({ "column": column, "column_span": span, "size": { "width": width }, "border_fill": 1, "list": list("x") });
    let border_fill =
        json!({ "left": { "style": "dot", "width": "mm_0_5" }, "fill": { "solid": { "color": "#FFFF00" } } });
    let rows = json!([{ "cells": [cell(0, 2, 9000)] }, { "cells": [cell(0, 1, 2000), cell(1, 1, 7000)] }]);
    let document =
        document(json!({ "border_fills": [border_fill] }), json!([paragraph(json!([{ "table": { "rows": rows } }]))]));
    let columns = "<col style=\"width:20pt\"><col style=\"width:70pt\">";
    assert_has(
        &written(&document, Format::Html),
        &[columns, "colspan=\"2\"", "border-left:2px dashed", "background-color:#ffff00"],
    );
}

#[test]
fn columns_drawings_and_charts_are_drawn() {
    let straight = json!({ "line": { "end": { "x": 7500, "y": 750 } } });
    let stroke = json!({ "style": "solid", "tail": { "kind": "arrow" } });
    let scaled = json!([{ "scale": { "terms": [2.0, 0.0, 0.0, 0.0, 1.0, 0.0] } }]);
    let page = written(
        &line(json!([
            { "columns": { "count": 2, "gap": 1000 } },
            { "shape": { "figure": straight, "stroke": stroke, "transforms": scaled } },
            { "shape": { "figure": { "ellipse": {} }, "text": { "list": list("타원") } } },
            crate::text::chart("pieChart"),
        ])),
        Format::Html,
    );
    let pieces = [
        "column-count:2;column-gap:10pt",
        "d=\"M0 0L200 10\"",
        "marker-end=",
        "<foreignObject",
        "<circle",
        "<td>65.4</td>",
    ];
    assert_has(&page, &pieces);
}

fn with_picture(file: Vec<u8>, picture: Value, times: usize) -> Document {
    let object = json!({ "position": { "inline": true }, "size": { "width": 3000, "height": 3000 } });
    let mut document =
        line(vec![json!({ "shape": { "object": object, "figure": { "picture": picture } } }); times].into());
    document.binaries.push(Binary::embedded("any", file));
    document
}

fn embedded(page: &str, kind: &str) -> Vec<u8> {
    let data =
        page.split_once(&format!("data:image/{kind};base64,")).unwrap_or_else(|| panic!("no {kind} in {page}")).1;
    BASE64_STANDARD.decode(data.split('"').next().unwrap()).unwrap()
}

#[test]
fn pictures_are_converted_and_cropped() {
    let pixels = RgbImage::from_fn(4, 2, |x, y| [60 * x as u8, 200 * y as u8, 7].into());
    let encoded = |format| {
        let mut file = Cursor::new(Vec::new());
        pixels.write_to(&mut file, format).unwrap();
        file.into_inner()
    };
    // A header for three planes of four bytes a line, and then the lines, each byte as a run of one.
    let mut pcx = [&[10, 5, 1, 8, 0, 0, 0, 0, 3, 0, 1, 0][..], &[0; 53], &[3, 4, 0], &[0; 60]].concat();
    for (y, plane, x) in (0..2).flat_map(|y| (0..3).flat_map(move |plane| (0..4).map(move |x| (y, plane, x)))) {
        pcx.extend([0xC1, pixels[(x, y)][plane]]);
    }
    let picture = json!({ "image": { "binary": 1 }, "crop": { "left": 150, "right": 300, "bottom": 150 } });
    for file in [encoded(ImageFormat::Bmp), encoded(ImageFormat::Tiff), pcx] {
        let page = written(&with_picture(file, picture.clone(), 1), Format::Html);
        assert_eq!(image::load_from_memory(&embedded(&page, "png")).unwrap().to_rgb8(), pixels);
        assert_has(&page, &["left:-100%;top:0%;width:200%;height:100%"]);
    }
    let words: [u16; 24] = [1, 9, 0x300, 24, 0, 0, 7, 0, 0, 5, 0, 0x20C, 50, 80, 7, 0, 0x41B, 40, 70, 10, 10, 3, 0, 0];
    let page = written(&with_picture(words.map(u16::to_le_bytes).concat(), picture, 1), Format::Html);
    assert_has(&String::from_utf8(embedded(&page, "svg+xml")).unwrap(), &["<rect", "preserveAspectRatio=\"none\""]);
}

#[test]
fn a_picture_that_cannot_be_shown_is_reported() {
    for file in [&b"II*\0 cut short"[..], b"\x01\0\x09\0", b"unknown", b""] {
        let document = with_picture(file.into(), json!({ "image": { "binary": 1 } }), 1);
        let (page, report) = written_with(&document, Format::Html, TextOptions::default());
        assert!(!page.contains("<img") && report.losses.iter().any(|loss| loss.code == LossCode::Object));
    }
}

#[test]
fn a_repeated_picture_does_not_swell_the_page() {
    let file = [&b"GIF89a"[..], &[1; 1 << 20]].concat();
    assert!(written(&with_picture(file, json!({ "image": { "binary": 1 } }), 200), Format::Html).len() < 8 << 20);
}

#[test]
fn headers_are_repeated_for_the_eye_with_the_number_of_their_sheet() {
    let header = paragraph(json!([{ "text": "쪽 " }, { "auto_number": { "number": 40 } }]));
    let first = paragraph(json!([{ "header": { "list": { "paragraphs": [header] } } }]));
    let page = elements(&document(json!({}), json!([first, { "page_break": true }])));
    assert_has(
        &page,
        &["<header><p>쪽 <data value=\"page\">1<", "<header aria-hidden=\"true\"><p>쪽 <data value=\"page\">2<"],
    );
}

#[test]
fn text_stays_text_wherever_it_is() {
    const EVIL: &str = "\"'></style></title><script>x</script>";
    let tables = json!({
        "metadata": { "title": EVIL },
        "char_shapes": [{}],
        "numberings": [{ "levels": [{ "template": EVIL }] }],
        "para_shapes": [{ "heading": { "kind": "number", "numbering": 1 } }],
    });
    let mut document = document(
        tables,
        json!([paragraph(json!([
            { "text": EVIL },
            { "bookmark": { "name": EVIL } },
            { "ruby": { "text": EVIL, "gloss": EVIL } },
            { "equation": { "script": EVIL } },
            { "page_number": { "position": "top_left", "side": "<" } },
            { "form": { "widget": { "button": { "caption": EVIL } } } },
            { "shape": { "object": { "description": EVIL }, "figure": { "text_art": { "text": EVIL, "font": EVIL } } } },
            { "shape": { "figure": { "video": { "web": true, "tag": EVIL } }, "link": "javascript\\:x();1;0;0;" } },
            { "field_start": { "kind": "hyperlink", "command": format!("http\\://a/{EVIL};1;0;0;"), "id": 1 } },
            { "text": "링크" },
            { "field_start": { "kind": "hyperlink", "command": " Java\tScript\\:x();1;0;0;", "id": 2 } },
            { "text": "링크" },
        ]))]),
    );
    document.fonts.hangul.push(hwpbridge::model::Font::named(EVIL));
    let blank = Document::new();
    for page in [written(&document, Format::Html), diff_html(&blank, &document, &diff(&blank, &document), [EVIL; 2])] {
        assert!(!page.contains("<script") && !page.contains("\"'>"), "{page}");
        assert!(page.split("href=\"").skip(1).all(|rest| rest.starts_with('#') || rest.starts_with("http://a/")));
        assert_eq!((page.matches("</style>").count(), page.matches("</title>").count()), (1, 1));
    }
}

#[test]
fn verifying_finds_what_a_page_lacks() {
    let mut document = from_markdown("첫째 $x$\n\n| 칸 |\n|---|").unwrap();
    document.sections[0]
        .paragraphs
        .extend(with_picture(Vec::new(), json!({ "image": { "binary": 1 } }), 1).sections.remove(0).paragraphs);
    document.binaries.push(Binary::embedded("gif", b"GIF89a".to_vec()));
    let options = WriteOptions::default();
    let whole = Output::new(&document, Format::Html, None, &options).unwrap();
    for (old, new, complaint) in [
        ("첫째", "첫", "text \"첫째\" is not on the page"),
        ("<th ", "<div ", "cells"),
        ("<img", "<br", "pictures"),
        ("<math", "<rt", "equations"),
    ] {
        let mut output = whole.clone();
        output.bytes = String::from_utf8_lossy(&whole.bytes).replace(old, new).into();
        let error = roundtrip::verify(&document, &output, Format::Html, &options).unwrap_err().to_string();
        assert!(error.contains(complaint), "{error}");
    }
}

#[test]
fn a_diff_marks_words_in_cells_and_paragraphs_that_only_one_side_has() {
    let old = from_markdown("같은 글\n\n지운 문단\n\n| 금액 |\n|---|\n| 합계 400 원 |").unwrap();
    let mut new = old.clone();
    new.sections[0].paragraphs.remove(1);
    new.for_each_inline_mut(|inline| {
        if let Inline::Text(text) = inline {
            *text = text.replace("400", "500");
        }
    });
    let page = diff_html(&old, &new, &diff(&old, &new), ["old.hwp", "new.hwp"]);
    let pieces = [
        "2 differences",
        "합계 <del>400</del> 원",
        "합계 <ins>500</ins> 원",
        "side removed",
        "side absent",
        "href=\"#row-2\"",
    ];
    assert_has(&page, &pieces);
    assert_eq!(page.matches("side same").count(), 2);
}
