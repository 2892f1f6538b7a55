//! Options that apply to a whole document.

node! {
    /// Options that apply to a whole document.
    pub struct Settings {
        /// Where the numbering of pages, notes and captions starts.
        #[is(formatting)] pub start_numbers: StartNumbers,
        /// Where the caret stood when the document was saved.
        #[is(bookkeeping)] pub caret: Caret,
        /// Whose layout rules to follow.
        #[is(formatting)] pub compatibility: Compatibility,
        /// The four lists of characters that may not begin or end a line. Empty lists mean the built-in rules.
        #[is(formatting)] pub forbidden_words: [String; 4],
        /// The document that this one continues.
        #[is(formatting, only_if = |it| it.link.continues_numbers())]
        pub link: DocumentLink,
        /// The options of the print dialog, if they were saved.
        #[is(bookkeeping)] pub print: Option<PrintSettings>,
    }

    /// The first number of each numbered series.
    pub struct StartNumbers {
        /// Pages.
        #[is(formatting)] pub page: u16 = 1,
        /// Footnotes.
        #[is(formatting)] pub footnote: u16 = 1,
        /// Endnotes.
        #[is(formatting)] pub endnote: u16 = 1,
        /// Pictures.
        #[is(formatting)] pub picture: u16 = 1,
        /// Tables.
        #[is(formatting)] pub table: u16 = 1,
        /// Equations.
        #[is(formatting)] pub equation: u16 = 1,
    }

    /// A caret position.
    pub struct Caret {
        /// The paragraph list; 0 is the body.
        #[is(bookkeeping)] pub list: u32,
        /// The paragraph in that list.
        #[is(bookkeeping)] pub paragraph: u32,
        /// The position in that paragraph, in UTF-16 units with 8 for a control.
        #[is(bookkeeping)] pub position: u32,
    }

    /// The program whose layout is imitated, and the individual rules as bits.
    pub struct Compatibility {
        /// The program.
        #[is(formatting)] pub target: TargetProgram,
        /// Rules for characters.
        #[is(formatting)] pub characters: u32,
        /// Rules for paragraphs.
        #[is(formatting)] pub paragraphs: u32,
        /// Rules for sections.
        #[is(formatting)] pub sections: u32,
        /// Rules for objects.
        #[is(formatting)] pub objects: u32,
        /// Rules for fields.
        #[is(formatting)] pub fields: u32,
    }

    /// A link to the document that precedes this one.
    pub struct DocumentLink {
        /// Its path. It is never opened.
        #[is(formatting)] pub path: String,
        /// Page numbers continue from it.
        #[is(formatting)] pub continues_pages: bool,
        /// Footnote numbers continue from it.
        #[is(formatting)] pub continues_footnotes: bool,
    }

    /// Saved options of the print dialog.
    pub struct PrintSettings {
        /// Print an automatic footer.
        #[is(bookkeeping)] pub auto_footer: bool,
        /// Print an automatic header.
        #[is(bookkeeping)] pub auto_header: bool,
        /// How pages are put on sheets, as Hancom's code.
        #[is(bookkeeping)] pub method: u32,
        /// The overlap of the sheets of a tiled page.
        #[is(bookkeeping)] pub overlap: u32,
        /// Print crop marks.
        #[is(bookkeeping)] pub crop_marks: u32,
        /// Marks for binder holes, as Hancom's code.
        #[is(bookkeeping)] pub binder_holes: u32,
        /// Horizontal scale in percent.
        #[is(bookkeeping)] pub zoom_x: u32 = 100,
        /// Vertical scale in percent.
        #[is(bookkeeping)] pub zoom_y: u32 = 100,
    }
}

impl DocumentLink {
    fn continues_numbers(&self) -> bool {
        !self.path.is_empty() && (self.continues_pages || self.continues_footnotes)
    }
}

codes! {
    /// The program whose layout a document imitates.
    TargetProgram(u32) { HWP201X = 0, HWP200X = 1, MS_WORD = 2, HUNMIN = 4 }
}
