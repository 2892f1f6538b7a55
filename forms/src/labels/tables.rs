//! The places of a table: which cell each label stands for, and which headings span it.

use std::collections::HashMap;
use std::rc::Rc;

use hwpbridge_model::*;
use hwpbridge_view::{Grid, Slot};

use super::boxes::Boxes;
use super::cells::Seen;
use super::columns::Column;
use super::names::Name;
use super::survey::Surveyor;
use super::{Place, Standing, Target};

/// A table whose cells know their neighbours. A cell goes by its position in reading order.
pub(super) struct Sheet<'s, 'a> {
    pub surveyor: &'s Surveyor<'s>,
    table: &'a Table,
    pub cells: Vec<Seen<'a>>,
    /// The cell that covers each row and column.
    grid: Vec<Vec<Option<usize>>>,
}

impl Surveyor<'_> {
    pub fn table(&mut self, table: &Table) -> Vec<Place> {
        let (mut cells, mut positions, mut grid) = (Vec::new(), HashMap::new(), Vec::new());
        for (row, slots) in Grid::of(table).rows.into_iter().enumerate() {
            let position = |(column, slot)| match slot {
                Slot::Start { cell, rows, columns, .. } => {
                    positions.insert(std::ptr::from_ref(cell), cells.len());
                    cells.push(self.see(cell, row..row + rows, column..column + columns));
                    Some(cells.len() - 1)
                }
                Slot::Covered(cell) => positions.get(&std::ptr::from_ref(cell)).copied(),
                _ => None,
            };
            grid.push(slots.into_iter().enumerate().map(position).collect());
        }
        let mut sheet = Sheet { surveyor: self, table, cells, grid };
        sheet.find_examples();
        let (mut places, mut band, mut headings) = (Vec::new(), None, Vec::new());
        for cell in 0..sheet.cells.len() {
            let (own, around) = (sheet.places_of(cell), [sheet.headings(cell), Vec::from_iter(band.clone())].concat());
            let seen = &sheet.cells[cell];
            // A row that is one label heads the rows below it.
            if seen.is_label()
                && seen.columns.len() == sheet.grid[0].len()
                && own.iter().all(|it| it.standing != Standing::Plain)
            {
                band = seen.name.clone();
            }
            places.extend(own.into_iter().map(|place| place.under(&around)));
            headings.push((seen.key, around));
        }
        self.headings.extend(headings);
        places
    }
}

impl Sheet<'_, '_> {
    fn at(&self, row: usize, column: usize) -> Option<usize> {
        *self.grid.get(row)?.get(column)?
    }

    pub fn below(&self, cell: usize) -> Option<usize> {
        self.at(self.cells[cell].rows.end, self.cells[cell].columns.start)
    }

    pub fn above(&self, cell: usize) -> Option<usize> {
        self.at(self.cells[cell].rows.start.checked_sub(1)?, self.cells[cell].columns.start)
    }

    /// The cells that cover the first row of one, from left to right.
    pub fn row_of(&self, cell: usize) -> impl DoubleEndedIterator<Item = usize> {
        let slots = self.grid[self.cells[cell].rows.start].iter().enumerate();
        slots.filter_map(|(column, slot)| slot.filter(|cell| self.cells[*cell].columns.start == column))
    }

    fn rightwards(&self, cell: usize) -> impl Iterator<Item = usize> {
        let row = self.cells[cell].rows.start;
        std::iter::successors(Some(cell), move |cell| self.at(row, self.cells[*cell].columns.end)).skip(1)
    }

    fn leftwards(&self, cell: usize) -> impl Iterator<Item = usize> {
        let row = self.cells[cell].rows.start;
        std::iter::successors(Some(cell), move |cell| self.at(row, self.cells[*cell].columns.start.checked_sub(1)?))
            .skip(1)
    }

    /// The neighbour to the right. An empty cell that is too narrow for a letter only makes space.
    fn right(&self, cell: usize) -> Option<usize> {
        self.rightwards(cell)
            .find(|next| !self.cells[*next].is_empty() || self.cells[*next].cell.size.width >= Length(1200))
    }

    /// Marks the coloured cells that are examples. One that has a blank beside it, or its label's colour, is a label itself.
    fn find_examples(&mut self) {
        for cell in 0..self.cells.len() {
            let seen = &self.cells[cell];
            if seen.tint.is_none()
                || seen.blank.is_some()
                || seen.inner.iter().any(|it| matches!(it.target, Target::Tick(_)))
            {
                continue;
            }
            let waits = |next: usize| self.cells[next].blank.is_some() && self.cells[next].tint.is_none();
            let is_label = seen.is_label() && !seen.text.starts_with('※') && self.right(cell).is_some_and(waits);
            let leads = |other: usize| {
                let other = &self.cells[other];
                other.is_label() && other.tint != seen.tint || other.blank.is_some() && other.tint.is_some()
            };
            let above = self.above(cell).filter(|above| self.cells[*above].columns == seen.columns);
            let left = self.leftwards(cell).next().filter(|left| self.cells[*left].is_label());
            if !is_label
                && !self.is_shaded(cell)
                && (left.is_some_and(leads) || above.is_some_and(leads) && !self.right(cell).is_some_and(waits))
            {
                self.cells[cell].blank = Some(Target::Cell(self.surveyor.key_of(seen.cell)));
                self.cells[cell].inner.clear();
            }
        }
    }

    fn is_shaded(&self, cell: usize) -> bool {
        let solid = self.surveyor.border_fill(self.cells[cell].cell).and_then(|it| it.fill.solid.as_ref());
        solid.is_some_and(|solid| ![Color::NONE, Color::WHITE].contains(&solid.color))
    }

    fn has_lines(&self, cell: usize) -> bool {
        let sides = self.surveyor.border_fill(self.cells[cell].cell).map(|it| [it.left, it.right, it.top, it.bottom]);
        sides.is_some_and(|sides| sides.iter().any(|side| side.style != LineStyle::NONE))
    }

    fn places_of(&self, cell: usize) -> Vec<Place> {
        let seen = &self.cells[cell];
        if let Some(place) = self.surveyor.picture_place(seen) {
            return vec![place];
        }
        let (Some(name), true) = (seen.name.clone(), seen.is_label()) else {
            // The date in a cell that has a label goes by that label.
            let has_label = seen.blank.is_some() && !self.headings(cell).is_empty();
            let is_own = |place: &&Place| !(has_label && place.name.key == "날짜");
            return seen.inner.iter().filter(is_own).cloned().collect();
        };
        let beside = self.beside(cell);
        // In a row of heads, an empty cell to the right only separates two lists.
        let is_among_heads = || {
            self.leftwards(cell)
                .next()
                .is_some_and(|left| self.cells[left].is_label() && self.column_under(left).is_some())
        };
        let mut places = match (beside, self.under(cell, &name)) {
            (Some(_), column) if !column.is_empty() && is_among_heads() => column,
            (Some((right, target)), _) => {
                let is_drawn = self.has_lines(right)
                    || self.has_lines(cell)
                    || !seen.inner.is_empty()
                    || !self.cells[right].is_empty();
                vec![Place::new(name.clone(), target).doubtful_if(!is_drawn)]
            }
            (None, column) => column,
        };
        let is_offered = places.iter().any(|place| place.standing == Standing::Plain);
        let is_distinct = |place: &&Place| {
            !is_offered || place.name.key != name.key && matches!(&place.target, Target::Frame(it) if it.has_room())
        };
        places.extend(seen.inner.iter().filter(is_distinct).cloned());
        if places.is_empty() {
            places.extend(self.after_box(cell, name).or_else(|| self.surveyor.corner(self.table, seen)));
        }
        places
    }

    /// The place to the right of a label, with its first cell.
    fn beside(&self, label: usize) -> Option<(usize, Target)> {
        let right = self.right(label)?;
        let target = self.cells[right].blank.clone()?;
        let has_own_head = self
            .above(right)
            .is_some_and(|head| self.cells[head].is_label() && self.cells[head].columns == self.cells[right].columns);
        let boxes = Boxes::of(self.rightwards(label).map(|cell| self.cells[cell].cell), &self.surveyor.keys, 4);
        Some((right, boxes.filter(|_| !has_own_head).map_or(target, Target::Boxes)))
    }

    /// The column below a head, and a place for each of its cells that the label of its row names.
    fn under(&self, head: usize, name: &Rc<Name>) -> Vec<Place> {
        let Some((cells, record)) = self.column_under(head) else {
            let first =
                self.below(head).filter(|first| self.cells[*first].columns.start == self.cells[head].columns.start);
            let row =
                first.into_iter().flat_map(|first| self.line_from(first, |sheet, cell| sheet.rightwards(cell).next()));
            let own = row.take_while(|cell| self.cells[*cell].columns.end <= self.cells[head].columns.end);
            let boxes = Boxes::of(own.map(|cell| self.cells[cell].cell), &self.surveyor.keys, 4);
            return Vec::from_iter(boxes.map(|boxes| Place::new(name.clone(), Target::Boxes(boxes))));
        };
        let targets = Vec::from_iter(cells.iter().filter_map(|cell| self.cells[*cell].blank.clone()));
        let crossing = |(cell, target): (&usize, &Target)| {
            let headings = Vec::from_iter(
                self.leftwards(*cell)
                    .filter(|left| self.cells[*left].blank.is_none())
                    .filter_map(|left| self.cells[left].name.clone()),
            );
            Place { name: name.clone(), headings, target: target.clone(), standing: Standing::Crossing }
        };
        let crossings =
            Vec::from_iter(cells.iter().zip(&targets).map(crossing).filter(|place| !place.headings.is_empty()));
        // A value above a blank that has its own label looks like a head, and so does a title above an empty row.
        let first = cells[0];
        let is_claimed = self.leftwards(first).next().is_some_and(|left| self.cells[left].is_label())
            && self.right(first).is_none_or(|right| self.cells[right].blank.is_none());
        let is_title = self.surveyor.font_size(self.cells[head].cell) >= Length(1500);
        let is_doubtful = is_claimed || is_title || !self.has_lines(first) && self.cells[first].is_empty();
        let column = Column { targets, last: self.cells[cells[cells.len() - 1]].key, record };
        [vec![Place::new(name.clone(), Target::Column(Box::new(column))).doubtful_if(is_doubtful)], crossings].concat()
    }

    /// An option whose box has a cell of its own to the left.
    fn after_box(&self, label: usize, name: Rc<Name>) -> Option<Place> {
        let left = self.cells[self.leftwards(label).next()?].blank.clone();
        left.filter(|target| matches!(target, Target::Tick(_))).map(|target| Place::new(name, target))
    }

    /// The labels that span a cell from the left or from above, nearest first.
    fn headings(&self, cell: usize) -> Vec<Rc<Name>> {
        let (seen, mut headings, mut is_next_to) = (&self.cells[cell], Vec::new(), true);
        for left in self.leftwards(cell).take(64) {
            let other = &self.cells[left];
            let spans = other.rows.len() > seen.rows.len()
                || self.right(left).is_some_and(|right| self.cells[right].is_label());
            is_next_to &= other.is_label();
            headings.extend(other.name.clone().filter(|_| other.is_label() && (is_next_to || spans)));
        }
        let is_head =
            |above: &usize| self.cells[*above].is_label() && self.cells[*above].columns.end >= seen.columns.end;
        let heads = self.line_from(cell, Self::above).skip(1).take(3).take_while(is_head);
        // The label above another of the same width is its neighbour.
        let heads = heads.filter(|head| !seen.is_label() || self.cells[*head].columns.len() > seen.columns.len());
        headings.extend(heads.filter_map(|head| self.cells[head].name.clone()));
        headings
    }
}
