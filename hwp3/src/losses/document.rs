//! Losses of the document as a whole, and of its fonts and styles.

use hwpbridge_codec::losses::{Fate, Losses};
use hwpbridge_codec::{Loss, LossCode, unknown};
use hwpbridge_model::*;

use crate::FORMAT;
use crate::head::{ParaTraits, held_face, held_lines};
use crate::io::strings;

pub(crate) fn document(document: &Document, enciphered: bool, losses: &mut Losses) {
    let Document { preview, scripts, xml_template, tracking, .. } = document;
    unknown::check_foreign(document, FORMAT, losses);
    if document.origin.format != FORMAT {
        let what = "ids, line layouts and editor settings, and the parts of lengths below 1/1800 inch";
        losses.add_worded(Loss::new(LossCode::Bookkeeping, Location::default(), what), None);
    }
    metadata(&document.metadata, losses);
    settings(&document.settings, losses);
    losses.check_as(!xml_template.is_empty(), LossCode::Metadata, xml_template, "the data that fields are bound to");
    losses.check_as(*scripts != Scripts::default(), LossCode::Script, scripts, "the document's macros");
    let changes = &tracking.changes;
    losses.check_as(!changes.is_empty(), LossCode::TrackedChanges, changes, "the authors and times of tracked changes");
    losses.check(enciphered && *preview != Preview::default(), preview, "the preview of a document with a password");
    let is_other_picture = !preview.image.is_empty() && !preview.image.starts_with(b"BM");
    losses.check(is_other_picture, &preview.image, "a preview picture that is not a BMP");
    document.fonts.into_iter().flatten().for_each(|it| font(it, document.origin.format == FORMAT, losses));
}

fn metadata(metadata: &Metadata, losses: &mut Losses) {
    let Metadata { last_saved_by, meta_tag, licence, language, .. } = metadata;
    losses.check(!last_saved_by.is_empty(), last_saved_by, "who saved the document last");
    losses.unless(&metadata.created, Timestamp(0), "the time when the document was created");
    losses.unless(&metadata.modified, Timestamp(0), "the time when the document was modified");
    losses.unless(&metadata.printed, Timestamp(0), "the time when the document was printed");
    losses.check_as(!meta_tag.is_empty(), LossCode::Metadata, meta_tag, "the document's meta tag");
    losses.check_summary(metadata);
    losses.check_as(licence.is_some(), LossCode::Metadata, licence, "the licence mark");
    losses.check_as(language != "ko", LossCode::Metadata, language, "the document's language");
    for (text, count) in [(&metadata.keywords, 2), (&metadata.comments, 3)] {
        let is_rewrapped = held_lines(text, count).is_some_and(|held| held != *text);
        losses.check_that(is_rewrapped, Fate::Restated, text, "where the lines of the keywords or comments end");
    }
}

fn settings(settings: &Settings, losses: &mut Losses) {
    let StartNumbers { endnote, picture, table, equation, .. } = &settings.start_numbers;
    for first in [endnote, picture, table, equation] {
        losses.check_that(*first != 1, super::lost_if(*first > 1), first, "the first number of endnotes or captions");
    }
    losses.unless(&settings.forbidden_words, Default::default(), "the document's own line breaking rules");
    losses.unless(&settings.compatibility, Compatibility::default(), "the layout rules of another program or version");
    losses.unless(&settings.print, None, "the options of the print dialog");
    let path = &settings.link.path;
    losses.check(
        !strings::johab_field(path, 40).is_whole(),
        path,
        "a part of the path of the document before this one",
    );
}

fn font(font: &Font, is_native: bool, losses: &mut Losses) {
    let Font { face, substitute, class, english_name, .. } = font;
    losses.unless(&face.embedded, BinaryId::NONE, "the embedding of a font");
    losses.check(substitute.is_some(), substitute, "the substitute for a font that is not installed");
    losses.check(class.is_some(), class, "the class of a font");
    losses.check(english_name.is_some(), english_name, "the English name of a font");
    if !is_native {
        let held = held_face(face);
        losses.check_that(face.name != held.name, Fate::Restated, &face.name, "the spelling of a font's name");
        losses.unless(&face.kind, held.kind, "whether a font is TrueType or Hancom's own");
    }
}

pub(crate) fn style(style: &Style, document: &Document, losses: &mut Losses) {
    if style.kind != StyleKind::PARA {
        losses.add(Fate::Lost, &[&style.kind, &style.para_shape], "that a style is for characters only");
    }
    losses.unless(&style.locked, false, "that a style is protected in form mode");
    let shape = style.para_shape.index().and_then(|index| document.para_shapes.get(index));
    let has_traits = shape.is_some_and(|shape| ParaTraits::of(shape) != ParaTraits::default());
    let what = "the numbering of a style, or how it keeps paragraphs together; its paragraphs keep theirs";
    losses.check(has_traits, &style.para_shape, what);
    losses.check_that(shape.is_none(), Fate::Restated, &style.para_shape, "that a style has no paragraph formatting");
}
