//! Checking a web page against its document. Floating objects and notes move on a page, so their order is not compared:
//! every paragraph has to be there with its whole text, and there must be no fewer cells, pictures and equations.

use std::collections::HashMap;

use hwpbridge_model::*;

use crate::diff::Excuses;
use crate::view::{View, Visibility};

/// What the page lacks, in words.
pub(super) fn differences(document: &Document, excuses: &Excuses, html: &str) -> Vec<String> {
    let (view, page) = (View::new(document), hwpbridge_html::transcribe(html));
    let mut search = Search::new(&view, excuses);
    page.paragraphs.iter().for_each(|text| *search.unmatched.entry(text).or_default() += 1);
    for (index, section) in document.sections.iter().enumerate() {
        for (position, paragraph) in section.paragraphs.iter().enumerate() {
            search.location = Location::of_paragraph(index, position);
            search.paragraph(paragraph);
        }
    }
    let counts = [
        ("cells", search.cells, page.cells),
        ("pictures", search.pictures, page.pictures),
        ("equations", search.equations, page.equations),
    ];
    let too_few = counts.into_iter().filter(|(_, stored, written)| written < stored);
    let too_few = too_few.map(|(what, stored, written)| format!("the page has {written} of the {stored} {what}"));
    search.missing.into_iter().chain(too_few).collect()
}

struct Search<'v, 'a> {
    view: &'v View<'a>,
    excuses: &'v Excuses,
    /// How many of the page's paragraphs with each text have not been found in the document yet.
    unmatched: HashMap<&'v str, usize>,
    location: Location,
    missing: Vec<String>,
    cells: usize,
    pictures: usize,
    equations: usize,
}

impl<'v, 'a> Search<'v, 'a> {
    fn new(view: &'v View<'a>, excuses: &'v Excuses) -> Self {
        let (unmatched, location, missing) = Default::default();
        Self { view, excuses, unmatched, location, missing, cells: 0, pictures: 0, equations: 0 }
    }

    fn caption(&mut self, object: &'a Object) {
        if !self.excuses.cover(&object.caption) {
            object.caption.walk(self);
        }
    }

    fn shape(&mut self, shape: &'a Shape) {
        self.caption(&shape.object);
        shape.text.walk(self);
        match &shape.figure {
            figure if self.excuses.cover(figure) => {}
            Figure::Group(members) => members.iter().for_each(|member| self.shape(member)),
            Figure::Picture(_) => self.pictures += 1,
            _ => {}
        }
    }
}

impl<'a> Visitor<'a> for Search<'_, 'a> {
    fn paragraph(&mut self, paragraph: &'a Paragraph) {
        let mut text = self.view.label(paragraph).map(|label| format!("{} ", label.text)).unwrap_or_default();
        for item in self.view.read(paragraph).items() {
            let is_lost = self.excuses.cover(item.inline) && !matches!(item.inline, Inline::Overlap(_));
            let is_page_number = matches!(item.inline, Inline::AutoNumber(it) if it.series == Series::PAGE);
            if item.visibility != Visibility::Deleted && !is_lost && !is_page_number {
                text += &item.text;
                self.inline(item.inline);
            }
        }
        let text = hwpbridge_html::words(&text);
        match self.unmatched.get_mut(&*text) {
            Some(count @ 1..) => *count -= 1,
            _ => {
                let start = String::from_iter(text.chars().take(40));
                self.missing.push(format!("{}: text \"{start}\" is not on the page", self.location));
            }
        }
    }

    fn inline(&mut self, inline: &'a Inline) {
        match inline {
            Inline::Shape(shape) => self.shape(shape),
            Inline::Form(form) => self.caption(&form.object),
            Inline::FieldStart(field) if self.excuses.cover(&field.memo) => {}
            Inline::SectionSetup(setup) if self.excuses.cover(&setup.master_pages) => {}
            _ => {
                self.cells += if let Inline::Table(table) = inline { table.cells().count() } else { 0 };
                self.equations += usize::from(matches!(inline, Inline::Equation(_)));
                inline.walk_inside(self);
            }
        }
    }
}
