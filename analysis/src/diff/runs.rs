//! The one way to cut a paragraph into runs.

use hwpbridge_model::{CharShapeId, Code, Inline, Range, RangeKind, Run};

/// The same content in the fewest runs, with tabs and line breaks as text. The last run has the shape of the paragraph
/// mark. The ends of ranges take no room, so they are sorted and go with whatever follows them.
pub fn joined(runs: Vec<Run>) -> Vec<Run> {
    let mark = runs.last().map(|run| run.shape).unwrap_or_default();
    let mut joiner = Joiner::default();
    for Run { shape, content, .. } in runs {
        for inline in content {
            match inline {
                // A range of a kind that has no name is as good as extras.
                Inline::RangeStart(range) | Inline::RangeEnd(range) if range.kind.name().is_none() => {}
                Inline::RangeStart(range) => joiner.ends.push((true, range)),
                Inline::RangeEnd(range) => joiner.ends.push((false, range)),
                Inline::Tab(_) => joiner.text(shape, "\t"),
                Inline::LineBreak(_) => joiner.text(shape, "\n"),
                Inline::Text(text) if text.is_empty() => {}
                Inline::Text(text) if text.contains('\r') => {
                    joiner.text(shape, &text.replace("\r\n", "\n").replace('\r', "\n"))
                }
                Inline::Text(text) => joiner.text(shape, &text),
                other => joiner.content(shape).push(other),
            }
        }
    }
    joiner.content(mark);
    joiner.runs
}

#[derive(Default)]
struct Joiner {
    runs: Vec<Run>,
    /// The ends of ranges that wait for content, and whether each is a start.
    ends: Vec<(bool, Range)>,
}

impl Joiner {
    fn text(&mut self, shape: CharShapeId, text: &str) {
        let content = self.content(shape);
        match content.last_mut() {
            Some(Inline::Text(before)) => before.push_str(text),
            _ => content.push(Inline::Text(text.into())),
        }
    }

    /// The content of the last run, which is started if its shape is another.
    fn content(&mut self, shape: CharShapeId) -> &mut Vec<Inline> {
        if self.runs.last().is_none_or(|run| run.shape != shape) {
            self.runs.push(Run::of(shape, Vec::new()));
        }
        let last = self.runs.len() - 1;
        let content = &mut self.runs[last].content;
        self.ends.sort_by_key(|(is_start, range)| (range.kind, range.value, *is_start));
        for (is_start, range) in self.ends.drain(..) {
            // Formatting that ends and starts again in one place has no break.
            let is_formatting = matches!(range.kind, RangeKind::HIGHLIGHT | RangeKind::CHAR_STYLE);
            let resumes = |last: &mut Inline| matches!(last, Inline::RangeEnd(end) if end.pairs_with(&range));
            if !is_start {
                content.push(Inline::RangeEnd(range));
            } else if !is_formatting || content.pop_if(resumes).is_none() {
                content.push(Inline::RangeStart(range));
            }
        }
        content
    }
}
