//! What the model can say and HWPML cannot.

mod body;
mod head;
mod objects;

use hwpbridge_codec::LossCode::{Bookkeeping, Formatting, Metadata};
use hwpbridge_codec::LossReport;
use hwpbridge_codec::losses::{Checks, Losses};
use hwpbridge_model::{Border, Document, Extras, Fill, Inline, LineStyle, Location, Walk};

use crate::FORMAT;

pub(crate) fn report(document: &Document, report: &mut LossReport) {
    Checks { document: head::check, inline: body::check, shape: objects::check_shape }.run(document, report);
    objects::check_charts(document, report);
    let (mut cached, mut merged, mut flagged) = (false, false, false);
    document.sections.for_each_paragraph(|paragraph| {
        cached |= !paragraph.layout.lines.is_empty();
        merged |= paragraph.merged;
        flagged |= paragraph.id == 1 << 31 && is_foreign(&paragraph.extras);
    });
    let all = [
        (cached, "layout", "the cached line layout"),
        (has_stray_field_end(document), "field_end", "the id in the end of a field that has no start"),
        (merged, "merged", "that a tracked change merged a paragraph"),
        (flagged, "id", "the mark of a paragraph that has no id"),
    ];
    for (_, field, what) in all.into_iter().filter(|(lost, ..)| *lost) {
        report.add_field(Bookkeeping, &Location::default(), Some(field), what);
    }
}

/// An end has no id in HWPML, so only its start can tell which field it ends.
fn has_stray_field_end(document: &Document) -> bool {
    let (mut open, mut found) = (std::collections::HashSet::new(), false);
    document.sections.for_each_inline(|inline| match inline {
        Inline::FieldStart(field) => _ = open.insert(field.id),
        Inline::FieldEnd(end) => {
            found |= !open.remove(&end.field) && end.field != 0 && document.origin.format != FORMAT
        }
        _ => {}
    });
    found
}

/// Whether a node has no spellings from HWPML, which would keep even the values that have no effect.
fn is_foreign(extras: &Extras) -> bool {
    extras.of(FORMAT).is_none()
}

fn check_unused_line(line: &Border, extras: &Extras, field: &str, losses: &mut Losses<'_>) {
    let lost = line.style == LineStyle::NONE && *line != Border::default() && is_foreign(extras);
    losses.check(lost, Bookkeeping, field, "the look of a line that is not drawn");
}

fn check_fill(fill: &Fill, losses: &mut Losses<'_>) {
    if let Some(gradient) = &fill.gradient {
        losses.check(!gradient.positions.is_empty(), Formatting, "positions", "the uneven steps of a gradient");
    }
}

fn check_meta_tag(tag: &str, losses: &mut Losses<'_>) {
    let code = if matches!(tag, "{}" | r#"{"name":""}"#) { Bookkeeping } else { Metadata };
    losses.check(!tag.is_empty(), code, "meta_tag", "a meta tag");
}
