//! Look-up tables in both directions, built on first use.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use super::ks_x_1001::{self, CELLS, FIRST_HANJA_ROW, LAST_HANJA_ROW};
use super::{Decoded, johab, old_hangul, rare_hanja, symbols, variants};

pub(super) static TABLES: LazyLock<Tables> = LazyLock::new(Tables::build);

/// The KS X 1001 rows from 0x3400 on. The two kana rows are left out, so Cyrillic follows the ninth.
const SYMBOL_ROWS: [u8; 10] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 11];

pub(super) struct Tables {
    /// Indexed by the codes below 0x8000.
    characters: Vec<Option<char>>,
    codes: HashMap<char, u16>,
    traditional_forms: HashMap<char, char>,
    old_hangul: HashMap<u16, Decoded>,
    old_syllable_codes: HashMap<Decoded, u16>,
}

impl Tables {
    pub(super) fn character(&self, code: u16) -> Option<char> {
        *self.characters.get(usize::from(code))?
    }

    pub(super) fn code(&self, character: char) -> Option<u16> {
        self.codes.get(&character).copied()
    }

    pub(super) fn traditional_code(&self, variant: char) -> Option<u16> {
        self.code(*self.traditional_forms.get(&variant)?)
    }

    pub(super) fn old_hangul(&self, code: u16) -> Option<Decoded> {
        self.old_hangul.get(&code).copied()
    }

    pub(super) fn old_syllable_code(&self, jamo: Decoded) -> Option<u16> {
        self.old_syllable_codes.get(&jamo).copied()
    }

    /// The order matters: the first entry for a code or for a character wins. The KS X 1001 rows come early because
    /// readers other than Hancom's know little else.
    fn build() -> Self {
        let mut tables = Self {
            characters: vec![None; 0x8000],
            codes: HashMap::with_capacity(10_000),
            traditional_forms: variants::all().collect(),
            old_hangul: HashMap::new(),
            old_syllable_codes: HashMap::new(),
        };
        tables.add_ranges(symbols::PREFERRED_RANGES);
        tables.add_runs(symbols::CHANGED_CELLS);
        tables.add_rows(0x3401, 96, SYMBOL_ROWS);
        tables.add_ranges(symbols::RANGES);
        tables.add_runs(symbols::RUNS);
        tables.add_rows(0x4000, CELLS.into(), FIRST_HANJA_ROW..=LAST_HANJA_ROW);
        tables.add_runs(rare_hanja::RUNS);
        tables.add_hangul();
        tables
    }

    fn add(&mut self, code: u16, character: char) {
        if let slot @ None = &mut self.characters[usize::from(code)] {
            *slot = Some(character);
            self.codes.entry(character).or_insert(code);
        }
    }

    fn add_ranges(&mut self, ranges: &[(u16, RangeInclusive<char>)]) {
        for (code, character) in ranges.iter().flat_map(|(first, range)| (*first..).zip(range.clone())) {
            self.add(code, character);
        }
    }

    fn add_runs(&mut self, runs: &[(u16, &str)]) {
        let entries = runs.iter().flat_map(|&(first, run)| (first..).zip(run.chars()));
        for (code, character) in entries.filter(|&(_, character)| character != '_') {
            self.add(code, character);
        }
    }

    fn add_rows(&mut self, first: u16, codes_per_row: usize, rows: impl IntoIterator<Item = u8>) {
        for (row, start) in rows.into_iter().zip((first..).step_by(codes_per_row)) {
            for cell in 0..CELLS {
                // The standard gained these two signs after HWP 3.
                if let Some(character) = ks_x_1001::character(row, cell).filter(|c| !matches!(c, '€' | '®')) {
                    self.add(start + u16::from(cell), character);
                }
            }
        }
    }

    fn add_hangul(&mut self) {
        self.old_hangul.extend(old_hangul::all().map(|(code, jamo)| (code, Decoded::new(jamo.chars()))));
        let lone_letters = johab::lone_letter_codes().filter_map(|code| Some((code, johab::decode(code)?)));
        let listed = old_hangul::all().map(|(code, jamo)| (code, Decoded::new(jamo.chars())));
        for (code, jamo) in lone_letters.chain(listed) {
            match *jamo {
                [letter] => self.codes.entry(letter).or_insert(code),
                _ => self.old_syllable_codes.entry(jamo).or_insert(code),
            };
        }
    }
}
