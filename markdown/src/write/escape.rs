//! Keeping text from being read as markup.

use percent_encoding::percent_encode_byte;

/// Text within a line.
pub(super) fn text(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '\n' => out += "<br>",
            '<' => out += "&lt;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '>' | '&' | '|' | '~' | '$' => out.extend(['\\', letter]),
            _ if letter.is_control() && letter != '\t' => {}
            _ => out.push(letter),
        }
    }
    out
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

pub(super) fn html(text: &str) -> String {
    let text = text.replace(|letter: char| letter.is_control() && !"\n\t".contains(letter), "");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;").replace('\n', "<br>")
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
