//! Printing text that came from documents.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};

use hwpbridge::Error;
use serde::Serialize;

/// The text with the control characters that a terminal would obey spelled out.
pub fn harmless(text: &str) -> Cow<'_, str> {
    let is_obeyed = |letter: char| letter.is_control() && !matches!(letter, '\n' | '\t');
    if !text.contains(is_obeyed) {
        return text.into();
    }
    let spelled = |letter: char| if is_obeyed(letter) { letter.escape_default().to_string() } else { letter.into() };
    text.chars().map(spelled).collect::<String>().into()
}

/// Writes a line to standard error.
pub fn note(line: &str) {
    let _ = writeln!(io::stderr(), "{}", harmless(line));
}

/// Writes text to standard output, made harmless if that is a terminal.
pub fn print(text: &str) -> hwpbridge::Result<()> {
    print_bytes(if io::stdout().is_terminal() { harmless(text) } else { text.into() }.as_bytes())
}

/// Writes a report to standard output as JSON.
pub fn print_json(report: &impl Serialize) -> hwpbridge::Result<()> {
    print(&to_json(report))
}

pub fn to_json(report: &impl Serialize) -> String {
    serde_json::to_string_pretty(report).expect("reports have string keys") + "\n"
}

/// Writes to standard output. A reader that has had enough, such as `head`, is no failure.
pub fn print_bytes(bytes: &[u8]) -> hwpbridge::Result<()> {
    match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Error::from(error).at("standard output")),
        _ => Ok(()),
    }
}
