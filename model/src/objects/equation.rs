//! Equations.

use crate::{Category, Color, Extras, Length, Object};

node! {
    /// An equation.
    pub struct Equation {
        /// Its size, position and caption.
        #[is(content)] pub object: Object = Object { category: Category::EQUATION, ..Object::default() },
        /// The equation in Hancom's script, such as `a over b`.
        #[is(content)] pub script: String,
        /// The font size.
        #[is(formatting)] pub size: Length = Length(1000),
        /// The colour.
        #[is(formatting)] pub color: Color,
        /// The baseline in percent of the height.
        #[is(formatting)] pub baseline: i16 = 85,
        /// It takes up a whole line.
        #[is(formatting)] pub whole_line: bool,
        /// The version of the script language.
        #[is(bookkeeping)] pub version: String = "Equation Version 60".into(),
        /// The font.
        #[is(formatting)] pub font: String = "HYhwpEQ".into(),
        /// What the model does not describe.
        #[is(bookkeeping)] pub extras: Extras,
    }
}
has_extras!(Equation);
