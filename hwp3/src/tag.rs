//! The numbers under which extras name the parts of a node.
//!
//! HWP 3 has no record tags, so these are our own. They are stored in the JSON form and must not change.

macro_rules! tags {
    ($($name:ident = $number:literal),+ $(,)?) => { $(pub(crate) const $name: u16 = $number;)+ };
}

// Any node: its main record, and the word between the two codes that open a special character.
tags!(OWN = 0, OPENING = 1);
// The document.
tags!(SIGNATURE = 10, PAPER = 11, OPTIONS = 12, NOTES_AND_BORDER = 13, STORAGE = 14, SUMMARY = 15);
tags!(HEAD_BLOCKS = 16, BODY_BLOCKS = 17, TAIL_BLOCKS = 18, HEAD_END = 19, BODY_END = 20, TAIL_END = 21);
// Paragraphs and styles.
tags!(REUSE = 30, LINES = 31, MAIN_SHAPE = 32, SHAPE_CHANGES = 33, COLUMNS = 34, CODES = 35, LIST_END = 36);
// Objects.
tags!(LEAD = 40, PLACEMENT = 41, NO_CAPTION = 42, LINK = 43, LINK_SIZE = 44, REST = 45, SCRIPT = 46);
tags!(LOCK = 47, RULE_ANCHOR = 48, BAR = 49);
tags!(CELL = 50, CELL_PLACES = 51, CELL_LOOK = 52);
tags!(FRAME = 60, FRAME_ORDER = 61, FRAME_REST = 62, KIND = 63, BOUNDS = 64, PARTS = 65, CORNERS = 66);
tags!(GRADIENT = 67, PICTURE = 68, WATERMARK = 69, TEXT_LEAD = 70, DETAILS = 71, PAINT = 72);
tags!(HEAD_REST = 73, TEXT_REST = 74, PICTURE_AREA = 75);
