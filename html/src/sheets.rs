//! Sheets: the text between two page breaks, with its margins, headers, footers and notes.

use hwpbridge_codec::losses::Fate;
use hwpbridge_model::*;

use crate::markup::{Pt, put, sides};
use crate::{Frame, Writer, borders, fonts};

impl<'a> Writer<'_, 'a> {
    /// Writes the body, and gives the CSS that prints it on its paper.
    pub(crate) fn sheets(&mut self) -> String {
        let (view, usual) = (self.view, SectionSetup::default());
        let (mut print_css, mut page_number) = (String::new(), None);
        let starts_page = |it: &Paragraph| it.page_break || view.para_shape(it).is_some_and(|it| it.page_break_before);
        for (index, section) in view.document().sections.iter().enumerate() {
            let (setup, mut columns) = (section.setup().unwrap_or(&usual), None);
            self.losses.location = Location::of_section(index);
            self.paper = setup.page;
            section.paragraphs.for_each_inline(|inline| {
                if let Inline::PageNumber(number) = inline {
                    page_number = Some(&**number);
                }
            });
            print_css += &page_rule(index, &setup.page, page_number);
            let mut sheets = section.paragraphs.chunk_by(|_, next| !starts_page(next)).peekable();
            while let Some(paragraphs) = sheets.next() {
                self.open_sheet(index, setup);
                let vertical =
                    if setup.direction == TextDirection::HORIZONTAL { "" } else { "writing-mode:vertical-rl;" };
                self.open("div", "area", vertical);
                self.framed(self.text_area(), |writer| writer.flow(paragraphs, &mut columns));
                if sheets.peek().is_none() && view.ends_with_endnotes(section) {
                    self.notes(|writer| &mut writer.endnotes, &setup.endnotes, "doc-endnotes");
                }
                self.out += "</div>\n";
                self.around_text();
                self.notes(|writer| &mut writer.footnotes, &setup.footnotes, "note");
                self.out += "</section>\n";
            }
        }
        print_css
    }

    pub(crate) fn text_area(&self) -> Frame {
        let insets = insets(&self.paper);
        Frame { width: self.paper.text_area().width, origin: Some(Point::new(insets.left, insets.top)) }
    }

    fn open_sheet(&mut self, section: usize, setup: &SectionSetup) {
        let (size, border) = (paper_size(&setup.page), setup.borders[0]);
        let mut css = format!("page:section{section};width:{};min-height:{};", Pt(size.width), Pt(size.height));
        put!(css, "padding:{};", sides(insets(&setup.page)));
        let border_fill = self.view.border_fill(border.border_fill);
        css.extend(border_fill.map(|it| borders::paint(&it.fill)));
        let backdrop = border_fill.map(|it| self.backdrop(&it.fill)).unwrap_or_default();
        self.open("section", &format!("sheet {backdrop}"), &css);
        if let Some(lines) = border_fill.map(borders::lines).filter(|lines| !lines.is_empty()) {
            let (text, gap) = (setup.page.margins, border.offsets);
            let around_text =
                Sides::new(text.left - gap.left, text.right - gap.right, text.top - gap.top, text.bottom - gap.bottom);
            let inset = sides(if border.from_paper { gap } else { around_text });
            self.open("div", "layer", &format!("inset:{inset};z-index:-1;{lines}"));
            self.out += "</div>";
        }
    }

    /// Writes the headers, footers and master page that the sheet has set. Each is shown once, and not on every page.
    pub(crate) fn around_text(&mut self) {
        let inlines = std::mem::take(&mut self.margins);
        let hides = |is_hidden: fn(&PageHiding) -> bool| {
            inlines.iter().any(|inline| matches!(inline, Inline::PageHiding(it) if is_hidden(it)))
        };
        let (page, area) = (self.paper, self.text_area());
        let (left, bottom) = (insets(&page).left, paper_size(&page).height - page.margins.bottom);
        let (mut has_header, mut has_footer) = (hides(|it| it.header), hides(|it| it.footer));
        let mut is_hidden = Visibility::default();
        for inline in &inlines {
            let (element, edge, top, height, is_taken) = match inline {
                Inline::SectionSetup(setup) => {
                    is_hidden = setup.visibility;
                    self.master_page(setup, is_hidden.hide_first_master_page || hides(|it| it.master_page));
                    continue;
                }
                Inline::Header(edge) => ("header", edge, page.margins.top, page.header, &mut has_header),
                Inline::Footer(edge) => ("footer", edge, bottom - page.footer, page.footer, &mut has_footer),
                _ => continue,
            };
            let is_header = element == "header";
            let is_withheld = if is_header { is_hidden.hide_first_header } else { is_hidden.hide_first_footer };
            // There is room for one of each, on the first page of the sheet.
            if is_withheld || edge.pages == Pages::EVEN || std::mem::replace(is_taken, true) {
                self.losses.check(true, *inline, "a header or footer that the first page of its sheet does not show");
                continue;
            }
            self.losses.add(Fate::Approximated, &[&edge.pages], "the repetition of a header or footer on each page");
            let place =
                if is_header { format!("top:{}", Pt(top)) } else { format!("bottom:{}", Pt(page.margins.bottom)) };
            let mut css = format!("{place};left:{};width:{};min-height:{};", Pt(left), Pt(area.width), Pt(height));
            css += crate::objects::vertical_place(edge.list.vertical_align);
            self.open(element, "layer box tight", &css);
            self.list(&edge.list, Frame { origin: Some(Point::new(left, top)), ..area });
            put!(self.out, "</{element}>\n");
        }
        // Hancom Office does not show a header that stands in another.
        for inline in std::mem::take(&mut self.margins) {
            self.losses.check_beside_body(inline, TextOptions::default());
        }
    }

    fn master_page(&mut self, setup: &'a SectionSetup, is_hidden: bool) {
        let is_on_first = |page: &&MasterPage| matches!(page.kind, MasterPageKind::BOTH | MasterPageKind::ODD);
        let what = "a master page, which is shown only behind the first page of its section";
        self.losses.check(!setup.master_pages.is_empty(), &setup.master_pages, what);
        let Some(master) = setup.master_pages.iter().rfind(is_on_first).filter(|_| !is_hidden) else { return };
        let (insets, area) = (insets(&self.paper), self.text_area());
        self.open(
            "div",
            "layer",
            &format!("left:{};top:{};width:{};z-index:-1;", Pt(insets.left), Pt(insets.top), Pt(area.width)),
        );
        self.list(&master.list, area);
        self.out += "</div>\n";
    }

    /// Writes the notes that wait in a queue, below their line.
    pub(crate) fn notes(&mut self, queue: fn(&mut Self) -> &mut Vec<(usize, &'a Note)>, look: &NoteShape, role: &str) {
        if queue(self).is_empty() {
            return;
        }
        let width = self.text_area().width;
        let length = match look.line_length.0 {
            -1 => Length::from_millimetres(50.0),
            -2 => Length::from_millimetres(20.0),
            -3 => width / 3,
            ..0 => width,
            _ => look.line_length.min(width),
        };
        self.open_with("aside", "notes", &format!("padding-top:{};", Pt(look.above)), &format!(" role=\"{role}\""));
        let line = borders::line(look.line).unwrap_or("0".into());
        self.open("div", "", &format!("width:{};border-top:{line};margin-bottom:{};", Pt(length), Pt(look.below)));
        self.out += "</div>\n";
        while !queue(self).is_empty() {
            for (number, note) in std::mem::take(queue(self)) {
                let id = format!(" id=\"{}note-{number}\"", self.marks.id_prefix);
                self.open_with("div", "", &format!("padding-bottom:{};", Pt(look.between)), &id);
                self.open_note = Some(number);
                self.list(&note.list, Frame { width, origin: None });
                self.open_note = None;
                self.out += "</div>\n";
            }
        }
        self.out += "</aside>\n";
    }
}

pub(crate) fn paper_size(page: &Page) -> Size {
    if page.landscape { Size::new(page.size.height, page.size.width) } else { page.size }
}

/// The distances from the edges of the paper to the text area.
pub(crate) fn insets(page: &Page) -> Sides {
    let Page { margins, header, footer, gutter, .. } = *page;
    let (across, down) =
        if page.binding == Binding::TOP_BOTTOM { (Length::ZERO, gutter) } else { (gutter, Length::ZERO) };
    Sides::new(margins.left + across, margins.right, margins.top + header + down, margins.bottom + footer)
}

fn page_rule(section: usize, page: &Page, number: Option<&PageNumber>) -> String {
    let size = paper_size(page);
    let number = number.and_then(number_box).unwrap_or_default();
    format!(
        "@page section{section}{{size:{} {};margin:{};{number}}}\n",
        Pt(size.width),
        Pt(size.height),
        sides(insets(page))
    )
}

/// The box in the margin of a printed page that holds its number.
fn number_box(number: &PageNumber) -> Option<String> {
    use PageNumberPosition as P;
    let place = match number.position {
        P::TOP_LEFT | P::INSIDE_TOP => "top-left",
        P::TOP_CENTER => "top-center",
        P::TOP_RIGHT | P::OUTSIDE_TOP => "top-right",
        P::BOTTOM_LEFT | P::INSIDE_BOTTOM => "bottom-left",
        P::BOTTOM_CENTER => "bottom-center",
        P::BOTTOM_RIGHT | P::OUTSIDE_BOTTOM => "bottom-right",
        _ => return None,
    };
    let numerals = match number.format {
        NumberFormat::ROMAN_CAPITAL => "upper-roman",
        NumberFormat::ROMAN_SMALL => "lower-roman",
        NumberFormat::LATIN_CAPITAL => "upper-alpha",
        NumberFormat::LATIN_SMALL => "lower-alpha",
        _ => "decimal",
    };
    let side = fonts::quoted(&String::from_iter(number.side.to_char()));
    Some(format!("@{place}{{font-size:10pt;content:{side} ' ' counter(page,{numerals}) ' ' {side}}}"))
}
