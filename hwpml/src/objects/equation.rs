//! Equations.

use hwpbridge_codec::element;
use hwpbridge_codec::xml::Usual;
use hwpbridge_model::Equation;

use super::object::ShapeObject;

element!(EquationElement, |v: Equation, x| {
    v.baseline.attr(x, "BaseLine");
    v.size.attr(x, "BaseUnit");
    x.attribute("Font", v.font.borrowed(), Usual, |font| !matches!(font.as_str(), "" | "HYhwpEQ"));
    v.whole_line.attr(x, "LineMode");
    v.color.attr(x, "TextColor");
    v.version.attr(x, "Version");
    v.object.child(x, "SHAPEOBJECT", ShapeObject::OF_EQUATION);
    x.child("SCRIPT", |x| v.script.text(x));
});
