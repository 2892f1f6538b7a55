//! A section's presentation settings, which are a parameter set.

use hwpbridge_codec::binary::Raw;
use hwpbridge_codec::numbered::PRESENTATION as SETTINGS;
use hwpbridge_model::*;

use crate::parameters::{Set, SetRecord, Value, kind};
use crate::{further_settings, tag};

const EFFECT: u16 = 0x4000;
const SOUND: u16 = 0x4001;
const INVERT_TEXT: u16 = 0x4002;
const AUTO_ADVANCE: u16 = 0x4003;
const FROM_THIS_SECTION: u16 = 0x4004;
const SHOW_TIME: u16 = 0x4005;

const FILL: u16 = 0x266;
const FILL_KINDS: u16 = 0x4001;
const GRADIENT_KIND: u16 = 0x4002;
const CENTER_X: u16 = 0x4004;
const CENTER_Y: u16 = 0x4005;
const ANGLE: u16 = 0x4003;
const STEPS: u16 = 0x4006;
const COLOR_COUNT: u16 = 0x4007;
const COLORS: u16 = 0x4008;
const POSITIONS: u16 = 0x4009;
const STEP_CENTER: u16 = 0x400A;
const GRADIENT_ALPHA: u16 = 0x400B;
const COLOR: u16 = 0x4014;
const HATCH_COLOR: u16 = 0x4015;
const HATCH: u16 = 0x4016;
const SOLID_ALPHA: u16 = 0x4018;
const IMAGE: u16 = 0x401E;
const IMAGE_MODE: u16 = 0x4024;
const SOLID_BIT: u32 = 1;
const GRADIENT_BIT: u32 = 4;
/// The arrays of a gradient always have this many places.
const MOST_COLORS: usize = 10;

pub(super) const PRESENTATION: SetRecord<SectionSetup> = SetRecord {
    tag: tag::CTRL_DATA,
    wanted: |setup| setup.presentation.is_some() || !setup.parameters.is_empty(),
    apply: |setup, data| {
        setup.presentation = data.set(SETTINGS).map(decode);
        further_settings::take(data, &[SETTINGS], &mut setup.parameters);
    },
    build: |setup| further_settings::control_data([setup.presentation.as_ref().map(encode)], &setup.parameters),
};

fn decode(set: &Set) -> Presentation {
    let number = |id| set.number(id).unwrap_or(0);
    let mut presentation = Presentation::default();
    presentation.effect = SlideEffect(number(EFFECT) as u8);
    presentation.sound = BinaryId(number(SOUND));
    (presentation.invert_text, presentation.auto_advance) = (number(INVERT_TEXT) != 0, number(AUTO_ADVANCE) != 0);
    presentation.show_time = number(SHOW_TIME);
    presentation.from_this_section = number(FROM_THIS_SECTION) != 0;
    let fill = |bit| set.set(FILL).filter(|fill| fill.number(FILL_KINDS).is_some_and(|kinds| kinds & bit != 0));
    presentation.fill.gradient = fill(GRADIENT_BIT).map(decode_gradient);
    presentation.fill.solid = fill(SOLID_BIT).filter(|_| presentation.fill.gradient.is_none()).map(decode_solid);
    presentation
}

fn decode_solid(set: &Set) -> SolidFill {
    let number = |id| set.number(id).unwrap_or(0);
    let mut solid = SolidFill::default();
    [solid.color, solid.hatch_color] = [COLOR, HATCH_COLOR].map(|id| Color(number(id)).swapped());
    solid.hatch = set.number(HATCH).map_or(Hatch::NONE, |code| Hatch::from_raw(code.into()));
    solid.alpha = number(SOLID_ALPHA) as u8;
    solid
}

fn decode_gradient(set: &Set) -> Gradient {
    let number = |id| set.number(id).unwrap_or(0) as i32;
    let mut gradient = Gradient::default();
    gradient.kind = GradientKind(number(GRADIENT_KIND) as u8);
    [gradient.angle, gradient.center_x, gradient.center_y, gradient.steps] =
        [ANGLE, CENTER_X, CENTER_Y, STEPS].map(number);
    gradient.step_center = number(STEP_CENTER) as u8;
    gradient.alpha = number(GRADIENT_ALPHA) as u8;
    if let Some(Value::Array(colors)) = set.get(COLORS) {
        let used = colors.iter().take(number(COLOR_COUNT) as usize).filter_map(Value::number);
        gradient.colors = used.map(|color| Color(color).swapped()).collect();
    }
    gradient
}

fn encode(presentation: &Presentation) -> Set {
    let number = |value| Value::Number(kind::UINT, value);
    let Fill { gradient, solid, .. } = &presentation.fill;
    let fill = gradient.as_ref().map(encode_gradient).or_else(|| solid.as_ref().map(encode_solid));
    let mut items = Vec::from_iter(fill.map(Set::into_item));
    items.extend([
        (EFFECT, number(presentation.effect.0.into())),
        (INVERT_TEXT, number(presentation.invert_text.into())),
    ]);
    let unusual = [
        (SOUND, Value::Binary(presentation.sound.0 as u16)),
        (AUTO_ADVANCE, number(presentation.auto_advance.into())),
        (FROM_THIS_SECTION, number(presentation.from_this_section.into())),
        (SHOW_TIME, number(presentation.show_time)),
    ];
    items.extend(unusual.into_iter().filter(|(_, value)| value.number() != Some(0)));
    Set::new(SETTINGS, items)
}

fn encode_solid(solid: &SolidFill) -> Set {
    let items = [
        (FILL_KINDS, Value::Number(kind::UINT, SOLID_BIT)),
        (SOLID_ALPHA, Value::Number(kind::U8, solid.alpha.into())),
        (HATCH, Value::Number(kind::INT, solid.hatch.raw() as u32)),
        (HATCH_COLOR, Value::Number(kind::UINT, solid.hatch_color.swapped().0)),
        (COLOR, Value::Number(kind::UINT, solid.color.swapped().0)),
    ];
    Set::new(FILL, items)
}

fn encode_gradient(gradient: &Gradient) -> Set {
    let int = |value: i32| Value::Number(kind::INT, value as u32);
    let count = gradient.colors.len().min(MOST_COLORS);
    let array = |value: &dyn Fn(usize) -> i32| {
        Value::Array((0..MOST_COLORS).map(|at| int(if at < count { value(at) } else { 0 })).collect())
    };
    let items = [
        (FILL_KINDS, Value::Number(kind::UINT, GRADIENT_BIT)),
        (GRADIENT_KIND, int(gradient.kind.0.into())),
        (CENTER_X, int(gradient.center_x)),
        (CENTER_Y, int(gradient.center_y)),
        (ANGLE, int(gradient.angle)),
        (STEPS, int(gradient.steps)),
        (COLOR_COUNT, int(count as i32)),
        (STEP_CENTER, Value::Number(kind::U8, gradient.step_center.into())),
        (COLORS, array(&|index| gradient.colors[index].swapped().0 as i32)),
        (POSITIONS, array(&|index| (100 * index / (count - 1).max(1)) as i32)),
        (IMAGE, Value::Binary(0)),
        (IMAGE_MODE, int(ImageFillMode::TOTAL.0.into())),
        (0x4020, int(0)),
        (0x4022, Value::Number(kind::I8, 0)),
        (0x4021, Value::Number(kind::I8, 0)),
    ];
    let alpha = (gradient.alpha != 0).then(|| (GRADIENT_ALPHA, Value::Number(kind::U8, gradient.alpha.into())));
    Set::new(FILL, Vec::from_iter(items.into_iter().chain(alpha)))
}
