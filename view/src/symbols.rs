//! Mapping characters that only Hancom's fonts, or a symbol font, can draw to the nearest Unicode.
//!
//! The *look* of such a character is the Unicode text that it resembles. The looks come from pages printed by Hancom
//! Office, from the text of its HWP 3 conversions, and from what other readers show for the same codes. A private-use
//! character whose look is not known stays as it is.

use std::borrow::Cow;
use std::sync::LazyLock;

use hwpbridge_model::{CharShapeId, Document};

use crate::entry;
use crate::numerals::{circled, circled_in_black};

/// A font that has pictures in the places of letters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SymbolFont {
    /// An ordinary font. Hancom Office draws the codes from U+F020 to U+F0FF in it as Wingdings.
    #[default]
    None,
    /// Wingdings, for Latin letters as well as those codes.
    Wingdings,
    /// Symbol, for Latin letters as well as those codes.
    Symbol,
}

impl SymbolFont {
    /// The font of some formatting's Latin letters.
    pub fn of(document: &Document, shape: CharShapeId) -> Self {
        let shape = entry(&document.char_shapes, shape.index());
        match shape.and_then(|it| document.fonts.latin.get(usize::from(it.fonts.latin.0))).map(|it| &*it.face.name) {
            Some("Wingdings") => Self::Wingdings,
            Some("Symbol") => Self::Symbol,
            _ => Self::None,
        }
    }

    fn look(self, code: u32) -> Option<char> {
        // Bullets that came from Word use this code of the Symbol font, and seldom name that font.
        const WORDS_BULLET: u32 = 0xB7;
        static TABLES: LazyLock<[Vec<char>; 2]> = LazyLock::new(|| [WINGDINGS, SYMBOL].map(|it| it.chars().collect()));
        let is_symbol = self == Self::Symbol || (self, code) == (Self::None, WORDS_BULLET);
        TABLES[usize::from(is_symbol)].get(code.checked_sub(0x20)? as usize).copied().filter(|look| *look != '\0')
    }
}

/// The looks of the codes from 0x20, 32 to a line. Where Unicode's own counterpart is in few fonts, one that is in many
/// stands for it.
const WINGDINGS: &str = concat!(
    " ✏✂✁👓🔔📖🕯☎✆✉🖃📪📫📬📭📁📂📄🗏🗐🗄⌛⌨🖱🖲🖳🖴🖫🖬✇✍",
    "✍✌👌👍👎☜☞☝☟🖐☺😐☹💣☠⚐🏱✈☼💧❄🕆✞🕈✠✡☪☯ॐ☸♈♉",
    "♊♋♌♍♎♏♐♑♒♓&&●❍■□□❑❒⬧⧫◆❖⬥⌧⌂⌘❀✿❝❞▯",
    "⓪①②③④⑤⑥⑦⑧⑨⑩⓿❶❷❸❹❺❻❼❽❾❿❧❧❧❧❧❧❧❧·•",
    "·○○○◉◎❍▪◻✦✦★✶✴✹✵⊞⌖⟡⌑⯑✪✰🕐🕑🕒🕓🕔🕕🕖🕗🕘",
    "🕙🕚🕛↲↳↰↱⬑⬏⬐⬎❀❀❧❧❧❧❧❧❧❧⌫⌦⮘➢⮙⮛⮈➲⮉⮋←",
    "→↑↓↖↗↙↘⬅➔⬆⬇⬉⬈⬋⬊⇦⇨⇧⇩⬄⇳⬁⬀⬃⬂▭▫✗✔☒☑⊞",
);

const SYMBOL: &str = concat!(
    " !∀#∃%&∋()*+,−./0123456789:;<=>?",
    "≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_",
    "‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼\0",
    "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
    "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵",
    "ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓",
    "◊〈®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪\0〉∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭\0",
);

/// Hancom's own characters: a code, and the looks of it and of those that follow it. The codes rise.
const HANCOM: &[(u32, &str)] = &[
    (0xF0009, "⎬⎛"),
    (0xF000C, "⎧"),
    (0xF000E, "⎡"),
    (0xF0016, "⎝"),
    (0xF0018, "⎩"),
    (0xF001A, "⎣"),
    (0xF003B, "↓"),
    (0xF004D, "⚌"),
    (0xF0055, "♬"),
    (0xF005F, "♪"),
    (0xF007F, "◘"),
    (0xF0090, "✺"),
    (0xF00DA, "▸"),
    (0xF00FB, "㊀"),
    (0xF0197, "●●"),
    (0xF02EA, "■◻◇"),
    (0xF02EE, "⬥·▵▴▲▽▿▼◃◁◀▹▷▸►◀▲▼"),
    (0xF031C, "■"),
    (0xF03A0, "↵"),
    (0xF03A7, "⊟⊞"),
    (0xF03C5, "□"),
    (0xF03DA, "□"),
    // Hancom's logo, in six pieces.
    (0xF03EF, "한글과컴퓨터"),
    (0xF03FF, "□"),
    (0xF0806, "┌┬┐├┼┤└┴┘─│┌┬┐├┼┤└┴┘─│┈"),
    (0xF0827, "═"),
    (0xF0832, "═"),
    (0xF0838, "╪"),
    (0xF083B, "╧"),
    (0xF0848, "━"),
    (0xF0854, "《》"),
];

/// The marks that say where a seal goes.
const SEALS: [u32; 2] = [0xF00E1, 0xF012B];

/// A family of numbers in frames. A two-digit number is drawn with two characters: one for the tens and the frame, and
/// one for the ones.
struct FramedNumbers {
    /// The code of 0, and how many whole numbers follow it before the nine pieces for tens and the ten for ones.
    zero: u32,
    whole: u32,
    is_black: bool,
}

const FRAMED_NUMBERS: [FramedNumbers; 4] = [
    // Circles, for which Unicode has the whole numbers.
    FramedNumbers { zero: 0xF0288, whole: 0, is_black: false },
    FramedNumbers { zero: 0xF029C, whole: 0, is_black: true },
    // Squares, which Unicode lacks, so that they are shown as circles.
    FramedNumbers { zero: 0xF02B0, whole: 9, is_black: false },
    FramedNumbers { zero: 0xF02CD, whole: 9, is_black: true },
];

/// The pieces for the hundreds, the tens and the ones of a circled number, ten of each.
const THREE_DIGITS: u32 = 0xF0490;

impl FramedNumbers {
    /// The look of the number that some codes start with, and how many of them it takes.
    fn read(&self, codes: &[u32]) -> Option<(String, usize)> {
        let (tens, ones) = (self.zero + self.whole, self.zero + self.whole + 10);
        let digit = |at: usize, zero: u32| codes.get(at)?.checked_sub(zero).filter(|digit| *digit < 10);
        let (number, length) = match (digit(0, tens).filter(|it| *it > 0), digit(1, ones)) {
            (Some(tens), Some(ones)) => (10 * tens + ones, 2),
            (tens, _) => (tens.or(digit(0, self.zero)).or(digit(0, ones))?, 1),
        };
        Some((if self.is_black { circled_in_black } else { circled }(&number.to_string()), length))
    }
}

/// The look of what a text starts with, and how many characters that is.
fn look(text: &str, font: SymbolFont) -> Option<(Cow<'static, str>, usize)> {
    let first = text.chars().next()?;
    let code = u32::from(first);
    let one = |look: char| (Cow::Owned(look.into()), 1);
    match code {
        ..0x100 => font.look(code).filter(|look| *look != first).map(one),
        0xF020..=0xF0FF => font.look(code - 0xF000).map(one),
        _ if code < 0x1_0000 => hypua::to_ipf(first).map(|jamo| (jamo.into(), 1)),
        _ if SEALS.contains(&code) => Some(("(인)".into(), 1)),
        _ => {
            let nearest = HANCOM[..HANCOM.partition_point(|(start, _)| *start <= code)].last();
            let listed = nearest.and_then(|(start, looks)| looks.chars().nth((code - start) as usize));
            listed.map(one).or_else(|| framed_number(text).map(|(look, length)| (look.into(), length)))
        }
    }
}

fn framed_number(text: &str) -> Option<(String, usize)> {
    let codes = Vec::from_iter(text.chars().take(3).map(u32::from));
    let digit = |(code, place): (&u32, u32)| char::from_digit(code.checked_sub(THREE_DIGITS + 10 * place)?, 10);
    match codes.iter().zip(0..).map(digit).collect::<Option<String>>() {
        Some(number) if number.len() == 3 => Some((circled(&number), 3)),
        _ => FRAMED_NUMBERS.iter().find_map(|family| family.read(&codes)),
    }
}

/// A quick test that most texts pass: they have neither a symbol nor a carriage return.
#[inline]
pub(crate) fn is_shown_as_stored(text: &str, font: SymbolFont) -> bool {
    // Every private-use character starts with a byte from 0xEE. Folding without an early exit lets this be vectorised.
    font == SymbolFont::None && !text.bytes().fold(false, |found, byte| found | (byte >= 0xEE) | (byte == b'\r'))
}

/// The slices of a text that [`unicode`] replaces, each with what it becomes.
pub(crate) fn replacements(text: &str, font: SymbolFont) -> impl Iterator<Item = (&str, Cow<'static, str>)> {
    let is_private = |letter: char| matches!(letter, '\u{E000}'..='\u{F8FF}' | '\u{F0000}'..);
    let may_change = move |letter: char| is_private(letter) || font != SymbolFont::None && letter < '\u{100}';
    let mut rest = if is_shown_as_stored(text, font) { "" } else { text };
    std::iter::from_fn(move || {
        loop {
            rest = &rest[rest.find(may_change)?..];
            let found = look(rest, font);
            let count = found.as_ref().map_or(1, |(_, count)| *count);
            let slice;
            (slice, rest) = rest.split_at(rest.chars().take(count).map(char::len_utf8).sum());
            if let Some((look, _)) = found {
                return Some((slice, look));
            }
        }
    })
}

/// A text with its symbols as the nearest Unicode, and its old Hangul as jamo.
pub fn unicode(text: &str, font: SymbolFont) -> Cow<'_, str> {
    let (mut out, mut done) = (String::new(), 0);
    for (slice, look) in replacements(text, font) {
        let start = slice.as_ptr().addr() - text.as_ptr().addr();
        out += &text[done..start];
        out += &look;
        done = start + slice.len();
    }
    if done == 0 { text.into() } else { (out + &text[done..]).into() }
}

#[test]
fn the_font_tables_have_a_place_for_each_code() {
    assert_eq!([WINGDINGS, SYMBOL].map(|table| table.chars().count()), [224; 2]);
}

#[test]
fn the_ranges_of_hancoms_characters_rise_and_do_not_overlap() {
    assert!(HANCOM.is_sorted_by(|(start, looks), (next, _)| start + looks.chars().count() as u32 <= *next));
}
