//! Tracked changes and their authors.

use hwpbridge_codec::element;
use hwpbridge_model::{Author, Change};

element!(TrackChange(position: usize), |v: Change, x| {
    v.kind.attr(x, "type");
    v.date.attr(x, "date");
    v.author.attr(x, "authorID");
    v.char_shape.attr_unless(x, "charShapeID", None);
    v.para_shape.attr_unless(x, "paraShapeID", None);
    v.hidden.attr(x, "hide");
    x.derived("id", position as u32 + 1);
});

element!(TrackChangeAuthor(position: usize), |v: Author, x| {
    v.name.attr(x, "name");
    v.marked.attr(x, "mark");
    v.color.attr_unless(x, "color", None);
    x.derived("id", position as u32);
});
