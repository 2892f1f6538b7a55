//! What Hancom's form of OWPML has a place for and the standard's schemas have not.

use base64::prelude::{BASE64_STANDARD, Engine};
use hwpbridge_codec::losses::Fate::{Approximated, Lost, LostAs, Restated};
use hwpbridge_codec::losses::{Checks, Losses};
use hwpbridge_codec::xml::Value;
use hwpbridge_codec::{Loss, LossCode};
use hwpbridge_model::*;

use super::body::has_field_type;
use crate::losses::{self as common, check_lone_chart};
use crate::{Context, FORMAT};

/// The bit of the one layout rule that only Hancom has.
const HANCOMS_PARAGRAPH_RULE: u32 = 1 << 23;
const MOST_COLUMNS: usize = 255;

pub(crate) fn survey(document: &Document) -> Losses {
    Checks { document: check_document, inline: check_inline, shape: check_shape }.run(document, FORMAT)
}

/// The parts of a fill, of which the standard allows one.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Brush {
    Solid,
    Gradient,
    Image,
}

/// The part of a fill that is drawn on top, if any is drawn.
pub(crate) fn shown_brush(Fill { solid, gradient, image, .. }: &Fill) -> Option<Brush> {
    let is_visible = solid.as_ref().is_some_and(|solid| solid.color != Color::NONE || solid.hatch != Hatch::NONE);
    let brushes = [(image.is_some(), Brush::Image), (gradient.is_some(), Brush::Gradient), (is_visible, Brush::Solid)];
    brushes.into_iter().find_map(|(is_there, brush)| is_there.then_some(brush))
}

/// Whether the salt and the hash of a password are the base64 that the schema asks for.
pub(crate) fn holds_password(password: &TrackingPassword) -> bool {
    [&password.salt, &password.hash].iter().all(|text| BASE64_STANDARD.decode(text.trim()).is_ok())
}

fn check_document(document: &Document, losses: &mut Losses) {
    common::check_document(document, losses);
    let Protection { distribution, tracking_password, .. } = &document.protection;
    let what = "the restrictions of a distribution document";
    losses.check_as(distribution.is_some(), LossCode::Protection, distribution, what);
    if tracking_password.as_ref().is_some_and(|password| !holds_password(password)) {
        losses.add(LostAs(LossCode::Protection), &[tracking_password], "a password hash that is not in base64");
    }
    let rules = &document.settings.compatibility.paragraphs;
    losses.check(rules & HANCOMS_PARAGRAPH_RULE != 0, rules, "a compatibility rule that the standard does not have");
    for BorderFill { fill, crooked, .. } in &document.border_fills {
        check_fill(fill, losses);
        losses.check(*crooked > 3, crooked, "a bend of a diagonal that has no name");
    }
    for TabSet { stops, .. } in &document.tab_sets {
        if let Some(TabStop { position, .. }) = stops.first() {
            let what = "that the position of a tab stop is counted in letters";
            losses.check_that(position.unit != Unit::HWPUNIT, Approximated, position, what);
        }
        stops.iter().skip(1).for_each(|stop| losses.check(true, stop, "a tab stop after the first of a paragraph"));
    }
    for Numbering { levels, .. } in &document.numberings {
        losses.check_that(levels.is_empty(), Restated, levels, "that a numbering has no levels");
    }
    for shape in &document.para_shapes {
        losses.unless(&shape.direction, ParaDirection::AUTO, "the writing direction of a paragraph");
    }
    document.sections.iter().for_each(|section| check_notes(section, losses));
    check_lists(document, losses);
}

/// Checks all paragraph lists and paragraphs.
fn check_lists(document: &Document, losses: &mut Losses) {
    struct Lists<'l> {
        losses: &'l mut Losses,
        has_layout: bool,
    }

    impl<'a> Visitor<'a> for Lists<'_> {
        fn list(&mut self, list: &'a ParaList) {
            check_meta_tag(&list.meta_tag, self.losses);
            list.walk_inside(self);
        }

        fn paragraph(&mut self, paragraph: &'a Paragraph) {
            self.has_layout |= !paragraph.layout.lines.is_empty();
            paragraph.walk_inside(self);
        }
    }

    let mut lists = Lists { losses, has_layout: false };
    document.sections.walk(&mut lists);
    if lists.has_layout {
        let what = "where the lines were broken when the document was last laid out";
        losses.add_worded(Loss::new(LossCode::Bookkeeping, Location::default(), what), None);
    }
}

/// In the standard only the section says how notes are marked. Hancom repeats that on each note.
fn check_notes(section: &Section, losses: &mut Losses) {
    section.for_each_inline(|inline| {
        let (note, style) = match inline {
            Inline::Footnote(note) => (note, section.setup().map(|setup| setup.footnotes.style)),
            Inline::Endnote(note) => (note, section.setup().map(|setup| setup.endnotes.style)),
            _ => return,
        };
        let Note { number, prefix, suffix, format, symbol, superscript, .. } = &**note;
        let NumberStyle { prefix: before, suffix: after, format: numerals, symbol: sign, .. } =
            style.unwrap_or_default();
        let is_as_section = (*prefix, *suffix, *format) == (before, after, numerals)
            && (numerals != NumberFormat::USER_CHAR || *symbol == sign);
        if (*prefix, *suffix, *format, *symbol) != (Letter::NONE, Letter::NONE, NumberFormat::DIGIT, Letter::NONE) {
            let (fate, what) = match is_as_section {
                true => (Restated, "a note's copy of how its section marks notes"),
                false => (Lost, "that a note is marked in another way than those of its section"),
            };
            losses.add(fate, &[format, prefix, suffix, symbol], what);
        }
        losses.unless(number, 0, "the number that a note last had");
        losses.unless(superscript, false, "that the number of a note was last shown raised");
    });
}

fn check_meta_tag(tag: &String, losses: &mut Losses) {
    losses.check_as(!tag.is_empty(), LossCode::Metadata, tag, "a meta tag");
}

fn check_fill(fill: &Fill, losses: &mut Losses) {
    let shown = shown_brush(fill);
    let is_covered = |is_there: bool, brush| is_there && shown != Some(brush);
    losses.check(
        is_covered(fill.solid.is_some(), Brush::Solid),
        &fill.solid,
        "a colour that is clear or behind another fill",
    );
    losses.check(is_covered(fill.gradient.is_some(), Brush::Gradient), &fill.gradient, "a gradient behind a picture");
}

fn check_settings(parameters: &Vec<Parameter>, losses: &mut Losses) {
    losses.check(!parameters.is_empty(), parameters, "settings that only Hancom Office has");
}

fn check_inline(inline: &Inline, losses: &mut Losses) {
    common::check_inline(inline, losses);
    losses.check_filled_up(inline);
    match inline {
        Inline::FieldStart(field) => check_field(field, losses),
        Inline::SectionSetup(setup) => {
            check_meta_tag(&setup.meta_tag, losses);
            check_settings(&setup.parameters, losses);
            setup.presentation.iter().for_each(|presentation| check_fill(&presentation.fill, losses));
        }
        Inline::Columns(columns) => {
            losses.check(columns.widths.len() > MOST_COLUMNS, &columns.widths, "the widths of more than 255 columns");
        }
        Inline::Form(form) => losses.check(!form.command.is_empty(), &form.command, "the command of a form object"),
        _ => {}
    }
    if let Some(object) = inline.object().filter(|_| !matches!(inline, Inline::Shape(_))) {
        check_settings(&object.parameters, losses);
    }
}

fn check_field(field: &Field, losses: &mut Losses) {
    fn is_respelled(parameter: &Parameter) -> bool {
        match &parameter.value {
            ParameterValue::List(list) => list.is_empty() || list.iter().any(is_respelled),
            value => {
                matches!(value, ParameterValue::Unsigned(_) | ParameterValue::Binary(_) | ParameterValue::Array(_))
            }
        }
    }
    let mut name = String::new();
    field.kind.spell(&Context::default(), &mut name);
    let what = "a kind of field that the standard does not have, which became a bookmark";
    losses.check(!has_field_type(&name), &field.kind, what);
    let has_other_types = field.parameters.iter().flatten().any(is_respelled);
    losses.check_that(has_other_types, Restated, &field.parameters, "the exact types of a field's parameters");
}

fn check_shape(shape: &Shape, in_group: bool, losses: &mut Losses) {
    common::check_shape(shape, in_group, losses);
    check_fill(&shape.fill, losses);
    check_settings(&shape.object.parameters, losses);
    match &shape.figure {
        Figure::Rectangle(Rectangle { stands_for, .. }) => {
            losses.unless(stands_for, None, "that a rectangle is the frame of an unknown object");
        }
        Figure::Picture(picture) => check_effects(&picture.effects, losses),
        Figure::TextArt(TextArt { outline, .. }) => {
            losses.check(!outline.is_empty(), outline, "the outline that text art was last drawn with");
        }
        Figure::Ole(ole @ Ole { chart: Some(chart), .. }) if ole.binary != BinaryId::NONE => {
            if in_group {
                losses.check(true, &ole.chart, "the data of a chart in a group, which became its OLE object");
            } else {
                losses.check(true, &ole.binary, "the OLE object that older programs show for a chart");
                check_lone_chart(shape, ole, chart, losses);
            }
        }
        Figure::Group(members) => {
            for member in members.iter().filter(|member| !can_be_grouped(member)) {
                losses.check(true, member, "text art, a video or a chart in a group");
            }
        }
        _ => {}
    }
}

fn can_be_grouped(shape: &Shape) -> bool {
    match &shape.figure {
        Figure::TextArt(_) | Figure::Video(_) => false,
        Figure::Ole(ole) => ole.chart.is_none() || ole.binary != BinaryId::NONE,
        _ => true,
    }
}

fn check_effects(Effects { shadow, glow, .. }: &Effects, losses: &mut Losses) {
    let of_shadow = shadow.iter().flat_map(|shadow| &shadow.color.adjustments);
    for adjustment in of_shadow.chain(glow.iter().flat_map(|glow| glow.color.adjustments.iter().skip(1))) {
        losses.check(true, adjustment, "an adjustment to the colour of a picture's shadow or glow");
    }
}
