//! Losses of sections. A file has one set-up, which is that of the first.

use hwpbridge_codec::LossCode;
use hwpbridge_codec::losses::{Fate, Losses};
use hwpbridge_model::*;

use super::shapes::{entry, is_blank};
use super::{Rounded, are_near, is_near, lost_if};
use crate::blocks::{held_background, held_presentation};
use crate::head::{Look, held_setup};
use crate::write::Writing;

/// The section with an index, whose set-up is `cx.section`.
pub(crate) fn section(index: usize, cx: &mut Writing<'_>) {
    let section = &cx.document.sections[index];
    let Some(setup) = section.setup() else { return };
    cx.io.losses.location = Location::of_paragraph(index, 0);
    cx.io.losses.check(!setup.master_pages.is_empty(), &setup.master_pages, "master pages");
    cx.io.losses.check_as(!setup.meta_tag.is_empty(), LossCode::Metadata, &setup.meta_tag, "the meta tag of a section");
    cx.io.losses.check(!setup.parameters.is_empty(), &setup.parameters, "the further settings of a section");
    if index == 0 { first(setup, cx) } else { later(section, setup, cx) }
}

fn later(section: &Section, setup: &SectionSetup, cx: &mut Writing<'_>) {
    let (first, losses) = (cx.setup, &mut *cx.io.losses);
    let opening = &section.paragraphs[0];
    let item = opening.inlines().filter(|item| matches!(item, Inline::SectionSetup(_))).take(1);
    let mut fields: Vec<&dyn account::Value> = vec![section, &opening.page_break, &opening.column_break];
    fields.extend(item.map(|item| item as &dyn account::Value));
    losses.add(Fate::Approximated, &fields, "the start of a section, which became a page break");
    losses.unless(&setup.page, first.page, "the paper and margins of a later section, which has those of the first");
    let rest = |setup: &SectionSetup| {
        let mut rest = setup.clone();
        (rest.page, rest.master_pages, rest.meta_tag, rest.extras, rest.language) = Default::default();
        rest.outline = NumberingId::NONE;
        rest
    };
    let what = "the page border, numbering and other settings of a later section, which has those of the first";
    if let Some(Inline::SectionSetup(boxed)) = opening.inlines().find(|item| matches!(item, Inline::SectionSetup(_))) {
        losses.check_that(rest(setup) != rest(first), Fate::Approximated, boxed, what);
    }
}

fn first(setup: &SectionSetup, cx: &mut Writing<'_>) {
    borders(setup, cx);
    let (document, losses) = (cx.document, &mut *cx.io.losses);
    let held = held_setup(setup);
    losses.unless(&setup.page.binding, held.page.binding, "the side on which pages are bound");
    losses.unless(&setup.direction, held.direction, "vertical text");
    losses.unless(&setup.vertical_headers, held.vertical_headers, "vertical headers and footers");
    losses.unless_near(&setup.column_set_gap, held.column_set_gap, "the gap between sets of columns");
    losses.unless(&setup.tab_interval, held.tab_interval, "the distance between default tab stops");
    losses.unless(&setup.grid, held.grid, "the grid of a section");
    losses.unless(&setup.line_numbers, held.line_numbers, "line numbers");
    // Each outline paragraph carries its own numbering, and memos are gone.
    losses.check_that(
        setup.outline != held.outline,
        Fate::Restated,
        &setup.outline,
        "the numbering for new outline paragraphs",
    );
    losses.check_that(setup.memo_shape != held.memo_shape, Fate::Restated, &setup.memo_shape, "the look of new memos");

    let SectionStart { on, page, picture, table, equation, .. } = &setup.start;
    losses.unless(on, Pages::BOTH, "that a section starts on an odd or even page");
    if *page != 0 {
        let what = "the section's first page number, which became the document's";
        losses.add(Fate::Restated, &[page, &document.settings.start_numbers.page], what);
    }
    for first in [picture, table, equation] {
        losses.check_that(*first != 0, lost_if(*first > 1), first, "the first number of a section's captions");
    }
    let Visibility { hide_first_header, hide_first_footer, hide_first_master_page, hide_first_page_number, .. } =
        &setup.visibility;
    for hidden in [hide_first_header, hide_first_footer, hide_first_master_page, hide_first_page_number] {
        losses.unless(hidden, false, "what a section's first page hides");
    }

    let mut has = [false; 2];
    document.sections.for_each_inline(|inline| {
        has[0] |= matches!(inline, Inline::Footnote(_));
        has[1] |= matches!(inline, Inline::Endnote(_));
    });
    notes(&setup.footnotes, &held.footnotes, lost_if(has[0]), losses);
    notes(&setup.endnotes, &held.endnotes, lost_if(has[1]), losses);
    if let Some(presentation) = &setup.presentation {
        slides(presentation, &held_presentation(presentation), losses);
    }
}

fn notes(shape: &NoteShape, held: &NoteShape, fate: Fate, losses: &mut Losses) {
    losses.check_that(shape.style != held.style, fate, &shape.style, "the form of the numbers of notes");
    losses.check_that(shape.restart != held.restart, fate, &shape.restart, "where the numbers of notes restart");
    losses.check_that(shape.start != held.start, fate, &shape.start, "the first number of notes");
    losses.check_that(shape.place != held.place, fate, &shape.place, "where notes stand");
    losses.check_that(shape.beneath_text, fate, &shape.beneath_text, "that notes follow the text directly");
    losses.check_that(shape.line != held.line, fate, &shape.line, "the look of the line above notes");
    losses.check_that(
        shape.line_length != held.line_length,
        fate,
        &shape.line_length,
        "the length of the line above notes",
    );
    for (space, held) in [(&shape.above, held.above), (&shape.below, held.below), (&shape.between, held.between)] {
        losses.check_that(!is_near(*space, held), fate, space, "the space around notes");
    }
}

/// A page has one kind of line all round, and a picture behind it but no colour.
fn borders(setup: &SectionSetup, cx: &mut Writing<'_>) {
    let document = cx.document;
    let look = cx.look(setup.borders[0].border_fill);
    let losses = &mut *cx.io.losses;
    let background = held_background(setup, document);
    let (usual, has_line) = (PageBorder::default(), look.strongest_line() != 0);
    for (index, border) in setup.borders.iter().enumerate() {
        let Some(own) = entry(border.border_fill, document) else { continue };
        let held_look = if index == 0 { Look::boxed(look.strongest_line()) } else { Look::default() };
        let picture = background.as_ref().filter(|(pages, _)| *pages == index).map(|(_, fill)| fill);
        let is_held = if index == 0 { look == held_look } else { is_blank(own, picture.is_some()) };
        // The borders of odd and even pages mostly repeat that of all pages.
        let fate = lost_if(index == 0 || Some(own) != entry(setup.borders[0].border_fill, document));
        let what = "the colour of the page, or a border that differs by side or by page";
        losses.check_that(!is_held, fate, &border.border_fill, what);
        match (&own.fill.image, picture) {
            (Some(own), Some(held)) => {
                losses.unless(&own.mode, held.mode, "how a picture fills the page");
                losses.unless(&own.image.alpha, 0, "the transparency of the picture behind the page");
            }
            (Some(_), None) => losses.check_that(true, fate, &border.border_fill, "a second picture behind the pages"),
            _ => {}
        }
        let shows = lost_if(index == 0 && has_line);
        let offsets = if index == 0 && has_line { border.offsets } else { usual.offsets };
        losses.check_that(!are_near(border.offsets, offsets), shows, &border.offsets, "the distance of a page border");
        losses.check_that(
            !border.from_paper,
            shows,
            &border.from_paper,
            "a page border that is measured from the text",
        );
        for around in [&border.around_header, &border.around_footer] {
            losses.check_that(*around, shows, around, "a page border that takes in the header or footer");
        }
        let what = "the area that the page's background covers";
        losses.check_that(border.fill_area != usual.fill_area, lost_if(picture.is_some()), &border.fill_area, what);
    }
    let Visibility { border, fill, .. } = &setup.visibility;
    losses.check_that(*border != ShownOn::SHOW_ALL, lost_if(has_line), border, "which pages show the border");
    let is_held = *fill == ShownOn::SHOW_ALL || *fill == ShownOn::SHOW_FIRST && background.is_some();
    losses.check_that(!is_held, lost_if(background.is_some()), fill, "which pages show the background");
}

fn slides(own: &Presentation, held: &Presentation, losses: &mut Losses) {
    losses.unless(&own.effect, held.effect, "the transitions of slides");
    losses.unless(&own.sound, held.sound, "the sound of slides");
    losses.unless(&own.auto_advance, held.auto_advance, "that slides advance by themselves");
    losses.check_that(
        own.show_time != held.show_time,
        lost_if(own.auto_advance),
        &own.show_time,
        "how long slides are shown",
    );
    losses.check(own.fill != held.fill, &own.fill, "the exact background of slides");
}
