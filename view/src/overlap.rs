//! Letters that are drawn over each other or inside a frame, as text.

use hwpbridge_model::{Overlap, OverlapFrame};

use crate::numerals::{circled, circled_in_black};
use crate::{SymbolFont, unicode};

/// The characters that people lay under a letter as its frame.
const WHITE_FRAMES: [char; 6] = ['○', '◯', '□', '△', '◇', '▢'];
const BLACK_FRAMES: [char; 4] = ['●', '■', '▲', '◆'];

/// A framed letter is the circled one where Unicode has that, and otherwise stands in brackets.
pub(crate) fn text(overlap: &Overlap) -> String {
    use OverlapFrame as F;
    let shown = unicode(overlap.text.trim(), SymbolFont::None);
    let inside = |frames: &[char]| shown.strip_prefix(frames).filter(|rest| !rest.is_empty());
    let is_framed_already =
        shown.starts_with('(') || shown.chars().all(|letter| matches!(letter, '①'..='⓿' | '❶'..='➓' | '㉑'..='㊿'));
    match (inside(&WHITE_FRAMES), inside(&BLACK_FRAMES), overlap.frame) {
        (Some(letters), ..) => circled(letters),
        (_, Some(letters), _) => circled_in_black(letters),
        (.., frame) if frame == F::NONE || is_framed_already => shown.into(),
        (.., F::FILLED_CIRCLE | F::FILLED_RECTANGLE | F::FILLED_TRIANGLE | F::FILLED_RHOMBUS) => {
            circled_in_black(&shown)
        }
        _ => circled(&shown),
    }
}
