//! Regular expressions, and matches as ranges.

use hwpbridge::authoring::ErrorKind;
use hwpbridge::authoring::prelude::*;
use hwpbridge::authoring::regex::Captures;

use crate::{assert_survives, marked, pattern, reviewer};

#[test]
fn a_replacement_has_groups_or_is_a_function() {
    let mut editor = Editor::new();
    editor.add_paragraph("2026-").add_styled("03", &bold()).add_text("-02에 12명");
    assert_eq!(editor.replace_matches(&pattern(r"(?<year>\d{4})-(\d\d)-(\d\d)"), "${year}. ${2}. ${3}."), 1);
    editor
        .replace_matches(&pattern(r"(\d+)명"), |it: &Captures<'_>| format!("{}명", it[1].parse::<u32>().unwrap() * 2));
    editor.replace_matches(&pattern("^|$"), "|");
    assert_eq!(marked(&mut editor), ["|2026. *03*. 02.에 24명|"]);
}

#[test]
fn a_match_stops_at_an_object_which_is_no_start_of_a_paragraph() {
    let mut editor = Editor::new();
    editor.add_paragraph("가나").add_equation("x").add_text("다\u{1105}\u{1161}");
    let texts =
        |editor: &mut Editor, it| Vec::from_iter(editor.search(&pattern(it)).iter().map(|it| it.text().to_owned()));
    assert_eq!(texts(&mut editor, ".*"), ["가나", "다\u{1105}\u{1161}"]);
    assert_eq!(texts(&mut editor, "^.|라$"), ["가", "\u{1105}\u{1161}"]);
}

#[test]
fn matches_are_formatted_linked_commented_on_and_replaced_in_any_order() {
    let mut editor = Editor::new();
    editor.add_paragraph("제1조, 제2조").add_text(", 제3조제4조");
    let found = editor.search(&pattern(r"제(?<number>\d)조"));
    assert_eq!((found[1].group(1), found[2].named("number"), found[0].group(2)), (Some("2"), Some("3"), None));
    editor.select(&found[2]).unwrap().link("#셋").link("https://example.org");
    editor.select(&found[0]).unwrap().replace("제10조의2").format(&bold());
    let memo = editor.select(&found[3]).unwrap().format(&bold()).add_memo(&reviewer(), "확인\n요망").handle();
    assert_eq!(editor.select(&found[1]).unwrap().replace("").text_format().bold, Some(false));
    assert_eq!(marked(&mut editor), ["*제10조의2*, , 제3조*제4조*"]);

    let link = editor.fields()[0];
    assert_eq!(
        (editor.get(link).unwrap().link().path, editor.edit(link).unwrap().value()),
        ("https://example.org".into(), "제3조".into())
    );
    assert_eq!((editor.memos(), editor.edit(memo).unwrap().value()), (vec![memo], "제4조".into()));
    assert_survives(editor.document());
}

#[test]
fn a_match_that_another_edit_has_moved_is_refused() {
    let mut editor = Editor::new();
    let paragraph = editor.add_paragraph("가 나").handle();
    let found = editor.search(&pattern("나")).remove(0);
    editor.edit(paragraph).unwrap().set_text("앞 가 나");
    assert_eq!(editor.select(&found).unwrap_err().kind(), ErrorKind::Gone);
    assert_eq!(Editor::new().select(&found).unwrap_err().kind(), ErrorKind::Gone);
}

#[test]
fn fields_are_found_by_name_after_any_edit() {
    let mut editor = Editor::new();
    let first = editor.add_paragraph("").add_field("가", "").handle();
    editor.field("가").unwrap().set_name("나");
    assert!(editor.field("가").is_err());
    editor.edit(first).unwrap().insert_before("").add_field("나", "");
    assert_eq!(editor.field("나").unwrap().handle(), editor.fields()[0]);
    editor.edit(first).unwrap().remove();
    assert_eq!(editor.set_value("나", "값").unwrap(), 1);
}
