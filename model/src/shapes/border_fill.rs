//! Borders and fills, of cells, paragraphs, pages and drawings.

use crate::{BinaryId, Color, Extras};

node! {
    /// The borders and background of a cell, paragraph, page or run.
    pub struct BorderFill {
        /// The left border.
        #[is(formatting)] pub left: Border,
        /// The right border.
        #[is(formatting)] pub right: Border,
        /// The top border.
        #[is(formatting)] pub top: Border,
        /// The bottom border.
        #[is(formatting)] pub bottom: Border,
        /// The line that diagonals and centre lines are drawn with.
        #[is(formatting, only_if = Self::has_inner_lines)]
        pub diagonal: Border,
        /// Diagonals that rise to the right.
        #[is(formatting)] pub slash: Diagonal,
        /// Diagonals that fall to the right.
        #[is(formatting)] pub backslash: Diagonal,
        /// Which diagonals are bent, or with `center_line` which lines are drawn: 1 vertical, 2 horizontal, 3 both.
        #[is(formatting, only_if = Self::has_inner_lines)]
        pub crooked: u8,
        /// Whether lines run through the centre.
        #[is(formatting)] pub center_line: bool,
        /// Draw a border where a cell is split across pages.
        #[is(formatting)] pub split_cell_line: bool,
        /// A 3D effect.
        #[is(formatting)] pub three_d: bool,
        /// A shadow.
        #[is(formatting)] pub shadow: bool,
        /// The background.
        #[is(content)] pub fill: Fill,
        /// What the model does not describe.
        #[is(bookkeeping)] pub extras: Extras,
    }

    /// A straight line.
    #[derive(Copy, Eq, Hash)]
    pub struct Border {
        /// The pattern.
        #[is(formatting)] pub style: LineStyle,
        /// The thickness.
        #[is(formatting, only_if = Self::is_drawn)]
        pub width: LineWidth,
        /// The colour.
        #[is(formatting, only_if = Self::is_drawn)]
        pub color: Color,
    }

    /// The diagonals that start in one corner.
    #[derive(Copy)]
    pub struct Diagonal {
        /// Where they end.
        #[is(formatting)] pub kind: DiagonalKind,
        /// Whether they start from the opposite corner.
        #[is(formatting, only_if = |it| it.kind != DiagonalKind::NONE)]
        pub reversed: bool,
    }

    /// A background. With no part set, it is transparent.
    pub struct Fill {
        /// A colour, with or without hatching.
        #[is(formatting, only_if = |it| it.solid.as_ref().is_some_and(SolidFill::is_visible))]
        pub solid: Option<SolidFill>,
        /// A gradient.
        #[is(formatting)] pub gradient: Option<Gradient>,
        /// A picture.
        #[is(content)] pub image: Option<ImageFill>,
    }

    /// A plain or hatched fill.
    pub struct SolidFill {
        /// The colour.
        #[is(formatting)] pub color: Color = Color::NONE,
        /// The colour of the hatching.
        #[is(formatting, only_if = |it| it.hatch != Hatch::NONE)]
        pub hatch_color: Color,
        /// The hatching.
        #[is(formatting)] pub hatch: Hatch = Hatch::NONE,
        /// Transparency, from 0 to 255.
        #[is(formatting)] pub alpha: u8,
    }

    /// A gradient fill.
    pub struct Gradient {
        /// The form.
        #[is(formatting)] pub kind: GradientKind = GradientKind::LINEAR,
        /// The angle in degrees.
        #[is(formatting)] pub angle: i32,
        /// The centre across, in percent.
        #[is(formatting)] pub center_x: i32,
        /// The centre down, in percent.
        #[is(formatting)] pub center_y: i32,
        /// How many steps the blend has.
        #[is(formatting)] pub steps: i32 = 255,
        /// The middle of the blend, in percent.
        #[is(formatting)] pub step_center: u8 = 50,
        /// The colours.
        #[is(formatting)] pub colors: Vec<Color>,
        /// Where each colour stands, in percent. Empty means evenly spread.
        #[is(formatting)] pub positions: Vec<i32>,
        /// Transparency, from 0 to 255.
        #[is(formatting)] pub alpha: u8,
    }

    /// A picture as a fill.
    pub struct ImageFill {
        /// How it is placed.
        #[is(formatting)] pub mode: ImageFillMode,
        /// The picture.
        #[is(content)] pub image: Image,
    }

    /// A binary item shown as a picture.
    pub struct Image {
        /// The picture file.
        #[is(content)] pub binary: BinaryId,
        /// Brightness, from -100 to 100.
        #[is(formatting)] pub brightness: i8,
        /// Contrast, from -100 to 100.
        #[is(formatting)] pub contrast: i8,
        /// A colour effect.
        #[is(formatting)] pub effect: ImageEffect,
        /// Transparency, from 0 to 255.
        #[is(formatting)] pub alpha: u8,
    }
}
has_extras!(BorderFill);

impl BorderFill {
    /// Whether diagonals or centre lines are drawn.
    fn has_inner_lines(&self) -> bool {
        self.center_line || [self.slash.kind, self.backslash.kind] != [DiagonalKind::NONE; 2]
    }
}

impl SolidFill {
    fn is_visible(&self) -> bool {
        self.color != Color::NONE || self.hatch != Hatch::NONE
    }
}

impl Border {
    /// A line from its pattern, thickness and colour.
    pub const fn new(style: LineStyle, width: LineWidth, color: Color) -> Self {
        Self { style, width, color }
    }

    fn is_drawn(&self) -> bool {
        self.style != LineStyle::NONE
    }
}

impl Fill {
    /// A fill of one colour.
    pub fn color(color: Color) -> Self {
        Self { solid: Some(SolidFill { color, ..SolidFill::default() }), ..Self::default() }
    }

    /// Whether no part is set.
    pub fn is_empty(&self) -> bool {
        self.solid.is_none() && self.gradient.is_none() && self.image.is_none()
    }
}

codes! {
    /// A line pattern, named as OWPML names it. Hancom Office draws `DOT` as dashes and `DASH` as dots.
    LineStyle(u8) {
        NONE = 0, SOLID = 1, DOT = 2, DASH = 3, DASH_DOT = 4, DASH_DOT_DOT = 5, LONG_DASH = 6, CIRCLE = 7,
        DOUBLE_SLIM = 8, SLIM_THICK = 9, THICK_SLIM = 10, SLIM_THICK_SLIM = 11, WAVE = 12, DOUBLE_WAVE = 13,
        THICK_3D = 14, THICK_3D_REVERSED = 15, SOLID_3D = 16, SOLID_3D_REVERSED = 17,
    }

    /// A line thickness in millimetres: `MM_0_12` is 0.12 mm.
    LineWidth(u8) {
        MM_0_1 = 0, MM_0_12 = 1, MM_0_15 = 2, MM_0_2 = 3, MM_0_25 = 4, MM_0_3 = 5, MM_0_4 = 6, MM_0_5 = 7, MM_0_6 = 8,
        MM_0_7 = 9, MM_1_0 = 10, MM_1_5 = 11, MM_2_0 = 12, MM_3_0 = 13, MM_4_0 = 14, MM_5_0 = 15,
    }

    /// Where the diagonals from a corner end.
    DiagonalKind(u8) { NONE = 0, CENTER = 2, CENTER_BELOW = 3, CENTER_ABOVE = 6, ALL = 7 }

    /// A hatching, named as it is drawn. HWPX and HWPML call `SLASH` and `BACK_SLASH` by each other's names.
    Hatch(u32) {
        HORIZONTAL = 0, VERTICAL = 1, BACK_SLASH = 2, SLASH = 3, CROSS = 4, CROSS_DIAGONAL = 5, NONE = u32::MAX,
    }

    /// The form of a gradient.
    GradientKind(u8) { LINEAR = 1, RADIAL = 2, CONICAL = 3, SQUARE = 4 }

    /// How a picture fills an area. `TOTAL` stretches it; `ZOOM` fits it and keeps its proportions.
    ImageFillMode(u8) {
        TILE = 0, TILE_HORZ_TOP = 1, TILE_HORZ_BOTTOM = 2, TILE_VERT_LEFT = 3, TILE_VERT_RIGHT = 4, TOTAL = 5,
        CENTER = 6, CENTER_TOP = 7, CENTER_BOTTOM = 8, LEFT_CENTER = 9, LEFT_TOP = 10, LEFT_BOTTOM = 11,
        RIGHT_CENTER = 12, RIGHT_TOP = 13, RIGHT_BOTTOM = 14, ZOOM = 15,
    }

    /// A colour effect on a picture. `REAL_PIC` is none.
    ImageEffect(u8) { REAL_PIC = 0, GRAY_SCALE = 1, BLACK_WHITE = 2 }
}

impl LineWidth {
    /// The thickness of each named code, in millimetres.
    pub const MILLIMETRES: [f64; 16] =
        [0.1, 0.12, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0];

    /// The thickness nearest to so many millimetres.
    pub fn nearest(millimetres: f64) -> Self {
        let distance = |code: &u8| (Self::MILLIMETRES[usize::from(*code)] - millimetres).abs();
        Self((0..16).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0))
    }
}
