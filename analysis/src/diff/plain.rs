//! Clearing what has no effect within one node: the details of what is switched off, and what the last layout left.

use hwpbridge_model::*;

pub fn char_shape(mut shape: CharShape) -> CharShape {
    if shape.underline.position == UnderlinePosition::NONE {
        shape.underline = Underline::default();
    }
    if !shape.strikeout.is_drawn() {
        shape.strikeout = Strikeout::default();
    }
    if shape.shadow.kind == TextShadowKind::NONE {
        shape.shadow = TextShadow::default();
    }
    shape
}

pub fn object(object: &mut Object) {
    if object.position.inline {
        (object.z_order, object.wrap, object.flow) = Default::default();
    }
    object.caption.iter_mut().for_each(|caption| caption.last_width = Length::ZERO);
}

pub fn shape(shape: &mut Shape) {
    link(&mut shape.link);
    shape.text.iter_mut().for_each(|text| text.last_width = Length::ZERO);
    if !shape.figure.is_drawing() {
        (shape.fill, shape.shadow) = Default::default();
    }
    fill(&mut shape.fill);
    if shape.shadow.kind == ShadowKind::NONE {
        shape.shadow = ShapeShadow::default();
    }
    if shape.stroke.style == LineStyle::NONE || matches!(shape.figure, Figure::Group(_)) {
        shape.stroke = Stroke::default();
    }
    for arrow in [&mut shape.stroke.head, &mut shape.stroke.tail] {
        if arrow.kind == ArrowKind::NORMAL {
            *arrow = Arrow::default();
        }
    }
    if shape.rotation.angle == 0 {
        shape.rotation = Rotation::default();
    }
    // A size of 0 stands for the original one.
    let or_original = |length, original| if length == Length::ZERO { original } else { length };
    let Size { width, height, .. } = shape.original_size;
    shape.size = Size::new(or_original(shape.size.width, width), or_original(shape.size.height, height));
    match &mut shape.figure {
        Figure::Ellipse(ellipse) => ellipse.interval_stale = false,
        // The storage of a chart is only its fallback.
        Figure::Ole(ole) if ole.chart.is_some() => ole.binary = BinaryId::NONE,
        _ => {}
    }
}

pub fn columns(columns: &mut Columns) {
    if columns.same_width {
        columns.widths.clear();
    }
    border(&mut columns.line);
}

/// Counts each cell's row from the row that holds it, so that a new row changes no other.
pub fn table(table: &mut Table) {
    for (index, row) in table.rows.iter_mut().enumerate() {
        for cell in &mut row.cells {
            (cell.row, cell.modified) = (cell.row.wrapping_sub(index as u16), false);
        }
    }
}

pub fn para_shape(mut shape: ParaShape) -> ParaShape {
    match shape.heading.kind {
        HeadingKind::NONE => shape.heading = Heading::default(),
        HeadingKind::OUTLINE => (shape.heading.numbering, shape.heading.bullet) = Default::default(),
        _ => {}
    }
    shape
}

pub fn border_fill(mut entry: BorderFill) -> BorderFill {
    if [entry.slash.kind, entry.backslash.kind] == [DiagonalKind::NONE; 2] && !entry.center_line {
        entry.diagonal = Border::default();
    }
    [&mut entry.left, &mut entry.right, &mut entry.top, &mut entry.bottom, &mut entry.diagonal]
        .into_iter()
        .for_each(border);
    fill(&mut entry.fill);
    entry
}

pub fn is_blank(entry: &BorderFill) -> bool {
    let mut entry = border_fill(entry.clone());
    entry.extras = Extras::default();
    entry == BorderFill::default()
}

fn fill(fill: &mut Fill) {
    if let Some(solid) = fill.solid.as_mut().filter(|solid| solid.hatch == Hatch::NONE) {
        solid.hatch_color = Color::BLACK;
    }
    fill.solid.take_if(|solid| solid.hatch == Hatch::NONE && solid.color == Color::NONE);
}

/// Older files have seven levels, and newer ones fill up to ten with blank ones.
pub fn numbering(mut numbering: Numbering) -> Numbering {
    while numbering.levels.pop_if(|level| level.template.is_empty()).is_some() {}
    numbering
}

pub fn bullet(mut bullet: Bullet) -> Bullet {
    if !bullet.use_image {
        bullet.image = Image::default();
    }
    if !bullet.checkable {
        bullet.checked_letter = Letter::NONE;
    }
    bullet
}

fn border(border: &mut Border) {
    if border.style == LineStyle::NONE {
        *border = Border::default();
    }
}

/// A colon in a link's command means the same with and without its backslash.
pub fn link(command: &mut String) {
    *command = command.replace("\\:", ":");
}
