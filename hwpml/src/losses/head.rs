//! The losses outside the body.

use hwpbridge_codec::LossCode::{self, Bookkeeping, Formatting, TrackedChanges};
use hwpbridge_codec::losses::Losses;
use hwpbridge_model::*;

use super::{check_fill, check_meta_tag, check_unused_line, is_foreign};
use crate::head::has_unnamed_rules;

pub(super) fn check(document: &Document, losses: &mut Losses<'_>) {
    check_metadata(&document.metadata, losses);
    check_settings(&document.settings, losses);
    losses.check(document.preview != Preview::default(), Bookkeeping, "preview", "the preview");
    let named = !document.xml_template.schema_name.is_empty();
    losses.check(named, LossCode::Metadata, "schema_name", "the name of the XML template's schema");
    let tracking = &document.tracking;
    let code = if tracking.changes.is_empty() { Bookkeeping } else { TrackedChanges };
    losses.check(*tracking != Tracking::default(), code, "tracking", "the record of tracked changes");
    for font in document.fonts.into_iter().flatten() {
        losses.check(font.english_name.is_some(), Bookkeeping, "english_name", "the English name of a font");
        losses.check(font.class == Some(FontClass::default()), Bookkeeping, "class", "an empty font class");
        for face in font.substitute.iter().chain([&font.face]) {
            losses.check(face.embedded != BinaryId::NONE, Formatting, "embedded", "the embedding of a font");
        }
    }
    for BorderFill { diagonal, fill, extras, .. } in &document.border_fills {
        check_unused_line(diagonal, extras, "diagonal", losses);
        check_fill(fill, losses);
    }
    if document.origin.format != crate::FORMAT {
        document.char_shapes.iter().for_each(|shape| check_unused_effects(shape, losses));
    }
    for bullet in &document.bullets {
        losses.check(bullet.checkable, Formatting, "checkable", "that a bullet can be ticked");
        let tick = bullet.checked_letter != Bullet::default().checked_letter;
        losses.check(tick, Bookkeeping, "checked_letter", "the character of a ticked bullet");
        let unused = !bullet.use_image && bullet.image != Image::default() && is_foreign(&bullet.extras);
        losses.check(unused, Bookkeeping, "image", "a bullet's picture that is not shown");
    }
    for shape in &document.para_shapes {
        losses.check(shape.checked, Formatting, "checked", "the tick of a bullet");
        losses.check(shape.suppress_line_numbers, Bookkeeping, "suppress_line_numbers", "unnumbered lines");
        let code = if shape.direction == ParaDirection::RTL { Formatting } else { Bookkeeping };
        losses.check(shape.direction != ParaDirection::AUTO, code, "direction", "the writing direction of a paragraph");
    }
    for binary in &document.binaries {
        let chosen = binary.compression != Compression::DEFAULT;
        losses.check(chosen, Bookkeeping, "compression", "the compression of a picture");
    }
}

fn check_metadata(metadata: &Metadata, losses: &mut Losses<'_>) {
    for (time, field) in [(metadata.created, "created"), (metadata.modified, "modified"), (metadata.printed, "printed")]
    {
        losses.check(time != Timestamp(0), Bookkeeping, field, &format!("the time when the document was {field}"));
    }
    losses.check(!metadata.last_saved_by.is_empty(), Bookkeeping, "last_saved_by", "who saved the document last");
    let code = if metadata.language.is_empty() { Bookkeeping } else { LossCode::Metadata };
    losses.check(metadata.language != "ko", code, "language", "the language of the document");
    losses.check(metadata.licence.is_some(), LossCode::Metadata, "licence", "the licence mark");
    check_meta_tag(&metadata.meta_tag, losses);
}

fn check_settings(settings: &Settings, losses: &mut Losses<'_>) {
    let link = &settings.link;
    let continues = !link.path.is_empty() && (link.continues_pages || link.continues_footnotes);
    let code = if continues { Formatting } else { Bookkeeping };
    losses.check(*link != DocumentLink::default(), code, "link", "the link to the document before this one");
    losses.check(settings.print.is_some(), Bookkeeping, "print", "the options of the print dialog");
    let unnamed = has_unnamed_rules(&settings.compatibility);
    losses.check(unnamed, Formatting, "compatibility", "a compatibility rule that has no name in HWPML");
}

/// An effect that is off has no element.
fn check_unused_effects(shape: &CharShape, losses: &mut Losses<'_>) {
    let CharShape { underline, strikeout, shadow, .. } = *shape;
    let unused = [
        ("underline", underline.position == UnderlinePosition::NONE && underline != Underline::default()),
        ("strikeout", !strikeout.is_drawn() && strikeout != Strikeout::default()),
        ("shadow", shadow.kind == TextShadowKind::NONE && shadow != TextShadow::default()),
    ];
    for (field, _) in unused.into_iter().filter(|(_, lost)| *lost) {
        losses.check(true, Bookkeeping, field, &format!("the look of an unused {field}"));
    }
}
