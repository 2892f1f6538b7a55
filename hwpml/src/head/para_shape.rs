//! Paragraph formatting and tab stops.

use hwpbridge_codec::element;
use hwpbridge_codec::xml::{Form, Value};
use hwpbridge_model::*;

use crate::Context;
use crate::lines::*;

element!(ParaShapeElement(position: usize), |v: ParaShape, x| {
    x.assume(v.space_around_latin.borrowed(), true);
    x.assume(v.space_around_digits.borrowed(), true);
    v.align.attr(x, "Align");
    v.space_around_latin.attr(x, "AutoSpaceEAsianEng");
    v.space_around_digits.attr(x, "AutoSpaceEAsianNum");
    v.latin_break.attr(x, "BreakLatinWord");
    v.break_by_letter.attr(x, "BreakNonLatinWord");
    v.condense.attr(x, "Condense");
    v.font_line_height.attr(x, "FontLineHeight");
    v.heading.inline(x, HeadingAttributes);
    x.derived("Id", ParaShapeId::from_index(position));
    v.keep_lines.attr(x, "KeepLines");
    v.keep_with_next.attr(x, "KeepWithNext");
    v.heading.level.attr(x, "Level");
    v.line_wrap.attr(x, "LineWrap");
    v.page_break_before.attr(x, "PageBreakBefore");
    v.snap_to_grid.attr(x, "SnapToGrid");
    v.tabs.attr(x, "TabDef");
    v.vertical_align.attr(x, "VerAlign");
    v.widow_orphan.attr(x, "WidowOrphan");
    v.child(x, "PARAMARGIN", Margins);
    v.border.child(x, "PARABORDER", BorderElement);
});

element!(HeadingAttributes, |v: Heading, x| {
    v.kind.decoded(x, |kind, x| *kind = peek(x, "HeadingType").unwrap_or_default());
    match v.kind {
        HeadingKind::BULLET => v.bullet.attr(x, "Heading"),
        _ => v.numbering.attr_unless(x, "Heading", NumberingId::NONE),
    }
    v.kind.attr(x, "HeadingType");
});

element!(Margins, |v: ParaShape, x| {
    v.indent.attr(x, "Indent");
    v.left.attr(x, "Left");
    v.line_spacing.kind.decoded(x, |kind, x| *kind = peek(x, "LineSpacingType").unwrap_or_default());
    let form = Spacing(v.line_spacing.kind);
    v.line_spacing.attr_as(x, "LineSpacing", form);
    v.line_spacing.kind.attr(x, "LineSpacingType");
    v.after.attr(x, "Next");
    v.before.attr(x, "Prev");
    v.right.attr(x, "Right");
});

/// A line spacing of a kind: a percentage, or else a measure.
#[derive(Clone, Copy)]
struct Spacing(LineSpacingKind);

impl Form<LineSpacing, Context> for Spacing {
    fn parse(self, text: &str, context: &Context) -> Option<LineSpacing> {
        let packed = match self.0 {
            LineSpacingKind::PERCENT => i32::parse(text.trim_end_matches('%'), context)?,
            _ => Measure::parse(text, context)?.packed(),
        };
        Some(LineSpacing::from_packed(self.0, packed))
    }

    fn spell(self, spacing: &LineSpacing, context: &Context, out: &mut String) -> bool {
        match self.0 {
            LineSpacingKind::PERCENT => spacing.value.spell(context, out),
            _ => Measure::from_packed(spacing.packed()).spell(context, out),
        }
    }
}

element!(BorderElement, |v: ParaBorder, x| {
    v.border_fill.attr(x, "BorderFill");
    v.connect.attr(x, "Connect");
    v.ignore_margins.attr(x, "IgnoreMargin");
    v.offsets.bottom.attr_unless(x, "OffsetBottom", Length::ZERO);
    v.offsets.left.attr_unless(x, "OffsetLeft", Length::ZERO);
    v.offsets.right.attr_unless(x, "OffsetRight", Length::ZERO);
    v.offsets.top.attr_unless(x, "OffsetTop", Length::ZERO);
});

element!(TabDef(position: usize), |v: TabSet, x| {
    v.auto_left.attr(x, "AutoTabLeft");
    v.auto_right.attr(x, "AutoTabRight");
    x.derived("Id", TabSetId::from_index(position));
    v.stops.children(x, "TABITEM", |_| TabItem);
});

element!(TabItem, |v: TabStop, x| {
    x.assume(v.leader.borrowed(), LineStyle::SOLID);
    v.leader.attr(x, "Leader");
    v.position.attr(x, "Pos");
    v.align.attr(x, "Type");
});
