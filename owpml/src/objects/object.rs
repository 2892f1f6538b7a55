//! The attributes and children that all objects share.

use hwpbridge_codec::element;
use hwpbridge_model::{Caption, CaptionSide, Category, HorizontalAnchor, Object, Position, VerticalAnchor, Wrap};

use crate::body::{ParameterSet, SubList};
use crate::common::FourSides;
use crate::nearest::Nearest;
use crate::values::Unsigned;

element!(ObjectAttributes, |v: Object, x| {
    v.id.attr(x, "id");
    v.z_order.attr(x, "zOrder");
    v.category.attr_or(x, "numberingType", Category::NONE);
    // The standard has no default for the wrapping or the anchors. These are the ones that Hancom Office takes.
    v.wrap.attr_as_or(x, "textWrap", Nearest(Wrap::nearest), Wrap::SQUARE);
    v.flow.attr(x, "textFlow");
    v.locked.attr(x, "lock");
    v.drop_cap.attr(x, "dropcapstyle");
});

// The argument says whether the object stands in the text, and not in a group.
element!(ObjectChildren(placed: bool), |v: Object, x| {
    x.child_if("hp:sz", placed, |x| {
        v.size.width.attr_as(x, "width", Unsigned);
        v.width_basis.attr(x, "widthRelTo");
        v.size.height.attr_as(x, "height", Unsigned);
        v.height_basis.attr(x, "heightRelTo");
        v.size_locked.attr(x, "protect");
    });
    x.child_if("hp:pos", placed, |x| v.position.inline(x, Pos));
    x.child_if("hp:outMargin", placed, |x| v.margins.inline(x, FourSides));
    v.caption.optional(x, "hp:caption", CaptionElement);
    v.description.text_child(x, "hp:shapeComment");
    v.parameters.inline(x, ParameterSet);
    v.meta_tag.text_child(x, "hp:metaTag");
});

impl ObjectChildren {
    /// For the kinds of object that are never in a group.
    pub const IN_TEXT: Self = Self(true);
}

element!(Pos, |v: Position, x| {
    v.inline.attr(x, "treatAsChar");
    v.affects_line_spacing.attr(x, "affectLSpacing");
    v.stays_on_page.attr_or(x, "flowWithText", false);
    v.may_overlap.attr(x, "allowOverlap");
    v.stays_with_anchor.attr(x, "holdAnchorAndSO");
    v.vertical_anchor.attr_or(x, "vertRelTo", VerticalAnchor::PAPER);
    v.horizontal_anchor.attr_or(x, "horzRelTo", HorizontalAnchor::PAPER);
    v.vertical_align.attr(x, "vertAlign");
    v.horizontal_align.attr(x, "horzAlign");
    v.offset.y.attr_as(x, "vertOffset", Unsigned);
    v.offset.x.attr_as(x, "horzOffset", Unsigned);
});

element!(CaptionElement, |v: Box<Caption>, x| {
    v.side.attr_or(x, "side", CaptionSide::LEFT);
    v.full_width.attr(x, "fullSz");
    v.width.attr(x, "width");
    v.gap.attr(x, "gap");
    v.last_width.attr_as(x, "lastWidth", Unsigned);
    v.list.child(x, "hp:subList", SubList);
});
