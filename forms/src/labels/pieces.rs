//! Cutting a line into the words of its labels and the signs of its blanks.

use std::ops::Range;

use crate::pattern;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Words that belong together, with their spaces and brackets.
    Words,
    /// Spaces, tabs or underscores.
    Gap,
    Colon,
    Open,
    Close,
    /// A sign between the parts of a value, such as the hyphens of a phone number.
    Separator,
    Digits,
    /// What stands before a value, such as the 금 of an amount.
    Prefix,
    /// What stands after a value, such as 원 or 년.
    Unit,
    /// The place for a seal or signature.
    Seal,
    /// An object, the edge of a field, or an option.
    Barrier,
}

#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub kind: Kind,
    pub range: Range<usize>,
}

const SEAL: &str = r"(?x)[(（]\s*(?: (?:서\s*명|날\s*인|직\s*인|인\s*감|인|印|(?i:signature|seal)) \s*(?:또\s*는|및|[/,·ㆍ]|or)?\s* ){1,2}[)）]
    | 서명\s*또는\s*인\b | [㊞\x{F012B}\x{F00E1}]";

/// The last mark for a seal in a text.
pub(crate) fn seal_in(text: &str) -> Option<Range<usize>> {
    pattern!(SEAL).find_iter(text).last().map(|mark| mark.range())
}

/// How many spaces a gap is wide.
pub(super) fn gap_width(gap: &str) -> usize {
    gap.chars()
        .map(|letter| {
            if letter == '\t' {
                4
            } else if letter.is_ascii() {
                1
            } else {
                2
            }
        })
        .sum()
}

/// The pieces of one line of a text.
pub(super) fn of(text: &str, line: Range<usize>) -> Vec<Piece> {
    let mut line = Line { text, pieces: tokens(text, line) };
    line.join_brackets();
    line.join_spaced_letters();
    line.find_units();
    line.join_words();
    line.pieces
}

fn tokens(text: &str, line: Range<usize>) -> Vec<Piece> {
    const KINDS: [Kind; 7] =
        [Kind::Seal, Kind::Gap, Kind::Colon, Kind::Open, Kind::Close, Kind::Separator, Kind::Barrier];
    let token = pattern!(&format!(
        r"(?x)({SEAL}) | ([\s_＿]+) | ([:：;]) | ([(（]) | ([)）]) | ([-~～∼/@.,]) | ([\x00\x01]+) | {LETTER}+(?:[-~/@.,]{LETTER}+)*",
        LETTER = r"[^\s_＿:：;(（)）\-~～∼/@.,\x00\x01㊞\x{F012B}\x{F00E1}]",
    ));
    let mut pieces = Vec::new();
    for found in token.captures_iter(&text[line.clone()]) {
        let whole = found.get_match();
        let range = line.start + whole.start()..line.start + whole.end();
        let digits = whole.as_str().bytes().take_while(u8::is_ascii_digit).count();
        match (1..).zip(KINDS).find(|(group, _)| found.get(*group).is_some()) {
            Some((_, kind)) => pieces.push(Piece { kind, range }),
            None if digits == whole.len() => pieces.push(Piece { kind: Kind::Digits, range }),
            None if digits == 4 && ["년", "년도", "학년도"].contains(&&whole.as_str()[digits..]) => pieces
                .extend([
                    Piece { kind: Kind::Digits, range: range.start..range.start + digits },
                    Piece { kind: Kind::Unit, range: range.start + digits..range.end },
                ]),
            None => pieces.push(Piece { kind: Kind::Words, range }),
        }
    }
    pieces
}

fn is_unit(word: &str) -> bool {
    let units = pattern!(
        r"^(?:년|년도|학년도|학년|학기|학점|년차|월|개월|일|요일|시|시간|분|원|원정|천원|만원|백만원|명|개|통|매|부|호|주|세|점|회|차|건|대|권|층|평|박|번지|귀하|귀중|님|%|％|㎡|㎥|㎏|㎝|㎞|kg|cm|km|m)(?:까지|부터|간|중|생)?(?:\(.*)?$"
    );
    units.is_match(word)
}

fn is_prefix(word: &str) -> bool {
    ["금", "일금", "제", "총", "만", "우", "₩", "￦", "\\", "☎", "○", "◦", "ㅇ", "•", "·"].contains(&word)
}

struct Line<'a> {
    text: &'a str,
    pieces: Vec<Piece>,
}

impl<'a> Line<'a> {
    fn text(&self, index: usize) -> &'a str {
        &self.text[self.pieces[index].range.clone()]
    }

    fn kind(&self, index: usize) -> Option<Kind> {
        self.pieces.get(index).map(|piece| piece.kind)
    }

    /// The width of the piece at a position if it is a gap, and otherwise 0.
    fn gap(&self, index: usize) -> usize {
        if self.kind(index) == Some(Kind::Gap) { gap_width(self.text(index)) } else { 0 }
    }

    /// The position of the first piece after one that is no gap.
    fn after(&self, index: usize) -> usize {
        index + 1 + usize::from(self.gap(index + 1) > 0)
    }

    /// Goes through the pieces. Where `last_of` gives a position, the pieces up to it become one of words.
    fn join(&mut self, mut last_of: impl FnMut(&Self, usize) -> Option<usize>) {
        let (mut joined, mut index) = (Vec::<Piece>::new(), 0);
        while let Some(piece) = self.pieces.get(index) {
            let last = last_of(self, index);
            let piece = last.map_or(piece.clone(), |last| Piece {
                kind: Kind::Words,
                range: piece.range.start..self.pieces[last].range.end,
            });
            match joined.last_mut() {
                Some(words) if [words.kind, piece.kind] == [Kind::Words; 2] => words.range.end = piece.range.end,
                _ => joined.push(piece),
            }
            index = last.unwrap_or(index) + 1;
        }
        self.pieces = joined;
    }

    /// Brackets with no room to write in are part of a label, as in `소속(기관명)`.
    fn join_brackets(&mut self) {
        self.join(|line, open| {
            (line.kind(open) == Some(Kind::Open) && matches!(line.kind(open + 1)?, Kind::Words | Kind::Digits))
                .then_some(())?;
            let is_inside = |index: &usize| {
                line.gap(*index) == 1
                    || matches!(line.kind(*index), Some(Kind::Words | Kind::Digits | Kind::Separator | Kind::Unit))
            };
            let close = (open + 1..).find(|index| !is_inside(index))?;
            (line.kind(close) == Some(Kind::Close) && line.text(open + 1) != "우").then_some(close)
        });
    }

    /// Labels are often spread out, as in `성    명`. Units stand apart in the same way, as in `년  월  일`.
    fn join_spaced_letters(&mut self) {
        let mut units_end = 0;
        self.join(|line, first| {
            let letter = |index: usize| {
                let word = (line.kind(index) == Some(Kind::Words)).then(|| line.text(index))?;
                pattern!(r"^(?:[①-⑳※*]|[0-9]+\.)?([가-힣])(?:\(.*\))?$")
                    .captures(word)
                    .map(|found| found.extract::<1>().1[0])
            };
            (first >= units_end).then_some(())?;
            let next =
                |index: &usize| Some(index + 2).filter(|next| line.gap(index + 1) > 0 && letter(*next).is_some());
            let mut run = Vec::from_iter(std::iter::successors(letter(first).map(|_| first), next).take(64));
            // A much wider gap than those around it stands between two labels.
            let is_break =
                |at: &usize| line.gap(run[*at] - 1) >= 4.max(2 * line.gap(run[*at] - 3).max(line.gap(run[*at] + 1)));
            run.truncate((2..run.len().saturating_sub(1)).find(is_break).unwrap_or(run.len()));
            let (last, letters) = (*run.last()?, String::from_iter(run.iter().filter_map(|index| letter(*index))));
            let is_frame =
                pattern!(r"^(?:년월일?|월일|년월일시분?|월일시분?|시분|일?금원정?|제[호회차]|총[년명매권건])$")
                    .is_match(&letters);
            if is_frame && line.kind(line.after(last)) != Some(Kind::Colon) {
                units_end = last + 1;
                return None;
            }
            Some(last)
        });
    }

    fn find_units(&mut self) {
        for index in 0..self.pieces.len() {
            if self.kind(index) != Some(Kind::Words) {
                continue;
            }
            let before = index.checked_sub(1).map_or(0, |gap| self.gap(gap));
            let follows_words = before > 0 && index >= 2 && self.kind(index - 2) == Some(Kind::Words);
            let (word, next) = (self.text(index), self.after(index));
            let leads_words = self.kind(next) == Some(Kind::Words) && !is_unit(self.text(next));
            let is_label = self.kind(next) == Some(Kind::Colon) && word != "우";
            if is_prefix(word) && !leads_words && !is_label {
                self.pieces[index].kind = Kind::Prefix;
            } else if is_unit(word) && !is_label && (before >= 3 || !follows_words && (before >= 2 || !leads_words)) {
                self.pieces[index].kind = Kind::Unit;
            }
        }
    }

    /// Words that are close together are one label.
    fn join_words(&mut self) {
        self.join(|line, first| {
            let next_words = |last: &usize| {
                let is_between = |index: &usize| {
                    matches!(line.gap(*index), 1..=2)
                        || matches!(line.kind(*index), Some(Kind::Separator | Kind::Digits))
                };
                (last + 1..last + 5)
                    .find(|index| !is_between(index))
                    .filter(|next| line.kind(*next) == Some(Kind::Words))
            };
            std::iter::successors((line.kind(first) == Some(Kind::Words)).then_some(first), next_words).last()
        });
    }
}
