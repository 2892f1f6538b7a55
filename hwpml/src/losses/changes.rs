//! HWPML cannot mark deleted text, which would come back as part of the document. So tracked changes are accepted.

use std::borrow::Cow;

use hwpbridge_codec::LossCode::TrackedChanges;
use hwpbridge_codec::losses::Losses;
use hwpbridge_codec::{Loss, LossReport};
use hwpbridge_model::{Document, Inline, Location, RangeKind, Walk};

/// The document with its tracked changes accepted, each of which is reported. The pointers of all other losses lead
/// into this document.
pub(crate) fn accepted<'a>(document: &'a Document, report: &mut LossReport) -> Cow<'a, Document> {
    if document.tracking.changes.is_empty() {
        return Cow::Borrowed(document);
    }
    let mut losses = Losses::default();
    losses.check_as(
        true,
        TrackedChanges,
        &document.tracking,
        "the record of tracked changes, which are taken as accepted",
    );
    losses.report(document, report);
    let mut each = Vec::new();
    for (index, section) in document.sections.iter().enumerate() {
        for (position, paragraph) in section.paragraphs.iter().enumerate() {
            paragraph.for_each_inline(|inline| {
                let Inline::RangeStart(range) = inline else { return };
                each.extend(
                    words(range.kind)
                        .map(|what| Loss::new(TrackedChanges, Location::of_paragraph(index, position), what)),
                );
            });
        }
    }
    report.extend(each);
    let mut accepted = document.clone();
    accepted.accept_changes();
    Cow::Owned(accepted)
}

fn words(kind: RangeKind) -> Option<&'static str> {
    match kind {
        RangeKind::INSERTED => Some("the mark on inserted text"),
        RangeKind::DELETED => Some("text that a tracked change deleted"),
        _ => kind.is_change().then_some("a tracked change of formatting"),
    }
}
