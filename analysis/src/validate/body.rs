//! The rules for sections, paragraphs and fields.

use std::collections::{HashMap, HashSet};

use hwpbridge_model::*;

use super::checker::{Checker, Scope};
use super::{Rule, holders};
use hwpbridge_model::account::words::item_name;

impl<'a> Visitor<'a> for Checker<'a> {
    fn list(&mut self, list: &'a ParaList) {
        match &list.paragraphs[..] {
            [] => self.blame(self.holder, Fault::EmptyList, "there is no paragraph"),
            [only] => self.paragraph(only),
            several => {
                for (index, paragraph) in several.iter().enumerate() {
                    self.within(|| format!("paragraph {}", index + 1), |checker| checker.paragraph(paragraph));
                }
            }
        }
    }

    fn paragraph(&mut self, paragraph: &'a Paragraph) {
        if paragraph.shape == ParaShapeId::NONE || paragraph.runs.iter().any(|run| run.shape == CharShapeId::NONE) {
            self.blame(&paragraph.extras, Fault::NoShape, "the paragraph or one of its runs has no shape");
        }
        if self.scope == Scope::Everything {
            self.line_cache(paragraph);
            self.stacking_order(paragraph);
        }
        self.holding(&paragraph.extras, |checker| paragraph.walk_inside(checker));
    }

    fn inline(&mut self, inline: &'a Inline) {
        match inline {
            Inline::Text(text) if self.scope == Scope::Everything => self.text(text),
            Inline::Text(_) => {}
            _ => self.holding(holders::of_item(inline).unwrap_or(self.holder), |checker| {
                checker.within(|| item_name(inline), |checker| checker.control(inline));
            }),
        }
    }

    fn reference(&mut self, kind: IdKind, id: u32) {
        self.check_reference(kind, id);
    }
}

impl<'a> Checker<'a> {
    pub fn section(&mut self, section: &'a Section) {
        match section.setup() {
            None => self.blame(&section.extras, Fault::NoSetup, "the first paragraph has no page set-up"),
            Some(setup) if self.scope == Scope::Everything => self.line_heights(section, &setup.page),
            Some(_) => {}
        }
        for (index, paragraph) in section.paragraphs.iter().enumerate() {
            self.located(
                |checker| checker.paragraph(paragraph),
                |location| location.paragraph = Some(index as u32 + 1),
            );
        }
    }

    fn text(&mut self, text: &str) {
        if Piece::split(text).any(|piece| matches!(piece, Piece::Control(_))) {
            self.report(Rule::ControlCharacter, "the text holds a control character");
        }
    }

    fn control(&mut self, inline: &'a Inline) {
        inline.object().into_iter().for_each(|object| self.object(object));
        match inline {
            Inline::Table(table) => return self.table(table),
            Inline::Shape(shape) => self.shape(shape),
            Inline::Equation(equation) => self.equation(equation),
            Inline::FieldStart(field) => self.field(field),
            Inline::FieldEnd(_) => match self.open_fields.checked_sub(1) {
                Some(rest) => self.open_fields = rest,
                None => self.report(Rule::UnpairedFieldEnd, "no field is open"),
            },
            Inline::RangeStart(range) => self.range(range),
            Inline::SectionSetup(setup) => self.page(&setup.page),
            Inline::Columns(columns) => self.columns(columns),
            _ => {}
        }
        inline.walk_inside(self);
    }

    fn field(&mut self, field: &Field) {
        self.open_fields += 1;
        if self.unclosed.contains(&std::ptr::from_ref(field)) {
            self.report(Rule::UnclosedField, format_args!("no end has the field's id, {}", field.id));
        }
        if field.kind == FieldKind::HYPERLINK && field.id == 0 {
            self.report(Rule::LinkId, "the id is 0");
        }
        if field.command.starts_with("Clickhere:set:") && !field.command.ends_with(' ') {
            self.report(Rule::FieldCommand, "the command does not end in a space");
        }
    }

    fn range(&mut self, range: &Range) {
        let Document { styles, tracking, .. } = self.document;
        let value = range.value as usize;
        if range.kind == RangeKind::CHAR_STYLE && value >= styles.len() {
            self.report(Rule::MissingEntry, format_args!("style {value} does not exist"));
        } else if range.kind.is_change() && !(1..=tracking.changes.len()).contains(&value) {
            self.report(Rule::MissingEntry, format_args!("tracked change {value} does not exist"));
        }
    }

    fn page(&mut self, page: &Page) {
        let area = page.text_area();
        if area.width.min(area.height) <= Length::ZERO {
            let (width, height) = (area.width.millimetres(), area.height.millimetres());
            self.report(Rule::PageSize, format_args!("the text area is {width:.0} by {height:.0} mm"));
        }
    }

    fn columns(&mut self, columns: &Columns) {
        let (count, widths) = (usize::from(columns.count), columns.widths.len());
        if count == 0 {
            self.report(Rule::ColumnCount, "the number of columns is 0");
        } else if count > 1 && !columns.same_width && widths != count {
            self.report(Rule::ColumnCount, format_args!("{count} unequal columns have {widths} widths"));
        }
    }

    fn line_cache(&mut self, paragraph: &Paragraph) {
        let lines = &paragraph.layout.lines;
        let Some(last) = lines.iter().map(|line| line.start as usize).max() else { return };
        // The paragraph mark takes a position too.
        let length = paragraph.inlines().map(Inline::width).sum::<usize>() + 1;
        if self.fingerprints.current_lines(paragraph).is_empty() {
            self.report(Rule::StaleLineCache, "the paragraph has changed since its lines were laid out");
        } else if last > length {
            self.report(Rule::LineCachePosition, format_args!("a line starts at position {last} of {length}"));
        } else if !lines.is_sorted_by_key(|line| line.start) {
            self.report(Rule::LineCachePosition, "a line starts before the one above it");
        }
    }

    /// A running total only ever grows, and soon leaves the paper.
    fn line_heights(&mut self, section: &Section, page: &Page) {
        const PAGES: i32 = 3;
        let tops = || section.paragraphs.iter().flat_map(|paragraph| &paragraph.layout.lines).map(|line| line.top);
        if tops().is_sorted() && tops().filter(|top| *top > page.size.height.max(page.size.width) * PAGES).count() > 1 {
            self.report(Rule::LineCacheHeight, "the lines' distances from the top do not restart on each page");
        }
    }
}

/// The fields that no end refers to.
pub fn unclosed_fields(document: &Document) -> HashSet<*const Field> {
    let mut open: HashMap<u32, Vec<*const Field>> = HashMap::new();
    document.sections.for_each_inline(|inline| match inline {
        Inline::FieldStart(field) => open.entry(field.id).or_default().push(&**field),
        Inline::FieldEnd(end) => _ = open.get_mut(&end.field).and_then(Vec::pop),
        _ => {}
    });
    open.into_values().flatten().collect()
}
