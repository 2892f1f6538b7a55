//! Equations.

use hwpbridge_codec::element;
use hwpbridge_model::Equation;

use super::object::{ObjectAttributes, ObjectChildren};
use crate::common::SpacedText;
use crate::values::{Unsigned, WithAliases};

element!(EquationElement, |v: Equation, x| {
    v.object.inline(x, ObjectAttributes);
    v.version.attr(x, "version");
    v.baseline.attr(x, "baseLine");
    v.color.attr(x, "textColor");
    v.size.attr_as(x, "baseUnit", Unsigned);
    v.whole_line.attr_as(x, "lineMode", WithAliases(["CHAR", "LINE"], &[("NULL", true)]));
    v.font.attr(x, "font");
    v.object.inline(x, ObjectChildren::IN_TEXT);
    v.script.child(x, "hp:script", SpacedText);
});
