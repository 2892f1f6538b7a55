//! Turning what a writer noted into the entries of a report.

use std::cell::OnceCell;
use std::collections::HashSet;

use hwpbridge_model::account::{Entry, Usage, words};
use hwpbridge_model::{Document, IdKind, Location, Severity};

use super::search::{Description, Found};
use super::{Fate, Note, Words};
use crate::{Loss, LossCode, Replacement};

/// Makes one loss of each note. `found` has a slot for each value that the notes refer to.
pub(super) fn of(document: &Document, notes: Vec<Note>, found: &[Option<Found>]) -> impl Iterator<Item = Loss> {
    let usage = OnceCell::new();
    let entry_for = move |Note { words, replacement, location, subjects, count }| {
        let of_note: &[Option<Found>] = &found[subjects];
        let fields = || of_note.iter().flatten();
        let pointers = || fields().map(|field| field.value.pointer.clone()).collect();
        let (fate, what) = match words {
            Words::Complete(loss) => return Loss { pointers: pointers(), count, ..*loss },
            Words::Given(fate, what) => {
                debug_assert!(fields().count() == of_note.len(), "the loss of {what} names a copy of its field");
                (fate, what.into_owned())
            }
            Words::Unfit => {
                let (code, what) = unfit(fields().next().map(|field| &*field.value), replacement.is_some());
                (Fate::LostAs(code), what)
            }
        };
        let Some(Found { value: first, offset }) = fields().next() else {
            // No field was found, so the severity can only come from the code.
            return Loss::new(if let Fate::LostAs(code) = fate { code } else { LossCode::Content }, location, what);
        };
        let mut matters = fields().map(|field| field.value.severity).max().unwrap_or(first.severity);
        let mut location = if first.location.section.is_some() { first.location.clone() } else { Location::default() };
        if let Some(entry) = first.entry {
            let is_visible = code_for(fate, matters).severity() > Severity::Bookkeeping;
            let first_use = is_visible.then(|| usage.get_or_init(|| Usage::of(document)).first_use(entry));
            if first_use == Some(None) {
                matters = Severity::Bookkeeping;
            }
            location = place_of(entry, document).or(first_use.flatten().cloned()).unwrap_or_default();
        }
        // Verifying ignores the values that a loss points to. A value that does not matter is not compared anyway, and
        // pointing to it would hide a change that made it matter.
        let excuses = matters > Severity::Bookkeeping && fate != Fate::Respelled;
        let (field, pointers) = (first.name.map(str::to_owned), if excuses { pointers() } else { Vec::new() });
        let replacement = replacement.filter(|_| excuses).map(|it| Replacement { offsets: vec![*offset], ..*it });
        Loss { field, pointers, replacement, count, ..Loss::new(code_for(fate, matters), location, what) }
    };
    // A writer that had only a copy of an unfit value cannot name its field. If the format's checks have named a field
    // at the same location, the unnamed note is a duplicate.
    let is_named = move |note: &Note| found[note.subjects.clone()].iter().any(Option::is_some);
    let is_unfit = |note: &Note| matches!(note.words, Words::Unfit);
    let named: HashSet<Location> =
        notes.iter().filter(|it| is_unfit(it) && is_named(it)).map(|it| it.location.clone()).collect();
    let is_repeated = move |note: &Note| is_unfit(note) && !is_named(note) && named.contains(&note.location);
    notes.into_iter().filter(move |note| !is_repeated(note)).map(entry_for)
}

/// The code for a fate, given how much its field matters.
fn code_for(fate: Fate, matters: Severity) -> LossCode {
    let severity = match fate {
        Fate::LostAs(code) if code.severity() == matters => return code,
        Fate::Lost | Fate::LostAs(_) => matters,
        Fate::Approximated => matters.min(Severity::Formatting),
        Fate::Restated | Fate::Respelled => Severity::Bookkeeping,
    };
    match severity {
        Severity::Bookkeeping => LossCode::Bookkeeping,
        Severity::Formatting => LossCode::Formatting,
        _ => LossCode::Content,
    }
}

/// The location to report for a table entry that people know by its name: a style or a font.
fn place_of(entry: Entry, document: &Document) -> Option<Location> {
    Some(Location::named(match entry {
        Entry::Of(IdKind::Style, index) => words::style_name(document, index),
        Entry::Font(language, index) => {
            format!("font {}", words::printable(&document.fonts.each()[language][index].face.name))
        }
        Entry::Of(..) => return None,
    }))
}

/// The code and the words for a value that the format could not express.
fn unfit(field: Option<&Description>, is_character: bool) -> (LossCode, String) {
    let name = field.and_then(name_in_words);
    let is_text = field.is_some_and(|field| field.is_text);
    let code = if is_character || is_text { LossCode::Character } else { LossCode::ValueOutOfRange };
    let what = match name.as_deref() {
        Some("content") | None if is_character => "an invisible control character in the text".into(),
        Some(name) if is_character => format!("an invisible control character in the {name}"),
        Some(name) if is_text => format!("the part of the {name} that the format cannot hold"),
        Some(_) => {
            let name = field.and_then(|field| field.name).unwrap_or_default().replace('_', " ");
            format!("the exact value of the setting \"{name}\", which became the nearest that the format has")
        }
        None => "a length or number that is too large, which became the nearest that the format has".into(),
    };
    (code, what)
}

/// What a field is called in a sentence, after "the".
fn name_in_words(field: &Description) -> Option<String> {
    Some(match (field.name?, field.item) {
        ("content", _) => "content".into(),
        ("first" | "second", Some(item)) => format!("keyword of the {item}"),
        (name, Some(item)) => format!("{} of the {item}", name.replace('_', " ")),
        (name, None) => name.replace('_', " ").replace("english", "English"),
    })
}
