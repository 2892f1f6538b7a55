//! Numbers whose values mean nothing, but whose relations do: the ids that links point at, and stacking orders.

use std::collections::HashMap;

use hwpbridge_model::*;

/// Who may refer to an id. Each has ids of its own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Referrer {
    Connector,
    Field,
    TextChain,
}

/// The ids that something refers to, numbered from 1 in the order of the references.
#[derive(Default)]
pub struct Anchors(HashMap<(Referrer, u32), u32>);

impl Anchors {
    pub fn of(document: &Document) -> Self {
        let mut anchors = Self::default();
        document.sections.walk(&mut anchors);
        anchors
    }

    /// Replaces an id by its number, or by 0 if nothing refers to it.
    pub fn renumber(&self, referrer: Referrer, id: &mut u32) {
        *id = self.0.get(&(referrer, *id)).copied().unwrap_or(0);
    }

    /// Renumbers the target in the command of a link or cross reference.
    pub fn renumber_command(&self, command: &mut String) {
        if let Some((mut id, rest)) = split_target(command) {
            self.renumber(Referrer::Field, &mut id);
            *command = format!("?#{id}{rest}");
        }
    }

    fn add(&mut self, referrer: Referrer, id: u32) {
        let number = self.0.len() as u32 + 1;
        if id != 0 {
            self.0.entry((referrer, id)).or_insert(number);
        }
    }

    fn add_command(&mut self, command: &str) {
        split_target(command).into_iter().for_each(|(id, _)| self.add(Referrer::Field, id));
    }

    fn add_shape(&mut self, shape: &Shape) {
        self.add_command(&shape.link);
        match &shape.figure {
            Figure::Connector(line) => {
                [line.start, line.end].iter().for_each(|end| self.add(Referrer::Connector, end.shape));
            }
            Figure::Group(members) => members.iter().for_each(|member| self.add_shape(member)),
            _ => {}
        }
    }
}

/// The id in a command such as `?#1234;0;0;0;`, and what follows it.
fn split_target(command: &str) -> Option<(u32, &str)> {
    let target = command.strip_prefix("?#")?;
    let rest = target.trim_start_matches(|letter: char| letter.is_ascii_digit());
    Some((target[..target.len() - rest.len()].parse().ok()?, rest))
}

impl<'a> Visitor<'a> for Anchors {
    fn list(&mut self, list: &'a ParaList) {
        self.add(Referrer::TextChain, list.next_link_id);
        list.walk_inside(self);
    }

    fn inline(&mut self, inline: &'a Inline) {
        match inline {
            Inline::FieldStart(field) => self.add_command(&field.command),
            Inline::Shape(shape) => self.add_shape(shape),
            _ => {}
        }
        inline.walk_inside(self);
    }
}

/// Replaces the stacking orders of floating objects by their ranks. Where the documents do not have equally many such
/// objects, one more would shift every rank above it, so the numbers are better left as they are.
pub fn rank_stacking(old: &mut Document, new: &mut Document) {
    let [old_orders, new_orders] = [&mut *old, &mut *new].map(|document| {
        let mut orders = Vec::new();
        for_each_floating(document, |order| orders.push(*order));
        orders.sort_unstable();
        orders
    });
    if old_orders.len() == new_orders.len() && old_orders != new_orders {
        for (document, orders) in [(old, old_orders), (new, new_orders)] {
            for_each_floating(document, |order| *order = orders.partition_point(|lower| lower < order) as i32);
        }
    }
}

fn for_each_floating(document: &mut Document, mut each: impl FnMut(&mut i32)) {
    document.sections.for_each_inline_mut(|inline| {
        if let Some(object) = inline.object_mut().filter(|object| !object.position.inline) {
            each(&mut object.z_order);
        }
    });
}
