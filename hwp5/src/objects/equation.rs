//! Equations.

use hwpbridge_codec::layout;
use hwpbridge_model::Equation;

use super::object::{ObjectCaption, ObjectHeader};
use crate::further_settings::OBJECT_DATA;
use crate::tag;

layout!(EquationControl, |v: Equation, io| {
    v.object.part(io, ObjectHeader(0));
    v.object.part(io, OBJECT_DATA);
    v.object.part(io, ObjectCaption);
    v.record(io, tag::EQEDIT, EqEdit);
});

layout!(EqEdit, |v: Equation, io| {
    io.flags::<u32>(0, |word| v.whole_line.bit(word, 0));
    v.script.utf16::<u16>(io);
    v.size.i32(io);
    v.color.u32(io);
    v.baseline.i16(io);
    io.unknown::<u16>(0);
    v.version.utf16::<u16>(io);
    v.font.utf16::<u16>(io);
});
