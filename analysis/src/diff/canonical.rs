//! Rewriting a document so that equal meaning is equal data.

use std::collections::{BTreeMap, HashMap};
use std::mem::take;

use hwpbridge_model::*;

use super::anchors::{Anchors, Referrer};
use super::plain;
use super::tables::{self, Tables, Tracked};

/// A document whose ids point into the shared [`Tables`], and which has no tables of its own.
pub struct Canonical {
    pub document: Document,
    /// The definitions of the styles in use.
    pub styles: BTreeMap<StyleId, Style>,
}

pub fn canonical(source: &Document, tables: &mut Tables) -> Canonical {
    let mut document = source.clone();
    clear_bookkeeping(&mut document);
    let mut namesakes: HashMap<&str, usize> = HashMap::new();
    let style_keys = source
        .styles
        .iter()
        .map(|style| (style.name.clone(), *namesakes.entry(&style.name).and_modify(|count| *count += 1).or_default()));
    let style_ids = style_keys.map(|key| StyleId::from_index(tables.styles.add(key))).collect();
    let mut rewriter = Rewriter {
        source,
        tables,
        anchors: Anchors::of(source),
        ids: HashMap::new(),
        style_ids,
        styles: BTreeMap::new(),
        open_fields: Vec::new(),
    };
    document.walk_mut(&mut rewriter);
    Canonical { styles: rewriter.styles, document }
}

/// Clears what saving changes, and the tables, whose entries count only where they are used.
fn clear_bookkeeping(document: &mut Document) {
    document.origin = Origin::default();
    document.preview = Preview::default();
    document.settings.caret = Caret::default();
    document.settings.print.take_if(|print| *print == PrintSettings::default());
    document.parts.clear();
    document.history.format = Format::Unknown;
    if document.scripts.is_blank() {
        document.scripts = Scripts::default();
    }
    let metadata = &mut document.metadata;
    (metadata.date, metadata.last_saved_by, metadata.modified, metadata.printed) = Default::default();
    metadata.created = metadata.created.whole_seconds();
    if matches!(&*metadata.meta_tag, "{}" | r#"{"name":""}"#) {
        metadata.meta_tag.clear();
    }

    (document.fonts, document.border_fills, document.char_shapes, document.tab_sets) = Default::default();
    (document.numberings, document.bullets, document.para_shapes, document.styles) = Default::default();
    (document.memo_shapes, document.binaries, document.tracking.changes, document.tracking.authors) =
        Default::default();
}

struct Rewriter<'a> {
    source: &'a Document,
    tables: &'a mut Tables,
    anchors: Anchors,
    /// The shared id of each entry that has been used, by its position.
    ids: HashMap<(IdKind, usize), u32>,
    style_ids: Vec<StyleId>,
    styles: BTreeMap<StyleId, Style>,
    open_fields: Vec<u32>,
}

impl VisitorMut for Rewriter<'_> {
    fn list(&mut self, list: &mut ParaList) {
        list.text_area = Size::default();
        self.anchors.renumber(Referrer::TextChain, &mut list.link_id);
        self.anchors.renumber(Referrer::TextChain, &mut list.next_link_id);
        if list.paragraphs.is_empty() {
            list.paragraphs.push(Paragraph::default());
        }
        list.walk_inside_mut(self);
    }

    fn paragraph(&mut self, paragraph: &mut Paragraph) {
        paragraph.layout = LineCache::default();
        self.anchors.renumber(Referrer::Field, &mut paragraph.id);
        if paragraph.runs.is_empty() {
            paragraph.runs.push(Run::default());
        }
        paragraph.walk_inside_mut(self);
        paragraph.runs = super::runs::joined(take(&mut paragraph.runs));
    }

    fn inline(&mut self, inline: &mut Inline) {
        match inline {
            Inline::RangeStart(range) | Inline::RangeEnd(range) => self.range(range),
            Inline::FieldStart(field) => self.field(field),
            Inline::FieldEnd(end) => self.field_end(end),
            Inline::Header(edge) | Inline::Footer(edge) => edge.id = 0,
            Inline::Footnote(note) | Inline::Endnote(note) => {
                note.number = 0;
                self.anchors.renumber(Referrer::Field, &mut note.id);
            }
            Inline::AutoNumber(number) => number.number = 0,
            Inline::Columns(columns) => plain::columns(columns),
            Inline::Table(table) => plain::table(table),
            Inline::Shape(shape) => self.shape(shape),
            _ => {}
        }
        inline.object_mut().into_iter().for_each(|object| self.object(object));
        inline.walk_inside_mut(self);
    }

    fn reference(&mut self, kind: IdKind, id: &mut u32) {
        let nothing = if kind.first() == 0 { u32::MAX } else { 0 };
        let Some(index) = kind.index(*id).filter(|index| *index < self.source.table_len(kind)) else {
            *id = nothing;
            return;
        };
        if let Some(known) = self.ids.get(&(kind, index)) {
            *id = *known;
        } else {
            // Old files have no border where new ones have one that draws nothing.
            let is_nothing = kind == IdKind::BorderFill && plain::is_blank(&self.source.border_fills[index]);
            *id = if is_nothing { nothing } else { self.share(kind, index) as u32 + kind.first() };
            self.ids.insert((kind, index), *id);
        }
    }

    fn extras(&mut self, extras: &mut Extras) {
        *extras = Extras::default();
    }
}

impl Rewriter<'_> {
    fn rewritten<T: Walk>(&mut self, mut node: T) -> T {
        node.walk_mut(self);
        node
    }

    /// Adds an entry of the document's own tables to the shared ones, and gives its position there.
    fn share(&mut self, kind: IdKind, index: usize) -> usize {
        let source = self.source;
        macro_rules! share {
            ($table:ident, $entry:expr) => {{
                let entry = self.rewritten($entry);
                self.tables.$table.add(entry)
            }};
        }
        match kind {
            IdKind::CharShape => {
                let shape = self.char_shape(source.char_shapes[index].clone());
                share!(char_shapes, shape)
            }
            IdKind::ParaShape => share!(para_shapes, plain::para_shape(source.para_shapes[index].clone())),
            IdKind::TabSet => share!(tab_sets, source.tab_sets[index].clone()),
            IdKind::BorderFill => share!(border_fills, plain::border_fill(source.border_fills[index].clone())),
            IdKind::Numbering => share!(numberings, plain::numbering(source.numberings[index].clone())),
            IdKind::Bullet => share!(bullets, plain::bullet(source.bullets[index].clone())),
            IdKind::MemoShape => share!(memo_shapes, source.memo_shapes[index].clone()),
            IdKind::Binary => self.tables.binaries.add(tables::summary(&source.binaries[index])),
            IdKind::Style => self.style(index).0 as usize,
            _ => index,
        }
    }

    fn style(&mut self, index: usize) -> StyleId {
        let mut style = self.source.styles[index].clone();
        // Styles follow each other in circles, so the next one is named without being visited.
        let next = std::mem::replace(&mut style.next, StyleId::NONE);
        style.walk_mut(self);
        style.next = next.index().and_then(|next| self.style_ids.get(next)).copied().unwrap_or(StyleId::NONE);
        if style.kind == StyleKind::CHAR {
            (style.para_shape, style.next) = (ParaShapeId::NONE, StyleId::NONE);
        }
        self.styles.insert(self.style_ids[index], style);
        self.style_ids[index]
    }

    fn char_shape(&mut self, mut shape: CharShape) -> CharShape {
        for (id, fonts) in (&mut shape.fonts).into_iter().zip(&self.source.fonts) {
            let mut font = self.rewritten(fonts.get(usize::from(id.0)).cloned().unwrap_or_default());
            // These help to find a font that is not installed, and are filled in by whichever computer saves.
            (font.class, font.english_name) = (None, None);
            font.substitute.take_if(|face| face.embedded == BinaryId::NONE);
            *id = FontId(self.tables.fonts.add(font) as u16);
        }
        plain::char_shape(shape)
    }

    fn range(&mut self, range: &mut Range) {
        if range.kind == RangeKind::CHAR_STYLE {
            self.reference(IdKind::Style, &mut range.value);
        } else if range.kind.is_change() {
            let Tracking { changes, authors, .. } = &self.source.tracking;
            let mut change = changes.get((range.value as usize).wrapping_sub(1)).cloned().unwrap_or_default();
            let author = authors.get(usize::from(take(&mut change.author)).wrapping_sub(1)).cloned();
            let tracked = Tracked { change: self.rewritten(change), author: self.rewritten(author) };
            range.value = self.tables.changes.add(tracked) as u32;
        }
    }

    fn field(&mut self, field: &mut Field) {
        self.open_fields.push(take(&mut field.id));
        (field.number, field.link_state) = (0, 0);
        self.anchors.renumber_command(&mut field.command);
        if field.kind == FieldKind::HYPERLINK {
            plain::link(&mut field.command);
        }
    }

    /// Replaces the id by how many open fields the end passes over, which is none where fields nest.
    fn field_end(&mut self, end: &mut FieldEnd) {
        // Looking only so far back keeps a document full of unpaired fields from taking quadratic time.
        const REACH: usize = 64;
        let passed = self.open_fields.iter().rev().take(REACH).position(|id| *id == end.field);
        passed.into_iter().for_each(|passed| _ = self.open_fields.remove(self.open_fields.len() - 1 - passed));
        end.field = passed.unwrap_or(0) as u32;
    }

    fn object(&mut self, object: &mut Object) {
        self.anchors.renumber(Referrer::Field, &mut object.id);
        plain::object(object);
    }

    fn shape(&mut self, shape: &mut Shape) {
        self.anchors.renumber(Referrer::Connector, &mut shape.instance_id);
        self.anchors.renumber_command(&mut shape.link);
        plain::shape(shape);
        match &mut shape.figure {
            Figure::Connector(line) => {
                self.anchors.renumber(Referrer::Connector, &mut line.start.shape);
                self.anchors.renumber(Referrer::Connector, &mut line.end.shape);
            }
            Figure::Group(members) => {
                for member in members {
                    member.object.z_order = 0;
                    self.object(&mut member.object);
                    self.shape(member);
                }
            }
            _ => {}
        }
    }
}
