//! Paragraphs as headings, list items, quotes and code.

use hwpbridge_model::{Align, Inline, ParaList, Paragraph};
use hwpbridge_view::{Label, LabelKind};

use super::line::{Part, SEPARATOR};
use super::{Writer, escape};
use crate::{CODE_STYLE, QUOTE_STYLE};

/// Blocks that follow each other.
#[derive(Default)]
pub(super) struct Flow {
    out: String,
    /// The list items that are open, outermost first.
    items: Vec<OpenItem>,
    /// The lines of a code block that may go on.
    code: Vec<String>,
}

struct OpenItem {
    level: u8,
    /// The column at which its text starts.
    column: usize,
    /// None for a bullet.
    number: Option<u32>,
}

impl Flow {
    pub fn block(&mut self, text: &str) {
        self.end_code();
        self.items.clear();
        self.separate("\n\n");
        self.out += text;
    }

    fn item(&mut self, level: u8, marker: &str, number: Option<u32>, text: &str) {
        let has_parent = self.items.iter().any(|open| open.level < level);
        let (sibling, indent) = self.close_items(level);
        // A list is numbered from its first item, so an item that does not follow on needs a list of its own.
        let restarts = sibling.as_ref().and_then(|it| it.number).zip(number).is_some_and(|(last, own)| own != last + 1);
        if restarts {
            self.out += &format!("\n\n{:indent$}{SEPARATOR}", "");
        }
        // Only a list that starts at 1 may follow text without a blank line.
        let is_tight = !restarts && (sibling.is_some() || has_parent && matches!(number, None | Some(1)));
        self.separate(if is_tight { "\n" } else { "\n\n" });
        self.out += &format!("{:indent$}{marker} {text}", "");
        self.items.push(OpenItem { level, column: indent + marker.len() + 1, number });
    }

    /// A paragraph with a label that Markdown has no list for, inside the item above its level.
    fn labelled(&mut self, level: u8, text: &str) {
        let (_, indent) = self.close_items(level);
        self.separate("\n\n");
        self.out += &format!("{:indent$}{text}", "");
    }

    /// Closes the items from a level on. Gives the outermost of them, and the indent of what takes its place.
    fn close_items(&mut self, level: u8) -> (Option<OpenItem>, usize) {
        self.end_code();
        let sibling = self.items.drain(self.items.partition_point(|open| open.level < level)..).next();
        (sibling, self.items.last().map_or(0, |parent| parent.column))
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

impl<'a> Writer<'a> {
    pub(super) fn list(&mut self, list: &'a ParaList) -> String {
        let mut flow = Flow::default();
        list.paragraphs.iter().for_each(|paragraph| self.paragraph(paragraph, &mut flow));
        flow.finish()
    }

    pub(super) fn paragraph(&mut self, paragraph: &'a Paragraph, flow: &mut Flow) {
        let style = paragraph.style.index().and_then(|index| self.view.document().styles.get(index));
        let (name, label) = (style.map_or("", |style| &*style.name), self.view.label(paragraph).cloned());
        let is_plain = |inline: &Inline| {
            use Inline::*;
            matches!(inline, Text(_) | Tab(_) | LineBreak(_) | SectionSetup(_) | Columns(_))
        };
        if name == CODE_STYLE && label.is_none() && paragraph.inlines().all(is_plain) {
            let text = self.plain_text(paragraph);
            return flow.code.push(text.replace(|letter: char| letter.is_control() && !"\n\t".contains(letter), ""));
        }
        let level = self.view.heading_level(paragraph);
        let is_display = self.is_display(paragraph);
        for part in self.parts(paragraph, level.is_some()) {
            match (part, level, &label) {
                (Part::Line(line), None, None) if is_display && line.starts_with('$') => {
                    flow.block(&format!("${line}$"))
                }
                (Part::Block(block), ..) => flow.block(&block),
                (Part::Labelled(line), None, Some(label)) => list_item(label, line, flow),
                (Part::Labelled(line), Some(level), Some(label)) => heading(level, &with_label(label, &line), flow),
                (Part::Line(line) | Part::Labelled(line), Some(level), _) => heading(level, &line, flow),
                (Part::Line(line) | Part::Labelled(line), None, _) if name == QUOTE_STYLE => {
                    flow.block(&format!("> {}", escape::line_start(line)));
                }
                (Part::Line(line) | Part::Labelled(line), None, _) => flow.block(&escape::line_start(line)),
            }
        }
    }

    /// Whether a paragraph is one centred equation, which goes between `$$`.
    fn is_display(&self, paragraph: &'a Paragraph) -> bool {
        let mut items =
            paragraph.inlines().filter(|inline| !matches!(inline, Inline::SectionSetup(_) | Inline::Columns(_)));
        matches!((items.next(), items.next()), (Some(Inline::Equation(it)), None) if it.object.caption.is_none())
            && self.view.para_shape(paragraph).is_some_and(|shape| shape.align == Align::CENTER)
    }
}

fn heading(level: u8, line: &str, flow: &mut Flow) {
    if !line.is_empty() {
        let closed = line.strip_suffix('#').map_or(line.into(), |rest| format!("{rest}\\#"));
        flow.block(&format!("{} {closed}", "#".repeat(level.into())));
    }
}

fn list_item(label: &Label, line: String, flow: &mut Flow) {
    /// Markdown's numbers have at most nine digits.
    const LAST_NUMBER: u32 = 999_999_999;
    let labelled = escape::line_start(with_label(label, &line));
    match label.kind {
        _ if labelled.is_empty() => {}
        _ if line.is_empty() => flow.labelled(label.level, &labelled),
        LabelKind::Number(number @ ..=LAST_NUMBER)
            if label.text.strip_suffix(['.', ')']) == Some(&number.to_string()) =>
        {
            flow.item(label.level, &label.text, Some(number), &escape::line_start(line));
        }
        LabelKind::Number(_) => flow.labelled(label.level, &labelled),
        LabelKind::Checkable(is_ticked) => {
            flow.item(
                label.level,
                "-",
                None,
                &format!("[{}] {}", if is_ticked { 'x' } else { ' ' }, escape::line_start(line)),
            );
        }
        _ => flow.item(label.level, "-", None, &labelled),
    }
}

fn with_label(label: &Label, line: &str) -> String {
    format!("{} {line}", escape::text(label_text(label))).trim().into()
}

/// What Markdown says of a label. A bullet that is a mere dot or dash says nothing that a list does not.
#[doc(hidden)]
pub fn label_text(label: &Label) -> &str {
    const PLAIN_BULLETS: &str = "-–－*·∙•◦●▪";
    match label.kind {
        LabelKind::Checkable(true) => "☑",
        LabelKind::Checkable(false) => "☐",
        LabelKind::Picture(_) => "",
        LabelKind::Bullet if PLAIN_BULLETS.contains(&label.text) => "",
        _ => &label.text,
    }
}
