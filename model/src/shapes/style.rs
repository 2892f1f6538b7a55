//! Named styles and the looks of memos.

use crate::{CharShapeId, Color, Extras, Length, LineStyle, ParaShapeId, StyleId};

node! {
    /// A named combination of paragraph and character formatting.
    pub struct Style {
        /// The name, usually Korean.
        #[is(formatting)] pub name: String,
        /// The English name.
        #[is(bookkeeping)] pub english_name: String,
        /// What it applies to.
        #[is(formatting)] pub kind: StyleKind,
        /// The paragraph formatting.
        #[is(formatting, only_if = |it| it.kind != StyleKind::CHAR)]
        pub para_shape: ParaShapeId,
        /// The character formatting.
        #[is(formatting)] pub char_shape: CharShapeId,
        /// The style of the paragraph that follows.
        #[is(bookkeeping)] pub next: StyleId,
        /// The Windows language id; 1042 is Korean.
        #[is(bookkeeping)] pub language: u16 = 1042,
        /// Protected in form mode.
        #[is(formatting)] pub locked: bool,
        /// What the model does not describe.
        #[is(bookkeeping)] pub extras: Extras,
    }

    /// The look of memo boxes.
    pub struct MemoShape {
        /// The box's width.
        #[is(formatting)] pub width: Length = Length(15591),
        /// The pattern of its border.
        #[is(formatting)] pub line_style: LineStyle = LineStyle::SOLID,
        /// The thickness of its border, as Hancom's code.
        #[is(formatting)] pub line_width: u8 = 1,
        /// The colour of its border.
        #[is(formatting)] pub line_color: Color = Color(0xB6_D7AE),
        /// Its background.
        #[is(formatting)] pub fill_color: Color = Color(0xF0_FFE9),
        /// Its background while selected.
        #[is(formatting)] pub active_color: Color = Color(0xCF_F1C7),
        /// What the memos are for.
        #[is(formatting)] pub kind: MemoKind,
        /// What the model does not describe.
        #[is(bookkeeping)] pub extras: Extras,
    }
}
has_extras!(Style, MemoShape);

codes! {
    /// What a style applies to.
    StyleKind(u8) { PARA = 0, CHAR = 1 }

    /// What a memo is for.
    MemoKind(u8) { NORMAL = 0, USER_INSERT = 1, USER_DELETE = 2, USER_UPDATE = 3 }
}
