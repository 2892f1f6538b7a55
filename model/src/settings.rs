//! Options that apply to a whole document.

node! {
    /// Options that apply to a whole document.
    pub struct Settings {
        /// Where the numbering of pages, notes and captions starts.
        pub start_numbers: StartNumbers,
        /// Where the caret stood when the document was saved.
        pub caret: Caret,
        /// Whose layout rules to follow.
        pub compatibility: Compatibility,
        /// The four lists of characters that may not begin or end a line. Empty lists mean the built-in rules.
        pub forbidden_words: [String; 4],
        /// The document that this one continues.
        pub link: DocumentLink,
        /// The options of the print dialog, if they were saved.
        pub print: Option<PrintSettings>,
    }

    /// The first number of each numbered series.
    pub struct StartNumbers {
        /// Pages.
        pub page: u16 = 1,
        /// Footnotes.
        pub footnote: u16 = 1,
        /// Endnotes.
        pub endnote: u16 = 1,
        /// Pictures.
        pub picture: u16 = 1,
        /// Tables.
        pub table: u16 = 1,
        /// Equations.
        pub equation: u16 = 1,
    }

    /// A caret position.
    pub struct Caret {
        /// The paragraph list; 0 is the body.
        pub list: u32,
        /// The paragraph in that list.
        pub paragraph: u32,
        /// The position in that paragraph, in UTF-16 units with 8 for a control.
        pub position: u32,
    }

    /// The program whose layout is imitated, and the individual rules as bits.
    pub struct Compatibility {
        /// The program.
        pub target: TargetProgram,
        /// Rules for characters.
        pub characters: u32,
        /// Rules for paragraphs.
        pub paragraphs: u32,
        /// Rules for sections.
        pub sections: u32,
        /// Rules for objects.
        pub objects: u32,
        /// Rules for fields.
        pub fields: u32,
    }

    /// A link to the document that precedes this one.
    pub struct DocumentLink {
        /// Its path. It is never opened.
        pub path: String,
        /// Page numbers continue from it.
        pub continues_pages: bool,
        /// Footnote numbers continue from it.
        pub continues_footnotes: bool,
    }

    /// Saved options of the print dialog.
    pub struct PrintSettings {
        /// Print an automatic footer.
        pub auto_footer: bool,
        /// Print an automatic header.
        pub auto_header: bool,
        /// How pages are put on sheets, as Hancom's code.
        pub method: u32,
        /// The overlap of the sheets of a tiled page.
        pub overlap: u32,
        /// Print crop marks.
        pub crop_marks: u32,
        /// Marks for binder holes, as Hancom's code.
        pub binder_holes: u32,
        /// Horizontal scale in percent.
        pub zoom_x: u32 = 100,
        /// Vertical scale in percent.
        pub zoom_y: u32 = 100,
    }
}

codes! {
    /// The program whose layout a document imitates.
    TargetProgram(u32) { HWP201X = 0, HWP200X = 1, MS_WORD = 2 }
}
