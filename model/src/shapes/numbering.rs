//! Paragraph numbers and bullets.

use crate::{CharShapeId, Extras, Image, Letter};

node! {
    /// How the levels of a numbered list or an outline are labelled.
    pub struct Numbering {
        /// The first number; 0 continues the list before.
        #[is(formatting)] pub start: u16,
        /// The levels, outermost first: seven in older files, ten in newer ones.
        #[is(formatting)] pub levels: Vec<NumberingLevel>,
        /// What the model does not describe.
        #[is(bookkeeping)] pub extras: Extras,
    }

    /// One level of a [`Numbering`].
    pub struct NumberingLevel {
        /// The label, in which `^1` to `^10` stand for the number of that level and `^n` for the whole path.
        #[is(formatting)] pub template: String,
        /// The first number.
        #[is(formatting)] pub start: u32 = 1,
        /// How the label looks.
        #[is(formatting)] pub label: ListLabel,
    }

    /// The look and place of a number or bullet.
    #[derive(Copy)]
    pub struct ListLabel {
        /// The numerals. Bullets have no use for them.
        #[is(formatting)] pub format: NumberFormat,
        /// The alignment within the label's width.
        #[is(formatting)] pub align: LabelAlign,
        /// Take the width from the label's own text.
        #[is(formatting)] pub use_text_width: bool = true,
        /// Indent the following lines by the label's width.
        #[is(formatting)] pub auto_indent: bool = true,
        /// A correction to the width.
        #[is(formatting)] pub width_adjust: i16,
        /// Whether `text_offset` is a length rather than a percentage of the font size.
        #[is(formatting)] pub text_offset_is_length: bool,
        /// The distance to the text.
        #[is(formatting)] pub text_offset: i16 = 50,
        /// The label's formatting; none follows the paragraph.
        #[is(formatting)] pub char_shape: CharShapeId = CharShapeId::NONE,
    }

    /// A bullet.
    pub struct Bullet {
        /// The character.
        #[is(formatting)] pub letter: Letter,
        /// Whether a click ticks the bullet.
        #[is(formatting)] pub checkable: bool,
        /// The character of a ticked bullet.
        #[is(formatting, only_if = |it| it.checkable)]
        pub checked_letter: Letter = Letter::from(' '),
        /// Show `image` instead of the character.
        #[is(formatting)] pub use_image: bool,
        /// The picture.
        #[is(formatting, only_if = |it| it.use_image)]
        pub image: Image,
        /// How the bullet is placed.
        #[is(formatting)] pub label: ListLabel = ListLabel { use_text_width: false, ..ListLabel::default() },
        /// What the model does not describe.
        #[is(bookkeeping)] pub extras: Extras,
    }
}
has_extras!(Numbering, Bullet);

codes! {
    /// A series of numerals.
    NumberFormat(u8) {
        DIGIT = 0, CIRCLED_DIGIT = 1, ROMAN_CAPITAL = 2, ROMAN_SMALL = 3, LATIN_CAPITAL = 4, LATIN_SMALL = 5,
        CIRCLED_LATIN_CAPITAL = 6, CIRCLED_LATIN_SMALL = 7, HANGUL_SYLLABLE = 8, CIRCLED_HANGUL_SYLLABLE = 9,
        HANGUL_JAMO = 10, CIRCLED_HANGUL_JAMO = 11, HANGUL_PHONETIC = 12, IDEOGRAPH = 13, CIRCLED_IDEOGRAPH = 14,
        DECAGON_CIRCLE = 15, DECAGON_CIRCLE_HANJA = 16, SYMBOL = 0x80, USER_CHAR = 0x81, SYMBOL2 = 0x82,
        IMAGE = 0x83, TWO_DIGITS = 0x84,
    }

    /// The alignment of a number or bullet.
    LabelAlign(u8) { LEFT = 0, CENTER = 1, RIGHT = 2 }
}
