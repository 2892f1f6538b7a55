//! Setting differences in meaning against the losses that were reported.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::diff::{Aspect, Difference, diff};
use crate::{Document, Loss, LossCode, Severity};

/// The differences between a document and what came back of it that no loss accounts for.
pub(super) fn unreported(original: &Document, reread: &Document, losses: &[Loss]) -> Vec<String> {
    let mut original = Cow::Borrowed(original);
    if losses.iter().any(|loss| loss.code == LossCode::Repaired) {
        original.to_mut().repair();
    }
    let excuses = Excuses::of(losses);
    let differences = diff(&original, reread).differences;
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
            (_, None) => {
                self.allow(place, aspect);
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
