//! Making sure that what is written is a sound file, or at least no worse than the file that it came from.

use std::borrow::Cow;

use hwpbridge_analysis::validate::{NewFault, new_faults, source_lacked_table};
use hwpbridge_codec::{threads, unknown};
use hwpbridge_model::{Extras, Fault, Inline, Visitor, Walk};

use crate::{
    Document, Error, ErrorKind, Format, Loss, LossCode, LossReport, Password, ReadOptions, Result, from_bytes_with,
};

/// Repairs a document that is leaving its own format, and refuses one that edits have broken.
pub(crate) fn ensure<'a>(document: &'a Document, format: Format, report: &mut LossReport) -> Result<Cow<'a, Document>> {
    let is_leaving = document.origin.format != format;
    let (mut sound, mut repairs) = (Cow::Borrowed(document), Vec::new());
    let (is_incomplete, mut faults) =
        threads::both(document, || is_leaving && document.is_incomplete(), || new_faults(document));
    if is_incomplete {
        repairs = sound.to_mut().complete();
        // A dangling reference that came from a file is the fault of the program that wrote it, and is mended. One that
        // an edit added is the caller's mistake, and is refused, unless it points into a table that the file lacked and
        // that has just been added.
        match faults.iter().find(|new| !awaits_table(new.fault, document, &sound)) {
            Some(new) if matches!(new.fault, Fault::Dangling(..) | Fault::NoShape) => return Err(refusal(new)),
            _ => faults = new_faults(&sound),
        }
    }
    if let Some(new) = faults.first() {
        return Err(refusal(new));
    }
    if is_leaving && sound.needs_mending(format) {
        let before = not_understood(&sound);
        repairs.extend(sound.to_mut().mend(format));
        report.extend(missing(before, &not_understood(&sound)));
    }
    report.extend(repairs.into_iter().map(|repair| Loss::new(LossCode::Repaired, repair.location, repair.description)));
    Ok(sound)
}

/// What a document holds that is not understood, each as the loss that it is in another format.
fn not_understood(document: &Document) -> Vec<Loss> {
    let mut losses = Vec::new();
    unknown::find(document, &mut |location, found| losses.push(found.into_loss(location)));
    losses
}

/// The losses in `before` that are not in `after`. Repair has removed their nodes, so the writer cannot report them.
fn missing(before: Vec<Loss>, after: &[Loss]) -> Vec<Loss> {
    let mut after = after.iter().peekable();
    before.into_iter().filter(|loss| after.next_if(|kept| kept.detail == loss.detail).is_none()).collect()
}

/// Whether a fault is a reference to an entry that repair adds to a table which the source file lacked.
fn awaits_table(fault: Fault, document: &Document, repaired: &Document) -> bool {
    let Fault::Dangling(kind, id) = fault else { return false };
    kind.index(id).is_some_and(|index| index < repaired.table_len(kind)) && source_lacked_table(document, kind)
}

fn refusal(NewFault { finding, .. }: &NewFault) -> Error {
    let cause = format_args!("{} [{}], so nothing was written", finding.problem, finding.rule);
    Error::new(ErrorKind::InvalidDocument, cause).at(&finding.location)
}

/// Refuses an output that extras have made unreadable. Extras that come straight from a file are sound, but those from
/// JSON can hold anything.
pub(crate) fn check_extras(document: &Document, format: Format, written: &[u8], password: Option<&str>) -> Result<()> {
    if document.origin.source.bytes().is_some() || !keeps_anything_for(format, document) {
        return Ok(());
    }
    let mut options = ReadOptions::default();
    options.password = password.map(Password::from);
    match from_bytes_with(written, &options) {
        Err(error) if error.kind() != ErrorKind::Limit => {
            let cause =
                format_args!("the extras would make the file unreadable ({}), so nothing was written", error.cause());
            Err(Error::new(ErrorKind::InvalidDocument, cause).at(error.place()))
        }
        _ => Ok(()),
    }
}

fn keeps_anything_for(format: Format, document: &Document) -> bool {
    struct Search(Format, bool);
    impl<'a> Visitor<'a> for Search {
        fn inline(&mut self, inline: &'a Inline) {
            self.1 |= matches!(inline, Inline::Unknown(unknown) if unknown.format == self.0);
            inline.walk_inside(self);
        }

        fn extras(&mut self, extras: &Extras) {
            self.1 |= extras.of(self.0).is_some();
        }
    }
    let mut search = Search(format, document.parts.iter().any(|part| part.format == format));
    document.walk(&mut search);
    search.1
}
