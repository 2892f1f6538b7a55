//! Setting differences in meaning against the losses that were reported.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use crate::diff::{Aspect, Difference, diff};
use crate::{Document, Loss, LossCode, Severity};

/// The differences between a document and what came back of it that no loss accounts for.
pub(super) fn unreported(original: &Document, reread: &Document, losses: &[Loss]) -> Vec<String> {
    let mut original = Cow::Borrowed(original);
    if losses.iter().any(|loss| loss.code == LossCode::Repaired) {
        original.to_mut().repair();
    }
    let excuses = Excuses::of(losses);
    // Bookkeeping names only its first place, so the field that it names may differ anywhere.
    let bookkeeping = losses.iter().filter(|loss| loss.severity == Severity::Bookkeeping);
    let fields: HashSet<&str> = bookkeeping.filter_map(|loss| loss.field.as_deref()).collect();
    let is_named = |property: &str| property.rsplit('.').next().is_some_and(|field| fields.contains(field));
    let mut differences = diff(&original, reread).differences;
    differences.retain(|difference| difference.aspect == Aspect::Content || !is_named(&difference.what));
    differences.iter().filter(|difference| !excuses.cover(difference)).map(ToString::to_string).collect()
}

/// Where a loss can show.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reach {
    /// Anywhere, as that of a shape which any paragraph may use.
    Everywhere,
    /// In a section and paragraph. With neither, it is outside the body.
    Place(Option<u32>, Option<u32>),
}

/// The gravest kind of difference that the losses explain in each place.
struct Excuses(HashMap<Reach, Aspect>);

impl Excuses {
    fn of(losses: &[Loss]) -> Self {
        let mut excuses = Self(HashMap::new());
        losses.iter().for_each(|loss| excuses.add(loss));
        excuses
    }

    fn add(&mut self, loss: &Loss) {
        let aspect = match loss.severity {
            Severity::Bookkeeping => return,
            Severity::Formatting => Aspect::Formatting,
            _ => Aspect::Content,
        };
        let place = Reach::Place(loss.location.section, loss.location.paragraph);
        match (loss.code, loss.location.section) {
            // These are extras, which are not compared.
            (LossCode::UnknownPart | LossCode::UnknownAttribute, _) | (LossCode::UnknownContent, None) => {}
            (_, Some(_)) => self.allow(place, aspect),
            (LossCode::TrackedChanges | LossCode::Object, None) => self.allow(Reach::Everywhere, aspect),
            (LossCode::Metadata | LossCode::Script | LossCode::History, None) => self.allow(place, aspect),
            (LossCode::Protection | LossCode::Signature, None) => self.allow(place, aspect),
            (code, None) => {
                // The value may have been a text, such as a path in the settings.
                self.allow(place, if code == LossCode::ValueOutOfRange { Aspect::Content } else { aspect });
                self.allow(Reach::Everywhere, Aspect::Formatting);
            }
        }
    }

    fn allow(&mut self, reach: Reach, aspect: Aspect) {
        let allowed = self.0.entry(reach).or_insert(aspect);
        *allowed = aspect.max(*allowed);
    }

    fn cover(&self, difference: &Difference) -> bool {
        let (section, paragraph) = (difference.location.section, difference.location.paragraph);
        // A section's set-up is written in its first paragraph, and compared as the section's.
        let own = Reach::Place(section, paragraph.or(section.map(|_| 1)));
        let reaches = [own, Reach::Place(section, None), Reach::Everywhere];
        reaches.iter().filter_map(|reach| self.0.get(reach)).any(|allowed| difference.aspect <= *allowed)
    }
}
