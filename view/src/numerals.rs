//! Numbers in each of Hancom's series of numerals.

use hwpbridge_model::{Letter, NumberFormat};

use crate::{SymbolFont, unicode};

const JAMO: &str = "ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ";
/// After 하, the government's rules for documents go on with the other simple vowels.
const SYLLABLES: &str = "가나다라마바사아자차카타파하거너더러머버서어저처커터퍼허고노도로모보소오조초코토포호\
    구누두루무부수우주추쿠투푸후그느드르므브스으즈츠크트프흐기니디리미비시이지치키티피히";

/// A number in a series of numerals. A series of letters starts again when it runs out, except that Z is followed by AA.
/// Where Unicode has no circled form of a numeral, it stands in brackets.
pub fn numeral(number: u32, format: NumberFormat) -> String {
    use NumberFormat as F;
    let Some(index) = number.checked_sub(1).map(|index| index as usize) else {
        return if format == F::CIRCLED_DIGIT { circled("0") } else { "0".into() };
    };
    let cycled = |letters: &str| String::from_iter(letters.chars().nth(index % letters.chars().count()));
    match format {
        F::CIRCLED_DIGIT => circled(&number.to_string()),
        F::ROMAN_CAPITAL => roman(number),
        F::ROMAN_SMALL => roman(number).to_ascii_lowercase(),
        F::LATIN_CAPITAL => latin(index),
        F::LATIN_SMALL => latin(index).to_ascii_lowercase(),
        F::CIRCLED_LATIN_CAPITAL => circled(&latin(index)),
        F::CIRCLED_LATIN_SMALL => circled(&latin(index).to_ascii_lowercase()),
        F::HANGUL_SYLLABLE => cycled(SYLLABLES),
        F::CIRCLED_HANGUL_SYLLABLE => circled(&cycled(SYLLABLES)),
        F::HANGUL_JAMO => cycled(JAMO),
        F::CIRCLED_HANGUL_JAMO => circled(&cycled(JAMO)),
        F::HANGUL_PHONETIC => spelled(number, "일이삼사오육칠팔구", "천백십"),
        F::IDEOGRAPH => spelled(number, IDEOGRAPHS, "千百十"),
        F::CIRCLED_IDEOGRAPH => circled(&spelled(number, IDEOGRAPHS, "千百十")),
        F::DECAGON_CIRCLE => cycled("갑을병정무기경신임계"),
        F::DECAGON_CIRCLE_HANJA => cycled("甲乙丙丁戊己庚辛壬癸"),
        F::SYMBOL | F::SYMBOL2 => cycled("*†‡§").repeat(index / 4 % 8 + 1),
        F::TWO_DIGITS => format!("{number:02}"),
        _ => number.to_string(),
    }
}

const IDEOGRAPHS: &str = "一二三四五六七八九";

/// A number with the characters before and after it. `symbol` takes its place where the format is the user's own.
pub(crate) fn decorated(number: u32, format: NumberFormat, symbol: Letter, [prefix, suffix]: [Letter; 2]) -> String {
    let shown = |letter: Letter| String::from_iter(letter.to_char().filter(|letter| !letter.is_control()));
    let core = if format == NumberFormat::USER_CHAR { shown(symbol) } else { numeral(number, format) };
    unicode(&(shown(prefix) + &core + &shown(suffix)), SymbolFont::None).into()
}

/// A number or letter in a circle, or in brackets if Unicode has no such character.
pub(crate) fn circled(text: &str) -> String {
    let after = |first: char, offset: usize| char::from_u32(u32::from(first) + offset as u32);
    let position = |letters: &str| letters.chars().position(|letter| text.chars().eq([letter]));
    let letter = match (text.parse::<usize>(), text.as_bytes()) {
        (Ok(0), _) => Some('⓪'),
        (Ok(number @ ..=20), _) => after('①', number - 1),
        (Ok(number @ ..=35), _) => after('㉑', number - 21),
        (Ok(number @ ..=50), _) => after('㊱', number - 36),
        (_, [letter @ b'A'..=b'Z']) => after('Ⓐ', usize::from(letter - b'A')),
        (_, [letter @ b'a'..=b'z']) => after('ⓐ', usize::from(letter - b'a')),
        _ => [(JAMO, '㉠'), ("가나다라마바사아자차카타파하", '㉮'), ("一二三四五六七八九十", '㊀')]
            .into_iter()
            .find_map(|(letters, first)| after(first, position(letters)?)),
    };
    letter.map_or_else(|| format!("({text})"), String::from)
}

/// A white number in a black circle, as far as Unicode has them.
pub(crate) fn circled_in_black(text: &str) -> String {
    let letter = text.parse().ok().and_then(|number| "⓿❶❷❸❹❺❻❼❽❾❿⓫⓬⓭⓮⓯⓰⓱⓲⓳⓴".chars().nth(number));
    letter.map_or_else(|| circled(text), String::from)
}

fn roman(mut number: u32) -> String {
    const VALUES: [(u32, &str); 13] = [
        (1000, "M"),
        (900, "CM"),
        (500, "D"),
        (400, "CD"),
        (100, "C"),
        (90, "XC"),
        (50, "L"),
        (40, "XL"),
        (10, "X"),
        (9, "IX"),
        (5, "V"),
        (4, "IV"),
        (1, "I"),
    ];
    if number >= 4000 {
        return number.to_string();
    }
    let mut out = String::new();
    for (value, letters) in VALUES {
        out += &letters.repeat((number / value) as usize);
        number %= value;
    }
    out
}

fn latin(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 { last.into() } else { format!("{}{last}", latin(index / 26 - 1)) }
}

/// A number below ten thousand in words, from the words for 1 to 9 and those for a thousand, a hundred and ten.
fn spelled(number: u32, digits: &str, units: &str) -> String {
    if number >= 10_000 {
        return number.to_string();
    }
    let mut out = String::new();
    for (place, unit) in [1000, 100, 10, 1].into_iter().zip(units.chars().map(Some).chain([None])) {
        let digit = (number / place % 10) as usize;
        if digit > 0 {
            out.extend(digits.chars().nth(digit - 1).filter(|_| digit > 1 || unit.is_none()));
            out.extend(unit);
        }
    }
    out
}
