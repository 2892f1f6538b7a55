//! Equations.

use crate::{Category, Color, Extras, Length, Object};

node! {
    /// An equation.
    pub struct Equation {
        /// Its size, position and caption.
        pub object: Object = Object { category: Category::EQUATION, ..Object::default() },
        /// The equation in Hancom's script, such as `a over b`.
        pub script: String,
        /// The font size.
        pub size: Length = Length(1000),
        /// The colour.
        pub color: Color,
        /// The baseline in percent of the height.
        pub baseline: i16 = 85,
        /// It takes up a whole line.
        pub whole_line: bool,
        /// The version of the script language.
        pub version: String = "Equation Version 60".into(),
        /// The font.
        pub font: String = "HYhwpEQ".into(),
        /// What the model does not describe.
        pub extras: Extras,
    }
}
has_extras!(Equation);
