//! Going through a document for what a format has no place for.

use hwpbridge_model::{BinaryKind, Document, Figure, Inline, Location, ParaList, Shape, Visitor, Walk};

use crate::{LossCode, LossReport};

/// The report, and the place that is being looked at.
pub struct Losses<'a> {
    report: &'a mut LossReport,
    location: Location,
}

impl Losses<'_> {
    /// Reports a field of the model if it is `lost`.
    #[inline]
    pub fn check(&mut self, lost: bool, code: LossCode, field: &str, what: &str) {
        if lost {
            self.report.add_field(code, &self.location, Some(field), what);
        }
    }

    /// Checks the linked files, for a format in which only the path says what kind of file each is.
    pub fn check_links(&mut self, document: &Document) {
        for link in document.binaries.iter().filter(|binary| binary.kind == BinaryKind::LINKED) {
            let unsaid = !link.path.ends_with(&link.extension);
            self.check(
                unsaid,
                LossCode::Bookkeeping,
                "extension",
                "an extension that a linked file's path does not have",
            );
        }
    }
}

/// What one format checks, for each kind of node. Nested nodes are shown by themselves.
#[derive(Clone, Copy)]
pub struct Checks {
    /// Everything outside the body.
    pub document: fn(&Document, &mut Losses<'_>),
    /// An item of a run.
    pub inline: fn(&Inline, &mut Losses<'_>),
    /// A shape, and whether it is a member of a group.
    pub shape: fn(&Shape, bool, &mut Losses<'_>),
}

impl Checks {
    /// Runs the checks over a document.
    pub fn run(self, document: &Document, report: &mut LossReport) {
        let mut survey = Survey { checks: self, losses: Losses { report, location: Location::default() } };
        (self.document)(document, &mut survey.losses);
        for (index, section) in document.sections.iter().enumerate() {
            for (position, paragraph) in section.paragraphs.iter().enumerate() {
                survey.losses.location = Location::of_paragraph(index, position);
                paragraph.runs.walk(&mut survey);
            }
        }
    }
}

struct Survey<'a> {
    checks: Checks,
    losses: Losses<'a>,
}

impl Survey<'_> {
    fn shape(&mut self, shape: &Shape, in_group: bool) {
        (self.checks.shape)(shape, in_group, &mut self.losses);
        if let Figure::Group(members) = &shape.figure {
            members.iter().for_each(|member| self.shape(member, true));
        }
    }
}

impl<'a> Visitor<'a> for Survey<'_> {
    fn list(&mut self, list: &'a ParaList) {
        list.paragraphs.iter().for_each(|paragraph| paragraph.runs.walk(self));
    }

    fn inline(&mut self, inline: &'a Inline) {
        if matches!(inline, Inline::Text(_)) {
            return;
        }
        (self.checks.inline)(inline, &mut self.losses);
        if let Inline::Shape(shape) = inline {
            self.shape(shape, false);
        }
        inline.walk_inside(self);
    }
}
