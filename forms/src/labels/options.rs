//! Typed options: words with `□`, `[ ]`, `( )` or `○` before or after them.

use std::ops::Range;

use hwpbridge_view::{SymbolFont, unicode};

use crate::pattern;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    Square,
    Circle,
    Brackets,
    Parentheses,
}

/// The place for a tick.
#[derive(Clone, Debug)]
pub(super) struct Mark {
    pub range: Range<usize>,
    pub style: Style,
    pub is_ticked: bool,
}

pub(super) struct Choice {
    pub mark: Mark,
    /// They are empty for a mark that stands alone.
    pub words: Range<usize>,
}

impl Choice {
    pub fn range(&self) -> Range<usize> {
        self.mark.range.start.min(self.words.start)..self.mark.range.end.max(self.words.end)
    }
}

impl Mark {
    /// The change that ticks the mark or clears it, if it is not so already. Brackets keep their width.
    pub fn set(&self, text: &str, is_ticked: bool) -> Option<(Range<usize>, String)> {
        let inside = || self.range.start + 1..self.range.end - 1;
        Some(match (self.style, is_ticked) {
            _ if is_ticked == self.is_ticked => return None,
            (Style::Square, _) => (self.range.clone(), if is_ticked { "☑" } else { "□" }.into()),
            (Style::Circle, _) => (self.range.clone(), if is_ticked { "●" } else { "○" }.into()),
            (_, false) => (inside(), text[inside()].replace(|letter: char| letter != ' ', "  ")),
            (_, true) => {
                let spare = text[inside()].chars().count().saturating_sub(2);
                (inside(), format!("{}√{}", " ".repeat(spare / 2), " ".repeat(spare - spare / 2)))
            }
        })
    }
}

/// A row of typed boxes, each of which takes one letter.
pub(super) fn typed_boxes(text: &str) -> Option<Vec<Range<usize>>> {
    let row = pattern!(r"(?:□[ -]{0,3}){4,}").find(text)?;
    let place = |(at, sign): (usize, &str)| row.start() + at..row.start() + at + sign.len();
    Some(row.as_str().match_indices('□').map(place).collect())
}

fn marks(text: &str, line: Range<usize>) -> Vec<Mark> {
    let signs = pattern!(
        r"([□☐❏❑❒▢◻\x{20DE}\x{F000}-\x{F0FF}\x{F0000}-\x{F0FFF}]+)|([☑☒▣■])|([○◯●]+)|\[(\s{0,8}|\s*[√✓✔VvOo○]\s*)\]|\((\s{1,12}|\s*[√✓✔]\s*)\)"
    );
    let is_box = |sign: &str| {
        sign.chars().count() == 1 && (sign < "\u{F000}" || "□❑❒▫".contains(&*unicode(sign, SymbolFont::Wingdings)))
    };
    let mark = |found: regex::Captures<'_>| {
        let (whole, sign) = (found.get_match().range(), &found[0]);
        let (style, is_ticked) = match (1..=5).find(|group| found.get(*group).is_some())? {
            1 => is_box(sign).then_some((Style::Square, false))?,
            2 => (Style::Square, true),
            3 => (sign.chars().count() == 1).then_some((Style::Circle, sign == "●"))?,
            4 => (Style::Brackets, !found[4].trim().is_empty()),
            _ => (Style::Parentheses, !found[5].trim().is_empty()),
        };
        Some(Mark { range: line.start + whole.start..line.start + whole.end, style, is_ticked })
    };
    let mut marks = Vec::from_iter(signs.captures_iter(&text[line.clone()]).filter_map(mark));
    // One circle or black square is a bullet. Parentheses before a unit or in a phone number take a value.
    let count = |style| marks.iter().filter(|mark| mark.style == style).count();
    let (circles, squares) = (count(Style::Circle), count(Style::Square));
    let has_others = marks.len() > count(Style::Parentheses);
    let takes_value = pattern!(r"^(?:[\p{L}%]|\s*(?:[-~/]|(?:년|월|일|시|명|개|개월|원|회|세|호|학기|학년|학점)\b))");
    let is_for_weekday = |mark: &Mark| pattern!(r"월[\s0-9]+일\s*$").is_match(&text[line.start..mark.range.start]);
    marks.retain(|mark| match mark.style {
        Style::Circle => circles > 1,
        Style::Square => squares > 1 || &text[mark.range.clone()] != "■",
        Style::Parentheses if is_for_weekday(mark) => false,
        Style::Parentheses => !has_others && !takes_value.is_match(&text[mark.range.end..line.end]),
        Style::Brackets => true,
    });
    marks
}

/// The options of one line of a text.
pub(super) fn of(text: &str, line: Range<usize>) -> Vec<Choice> {
    let marks = marks(text, line.clone());
    let before = |index: usize| {
        words_before(text, index.checked_sub(1).map_or(line.start, |it| marks[it].range.end)..marks[index].range.start)
    };
    let after = |index: usize| {
        words_after(text, marks[index].range.end..marks.get(index + 1).map_or(line.end, |it| it.range.start))
    };
    let mut choices = Vec::new();
    for style in [Style::Square, Style::Circle, Style::Brackets, Style::Parentheses] {
        let own = Vec::from_iter((0..marks.len()).filter(|index| marks[*index].style == style));
        let (Some(first), Some(last)) = (own.first(), own.last()) else { continue };
        let opens_line = text[line.start..marks[*first].range.start].trim().is_empty();
        // Parentheses usually follow their words, and boxes lead them.
        let follows =
            !before(*first).is_empty() && (after(*last).is_empty() || style == Style::Parentheses && !opens_line);
        let choice = |index: &usize| Choice {
            mark: marks[*index].clone(),
            words: if follows { before(*index) } else { after(*index) },
        };
        choices.extend(own.iter().map(choice).filter(|choice| style != Style::Parentheses || !choice.words.is_empty()));
    }
    choices.sort_by_key(|choice| choice.mark.range.start);
    choices
}

/// The words at the start of a stretch, up to a gap, a colon or a bracket with room to write in.
fn words_after(text: &str, stretch: Range<usize>) -> Range<usize> {
    let words = pattern!(
        r"(?x)^\s{0,6}( \p{L}(?:\s{2,6}\p{L})+\b
        | [\p{L}\p{N}「‘“] (?: [^\s():：※\[\x00]+ | \([^\s()](?:\s?[^\s():：])*\) | \s{1,2}[^\s():：※/\[\x00] )* )"
    );
    let found = words.captures(&text[stretch.clone()]).and_then(|found| found.get(1));
    found.map_or(stretch.start..stretch.start, |found| {
        let start = stretch.start + found.start();
        start..start + found.as_str().trim_end_matches([',', '/', '.', ' ']).len()
    })
}

/// The words at the end of a stretch.
fn words_before(text: &str, stretch: Range<usize>) -> Range<usize> {
    let words = pattern!(
        r"(?x)( \b\p{L}(?:\s{2,6}\p{L})+
        | [\p{L}\p{N}] (?: [^\s():：※\x00]+ | \([^\s()](?:\s?[^\s():：])*\) | \s{1,2}[^\s():：※/\x00] )* )\s{0,6}$"
    );
    let found = words.captures(&text[stretch.clone()]).and_then(|found| found.get(1));
    found.map_or(stretch.end..stretch.end, |found| stretch.start + found.start()..stretch.start + found.end())
}
