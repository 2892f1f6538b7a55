//! Tables.

use hwpbridge_model::*;
use hwpbridge_view::{Grid, Slot};

use crate::markup::{Pt, put, sides};
use crate::{Frame, Writer, borders};

/// A cell, and the slots that it covers.
#[derive(Clone, Copy)]
struct Placed<'a> {
    cell: &'a Cell,
    row: usize,
    column: usize,
    rows: usize,
    columns: usize,
}

impl<'a> Writer<'_, 'a> {
    pub(crate) fn table(&mut self, table: &'a Table) {
        let grid = Grid::of(table);
        let edges = column_edges(&grid);
        let spacing = table.cell_spacing.max(Length::ZERO);
        let mut css = format!("width:{};", Pt(edges[edges.len() - 1] + spacing * edges.len() as i32));
        let own = self.view.border_fill(table.border_fill);
        css.extend(own.map(|own| borders::paint(&own.fill)));
        // Without space between them, the cells' borders take the place of the table's.
        if spacing > Length::ZERO {
            put!(
                css,
                "border-collapse:separate;border-spacing:{};{}",
                Pt(spacing),
                own.map(borders::lines).unwrap_or_default()
            );
        }
        let classes = own.map(|own| self.backdrop(&own.fill)).unwrap_or_default();
        self.open("table", &classes, &css);
        self.out += "<colgroup>";
        edges.windows(2).for_each(|edges| put!(self.out, "<col style=\"width:{}\">", Pt(edges[1] - edges[0])));
        self.out += "</colgroup>\n";
        let (head, heights) = (if table.repeat_header { head_rows(&grid) } else { 0 }, row_edges(&grid));
        for (row, slots) in grid.rows.iter().enumerate() {
            self.out += if row == 0 && head > 0 { "<thead>" } else { "" };
            self.open("tr", "", &format!("height:{};", Pt(heights[row + 1] - heights[row])));
            for (column, slot) in slots.iter().enumerate() {
                match *slot {
                    Slot::Start { cell, rows, columns, .. } => {
                        self.cell(table, Placed { cell, row, column, rows, columns })
                    }
                    Slot::Covered(_) => {}
                    _ => self.out += "<td></td>",
                }
            }
            self.out += if row + 1 == head { "</tr></thead>\n" } else { "</tr>\n" };
        }
        self.out += "</table>";
    }

    fn cell(&mut self, table: &'a Table, placed: Placed<'a>) {
        let Placed { cell, rows, columns, .. } = placed;
        let padding = if cell.own_padding { cell.padding } else { table.padding };
        // Hancom Office gives up a cell's padding where that would leave its text no room.
        let fits = |length: Length, whole: Length| length.min(whole / 4).max(Length::ZERO);
        let [left, right] = [padding.left, padding.right].map(|side| fits(side, cell.size.width));
        let padding = Sides::new(left, right, padding.top.max(Length::ZERO), padding.bottom.max(Length::ZERO));
        let align = match cell.list.vertical_align {
            VerticalAlign::CENTER => "middle",
            VerticalAlign::BOTTOM => "bottom",
            _ => "top",
        };
        let mut css = format!("padding:{};vertical-align:{align};", sides(padding));
        let mut classes = String::from("tight ");
        if let Some(own) = self.view.border_fill(cell.border_fill) {
            let (lines, fill) = self.with_zones(table, placed, own);
            css += &(borders::sides(lines) + &borders::paint_with_diagonals(own, fill));
            classes += &self.backdrop(fill);
        }
        let span = |name, count: usize| if count > 1 { format!(" {name}=\"{count}\"") } else { String::new() };
        let element = if cell.header { "th" } else { "td" };
        self.open_with(element, &classes, &css, &(span("rowspan", rows) + &span("colspan", columns)));
        self.list(&cell.list, Frame::flowing(cell.size.width - left - right));
        put!(self.out, "</{element}>");
    }

    /// A cell's borders and fill, where a zone gives its fill to the cells in it and its borders to those at its edges.
    fn with_zones(&self, table: &Table, placed: Placed<'_>, own: &'a BorderFill) -> ([Border; 4], &'a Fill) {
        /// Real tables have a few zones, and each cell is held against each.
        const MOST_ZONES: usize = 256;
        let all = |it: &BorderFill| [it.top, it.right, it.bottom, it.left];
        let (mut lines, mut fill) = (all(own), &own.fill);
        let Placed { row, column, rows, columns, .. } = placed;
        let cell = [row, column + columns - 1, row + rows - 1, column];
        for zone in table.zones.iter().take(MOST_ZONES) {
            let edges = [zone.first_row, zone.last_column, zone.last_row, zone.first_column].map(usize::from);
            let is_inside = (edges[0]..=edges[2]).contains(&row) && (edges[3]..=edges[1]).contains(&column);
            let Some(shared) = self.view.border_fill(zone.border_fill).filter(|_| is_inside) else { continue };
            for (side, line) in all(shared).into_iter().enumerate() {
                if cell[side] == edges[side] && line.style != LineStyle::NONE {
                    lines[side] = line;
                }
            }
            if borders::paint(&own.fill).is_empty() && own.fill.image.is_none() {
                fill = &shared.fill;
            }
        }
        (lines, fill)
    }
}

fn cells<'a>(grid: &Grid<'a>) -> impl Iterator<Item = Placed<'a>> {
    grid.rows.iter().enumerate().flat_map(|(row, slots)| {
        slots.iter().enumerate().filter_map(move |(column, slot)| match *slot {
            Slot::Start { cell, rows, columns, .. } => Some(Placed { cell, row, column, rows, columns }),
            _ => None,
        })
    })
}

fn column_edges(grid: &Grid<'_>) -> Vec<Length> {
    edges(grid.width(), cells(grid).map(|it| (it.column, it.column + it.columns, it.cell.size.width)).collect())
}

fn row_edges(grid: &Grid<'_>) -> Vec<Length> {
    edges(grid.rows.len(), cells(grid).map(|it| (it.row, it.row + it.rows, it.cell.size.height)).collect())
}

/// The places of the lines of a grid. A file has only the size of each cell, between its first and its last line.
fn edges(count: usize, mut spans: Vec<(usize, usize, Length)>) -> Vec<Length> {
    let mut edges = vec![Length::ZERO; count + 1];
    spans.sort_unstable_by_key(|(_, end, _)| *end);
    let mut spans = spans.into_iter().peekable();
    for line in 1..=count {
        let ending = std::iter::from_fn(|| spans.next_if(|(_, end, _)| *end == line));
        edges[line] = ending.map(|(start, _, size)| edges[start] + size).fold(edges[line - 1], Length::max);
    }
    edges
}

/// How many rows at the top hold only header cells, if no cell reaches from them into the rest.
fn head_rows(grid: &Grid<'_>) -> usize {
    let is_head = |slots: &&Vec<Slot<'_>>| slots.iter().filter_map(|slot| slot.start()).all(|cell| cell.header);
    let count = grid.rows.iter().take_while(is_head).count();
    let is_closed = cells(grid).take_while(|it| it.row < count).all(|it| it.row + it.rows <= count);
    if is_closed && count < grid.rows.len() { count } else { 0 }
}
