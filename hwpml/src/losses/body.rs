//! The losses among the items of runs.

use hwpbridge_codec::LossCode::TrackedChanges;
use hwpbridge_codec::losses::Fate::Restated;
use hwpbridge_codec::losses::Losses;
use hwpbridge_codec::numbered;
use hwpbridge_model::*;

use super::{check_fill, check_meta_tag, check_unused_line, objects};
use crate::body::{further_settings, number_in};

pub(super) fn check(inline: &Inline, losses: &mut Losses) {
    match inline {
        Inline::RangeStart(range) => {
            losses.check(range.kind.name().is_none(), inline, "a marking of an unknown kind");
            losses.check_as(range.kind.is_change(), TrackedChanges, inline, "the mark of a tracked change");
        }
        Inline::RangeEnd(range) if !range.kind.is_change() => {
            losses.unless(
                &range.through_paragraph_end,
                false,
                "that a highlight or style takes in the paragraph's end",
            );
        }
        Inline::FieldStart(field) => {
            losses.unless(&field.link_state, 0, "whether a link has been visited");
            losses.check_parameters(field);
            losses.unless(&field.kind, field.kind.storable(), "the kind of a field, which has no known code");
            check_meta_tag(&field.meta_tag, losses);
            field.memo.iter().for_each(|memo| check_list(memo, losses));
        }
        Inline::SectionSetup(setup) => check_setup(setup, losses),
        Inline::Columns(columns) => check_unused_line(&columns.line, &columns.extras, losses),
        Inline::Header(edge) | Inline::Footer(edge) => check_list(&edge.list, losses),
        Inline::HiddenComment(comment) => check_list(&comment.list, losses),
        Inline::Footnote(note) | Inline::Endnote(note) => check_note(note, losses),
        Inline::PageNumber(number) => {
            losses.unless(&number.symbol, Letter::NONE, "the symbol of a page number");
            losses.unless(&number.prefix, Letter::NONE, "the prefix of a page number");
            losses.unless(&number.suffix, Letter::NONE, "the suffix of a page number");
        }
        _ => objects::check(inline, losses),
    }
}

pub(super) fn check_list(list: &ParaList, losses: &mut Losses) {
    let ParaList { text_references, number_references, meta_tag, .. } = list;
    losses.check(*text_references > 1, text_references, "the outline levels whose text is cited");
    losses.check(*number_references > 1, number_references, "the outline levels whose number is cited");
    check_meta_tag(meta_tag, losses);
}

/// HWPML stores a note's number only as the automatic number that its text starts with.
fn check_note(note: &Note, losses: &mut Losses) {
    let (number, style) = number_in(note).map(|it| (it.number.into(), it.style)).unwrap_or_default();
    let what = "a note's own copy of its number, where its text does not repeat it";
    losses.unless(&note.id, 0, "the id of a note");
    losses.unless(&note.number, number, what);
    losses.unless(&note.superscript, style.superscript, what);
    losses.check_that(note.format != style.format, Restated, &note.format, what);
    for (own, shown) in [(&note.prefix, style.prefix), (&note.suffix, style.suffix), (&note.symbol, style.symbol)] {
        losses.check_that(*own != shown, Restated, own, what);
    }
    check_list(&note.list, losses);
}

fn check_setup(setup: &SectionSetup, losses: &mut Losses) {
    let on = &setup.start.on;
    losses.unless(&setup.language, 0, "the language of a section");
    losses.unless(&setup.grid.manuscript, false, "the rules of manuscript paper");
    losses.check(on.name().is_none(), on, "that a section's first page has a given number");
    [&setup.visibility.border, &setup.visibility.fill].into_iter().for_each(|pages| losses.check_named(pages));
    losses.unless(&setup.line_numbers, LineNumbers::default(), "line numbers");
    check_meta_tag(&setup.meta_tag, losses);
    further_settings::check(&setup.parameters, &[(numbered::PRESENTATION, &setup.presentation)], losses);
    setup.master_pages.iter().for_each(|page| check_list(&page.list, losses));
    if let Some(Presentation { fill, .. }) = &setup.presentation {
        losses.unless(&fill.solid, None, "the plain background of slides");
        losses.unless(&fill.image, None, "the picture behind slides");
        let is_plain = |gradient: &Gradient| gradient.alpha == 0 && gradient.colors.len() <= 10;
        losses.check(!fill.gradient.iter().all(is_plain), &fill.gradient, "the details of the gradient behind slides");
        check_fill(fill, losses);
    }
}
