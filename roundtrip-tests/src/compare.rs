//! Comparing two models field by field. Unlike `hwpbridge::diff`, this overlooks only how they are spelled.

use hwpbridge::Document;
use hwpbridge::model::{Extras, HintKey, Inline, Paragraph, Piece, Run, VisitorMut, Walk};
use serde_json::Value;

/// On a paragraph: where its ranges start and end, which stands for their marks in a comparison.
const RANGES: HintKey<String> = HintKey::named("ranges");

/// The JSON form of a document without its origin and extras, and with runs joined and ranges given by position.
pub fn comparable(document: &Document) -> Value {
    let mut document = document.clone();
    (document.origin, document.parts) = Default::default();
    document.walk_mut(&mut Normaliser);
    serde_json::to_value(&document).expect("a model is valid JSON")
}

struct Normaliser;

impl VisitorMut for Normaliser {
    fn extras(&mut self, extras: &mut Extras) {
        *extras = Extras::default();
    }

    fn paragraph(&mut self, paragraph: &mut Paragraph) {
        paragraph.walk_inside_mut(self);
        paragraph.layout.fingerprint = 0;
        let (mut runs, mut ranges, mut position) = (Vec::<Run>::new(), Vec::new(), 0);
        for run in std::mem::take(&mut paragraph.runs) {
            runs.pop_if(|last| last.content.is_empty());
            if runs.last().is_none_or(|last| last.shape != run.shape) {
                runs.push(Run::new(run.shape, ""));
            }
            let content = &mut runs.last_mut().expect("just pushed").content;
            for inline in run.content.into_iter().flat_map(as_written) {
                position += inline.width();
                match (inline, content.last_mut()) {
                    (Inline::RangeStart(range), _) => ranges.push((range.kind, range.value, position, 1)),
                    (Inline::RangeEnd(range), _) => {
                        ranges.push((range.kind, range.value, position + usize::from(range.through_paragraph_end), -1))
                    }
                    (Inline::Text(more), Some(Inline::Text(text))) => text.push_str(&more),
                    (inline, _) => content.push(inline),
                }
            }
        }
        paragraph.runs = runs;
        if let Some(stretches) = describe_ranges(ranges) {
            paragraph.extras.set_hint(hwpbridge::Format::Json, RANGES, stretches);
        }
    }
}

/// The items that writers make of text with tabs and line ends in it.
fn as_written(inline: Inline) -> Vec<Inline> {
    let text = match &inline {
        Inline::Text(text) => text,
        Inline::Unknown(unknown) if unknown.bytes.is_empty() && !unknown.text.is_empty() => &unknown.text,
        _ => return vec![inline],
    };
    let item = |piece| match piece {
        Piece::Text(text) => Inline::Text(text.into()),
        Piece::Tab => Inline::Tab(Default::default()),
        Piece::LineBreak => Inline::LineBreak(Default::default()),
        Piece::Control(_) => Inline::Text("\u{FFFD}".into()),
    };
    Piece::split(text).map(item).collect()
}

/// The stretches that each kind and value of range covers, however many ranges they are made of.
fn describe_ranges(mut ends: Vec<(hwpbridge::model::RangeKind, u32, usize, i32)>) -> Option<String> {
    ends.sort_unstable();
    let same_place = ends.chunk_by(|a, b| (a.0, a.1, a.2) == (b.0, b.1, b.2));
    let changes =
        same_place.map(|ends| (ends[0], ends.iter().map(|end| end.3).sum::<i32>())).filter(|(_, change)| *change != 0);
    let text: String = changes
        .map(|((kind, value, position, _), change)| format!("{kind:?} {value} {change:+} at {position}; "))
        .collect();
    Some(text).filter(|text| !text.is_empty())
}

/// A place where two values differ.
#[derive(Debug)]
pub struct Difference {
    /// The JSON pointer of the place. That of a paragraph's ranges ends in `range_start`.
    pub pointer: String,
    /// The two values, shortened.
    pub values: String,
}

/// Every place where two values differ. Numbers may differ as much as six decimals and single precision make them.
pub fn differences(a: &Value, b: &Value) -> Vec<Difference> {
    let mut found = Vec::new();
    collect(a, b, &mut String::new(), &mut found);
    found
}

fn collect(a: &Value, b: &Value, pointer: &mut String, found: &mut Vec<Difference>) {
    let mut descend = |step: &str, a: &Value, b: &Value| {
        let length = pointer.len();
        pointer.extend(["/", if step == "extras" { "range_start" } else { step }]);
        collect(a, b, pointer, found);
        pointer.truncate(length);
    };
    let keys =
        |value: &Value| value.as_object().into_iter().flat_map(|object| object.keys().cloned()).collect::<Vec<_>>();
    match (a, b) {
        _ if a == b => {}
        (Value::Number(a), Value::Number(b)) if a.is_f64() && is_close(a.as_f64(), b.as_f64()) => {}
        (Value::Array(a), Value::Array(b)) if a.len() == b.len() => {
            a.iter().zip(b).enumerate().for_each(|(index, (a, b))| descend(&index.to_string(), a, b));
        }
        // A struct at its default is left out, and so are the fields of one that is.
        (Value::Object(_) | Value::Null, Value::Object(_) | Value::Null)
            if !keys(a).is_empty() || !keys(b).is_empty() =>
        {
            let only_in_b = keys(b).into_iter().filter(|key| a.get(key).is_none());
            keys(a).into_iter().chain(only_in_b).for_each(|key| descend(&key, &a[&key], &b[&key]));
        }
        (Value::Array(terms), Value::Null) | (Value::Null, Value::Array(terms)) if is_identity(terms) => {}
        _ => found.push(Difference {
            pointer: pointer.clone(),
            values: format!("{:.100} became {:.100}", a.to_string(), b.to_string()),
        }),
    }
}

fn is_close(a: Option<f64>, b: Option<f64>) -> bool {
    a.zip(b).is_some_and(|(a, b)| (a - b).abs() <= 1e-6 * a.abs().max(1.0))
}

fn is_identity(terms: &[Value]) -> bool {
    terms.len() == 6
        && terms.iter().zip([1.0, 0.0, 0.0, 0.0, 1.0, 0.0]).all(|(term, usual)| is_close(term.as_f64(), Some(usual)))
}
