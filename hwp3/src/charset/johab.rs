//! Hangul codes: a set top bit, then five bits each for the initial, the vowel and the final.
//!
//! HWP 3 puts old letters in the field values that standard johab leaves free.

use super::Decoded;

// The conjoining jamo for each value of a field, or 0.
#[rustfmt::skip]
const INITIALS: [u16; 32] = [
    0x111E, 0x115F, 0x1100, 0x1101, 0x1102, 0x1103, 0x1104, 0x1105,
    0x1106, 0x1107, 0x1108, 0x1109, 0x110A, 0x110B, 0x110C, 0x110D,
    0x110E, 0x110F, 0x1110, 0x1111, 0x1112, 0x1120, 0x1121, 0x1127,
    0x112B, 0x112D, 0x112F, 0x1132, 0x1136, 0x1140, 0x114C, 0x1158,
];
#[rustfmt::skip]
const VOWELS: [u16; 32] = [
    0,      0,      0x1160, 0x1161, 0x1162, 0x1163, 0x1164, 0x1165,
    0,      0,      0x1166, 0x1167, 0x1168, 0x1169, 0x116A, 0x116B,
    0,      0x1188, 0x116C, 0x116D, 0x116E, 0x116F, 0x1170, 0x1171,
    0x1191, 0x1194, 0x1172, 0x1173, 0x1174, 0x1175, 0x119E, 0x11A1,
];
#[rustfmt::skip]
const FINALS: [u16; 32] = [
    0x11D9, 0,      0x11A8, 0x11A9, 0x11AA, 0x11AB, 0x11AC, 0x11AD,
    0x11AE, 0x11AF, 0x11B0, 0x11B1, 0x11B2, 0x11B3, 0x11B4, 0x11B5,
    0x11B6, 0x11B7, 0x11E6, 0x11B8, 0x11B9, 0x11BA, 0x11BB, 0x11BC,
    0x11BD, 0x11BE, 0x11BF, 0x11C0, 0x11C1, 0x11C2, 0x11EB, 0x11F0,
];

const INITIAL_FILLER: char = '\u{115F}';
const VOWEL_FILLER: char = '\u{1160}';
const NO_FINAL: u16 = 1;

// Hancom turns a modern letter that stands alone into a compatibility jamo, and leaves an old one conjoining.
const LONE_INITIALS: &str = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ";
const LONE_VOWELS: &str = "ㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣ";
const LONE_FINALS: &str = "ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ";

pub(super) fn decode(code: u16) -> Option<Decoded> {
    let jamo = |table: &[u16; 32], shift: u16| {
        char::from_u32(table[usize::from(code >> shift & 31)].into()).filter(|&jamo| jamo != '\0')
    };
    Some(match (jamo(&INITIALS, 10)?, jamo(&VOWELS, 5)?, jamo(&FINALS, 0)) {
        (INITIAL_FILLER, VOWEL_FILLER, None) => '\u{3000}'.into(),
        (initial, VOWEL_FILLER, None) => alone(initial, 0x1100, LONE_INITIALS),
        (INITIAL_FILLER, vowel, None) => alone(vowel, 0x1161, LONE_VOWELS),
        (INITIAL_FILLER, VOWEL_FILLER, Some(last)) => alone(last, 0x11A8, LONE_FINALS),
        (initial, vowel, last) => match compose(initial, vowel, last) {
            Some(syllable) => syllable.into(),
            None => Decoded::new([initial, vowel].into_iter().chain(last)),
        },
    })
}

/// The code of an initial, a vowel and perhaps a final.
pub(super) fn encode(jamo: &[char]) -> Option<u16> {
    let field = |table: &[u16; 32], jamo| table.iter().position(|&j| u32::from(j) == jamo as u32).map(|at| at as u16);
    let (initial, vowel, last): (char, char, u16) = match *jamo {
        // These would come back as a lone letter, without their fillers.
        [INITIAL_FILLER, _] | [_, VOWEL_FILLER] | [INITIAL_FILLER, VOWEL_FILLER, _] => return None,
        [initial, vowel] => (initial, vowel, NO_FINAL),
        [initial, vowel, last] => (initial, vowel, field(&FINALS, last)?),
        _ => return None,
    };
    Some(0x8000 | field(&INITIALS, initial)? << 10 | field(&VOWELS, vowel)? << 5 | last)
}

/// The codes that fill just one field: initials, then vowels, then finals.
pub(super) fn lone_letter_codes() -> impl Iterator<Item = u16> {
    const FILLERS: u16 = 0x8441;
    let vary = |shift: u16| (0..32).map(move |value| FILLERS & !(31 << shift) | value << shift);
    [10, 5, 0].into_iter().flat_map(vary).filter(|&code| code != FILLERS)
}

/// The syllables that a text can be taken to start with, longest first: their jamo and their length in bytes.
pub(super) fn leading_syllables(text: &str) -> impl Iterator<Item = (Decoded, usize)> {
    let mut rest = text.chars();
    let short = match rest.next() {
        Some(syllable @ '가'..='힣') => Some(decompose(syllable)),
        Some(initial @ '\u{1100}'..=INITIAL_FILLER) => {
            rest.next().filter(|&vowel| continues(initial, vowel)).map(|vowel| Decoded::new([initial, vowel]))
        }
        _ => None,
    };
    let length = text.len() - rest.as_str().len();
    let long = match (short.as_deref(), rest.next()) {
        (Some(&[initial, vowel]), Some(last)) if continues(vowel, last) => {
            Some((Decoded::new([initial, vowel, last]), length + last.len_utf8()))
        }
        _ => None,
    };
    long.into_iter().chain(short.map(|jamo| (jamo, length)))
}

/// Whether `next` is the following jamo of the syllable that has reached `previous`.
pub(super) fn continues(previous: char, next: char) -> bool {
    match (previous, next) {
        ('\u{1100}'..=INITIAL_FILLER, VOWEL_FILLER..='\u{11A7}') => true,
        (VOWEL_FILLER..='\u{11A7}', '\u{11A8}'..='\u{11FF}') => true,
        ('가'..='힣', '\u{11A8}'..='\u{11FF}') => decompose(previous).len() == 2,
        _ => false,
    }
}

fn alone(jamo: char, first_modern: usize, lone_forms: &str) -> Decoded {
    lone_forms.chars().nth(jamo as usize - first_modern).unwrap_or(jamo).into()
}

// The arithmetic of the Unicode Standard, section 3.12.
fn compose(initial: char, vowel: char, last: Option<char>) -> Option<char> {
    let index = |jamo: char, base: u32, count: u32| u32::from(jamo).checked_sub(base).filter(|&index| index < count);
    let last = last.map_or(Some(0), |last| index(last, 0x11A7, 28))?;
    char::from_u32(0xAC00 + (index(initial, 0x1100, 19)? * 21 + index(vowel, 0x1161, 21)?) * 28 + last)
}

fn decompose(syllable: char) -> Decoded {
    let index = u32::from(syllable) - 0xAC00;
    let jamo = [0x1100 + index / (21 * 28), 0x1161 + index / 28 % 21, 0x11A7 + index % 28];
    Decoded::new(jamo.into_iter().filter(|&jamo| jamo != 0x11A7).filter_map(char::from_u32))
}
