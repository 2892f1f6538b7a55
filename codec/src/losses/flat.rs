//! What neither plain text nor Markdown has a place for.

use hwpbridge_model::{Document, Equation, Location, Metadata};

use super::{Fate, Losses};
use crate::{Loss, LossCode};

impl Losses {
    /// Notes all that a text loses of a document as a whole. `formatting` says which formatting that is.
    pub fn check_all_but_body(&mut self, document: &Document, formatting: &'static str) {
        let Document { metadata, scripts, xml_template, .. } = document;
        let all = Loss {
            field: Some("char_shapes".into()),
            ..Loss::new(LossCode::Formatting, Location::default(), formatting)
        };
        self.add_worded(all, None);
        self.check_as(!scripts.is_blank(), LossCode::Script, scripts, "the macros");
        self.check_as(!xml_template.is_empty(), LossCode::Metadata, xml_template, "the data that fields are bound to");
        let Metadata { title, subject, author, keywords, comments, licence, .. } = metadata;
        if [title, subject, author, keywords, comments].iter().any(|text| !text.trim().is_empty()) {
            let what = "the title, author and other entries of the document's summary";
            self.add(Fate::LostAs(LossCode::Metadata), &[metadata], what);
        }
        self.check_as(licence.is_some(), LossCode::Metadata, licence, "the licence mark");
        for image in document.border_fills.iter().map(|entry| &entry.fill.image) {
            self.check_as(image.is_some(), LossCode::Object, image, "a picture behind a cell, paragraph or page");
        }
        document.para_shapes.iter().for_each(|shape| self.unless(&shape.checked, false, "the tick of a bullet"));
    }

    /// Notes that an equation is written as its script.
    pub fn check_equation_layout(&mut self, equation: &Equation) {
        self.add(Fate::Approximated, &[&equation.script], "the layout of an equation, which is given as its script");
    }
}
