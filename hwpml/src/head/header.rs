//! The summary, the settings, and the order of the tables.

use hwpbridge_codec::xml::Form;
use hwpbridge_codec::{element, utf16};
use hwpbridge_model::{Document, Settings};

use super::border_fill::BorderFillElement;
use super::char_shape::CharShapeElement;
use super::compatibility::CompatibleDocument;
use super::font::FaceNames;
use super::numbering::{BulletElement, NumberingElement};
use super::para_shape::{ParaShapeElement, TabDef};
use super::style::{Memo, StyleElement};
use crate::common::counted;
use crate::lines::*;
use crate::tail::BinaryList;
use crate::{Context, base64_lines};

element!(Head(sections: usize), |v: Document, x| {
    x.derived("SecCnt", sections as u32);
    v.child(x, "DOCSUMMARY", Summary);
    v.settings.child(x, "DOCSETTING", DocSetting);
    v.child(x, "MAPPINGTABLE", MappingTable);
    let lists = v.settings.forbidden_words.borrowed();
    x.child_if("FORBIDDENSTRING", lists.iter().any(|list| !list.is_empty()), |x| lists.inline(x, Forbidden));
    v.settings.compatibility.child(x, "COMPATIBLEDOCUMENT", CompatibleDocument);
});

element!(Summary, |v: Document, x| {
    v.metadata.title.text_child(x, "TITLE");
    v.metadata.subject.text_child(x, "SUBJECT");
    v.metadata.author.text_child(x, "AUTHOR");
    x.child("DATE", |x| v.metadata.date.text(x));
    v.metadata.keywords.text_child(x, "KEYWORDS");
    v.metadata.comments.text_child(x, "COMMENTS");
    // The specification has the lists here, and Hancom after the tables.
    x.child_if("FORBIDDENSTRING", false, |x| v.settings.forbidden_words.inline(x, Forbidden));
});

element!(DocSetting, |v: Settings, x| {
    x.child("BEGINNUMBER", |x| {
        let start = v.start_numbers.borrowed();
        start.endnote.attr(x, "Endnote");
        start.equation.attr(x, "Equation");
        start.footnote.attr(x, "Footnote");
        start.page.attr(x, "Page");
        x.alias("Figure", start.picture.borrowed());
        start.picture.attr(x, "Picture");
        start.table.attr(x, "Table");
        x.ignore("TotalPage");
    });
    x.child("CARETPOS", |x| {
        v.caret.list.attr(x, "List");
        v.caret.paragraph.attr(x, "Para");
        v.caret.position.attr(x, "Pos");
    });
});

element!(MappingTable, |v: Document, x| {
    v.binaries.inline(x, BinaryList);
    v.fonts.child(x, "FACENAMELIST", FaceNames);
    counted!(x, "BORDERFILLLIST", v.border_fills, nodes("BORDERFILL", BorderFillElement));
    counted!(x, "CHARSHAPELIST", v.char_shapes, nodes("CHARSHAPE", CharShapeElement));
    counted!(x, "TABDEFLIST", v.tab_sets, nodes("TABDEF", TabDef));
    counted!(x, "NUMBERINGLIST", v.numberings, nodes("NUMBERING", NumberingElement));
    counted!(x, "BULLETLIST", v.bullets, nodes("BULLET", BulletElement));
    counted!(x, "PARASHAPELIST", v.para_shapes, nodes("PARASHAPE", ParaShapeElement));
    counted!(x, "STYLELIST", v.styles, nodes("STYLE", StyleElement));
    counted!(x, "MEMOSHAPELIST", v.memo_shapes, nodes("MEMO", Memo));
});

element!(Forbidden, |v: [String; 4], x| {
    for (list, id) in v.items().zip(["0", "1", "2", "3"]) {
        x.keyed("FORBIDDEN", "Id", id, |x| list.text_as(x, WordList));
    }
});

/// Hancom writes UTF-16 in base64, with a space for an empty list. The specification has plain text.
#[derive(Clone, Copy)]
struct WordList;

impl Form<String, Context> for WordList {
    fn parse(self, text: &str, _: &Context) -> Option<String> {
        let list = base64_lines::decode(text).map_or_else(|| text.into(), |bytes| utf16::decode(&bytes).0);
        Some(if list == " " { String::new() } else { list })
    }

    fn spell(self, list: &String, _: &Context, out: &mut String) -> bool {
        base64_lines::encode_into(&utf16::encode(if list.is_empty() { " " } else { list }), out);
        true
    }
}
