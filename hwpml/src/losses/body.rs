//! The losses among the items of runs.

use hwpbridge_codec::LossCode::{Bookkeeping, Formatting, TrackedChanges};
use hwpbridge_codec::losses::Losses;
use hwpbridge_model::*;

use super::{check_fill, check_meta_tag, check_unused_line, objects};
use crate::body::number_in;

pub(super) fn check(inline: &Inline, losses: &mut Losses<'_>) {
    match inline {
        Inline::RangeStart(range) => check_range(range, losses),
        Inline::RangeEnd(range) => {
            losses.check(range.through_paragraph_end, Bookkeeping, "range_start", "a range over a paragraph mark");
        }
        Inline::FieldStart(field) => {
            losses.check(field.link_state != 0, Bookkeeping, "link_state", "whether a link has been visited");
            losses.check(
                field.parameters.is_some(),
                Bookkeeping,
                "parameters",
                "a field's parameters beside its command",
            );
            check_meta_tag(&field.meta_tag, losses);
            field.memo.iter().for_each(|memo| check_list(memo, losses));
        }
        Inline::SectionSetup(setup) => check_setup(setup, losses),
        Inline::Columns(columns) => check_unused_line(&columns.line, &columns.extras, "line", losses),
        Inline::Header(edge) | Inline::Footer(edge) => check_list(&edge.list, losses),
        Inline::HiddenComment(comment) => check_list(&comment.list, losses),
        Inline::Footnote(note) => check_note(note, "footnote", losses),
        Inline::Endnote(note) => check_note(note, "endnote", losses),
        Inline::PageNumber(number) => {
            losses.check(number.symbol != Letter::NONE, Formatting, "symbol", "the symbol of a page number");
            losses.check(number.prefix != Letter::NONE, Formatting, "prefix", "the character before a page number");
            losses.check(number.suffix != Letter::NONE, Formatting, "suffix", "the character after a page number");
        }
        _ => objects::check(inline, losses),
    }
}

fn check_range(range: &Range, losses: &mut Losses<'_>) {
    let (code, what) = match range.kind {
        RangeKind::HIGHLIGHT | RangeKind::CHAR_STYLE => return,
        RangeKind::INSERTED => (TrackedChanges, "the mark on inserted text"),
        RangeKind::DELETED => (TrackedChanges, "text that a tracked change deleted"),
        RangeKind::CHAR_SHAPE_CHANGE | RangeKind::PARA_SHAPE_CHANGE => {
            (TrackedChanges, "a tracked change of formatting")
        }
        RangeKind(0) => (Bookkeeping, "a range that marks nothing"),
        _ => (Formatting, "a range of an unknown kind"),
    };
    losses.check(true, code, "range_start", what);
}

pub(super) fn check_list(list: &ParaList, losses: &mut Losses<'_>) {
    losses.check(list.text_references > 1, Bookkeeping, "text_references", "the outline levels whose text is cited");
    losses.check(
        list.number_references > 1,
        Bookkeeping,
        "number_references",
        "the outline levels whose number is cited",
    );
    check_meta_tag(&list.meta_tag, losses);
}

fn check_note(note: &Note, field: &str, losses: &mut Losses<'_>) {
    losses.check(note.id != 0, Bookkeeping, "id", "the id of a note");
    let shown = number_in(note)
        .map(|it| (it.number.into(), it.style.format, it.style.prefix, it.style.suffix, it.style.symbol));
    let differs = shown.unwrap_or_default() != (note.number, note.format, note.prefix, note.suffix, note.symbol);
    losses.check(differs, Bookkeeping, field, &format!("the {field}'s number where its text does not repeat it"));
    check_list(&note.list, losses);
}

fn check_setup(setup: &SectionSetup, losses: &mut Losses<'_>) {
    losses.check(setup.language != 0, Bookkeeping, "language", "the language of a section");
    losses.check(setup.grid.manuscript, Formatting, "manuscript", "the rules of manuscript paper");
    losses.check(setup.start.on.name().is_none(), Bookkeeping, "on", "that a section's first page has a given number");
    let code = if setup.line_numbers.shown { Formatting } else { Bookkeeping };
    losses.check(setup.line_numbers != LineNumbers::default(), code, "line_numbers", "line numbers");
    check_meta_tag(&setup.meta_tag, losses);
    setup.master_pages.iter().for_each(|page| check_list(&page.list, losses));
    if let Some(Presentation { fill, from_this_section, .. }) = &setup.presentation {
        losses.check(*from_this_section, Bookkeeping, "from_this_section", "the sections that slide settings are for");
        let is_plain = |gradient: &Gradient| gradient.alpha == 0 && gradient.colors.len() <= 10;
        let fits = fill.solid.is_none() && fill.image.is_none() && fill.gradient.iter().all(is_plain);
        losses.check(!fits, Formatting, "fill", "the background of slides");
        check_fill(fill, losses);
    }
}
