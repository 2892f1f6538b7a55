//! Walking two canonical documents together. Each step takes the nested parts out of a pair of nodes, compares what is
//! left field by field, and then goes into those parts.

use std::fmt::{Debug, Display};
use std::mem::take;

use hwpbridge_model::*;
use serde::Serialize;

use super::align::{Alignment, Gap, Pair, hash};
use super::canonical::Canonical;
use super::properties::{Properties, Property};
use super::tables::{Tables, to_json};
use super::{Aspect, Difference, DifferenceKind};
use hwpbridge_model::account::words::{cell_name, inside, shape_name};

/// One place in both documents.
#[derive(Clone, Default)]
pub struct Place {
    pub old: Location,
    pub new: Location,
}

impl Place {
    pub fn inside(&self, old: impl Display, new: impl Display) -> Self {
        Self { old: inside(&self.old, old), new: inside(&self.new, new) }
    }

    /// A difference in this place, of a kind.
    pub fn difference(&self, kind: DifferenceKind, what: &str) -> Difference {
        let moved = kind == DifferenceKind::Changed && self.old != self.new;
        Difference {
            location: if kind == DifferenceKind::Added { self.new.clone() } else { self.old.clone() },
            new_location: moved.then(|| self.new.clone()),
            kind,
            what: what.into(),
            ..Difference::default()
        }
    }
}

pub struct Comparison<'a> {
    pub tables: &'a Tables,
    pub properties: Properties<'a>,
    pub differences: Vec<Difference>,
}

pub fn documents(mut old: Canonical, mut new: Canonical, tables: &Tables) -> Vec<Difference> {
    let mut comparison = Comparison { tables, properties: Properties::new(tables), differences: Vec::new() };
    let (old_sections, new_sections) = (take(&mut old.document.sections), take(&mut new.document.sections));
    let whole = Place::default();
    comparison.fields(&whole, &old.document, &new.document);
    for (id, style) in &old.styles {
        let name = format!("style {}", style.name);
        new.styles.get(id).into_iter().for_each(|other| comparison.fields(&whole.inside(&name, &name), style, other));
    }
    let locate = |_: &Location, index, _: &Section| Location::of_section(index);
    comparison.sequence(&whole, |_| "section", locate, old_sections, new_sections, Comparison::section);
    comparison.differences
}

impl Comparison<'_> {
    /// Compares two nodes field by field.
    pub fn fields<T: Debug + PartialEq>(&mut self, place: &Place, old: &T, new: &T) {
        if old != new {
            let found = self.properties.of(old, new);
            self.add_properties(place, found, "");
        }
    }

    pub fn add_properties(&mut self, place: &Place, properties: Vec<Property>, context: &str) {
        for Property { path, kind, aspect, old, new } in properties {
            // A field called `text` is not the text of a paragraph.
            let what = if path == super::report::TEXT { "content" } else { &path };
            let located = place.difference(DifferenceKind::Changed, what);
            self.differences.push(Difference { kind, aspect, old, new, context: context.into(), ..located });
        }
    }

    /// Reports a part that only one document has, with its text.
    pub fn add_part(&mut self, place: &Place, kind: DifferenceKind, what: &str, aspect: Aspect, text: String) {
        let (old, new) = if kind == DifferenceKind::Added { (String::new(), text) } else { (text, String::new()) };
        self.differences.push(Difference { aspect, old, new, ..place.difference(kind, what) });
    }

    fn add_unpaired<T: Walk>(
        &mut self,
        place: &Place,
        name: impl Fn(&T) -> &'static str,
        locate: impl Fn(&Location, usize, &T) -> Location,
        (removed, added): Gap,
        old: &[T],
        new: &[T],
    ) {
        let sides =
            [(DifferenceKind::Removed, removed, old, &place.old), (DifferenceKind::Added, added, new, &place.new)];
        for (kind, indices, members, outer) in sides {
            for (index, member) in indices.clone().zip(&members[indices]) {
                let location = locate(outer, index, member);
                let place = Place { old: location.clone(), new: location };
                self.add_part(&place, kind, name(member), Aspect::Content, text_of(member));
            }
        }
    }

    /// Pairs the members of two sequences, reports those left over, and hands the unequal pairs to `compare`.
    fn sequence<T: Walk + Serialize + PartialEq + Default>(
        &mut self,
        place: &Place,
        name: impl Fn(&T) -> &'static str,
        locate: impl Fn(&Location, usize, &T) -> Location,
        mut old: Vec<T>,
        mut new: Vec<T>,
        compare: impl Fn(&mut Self, &Place, T, T),
    ) {
        for (gap, pair) in pair_up(&old, &new) {
            self.add_unpaired(place, &name, &locate, gap, &old, &new);
            if let Some((i, j)) = pair.filter(|(i, j)| old[*i] != new[*j]) {
                let place = Place { old: locate(&place.old, i, &old[i]), new: locate(&place.new, j, &new[j]) };
                compare(self, &place, take(&mut old[i]), take(&mut new[j]));
            }
        }
    }

    fn section(&mut self, place: &Place, mut old: Section, mut new: Section) {
        // The set-up stands in the first paragraph, but stays with the section when another becomes the first.
        let (old_setup, new_setup) = (take_setup(&mut old), take_setup(&mut new));
        let (old_paragraphs, new_paragraphs) = (take(&mut old.paragraphs), take(&mut new.paragraphs));
        self.fields(place, &old, &new);
        self.content(place, old_setup, new_setup);
        self.paragraphs(place, old_paragraphs, new_paragraphs);
    }

    fn paragraphs(&mut self, place: &Place, old: Vec<Paragraph>, new: Vec<Paragraph>) {
        let is_alone = old.len().max(new.len()) == 1;
        let locate = |outer: &Location, index: usize, _: &Paragraph| {
            let mut location = outer.clone();
            match outer.paragraph {
                None if outer.within.is_empty() => location.paragraph = Some(index as u32 + 1),
                _ if is_alone => {}
                _ => location = inside(outer, format_args!("paragraph {}", index + 1)),
            }
            location
        };
        self.sequence(place, |_| "paragraph", locate, old, new, Self::paragraph);
    }

    /// Compares two items of the same kind.
    pub fn item(&mut self, place: &Place, old: Inline, new: Inline) {
        match (old, new) {
            (Inline::Table(old), Inline::Table(new)) => self.table(place, old, new),
            (Inline::Shape(old), Inline::Shape(new)) => self.shape(place, old, new),
            (Inline::RangeStart(old), Inline::RangeStart(new)) => self.range(place, &old, &new),
            (Inline::RangeEnd(old), Inline::RangeEnd(mut new)) => {
                // Its start has reported the value.
                new.value = old.value;
                self.fields(place, &old, &new);
            }
            (Inline::FieldStart(mut old), Inline::FieldStart(mut new)) => {
                // Parameters spell out the command, and only OWPML has them.
                if old.parameters.is_none() || new.parameters.is_none() {
                    (old.parameters, new.parameters) = (None, None);
                }
                self.with_lists(place, "", &mut old, &mut new);
            }
            (mut old, mut new) => {
                if let (Some(old), Some(new)) = (old.object_mut(), new.object_mut()) {
                    self.captions(place, old, new);
                }
                let label = if matches!(old, Inline::SectionSetup(_)) { "master page" } else { "" };
                self.with_lists(place, label, &mut old, &mut new);
            }
        }
    }

    fn range(&mut self, place: &Place, old: &Range, new: &Range) {
        let (a, b) = (old.value, new.value);
        let changes = &self.tables.changes;
        let found = match old.kind {
            _ if a == b => self.properties.of(old, new),
            RangeKind::HIGHLIGHT => self.properties.of_field("color", &Color(a), &Color(b)),
            RangeKind::CHAR_STYLE => self.properties.of_field("style", &StyleId(a), &StyleId(b)),
            kind if kind.is_change() => self.properties.of(&changes.get(a as usize), &changes.get(b as usize)),
            _ => self.properties.of(old, new),
        };
        self.add_properties(place, found, "");
    }

    /// Compares two nodes, and then the lists of paragraphs in them. A `label` numbers those.
    fn with_lists<T: Walk + Debug + PartialEq>(&mut self, place: &Place, label: &str, old: &mut T, new: &mut T) {
        let [old_lists, new_lists] = [&mut *old, &mut *new].map(|node| {
            let mut lists = Lists::default();
            node.walk_inside_mut(&mut lists);
            lists.0
        });
        self.fields(place, old, new);
        let count = old_lists.len().max(new_lists.len());
        let (mut old_lists, mut new_lists) = (old_lists.into_iter(), new_lists.into_iter());
        for number in 1..=count {
            let name = format!("{label} {number}");
            let place = if label.is_empty() { place.clone() } else { place.inside(&name, &name) };
            self.paragraphs(&place, old_lists.next().unwrap_or_default(), new_lists.next().unwrap_or_default());
        }
    }

    fn captions(&mut self, place: &Place, old: &mut Object, new: &mut Object) {
        let mut add = |kind, caption| self.add_part(place, kind, "caption", Aspect::Content, text_of(&caption));
        match (old.caption.take(), new.caption.take()) {
            (Some(mut old), Some(mut new)) => {
                self.with_lists(&place.inside("caption", "caption"), "", &mut old, &mut new)
            }
            (Some(old), None) => add(DifferenceKind::Removed, old),
            (None, Some(new)) => add(DifferenceKind::Added, new),
            (None, None) => {}
        }
    }

    fn table(&mut self, place: &Place, mut old: Box<Table>, mut new: Box<Table>) {
        self.captions(place, &mut old.object, &mut new.object);
        let (mut old_rows, mut new_rows) = (take(&mut old.rows), take(&mut new.rows));
        self.fields(place, &old, &new);
        let is_same_grid = old.columns == new.columns;
        for ((removed, added), pair) in pair_up(&old_rows, &new_rows) {
            let locate = |outer: &Location, index: usize, _: &Row| inside(outer, format_args!("row {}", index + 1));
            self.add_unpaired(place, |_| "row", locate, (removed, added), &old_rows, &new_rows);
            if let Some((i, j)) = pair.filter(|(i, j)| old_rows[*i] != new_rows[*j]) {
                let (old, new) = (&mut old_rows[i], &mut new_rows[j]);
                let (old_cells, new_cells) = (take(&mut old.cells), take(&mut new.cells));
                self.fields(&place.inside(format_args!("row {}", i + 1), format_args!("row {}", j + 1)), old, new);
                self.cells(place, (i, j), is_same_grid, old_cells, new_cells);
            }
        }
    }

    fn cells(&mut self, table: &Place, rows: Pair, is_same_grid: bool, mut old: Vec<Cell>, mut new: Vec<Cell>) {
        let name = |row, cell: &Cell| cell_name(row, cell.column.into());
        for ((removed, added), pair) in if old.len() == new.len() { in_order(old.len()) } else { pair_up(&old, &new) } {
            for (row, gap) in [(rows.0, (removed, 0..0)), (rows.1, (0..0, added))] {
                let locate = |outer: &Location, _, cell: &Cell| inside(outer, name(row, cell));
                self.add_unpaired(table, |_| "cell", locate, gap, &old, &new);
            }
            if let Some((i, j)) = pair.filter(|(i, j)| old[*i] != new[*j]) {
                let place = table.inside(name(rows.0, &old[i]), name(rows.1, &new[j]));
                if !is_same_grid {
                    // A new column shifts the cells after it.
                    new[j].column = old[i].column;
                }
                self.with_lists(&place, "", &mut old[i], &mut new[j]);
            }
        }
    }

    fn shape(&mut self, place: &Place, mut old: Box<Shape>, mut new: Box<Shape>) {
        self.captions(place, &mut old.object, &mut new.object);
        let (old_members, new_members) = (take_members(&mut old), take_members(&mut new));
        self.with_lists(place, "", &mut old, &mut new);
        let locate = |outer: &Location, index: usize, _: &_| inside(outer, format_args!("member {}", index + 1));
        self.sequence(place, |member| shape_name(member), locate, old_members, new_members, Self::shape);
    }
}

/// Pairs members that are equal, then those with the same text, then those that are most alike.
fn pair_up<T: Walk + Serialize + PartialEq>(old: &[T], new: &[T]) -> Vec<(Gap, Option<Pair>)> {
    if old.len() == 1 && new.len() == 1 {
        return in_order(1);
    }
    let equal = Alignment::new(old, new).by_equal_ends().by_key(|member| hash(to_json(member)));
    equal.slid().by_key(text_of).by_likeness(text_of).steps()
}

fn in_order(count: usize) -> Vec<(Gap, Option<Pair>)> {
    (0..count).map(|index| ((0..0, 0..0), Some((index, index)))).collect()
}

/// Takes the paragraphs out of the outermost lists.
#[derive(Default)]
struct Lists(Vec<Vec<Paragraph>>);

impl VisitorMut for Lists {
    fn list(&mut self, list: &mut ParaList) {
        self.0.push(take(&mut list.paragraphs));
    }
}

#[allow(clippy::vec_box, reason = "a shape is large, and groups nest deeply")]
fn take_members(shape: &mut Shape) -> Vec<Box<Shape>> {
    match &mut shape.figure {
        Figure::Group(members) => take(members).into_iter().map(Box::new).collect(),
        _ => Vec::new(),
    }
}

/// Takes the page set-up and the columns out of a section's first paragraph, as a run of their own.
fn take_setup(section: &mut Section) -> Vec<Run> {
    let Some(first) = section.paragraphs.first_mut() else { return Vec::new() };
    let mut taken = Vec::new();
    let kinds: [fn(&Inline) -> bool; 2] =
        [|inline| matches!(inline, Inline::SectionSetup(_)), |inline| matches!(inline, Inline::Columns(_))];
    for is_wanted in kinds {
        let take_from = |run: &mut Run| Some(run.content.remove(run.content.iter().position(is_wanted)?));
        taken.extend(first.runs.iter_mut().find_map(take_from));
    }
    first.runs = super::runs::joined(take(&mut first.runs));
    vec![Run::of(CharShapeId::NONE, taken)]
}

/// All the text in a node, with a space between paragraphs.
pub fn text_of<T: Walk>(node: &T) -> String {
    let mut text = String::new();
    node.for_each_paragraph(|paragraph| {
        let own = paragraph.text();
        text.extend([if text.is_empty() || own.is_empty() { "" } else { " " }, &own]);
    });
    text
}
