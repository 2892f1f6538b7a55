//! The items of a paragraph.

use hwpbridge_codec::LossCode;
use hwpbridge_codec::losses::Fate;
use hwpbridge_model::*;

use super::{Writer, escape};
use crate::{CODE_FONT, CODE_SHADE};

/// Shows nothing, and keeps two pieces of markup from being read as one.
const SEPARATOR: &str = "<!-- -->";

/// A paragraph is a line, or lines with the tables and text boxes between them.
pub(super) enum Part {
    Line(String),
    Block(String),
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Look {
    bold: bool,
    italic: bool,
    strike: bool,
    underline: bool,
    superscript: bool,
    subscript: bool,
    code: bool,
}

enum Span {
    Text(String, Look),
    Markup(String),
}

#[derive(Default)]
struct Line {
    parts: Vec<Part>,
    spans: Vec<Span>,
    /// The open link: its field, its first span and its address.
    link: Option<(u32, usize, String)>,
}

impl Line {
    fn text(&mut self, text: &str, mut look: Look) {
        look.underline &= self.link.is_none();
        match self.spans.last_mut() {
            Some(Span::Text(last, own)) if *own == look => *last += text,
            _ => self.spans.push(Span::Text(text.into(), look)),
        }
    }

    fn markup(&mut self, markup: String) {
        self.spans.push(Span::Markup(markup));
    }

    fn open_link(&mut self, field: u32, address: String) {
        self.markup(String::new());
        self.link = Some((field, self.spans.len(), address));
    }

    fn close_link(&mut self) {
        if let Some((_, start, address)) = self.link.take() {
            let text = render(&self.spans.split_off(start));
            self.markup(if text.trim().is_empty() { text } else { format!("[{text}]({address})") });
        }
    }

    fn block(&mut self, block: String) {
        if !block.is_empty() {
            self.end();
            self.parts.push(Part::Block(block));
        }
    }

    fn end(&mut self) {
        self.close_link();
        let line = render(&std::mem::take(&mut self.spans));
        let mut line = line.trim();
        while let Some(shorter) = line.strip_prefix("<br>").or(line.strip_suffix("<br>")) {
            line = shorter.trim();
        }
        self.parts.extend((!line.is_empty()).then(|| Part::Line(line.into())));
    }
}

fn render(spans: &[Span]) -> String {
    let mut out = String::new();
    for (index, span) in spans.iter().enumerate() {
        match span {
            Span::Markup(markup) => {
                // It would make a picture of a link.
                if markup.starts_with('[') && out.ends_with('!') {
                    out.insert(out.len() - 1, '\\');
                }
                // A note's mark and the text of a link would be read as one link with a label.
                if markup.starts_with('[') && !markup.starts_with("[^") && ends_with_note_mark(&out) {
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

/// Markdown's delimiters work only beside a letter inside or a space outside. Elsewhere, HTML says the same.
fn emphasise(out: &mut String, text: &str, look: Look, is_free_after: bool) {
    if text.is_empty() {
        return;
    }
    let is_code = look.code && !text.contains(['|', '\n']) && !out.ends_with('`');
    let mut core = if is_code { escape::code(text) } else { escape::text(text) };
    let opens =
        out.is_empty() || out.ends_with(' ') || (core.starts_with(char::is_alphanumeric) && !out.ends_with(['*', '~']));
    let delimits = opens && (is_free_after || core.ends_with(char::is_alphanumeric));
    let Look { bold, italic, strike, underline, superscript, subscript, .. } = look;
    let mut tags = vec![(underline, "u"), (superscript, "sup"), (subscript, "sub")];
    let delimiter = match (bold, italic, strike) {
        (_, _, false) if delimits => "*".repeat(2 * usize::from(bold) + usize::from(italic)),
        (false, false, true) if delimits => "~~".into(),
        _ => {
            tags.extend([(bold, "b"), (italic, "i"), (strike, "s")]);
            String::new()
        }
    };
    core = format!("{delimiter}{core}{delimiter}");
    for (_, tag) in tags.into_iter().filter(|(wanted, _)| *wanted) {
        core = format!("<{tag}>{core}</{tag}>");
    }
    // After a note's mark, these would make a link or a definition of it.
    if ends_with_note_mark(out) && core.starts_with(['(', ':']) {
        out.push('\\');
    }
    *out += &core;
}

impl Writer<'_> {
    pub(super) fn parts(&mut self, paragraph: &Paragraph, is_heading: bool) -> Vec<Part> {
        let (mut line, mut deletions) = (Line::default(), 0_usize);
        for run in &paragraph.runs {
            let mut look = self.look(run.shape);
            look.bold &= !is_heading && !self.in_header_cell;
            for inline in &run.content {
                match inline {
                    Inline::RangeStart(range) if range.kind.is_change() => {
                        deletions += usize::from(range.kind == RangeKind::DELETED);
                        let what = "a tracked change, which is taken as accepted";
                        self.losses.check_as(true, LossCode::TrackedChanges, inline, what);
                    }
                    Inline::RangeEnd(range) if range.kind == RangeKind::DELETED => {
                        deletions = deletions.saturating_sub(1)
                    }
                    _ if deletions > 0 => {}
                    _ => self.inline(inline, look, &mut line),
                }
            }
        }
        line.end();
        line.parts
    }

    pub(super) fn is_plain(&self, run: &Run) -> bool {
        let look = self.look(run.shape);
        Look { bold: look.bold && !self.in_header_cell, ..look } == Look::default()
    }

    fn look(&self, id: CharShapeId) -> Look {
        let Some(shape) = id.index().and_then(|index| self.document.char_shapes.get(index)) else {
            return Look::default();
        };
        let font = self.document.fonts.latin.get(usize::from(shape.fonts.latin.0));
        Look {
            bold: shape.bold,
            italic: shape.italic,
            strike: shape.strikeout.is_drawn(),
            underline: shape.underline.position == UnderlinePosition::BOTTOM,
            superscript: shape.superscript,
            subscript: shape.subscript,
            // Many documents have ordinary text in this font.
            code: font.is_some_and(|font| font.face.name == CODE_FONT) && shape.shade_color == CODE_SHADE,
        }
    }

    /// Notes the control characters in a text, which are left out.
    pub(super) fn check_letters(&mut self, inline: &Inline) {
        if let Inline::Text(text) = inline {
            let controls = text.matches(|letter: char| letter.is_control() && !"\t\n\r".contains(letter));
            controls.for_each(|control| self.losses.add_invisible(control));
        }
    }

    fn inline(&mut self, inline: &Inline, look: Look, line: &mut Line) {
        self.check_letters(inline);
        match inline {
            Inline::Text(text) => line.text(&text.replace("\r\n", "\n").replace('\r', "\n"), look),
            Inline::Tab(_) => line.text("\t", look),
            Inline::LineBreak(_) => line.text("\n", look),
            Inline::NoBreakSpace(_) => line.text("\u{A0}", look),
            Inline::FixedSpace(_) => line.text(" ", look),
            Inline::Overlap(overlap) => line.text(&overlap.text, look),
            Inline::Ruby(ruby) => line.text(&format!("{}({})", ruby.text, ruby.gloss), look),
            Inline::Unknown(unknown) => line.text(&unknown.text, look),
            Inline::AutoNumber(number) if ![Series::FOOTNOTE, Series::ENDNOTE].contains(&number.series) => {
                line.text(&number.number.to_string(), look);
            }
            Inline::Bookmark(bookmark) => {
                line.markup(format!("<a id=\"{}\"></a>", escape::html(&bookmark.name).replace('|', "&#124;")))
            }
            Inline::FieldStart(field) => self.field(field, line),
            Inline::FieldEnd(end) if line.link.as_ref().is_some_and(|(id, ..)| *id == end.field) => {
                self.last_link = None;
                line.close_link();
            }
            Inline::FieldEnd(end) if self.last_link == Some(end.field) => {
                let what = "the rest of a link, which ends at a note, a table or the end of its first paragraph";
                self.losses.add(Fate::Approximated, &[inline], what);
            }
            Inline::Footnote(note) | Inline::Endnote(note) => {
                let number = self.notes.len() + 1;
                self.notes.push(String::new());
                let in_header_cell = std::mem::take(&mut self.in_header_cell);
                self.notes[number - 1] = self.list(&note.list);
                self.in_header_cell = in_header_cell;
                line.close_link();
                line.markup(format!("[^{number}]"));
            }
            Inline::Table(table) => self.captioned(&table.object, line, |writer, line| line.block(writer.table(table))),
            Inline::Shape(shape) => self.captioned(&shape.object, line, |writer, line| writer.shape(shape, line)),
            Inline::Equation(equation) => self.captioned(&equation.object, line, |writer, line| {
                let script = equation.script.split_whitespace().collect::<Vec<_>>().join(" ");
                if matches!(line.spans.last(), Some(Span::Text(_, Look { code: true, .. }))) {
                    line.markup(SEPARATOR.into());
                }
                line.text(&script, Look { code: true, ..Look::default() });
                writer.losses.check_equation_layout(equation);
            }),
            Inline::Form(form) => {
                match &form.widget {
                    Widget::Button(button) | Widget::CheckBox(button) | Widget::RadioButton(button) => {
                        line.text(&button.caption, look)
                    }
                    Widget::Edit(edit) => line.text(&edit.text, look),
                    _ => {}
                }
                self.losses.check_as(
                    true,
                    LossCode::Object,
                    &form.widget,
                    "a form object and its state, such as a tick",
                );
                self.losses.check(form.object.caption.is_some(), &form.object.caption, "the caption of a form object");
            }
            Inline::Header(_) | Inline::Footer(_) => self.losses.check(true, inline, "a header or footer"),
            Inline::HiddenComment(_) => self.losses.check(true, inline, "a hidden comment"),
            Inline::IndexMark(_) => self.losses.check(true, inline, "an index entry"),
            Inline::SectionSetup(setup) if !setup.master_pages.is_empty() => {
                self.losses.check(true, &setup.master_pages, "a master page")
            }
            _ => {}
        }
    }

    fn field(&mut self, field: &Field, line: &mut Line) {
        self.losses.check(field.memo.is_some(), &field.memo, "a memo");
        match link_address(&field.link()).filter(|_| line.link.is_none()) {
            _ if field.kind != FieldKind::HYPERLINK => {
                let what = "a field, which is given as its text";
                self.losses.check_that(field.memo.is_none(), Fate::Approximated, &field.kind, what);
            }
            Some(address) => {
                self.last_link = Some(field.id);
                line.open_link(field.id, address);
            }
            None => self.losses.check(true, &field.command, "the target of a link"),
        }
    }

    fn captioned(&mut self, object: &Object, line: &mut Line, content: impl FnOnce(&mut Self, &mut Line)) {
        let leads = |caption: &&Caption| matches!(caption.side, CaptionSide::TOP | CaptionSide::LEFT);
        let caption = object.caption.as_deref();
        caption.filter(leads).into_iter().for_each(|caption| line.block(self.list(&caption.list)));
        content(self, line);
        caption.filter(|caption| !leads(caption)).into_iter().for_each(|caption| line.block(self.list(&caption.list)));
    }

    fn shape(&mut self, shape: &Shape, line: &mut Line) {
        match &shape.figure {
            Figure::Picture(picture) => match self.picture_path(picture.image.binary) {
                Some(path) => {
                    let description = shape.object.description.split_whitespace().collect::<Vec<_>>().join(" ");
                    // Hancom's own description only names the file that the picture came from.
                    let description = if description.starts_with("그림입니다.") { "" } else { &description };
                    let picture = format!("![{}]({path})", escape::text(description));
                    let link = link_address(&Link::parse(&shape.link)).filter(|_| line.link.is_none());
                    self.losses.check(link.is_none() && !shape.link.is_empty(), &shape.link, "the target of a link");
                    line.markup(link.map_or(picture.clone(), |link| format!("[{picture}]({link})")));
                }
                None => self.losses.check_as(true, LossCode::Object, &shape.figure, "a picture"),
            },
            Figure::Group(members) => members.iter().for_each(|member| {
                self.captioned(&member.object, line, |writer, line| writer.shape(member, line));
            }),
            Figure::TextArt(art) => line.text(&art.text, Look::default()),
            Figure::Ole(_) | Figure::Video(_) => {
                self.losses.check_as(true, LossCode::Object, &shape.figure, "a chart, video or OLE object")
            }
            _ if shape.text.is_some() => {}
            _ => self.losses.check_as(true, LossCode::Object, &shape.figure, "a drawing"),
        }
        if let Some(text) = &shape.text {
            line.block(self.list(&text.list));
        }
    }

    fn picture_path(&mut self, id: BinaryId) -> Option<String> {
        const PICTURES: [&str; 11] = ["png", "jpg", "jpeg", "gif", "bmp", "tif", "tiff", "wmf", "emf", "pcx", "webp"];
        let binary = self.document.binary(id).filter(|binary| !binary.data.is_empty())?;
        // The extension comes from the document, and is about to name a file.
        let extension = PICTURES.into_iter().find(|known| known.eq_ignore_ascii_case(&binary.extension));
        let path = format!("{}/image{}.{}", self.picture_folder?, id.0, extension.unwrap_or("bin"));
        let address =
            escape::address(&path.replace('%', "%25").replace('#', "%23").replace('?', "%3F").replace(':', "%3A"));
        self.pictures.insert(path, binary.data.clone());
        Some(address)
    }
}

/// None for a link to an object, or to an address that a browser would run.
fn link_address(link: &Link) -> Option<String> {
    const SCHEMES: [&str; 6] = ["http", "https", "ftp", "mailto", "tel", "file"];
    let path = link.path.trim();
    let scheme = path.split_once(':').map(|(scheme, _)| scheme.to_ascii_lowercase());
    let is_bare_host = path.starts_with("www.");
    if !is_bare_host && scheme.is_some_and(|scheme| scheme.len() > 1 && !SCHEMES.contains(&scheme.as_str())) {
        return None;
    }
    let is_web = link.options.first().is_some_and(|kind| kind == "1");
    let address = match link.anchor.as_str() {
        "" if path.is_empty() => return None,
        anchor if path.is_empty() && anchor.starts_with('#') => return None,
        "" => path.to_owned(),
        query if is_web => format!("{path}?{query}"),
        anchor => format!("{path}#{anchor}"),
    };
    Some(escape::address(&if is_bare_host { format!("http://{address}") } else { address }))
}
