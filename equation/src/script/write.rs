//! Writing a script as Hancom's editor does: every operand in braces, and a space between any two words.

use super::keywords;
use crate::symbols;
use crate::tree::{Font, FractionKind, Term};

pub(crate) fn write(row: &[Term]) -> String {
    let is_one_word = |one: &Term, other: &Term| match (one, other) {
        (Term::Glyph(one, font), Term::Glyph(other, next)) => {
            font == next && [one, other].iter().all(|letter| letter.is_ascii_alphanumeric() || **letter == '.')
        }
        _ => false,
    };
    let words = row.chunk_by(is_one_word).map(|terms| match terms {
        [Term::Glyph(_, font), _, ..] => in_font(word(terms), *font),
        _ => terms.iter().map(term).collect(),
    });
    Vec::from_iter(words).join(" ")
}

/// Letters and digits, spaced out if they would be taken for a keyword.
fn word(glyphs: &[Term]) -> String {
    let letters = String::from_iter(glyphs.iter().filter_map(Term::glyph));
    if keywords::hides_in(&letters) { Vec::from_iter(letters.chars().map(String::from)).join(" ") } else { letters }
}

fn in_font(text: String, font: Font) -> String {
    match (font.upright, font.bold) {
        (false, false) => text,
        (false, true) => format!("{{bold {text}}}"),
        (true, false) => format!("{{rm {text} it}}"),
        (true, true) => format!("{{rm bold {text} it}}"),
    }
}

fn character(letter: char) -> String {
    symbols::of(letter).and_then(|symbol| symbol.keywords().next()).map_or_else(|| letter.into(), str::to_owned)
}

fn delimiter(letter: Option<char>) -> String {
    match letter {
        None => ".".into(),
        Some('⟨') => "<".into(),
        Some('⟩') => ">".into(),
        Some('‖') => "DLINE".into(),
        Some(letter) if letter.is_ascii() => letter.into(),
        Some(letter) => character(letter),
    }
}

fn group(row: &[Term]) -> String {
    format!("{{{}}}", write(row))
}

fn term(term: &Term) -> String {
    match term {
        Term::Glyph(letter, font) => in_font(character(*letter), *font),
        Term::Text(text) => format!("\"{text}\""),
        Term::Function(name) => (*name).into(),
        Term::ThinSpace => "`".into(),
        Term::Space => "~".into(),
        Term::Big(letter) => format!("bigg {}", delimiter(Some(*letter))),
        Term::Fraction { kind, top, bottom } => {
            let keyword = match kind {
                FractionKind::Ruled => "over",
                FractionKind::Unruled => "atop",
                FractionKind::Binomial => "choose",
            };
            format!("{} {keyword} {}", group(top), group(bottom))
        }
        Term::Root { index, body } if index.is_empty() => format!("sqrt {}", group(body)),
        Term::Root { index, body } => format!("root {} of {}", group(index), group(body)),
        Term::Scripts { base, lower, upper } => scripts(base, lower, upper),
        Term::Decorated(decoration, body) => format!("{} {}", symbols::names_of(*decoration).0[0], group(body)),
        Term::Fenced { open, body, close } => {
            format!("LEFT {} {} RIGHT {}", delimiter(*open), write(body), delimiter(*close))
        }
        Term::Grid(kind, lines) => {
            let line = |cells: &Vec<_>| Vec::from_iter(cells.iter().map(|cell: &Vec<_>| write(cell))).join(" & ");
            format!("{} {{{}}}", symbols::names_of_grid(*kind).0, Vec::from_iter(lines.iter().map(line)).join(" # "))
        }
        Term::Relation { sign, above, below } if below.is_empty() => {
            format!("BUILDREL {} {}", character(*sign), group(above))
        }
        Term::Relation { sign, above, below } => format!("REL {} {} {}", character(*sign), group(above), group(below)),
        Term::Brace { is_above, body, label } => {
            format!("{} {} {}", if *is_above { "OVERBRACE" } else { "UNDERBRACE" }, group(body), group(label))
        }
        Term::Colored([red, green, blue], body) => format!("{{COLOR {{{red},{green},{blue}}} {}}}", group(body)),
    }
}

fn scripts(base: &[Term], lower: &[Term], upper: &[Term]) -> String {
    let mut out = match base {
        [Term::Glyph(..) | Term::Text(_) | Term::Function(_) | Term::Fenced { .. }] => write(base),
        _ => group(base),
    };
    for (sign, script) in [('_', lower), ('^', upper)].into_iter().filter(|(_, script)| !script.is_empty()) {
        out += &format!(" {sign}{}", group(script));
    }
    // Without braces, the power of a blank would become the index of a root that follows it.
    if lower.is_empty() && matches!(base, [] | [Term::ThinSpace | Term::Space]) { format!("{{{out}}}") } else { out }
}
