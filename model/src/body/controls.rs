//! Headers, notes, numbers and the other small controls.

use crate::{Align, CharShapeId, Extras, Letter, NumberFormat, ParaList, StyleId};

node! {
    /// A header or footer.
    pub struct HeaderFooter {
        /// The pages that show it.
        pub pages: Pages,
        /// Its number among the document's headers and footers.
        pub id: u32,
        /// Its text.
        pub list: ParaList,
        /// What the model does not describe.
        pub extras: Extras,
    }

    /// A footnote or endnote.
    pub struct Note {
        /// The number that it last showed.
        pub number: u32,
        /// The character before the number.
        pub prefix: Letter,
        /// The character after the number.
        pub suffix: Letter,
        /// The numerals.
        pub format: NumberFormat,
        /// The symbol, where `format` asks for the user's.
        pub symbol: Letter,
        /// The id by which cross references refer to it.
        pub id: u32,
        /// Its text, which starts with an [`AutoNumber`].
        pub list: ParaList,
        /// What the model does not describe.
        pub extras: Extras,
    }

    /// How an automatic number is written.
    #[derive(Copy)]
    pub struct NumberStyle {
        /// The numerals.
        pub format: NumberFormat,
        /// The symbol, where `format` asks for the user's.
        pub symbol: Letter,
        /// The character before the number.
        pub prefix: Letter,
        /// The character after the number.
        pub suffix: Letter,
        /// Raised and small.
        pub superscript: bool,
    }

    /// A number that Hancom Office keeps up to date.
    pub struct AutoNumber {
        /// What it counts.
        pub series: Series,
        /// The number that it last showed.
        pub number: u16 = 1,
        /// How it is written.
        pub style: NumberStyle,
        /// What the model does not describe.
        pub extras: Extras,
    }

    /// Restarts a series.
    pub struct NewNumber {
        /// The series.
        pub series: Series,
        /// Its next number.
        pub number: u16 = 1,
        /// What the model does not describe.
        pub extras: Extras,
    }

    /// Page numbers outside any header or footer.
    pub struct PageNumber {
        /// Where they stand.
        pub position: PageNumberPosition = PageNumberPosition::BOTTOM_CENTER,
        /// The numerals.
        pub format: NumberFormat,
        /// The character on both sides.
        pub side: Letter = Letter::from('-'),
        /// The symbol, where `format` asks for the user's.
        pub symbol: Letter,
        /// The character before the number.
        pub prefix: Letter,
        /// The character after the number.
        pub suffix: Letter,
        /// What the model does not describe.
        pub extras: Extras,
    }

    /// What one page does not show.
    pub struct PageHiding {
        /// The header.
        pub header: bool,
        /// The footer.
        pub footer: bool,
        /// The master page.
        pub master_page: bool,
        /// The page border.
        pub border: bool,
        /// The page background.
        pub fill: bool,
        /// The page number.
        pub page_number: bool,
        /// What the model does not describe.
        pub extras: Extras,
    }

    /// Skips a page number where needed to make a page odd or even.
    pub struct PageParity {
        /// What the page is to be.
        pub pages: Pages,
        /// What the model does not describe.
        pub extras: Extras,
    }

    /// A named position.
    pub struct Bookmark {
        /// The name.
        pub name: String,
        /// What the model does not describe.
        pub extras: Extras,
    }

    /// An entry for the index.
    pub struct IndexMark {
        /// The keyword.
        pub first: String,
        /// The keyword below it.
        pub second: String,
        /// What the model does not describe.
        pub extras: Extras,
    }

    /// Letters drawn over each other or inside a frame.
    pub struct Overlap {
        /// The letters.
        pub text: String,
        /// The frame.
        pub frame: OverlapFrame = OverlapFrame::CIRCLE,
        /// The size of the letters, in steps of ten percent from the normal.
        pub size: i8 = -3,
        /// The letters lie on top of each other instead of side by side.
        pub stacked: bool,
        /// The formatting of the frame and of each letter.
        pub char_shapes: Vec<CharShapeId>,
        /// What the model does not describe.
        pub extras: Extras,
    }

    /// Text with a gloss.
    pub struct Ruby {
        /// The main text.
        pub text: String,
        /// The small text.
        pub gloss: String,
        /// Where the gloss stands.
        pub position: RubyPosition,
        /// The size of the gloss in percent; 0 is automatic.
        pub size: u32,
        /// Hancom's option bits.
        pub options: u32,
        /// The style of the gloss.
        pub style: StyleId,
        /// The alignment of the gloss.
        pub align: Align = Align::CENTER,
        /// What the model does not describe.
        pub extras: Extras,
    }

    /// A comment that is not printed.
    pub struct HiddenComment {
        /// Its text.
        pub list: ParaList,
        /// What the model does not describe.
        pub extras: Extras,
    }
}
has_extras!(HeaderFooter, Note, AutoNumber, NewNumber, PageNumber, PageHiding, PageParity);
has_extras!(Bookmark, IndexMark, Overlap, Ruby, HiddenComment);

codes! {
    /// A choice of pages.
    Pages(u8) { BOTH = 0, EVEN = 1, ODD = 2 }

    /// What an automatic number counts.
    Series(u8) { PAGE = 0, FOOTNOTE = 1, ENDNOTE = 2, PICTURE = 3, TABLE = 4, EQUATION = 5, TOTAL_PAGE = 6 }

    /// Where a page number stands.
    PageNumberPosition(u8) {
        NONE = 0, TOP_LEFT = 1, TOP_CENTER = 2, TOP_RIGHT = 3, BOTTOM_LEFT = 4, BOTTOM_CENTER = 5, BOTTOM_RIGHT = 6,
        OUTSIDE_TOP = 7, OUTSIDE_BOTTOM = 8, INSIDE_TOP = 9, INSIDE_BOTTOM = 10,
    }

    /// The frame of overlapped letters.
    OverlapFrame(u8) {
        NONE = 0, CIRCLE = 1, FILLED_CIRCLE = 2, RECTANGLE = 3, FILLED_RECTANGLE = 4, TRIANGLE = 5,
        FILLED_TRIANGLE = 6, SUN = 7, RHOMBUS = 8, FILLED_RHOMBUS = 9, ROUNDED_RECTANGLE = 10, HOLLOW_ARROWS = 11,
        THIN_ARROWS = 12, THICK_ARROWS = 13,
    }

    /// Where a gloss stands.
    RubyPosition(u8) { TOP = 0, BOTTOM = 1, CENTER = 2 }
}
