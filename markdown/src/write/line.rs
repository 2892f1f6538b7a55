//! A line of Markdown, with its emphasis and links.

use super::escape;

/// Shows nothing, and keeps two pieces of markup from being read as one.
pub(super) const SEPARATOR: &str = "<!-- -->";

/// A paragraph is a line, or lines with the tables and text boxes between them.
pub(super) enum Part {
    Line(String),
    /// The line that the paragraph's label belongs in front of. It may be empty.
    Labelled(String),
    Block(String),
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Look {
    pub bold: bool,
    pub italic: bool,
    pub strike: bool,
    pub underline: bool,
    pub superscript: bool,
    pub subscript: bool,
    pub code: bool,
    /// Code in a pipe table needs a backslash before each `|`, which anywhere else would show.
    pub escapes_pipes: bool,
}

enum Span {
    Text(String, Look),
    Markup(String),
}

#[derive(Default)]
pub(super) struct Line {
    pub parts: Vec<Part>,
    spans: Vec<Span>,
    /// The open link: its field, its first span and its address.
    pub link: Option<(u32, usize, String)>,
    pub has_label: bool,
}

impl Line {
    pub fn text(&mut self, text: &str, mut look: Look) {
        look.underline &= self.link.is_none();
        match self.spans.last_mut() {
            Some(Span::Text(last, own)) if *own == look => *last += text,
            _ => self.spans.push(Span::Text(text.into(), look)),
        }
    }

    /// Adds code that stays apart from any code before it.
    pub fn code(&mut self, code: &str, escapes_pipes: bool) {
        self.spans.push(Span::Text(code.into(), Look { code: true, escapes_pipes, ..Look::default() }));
    }

    pub fn markup(&mut self, markup: String) {
        self.spans.push(Span::Markup(markup));
    }

    pub fn open_link(&mut self, field: u32, address: String) {
        self.markup(String::new());
        self.link = Some((field, self.spans.len(), address));
    }

    pub fn close_link(&mut self) {
        if let Some((_, start, address)) = self.link.take() {
            let text = render(&self.spans.split_off(start));
            self.markup(if text.trim().is_empty() { text } else { format!("[{text}]({address})") });
        }
    }

    pub fn block(&mut self, block: String) {
        if !block.is_empty() {
            self.end();
            self.parts.push(Part::Block(block));
        }
    }

    pub fn end(&mut self) {
        self.close_link();
        let rendered = render(&std::mem::take(&mut self.spans));
        let mut line = rendered.trim();
        while let Some(shorter) = line.strip_prefix("<br>").or(line.strip_suffix("<br>")) {
            line = shorter.trim();
        }
        let line = if line.len() < rendered.len() { line.into() } else { rendered };
        match std::mem::take(&mut self.has_label) {
            true => self.parts.push(Part::Labelled(line)),
            false => self.parts.extend((!line.is_empty()).then_some(Part::Line(line))),
        }
    }
}

fn render(spans: &[Span]) -> String {
    let mut out = String::new();
    for (index, span) in spans.iter().enumerate() {
        match span {
            Span::Markup(markup) => {
                // A `!` before a link would turn it into a picture.
                if markup.starts_with('[') && out.ends_with('!') {
                    out.insert(out.len() - 1, '\\');
                }
                // A note's mark and the text of a link would be read as one link with a label.
                if markup.starts_with('[') && !markup.starts_with("[^") && ends_with_note_mark(&out) {
                    out += SEPARATOR;
                }
                if markup.starts_with('$') && ends_with_math(&out) {
                    out += SEPARATOR;
                }
                out += markup;
            }
            Span::Text(text, look) => {
                let core = text.trim();
                let (before, after) = text.split_at(text.len() - text.trim_start().len());
                let after = &after[core.len()..];
                out += &escape::text(before);
                let is_free_after = after.starts_with([' ', '\t'])
                    || spans.get(index + 1).is_none_or(
                        |next| matches!(next, Span::Text(text, _) if after.is_empty() && text.starts_with(' ')),
                    );
                emphasise(&mut out, core, *look, is_free_after);
                out += &escape::text(after);
            }
        }
    }
    out
}

fn ends_with_note_mark(markdown: &str) -> bool {
    markdown.ends_with(']') && !markdown.ends_with("\\]")
}

/// Dollar signs in text are escaped, and no LaTeX ends in a backslash.
fn ends_with_math(markdown: &str) -> bool {
    markdown.ends_with('$') && !markdown.ends_with("\\$")
}

/// Writes emphasised text. Markdown's delimiters only work with a letter on their inner side or a space on their outer
/// side, so elsewhere HTML tags are used.
fn emphasise(out: &mut String, text: &str, look: Look, is_free_after: bool) {
    if text.is_empty() {
        return;
    }
    let is_code = look.code && !text.contains('\n') && !(look.escapes_pipes && text.contains("\\|"));
    let mut core = if is_code { escape::code(text).into() } else { escape::text(text) };
    if is_code && look.escapes_pipes {
        core = core.replace('|', "\\|").into();
    }
    // Backticks would run together, and a digit after a dollar sign makes a price of it.
    if is_code && out.ends_with('`') || ends_with_math(out) && core.starts_with(|letter: char| letter.is_ascii_digit())
    {
        *out += SEPARATOR;
    }
    let opens =
        out.is_empty() || out.ends_with(' ') || (core.starts_with(char::is_alphanumeric) && !out.ends_with(['*', '~']));
    let delimits = opens && (is_free_after || core.ends_with(char::is_alphanumeric));
    let Look { bold, italic, strike, underline, superscript, subscript, .. } = look;
    let delimiter = match (bold, italic, strike) {
        (_, _, false) if delimits => Some(&"***"[..2 * usize::from(bold) + usize::from(italic)]),
        (false, false, true) if delimits => Some("~~"),
        _ => None,
    };
    let in_html = [(underline, "u"), (superscript, "sup"), (subscript, "sub")];
    let otherwise = [(bold, "b"), (italic, "i"), (strike, "s")].into_iter().filter(|_| delimiter.is_none());
    let tags = in_html.into_iter().chain(otherwise).filter_map(|(wanted, tag)| wanted.then_some(tag));
    let (delimiter, start, follows_note_mark) = (delimiter.unwrap_or(""), out.len(), ends_with_note_mark(out));
    tags.clone().rev().for_each(|tag| out.extend(["<", tag, ">"]));
    out.extend([delimiter, &core, delimiter]);
    tags.for_each(|tag| out.extend(["</", tag, ">"]));
    // After a note's mark, these would make a link or a definition of it.
    if follows_note_mark && out[start..].starts_with(['(', ':']) {
        out.insert(start, '\\');
    }
}
