//! Styles and the looks of memos.

use hwpbridge_codec::element;
use hwpbridge_model::{MemoShape, MemoShapeId, Style, StyleId};

element!(StyleElement(position: usize), |v: Style, x| {
    x.derived("id", StyleId::from_index(position));
    v.kind.attr(x, "type");
    v.name.attr(x, "name");
    v.english_name.attr(x, "engName");
    v.para_shape.attr(x, "paraPrIDRef");
    v.char_shape.attr(x, "charPrIDRef");
    v.next.attr(x, "nextStyleIDRef");
    v.language.attr(x, "langID");
    v.locked.attr(x, "lockForm");
});

element!(MemoPr(position: usize), |v: MemoShape, x| {
    x.derived("id", MemoShapeId::from_index(position));
    v.width.attr_as(x, "width", crate::values::Unsigned);
    v.line_width.attr(x, "lineWidth");
    v.line_style.attr(x, "lineType");
    v.line_color.attr(x, "lineColor");
    v.fill_color.attr(x, "fillColor");
    v.active_color.attr(x, "activeColor");
    v.kind.attr(x, "memoType");
});
