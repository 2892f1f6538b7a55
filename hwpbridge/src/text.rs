//! Writing plain text, and saying what that leaves out.

use hwpbridge_codec::losses::{Checks, Losses};
use hwpbridge_codec::protection;
use hwpbridge_model::{FieldKind, Figure, Inline, Shape, Widget};

use crate::{Document, Format, LossCode, LossReport};

pub(crate) fn write(document: &Document, report: &mut LossReport) -> Vec<u8> {
    let checks = Checks { document: check_document, inline: check_inline, shape: check_shape };
    let (mut losses, text) = (checks.run(document, Format::Text), document.text().into_bytes());
    protection::check(document, Format::Text, &text, &mut losses);
    losses.report(document, report);
    text
}

fn check_document(document: &Document, losses: &mut Losses) {
    losses.check_all_but_body(document, "all formatting");
}

fn check_inline(inline: &Inline, losses: &mut Losses) {
    match inline {
        Inline::RangeStart(range) if range.kind.is_change() => {
            losses.check_as(true, LossCode::TrackedChanges, inline, "a tracked change, which is taken as accepted");
        }
        Inline::FieldStart(field) => {
            losses.check(field.memo.is_some(), &field.memo, "a memo");
            losses.check(field.kind == FieldKind::HYPERLINK, &field.command, "the target of a link");
        }
        Inline::HiddenComment(_) => losses.check(true, inline, "a hidden comment"),
        Inline::IndexMark(_) => losses.check(true, inline, "an index entry"),
        Inline::AutoNumber(_) => losses.check(true, inline, "an automatic number"),
        Inline::Equation(equation) => losses.check_equation_layout(equation),
        Inline::Ruby(ruby) => losses.check(true, &ruby.gloss, "the gloss of a text"),
        Inline::SectionSetup(setup) => {
            losses.check(!setup.master_pages.is_empty(), &setup.master_pages, "a master page")
        }
        Inline::Form(form) => {
            let has_text = !matches!(form.widget, Widget::ComboBox(_) | Widget::ListBox(_) | Widget::ScrollBar(_));
            let what =
                if has_text { "a form object and its state, such as a tick; its text stays" } else { "a form object" };
            losses.check_as(true, LossCode::Object, &form.widget, what);
            losses.check(form.object.caption.is_some(), &form.object.caption, "the caption of a form object");
        }
        _ => {}
    }
}

fn check_shape(shape: &Shape, in_group: bool, losses: &mut Losses) {
    let Shape { figure, object, .. } = shape;
    let is_text =
        shape.text.is_some() && figure.is_drawing() || matches!(figure, Figure::Group(_) | Figure::TextArt(_));
    losses.check_as(!is_text, LossCode::Object, figure, "a picture, drawing or other object");
    losses.check(in_group && object.caption.is_some(), &object.caption, "the caption of a member of a group");
}
