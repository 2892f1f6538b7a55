//! Random documents and random edits survive every format, and no handle ever comes to mean another node.

use hwpbridge::Format;
use hwpbridge::authoring::prelude::*;
use hwpbridge::authoring::{Node, Result};
use hwpbridge::model::{Cell, Field, Paragraph, Row, Shape, Table};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{assert_survives, picture, through};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        max_shrink_iters: 64,
        ..ProptestConfig::default()
    }
}

/// What to do, the numbers that choose where and how, and a text.
pub type Step = (u8, [u8; 3], String);

pub const ADDITIONS: u8 = 14;
pub const STEPS: u8 = 30;
pub const ANY_TEXT: &str = "([a가각 \t\n&<\"\u{1}\u{1112}\u{1161}😀]|\\{\\{칸\\}\\}){0,6}";

pub fn steps(kinds: u8, text: &'static str) -> impl Strategy<Value = Vec<Step>> {
    prop::collection::vec((0..kinds, any::<[u8; 3]>(), text), 1..30)
}

/// Changes one of the nodes of a kind, if there is any. A refusal is as good an outcome as a change.
fn with<T: Node>(editor: &mut Editor, choice: u8, change: impl FnOnce(Edit<'_, T>) -> Result<()>) {
    let all = editor.all::<T>();
    if let Some(handle) = all.get(usize::from(choice) % all.len().max(1)) {
        _ = change(editor.edit(*handle).unwrap());
    }
}

fn done<T>(_: T) -> Result<()> {
    Ok(())
}

fn add(editor: &mut Editor, (kind, [a, b, c], text): &Step) {
    let format = TextFormat::new().bold(a & 1 > 0).underline(a & 2 > 0).size(pt(8 + b % 9)).color(Color::rgb(*c, 0, 0));
    let (rows, columns) = (usize::from(1 + a % 4), usize::from(1 + b % 3));
    let body = editor.paragraphs();
    let last = body[body.len() - 1];
    match kind {
        0 => _ = editor.add_paragraph(text).add_styled(text, &format).align(Align(c % 4)),
        1 => _ = editor.add_heading(a % 8, text),
        2 => _ = editor.add_list([ListKind::Bulleted, ListKind::Numbered][usize::from(a % 2)], [text, text]),
        3 | 4 => _ = editor.add_table(vec![vec![text; columns]; rows]).unwrap().set_header_rows((c % 2).into()),
        5 => _ = editor.add_picture(&picture(1 + u16::from(*a), 1 + u16::from(*b))).set_caption(text),
        6 => with::<Paragraph>(editor, *a, |mut it| done(it.add_field("칸", text))),
        7 => with::<Paragraph>(editor, *a, |mut it| {
            done(it.add_link(text, "https://example.org/?a=1&b").add_bookmark("표시"))
        }),
        8 => _ = editor.edit(last).unwrap().add_footnote(text).add_equation("a over {b^2}"),
        9 => _ = editor.section().footer().add_paragraph(text).add_page_number(),
        10 => _ = editor.add_section(&PageSetup::new().landscape(a % 2 == 0)).unwrap().set_columns(1 + b % 2, mm(5)),
        11 => editor.add_page_break(),
        12 => with::<Cell>(editor, *a, |mut it| it.set_name("칸").add_table([[text]]).map(drop)),
        _ => with::<Table>(editor, *c, |mut it| it.merge(rows / 3..rows / 3 + 2, columns / 3..columns).map(drop)),
    }
}

pub fn apply(editor: &mut Editor, step @ (kind, [a, b, _], text): &Step) {
    match kind.checked_sub(ADDITIONS) {
        None => add(editor, step),
        Some(0) => _ = editor.replace("가", text),
        Some(1) => with::<Paragraph>(editor, *a, |mut it| done(it.set_text(text))),
        Some(2) => with::<Paragraph>(editor, *a, |mut it| done(it.insert_before(text))),
        Some(3) => with::<Paragraph>(editor, *a, |mut it| done(it.duplicate())),
        Some(4) => with::<Paragraph>(editor, *a, |it| {
            it.remove();
            Ok(())
        }),
        Some(5) => with::<Table>(editor, *a, |mut it| it.insert_row((b % 4).into(), [text]).map(drop)),
        Some(6) => with::<Row>(editor, *a, |mut it| it.duplicate().map(drop)),
        Some(7 | 8) => with::<Row>(editor, *a, |it| {
            it.remove();
            Ok(())
        }),
        Some(9) => with::<Cell>(editor, *a, |mut it| done(it.set_text(text))),
        Some(10) => with::<Field>(editor, *a, |mut it| done(it.set_value(text))),
        Some(11) => with::<Field>(editor, *a, |it| {
            it.remove();
            Ok(())
        }),
        Some(12) => with::<Shape>(editor, *a, |mut it| it.set_file(&picture(3, 1 + u16::from(*b))).map(drop)),
        Some(13) => _ = editor.fill(Data::new().set_list("칸", vec![Data::from([("", text)]); (b % 3).into()])),
        Some(14) => _ = editor.fill(&Data::from([("칸", text)])),
        Some(_) => {
            let copy = editor.document().clone();
            editor.append(&copy);
        }
    }
}

pub fn built(steps: &[Step]) -> Document {
    let mut editor = Editor::new();
    steps.iter().for_each(|step| apply(&mut editor, step));
    editor.into_document()
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn authored_documents_survive(steps in steps(ADDITIONS, ANY_TEXT)) {
        assert_survives(&built(&steps));
    }

    #[test]
    fn edited_files_survive(start in steps(ADDITIONS, ANY_TEXT), edits in steps(STEPS, ANY_TEXT), format in 0..3_usize) {
        let mut editor = Editor::from(through(&built(&start), crate::FULL_FORMATS[format]));
        edits.iter().for_each(|step| apply(&mut editor, step));
        assert_survives(editor.document());
    }

    #[test]
    fn hwp3_keeps_the_letters(steps in steps(STEPS, "[a가각 \t&<]{0,6}")) {
        let document = built(&steps);
        let letters = |document: &Document| document.text().replace(|letter: char| !"가각&<".contains(letter), "");
        prop_assert_eq!(letters(&through(&document, Format::Hwp3)), letters(&document));
    }

    #[test]
    fn handles_keep_to_their_nodes(start in steps(ADDITIONS, ANY_TEXT), edits in steps(STEPS, ANY_TEXT)) {
        let mut editor = Editor::from(built(&start));
        let tables: Vec<_> = editor.tables().into_iter().map(|it| (it, editor.get(it).unwrap().object.id)).collect();
        let fields: Vec<_> = editor.fields().into_iter().map(|it| (it, editor.get(it).unwrap().id)).collect();
        edits.iter().for_each(|step| apply(&mut editor, step));
        let table_ids: Vec<_> = editor.tables().into_iter().map(|it| editor.get(it).unwrap().object.id).collect();
        for (handle, id) in tables {
            prop_assert_eq!(editor.get(handle).ok().map(|it| it.object.id), table_ids.contains(&id).then_some(id));
        }
        let field_ids: Vec<_> = editor.fields().into_iter().map(|it| editor.get(it).unwrap().id).collect();
        for (handle, id) in fields {
            prop_assert_eq!(editor.get(handle).ok().map(|it| it.id), field_ids.contains(&id).then_some(id));
        }
    }
}
