//! The first stage of repair: filling in what an incomplete document leaves out.
//!
//! Hand-written JSON and files from other generators lack tables of shapes, page set-ups or cell geometry.

use super::{Log, Repair, field_ids, grid, notes, ranges, sections, sizes};
use crate::*;

impl Document {
    /// Whether [`complete`](Self::complete) has anything to add.
    #[doc(hidden)]
    pub fn is_incomplete(&self) -> bool {
        let mut check = Check { sizes: TableSizes::of(self), faulty: false, dangling: 0, has_ranges: false };
        self.walk(&mut check);
        let unused = self.styles.iter().flat_map(unused_references);
        check.faulty
            || check.has_ranges && ranges::any_unpaired(self)
            || check.dangling > unused.filter(|(kind, id)| check.sizes.dangles(*kind, *id)).count()
            || self.char_shapes.iter().any(|shape| lacks_font(shape, &self.fonts))
            || self.fonts.into_iter().any(Vec::is_empty)
            || IdKind::ESSENTIAL.iter().any(|kind| self.table_len(*kind) == 0)
            || self.sections.is_empty()
            || self.sections.iter().any(|section| section.setup().is_none())
    }

    /// Adds whatever is missing for a sound file, and says what that was.
    #[doc(hidden)]
    pub fn complete(&mut self) -> Vec<Repair> {
        let mut completer = Completer::default();
        self.add_missing_tables(&mut completer);
        self.replace_missing_fonts(&mut completer);
        completer.field_ids = field_ids::FieldIds::of(self);
        completer.sizes = TableSizes::of(self);
        let mut sections = std::mem::take(&mut self.sections);
        self.walk_mut(&mut completer);
        if sections.is_empty() {
            sections.push(Section::default());
        }
        for (index, section) in sections.iter_mut().enumerate() {
            completer.log.location = Location::of_section(index);
            completer.split_ranges(&mut section.paragraphs);
            if section.setup().is_none() && sections::bring_setup_forward(section) {
                completer.log.note("moved the page set-up to the first paragraph");
            } else if section.setup().is_none() {
                completer.log.note("added an A4 page set-up");
                sections::add_setup(section, !self.numberings.is_empty());
            }
            completer.text_width = section.setup().map_or(Length::ZERO, |setup| setup.page.text_area().width);
            for (position, paragraph) in section.paragraphs.iter_mut().enumerate() {
                completer.log.location = Location::of_paragraph(index, position);
                paragraph.walk_mut(&mut completer);
            }
        }
        self.sections = sections;
        completer.log.repairs
    }

    fn replace_missing_fonts(&mut self, completer: &mut Completer) {
        for shape in self.char_shapes.iter_mut().filter(|shape| lacks_font(shape, &self.fonts)) {
            let ids = (&mut shape.fonts).into_iter().zip(&self.fonts);
            ids.filter(|(id, fonts)| usize::from(id.0) >= fonts.len()).for_each(|(id, _)| *id = FontId(0));
            completer.log.note("replaced a font that does not exist by the first");
        }
    }

    fn add_missing_tables(&mut self, completer: &mut Completer) {
        fn fill<T>(table: &mut Vec<T>, usual: Vec<T>, name: &str, completer: &mut Completer) {
            if table.is_empty() {
                *table = usual;
                completer.log.note(&format!("added the usual {name}"));
            }
        }
        let usual = Self::new();
        let known = self.fonts.into_iter().find(|fonts| !fonts.is_empty()).unwrap_or(&usual.fonts.hangul).clone();
        for fonts in &mut self.fonts {
            fill(fonts, known.clone(), "fonts", completer);
        }
        let (mut char_shapes, mut styles) = (usual.char_shapes, usual.styles);
        for shape in &mut char_shapes {
            for (id, fonts) in (&mut shape.fonts).into_iter().zip(&self.fonts) {
                id.0 = id.0.min((fonts.len() - 1) as u16);
            }
        }
        // Hancom's default styles refer to its default shapes, so a document with shapes of its own can only be given
        // the plain style.
        if self.char_shapes.is_empty() && self.para_shapes.is_empty() {
            fill(&mut self.numberings, usual.numberings, "outline numbering", completer);
        } else {
            styles.truncate(1);
        }
        fill(&mut self.border_fills, usual.border_fills, "border/fills", completer);
        fill(&mut self.char_shapes, char_shapes, "char shapes", completer);
        fill(&mut self.tab_sets, usual.tab_sets, "tab sets", completer);
        fill(&mut self.para_shapes, usual.para_shapes, "para shapes", completer);
        fill(&mut self.styles, styles, "styles", completer);
    }
}

/// The references of a style that hold arbitrary numbers even in Hancom's own files, and so need no repair.
fn unused_references(style: &Style) -> impl Iterator<Item = (IdKind, u32)> {
    let para_shape = (style.kind == StyleKind::CHAR).then_some((IdKind::ParaShape, style.para_shape.0));
    para_shape.into_iter().chain([(IdKind::Style, style.next.0)])
}

fn in_millimetres(Size { width, height }: Size) -> String {
    format!("{:.1} by {:.1} mm", width.millimetres(), height.millimetres())
}

fn lacks_font(shape: &CharShape, fonts: &PerLanguage<Vec<Font>>) -> bool {
    shape.fonts.into_iter().zip(fonts).any(|(id, fonts)| usize::from(id.0) >= fonts.len())
}

#[derive(Default)]
struct TableSizes([usize; IdKind::ESSENTIAL.len()]);

impl TableSizes {
    fn of(document: &Document) -> Self {
        Self(IdKind::ESSENTIAL.map(|kind| document.table_len(kind)))
    }

    fn dangles(&self, kind: IdKind, id: u32) -> bool {
        let size = IdKind::ESSENTIAL.iter().position(|essential| *essential == kind).map(|table| self.0[table]);
        // Only a char shape id may be -1 for "none". The binary formats store the other ids in fewer bits, where -1
        // would refer to an entry.
        let index = if id == u32::MAX && kind != IdKind::CharShape { Some(usize::MAX) } else { kind.index(id) };
        size.zip(index).is_some_and(|(size, index)| index >= size)
    }
}

struct Check {
    sizes: TableSizes,
    faulty: bool,
    dangling: usize,
    has_ranges: bool,
}

impl<'a> Visitor<'a> for Check {
    fn list(&mut self, list: &'a ParaList) {
        self.faulty |= list.paragraphs.is_empty();
        list.walk_inside(self);
    }

    fn inline(&mut self, inline: &'a Inline) {
        self.has_ranges |= ranges::mark(inline).is_some();
        self.faulty |= match inline {
            Inline::Table(table) => grid::is_loose(table),
            Inline::Shape(shape) => sizes::is_loose(shape),
            Inline::Equation(equation) => sizes::is_unsized(&equation.object) || equation.size == Length::ZERO,
            Inline::FieldStart(field) => field.id == 0,
            Inline::Footnote(note) | Inline::Endnote(note) => notes::shown_number(note).is_some(),
            _ => false,
        };
        inline.walk_inside(self);
    }

    fn reference(&mut self, kind: IdKind, id: u32) {
        self.dangling += usize::from(self.sizes.dangles(kind, id));
    }
}

#[derive(Default)]
struct Completer {
    sizes: TableSizes,
    field_ids: field_ids::FieldIds,
    text_width: Length,
    log: Log,
}

impl Completer {
    fn split_ranges(&mut self, paragraphs: &mut [Paragraph]) {
        if ranges::split(paragraphs) {
            self.log.note("gave a highlight or character style a start and an end in each of its paragraphs");
        }
    }
}

impl VisitorMut for Completer {
    fn list(&mut self, list: &mut ParaList) {
        if list.paragraphs.is_empty() {
            list.paragraphs.push(Paragraph::new(""));
            self.log.note("added a paragraph to an empty cell or box");
        }
        self.split_ranges(&mut list.paragraphs);
        list.walk_inside_mut(self);
    }

    fn inline(&mut self, inline: &mut Inline) {
        if let Inline::Equation(equation) = inline
            && equation.size == Length::ZERO
        {
            equation.size = Equation::default().size;
            self.log.note("gave an equation the usual size of letters");
        }
        match inline {
            Inline::Table(table) if grid::is_loose(table) => {
                grid::complete(table, self.text_width, &mut self.log);
                self.log.note("gave the cells of a table their places and sizes");
            }
            Inline::Shape(shape) if sizes::is_loose(shape) => {
                sizes::complete_shape(shape, 0);
                self.log.note(&format!("worked out the geometry of a shape of {}", in_millimetres(shape.object.size)));
            }
            Inline::Equation(equation) if sizes::is_unsized(&equation.object) => {
                equation.object.size = sizes::of_equation(equation);
                self.log.note(&format!("gave an equation the estimated size {}", in_millimetres(equation.object.size)));
            }
            Inline::FieldStart(field) if field.id == 0 => {
                field.id = self.field_ids.start();
                self.log.note("gave a field an id");
            }
            Inline::Footnote(note) | Inline::Endnote(note) if notes::shown_number(note).is_some() => {
                notes::number(note);
                self.log.note("gave a note the number that its text shows");
            }
            Inline::FieldEnd(end) if end.field == 0 => end.field = self.field_ids.end(),
            _ => {}
        }
        inline.walk_inside_mut(self);
    }

    fn reference(&mut self, kind: IdKind, id: &mut u32) {
        if self.sizes.dangles(kind, *id) {
            self.log.note(&format!("replaced {} {id}, which does not exist, by the first", kind.label()));
            *id = kind.first();
        }
    }
}
