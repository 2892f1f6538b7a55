//! The losses of tables, shapes, equations and form objects.

use hwpbridge_codec::LossCode::{self, Bookkeeping, Content, Formatting};
use hwpbridge_codec::losses::Losses;
use hwpbridge_codec::{Budget, LossReport, compound};
use hwpbridge_model::*;

use super::body::check_list;
use super::{check_fill, check_meta_tag, is_foreign};
use crate::objects::shown_text;

pub(super) fn check(inline: &Inline, losses: &mut Losses<'_>) {
    let Some(object) = inline.object().filter(|_| !matches!(inline, Inline::Shape(_))) else { return };
    check_object(object, losses);
    losses.check(object.drop_cap != DropCap::NONE, Formatting, "drop_cap", "a drop cap that is not a shape");
    match inline {
        Inline::Table(table) => {
            losses.check(table.fixed_size, Bookkeeping, "fixed_size", "that the sizes of cells are not adjusted");
            losses.check(table.label_sheet.is_some(), Bookkeeping, "label_sheet", "that a table is a sheet of labels");
            for cell in table.cells() {
                let unused = !cell.own_padding && cell.padding != table.padding && is_foreign(&cell.extras);
                losses.check(unused, Bookkeeping, "padding", "the unused padding of a cell");
                check_list(&cell.list, losses);
            }
        }
        Inline::Equation(equation) => {
            let unnamed = equation.font.is_empty() && is_foreign(&equation.extras);
            losses.check(unnamed, Bookkeeping, "font", "that an equation names no font");
        }
        Inline::Form(form) => {
            if let Widget::ComboBox(choice) | Widget::ListBox(choice) = &form.widget {
                check_choice(choice, losses);
            }
        }
        _ => {}
    }
}

fn check_object(object: &Object, losses: &mut Losses<'_>) {
    check_meta_tag(&object.meta_tag, losses);
    object.caption.iter().for_each(|caption| check_list(&caption.list, losses));
}

fn check_choice(choice: &Choice, losses: &mut Losses<'_>) {
    let is_other = |item: &ChoiceItem| item.value != shown_text(choice) || !item.text.is_empty();
    losses.check(choice.items.iter().any(is_other), Content, "items", "the entries of a list");
    losses.check(choice.items.len() != 1, Bookkeeping, "items", "the number of a list's entries");
    losses.check(!choice.selected.is_empty(), Bookkeeping, "selected", "that the text of a list has been chosen");
}

pub(super) fn check_shape(shape: &Shape, in_group: bool, losses: &mut Losses<'_>) {
    check_object(&shape.object, losses);
    check_fill(&shape.fill, losses);
    losses.check(shape.stroke.cap.name().is_none(), Bookkeeping, "cap", "a code for a line's ends that has no meaning");
    shape.text.iter().for_each(|text| check_list(&text.list, losses));
    let shows = shape.fill.image.is_some() && shape.rotation.angle != 0;
    let code = if shows { Formatting } else { Bookkeeping };
    losses.check(!shape.rotation.turns_image, code, "turns_image", "that a picture fill does not turn with its shape");
    if matches!(shape.figure, Figure::Video(_)) {
        let Size { width, height, .. } = shape.original_size;
        let what = format!("a video, but for its still picture of {} by {}", width.0, height.0);
        losses.check(true, LossCode::Object, "figure", &what);
    }
    if is_foreign(&shape.extras) {
        check_unstated(shape, in_group, losses);
    }
}

/// What Hancom has no use for in a shape, or rounds.
fn check_unstated(shape: &Shape, in_group: bool, losses: &mut Losses<'_>) {
    let is_placed = in_group && shape.object.caption.is_none() && shape.object != Object::default();
    let code = if shape.object.description.is_empty() { Bookkeeping } else { Content };
    losses.check(is_placed, code, "object", "the id, place and description of a member of a group");
    let Stroke { style, head, tail, .. } = shape.stroke;
    let is_framed = matches!(shape.figure, Figure::Picture(_) | Figure::Video(_));
    let unused = is_framed && style == LineStyle::NONE && shape.stroke != Stroke::default();
    losses.check(unused, Bookkeeping, "stroke", "the look of an outline that is not drawn");
    for (arrow, field) in [(head, "head"), (tail, "tail")] {
        let restated = match arrow.kind {
            ArrowKind::NORMAL => arrow.filled != shape.figure.is_drawing(),
            ArrowKind::EMPTY_DIAMOND | ArrowKind::EMPTY_CIRCLE | ArrowKind::EMPTY_BOX => false,
            kind => !arrow.filled || kind > ArrowKind::EMPTY_BOX,
        };
        if restated {
            losses.check(true, Bookkeeping, field, &format!("the unused filling of a line's {field}"));
        }
    }
    let is_finer = |real: &Real| (real.0 * 1e5).round() / 1e5 != real.0;
    let steps = shape.transforms.iter().flat_map(|step| [&step.scale, &step.rotation]);
    let rounded = steps.chain([&shape.translation]).flat_map(|matrix| &matrix.terms).any(is_finer);
    losses.check(rounded, Bookkeeping, "terms", "the decimals of a transform after the fifth");
    if let Figure::Picture(picture) = &shape.figure {
        let has_effects = *picture.effects != Effects::default();
        losses.check(
            has_effects && any_real(&picture.effects, is_finer),
            Bookkeeping,
            "effects",
            "the decimals of an effect after the fifth",
        );
    }
}

fn any_real(effects: &Effects, test: impl Fn(&Real) -> bool) -> bool {
    let cast =
        |it: &Projection| [it.radius, it.direction, it.distance].iter().chain(&it.skew).chain(&it.scale).any(&test);
    let color = |it: &EffectColor| it.components.iter().chain(it.adjustments.iter().map(|it| &it.value)).any(&test);
    effects.shadow.iter().any(|it| test(&it.alpha) || cast(&it.projection) || color(&it.color))
        || effects.glow.iter().any(|it| test(&it.alpha) || test(&it.radius) || color(&it.color))
        || effects.soft_edge.iter().any(&test)
        || effects
            .reflection
            .iter()
            .any(|it| cast(&it.projection) || it.alpha.iter().chain(&it.span).chain([&it.fade_direction]).any(&test))
}

/// A chart is written as its OLE object, whose storage has the chart's XML if Hancom made it.
pub(super) fn check_charts(document: &Document, report: &mut LossReport) {
    for (index, section) in document.sections.iter().enumerate() {
        for (position, paragraph) in section.paragraphs.iter().enumerate() {
            paragraph.for_each_inline(|inline| {
                let mut shapes = if let Inline::Shape(shape) = inline { vec![&**shape] } else { Vec::new() };
                while let Some(shape) = shapes.pop() {
                    let (code, what) = match &shape.figure {
                        Figure::Ole(Ole { chart: Some(chart), binary, .. }) => {
                            chart_loss(chart, document.binary(*binary))
                        }
                        Figure::Group(members) => {
                            shapes.extend(members);
                            continue;
                        }
                        _ => continue,
                    };
                    report.add_field(code, &Location::of_paragraph(index, position), Some("chart"), what);
                }
            });
        }
    }
}

fn chart_loss(chart: &Chart, storage: Option<&Binary>) -> (LossCode, &'static str) {
    let streams = storage.and_then(|binary| compound::read(binary.data.get(4..)?, &Budget::unlimited()).ok());
    match streams {
        Some(streams) if streams.iter().any(|(_, data)| **data == *chart.xml.as_bytes()) => {
            (Bookkeeping, "the copy of a chart outside its OLE object")
        }
        Some(_) => (Content, "the XML of a chart, which shows as its OLE object has it"),
        None => (LossCode::Object, "a chart that has no OLE object"),
    }
}
