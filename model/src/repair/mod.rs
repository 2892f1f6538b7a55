//! Filling in what a loose document leaves out and Hancom Office needs.
//!
//! Hand-written JSON and files from other generators lack tables of shapes, page set-ups or cell geometry. Such a
//! document is written back to its own format as it is; for any other format it is completed first.

mod fields;
mod grid;
mod notes;
mod ranges;
mod sizes;

use crate::*;

/// One thing that [`Document::repair`] did.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Repair {
    /// Where.
    pub location: Location,
    /// What was wrong and what was done, in words.
    pub description: String,
}

impl Document {
    /// Whether something is missing that Hancom Office needs, which [`repair`](Self::repair) would add.
    pub fn needs_repair(&self) -> bool {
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
    pub fn repair(&mut self) -> Vec<Repair> {
        let mut mender = Mender::default();
        self.add_missing_tables(&mut mender);
        self.replace_missing_fonts(&mut mender);
        mender.field_ids = fields::FieldIds::of(self);
        mender.sizes = TableSizes::of(self);
        let mut sections = std::mem::take(&mut self.sections);
        self.walk_mut(&mut mender);
        if sections.is_empty() {
            sections.push(Section::default());
        }
        for (index, section) in sections.iter_mut().enumerate() {
            mender.location = Location::of_section(index);
            mender.split_ranges(&mut section.paragraphs);
            if section.setup().is_none() && bring_setup_forward(section) {
                mender.note("moved the page set-up to the first paragraph");
            } else if section.setup().is_none() {
                mender.note("added an A4 page set-up");
                add_setup(section, !self.numberings.is_empty());
            }
            mender.text_width = section.setup().map_or(Length::ZERO, |setup| setup.page.text_area().width);
            for (position, paragraph) in section.paragraphs.iter_mut().enumerate() {
                mender.location = Location::of_paragraph(index, position);
                paragraph.walk_mut(&mut mender);
            }
        }
        self.sections = sections;
        mender.repairs
    }

    fn replace_missing_fonts(&mut self, mender: &mut Mender) {
        for shape in self.char_shapes.iter_mut().filter(|shape| lacks_font(shape, &self.fonts)) {
            let ids = (&mut shape.fonts).into_iter().zip(&self.fonts);
            ids.filter(|(id, fonts)| usize::from(id.0) >= fonts.len()).for_each(|(id, _)| *id = FontId(0));
            mender.note("replaced a font that does not exist by the first");
        }
    }

    fn add_missing_tables(&mut self, mender: &mut Mender) {
        fn fill<T>(table: &mut Vec<T>, usual: Vec<T>, name: &str, mender: &mut Mender) {
            if table.is_empty() {
                *table = usual;
                mender.note(&format!("added the usual {name}"));
            }
        }
        let usual = Self::new();
        let known = self.fonts.into_iter().find(|fonts| !fonts.is_empty()).unwrap_or(&usual.fonts.hangul).clone();
        for fonts in &mut self.fonts {
            fill(fonts, known.clone(), "fonts", mender);
        }
        let (mut char_shapes, mut styles) = (usual.char_shapes, usual.styles);
        for shape in &mut char_shapes {
            for (id, fonts) in (&mut shape.fonts).into_iter().zip(&self.fonts) {
                id.0 = id.0.min((fonts.len() - 1) as u16);
            }
        }
        // The usual styles refer to the usual shapes, so only the plain one suits a document that has its own.
        if self.char_shapes.is_empty() && self.para_shapes.is_empty() {
            fill(&mut self.numberings, usual.numberings, "outline numbering", mender);
        } else {
            styles.truncate(1);
        }
        fill(&mut self.border_fills, usual.border_fills, "border/fills", mender);
        fill(&mut self.char_shapes, char_shapes, "char shapes", mender);
        fill(&mut self.tab_sets, usual.tab_sets, "tab sets", mender);
        fill(&mut self.para_shapes, usual.para_shapes, "para shapes", mender);
        fill(&mut self.styles, styles, "styles", mender);
    }
}

/// The references of a style that may be any number in Hancom's own files, and are no reason for a repair.
fn unused_references(style: &Style) -> impl Iterator<Item = (IdKind, u32)> {
    let para_shape = (style.kind == StyleKind::CHAR).then_some((IdKind::ParaShape, style.para_shape.0));
    para_shape.into_iter().chain([(IdKind::Style, style.next.0)])
}

fn lacks_font(shape: &CharShape, fonts: &PerLanguage<Vec<Font>>) -> bool {
    shape.fonts.into_iter().zip(fonts).any(|(id, fonts)| usize::from(id.0) >= fonts.len())
}

/// Moves the set-up of a section, and the columns after it, to its start. Returns false if it has none.
fn bring_setup_forward(section: &mut Section) -> bool {
    let found = section.paragraphs.iter_mut().flat_map(|paragraph| &mut paragraph.runs).find_map(|run| {
        let start = run.content.iter().position(|inline| matches!(inline, Inline::SectionSetup(_)))?;
        let end = start + usize::from(matches!(run.content.get(start + 1), Some(Inline::Columns(_))));
        Some(Run::of(run.shape, run.content.drain(start..=end).collect()))
    });
    found.map(|run| section.paragraphs[0].runs.insert(0, run)).is_some()
}

fn add_setup(section: &mut Section, has_outline: bool) {
    if section.paragraphs.is_empty() {
        section.paragraphs.push(Paragraph::default());
    }
    let first = &mut section.paragraphs[0];
    let setup = SectionSetup { outline: NumberingId(has_outline.into()), ..SectionSetup::default() };
    let mut content = vec![Inline::SectionSetup(Box::new(setup))];
    if !first.inlines().any(|inline| matches!(inline, Inline::Columns(_))) {
        content.push(Inline::Columns(Box::default()));
    }
    let shape = first.runs.first().map_or(CharShapeId(0), |run| run.shape);
    first.runs.insert(0, Run::of(shape, content));
}

#[derive(Default)]
struct TableSizes([usize; IdKind::ESSENTIAL.len()]);

impl TableSizes {
    fn of(document: &Document) -> Self {
        Self(IdKind::ESSENTIAL.map(|kind| document.table_len(kind)))
    }

    fn dangles(&self, kind: IdKind, id: u32) -> bool {
        let size = IdKind::ESSENTIAL.iter().position(|essential| *essential == kind).map(|table| self.0[table]);
        size.zip(kind.index(id)).is_some_and(|(size, index)| index >= size)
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
            Inline::Equation(equation) => sizes::is_unsized(&equation.object),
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
struct Mender {
    sizes: TableSizes,
    field_ids: fields::FieldIds,
    text_width: Length,
    location: Location,
    repairs: Vec<Repair>,
}

impl Mender {
    fn split_ranges(&mut self, paragraphs: &mut [Paragraph]) {
        if ranges::split(paragraphs) {
            self.note("gave a highlight or character style a start and an end in each of its paragraphs");
        }
    }

    fn note(&mut self, description: &str) {
        let repair = Repair { location: self.location.clone(), description: description.into() };
        if self.repairs.last() != Some(&repair) {
            self.repairs.push(repair);
        }
    }
}

impl VisitorMut for Mender {
    fn list(&mut self, list: &mut ParaList) {
        if list.paragraphs.is_empty() {
            list.paragraphs.push(Paragraph::new(""));
            self.note("added a paragraph to an empty cell or box");
        }
        self.split_ranges(&mut list.paragraphs);
        list.walk_inside_mut(self);
    }

    fn inline(&mut self, inline: &mut Inline) {
        match inline {
            Inline::Table(table) if grid::is_loose(table) => {
                grid::complete(table, self.text_width);
                self.note("gave the cells of a table their places and sizes");
            }
            Inline::Shape(shape) if sizes::is_loose(shape) => {
                sizes::complete_shape(shape, 0);
                let Size { width, height } = shape.object.size;
                self.note(&format!("worked out the geometry of a shape of {} by {}", width.0, height.0));
            }
            Inline::Equation(equation) if sizes::is_unsized(&equation.object) => {
                equation.object.size = sizes::of_equation(equation);
                let Size { width, height } = equation.object.size;
                self.note(&format!("gave an equation the estimated size {} by {}", width.0, height.0));
            }
            Inline::FieldStart(field) if field.id == 0 => {
                field.id = self.field_ids.start();
                self.note("gave a field an id");
            }
            Inline::Footnote(note) | Inline::Endnote(note) if notes::shown_number(note).is_some() => {
                notes::number(note);
                self.note("gave a note the number that its text shows");
            }
            Inline::FieldEnd(end) if end.field == 0 => end.field = self.field_ids.end(),
            _ => {}
        }
        inline.walk_inside_mut(self);
    }

    fn reference(&mut self, kind: IdKind, id: &mut u32) {
        if self.sizes.dangles(kind, *id) {
            self.note(&format!("replaced {} {id}, which does not exist, by the first", kind.label()));
            *id = kind.first();
        }
    }
}
