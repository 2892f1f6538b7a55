//! Writing plain text, and saying what that leaves out.

use hwpbridge_codec::losses::Losses;
use hwpbridge_codec::{protection, unknown};
use hwpbridge_model::*;

use crate::{LossCode, LossReport, View};

pub(crate) fn write(document: &Document, options: TextOptions, report: &mut LossReport) -> Vec<u8> {
    let view = View::new(document).with_options(options);
    let (mut survey, text) = (Survey { view: &view, losses: Losses::default() }, view.text().into_bytes());
    unknown::check_foreign(document, Format::Text, &mut survey.losses);
    survey.losses.check_all_but_body(document, "all formatting");
    for (index, section) in document.sections.iter().enumerate() {
        for (position, paragraph) in section.paragraphs.iter().enumerate() {
            survey.losses.location = Location::of_paragraph(index, position);
            survey.paragraph(paragraph);
        }
    }
    protection::check(document, Format::Text, &text, &mut survey.losses);
    survey.losses.report(document, report);
    text
}

struct Survey<'v, 'a> {
    view: &'v View<'a>,
    losses: Losses,
}

impl<'a> Visitor<'a> for Survey<'_, 'a> {
    fn paragraph(&mut self, paragraph: &'a Paragraph) {
        if self.view.is_bare_text(paragraph) {
            return;
        }
        for item in self.view.read(paragraph).items() {
            self.view.check(item, &mut self.losses);
            if item.is_shown() {
                self.inline(item.inline);
            }
        }
    }

    fn inline(&mut self, inline: &'a Inline) {
        match inline {
            Inline::FieldStart(field) if field.kind == FieldKind::HYPERLINK => {
                self.losses.check(true, &field.command, "the target of a link");
            }
            Inline::Equation(equation) => self.losses.check_equation_layout(equation, self.view.options().equations),
            Inline::Ruby(ruby) => self.losses.check(true, &ruby.gloss, "the gloss of a text"),
            Inline::Shape(shape) => self.shape(shape),
            _ => {}
        }
        if inline.object().is_some() || matches!(inline, Inline::Footnote(_) | Inline::Endnote(_)) {
            inline.walk_inside(self);
        }
        self.view.additions(inline).into_iter().for_each(|list| self.list(list));
    }
}

impl Survey<'_, '_> {
    fn shape(&mut self, shape: &Shape) {
        let what = match &shape.figure {
            Figure::Group(members) => return members.iter().for_each(|member| self.shape(member)),
            Figure::TextArt(_) => return,
            figure if figure.is_drawing() && shape.text.is_some() => return,
            Figure::Ole(Ole { chart: Some(_), .. }) => "the drawing of a chart, which is given as its title and data",
            _ => "a picture, drawing or other object",
        };
        self.losses.check_as(true, LossCode::Object, &shape.figure, what);
    }
}
