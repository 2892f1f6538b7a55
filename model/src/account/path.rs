//! Paths from a document down to one of its values.

use super::{Entry, FieldInfo, Node, Severity, Value, View, words};
use crate::*;

/// One step down from a value to a part of it.
#[derive(Clone, Copy)]
pub enum Step<'a> {
    /// To the field at a position of a node.
    Field(&'a dyn Node, usize),
    /// To the member at a position of a list.
    Member(usize),
    /// To the content of the enum variant with this name.
    Variant(&'static str),
    /// To the content of an `Option` that is `Some`.
    Present,
}

/// Calls `each` with every direct part of a value.
#[inline]
pub fn for_each_child<'a>(value: View<'a>, mut each: impl FnMut(Step<'a>, &'a dyn Value)) {
    match value {
        View::Node(node) => {
            (0..node.fields().len()).for_each(|index| each(Step::Field(node, index), node.field(index)))
        }
        View::List(list) => (0..list.count()).for_each(|index| each(Step::Member(index), list.member(index))),
        View::Variant(name, content) => each(Step::Variant(name), content),
        View::Optional(Some(content)) => each(Step::Present, content),
        View::Optional(None) | View::Leaf(_) => {}
    }
}

/// The value that a [pointer](Path::pointer) leads to, if the document has it.
pub fn follow<'a>(document: &'a Document, pointer: &str) -> Option<&'a dyn Value> {
    pointer.split('/').skip(1).try_fold(document as &dyn Value, |value, step| {
        let view = match value.view() {
            View::Optional(content) => content?.view(),
            view => view,
        };
        match view {
            View::Node(node) => Some(node.field(node.fields().iter().position(|field| field.name == step)?)),
            View::List(list) => step.parse().ok().filter(|index| *index < list.count()).map(|index| list.member(index)),
            View::Variant(name, content) => (name == step).then_some(content),
            View::Optional(_) | View::Leaf(_) => None,
        }
    })
}

/// The steps from a document down to a value, each with the value that it arrives at.
#[derive(Clone, Default)]
pub struct Path<'a>(pub Vec<(Step<'a>, &'a dyn Value)>);

impl<'a> Path<'a> {
    /// The path as a JSON Pointer into the document's JSON form, such as `/char_shapes/3/underline/color`.
    pub fn pointer(&self) -> String {
        const USUAL_STEP: usize = 8;
        let (mut pointer, mut digits) = (String::with_capacity(USUAL_STEP * self.0.len()), itoa::Buffer::new());
        for (step, _) in &self.0 {
            let name = match step {
                Step::Field(node, index) => node.fields()[*index].name,
                Step::Member(index) => digits.format(*index),
                Step::Variant(name) => name,
                Step::Present => continue,
            };
            pointer.push('/');
            pointer.push_str(name);
        }
        pointer
    }

    /// The last field on the path.
    pub fn field(&self) -> Option<&'static FieldInfo> {
        self.0.iter().rev().find_map(|(step, _)| match step {
            Step::Field(node, index) => Some(&node.fields()[*index]),
            _ => None,
        })
    }

    /// What the JSON form calls the value: the name of its field, or that of its kind if it is an item of a run.
    pub fn name(&self) -> Option<&'static str> {
        match self.0.last()?.1.downcast::<Inline>().map(Value::view) {
            Some(View::Variant(name, _)) => Some(name),
            _ => self.field().map(|field| field.name),
        }
    }

    /// How much the value matters: the lowest severity on its path, since nothing matters more than a field that holds
    /// it.
    pub fn severity(&self) -> Severity {
        let of_fields = self.0.iter().filter_map(|(step, _)| match step {
            Step::Field(node, index) => Some(node.severity(*index)),
            _ => None,
        });
        let of_item = self.0.last().and_then(|(_, value)| value.downcast::<Inline>()).map(Inline::severity);
        of_fields.chain(of_item).min().unwrap_or(Severity::Content)
    }

    /// The entry of one of the document's tables that the value is, or lies in.
    pub fn entry(&self, document: &Document) -> Option<Entry> {
        match self.0[..] {
            [(_, fonts), (Step::Field(_, language), _), (Step::Member(index), _), ..]
                if fonts.downcast::<PerLanguage<Vec<Font>>>().is_some() =>
            {
                Some(Entry::Font(language, index))
            }
            [_, (Step::Member(index), member), ..] => {
                let is_it = |entry: &Entry| document.entry(*entry).is_some_and(|it| it.identity() == member.identity());
                IdKind::ALL.iter().map(|kind| Entry::Of(*kind, index)).find(is_it)
            }
            _ => None,
        }
    }

    /// Where a person finds the value, if it is in the body.
    pub fn location(&self) -> Location {
        let (mut location, mut row) = (Location::default(), 0);
        for (depth, (step, value)) in self.0.iter().enumerate() {
            let Step::Member(index) = *step else {
                if value.downcast::<Box<Caption>>().is_some() {
                    location = words::inside(&location, "caption");
                }
                continue;
            };
            if value.downcast::<Section>().is_some() {
                location = Location::of_section(index);
            } else if value.downcast::<Paragraph>().is_some() && location.paragraph.is_none() {
                location.paragraph = Some(index as u32 + 1);
            } else if value.downcast::<Row>().is_some() {
                row = index;
            } else if let Some(cell) = value.downcast::<Cell>() {
                location = words::inside(&location, words::cell_name(row, cell.column.into()));
            } else if value.downcast::<MasterPage>().is_some() {
                location = words::inside(&location, format_args!("master page {}", index + 1));
            } else if let Some(inline) = value.downcast::<Inline>().filter(|it| is_a_place(it))
                && depth + 1 < self.0.len()
            {
                location = words::inside(&location, words::item_name(inline));
            }
        }
        location
    }
}

/// Whether an item can hold other content, so that a location names it as a step.
fn is_a_place(inline: &Inline) -> bool {
    use Inline::{Endnote, Footer, Footnote, Header, HiddenComment};
    inline.object().is_some()
        || matches!(inline, Header(_) | Footer(_) | Footnote(_) | Endnote(_) | HiddenComment(_))
        || matches!(inline, Inline::FieldStart(field) if field.memo.is_some())
}
