//! Comparing what a document says with what was written of it.

use hwpbridge_codec::transcript::{Edge, Token};
use hwpbridge_model::Location;

use super::stored::Stored;

/// How many tokens are quoted before and after the place at which two transcripts part.
const CONTEXT: usize = 20;

/// Where the written text first says something else, in words.
pub(super) fn first_difference(stored: &Stored, written: &[Token]) -> Option<String> {
    let own = &stored.tokens;
    let at = (0..own.len().max(written.len())).find(|at| !own.get(*at).zip(written.get(*at)).is_some_and(is_same))?;
    // The line end before a paragraph is counted with it, but is the end of the one before.
    let within = if matches!(own.get(at), Some(Token::LineEnd) | None) { at.saturating_sub(1) } else { at };
    let paragraph = stored.paragraphs.iter().rfind(|(start, ..)| *start <= within);
    let place = paragraph.map(|(_, section, position)| Location::of_paragraph(*section, *position)).unwrap_or_default();
    let from = |tokens: &[Token]| quoted(tokens.iter().skip(at).take(CONTEXT));
    let before = quoted(own[at.saturating_sub(CONTEXT)..at].iter());
    Some(match (own.get(at), written.get(at)) {
        (Some(Token::Letter(a, one)), Some(Token::Letter(b, other))) if a == b => {
            format!("{place}: {} of \"{}\" differs", one.difference(*other).unwrap_or_default(), from(own))
        }
        (Some(Token::Picture(_)), Some(Token::Picture(_))) => {
            format!("{place}: the picture after \"{before}\" is another or is missing")
        }
        _ => format!("{place}: text: {before}[-{}-]{{+{}+}}", from(own), from(written)),
    })
}

fn is_same((stored, written): (&Token, &Token)) -> bool {
    match (stored, written) {
        (Token::Letter(a, one), Token::Letter(b, other)) => {
            a == b && (one == other || one.difference(*other).is_none())
        }
        // An address may gain a scheme and an anchor, and loses its own escapes when it is read.
        (Token::Link(target), Token::Link(address)) => {
            address.contains(target) || address.contains(&crate::markdown::unescaped(target))
        }
        _ => stored == written,
    }
}

fn quoted<'a>(tokens: impl Iterator<Item = &'a Token>) -> String {
    let word = |token: &Token| match token {
        Token::Letter(letter, _) => letter.to_string(),
        Token::Space => " ".into(),
        Token::LineEnd => "¶".into(),
        Token::Tab => "→".into(),
        Token::Picture(_) => "<picture>".into(),
        Token::Link(address) => format!("<link to {}>", hwpbridge_model::account::words::printable(address)),
        Token::Edge(Edge::Row) => "<row>".into(),
        Token::Edge(Edge::Cell(1, 1)) => "<cell>".into(),
        Token::Edge(Edge::Cell(rows, columns)) => format!("<cell of {rows} by {columns}>"),
        Token::Edge(Edge::TableEnd) => "<end of table>".into(),
        Token::Edge(Edge::Note) => "<note>".into(),
        Token::Edge(Edge::NoteEnd) => "<end of note>".into(),
    };
    tokens.map(word).collect()
}
