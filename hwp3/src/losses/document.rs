//! Losses of the document as a whole, and of its sections.

use hwpbridge_codec::LossCode;
use hwpbridge_model::*;

use crate::FORMAT;
use crate::head::Look;
use crate::io::Writer;
use crate::write::Writing;

pub(crate) fn document(document: &Document, enciphered: bool, io: &mut Writer<'_>) {
    let Document { metadata, settings, preview, .. } = document;
    let StartNumbers { endnote, picture, table, equation, .. } = settings.start_numbers;
    let times = [metadata.created, metadata.modified, metadata.printed];
    io.lose_each(
        LossCode::Metadata,
        &[
            (!metadata.last_saved_by.is_empty(), "who saved the document last"),
            (times != [Timestamp(0); 3], "when the document was made, saved and printed"),
            (!metadata.meta_tag.is_empty(), "the document's meta tag"),
            (!document.xml_template.is_empty(), "the XML data that fields are bound to"),
            (metadata.licence.is_some(), "the licence mark"),
            (!matches!(&*metadata.language, "" | "ko"), "the document's language"),
        ],
    );
    io.lose_each(LossCode::Script, &[(!document.scripts.is_blank(), "the document's macros")]);
    io.lose_each(
        LossCode::TrackedChanges,
        &[(!document.tracking.changes.is_empty(), "the authors and times of tracked changes")],
    );
    let fonts = || document.fonts.into_iter().flatten();
    io.lose_each(
        LossCode::Formatting,
        &[
            (
                [endnote, picture, table, equation].iter().any(|first| *first > 1),
                "the first numbers of endnotes and captions",
            ),
            (settings.forbidden_words.iter().any(|list| !list.is_empty()), "the document's own line breaking rules"),
            (settings.compatibility.target == TargetProgram::MS_WORD, "the layout rules of Microsoft Word"),
            (fonts().any(|font| font.face.embedded != BinaryId::NONE), "embedded fonts"),
        ],
    );
    let foreign = document.origin.format != FORMAT;
    let has_preview = !preview.text.is_empty() || !preview.image.is_empty();
    io.lose_each(
        LossCode::Bookkeeping,
        &[
            (foreign, "ids, line layouts and editor settings, and the parts of lengths below 1/1800 inch"),
            (
                fonts().any(|font| font.substitute.is_some() || font.class.is_some()),
                "the substitutes and classes of fonts",
            ),
            (foreign && !document.styles.is_empty(), "the English names, kinds and successors of styles"),
            (settings.print.is_some(), "the options of the print dialog"),
            (enciphered && has_preview, "the preview of a document with a password"),
            (!preview.image.is_empty() && !preview.image.starts_with(b"BM"), "a preview picture that is not a BMP"),
        ],
    );
}

/// The section with an index, whose set-up is `cx.section`.
pub(crate) fn section(index: usize, cx: &mut Writing<'_>) {
    let (setup, first, document) = (cx.section, cx.setup, cx.document);
    let fill_of = |border: &PageBorder| document.border_fills.get(border.border_fill.index()?);
    let shows = |border: &PageBorder| Look::of_id(border.border_fill, document).lines != [0; 4];
    let page_look = cx.look(setup.borders[0].border_fill);
    let Visibility { hide_first_header, hide_first_footer, hide_first_page_number, border, fill, .. } =
        setup.visibility;
    let SectionStart { on, page, picture, table, equation, .. } = setup.start;
    let animated = |it: &Presentation| {
        it.effect != SlideEffect::NONE || it.auto_advance || it.sound != BinaryId::NONE || it.fill.image.is_some()
    };
    let plain_notes = |notes: &NoteShape| {
        let NumberStyle { format, prefix, suffix, superscript, .. } = notes.style;
        (format, prefix, superscript) == (NumberFormat::DIGIT, Letter::NONE, false)
            && [Letter::NONE, ')'.into()].contains(&suffix)
            && (notes.restart, notes.place, notes.beneath_text) == (NoteRestart::CONTINUOUS, 0, false)
            && notes.start <= 1
    };
    cx.io.lose_each(LossCode::Content, &[(!setup.master_pages.is_empty(), "master pages")]);
    cx.io.lose_each(LossCode::Metadata, &[(!setup.meta_tag.is_empty(), "the meta tag of a section")]);
    cx.io.lose_each(
        LossCode::Formatting,
        &[
            (index > 0, "the start of a section, which became a page break"),
            (setup.page != first.page, "the paper and margins of a later section"),
            (
                fill_of(&setup.borders[0]) != fill_of(&first.borders[0]),
                "the page border and background of a later section",
            ),
            (setup.page.binding != Binding::LEFT_ONLY, "the side on which pages are bound"),
            (setup.direction != TextDirection::HORIZONTAL, "vertical text"),
            (setup.grid != Grid::default(), "the grid of a section"),
            (setup.line_numbers.shown, "line numbers"),
            (setup.tab_interval != Length(4000).into(), "the distance between default tab stops"),
            (hide_first_header || hide_first_footer || hide_first_page_number, "what a section's first page hides"),
            (border != ShownOn::SHOW_ALL || fill == ShownOn::HIDE_FIRST, "which pages show the border and background"),
            (
                on != Pages::BOTH || index > 0 && page != 0 || [picture, table, equation] != [0; 3],
                "where a section's numbers start",
            ),
            (!plain_notes(&setup.footnotes) || !plain_notes(&setup.endnotes), "the numbering and place of notes"),
            (page_look.percent != 0, "the colour of the page"),
            (page_look.lines != [page_look.lines[0]; 4], "a page border whose sides differ"),
            (page_look.lines != [0; 4] && !setup.borders[0].from_paper, "a page border that is measured from the text"),
            (
                setup.borders[1..].iter().any(|it| shows(it) && fill_of(it) != fill_of(&setup.borders[0])),
                "the borders of odd and even pages",
            ),
            (setup.presentation.as_ref().is_some_and(animated), "the transitions, sound and picture of slides"),
        ],
    );
}
