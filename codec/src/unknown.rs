//! Finding the content in a document's extras that is not understood, to report it or to measure it.

use std::fmt;

use hashbrown::HashMap;
use hwpbridge_model::account::words;
use hwpbridge_model::*;

use crate::losses::Losses;
use crate::{Loss, LossCode};

/// Attributes that only record how a text was last laid out, or how the editor treats a box.
const UNSEEN_ATTRIBUTES: [&str; 5] = ["sizeAuto", "TextWidth", "TextHeight", "HasTextRef", "HasNumRef"];
/// The elements in which other programs group layout rules. Without attributes or content, they say nothing.
const EMPTY_GROUPS: [&str; 5] = ["char", "paragraph", "section", "object", "field"];
/// The editor's own settings, and the lists of a package by which an e-book reader finds its way.
const UNSEEN_ELEMENTS: [&str; 4] = ["config-item-set", "config-item", "guide", "tours"];
/// The part that says which memo answers which. The memos themselves are in the text.
const UNSEEN_PARTS: [&str; 2] = ["MemoExtended", "Contents/memoExtended.xml"];

/// One thing in a document that is not understood.
#[derive(Clone, Debug)]
pub struct Finding<'a> {
    /// The format that it came from.
    pub format: Format,
    /// The code under which it is reported when the document is written in another format.
    pub code: LossCode,
    words: Words,
    /// Its size: the number of bytes in a binary format, or of elements and attributes in XML. It is 0 for a whole
    /// part.
    pub amount: usize,
    /// The item of a run, if the finding is one.
    pub item: Option<&'a Inline>,
}

impl Finding<'_> {
    /// The loss that it is in another format. Its detail says what the thing is called in the file.
    pub fn into_loss(self, location: &Location) -> Loss {
        let (what, detail) = match self.words {
            Words::Given { what, detail } => (what, detail),
            Words::Bits(Bits { holder, tag }) => {
                (format!("stored bits with no known meaning in {holder}"), format!("unknown bits in record {tag}"))
            }
        };
        Loss { detail: Some(detail), ..Loss::new(self.code, location.clone(), what) }
    }
}

#[derive(Clone, Debug)]
enum Words {
    Given {
        what: String,
        detail: String,
    },
    /// Every cell of a long table can have unknown bits, so their words are only made when they are needed.
    Bits(Bits),
}

/// Unknown bits in one kind of record of one kind of node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Bits {
    holder: Holder,
    tag: u16,
}

/// What to call a node that has extras.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Holder {
    Phrase(&'static str),
    /// An item of a run, by the name of its kind.
    Item(&'static str),
}

impl fmt::Display for Holder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Phrase(phrase) => f.write_str(phrase),
            Self::Item(name) => write!(f, "the {name}"),
        }
    }
}

/// Calls `each` with everything in the document that is not understood.
pub fn find<'a>(document: &'a Document, each: &mut dyn FnMut(&Location, Finding<'a>)) {
    let mut finder = Finder { location: Location::default(), holder: "the document", item: None, each };
    for part in document.parts.iter().filter(|part| !part.spelling && !part.unused) {
        let detail = format!("the part {:?}", part.name);
        if UNSEEN_PARTS.iter().any(|name| name.eq_ignore_ascii_case(&part.name)) {
            finder.found(part.format, LossCode::Bookkeeping, "which memos are replies to others".into(), detail, 0);
        } else {
            let what = format!("the attached data \"{}\", which is not understood", words::printable(&part.name));
            finder.found(part.format, LossCode::UnknownPart, what, detail, 0);
        }
    }
    let tables: [(&str, &dyn Walk); 12] = [
        ("the document", &document.extras),
        ("a font", &document.fonts),
        ("a border or background", &document.border_fills),
        ("character formatting", &document.char_shapes),
        ("tab stops", &document.tab_sets),
        ("a numbering", &document.numberings),
        ("a bullet", &document.bullets),
        ("paragraph formatting", &document.para_shapes),
        ("a style", &document.styles),
        ("the look of memos", &document.memo_shapes),
        ("a tracked change", &document.tracking),
        ("a picture or other file", &document.binaries),
    ];
    for (holder, table) in tables {
        finder.holder = holder;
        table.walk(&mut finder);
    }
    for (index, section) in document.sections.iter().enumerate() {
        (finder.location, finder.holder) = (Location::of_section(index), "the section");
        section.extras.walk(&mut finder);
        for (position, paragraph) in section.paragraphs.iter().enumerate() {
            (finder.location, finder.holder) = (Location::of_paragraph(index, position), "the paragraph");
            paragraph.walk(&mut finder);
        }
    }
}

/// Notes everything that is not understood and belongs to another format than `target`.
pub fn check_foreign(document: &Document, target: Format, losses: &mut Losses) {
    for part in document.parts.iter().filter(|part| part.unused && part.format != target) {
        let (code, what) = if part.is_residue() {
            (LossCode::Residue, "the residue of an earlier reversible conversion")
        } else {
            (LossCode::Bookkeeping, "leftover data that nothing in the document uses")
        };
        losses.add_worded(Loss::new(code, Location::default(), what), None);
    }
    let mut noted = HashMap::new();
    find(document, &mut |location, finding| {
        let bits = if let Words::Bits(bits) = finding.words { Some(bits) } else { None };
        match bits.and_then(|bits| noted.get(&bits)) {
            _ if finding.format == target => {}
            Some(note) => losses.count_again(*note),
            None => {
                let item = finding.item;
                losses.add_worded(finding.into_loss(location), item);
                noted.extend(bits.map(|bits| (bits, losses.latest())));
            }
        }
    });
}

struct Finder<'a, 'f> {
    location: Location,
    /// What to call the node whose extras are being looked at, unless that node is an item of a run.
    holder: &'static str,
    item: Option<&'a Inline>,
    each: &'f mut dyn FnMut(&Location, Finding<'a>),
}

impl Finder<'_, '_> {
    fn found(&mut self, format: Format, code: LossCode, what: String, detail: String, amount: usize) {
        let item = self.item.filter(|item| matches!(item, Inline::Unknown(_)));
        (self.each)(&self.location, Finding { format, code, words: Words::Given { what, detail }, amount, item });
    }

    fn holder(&self) -> Holder {
        match self.item {
            Some(Inline::Unknown(_)) => Holder::Phrase("the paragraph"),
            Some(item) => Holder::Item(words::item_name(item)),
            None => Holder::Phrase(self.holder),
        }
    }

    fn record(&mut self, format: Format, record: &RecordExtras) {
        let stored_size = |field: &FieldExtras| match field.bytes.len() {
            0 => (field.usual ^ field.found).to_le_bytes().iter().take(4).filter(|byte| **byte != 0).count(),
            size => size,
        };
        let in_fields: usize = record.fields.iter().filter(|field| field.unknown).map(stored_size).sum();
        let at_end = if record.usual_ending.is_empty() { record.ending.len() } else { 0 };
        if in_fields + at_end > 0 {
            let (code, words) = (LossCode::UnknownBits, Words::Bits(Bits { holder: self.holder(), tag: record.tag }));
            (self.each)(&self.location, Finding { format, code, words, amount: in_fields + at_end, item: None });
        }
        for child in &record.children {
            let what = format!("a part of {} that is not understood", self.holder());
            let detail = format!("an unknown record with tag {}", child.tag);
            self.found(format, LossCode::UnknownContent, what, detail, size_of_tree(child));
        }
    }

    fn element(&mut self, format: Format, element: &ElementExtras) {
        for AttributeExtras { name, usual, found, .. } in element.attributes.iter().filter(|it| it.unknown) {
            let value = found.as_deref().unwrap_or("");
            // Programs take a missing attribute to be off, so dropping one that is off makes no visible difference.
            let is_off = usual.is_none() && ["", "0", "false"].iter().any(|off| off.eq_ignore_ascii_case(value));
            let (code, what) = if is_off || UNSEEN_ATTRIBUTES.contains(&local_name(name)) {
                (LossCode::Bookkeeping, format!("a setting of {} that has no visible effect", self.holder()))
            } else {
                (LossCode::UnknownAttribute, format!("a setting of {} that is not understood", self.holder()))
            };
            self.found(format, code, what, format!("the attribute {name}={value:?}"), 1);
        }
        for fragment in element.fragments.iter().filter(|fragment| fragment.unknown) {
            self.markup(format, &fragment.xml);
        }
    }

    fn markup(&mut self, format: Format, xml: &str) {
        let name = xml.strip_prefix('<').and_then(|tag| tag.split([' ', '/', '>', '\n', '\r', '\t']).next());
        let (amount, text) = (crate::xml::count_nodes(xml), excerpt(xml));
        let is_empty_group = |name| EMPTY_GROUPS.contains(&name) && amount == 1 && text.is_empty();
        let (code, what) = match name.map(local_name) {
            Some(name) if UNSEEN_ELEMENTS.contains(&name) || is_empty_group(name) => {
                (LossCode::Bookkeeping, format!("a setting of {} that has no visible effect", self.holder()))
            }
            Some(_) if text.is_empty() => {
                (LossCode::UnknownContent, format!("a part of {} that is not understood", self.holder()))
            }
            Some(_) => (
                LossCode::UnknownContent,
                format!("a part of {} that is not understood, with the text \"{text}\"", self.holder()),
            ),
            None => (LossCode::UnknownContent, format!("the text \"{text}\", which stands outside any paragraph")),
        };
        let detail = name.map_or_else(|| "text outside any paragraph".into(), |name| format!("the element <{name}>"));
        self.found(format, code, what, detail, amount);
    }

    fn unknown_item(&mut self, unknown: &Unknown) {
        if let Some(record) = &unknown.record {
            let id: String = record.data.iter().take(4).rev().map(|byte| char::from(*byte)).collect();
            let what = "an object or mark in the text that is not understood".into();
            self.found(
                unknown.format,
                LossCode::UnknownContent,
                what,
                format!("the control {id:?}"),
                size_of_tree(record),
            );
        } else if !unknown.bytes.is_empty() {
            let code = unknown.bytes.iter().take(2).rev().fold(0, |code, byte| code << 8 | u32::from(*byte));
            let what = format!("a character of {} that has no known counterpart in Unicode", unknown.format);
            let detail = format!("the character code {code:#06X}");
            self.found(unknown.format, LossCode::Character, what, detail, unknown.bytes.len());
        } else if !unknown.is_spelling() {
            self.markup(unknown.format, &unknown.xml);
        }
    }
}

impl<'a> Visitor<'a> for Finder<'a, '_> {
    fn inline(&mut self, inline: &'a Inline) {
        let outer = self.item.replace(inline);
        match inline {
            Inline::Unknown(unknown) => self.unknown_item(unknown),
            _ => inline.walk_inside(self),
        }
        self.item = outer;
    }

    fn extras(&mut self, extras: &'a Extras) {
        let Some(kept) = extras.kept() else { return };
        kept.records.iter().for_each(|record| self.record(kept.format, record));
        kept.elements.iter().for_each(|element| self.element(kept.format, element));
    }
}

fn local_name(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

/// The first words of the text in some markup.
fn excerpt(xml: &str) -> String {
    const LONGEST: usize = 40;
    let between_tags = xml.split('<').enumerate().map(|(index, piece)| match piece.split_once('>') {
        Some((_, text)) if index > 0 => text,
        _ => piece,
    });
    let text = Vec::from_iter(between_tags.flat_map(str::split_whitespace).take(LONGEST)).join(" ");
    let text = words::printable(&crate::xml::unescape(&text));
    text.char_indices().nth(LONGEST).map_or_else(|| text.clone(), |(end, _)| format!("{}…", &text[..end]))
}

fn size_of_tree(record: &UnknownRecord) -> usize {
    4 + record.data.len() + record.children.iter().map(size_of_tree).sum::<usize>()
}
