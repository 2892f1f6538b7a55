//! Keeping text from being read as markup.

use std::borrow::Cow;

use percent_encoding::percent_encode_byte;

/// Text within a line.
pub(super) fn text(text: &str) -> Cow<'_, str> {
    escaped(text, b"<\\`*_[]>&|~$", |letter, out| match letter {
        '<' => *out += "&lt;",
        _ => out.extend(['\\', letter]),
    })
}

/// A text with `<br>` for each line end, and with no other control character but tabs. `spell` writes what stands for
/// each of the `special` ASCII characters.
#[inline]
fn escaped<'a, const N: usize>(text: &'a str, special: &[u8; N], spell: impl Fn(char, &mut String)) -> Cow<'a, str> {
    let is_special = |byte| special.iter().fold(false, |found, it| found | (*it == byte));
    if !may_hold(text, is_special) {
        return text.into();
    }
    let mut out = String::with_capacity(text.len() + text.len() / 8);
    for letter in text.chars() {
        match letter {
            '\n' => out += "<br>",
            _ if letter.is_ascii() && is_special(letter as u8) => spell(letter, &mut out),
            _ if letter.is_control() && letter != '\t' => {}
            _ => out.push(letter),
        }
    }
    out.into()
}

/// A quick test of whether a text may hold a control character.
pub(super) fn may_hold_control(text: &str) -> bool {
    may_hold(text, |_| false)
}

/// Whether a text has a `special` byte, or one that may start a control character. Most texts have neither.
#[inline]
fn may_hold(text: &str, special: impl Fn(u8) -> bool) -> bool {
    // Folding without an early exit lets the compiler vectorise this.
    text.bytes().fold(false, |found, byte| found | (byte < b' ') | (byte == 0x7F) | (byte == 0xC2) | special(byte))
}

/// A line that would otherwise start a heading, a list or a rule.
pub(super) fn line_start(mut line: String) -> String {
    let digits = line.bytes().take_while(u8::is_ascii_digit).count();
    let rest = &line[digits..];
    let ends_number = rest.starts_with(['.', ')']) && (rest.len() == 1 || rest[1..].starts_with([' ', '\t']));
    if (digits == 0 && rest.starts_with(['#', '-', '+', '='])) || (digits > 0 && ends_number) {
        line.insert(digits, '\\');
    }
    line
}

pub(super) fn html(text: &str) -> Cow<'_, str> {
    escaped(text, b"&<>\"", |letter, out| {
        *out += match letter {
            '&' => "&amp;",
            '<' => "&lt;",
            '>' => "&gt;",
            _ => "&quot;",
        }
    })
}

/// The address of a link or picture.
pub(super) fn address(address: &str) -> String {
    let mut out = String::new();
    for letter in address.chars() {
        if letter.is_control() || " ()<>\\\"|`".contains(letter) {
            out.extend(letter.encode_utf8(&mut [0; 4]).bytes().map(percent_encode_byte));
        } else {
            out.push(letter);
        }
    }
    // `&copy;` and the like would be decoded.
    if out.contains(';') { out.replace('&', "&amp;") } else { out }
}

/// A code span, in enough backticks for those in it.
pub(super) fn code(code: &str) -> String {
    let (ticks, padding) = (fence(code, 1), if code.contains('`') { " " } else { "" });
    format!("{ticks}{padding}{}{padding}{ticks}", code.replace(char::is_control, " "))
}

pub(super) fn fence(code: &str, least: usize) -> String {
    "`".repeat(code.split(|letter| letter != '`').map(|ticks| ticks.len() + 1).fold(least, usize::max))
}
