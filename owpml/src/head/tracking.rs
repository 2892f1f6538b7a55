//! Tracked changes and their authors.

use hwpbridge_codec::element;
use hwpbridge_codec::xml::{Mapping, Usual};
use hwpbridge_model::{Author, Change, Present};

use crate::changes::id_of;
use crate::{Context, FORMAT, Reader, Writer, hint};

element!(TrackChange(position: usize), |v: Change, x| {
    v.kind.attr(x, "type");
    v.date.attr(x, "date");
    v.author.attr(x, "authorID");
    v.hidden.attr(x, "hide");
    v.decoded(x, |change, x| {
        let id = x.peek_attribute("id").and_then(|id| id.parse::<u32>().ok());
        if let Some(id) = id.filter(|id| *id as usize != position + 1) {
            change.extras.set_hint(FORMAT, hint::CHANGE_ID, id);
        }
    });
    x.derived("id", id_of(v, position));
    v.inline(x, OtherShapes);
});

/// The shapes of a change of formatting, whose attributes Hancom and the standard spell differently.
#[derive(Clone, Copy)]
struct OtherShapes;

const HANCOM: [&str; 2] = ["charshapeID", "parashapeID"];
const STANDARD: [&str; 2] = ["charShapeID", "paraShapeID"];

impl Mapping<Context> for OtherShapes {
    type Node = Change;

    fn read(self, change: &mut Change, x: &mut Reader<'_>) {
        let is_standard = STANDARD.iter().any(|name| x.peek_attribute(name).is_some());
        if is_standard && x.is_first_pass() {
            x.set_hint(hint::STANDARD_NAMES, Present);
        }
        let [char_shape, para_shape] = if is_standard { STANDARD } else { HANCOM };
        x.attribute(char_shape, &mut change.char_shape, Usual, Option::is_some);
        x.attribute(para_shape, &mut change.para_shape, Usual, Option::is_some);
    }

    fn write(self, change: &Change, x: &mut Writer) {
        let [char_shape, para_shape] = if x.has_hint(hint::STANDARD_NAMES) { STANDARD } else { HANCOM };
        x.attribute(char_shape, &change.char_shape, Usual, Option::is_some);
        x.attribute(para_shape, &change.para_shape, Usual, Option::is_some);
    }
}

element!(TrackChangeAuthor(position: usize), |v: Author, x| {
    v.name.attr(x, "name");
    v.marked.attr(x, "mark");
    v.color.attr_unless(x, "color", None);
    x.derived("id", position as u32);
});
