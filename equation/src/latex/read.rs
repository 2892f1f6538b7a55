//! Parsing LaTeX: its groups, scripts and arguments. [`commands`](super::commands) gives each command its meaning.

use super::{LatexError, TEXT_ESCAPES};
use crate::tree::{self, DEEPEST, Font, FractionKind, Row, Term, TooDeep};

pub(super) type Result<T> = std::result::Result<T, LatexError>;

pub(crate) fn read(latex: &str) -> Result<Row> {
    let mut parser = Parser { rest: latex, font: Font::default(), depth: 0 };
    let row = tree::lines(parser.cells()?);
    match parser.next() {
        None => Ok(tree::shallow(row)?),
        Some(token) => Err(malformed(format_args!("has a {token} that closes nothing"))),
    }
}

pub(super) fn malformed(problem: impl ToString) -> LatexError {
    LatexError::Malformed(problem.to_string())
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// A command without its backslash.
    Command(&'a str),
    Character(char),
}

impl std::fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Command(name) => write!(f, "\\{}", name.escape_debug()),
            Self::Character(letter) => write!(f, "{}", letter.escape_debug()),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Parser<'a> {
    /// What is still to be read.
    rest: &'a str,
    pub font: Font,
    depth: usize,
}

impl<'a> Parser<'a> {
    /// The next token, passing over white space and comments.
    pub fn next(&mut self) -> Option<Token<'a>> {
        self.skip_blanks();
        self.next_in_text()
    }

    fn skip_blanks(&mut self) {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('%') {
            self.rest = self.rest.split_once('\n').unwrap_or_default().1.trim_start();
        }
    }

    fn next_in_text(&mut self) -> Option<Token<'a>> {
        let mut letters = self.rest.chars();
        let (first, after) = (letters.next()?, letters.as_str());
        let word = after.bytes().take_while(u8::is_ascii_alphabetic);
        let length = if first == '\\' { word.count().max(letters.next().map_or(0, char::len_utf8)) } else { 0 };
        self.rest = &after[length..];
        Some(if first == '\\' { Token::Command(&after[..length]) } else { Token::Character(first) })
    }

    pub fn peek(&mut self) -> Option<Token<'a>> {
        self.skip_blanks();
        self.clone().next_in_text()
    }

    pub fn take(&mut self, wanted: Token<'_>) -> bool {
        self.peek() == Some(wanted) && self.next().is_some()
    }

    /// Takes what has to close something that is open.
    pub fn close(&mut self, closer: Token<'_>, opener: impl std::fmt::Display) -> Result<()> {
        if self.take(closer) { Ok(()) } else { Err(malformed(format_args!("has a {opener} without its {closer}"))) }
    }

    /// Terms up to whatever closes a group, in lines and columns.
    pub fn cells(&mut self) -> Result<Vec<Vec<Row>>> {
        let (mut lines, mut line, font) = (Vec::new(), Vec::new(), self.font);
        loop {
            line.push(self.cell(None)?);
            self.font = font;
            if self.take(Token::Character('&')) {
                continue;
            }
            lines.push(std::mem::take(&mut line));
            if !self.take(Token::Command("\\")) && !self.take(Token::Command("cr")) {
                return Ok(lines);
            }
            // A length in brackets is extra space between the lines.
            if let Some((_, rest)) = self.rest.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
                self.rest = rest;
            }
        }
    }

    /// The terms that a switch such as `\color` applies to.
    pub fn rest_of_cell(&mut self) -> Result<Row> {
        self.cell(None)
    }

    fn cell(&mut self, closer: Option<char>) -> Result<Row> {
        let (mut terms, mut top) = (Row::new(), None);
        while let Some(token) = self.peek() {
            let kind = match token {
                Token::Character('}' | '&') | Token::Command("\\" | "cr" | "right" | "end") => break,
                Token::Character(letter) if Some(letter) == closer => break,
                Token::Command("over") => FractionKind::Ruled,
                Token::Command("atop") => FractionKind::Unruled,
                Token::Command("choose") => FractionKind::Binomial,
                _ => {
                    terms.extend(self.scripted()?);
                    continue;
                }
            };
            self.next();
            if top.replace((kind, tree::row(std::mem::take(&mut terms)))).is_some() {
                return Err(malformed(format_args!("has a second {token} in one group")));
            }
        }
        Ok(match top {
            Some((kind, top)) => vec![Term::Fraction { kind, top, bottom: tree::row(terms) }],
            None => tree::row(terms),
        })
    }

    fn scripted(&mut self) -> Result<Row> {
        let has_base = !matches!(self.peek(), Some(Token::Character('_' | '^')));
        let base = if has_base { self.atom()? } else { Row::new() };
        let (mut lower, mut upper) = (None, None);
        while let Some(token) = self.peek() {
            let place = match token {
                Token::Character('_') => Some(&mut lower),
                Token::Character('^') => Some(&mut upper),
                Token::Command("limits" | "nolimits") => None,
                _ => break,
            };
            self.next();
            if let Some(place) = place
                && place.replace(self.argument(token)?).is_some()
            {
                return Err(malformed(format_args!("has a second {token} on one term")));
            }
        }
        Ok(tree::scripted(base, lower.unwrap_or_default(), upper.unwrap_or_default()))
    }

    /// The next group or token, which the token `of` needs.
    pub fn argument(&mut self, of: Token<'_>) -> Result<Row> {
        match self.peek() {
            None | Some(Token::Character('}' | '&' | '_' | '^') | Token::Command("\\" | "right" | "end")) => {
                Err(malformed(format_args!("lacks an argument of {of}")))
            }
            _ => self.atom(),
        }
    }

    /// The argument in square brackets, or nothing.
    pub fn option(&mut self) -> Result<Row> {
        if !self.take(Token::Character('[')) {
            return Ok(Row::new());
        }
        let row = self.cell(Some(']'))?;
        self.close(Token::Character(']'), '[').map(|()| row)
    }

    fn atom(&mut self) -> Result<Row> {
        self.depth += 1;
        if self.depth > 3 * DEEPEST {
            return Err(TooDeep.into());
        }
        let row = match self.next() {
            Some(Token::Character('{')) => {
                let row = tree::lines(self.cells()?);
                self.close(Token::Character('}'), '{').map(|()| row)?
            }
            Some(Token::Character('~')) => vec![Term::Space],
            Some(Token::Character('$')) => return Err(malformed("has a $ inside the equation")),
            Some(Token::Character(letter)) => vec![Term::character(letter, self.font)],
            Some(Token::Command(name)) => self.command(name)?,
            None => Row::new(),
        };
        self.depth -= 1;
        Ok(tree::row(row))
    }

    /// An argument in braces that is text, or a name.
    pub fn text(&mut self, of: Token<'_>) -> Result<String> {
        if !self.take(Token::Character('{')) {
            return Err(malformed(format_args!("lacks an argument of {of}")));
        }
        let (mut text, mut braces) = (String::new(), 0_usize);
        loop {
            match self.next_in_text().ok_or_else(|| malformed(format_args!("has a {of}{{ without its }}")))? {
                Token::Character('}') if braces == 0 => return Ok(text),
                Token::Character('}') => braces -= 1,
                Token::Character('{') => braces += 1,
                Token::Character('~') | Token::Command(" " | "," | ";" | ":" | "quad") => text.push(' '),
                Token::Character('$') => return Err(LatexError::Unsupported(format!("{of} with $ inside"))),
                Token::Character(letter) => text.push(letter),
                token @ Token::Command(name) => {
                    let escape = TEXT_ESCAPES.iter().find(|(_, command)| *command == name);
                    text.push(escape.ok_or_else(|| LatexError::Unsupported(token.to_string()))?.0);
                }
            }
        }
    }
}
