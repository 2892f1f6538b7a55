//! Losses of what all objects share, and of equations.

use hwpbridge_codec::LossCode;
use hwpbridge_codec::losses::{Fate, Losses};
use hwpbridge_model::*;

use super::{Rounded, is_near, lost_if};
use crate::objects::{EQUATION_DESCRIPTION, behind_text, has_caption, held_baseline, held_place};
use crate::write::Writing;

/// How an object is stored, which decides what its record has a place for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stored {
    Box,
    Equation,
    Rule,
    Picture,
    Drawing,
}

/// A floating object that has been written.
pub(crate) struct Floating<'a> {
    object: &'a Object,
    is_drawing: bool,
    location: Location,
}

/// `placed` is the object as it is written; see `placement::resolved`.
pub(super) fn object<'a>(object: &'a Object, placed: &Object, stored: Stored, cx: &mut Writing<'a>) {
    let (held, losses) = (held_place(placed), &mut *cx.io.losses);
    let Object { description, meta_tag, .. } = object;
    if description != if stored == Stored::Equation { EQUATION_DESCRIPTION } else { "" } {
        let fate = if description.is_empty() { Fate::Restated } else { Fate::LostAs(LossCode::Metadata) };
        losses.add(fate, &[description], "the description of an object");
    }
    losses.check_as(!meta_tag.is_empty(), LossCode::Metadata, meta_tag, "a meta tag");
    losses.check(!object.parameters.is_empty(), &object.parameters, "the further settings of an object");
    losses.unless(&object.drop_cap, DropCap::NONE, "a drop cap, which became a text box");
    let is_size_locked = match stored {
        Stored::Box | Stored::Equation => object.size_locked,
        Stored::Picture | Stored::Drawing => object.size_locked || object.locked,
        Stored::Rule => false,
    };
    losses.unless(&object.size_locked, is_size_locked, "whether an object can be resized");
    losses.unless(&object.locked, false, "that an object cannot be selected");
    losses.unless(&object.width_basis, WidthBasis::ABSOLUTE, "a relative width, which became a fixed one");
    losses.unless(&object.height_basis, HeightBasis::ABSOLUTE, "a relative height, which became a fixed one");
    let sides = [
        (&object.size.width, held.size.width, object.width_basis == WidthBasis::ABSOLUTE),
        (&object.size.height, held.size.height, object.height_basis == HeightBasis::ABSOLUTE),
    ];
    for (own, held, is_absolute) in sides {
        let fate = if is_absolute { Fate::LostAs(LossCode::ValueOutOfRange) } else { Fate::Restated };
        losses.check_that(!is_near(*own, held), fate, own, "the size of an object that is very large or relative");
    }
    losses.unless_all_near(&object.margins, held.margins, "a very large margin around an object");
    let category = match stored {
        Stored::Box => Category::TABLE,
        Stored::Equation => Category::EQUATION,
        Stored::Rule => Category::NONE,
        Stored::Picture | Stored::Drawing => Category::PICTURE,
    };
    if object.caption.is_some() {
        losses.unless(&object.category, category, "the series that numbers a caption");
        caption(object, losses);
    }
    if !object.position.inline {
        position(&object.position, &held.position, losses);
        let wrap = match stored {
            Stored::Drawing if object.wrap == Wrap::BEHIND_TEXT => Wrap::BEHIND_TEXT,
            Stored::Picture | Stored::Rule => behind_text(held.wrap),
            _ => held.wrap,
        };
        losses.unless(&object.wrap, wrap, "how text goes around or over an object");
        let what = "the side on which text passes an object";
        let shows = held.wrap == Wrap::SQUARE && matches!(object.flow, Flow::LEFT_ONLY | Flow::RIGHT_ONLY);
        losses.check_that(object.flow != held.flow, lost_if(shows), &object.flow, what);
        cx.floating.push(Floating { object, is_drawing: stored == Stored::Drawing, location: losses.location.clone() });
    }
}

fn position(own: &Position, held: &Position, losses: &mut Losses) {
    losses.unless(&own.stays_on_page, held.stays_on_page, "that an object may leave the text area");
    losses.unless(&own.may_overlap, held.may_overlap, "whether an object may overlap others");
    losses.unless(&own.stays_with_anchor, held.stays_with_anchor, "that an object stays on the page of its anchor");
    losses.unless(&own.vertical_anchor, held.vertical_anchor, "what an object's place is measured from");
    losses.unless(&own.horizontal_anchor, held.horizontal_anchor, "what an object's place is measured from");
    losses.unless(&own.vertical_align, held.vertical_align, "an object's alignment to the inside or outside");
    losses.unless(&own.horizontal_align, held.horizontal_align, "an object's alignment to the inside or outside");
    losses.unless_near(&own.offset.x, held.offset.x, "the exact offset of an object");
    losses.unless_near(&own.offset.y, held.offset.y, "the exact offset of an object");
}

fn caption(object: &Object, losses: &mut Losses) {
    let Some(caption) = object.caption.as_deref().filter(|caption| has_caption(&caption.list)) else {
        return losses.add(Fate::Restated, &[&object.caption], "an empty caption");
    };
    losses.check(caption.side.name().is_none(), &caption.side, "the side of a caption");
    losses.unless(&caption.full_width, false, "a caption that is as wide as its object with the margins");
    losses.unless_near(&caption.gap, Length(852), "the distance of a caption from its object");
    let is_held =
        caption.width.0 >= 2 && is_near(caption.width, crate::io::length(crate::io::word_units(caption.width)));
    losses.check(!is_held, &caption.width, "the width of a caption");
    super::list(&caption.list, VerticalAlign::TOP, LineWrap::BREAK, losses);
}

/// Objects are stacked in reading order. Only drawings store an order, and they swap places among themselves.
pub(crate) fn stacking(floating: &[Floating<'_>], losses: &mut Losses) {
    let sorted = |mut positions: Vec<usize>, least: i32| {
        positions.sort_by_key(|position| floating[*position].object.z_order.max(least));
        positions
    };
    let all = || 0..floating.len();
    let mut drawings = sorted(all().filter(|position| floating[*position].is_drawing).collect(), 0).into_iter();
    let held = all()
        .map(|position| if floating[position].is_drawing { drawings.next().unwrap_or(position) } else { position });
    for (own, _) in sorted(all().collect(), i32::MIN).into_iter().zip(held).filter(|(own, held)| own != held) {
        losses.location.clone_from(&floating[own].location);
        losses.check(true, &floating[own].object.z_order, "which of two objects is in front, should they overlap");
    }
}

pub(crate) fn equation<'a>(equation: &'a Equation, placed: &Object, cx: &mut Writing<'a>) {
    object(&equation.object, placed, Stored::Equation, cx);
    let (Equation { script, font, color, .. }, losses) = (equation, &mut *cx.io.losses);
    losses.check_that(
        script.contains(['\t', '\r']),
        Fate::Restated,
        script,
        "the spelling of the spaces in an equation",
    );
    losses.unless(&equation.whole_line, false, "an equation that takes up a whole line");
    losses.unless_near(
        &equation.size,
        crate::io::length(crate::io::word_units(equation.size)),
        "a very large font size",
    );
    let held = held_baseline(equation, placed.size.height);
    losses.check_that(
        equation.baseline != held,
        lost_if(equation.baseline.abs_diff(held) > 1),
        &equation.baseline,
        "the exact baseline of an equation",
    );
    losses.check_that(*font != Equation::default().font, lost_if(!font.is_empty()), font, "the font of an equation");
    let is_kept = equation.extras.of(crate::FORMAT).is_some();
    losses.check_as(*color != Color::BLACK && !is_kept, LossCode::Color, color, "the colour of an equation");
}
