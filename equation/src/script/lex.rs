//! Splitting a script into tokens.

use super::keywords::{self, Keyword};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Keyword(Keyword),
    Quoted(&'a str),
    Open,
    Close,
    NextLine,
    NextColumn,
    ThinSpace,
    Space,
    /// White space, which shows nothing and ends a word.
    Gap,
}

/// The longest run of signs that is a keyword: `<->`.
const LONGEST_SIGN: usize = 3;

pub(super) fn tokens(mut script: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    while let Some(first) = script.chars().next() {
        let (token, length) = match first {
            '{' => (Token::Open, 1),
            '}' => (Token::Close, 1),
            '#' => (Token::NextLine, 1),
            '&' => (Token::NextColumn, 1),
            '`' => (Token::ThinSpace, 1),
            '~' => (Token::Space, 1),
            '_' => (Token::Keyword(Keyword::Lower), 1),
            '^' => (Token::Keyword(Keyword::Upper), 1),
            '"' => {
                let text = script[1..].split('"').next().unwrap_or_default();
                (Token::Quoted(text), script.len().min(text.len() + 2))
            }
            _ if first.is_whitespace() || first.is_control() => (Token::Gap, first.len_utf8()),
            _ if first.is_ascii_alphabetic() => {
                let (letters, rest) = script.split_at(script.bytes().take_while(u8::is_ascii_alphabetic).count());
                add_letters(letters, &mut tokens);
                script = rest;
                continue;
            }
            _ => {
                let signs = script.bytes().take(LONGEST_SIGN).take_while(u8::is_ascii_punctuation).count();
                let sign = (2..=signs).rev().find_map(|length| Some((keywords::of(&script[..length])?, length)));
                let (keyword, length) = sign.unwrap_or((Keyword::Character(first), first.len_utf8()));
                (Token::Keyword(keyword), length)
            }
        };
        tokens.push(token);
        script = &script[length..];
    }
    tokens
}

fn add_letters(mut letters: &str, tokens: &mut Vec<Token<'_>>) {
    // The letters since the start of the run or the last keyword.
    let mut variables = 0;
    while let Some(first) = letters.chars().next() {
        let found = match variables {
            0 => keywords::at_start(letters),
            1 | 2 => keywords::after_variables(letters),
            _ => None,
        };
        variables = if found.is_some() { 0 } else { variables + 1 };
        let (keyword, length) = found.unwrap_or((Keyword::Character(first), 1));
        tokens.push(Token::Keyword(keyword));
        letters = &letters[length..];
    }
}
