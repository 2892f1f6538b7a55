//! Tracked changes and memos.

use hwpbridge::Format;
use hwpbridge::authoring::prelude::*;
use hwpbridge::model::ChangeKind;
use hwpbridge_roundtrip_tests::corpus;

use crate::{assert_survives, marked, reviewer, through};

const BEFORE: &str = "예산은 100만 원이다\n지울 문단\n끝\n";
const AFTER: &str = "예산은 200만 원이다 (안)\n끝\n새 문단\n";

fn reviewed() -> Editor {
    let mut editor = Editor::new();
    editor.section().set_text(BEFORE.trim_end());
    editor.track_changes(reviewer());
    editor.replace("100만", "200만");
    let paragraphs = editor.paragraphs();
    editor.edit(paragraphs[0]).unwrap().add_text(" (").add_styled("안", &bold()).add_text(")");
    editor.edit(paragraphs[1]).unwrap().remove();
    editor.add_paragraph("새 문단");
    editor.track_changes(None);
    editor
}

#[test]
fn edits_are_tracked_and_can_be_accepted_or_rejected_after_saving() {
    assert_survives(reviewed().document());
    for format in [Format::Hwp5, Format::Hwpx] {
        let mut editor = Editor::from(through(reviewed().document(), format));
        let changes = editor.changes();
        let (insert, delete) = (ChangeKind::INSERT, ChangeKind::DELETE);
        let expected =
            [(delete, "100만"), (insert, "200만"), (insert, " (안)"), (delete, "지울 문단\n"), (insert, "새 문단\n")];
        assert_eq!(Vec::from_iter(changes.iter().map(|it| (it.kind, it.text.as_str()))), expected);
        assert!(changes.iter().all(|it| it.author == "김하늘" && it.date.parts() == [2026, 3, 2, 9, 30, 0]));
        assert_eq!(Editor::from(editor.document().clone()).reject_changes().text(), BEFORE);
        assert_eq!(editor.accept_changes().text(), AFTER);
        assert_eq!(editor.document().tracking, Default::default());
    }
}

#[test]
fn one_change_is_settled_alone_and_handles_stay() {
    let mut editor = reviewed();
    let (changes, paragraphs) = (editor.changes(), editor.paragraphs());
    editor.reject_change(&changes[0]).unwrap().reject_change(&changes[1]).unwrap().accept_change(&changes[3]).unwrap();
    assert_eq!(marked(&mut editor), ["예산은 100만 원이다 (*안*)", "끝", "새 문단"]);
    assert_eq!((editor.changes().len(), editor.paragraphs()[1]), (2, paragraphs[2]));
    assert!(editor.accept_change(&changes[0]).is_err());
    assert_survives(editor.document());
}

#[test]
fn a_paragraph_that_was_split_for_a_rejected_table_is_whole_again() {
    let mut editor = Editor::new();
    editor.add_paragraph("앞 자리 뒤");
    editor.track_changes(reviewer());
    let found = editor.search(&crate::pattern("자리")).remove(0);
    let spot = editor.select(&found).unwrap().into_spot();
    editor.at(spot).unwrap().add_table([["칸"]]).unwrap();
    assert_survives(editor.document());
    assert_eq!(editor.reject_changes().text(), "앞 자리 뒤\n");
}

#[test]
fn a_memo_comes_back_with_its_author_and_date() {
    let mut editor = Editor::new();
    editor.add_paragraph("본문").add_memo(&reviewer(), "첫 줄\n둘째 줄");
    editor.add_paragraph("").add_memo(&reviewer(), "빈 문단");
    assert_survives(editor.document());
    for format in [Format::Hwp5, Format::Hwpx, Format::Hml] {
        let mut editor = Editor::from(through(editor.document(), format));
        let first = editor.memos()[0];
        let memo = editor.edit(first).unwrap().to_memo().unwrap();
        assert_eq!(
            (&*memo.author, &*memo.text, memo.date.parts()),
            ("김하늘", "첫 줄\n둘째 줄", [2026, 3, 2, 9, 30, 0])
        );
        editor.edit(first).unwrap().remove();
        assert_eq!((editor.text(), editor.memos().len()), ("본문\n\n".into(), 1));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn real_changes_are_settled_and_real_memos_read() {
    let counts = std::cell::Cell::new((0, 0));
    corpus::check_each(&Vec::from_iter(corpus::all().into_iter().filter(|it| !it.locked)), |sample| {
        let mut editor = Editor::from(sample.open());
        let memos = editor.memos().into_iter().filter_map(|it| editor.edit(it).unwrap().to_memo());
        let (memos, changes) = (memos.filter(|it| !it.author.is_empty()).count(), editor.changes().len());
        counts.set((counts.get().0 + memos, counts.get().1 + changes));
        if changes == 0 {
            return Ok(());
        }
        let (mut accepted, mut rejected) = (sample.open(), Editor::from(sample.open()));
        accepted.accept_changes();
        assert_eq!(editor.accept_changes().text().trim_end(), accepted.text().trim_end(), "{}", sample.name);
        assert_eq!(rejected.reject_changes().changes(), []);
        let written = [editor.document(), rejected.document()].map(|it| hwpbridge::to_bytes(it, sample.format));
        written.into_iter().try_for_each(|it| it.map(drop).map_err(|error| error.to_string()))
    });
    assert!(counts.get().0 > 50 && counts.get().1 > 1, "{counts:?}");
}
