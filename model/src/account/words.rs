//! What reports call the parts of a document.

use std::fmt::Write;

use crate::*;

/// What an item of a run is called.
pub fn item_name(inline: &Inline) -> &'static str {
    match inline {
        Inline::Text(_) => "text",
        Inline::Tab(_) => "tab",
        Inline::LineBreak(_) => "line break",
        Inline::SoftHyphen(_) => "soft hyphen",
        Inline::NoBreakSpace(_) => "no-break space",
        Inline::FixedSpace(_) => "fixed space",
        Inline::TitleMark(_) => "contents mark",
        Inline::RangeStart(range) => range_names(range.kind)[0],
        Inline::RangeEnd(range) => range_names(range.kind)[1],
        Inline::FieldStart(field) if field.kind == FieldKind::HYPERLINK => "link",
        Inline::FieldStart(field) if field.kind == FieldKind::MEMO => "memo",
        Inline::FieldStart(_) => "field",
        Inline::FieldEnd(_) => "end of field",
        Inline::SectionSetup(_) => "page set-up",
        Inline::Columns(_) => "columns",
        Inline::Table(_) => "table",
        Inline::Shape(shape) => shape_name(shape),
        Inline::Equation(_) => "equation",
        Inline::Form(_) => "form object",
        Inline::Header(_) => "header",
        Inline::Footer(_) => "footer",
        Inline::Footnote(_) => "footnote",
        Inline::Endnote(_) => "endnote",
        Inline::AutoNumber(_) => "automatic number",
        Inline::NewNumber(_) => "number restart",
        Inline::PageNumber(_) => "page number",
        Inline::PageHiding(_) => "page hiding",
        Inline::PageParity(_) => "odd or even page",
        Inline::Bookmark(_) => "bookmark",
        Inline::IndexMark(_) => "index mark",
        Inline::Overlap(_) => "overlapped letters",
        Inline::Ruby(_) => "ruby text",
        Inline::HiddenComment(_) => "hidden comment",
        _ => "control",
    }
}

fn range_names(kind: RangeKind) -> [&'static str; 2] {
    match kind {
        RangeKind::HIGHLIGHT => ["highlight", "end of highlight"],
        RangeKind::CHAR_STYLE => ["character style", "end of character style"],
        RangeKind::INSERTED => ["tracked insertion", "end of tracked insertion"],
        RangeKind::DELETED => ["tracked deletion", "end of tracked deletion"],
        kind if kind.is_change() => ["tracked formatting", "end of tracked formatting"],
        _ => ["range", "end of range"],
    }
}

/// What the style at a position is called. One without a name has its number, counted from 1.
pub fn style_name(document: &Document, index: usize) -> String {
    let name = document.styles.get(index).map(|style| printable(&style.name)).filter(|name| !name.trim().is_empty());
    name.map_or_else(|| format!("style number {}, which has no name", index + 1), |name| format!("style {name}"))
}

/// A text from a document without its control characters, to be quoted in a message.
pub fn printable(text: &str) -> String {
    text.chars().filter(|letter| !letter.is_control()).collect()
}

/// What a shape is called.
pub fn shape_name(shape: &Shape) -> &'static str {
    match &shape.figure {
        Figure::Picture(_) => "picture",
        Figure::Group(_) => "group",
        Figure::Ole(ole) if ole.chart.is_some() => "chart",
        Figure::Ole(_) => "OLE object",
        Figure::TextArt(_) => "text art",
        Figure::Video(_) => "video",
        _ if shape.text.is_some() => "text box",
        _ => "drawing",
    }
}

/// A place within another.
pub fn inside(outer: &Location, step: impl std::fmt::Display) -> Location {
    let mut location = outer.clone();
    let _ = write!(location.within, "{}{step}", if outer.within.is_empty() { "" } else { ", " });
    location
}

/// A cell as Hancom Office's status bar names it, such as `cell B3`, from its row and column counted from 0.
pub fn cell_name(row: usize, column: usize) -> String {
    format!("cell {}{}", column_name(column), row + 1)
}

/// The letters of a column of a table or a sheet, counted from 0.
#[doc(hidden)]
pub fn column_name(column: usize) -> String {
    let places = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<char> = places.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    letters.iter().rev().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_are_named_as_in_a_spreadsheet() {
        let names = [(0, 0), (2, 25), (0, 26), (9, 702)].map(|(row, column)| cell_name(row, column));
        assert_eq!(names, ["cell A1", "cell Z3", "cell AA1", "cell AAA10"]);
    }
}
