//! Tables.

use hwpbridge_codec::element;
use hwpbridge_model::{Cell, Length, Row, Sides, Table, Zone};

use super::object::ShapeObject;
use crate::body::List;
use crate::common::{SidesOr, counted};

element!(TableElement, |v: Table, x| {
    v.border_fill.attr(x, "BorderFill");
    v.cell_spacing.attr(x, "CellSpacing");
    v.columns.attr(x, "ColCount");
    v.split.attr(x, "PageBreak");
    v.repeat_header.attr(x, "RepeatHeader");
    x.derived("RowCount", v.rows.len() as u32);
    v.object.child(x, "SHAPEOBJECT", ShapeObject::OF_TABLE);
    v.padding.child(x, "INSIDEMARGIN", SidesOr(Length(141)));
    counted!(x, "CELLZONELIST", v.zones, children("CELLZONE", |_| CellZone));
    v.rows.nodes(x, "ROW", |_| RowElement(v.padding));
});

element!(CellZone, |v: Zone, x| {
    v.border_fill.attr(x, "BorderFill");
    v.last_column.attr(x, "EndColAddr");
    v.last_row.attr(x, "EndRowAddr");
    v.first_column.attr(x, "StartColAddr");
    v.first_row.attr(x, "StartRowAddr");
});

element!(RowElement(table_padding: Sides), |v: Row, x| {
    v.cells.nodes(x, "CELL", |_| CellElement(table_padding));
});

element!(CellElement(table_padding: Sides), |v: Cell, x| {
    v.padding.decoded(x, |padding, _| *padding = table_padding);
    v.border_fill.attr(x, "BorderFill");
    v.column.attr(x, "ColAddr");
    v.column_span.attr(x, "ColSpan");
    v.modified.attr(x, "Dirty");
    v.editable.attr(x, "Editable");
    v.own_padding.attr(x, "HasMargin");
    v.header.attr(x, "Header");
    v.size.height.attr(x, "Height");
    v.name.attr_unless(x, "Name", String::new());
    v.protected.attr(x, "Protect");
    v.row.attr(x, "RowAddr");
    v.row_span.attr(x, "RowSpan");
    v.size.width.attr(x, "Width");
    x.child_if("CELLMARGIN", v.own_padding, |x| v.padding.inline(x, SidesOr(Length::ZERO)));
    v.list.inline(x, List);
});
