//! What the model can say and OWPML cannot.

use hwpbridge_codec::LossCode::{Bookkeeping, Formatting, Script};
use hwpbridge_codec::LossReport;
use hwpbridge_codec::losses::{Checks, Losses};
use hwpbridge_model::*;

use crate::FORMAT;

pub(crate) fn report(document: &Document, report: &mut LossReport) {
    Checks { document: check_document, inline: check_inline, shape: check_shape }.run(document, report);
}

fn check_document(document: &Document, losses: &mut Losses<'_>) {
    let (Metadata { created, modified, printed, .. }, scripts) = (&document.metadata, &document.scripts);
    losses.check(*printed != Timestamp(0), Bookkeeping, "printed", "the time of the last printing");
    losses.check(
        *created != created.whole_seconds(),
        Bookkeeping,
        "created",
        "the fraction of a second in the time of creation",
    );
    losses.check(
        *modified != modified.whole_seconds(),
        Bookkeeping,
        "modified",
        "the fraction of a second in the time of saving",
    );
    let is_stub = scripts.is_blank() && *scripts != Scripts::default() && document.origin.format != FORMAT;
    losses.check(is_stub, Bookkeeping, "scripts", "the empty macro of a new document");
    losses.check(!scripts.before.is_empty(), Script, "before", "a macro that runs before the others");
    losses.check(!scripts.after.is_empty(), Script, "after", "a macro that runs after the others");
    for font in document.fonts.into_iter().flatten() {
        let unnamed = font.class.is_some_and(|class| class.family.name().is_none());
        losses.check(unnamed, Bookkeeping, "family", "the code of a font family that has no name");
        losses.check(font.english_name.is_some(), Bookkeeping, "english_name", "the English name of a font");
        losses.check(
            font.class.is_some_and(|class| class.serif_style != 0),
            Bookkeeping,
            "serif_style",
            "the serif class of a font",
        );
    }
    for border_fill in &document.border_fills {
        check_unused_line(&border_fill.diagonal, "diagonal", losses);
        check_fill(&border_fill.fill, losses);
        let no_lines = border_fill.center_line && border_fill.crooked == 0;
        losses.check(no_lines, Bookkeeping, "center_line", "a centre line that runs neither way");
    }
    for bullet in &document.bullets {
        losses.check(
            bullet.checked_letter < Letter::from(' '),
            Bookkeeping,
            "checked_letter",
            "a tick that is no character",
        );
        losses.check(
            !bullet.use_image && bullet.image != Image::default(),
            Bookkeeping,
            "image",
            "a bullet's picture that is not shown",
        );
    }
    losses.check_links(document);
    for binary in &document.binaries {
        losses.check(
            binary.compression != Compression::DEFAULT,
            Bookkeeping,
            "compression",
            "the compression of a picture",
        );
        losses.check(
            !binary.relative_path.is_empty(),
            Bookkeeping,
            "relative_path",
            "the relative path of a linked file",
        );
        let respelled = binary.kind == BinaryKind::STORAGE && binary.extension != "ole";
        losses.check(respelled, Bookkeeping, "extension", "the spelling of a file name extension");
    }
}

fn check_unused_line(line: &Border, field: &str, losses: &mut Losses<'_>) {
    if line.style == LineStyle::NONE && *line != Border::default() {
        losses.check(true, Bookkeeping, field, &format!("the look of a {field} that is not drawn"));
    }
}

fn check_fill(fill: &Fill, losses: &mut Losses<'_>) {
    let uneven = fill.gradient.as_ref().is_some_and(|gradient| !gradient.positions.is_empty());
    losses.check(uneven, Formatting, "positions", "the uneven positions of a gradient's colours");
}

fn check_inline(inline: &Inline, losses: &mut Losses<'_>) {
    match inline {
        Inline::RangeStart(range) => match range.kind {
            RangeKind::HIGHLIGHT | RangeKind::CHAR_STYLE | RangeKind::INSERTED | RangeKind::DELETED => {}
            RangeKind::CHAR_SHAPE_CHANGE | RangeKind::PARA_SHAPE_CHANGE => {}
            RangeKind(0) => losses.check(true, Bookkeeping, "range_start", "a range that marks nothing"),
            _ => losses.check(true, Formatting, "range_start", "a range of an unknown kind"),
        },
        Inline::RangeEnd(range) if matches!(range.kind, RangeKind::HIGHLIGHT | RangeKind::CHAR_STYLE) => {
            losses.check(
                range.through_paragraph_end,
                Bookkeeping,
                "range_start",
                "that a range takes in the paragraph mark",
            );
        }
        Inline::FieldStart(field) => {
            losses.check(field.link_state != 0, Bookkeeping, "link_state", "whether a link has been visited")
        }
        Inline::Columns(columns) => check_unused_line(&columns.line, "line", losses),
        Inline::PageNumber(number) => {
            for (letter, field) in [(number.symbol, "symbol"), (number.prefix, "prefix"), (number.suffix, "suffix")] {
                losses.check(letter != Letter::NONE, Formatting, field, &format!("the {field} of a page number"));
            }
        }
        Inline::SectionSetup(setup) => {
            losses.check(setup.language != 0, Bookkeeping, "language", "the language of a section");
            losses.check(
                setup.start.on.name().is_none(),
                Bookkeeping,
                "on",
                "that a section starts on the page of its number",
            );
            setup.presentation.iter().for_each(|presentation| check_fill(&presentation.fill, losses));
        }
        Inline::Form(form) => {
            let Object { id, z_order, category, wrap, flow, locked, drop_cap, .. } = form.object;
            let usual = Object::default();
            let placed = (wrap, flow, drop_cap) != (usual.wrap, usual.flow, usual.drop_cap);
            let severity = if placed && !form.object.position.inline { Formatting } else { Bookkeeping };
            let numbered = (id, z_order, category, locked) != (usual.id, usual.z_order, usual.category, usual.locked);
            losses.check(
                placed || numbered,
                severity,
                "object",
                "the id, stacking order and wrapping of a form object",
            );
        }
        _ => {}
    }
}

fn check_shape(shape: &Shape, in_group: bool, losses: &mut Losses<'_>) {
    check_fill(&shape.fill, losses);
    losses.check(shape.stroke.cap.name().is_none(), Bookkeeping, "cap", "the code of a line end that has no name");
    let has_bare_colon = shape.link.replace("\\:", "").contains(':');
    losses.check(has_bare_colon, Bookkeeping, "link", "the spelling of the colons in a link");
    let is_unused = shape.stroke.style == LineStyle::NONE && shape.stroke != Stroke::default();
    losses.check(
        matches!(shape.figure, Figure::Picture(_)) && is_unused,
        Bookkeeping,
        "stroke",
        "the look of an outline that is not drawn",
    );
    let is_placed = || {
        let (object, usual) = (&shape.object, Object::default());
        (object.size, object.width_basis, object.height_basis, object.size_locked, object.position, object.margins)
            != (usual.size, usual.width_basis, usual.height_basis, usual.size_locked, usual.position, usual.margins)
    };
    losses.check(in_group && is_placed(), Bookkeeping, "object", "the place in the text of a member of a group");
    // A size of 0 stands for the original size, unless the scaling shows that it is meant.
    let [across, _, _, _, down, _] =
        shape.transforms.first().map_or(Matrix::default(), |transform| transform.scale).terms;
    for (length, original, scale) in
        [(shape.size.width, shape.original_size.width, across), (shape.size.height, shape.original_size.height, down)]
    {
        let misread =
            original != Length::ZERO && if scale.0.abs() < 5e-7 { length == original } else { length == Length::ZERO };
        losses.check(misread, Bookkeeping, "size", "a size that its shape's scaling contradicts");
    }
}
