use hwpbridge_analysis::diff::{Aspect, DifferenceKind, diff};
use hwpbridge_model::*;
use schemars::JsonSchema;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;

use crate::sample::*;

fn lines(old: &Document, new: &Document) -> Vec<String> {
    let line = |difference: &hwpbridge_analysis::diff::Difference| difference.to_string().replace("section 1, ", "");
    diff(old, new).differences.iter().map(line).collect()
}

fn add_char_shape(document: &mut Document, edit: impl FnOnce(&mut CharShape)) -> CharShapeId {
    let mut shape = document.char_shapes[0].clone();
    edit(&mut shape);
    document.char_shapes.push(shape);
    CharShapeId::from_index(document.char_shapes.len() - 1)
}

fn restyle_quick(document: &mut Document, edit: impl FnOnce(&mut CharShape)) {
    let (plain, other) = (CharShapeId(0), add_char_shape(document, edit));
    paragraph(document, 3).runs =
        vec![Run::new(plain, "The "), Run::new(other, "quick"), Run::new(plain, " brown fox")];
}

fn highlighted(color: u32, stretches: &[&str]) -> Vec<Inline> {
    let range = || Range::new(RangeKind::HIGHLIGHT, color);
    let marked = |text: &&str| [Inline::RangeStart(range()), Inline::Text((*text).into()), Inline::RangeEnd(range())];
    stretches.iter().flat_map(marked).collect()
}

#[track_caller]
fn assert_planted(aspect: Aspect, cases: &[(Edit, &str)]) {
    for (edit, expected) in cases {
        let changed = edited(edit);
        assert_eq!(lines(&sample(), &changed).join("\n"), *expected);
        assert!(diff(&sample(), &changed).differences.iter().all(|found| found.aspect == aspect), "{expected}");
        assert_eq!(diff(&changed, &sample()).differences.len(), expected.lines().count(), "{expected}");
    }
}

#[test]
fn planted_changes_of_content_are_found() {
    assert_planted(
        Aspect::Content,
        &[
            (
                |d| *paragraph(d, 2) = Paragraph::new("계약 기간은 4월 말까지로 한다."),
                "paragraph 2: text: 계약 기간은 [-3월-]{+4월+} 말까지로 한다.",
            ),
            (
                |d| *paragraph(d, 3) = Paragraph::new("The slow red fox"),
                "paragraph 3: text: The [-quick brown-]{+slow red+} fox",
            ),
            (
                |d| *paragraph(d, 3) = Paragraph::new("The quick brown fox\t"),
                "paragraph 3: text: The quick brown fox{+\\t+}",
            ),
            (|d| d.sections[0].paragraphs.insert(2, Paragraph::new("new")), "paragraph 3: paragraph added: new"),
            (|d| _ = d.sections[0].paragraphs.remove(2), "paragraph 3: paragraph removed: The quick brown fox"),
            (|d| d.sections.push(Section::new()), "section 2: section added"),
            (|d| table(d).rows[1] = row(1, &["사과", "150"]), "paragraph 4, table, cell B2: text: [-100-]{+150+}"),
            (
                |d| {
                    drop(
                        table(d)
                            .rows
                            .splice(1.., [row(1, &["귤", "5"]), row(2, &["사과", "100"]), row(3, &["배", "200"])]),
                    )
                },
                "paragraph 4, table, row 2: row added: 귤 5",
            ),
            (
                |d| (table(d).rows[0].cells[0].column_span, _) = (2, table(d).rows[0].cells.pop()),
                "paragraph 4, table, cell A1: column_span: 1 → 2\nparagraph 4, table, cell B1: cell removed: 금액",
            ),
            (
                |d| table(d).object.caption = node(json!({ "list": { "paragraphs": [Paragraph::new("표 1")] } })),
                "paragraph 4, table: caption added: 표 1",
            ),
            (
                |d| text_box(d).text.as_mut().unwrap().list = vec![Paragraph::new("framed")].into(),
                "paragraph 5, text box: text: [-boxed-]{+framed+}",
            ),
            (
                |d| picture(d).object.description = "a cat".into(),
                "paragraph 5, picture: object.description: \"\" → \"a cat\"",
            ),
            (
                |d| note(d).list.paragraphs[0].runs[0].content[0] = Inline::Text("a remark".into()),
                "paragraph 6, footnote: text: a [-note-]{+remark+}",
            ),
            (|d| equation(d).script = "a over c".into(), "paragraph 6, equation: script: \"a over b\" → \"a over c\""),
            (|d| _ = content(d, 6).pop(), "paragraph 6: equation removed: a over b"),
            (|d| d.metadata.title = "보고서".into(), "document: metadata.title: \"\" → \"보고서\""),
        ],
    );
}

#[test]
fn planted_changes_of_formatting_are_found() {
    assert_planted(
        Aspect::Formatting,
        &[
            (
                |d| restyle_quick(d, |shape| shape.bold = true),
                "paragraph 3: char_shape.bold of \"quick\": false → true",
            ),
            (
                |d| restyle_quick(d, |shape| shape.size = Length(1250)),
                "paragraph 3: char_shape.size of \"quick\": 10 pt → 12.5 pt",
            ),
            (
                |d| restyle_quick(d, |shape| shape.fonts = PerLanguage::all(FontId(0))),
                "paragraph 3: char_shape.fonts.face.name of \"quick\": \"함초롬바탕\" → \"함초롬돋움\"",
            ),
            (|d| paragraph(d, 2).shape = ParaShapeId(1), "paragraph 2: shape.left: 0 pt → 15 pt"),
            (|d| paragraph(d, 2).style = StyleId(1), "paragraph 2: style: 바탕글 → 본문"),
            (|d| d.styles[0].para_shape = ParaShapeId(1), "style 바탕글: para_shape.left: 0 pt → 15 pt"),
            (|d| setup(d).page.landscape = true, "page set-up: page.landscape: false → true"),
            (|d| columns(d).count = 2, "columns: count: 1 → 2"),
            (|d| picture(d).object.size.width = Length(7200), "paragraph 5, picture: object.size.width: 0 pt → 72 pt"),
            (|d| picture(d).translation.terms[2] = Real(0.5), "paragraph 5, picture: translation.terms[2]: 0 → 0.5"),
            (
                |d| picture(d).object.z_order = 9,
                "paragraph 5, picture: object.z_order: 2 → 3\nparagraph 5, text box: object.z_order: 3 → 2",
            ),
            (
                |d| {
                    d.border_fills.push(node(json!({ "top": { "style": "solid" } })));
                    table(d).rows[2].cells[0].border_fill = BorderFillId(3);
                },
                "paragraph 4, table, cell A3: border_fill.top.style: none → solid",
            ),
            (
                |d| *content(d, 3) = highlighted(0xFF_FF00, &["The quick brown fox"]),
                "paragraph 3: highlight added\nparagraph 3: end of highlight added",
            ),
        ],
    );
}

#[test]
fn another_picture_of_the_same_size_is_found() {
    let found = diff(&sample(), &edited(|d| d.binaries[0].data = b"other picture".to_vec().into())).differences;
    let [found] = &found[..] else { panic!("{found:?}") };
    assert_eq!((found.what.as_str(), found.aspect), ("figure.image.binary", Aspect::Content));
}

#[test]
fn control_characters_are_told_apart_and_spelled_out() {
    let with = |text| edited(|d| *paragraph(d, 2) = Paragraph::new(text));
    assert_eq!(lines(&with("\u{7}"), &with("\u{1b}")), [r"paragraph 2: text: [-\u{7}-]{+\u{1b}+}"]);
}

#[test]
fn a_number_changes_as_a_whole() {
    let with = |text| edited(|d| *paragraph(d, 2) = Paragraph::new(text));
    assert_eq!(lines(&with("총 150.9억."), &with("총 156.6억.")), ["paragraph 2: text: 총 [-150.9억-]{+156.6억+}."]);
    assert_eq!(lines(&with("1,234, 5"), &with("1,284, 5")), ["paragraph 2: text: [-1,234-]{+1,284+}, 5"]);
}

#[test]
fn an_edit_among_equal_paragraphs_is_one_change() {
    let with = |texts: [&str; 3]| edited(|d| d.sections[0].paragraphs.extend(texts.map(Paragraph::new)));
    let mut new = with(["b", "a", "c"]);
    new.sections[0].paragraphs.push(Paragraph::new("d"));
    let expected = ["paragraph 7: text: [-a-]{+b+}", "paragraph 10: paragraph added: d"];
    assert_eq!(lines(&with(["a", "a", "c"]), &new), expected);
}

#[test]
fn a_link_to_another_object_is_found() {
    assert!(!diff(&sample(), &edited(|d| link(d).command = "?#11;0;0;0;".into())).is_empty());
}

#[test]
fn the_values_of_ranges_are_compared() {
    let marked = |color| edited(|d| *content(d, 3) = highlighted(color, &["fox"]));
    assert_eq!(lines(&marked(0xFF_FF00), &marked(0xFF)), ["paragraph 3, highlight: color: #FFFF00 → #0000FF"]);
    let deleted_by = |name: &str| {
        edited(|d| {
            d.tracking = node(json!({ "changes": [{ "kind": "delete" }], "authors": [{ "name": name }] }));
            content(d, 3).insert(0, Inline::RangeStart(Range::new(RangeKind::DELETED, 1)));
        })
    };
    assert_eq!(
        lines(&deleted_by("김"), &deleted_by("이")),
        ["paragraph 3, tracked deletion: author.name: \"김\" → \"이\""]
    );
}

#[test]
fn bytes_deep_in_an_unknown_control_are_compared() {
    let with = |last: u8| {
        let bytes = Blob::from([&[0; 40][..], &[last]].concat());
        edited(|d| content(d, 2).push(node(json!({ "unknown": { "bytes": bytes } }))))
    };
    let found = diff(&with(1), &with(2)).differences;
    let [found] = &found[..] else { panic!("{found:?}") };
    assert_eq!((found.what.as_str(), found.aspect), ("bytes", Aspect::Content));
    assert_ne!(found.old, found.new);
}

#[test]
fn a_shifted_paragraph_is_located_in_both_documents() {
    let changed = edited(|d| {
        *paragraph(d, 3) = Paragraph::new("The quick brown dog");
        d.sections[0].paragraphs.insert(2, Paragraph::new("전혀 다른 글"));
    });
    let expected = [
        "paragraph 3: paragraph added: 전혀 다른 글",
        "paragraph 3 (now paragraph 4): text: The quick brown [-fox-]{+dog+}",
    ];
    assert_eq!(lines(&sample(), &changed), expected);
}

/// Flips each yes-or-no field that the schema lists for a node, so a field that is added later is tested too.
fn assert_flags_count<T: JsonSchema + Serialize + DeserializeOwned + PartialEq>(part: fn(&mut Document) -> &mut T) {
    let schema = schemars::schema_for!(T);
    let fields = schema.get("properties").and_then(|fields| fields.as_object()).unwrap();
    let flags: Vec<_> = fields.iter().filter(|(_, field)| field["type"] == "boolean").map(|(name, _)| name).collect();
    assert!(!flags.is_empty());
    for (flag, value) in flags.into_iter().flat_map(|flag| [(flag, true), (flag, false)]) {
        let changed = edited(|document| {
            let mut json = json!(part(document));
            json[flag] = value.into();
            *part(document) = node(json);
        });
        let is_found = diff(&sample(), &changed).differences.iter().any(|found| found.what.ends_with(flag));
        let is_editor_state = matches!((&*T::schema_name(), &**flag), ("Cell", "modified") | ("Paragraph", "merged"));
        assert_eq!(is_found, changed != sample() && !is_editor_state, "{flag} of {}", T::schema_name());
    }
}

#[test]
fn every_flag_counts() {
    assert_flags_count(|d| &mut d.char_shapes[0]);
    assert_flags_count(|d| &mut d.para_shapes[0]);
    assert_flags_count(|d| &mut d.tab_sets[0]);
    assert_flags_count(|d| &mut d.border_fills[1]);
    assert_flags_count(|d| &mut d.styles[0]);
    assert_flags_count(|d| paragraph(d, 2));
    assert_flags_count(|d| &mut table(d).rows[0].cells[0]);
    assert_flags_count(|d| &mut picture(d).object);
    assert_flags_count(|d| &mut setup(d).visibility);
    assert_flags_count(table);
    assert_flags_count(picture);
    assert_flags_count(link);
    assert_flags_count(equation);
}

/// Reverses every table, and with it every id.
fn renumber(document: &mut Document) {
    struct Reverse(Document);
    impl VisitorMut for Reverse {
        fn reference(&mut self, kind: IdKind, id: &mut u32) {
            if let Some(index) = kind.index(*id) {
                *id = (self.0.table_len(kind) - 1 - index) as u32 + kind.first();
            }
        }
    }
    document.binaries.push(Binary::embedded("png", b"unused".to_vec()));
    document.walk_mut(&mut Reverse(document.clone()));
    document.char_shapes.reverse();
    document.para_shapes.reverse();
    document.styles.reverse();
    document.tab_sets.reverse();
    document.border_fills.reverse();
    document.binaries.reverse();
    (&mut document.fonts).into_iter().for_each(|fonts| fonts.reverse());
    document.char_shapes.iter_mut().flat_map(|shape| &mut shape.fonts).for_each(|font| font.0 = 1 - font.0);
}

#[test]
fn bookkeeping_is_no_difference() {
    let edits: &[Edit] = &[
        renumber,
        |d| link(d).parameters = Some(vec![Parameter::default()]),
        |d| restyle_quick(d, |_| {}),
        |d| restyle_quick(d, |shape| shape.underline.color = Color::WHITE),
        |d| paragraph(d, 3).runs.insert(0, Run::new(CharShapeId(3), "")),
        |d| _ = add_char_shape(d, |shape| shape.bold = true),
        |d| (text_box(d).object.id, link(d).command) = (99, "?#99;0;0;0;".into()),
        |d| (link(d).id, content(d, 6)[2]) = (8, Inline::FieldEnd(FieldEnd::of(8))),
        |d| (paragraph(d, 2).id, picture(d).instance_id, note(d).number) = (5, 6, 7),
        |d| (picture(d).object.z_order, text_box(d).object.z_order) = (10, 20),
        |d| picture(d).translation.terms[0] = Real(1.000_000_4),
        |d| paragraph(d, 2).layout.lines.push(Line::default()),
        |d| table(d).extras.set_hint(Format::Hwpx, HintKey::named("name"), Present),
        |d| (d.metadata.modified, d.settings.caret.position, d.preview.text) = (Timestamp(1), 2, "3".into()),
        |d| (d.binaries[0].compression, d.origin.format) = (Compression::NEVER, Format::Hwp5),
    ];
    for (index, edit) in edits.iter().enumerate() {
        assert_ne!(edited(edit), sample(), "edit {index}");
        assert_eq!(lines(&sample(), &edited(edit)), [""; 0], "edit {index}");
    }
}

#[test]
fn spellings_of_the_same_content_are_no_difference() {
    let with = |inlines| edited(|d| *content(d, 3) = inlines);
    assert!(diff(&with(highlighted(1, &["a", "b"])), &with(highlighted(1, &["ab"]))).is_empty());
    let marks = node(json!([{ "text": "a" }, { "tab": { "width": 9 } }, { "line_break": {} }]));
    assert!(diff(&with(marks), &with(vec![Inline::Text("a\t\r\n".into())])).is_empty());
}

#[test]
fn scattered_edits_in_a_long_document_are_all_that_is_found() {
    let old = edited(|d| d.sections[0].paragraphs.extend((0..6000).map(|n| Paragraph::new(&format!("제{n}조")))));
    let mut new = old.clone();
    let paragraphs = &mut new.sections[0].paragraphs;
    paragraphs.drain(3000..4000);
    (100..3000).step_by(100).for_each(|index| paragraphs[index].runs.push(Run::new(CharShapeId(0), " 삭제")));
    let found = diff(&old, &new).differences;
    let count = |kind| found.iter().filter(|found| found.kind == kind).count();
    assert_eq!((count(DifferenceKind::Removed), count(DifferenceKind::Added), found.len()), (1000, 29, 1029));
}

#[test]
fn a_document_with_nothing_and_one_with_dangling_ids_can_be_compared() {
    let dangling = edited(|d| (d.char_shapes, d.styles, d.binaries) = Default::default());
    assert!(diff(&dangling, &dangling).is_empty());
    assert!(!diff(&dangling, &sample()).is_empty());
    assert_eq!(diff(&Document::default(), &sample()).differences[0].what, "section");
}
