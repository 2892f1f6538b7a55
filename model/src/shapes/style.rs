//! Named styles and the looks of memos.

use crate::{CharShapeId, Color, Extras, Length, LineStyle, ParaShapeId, StyleId};

node! {
    /// A named combination of paragraph and character formatting.
    pub struct Style {
        /// The name, usually Korean.
        pub name: String,
        /// The English name.
        pub english_name: String,
        /// What it applies to.
        pub kind: StyleKind,
        /// The paragraph formatting.
        pub para_shape: ParaShapeId,
        /// The character formatting.
        pub char_shape: CharShapeId,
        /// The style of the paragraph that follows.
        pub next: StyleId,
        /// The Windows language id; 1042 is Korean.
        pub language: u16 = 1042,
        /// Protected in form mode.
        pub locked: bool,
        /// What the model does not describe.
        pub extras: Extras,
    }

    /// The look of memo boxes.
    pub struct MemoShape {
        /// The box's width.
        pub width: Length = Length(15591),
        /// The pattern of its border.
        pub line_style: LineStyle = LineStyle::SOLID,
        /// The thickness of its border, as Hancom's code.
        pub line_width: u8 = 1,
        /// The colour of its border.
        pub line_color: Color = Color(0xB6_D7AE),
        /// Its background.
        pub fill_color: Color = Color(0xF0_FFE9),
        /// Its background while selected.
        pub active_color: Color = Color(0xCF_F1C7),
        /// What the memos are for.
        pub kind: MemoKind,
        /// What the model does not describe.
        pub extras: Extras,
    }
}
has_extras!(Style, MemoShape);

codes! {
    /// What a style applies to.
    StyleKind(u8) { PARA = 0, CHAR = 1 }

    /// What a memo is for.
    MemoKind(u8) { NORMAL = 0, USER_INSERT = 1, USER_DELETE = 2, USER_UPDATE = 3 }
}
