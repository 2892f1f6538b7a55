//! Styles and the looks of memos.

use hwpbridge_codec::element;
use hwpbridge_model::{MemoShape, MemoShapeId, ParaShapeId, Style, StyleId, StyleKind};

use crate::lines::*;
use crate::values::{Bit, Numbered};

element!(StyleElement(position: usize), |v: Style, x| {
    v.char_shape.attr(x, "CharShape");
    v.english_name.attr_unless(x, "EngName", String::new());
    x.derived("Id", StyleId::from_index(position));
    v.language.attr(x, "LangId");
    v.locked.attr_as(x, "LockForm", Bit);
    v.name.attr(x, "Name");
    v.next.attr(x, "NextStyle");
    let has_para_shape = v.kind == StyleKind::PARA || v.para_shape != ParaShapeId(0);
    x.attr_if("ParaShape", v.para_shape.borrowed(), has_para_shape);
    v.kind.attr(x, "Type");
});

element!(Memo(position: usize), |v: MemoShape, x| {
    v.active_color.attr(x, "ActiveColor");
    v.fill_color.attr(x, "FillColor");
    x.derived("Id", MemoShapeId::from_index(position));
    v.line_color.attr(x, "LineColor");
    v.line_style.attr_as(x, "LineType", Numbered);
    v.line_width.attr(x, "LineWidth");
    v.kind.attr_as(x, "MemoType", Numbered);
    v.width.attr(x, "Width");
});
