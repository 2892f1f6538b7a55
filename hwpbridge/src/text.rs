//! Writing plain text, and saying what that leaves out.

use hwpbridge_codec::losses::{Checks, Losses};
use hwpbridge_model::{Figure, Inline, Shape};

use crate::{Document, LossCode, LossReport};

pub(crate) fn write(document: &Document, report: &mut LossReport) -> Vec<u8> {
    Checks { document: check_document, inline: check_inline, shape: check_shape }.run(document, report);
    document.text().into_bytes()
}

fn check_document(document: &Document, losses: &mut Losses<'_>) {
    losses.check(true, LossCode::Formatting, "char_shapes", "all formatting");
    losses.check(!document.scripts.is_blank(), LossCode::Script, "scripts", "the macros");
    let changes = &document.tracking.changes;
    losses.check(
        !changes.is_empty(),
        LossCode::TrackedChanges,
        "tracking",
        "tracked changes, which are taken as accepted",
    );
}

fn check_inline(inline: &Inline, losses: &mut Losses<'_>) {
    let (field, what) = match inline {
        Inline::FieldStart(field) if field.memo.is_some() => ("memo", "a memo"),
        Inline::HiddenComment(_) => ("hidden_comment", "a hidden comment"),
        Inline::SectionSetup(setup) if !setup.master_pages.is_empty() => ("master_pages", "a master page"),
        _ => return,
    };
    losses.check(true, LossCode::Content, field, what);
}

fn check_shape(shape: &Shape, _in_group: bool, losses: &mut Losses<'_>) {
    let is_text = shape.text.is_some() || matches!(shape.figure, Figure::Group(_) | Figure::TextArt(_));
    losses.check(!is_text, LossCode::Object, "shape", "a picture, drawing or other object");
}
