//! The items of a paragraph, in the order in which they are read and with the text that each shows.

use std::borrow::Cow;

use hwpbridge_equation::Formula;
use hwpbridge_model::*;

use crate::symbols::is_shown_as_stored;
use crate::{Address, SymbolFont, View, forms, numerals, overlap, unicode};

/// An item of a run, as it is shown.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Item<'a> {
    /// The item in the document.
    pub inline: &'a Inline,
    /// The formatting of its run.
    pub shape: CharShapeId,
    /// What it adds to its line: text, a number, the marker of a note, a check box with its caption. It is empty for
    /// tables, shapes and equations, which each format writes in its own way.
    pub text: Cow<'a, str>,
    /// Whether a reader sees it.
    pub visibility: Visibility,
}

/// Whether an [`Item`] is printed, or why not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Visibility {
    /// It is.
    Shown,
    /// A tracked change has deleted it. The mark at the start of the change counts as deleted too.
    Deleted,
    /// It is the guide text of a field that has not been filled in.
    Guide,
}

/// A paragraph in reading order. An object that floats stands before or after its line, and so never splits a word.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading<'a> {
    /// The floating objects that come before any text and do not lie below it.
    pub before: Vec<Item<'a>>,
    /// The text and whatever else sits in its lines.
    pub line: Vec<Item<'a>>,
    /// The other floating objects.
    pub after: Vec<Item<'a>>,
}

impl<'a> Reading<'a> {
    /// All items, shown or not.
    pub fn items(&self) -> impl Iterator<Item = &Item<'a>> {
        self.before.iter().chain(&self.line).chain(&self.after)
    }
}

impl Item<'_> {
    /// Whether a reader sees it.
    pub fn is_shown(&self) -> bool {
        self.visibility == Visibility::Shown
    }
}

/// Follows the tracked deletions through a paragraph.
#[derive(Default)]
pub(crate) struct Deletions(u32);

impl Deletions {
    /// Whether the next item is deleted.
    pub fn cover(&mut self, inline: &Inline) -> bool {
        match inline {
            Inline::RangeStart(range) if range.kind == RangeKind::DELETED => self.0 += 1,
            Inline::RangeEnd(range) if range.kind == RangeKind::DELETED => self.0 = self.0.saturating_sub(1),
            _ => {}
        }
        self.0 > 0
    }
}

impl<'a> View<'a> {
    /// Every item of a paragraph, in reading order.
    pub fn read(&self, paragraph: &'a Paragraph) -> Reading<'a> {
        let (mut reading, mut deletions, mut has_text) = (Reading::default(), Deletions::default(), false);
        reading.line.reserve(paragraph.runs.iter().map(|run| run.content.len()).sum());
        for run in &paragraph.runs {
            let font = SymbolFont::of(self.document, run.shape);
            for inline in &run.content {
                let visibility = if deletions.cover(inline) { Visibility::Deleted } else { Visibility::Shown };
                let item = Item { inline, shape: run.shape, text: self.text_of(inline, font), visibility };
                let place = match floating_position(inline) {
                    Some(at) if has_text || !reading.after.is_empty() || lies_below_first_line(at) => {
                        &mut reading.after
                    }
                    Some(_) => &mut reading.before,
                    None => {
                        has_text = has_text || inline.object().is_some() || !item.text.trim_start().is_empty();
                        &mut reading.line
                    }
                };
                place.push(item);
            }
        }
        hide_guides(&mut reading.line);
        part_forms(&mut reading.line);
        reading
    }

    /// Whether a paragraph holds nothing but text, all of which is shown just as it is stored. Most paragraphs are like
    /// that, and a writer need not [`read`](Self::read) them or [`check`](Self::check) their items.
    #[doc(hidden)]
    pub fn is_bare_text(&self, paragraph: &Paragraph) -> bool {
        paragraph.runs.iter().all(|run| {
            let is_bare = |text| is_shown_as_stored(text, SymbolFont::of(self.document, run.shape));
            run.content.iter().all(|inline| matches!(inline, Inline::Text(text) if is_bare(text)))
        })
    }

    fn text_of(&self, inline: &'a Inline, font: SymbolFont) -> Cow<'a, str> {
        match inline {
            Inline::Text(text) if is_shown_as_stored(text, font) => text.into(),
            Inline::Text(text) if text.contains('\r') => {
                unicode(text, font).replace("\r\n", "\n").replace('\r', "\n").into()
            }
            Inline::Text(text) => unicode(text, font),
            Inline::Tab(_) => "\t".into(),
            Inline::LineBreak(_) => "\n".into(),
            Inline::NoBreakSpace(_) | Inline::FixedSpace(_) => " ".into(),
            Inline::Ruby(ruby) => unicode(&ruby.text, font),
            Inline::Unknown(unknown) => unicode(&unknown.text, font),
            Inline::Overlap(letters) => overlap::text(letters).into(),
            Inline::Form(form) => unicode(&forms::text(&form.widget), SymbolFont::None).into_owned().into(),
            Inline::Footnote(note) | Inline::Endnote(note) => self.marker(note).into(),
            Inline::AutoNumber(auto) => {
                let NumberStyle { format, symbol, prefix, suffix, .. } = auto.style;
                let number =
                    self.counted.numbers.get(&Address::of(&auto.number)).copied().unwrap_or(auto.number.into());
                numerals::decorated(number, format, symbol, [prefix, suffix]).into()
            }
            _ => "".into(),
        }
    }

    /// The tree of an equation, with Hancom's own symbols in it as Unicode.
    pub fn formula(&self, equation: &Equation) -> Formula {
        Formula::from_script(&unicode(&equation.script, SymbolFont::None))
    }

    /// An equation on one line, as the options ask for it: its script, or LaTeX between dollar signs.
    pub fn equation_text(&self, equation: &Equation) -> String {
        if self.options.equations == Equations::Script {
            return Vec::from_iter(unicode(&equation.script, SymbolFont::None).split_whitespace()).join(" ");
        }
        let formula = self.formula(equation);
        if formula.is_empty() { String::new() } else { format!("${}$", formula.to_latex()) }
    }
}

/// Where an object floats. A form object is read where it stands, because its caption is part of the sentence.
fn floating_position(inline: &Inline) -> Option<&Position> {
    let object = inline.object().filter(|_| !matches!(inline, Inline::Form(_)))?;
    // A drop cap is the first letter of the text, and belongs to its word.
    (!object.position.inline && object.drop_cap == DropCap::NONE).then_some(&object.position)
}

fn lies_below_first_line(position: &Position) -> bool {
    const LEAST_LINE: Length = Length(600);
    position.vertical_anchor == VerticalAnchor::PARA && position.offset.y >= LEAST_LINE
}

/// Marks as guide text the content of each click-here field that is flagged as unchanged and still equals its guide.
/// The flag alone is not enough, because programs that fill fields often leave it as it was.
fn hide_guides(line: &mut [Item<'_>]) {
    for start in 0..line.len() {
        let Inline::FieldStart(field) = line[start].inline else { continue };
        if field.kind != FieldKind::CLICK_HERE || field.modified {
            continue;
        }
        let is_value = |item: &&mut Item<'_>| !matches!(item.inline, Inline::FieldStart(_) | Inline::FieldEnd(_));
        let mut value = Vec::from_iter(line[start + 1..].iter_mut().take_while(is_value));
        value.retain(|item| item.is_shown() && !item.text.is_empty());
        let text = String::from_iter(value.iter().map(|item| &*item.text));
        // The command of an older field starts with the guide itself.
        let is_old_guide = field.command.strip_prefix(&text).is_some_and(|rest| rest.starts_with(';'));
        if is_old_guide || text == unicode(&field.guide(), SymbolFont::None) {
            value.into_iter().for_each(|item| item.visibility = Visibility::Guide);
        }
    }
}

/// Puts a space between a form object's text and any text that touches it, since the object is drawn in a box of its
/// own.
fn part_forms(line: &mut [Item<'_>]) {
    let mut previous: Option<usize> = None;
    for index in 0..line.len() {
        if !line[index].is_shown() || line[index].text.is_empty() {
            continue;
        }
        if let Some(before) = previous.replace(index) {
            let is_form = |at: usize| matches!(line[at].inline, Inline::Form(_));
            let touches = || {
                !line[before].text.ends_with(|letter: char| letter.is_whitespace() || "([".contains(letter))
                    && !line[index].text.starts_with(|letter: char| letter.is_whitespace() || ")],.".contains(letter))
            };
            match (is_form(before), is_form(index)) {
                (true, _) if touches() => line[before].text.to_mut().push(' '),
                (_, true) if touches() => line[index].text.to_mut().insert(0, ' '),
                _ => {}
            }
        }
    }
}
