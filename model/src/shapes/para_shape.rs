//! Paragraph formatting and tab stops.

use crate::{BorderFillId, BulletId, Extras, LineStyle, Measure, NumberingId, Sides, TabSetId, Unit};

node! {
    /// Paragraph formatting.
    pub struct ParaShape {
        /// Horizontal alignment.
        #[is(formatting)] pub align: Align,
        /// How letters of different sizes line up.
        #[is(formatting)] pub vertical_align: LetterAlign,
        /// The left margin.
        #[is(formatting)] pub left: Measure,
        /// The right margin.
        #[is(formatting)] pub right: Measure,
        /// The indent of the first line. A negative one indents the other lines instead.
        #[is(formatting)] pub indent: Measure,
        /// The space above.
        #[is(formatting)] pub before: Measure,
        /// The space below.
        #[is(formatting)] pub after: Measure,
        /// The distance between lines.
        #[is(formatting)] pub line_spacing: LineSpacing,
        /// The number or bullet in front.
        #[is(formatting)] pub heading: Heading,
        /// The tab stops.
        #[is(formatting)] pub tabs: TabSetId,
        /// Where Latin text may break.
        #[is(formatting)] pub latin_break: LatinBreak,
        /// Korean text may break between any two letters, not only between words.
        #[is(formatting)] pub break_by_letter: bool = true,
        /// What happens to text that is too long for a line.
        #[is(formatting)] pub line_wrap: LineWrap,
        /// How far spaces may shrink to fit a word, in percent.
        #[is(formatting)] pub condense: u8,
        /// Leave no single line alone on a page.
        #[is(formatting)] pub widow_orphan: bool,
        /// Stay on the page of the next paragraph.
        #[is(formatting)] pub keep_with_next: bool,
        /// Stay on one page.
        #[is(formatting)] pub keep_lines: bool,
        /// Start a new page.
        #[is(formatting)] pub page_break_before: bool,
        /// Take the line height from the font.
        #[is(formatting)] pub font_line_height: bool,
        /// Follow the section's line grid.
        #[is(formatting)] pub snap_to_grid: bool = true,
        /// Add space between Korean and Latin letters.
        #[is(formatting)] pub space_around_latin: bool,
        /// Add space between Korean letters and digits.
        #[is(formatting)] pub space_around_digits: bool,
        /// Leave the lines unnumbered.
        #[is(formatting)] pub suppress_line_numbers: bool,
        /// The state of a checkable bullet.
        #[is(content)] pub checked: bool,
        /// The writing direction.
        #[is(formatting, only_if = |it| it.direction == ParaDirection::RTL)]
        pub direction: ParaDirection,
        /// The border and background.
        #[is(formatting)] pub border: ParaBorder,
        /// What the model does not describe.
        #[is(bookkeeping)] pub extras: Extras,
    }

    /// The distance between the lines of a paragraph.
    #[derive(Copy, Eq, Hash)]
    pub struct LineSpacing {
        /// How `value` is meant.
        #[is(formatting)] pub kind: LineSpacingKind,
        /// A percentage, or a number of `unit`.
        #[is(formatting)] pub value: i32 = 160,
        /// What `value` counts, unless it is a percentage.
        #[is(formatting, only_if = |it| it.kind != LineSpacingKind::PERCENT)]
        pub unit: Unit,
    }

    /// What stands in front of a paragraph.
    #[derive(Copy, Eq, Hash)]
    pub struct Heading {
        /// An outline number, a list number, a bullet or nothing.
        #[is(formatting)] pub kind: HeadingKind,
        /// The level, from 0 to 9.
        #[is(formatting, only_if = |it| it.kind != HeadingKind::NONE)]
        pub level: u8,
        /// The numbering, unless `kind` is a bullet. Outlines take that of their section instead.
        #[is(formatting, only_if = |it| it.kind == HeadingKind::NUMBER)]
        pub numbering: NumberingId,
        /// The bullet, if `kind` is one.
        #[is(formatting, only_if = |it| it.kind == HeadingKind::BULLET)]
        pub bullet: BulletId,
    }

    /// The border and background of a paragraph.
    #[derive(Copy)]
    pub struct ParaBorder {
        /// The lines and the fill.
        #[is(formatting)] pub border_fill: BorderFillId,
        /// Their distance from the text.
        #[is(formatting)] pub offsets: Sides,
        /// Share one border with like neighbours.
        #[is(formatting)] pub connect: bool,
        /// Run to the edges of the column instead of the paragraph's margins.
        #[is(formatting)] pub ignore_margins: bool,
    }

    /// A set of tab stops.
    pub struct TabSet {
        /// A stop at the hanging indent.
        #[is(formatting)] pub auto_left: bool,
        /// A stop at the right margin.
        #[is(formatting)] pub auto_right: bool,
        /// The stops.
        #[is(formatting)] pub stops: Vec<TabStop>,
        /// What the model does not describe.
        #[is(bookkeeping)] pub extras: Extras,
    }

    /// A tab stop.
    #[derive(Copy)]
    pub struct TabStop {
        /// Its distance from the left.
        #[is(formatting)] pub position: Measure,
        /// How text lines up at it.
        #[is(formatting)] pub align: TabAlign,
        /// The line that leads to it.
        #[is(formatting)] pub leader: LineStyle,
    }
}
has_extras!(ParaShape, TabSet);

impl LineSpacing {
    /// The value as most formats store it: a percentage as it is, a distance as [`Measure::packed`].
    #[doc(hidden)]
    pub fn packed(self) -> i32 {
        match self.kind {
            LineSpacingKind::PERCENT => self.value,
            _ => Measure { value: self.value, unit: self.unit }.packed(),
        }
    }

    /// The inverse of [`packed`](Self::packed).
    #[doc(hidden)]
    pub fn from_packed(kind: LineSpacingKind, packed: i32) -> Self {
        let Measure { value, unit } = Measure::from_packed(packed);
        match kind {
            LineSpacingKind::PERCENT => Self { kind, value: packed, unit: Unit::HWPUNIT },
            _ => Self { kind, value, unit },
        }
    }
}

codes! {
    /// Horizontal alignment of text.
    Align(u8) { JUSTIFY = 0, LEFT = 1, RIGHT = 2, CENTER = 3, DISTRIBUTE = 4, DISTRIBUTE_SPACE = 5 }

    /// How letters of different sizes line up in a line.
    LetterAlign(u8) { BASELINE = 0, TOP = 1, CENTER = 2, BOTTOM = 3 }

    /// Where Latin text may break.
    LatinBreak(u8) { KEEP_WORD = 0, HYPHENATION = 1, BREAK_WORD = 2 }

    /// What happens to a long line: it breaks, is squeezed, or widens its box.
    LineWrap(u8) { BREAK = 0, SQUEEZE = 1, KEEP = 2 }

    /// How a line spacing is measured.
    LineSpacingKind(u8) { PERCENT = 0, FIXED = 1, BETWEEN_LINES = 2, AT_LEAST = 3 }

    /// What stands in front of a paragraph.
    HeadingKind(u8) { NONE = 0, OUTLINE = 1, NUMBER = 2, BULLET = 3 }

    /// The writing direction of a paragraph.
    ParaDirection(u8) { AUTO = 0, RTL = 1, LTR = 2 }

    /// How text lines up at a tab stop. `VERTICAL_BAR` draws a line there instead.
    TabAlign(u8) { LEFT = 0, RIGHT = 1, CENTER = 2, DECIMAL = 3, VERTICAL_BAR = 4 }
}
