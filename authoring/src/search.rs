//! Finding and replacing text across runs.

use std::ops::Range;

use hwpbridge_model::{Inline, Paragraph, RangeKind};

use crate::items::{self, push};
use crate::tree::Key;
use crate::{Edit, Editor, Handle, Node, matching};

/// Stands for an item that no match may reach across.
pub const BARRIER: &str = "\0";

/// Tells what each item of a paragraph, in turn, is to a search.
#[derive(Default)]
struct Reader {
    deletions: usize,
}

impl Reader {
    fn read<'a>(&mut self, inline: &'a Inline) -> &'a str {
        match inline {
            Inline::RangeStart(range) => self.deletions += usize::from(range.kind == RangeKind::DELETED),
            Inline::RangeEnd(range) if range.kind == RangeKind::DELETED => {
                self.deletions = self.deletions.saturating_sub(1);
            }
            _ if self.deletions > 0 => {}
            Inline::Text(text) => return text,
            Inline::Tab(_) => return "\t",
            Inline::LineBreak(_) => return "\n",
            Inline::NoBreakSpace(_) | Inline::FixedSpace(_) => return " ",
            Inline::RangeEnd(_) | Inline::SoftHyphen(_) | Inline::TitleMark(_) => {}
            Inline::Bookmark(_) | Inline::IndexMark(_) => {}
            _ if items::is_fixture(inline) => {}
            _ => return BARRIER,
        }
        ""
    }
}

/// The text in which a paragraph is searched.
pub fn searchable(paragraph: &Paragraph) -> String {
    let mut reader = Reader::default();
    paragraph.inlines().map(|inline| reader.read(inline)).collect()
}

/// Each item with its stretch of the [`searchable`] text.
pub fn offsets(paragraph: &Paragraph) -> impl Iterator<Item = (Range<usize>, &Inline)> {
    let (mut reader, mut end) = (Reader::default(), 0);
    paragraph.inlines().map(move |inline| {
        let start = end;
        end += reader.read(inline).len();
        (start..end, inline)
    })
}

/// Replaces stretches of the [`searchable`] text, which are in order and hold no barrier. Each replacement has the
/// formatting of the first letter that it replaces.
pub fn substitute(paragraph: &mut Paragraph, changes: &[(Range<usize>, &str)]) {
    let (mut reader, mut changes, mut end) = (Reader::default(), changes.iter().peekable(), 0);
    for run in &mut paragraph.runs {
        for inline in std::mem::take(&mut run.content) {
            let text = reader.read(&inline);
            let start = end;
            end += text.len();
            if text.is_empty() || changes.peek().is_none_or(|(range, _)| range.start >= end) {
                push(&mut run.content, inline);
                continue;
            }
            let mut done = start;
            while let Some((range, new)) = changes.peek().filter(|(range, _)| range.start < end) {
                if range.start >= start {
                    push(&mut run.content, Inline::Text(text[done - start..range.start - start].into()));
                    items::from_text(new).into_iter().for_each(|item| push(&mut run.content, item));
                }
                done = range.end.min(end);
                if range.end > end {
                    break;
                }
                changes.next();
            }
            push(&mut run.content, Inline::Text(text[done - start..].into()));
        }
    }
    items::tidy(paragraph);
}

fn occurrences(paragraph: &Paragraph, text: &str) -> Vec<Range<usize>> {
    if text.is_empty() || text.contains(BARRIER) {
        return Vec::new();
    }
    matching::find_all(&searchable(paragraph), text)
}

impl Editor {
    /// The paragraphs, however deeply nested, whose own text contains `text`.
    pub fn find_text(&mut self, text: &str) -> Vec<Handle<Paragraph>> {
        self.find(Key::DOCUMENT, |paragraph| !occurrences(paragraph, text).is_empty())
    }

    /// Replaces text everywhere, even where it is split over runs, and says how often. The new text has the formatting
    /// of the first letter of the old. A match does not cross a paragraph's end, an object or the edge of a field.
    /// Hangul matches whether it is composed or not, and only in whole syllables.
    pub fn replace(&mut self, old: &str, new: &str) -> usize {
        self.replace_inside(Key::DOCUMENT, old, new)
    }

    fn replace_inside(&mut self, key: Key, old: &str, new: &str) -> usize {
        let inside = self.find(key, |paragraph: &Paragraph| !occurrences(paragraph, old).is_empty());
        let own = matches!(self.view(key), crate::node::View::Paragraph(_)).then_some(key);
        let mut count = 0;
        for key in own.into_iter().chain(inside.iter().map(|handle| handle.key)) {
            let changes: Vec<_> = occurrences(self.node(key), old).into_iter().map(|range| (range, new)).collect();
            if !changes.is_empty() {
                substitute(self.node_mut(key), &changes);
            }
            count += changes.len();
        }
        count
    }
}

impl<T: Node> Edit<'_, T> {
    /// Like [`Editor::replace`], within this node.
    pub fn replace(&mut self, old: &str, new: &str) -> usize {
        self.editor.replace_inside(self.key, old, new)
    }
}
