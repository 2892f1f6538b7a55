//! The items of a paragraph.

use hwpbridge_codec::LossCode;
use hwpbridge_codec::losses::Fate;
use hwpbridge_model::*;
use hwpbridge_view::{ChartData, Item, SymbolFont, leads, unicode};

use super::line::{Line, Look, Part};
use super::{Writer, escape, table};
use crate::{CODE_FONT, CODE_SHADE};

impl<'a> Writer<'a> {
    pub(super) fn parts(&mut self, paragraph: &'a Paragraph, is_heading: bool) -> Vec<Part> {
        let (mut line, reading) = (Line::default(), self.view.read(paragraph));
        self.floating(&reading.before, &mut line);
        line.has_label = self.view.label(paragraph).is_some();
        for item in &reading.line {
            let mut look = self.look(item.shape);
            look.bold &= !is_heading && !self.in_header_cell;
            self.item(item, look, &mut line);
        }
        line.end();
        self.floating(&reading.after, &mut line);
        line.parts
    }

    /// Gives each floating object a line of its own, which is no heading and no list item.
    fn floating(&mut self, items: &[Item<'a>], line: &mut Line) {
        let start = line.parts.len();
        for item in items {
            self.item(item, Look::default(), line);
            line.end();
        }
        for part in &mut line.parts[start..] {
            if let Part::Line(text) = part {
                *part = Part::Block(escape::line_start(std::mem::take(text)));
            }
        }
    }

    /// The text of a paragraph that holds nothing else.
    pub(super) fn plain_text(&mut self, paragraph: &'a Paragraph) -> String {
        let items = self.view.read(paragraph).line;
        items.iter().for_each(|item| self.survey(item));
        items.iter().map(|item| &*item.text).collect()
    }

    pub(super) fn is_plain(&self, run: &Run) -> bool {
        let look = self.look(run.shape);
        Look { bold: look.bold && !self.in_header_cell, ..look } == Look::default()
    }

    fn look(&self, id: CharShapeId) -> Look {
        let Some(shape) = self.view.char_shape(id) else { return Look::default() };
        let font = self.view.document().fonts.latin.get(usize::from(shape.fonts.latin.0));
        // Many documents have ordinary text in this font.
        let code = font.is_some_and(|font| font.face.name == CODE_FONT) && shape.shade_color == CODE_SHADE;
        Look {
            bold: shape.bold,
            italic: shape.italic,
            strike: shape.strikeout.is_drawn(),
            underline: shape.underline.position == UnderlinePosition::BOTTOM,
            superscript: shape.superscript,
            subscript: shape.subscript,
            code,
            escapes_pipes: code && self.in_pipe_table,
        }
    }

    /// Notes what is lost of an item, such as the control characters in a text, and queues what has to follow its
    /// paragraph.
    fn survey(&mut self, item: &Item<'a>) {
        self.view.check(item, &mut self.losses);
        match item.inline {
            _ if !item.is_shown() => {}
            Inline::Text(text) if !escape::may_hold_control(text) => {}
            Inline::Text(text) => {
                let controls = text.matches(|letter: char| letter.is_control() && !"\t\n\r".contains(letter));
                controls.for_each(|control| self.losses.add_invisible(control));
            }
            inline => self.additions.extend(self.view.additions(inline)),
        }
    }

    fn item(&mut self, item: &Item<'a>, look: Look, line: &mut Line) {
        self.survey(item);
        let inline = item.inline;
        match inline {
            _ if !item.is_shown() => {}
            Inline::NoBreakSpace(_) => line.text("\u{A0}", look),
            Inline::Ruby(ruby) => {
                line.text(&format!("{}({})", item.text, unicode(&ruby.gloss, SymbolFont::None)), look)
            }
            // Markdown numbers its notes itself.
            Inline::AutoNumber(number) if matches!(number.series, Series::FOOTNOTE | Series::ENDNOTE) => {}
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
                let outer = (std::mem::take(&mut self.in_header_cell), std::mem::take(&mut self.in_pipe_table));
                self.notes[number - 1] = self.list(&note.list);
                (self.in_header_cell, self.in_pipe_table) = outer;
                line.close_link();
                line.markup(format!("[^{number}]"));
            }
            Inline::Table(table) => self.captioned(&table.object, line, |writer, line| line.block(writer.table(table))),
            Inline::Shape(shape) => self.captioned(&shape.object, line, |writer, line| writer.shape(shape, line)),
            Inline::Equation(it) => self.captioned(&it.object, line, |writer, line| writer.equation(it, line)),
            Inline::Form(form) => self.captioned(&form.object, line, |_, line| line.text(&item.text, look)),
            _ if item.text.is_empty() => {}
            _ => line.text(&item.text, look),
        }
    }

    fn equation(&mut self, equation: &Equation, line: &mut Line) {
        let (text, written_as) = (self.view.equation_text(equation), self.view.options().equations);
        self.losses.check_equation_layout(equation, written_as);
        if written_as == Equations::Script { line.code(&text, self.in_pipe_table) } else { line.markup(text) }
    }

    fn field(&mut self, field: &Field, line: &mut Line) {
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

    fn captioned(&mut self, object: &'a Object, line: &mut Line, content: impl FnOnce(&mut Self, &mut Line)) {
        let caption = object.caption.as_deref();
        caption.filter(|caption| leads(caption)).into_iter().for_each(|caption| line.block(self.list(&caption.list)));
        content(self, line);
        caption.filter(|caption| !leads(caption)).into_iter().for_each(|caption| line.block(self.list(&caption.list)));
    }

    fn shape(&mut self, shape: &'a Shape, line: &mut Line) {
        match &shape.figure {
            Figure::Picture(picture) => match self.picture_path(picture.image.binary) {
                Some(path) => {
                    let description = shape.object.description.split_whitespace().collect::<Vec<_>>().join(" ");
                    // The description that Hancom Office generates only names the file that the picture came from, so
                    // it is dropped.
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
            Figure::TextArt(art) => line.text(&unicode(&art.text, SymbolFont::None), Look::default()),
            Figure::Ole(Ole { chart: Some(chart), .. }) => {
                let data = ChartData::of(chart);
                line.block(escape::line_start(escape::text(&data.title).into()));
                line.block(table::of_texts(&data.rows()));
                let what = "the drawing of a chart, which is given as its title and data";
                self.losses.check_as(true, LossCode::Object, &shape.figure, what);
            }
            Figure::Ole(_) | Figure::Video(_) => {
                self.losses.check_as(true, LossCode::Object, &shape.figure, "a chart, video or OLE object")
            }
            _ if shape.text.is_some() => {}
            _ => self.losses.check_as(true, LossCode::Object, &shape.figure, "a drawing"),
        }
        match &shape.text {
            Some(text) if shape.object.drop_cap != DropCap::NONE => {
                line.text(&self.view.list_text(&text.list), Look::default());
            }
            Some(text) => line.block(self.list(&text.list)),
            None => {}
        }
    }

    fn picture_path(&mut self, id: BinaryId) -> Option<String> {
        const PICTURES: [&str; 11] = ["png", "jpg", "jpeg", "gif", "bmp", "tif", "tiff", "wmf", "emf", "pcx", "webp"];
        let binary = self.view.document().binary(id).filter(|binary| !binary.data.is_empty())?;
        // The extension comes from the document and goes into a file name, so only known ones are accepted.
        let extension = PICTURES.into_iter().find(|known| known.eq_ignore_ascii_case(&binary.extension));
        let path = format!("{}/image{}.{}", self.picture_folder?, id.0, extension.unwrap_or("bin"));
        let address =
            escape::address(&path.replace('%', "%25").replace('#', "%23").replace('?', "%3F").replace(':', "%3A"));
        self.pictures.insert(path, binary.data.clone());
        Some(address)
    }
}

fn link_address(link: &Link) -> Option<String> {
    hwpbridge_view::link_address(link).map(|address| escape::address(&address))
}
