//! Paragraphs as headings, list items, quotes and code.

use hwpbridge_model::{Document, Heading, HeadingKind, Inline, ParaList, Paragraph};

use super::inlines::Part;
use super::{Writer, escape};
use crate::{CODE_STYLE, QUOTE_STYLE};

/// Blocks that follow each other.
#[derive(Default)]
pub(super) struct Flow {
    out: String,
    /// The level of each open list item, and the column at which its text starts.
    items: Vec<(u8, usize)>,
    /// The lines of a code block that may go on.
    code: Vec<String>,
}

impl Flow {
    pub fn block(&mut self, text: &str) {
        self.end_code();
        self.items.clear();
        self.separate("\n\n");
        self.out += text;
    }

    fn item(&mut self, level: u8, marker: &str, text: &str) {
        self.end_code();
        let had_sibling = self.items.iter().any(|(open, _)| *open >= level);
        // Only a list that starts at 1 may follow text without a blank line.
        let is_tight = had_sibling || (!self.items.is_empty() && ["-", "1."].contains(&marker));
        self.separate(if is_tight { "\n" } else { "\n\n" });
        self.items.retain(|(open, _)| *open < level);
        let indent = self.items.last().map_or(0, |(_, column)| *column);
        self.out += &format!("{:indent$}{marker} {text}", "");
        self.items.push((level, indent + marker.len() + 1));
    }

    fn separate(&mut self, gap: &str) {
        self.out += if self.out.is_empty() { "" } else { gap };
    }

    fn end_code(&mut self) {
        if !self.code.is_empty() {
            let code = std::mem::take(&mut self.code).join("\n");
            let fence = escape::fence(&code, 3);
            self.block(&format!("{fence}\n{code}\n{fence}"));
        }
    }

    pub fn finish(mut self) -> String {
        self.end_code();
        self.out
    }
}

impl Writer<'_> {
    pub(super) fn list(&mut self, list: &ParaList) -> String {
        let mut flow = Flow::default();
        list.paragraphs.iter().for_each(|paragraph| self.paragraph(paragraph, &mut flow));
        flow.finish()
    }

    pub(super) fn paragraph(&mut self, paragraph: &Paragraph, flow: &mut Flow) {
        let style = paragraph.style.index().and_then(|index| self.document.styles.get(index));
        let name = style.map_or("", |style| &*style.name);
        let is_plain = |inline: &Inline| {
            use Inline::*;
            matches!(inline, Text(_) | Tab(_) | LineBreak(_) | SectionSetup(_) | Columns(_))
        };
        if name == CODE_STYLE && paragraph.inlines().all(is_plain) {
            paragraph.inlines().for_each(|inline| self.check_letters(inline));
            return flow
                .code
                .push(paragraph.text().replace(|letter: char| letter.is_control() && !"\n\t".contains(letter), ""));
        }
        let mut marker = self.marker(paragraph);
        let level = heading_level(paragraph, self.document);
        for part in self.parts(paragraph, level.is_some()) {
            match (part, level) {
                (Part::Block(block), _) => flow.block(&block),
                (Part::Line(line), Some(level)) => {
                    let closed = line.strip_suffix('#').map_or(line.clone(), |rest| format!("{rest}\\#"));
                    flow.block(&format!("{} {closed}", "#".repeat(level.into())));
                }
                (Part::Line(line), None) => match (escape::line_start(line), std::mem::take(&mut marker.kind)) {
                    (line, HeadingKind::BULLET) => flow.item(marker.level, "-", &line),
                    (line, HeadingKind::NUMBER) => flow.item(marker.level, &format!("{}.", self.count(marker)), &line),
                    (line, _) if name == QUOTE_STYLE => flow.block(&format!("> {line}")),
                    (line, _) => flow.block(&line),
                },
            }
        }
    }

    pub(super) fn marker(&self, paragraph: &Paragraph) -> Heading {
        let shape = paragraph.shape.index().and_then(|index| self.document.para_shapes.get(index));
        shape.map(|shape| shape.heading).unwrap_or_default()
    }

    /// The number of the next item at a level of a numbering.
    fn count(&mut self, marker: Heading) -> u32 {
        let level = usize::from(marker.level);
        let numbering = marker.numbering.index().and_then(|index| self.document.numberings.get(index));
        let start = numbering.and_then(|numbering| numbering.levels.get(level)).map_or(1, |level| level.start);
        let counters = self.counters.entry(marker.numbering).or_default();
        counters.resize(level + 1, None);
        // Markdown's numbers have at most nine digits.
        let number = counters[level].map_or(start, |last| last + 1).min(999_999_999);
        *counters[level].insert(number)
    }
}

/// The level from 1 to 6 of a paragraph that has a heading's style or is part of the outline.
#[doc(hidden)]
pub fn heading_level(paragraph: &Paragraph, document: &Document) -> Option<u8> {
    let style = paragraph.style.index().and_then(|index| document.styles.get(index));
    let by_style = style.and_then(|style| level_in_name(&style.name).or(level_in_name(&style.english_name)));
    let heading = paragraph.shape.index().and_then(|index| document.para_shapes.get(index)).map(|shape| shape.heading);
    let by_outline = heading.filter(|it| it.kind == HeadingKind::OUTLINE).map(|it| it.level.saturating_add(1));
    by_style.or(by_outline).map(|level| level.clamp(1, 6))
}

fn level_in_name(style: &str) -> Option<u8> {
    match style.strip_prefix("제목").or(style.strip_prefix("Heading")).or(style.strip_prefix("Title"))?.trim() {
        "" => Some(1),
        level => level.parse().ok(),
    }
}
