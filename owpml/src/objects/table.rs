//! Tables.

use hwpbridge_codec::element;
use hwpbridge_model::{Cell, LabelSheet, Row, Table, Zone};

use super::object::{ObjectAttributes, ObjectChildren};
use crate::body::CellList;
use crate::common::{Extent, FourSides, ORIENTATION};
use crate::values::Unsigned;

element!(Tbl, |v: Table, x| {
    v.object.inline(x, ObjectAttributes);
    v.split.attr(x, "pageBreak");
    v.repeat_header.attr_or(x, "repeatHeader", false);
    x.derived("rowCnt", v.rows.len() as u32);
    v.columns.attr(x, "colCnt");
    v.cell_spacing.attr_as(x, "cellSpacing", Unsigned);
    v.border_fill.attr(x, "borderFillIDRef");
    v.fixed_size.attr(x, "noAdjust");
    v.object.inline(x, ObjectChildren::IN_TEXT);
    v.padding.child(x, "hp:inMargin", FourSides);
    x.child_if("hp:cellzoneList", !v.zones.is_empty(), |x| v.zones.children(x, "hp:cellzone", |_| CellZone));
    v.rows.nodes(x, "hp:tr", |_| Tr);
    v.label_sheet.optional(x, "hp:label", Label);
});

element!(CellZone, |v: Zone, x| {
    v.first_row.attr(x, "startRowAddr");
    v.first_column.attr(x, "startColAddr");
    v.last_row.attr(x, "endRowAddr");
    v.last_column.attr(x, "endColAddr");
    v.border_fill.attr(x, "borderFillIDRef");
});

element!(Tr, |v: Row, x| {
    v.cells.nodes(x, "hp:tc", |_| Tc);
});

element!(Tc, |v: Cell, x| {
    v.name.attr(x, "name");
    v.header.attr(x, "header");
    v.own_padding.attr(x, "hasMargin");
    v.protected.attr(x, "protect");
    v.editable.attr(x, "editable");
    v.modified.attr(x, "dirty");
    v.border_fill.attr(x, "borderFillIDRef");
    v.inline(x, CellList);
    x.child("hp:cellAddr", |x| {
        v.column.attr(x, "colAddr");
        v.row.attr(x, "rowAddr");
    });
    x.child("hp:cellSpan", |x| {
        v.column_span.attr(x, "colSpan");
        v.row_span.attr(x, "rowSpan");
    });
    v.size.child(x, "hp:cellSz", Extent);
    v.padding.child(x, "hp:cellMargin", FourSides);
});

element!(Label, |v: LabelSheet, x| {
    v.top.attr_as(x, "topmargin", Unsigned);
    v.left.attr_as(x, "leftmargin", Unsigned);
    v.label.width.attr_as(x, "boxwidth", Unsigned);
    v.label.height.attr_as(x, "boxlength", Unsigned);
    v.gap.width.attr_as(x, "boxmarginhor", Unsigned);
    v.gap.height.attr_as(x, "boxmarginver", Unsigned);
    v.columns.attr(x, "labelcols");
    v.rows.attr(x, "labelrows");
    v.landscape.attr_as(x, "landscape", ORIENTATION);
    v.paper.width.attr_as(x, "pagewidth", Unsigned);
    v.paper.height.attr_as(x, "pageheight", Unsigned);
});
