//! The eight colours and four lines of text, cells and pages. Drawings have true colour.

use hwpbridge_model::{Border, Color, Fill, LineStyle, LineWidth};

const COLORS: [u32; 8] = [0x00_0000, 0x00_00FF, 0x00_8000, 0x00_8080, 0xFF_0000, 0x80_0080, 0xFF_FF00, 0xFF_FFFF];

pub(crate) fn color(code: u8) -> Color {
    Color(COLORS.get(usize::from(code)).copied().unwrap_or(0))
}

/// The code of the nearest colour.
pub(crate) fn color_code(wanted: Color) -> u8 {
    if wanted == Color::NONE { 0 } else { (0..8).min_by_key(|code| distance(color(*code), wanted)).unwrap_or(0) }
}

fn channels(color: Color) -> [i32; 3] {
    [16, 8, 0].map(|shift| (color.0 >> shift & 0xFF) as i32)
}

fn distance(one: Color, other: Color) -> i32 {
    channels(one).into_iter().zip(channels(other)).map(|(a, b)| (a - b).pow(2)).sum()
}

/// A tint of one of the colours.
#[derive(Clone, Copy, Default)]
pub(crate) struct Shade {
    pub code: u8,
    pub percent: u8,
}

impl Shade {
    pub fn color(self) -> Color {
        let percent = i32::from(self.percent.min(100));
        let [red, green, blue] = channels(color(self.code)).map(|full| ((25_500 - (255 - full) * percent) / 100) as u8);
        if percent == 0 { Color::NONE } else { Color::rgb(red, green, blue) }
    }

    pub fn fill(self) -> Fill {
        if self.percent == 0 { Fill::default() } else { Fill::color(self.color()) }
    }

    pub fn nearest(wanted: Color) -> Self {
        if wanted.0 >> 24 != 0 {
            return Self::default();
        }
        let tints = (0..8).flat_map(|code| (1..=100).map(move |percent| Self { code, percent }));
        tints.min_by_key(|tint| distance(tint.color(), wanted)).unwrap_or_default()
    }

    /// The tint nearest to a fill's colour, or to the first of its gradient.
    pub fn of(fill: &Fill) -> Self {
        let blended = fill.gradient.as_ref().and_then(|gradient| gradient.colors.first().copied());
        Self::nearest(blended.or(fill.solid.as_ref().map(|solid| solid.color)).unwrap_or(Color::NONE))
    }
}

pub(crate) fn line(code: u8) -> Border {
    let (style, width) = match code {
        0 => (LineStyle::NONE, LineWidth::MM_0_1),
        2 => (LineStyle::SOLID, LineWidth::MM_0_4),
        3 => (LineStyle::DASH, LineWidth::MM_0_12),
        4 => (LineStyle::DOUBLE_SLIM, LineWidth::MM_0_5),
        _ => (LineStyle::SOLID, LineWidth::MM_0_12),
    };
    Border::new(style, width, Color::BLACK)
}

/// The code of the nearest line.
pub(crate) fn line_code(border: Border) -> u8 {
    match border.style {
        LineStyle::NONE => 0,
        style if (LineStyle::DOT..=LineStyle::CIRCLE).contains(&style) => 3,
        style if (LineStyle::DOUBLE_SLIM..=LineStyle::SLIM_THICK_SLIM).contains(&style) => 4,
        _ if border.width >= LineWidth::MM_0_3 => 2,
        _ => 1,
    }
}
