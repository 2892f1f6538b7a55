//! FACE_NAME.

use hwpbridge_codec::layout;
use hwpbridge_model::{Font, FontClass};

layout!(FaceName, |v: Font, io| {
    io.flags::<u8>(0, |word| {
        v.face.kind.bits(word, 0..=1);
        v.english_name.present(word, 5);
        v.class.present(word, 6);
        v.substitute.present(word, 7);
    });
    v.face.name.utf16::<u16>(io);
    if let Some(substitute) = v.substitute.borrowed() {
        substitute.kind.u8(io);
        substitute.name.utf16::<u16>(io);
    }
    if let Some(class) = v.class.borrowed() {
        class.part(io, Class);
    }
    if let Some(name) = v.english_name.borrowed() {
        name.utf16::<u16>(io);
    }
});

layout!(Class, |v: FontClass, io| {
    v.family.u8(io);
    v.serif_style.u8(io);
    v.weight.u8(io);
    v.proportion.u8(io);
    v.contrast.u8(io);
    v.stroke_variation.u8(io);
    v.arm_style.u8(io);
    v.letter_form.u8(io);
    v.midline.u8(io);
    v.x_height.u8(io);
});
