//! Character formatting.

use crate::{BorderFillId, Color, Extras, FontId, Length, LineStyle, PerLanguage};

node! {
    /// Character formatting.
    pub struct CharShape {
        /// The font for each language.
        #[is(formatting)] pub fonts: PerLanguage<FontId>,
        /// The font size.
        #[is(formatting)] pub size: Length = Length(1000),
        /// The colour of the text.
        #[is(formatting)] pub color: Color,
        /// The colour behind the text.
        #[is(formatting)] pub shade_color: Color = Color::NONE,
        /// Bold.
        #[is(formatting)] pub bold: bool,
        /// Italic.
        #[is(formatting)] pub italic: bool,
        /// The underline.
        #[is(formatting, only_if = |it| it.underline.position != UnderlinePosition::NONE)]
        pub underline: Underline,
        /// The line through the text.
        #[is(formatting, only_if = |it| it.strikeout.is_drawn())]
        pub strikeout: Strikeout,
        /// Raised and small.
        #[is(formatting)] pub superscript: bool,
        /// Lowered and small.
        #[is(formatting)] pub subscript: bool,
        /// Hollow letters, drawn with this line.
        #[is(formatting)] pub outline: OutlineKind,
        /// The shadow.
        #[is(formatting, only_if = |it| it.shadow.kind != TextShadowKind::NONE)]
        pub shadow: TextShadow,
        /// Embossed.
        #[is(formatting)] pub emboss: bool,
        /// Engraved.
        #[is(formatting)] pub engrave: bool,
        /// An emphasis mark on each letter.
        #[is(formatting)] pub emphasis: Emphasis,
        /// The width of letters, in percent.
        #[is(formatting)] pub widths: PerLanguage<u8> = PerLanguage::all(100),
        /// The extra space between letters, in percent.
        #[is(formatting)] pub spacings: PerLanguage<i8>,
        /// The size of letters, in percent of `size`.
        #[is(formatting)] pub relative_sizes: PerLanguage<u8> = PerLanguage::all(100),
        /// How far letters are lowered, in percent.
        #[is(formatting)] pub offsets: PerLanguage<i8>,
        /// Take the width of a space from the font.
        #[is(formatting)] pub font_space: bool,
        /// Kerning.
        #[is(formatting)] pub kerning: bool,
        /// The border and background.
        #[is(formatting)] pub border_fill: BorderFillId,
        /// What the model does not describe.
        #[is(bookkeeping)] pub extras: Extras,
    }

    /// A line under or over text.
    #[derive(Copy)]
    pub struct Underline {
        /// Where it runs.
        #[is(formatting)] pub position: UnderlinePosition,
        /// The pattern.
        #[is(formatting)] pub style: LineStyle = LineStyle::SOLID,
        /// The colour.
        #[is(formatting)] pub color: Color,
    }

    /// A line through text.
    #[derive(Copy)]
    pub struct Strikeout {
        /// The pattern. Many files have `SOLID_3D` as a filler, and no line is drawn for it.
        #[is(formatting)] pub style: LineStyle,
        /// The colour.
        #[is(formatting)] pub color: Color,
    }

    /// The shadow of text.
    #[derive(Copy)]
    pub struct TextShadow {
        /// The kind.
        #[is(formatting)] pub kind: TextShadowKind,
        /// The colour.
        #[is(formatting)] pub color: Color = Color(0xC0_C0C0),
        /// The offset across, in percent.
        #[is(formatting)] pub x: i8 = 10,
        /// The offset down, in percent.
        #[is(formatting)] pub y: i8 = 10,
    }
}
has_extras!(CharShape);

impl Strikeout {
    /// Whether a line is drawn.
    pub fn is_drawn(&self) -> bool {
        (LineStyle::SOLID..=LineStyle::DOUBLE_WAVE).contains(&self.style)
    }
}

codes! {
    /// Where an underline runs.
    UnderlinePosition(u8) { NONE = 0, BOTTOM = 1, CENTER = 2, TOP = 3 }

    /// The line of hollow letters.
    OutlineKind(u8) { NONE = 0, SOLID = 1, DOT = 2, THICK = 3, DASH = 4, DASH_DOT = 5, DASH_DOT_DOT = 6 }

    /// A kind of text shadow.
    TextShadowKind(u8) { NONE = 0, DROP = 1, CONTINUOUS = 2 }

    /// An emphasis mark.
    Emphasis(u8) {
        NONE = 0, DOT_ABOVE = 1, RING_ABOVE = 2, TILDE = 3, CARON = 4, SIDE = 5, COLON = 6, GRAVE_ACCENT = 7,
        ACUTE_ACCENT = 8, CIRCUMFLEX = 9, MACRON = 10, HOOK_ABOVE = 11, DOT_BELOW = 12,
    }
}
