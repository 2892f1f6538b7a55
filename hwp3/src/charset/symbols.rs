//! Alphabets and symbols that lie outside the KS X 1001 rows, or differ from them.
//!
//! The values are those that Hancom Office reads or writes, unless a comment says otherwise. A range follows
//! Unicode's order between the codes seen in it. U+F0000 and above are Hancom's private-use characters.

use std::ops::RangeInclusive;

/// The first code, and the characters from there on.
type Range = (u16, RangeInclusive<char>);

/// Codes that are written even where a KS X 1001 row has the same character.
pub(super) const PREFERRED_RANGES: &[Range] = &[
    (0x0081, '“'..='”'),
    (0x0083, '‘'..='’'),
    (0x00A0, '\u{A0}'..='\u{A0}'),
    (0x00A2, '¢'..='ÿ'),
    (0x0701, 'Ё'..='Ё'),
    (0x0710, 'А'..='я'),
    (0x0751, 'ё'..='ё'),
    (0x1F01, 'ぁ'..='ん'),
    (0x1F61, 'ァ'..='ヶ'),
];

/// Cells of the KS X 1001 rows that Hancom reads as another character than the standard's.
pub(super) const CHANGED_CELLS: &[(u16, &str)] = &[(0x3404, "\u{2024}"), (0x340D, "\u{FF5E}"), (0x3481, "◉")];

pub(super) const RANGES: &[Range] = &[
    (0x0100, 'Ā'..='ſ'),
    (0x0477, 'ˇ'..='˝'),
    (0x0521, 'Α'..='Ρ'),
    (0x0533, 'Σ'..='Ω'),
    (0x0541, 'α'..='ω'),
    (0x1FC0, '、'..='〃'),
    (0x2013, '–'..='―'),
    (0x2020, '†'..='•'),
    (0x2030, '‰'..='″'),
    (0x2190, '←'..='⇔'),
    (0x2200, '∀'..='⋅'),
    (0x2B80, '㉮'..='㉻'),
    (0x2C21, 'ⓐ'..='ⓩ'),
    (0x2C40, '㉠'..='㉭'),
    (0x2E00, '\u{F0288}'..='\u{F0288}'),
    (0x2E01, '①'..='⑨'),
    (0x2E0A, '\u{F0289}'..='\u{F0291}'),
    // Box drawing comes in styles of eleven pieces each, in the order of `BOX_PIECES`.
    (0x3013, '\u{F0806}'..='\u{F0826}'),
    (0x303D, '\u{F0827}'..='\u{F0833}'),
    (0x3341, '\u{F03A0}'..='\u{F03C5}'),
    // Hancom's logo, in six pieces.
    (0x37C0, '\u{F03EF}'..='\u{F03F4}'),
];

const BOX_PIECES: &str = "┌┬┐├┼┤└┴┘─│";

/// Runs of consecutive codes, with `_` for each one that is unknown or listed elsewhere.
pub(super) const RUNS: &[(u16, &str)] = &[
    (0x007F, "¡"),
    (0x1FD1, "〓"),
    (0x203B, "※"),
    (0x2058, "△▽○"),
    (0x2103, "℃_____℉"),
    (0x2126, "\u{2126}____\u{212B}"),
    (0x2312, "⌒"),
    (0x2512, "♭_______♬_____♩___♪"),
    (0x2530, "●"),
    (0x2543, "◎"),
    (0x2584, "☜_☞"),
    // The first code of a character is the one that is written.
    (0x3157, "\u{2027}"),
    (0x3062, "“”__\u{2027}"),
    (0x30BB, "\u{F0854}_\u{F0855}"),
    (0x37ED, "═"),
    // Bullets: six hollow and three solid for each figure. Most have only a look-alike in Unicode.
    (0x2F00, "□□□□□□■■▪"),
    (0x2F10, "○◦○○◦○●•●"),
    (0x2F20, "◇◇◇◇◇◇◆◆◆"),
    (0x2F30, "△△△△△△▲▲▲"),
    (0x2F40, "▽▽▽▽▽▽▼▼▼"),
    (0x2F50, "◁◁◁◁◁◁◀◀◀"),
    (0x2F60, "▷▷▷▷▷▷▶▸▶"),
    // Box styles whose private-use characters are unknown keep at least their geometry.
    (0x3034, "┌┬┐├┼┤└┴┘"),
    (0x304A, BOX_PIECES),
    (0x3055, BOX_PIECES),
    // The rest is known only from what other readers make of it.
    (0x00A1, "¡"),
    (0x2010, "\u{2010}"),
    (0x2024, "\u{30FB}"),
    (0x2113, "ℓ"),
    (0x25F5, "\u{F0099}"),
    (0x2BCE, "\u{F012B}"),
    (0x3067, "‘’"),
    (0x309B, "｢_｣"),
    (0x32B0, "\u{FF70}"),
];
