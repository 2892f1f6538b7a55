//! What a Markdown file says, taken straight from its tree.

use std::collections::HashMap;

use hwpbridge_codec::transcript::{Edge, Look, Tokens, Transcript};
use hwpbridge_codec::{Budget, Result};
use hwpbridge_model::Blob;

use super::pictures::unescaped;
use super::tree::{self, Kind, Node, Style};

/// The tokens of a text, with each note where it is first referred to. `pictures` are the files beside it.
#[doc(hidden)]
pub fn transcribe(text: &str, pictures: &[(String, Blob)]) -> Result<Tokens> {
    let root = tree::parse(text, 0, &Budget::unlimited())?;
    let note = |node| match node {
        &Node { kind: Kind::Note(ref label), .. } => Some((label.as_str(), node)),
        _ => None,
    };
    let mut reader = Reader {
        notes: root.children.iter().filter_map(note).collect(),
        pictures: pictures.iter().map(|(path, file)| (path.as_str(), file)).collect(),
        out: Transcript::default(),
        number: None,
    };
    reader.nodes(&root.children, Look::PLAIN);
    // A note that nothing refers to is text that the document does not have.
    let mut uncited: Vec<_> = std::mem::take(&mut reader.notes).into_values().collect();
    uncited.sort_by_key(|note| note.line);
    uncited.into_iter().for_each(|note| reader.note(note));
    Ok(reader.out.finish())
}

struct Reader<'a> {
    notes: HashMap<&'a str, &'a Node>,
    pictures: HashMap<&'a str, &'a Blob>,
    out: Transcript,
    /// The number of a list item whose text has not begun, with the sign after it.
    number: Option<(u64, char)>,
}

impl Reader<'_> {
    fn nodes(&mut self, nodes: &[Node], look: Look) {
        for node in nodes {
            if node.is_inline() {
                self.inline(node, look);
            } else {
                self.out.end_line();
                self.block(node, look);
                self.out.end_line();
            }
        }
    }

    fn block(&mut self, node: &Node, mut look: Look) {
        match node.kind {
            Kind::Note(_) => return,
            Kind::List(Some((start, sign))) => {
                for (number, item) in (start..).zip(node.children.iter().filter(|item| !item.is_blank())) {
                    self.number = Some((number, sign));
                    self.nodes(std::slice::from_ref(item), look);
                }
                return;
            }
            Kind::Heading(level) => (look.heading, look.bold) = (Some(level), None),
            Kind::CodeBlock => look = Look::default(),
            Kind::Row => self.out.edge(Edge::Row),
            Kind::Cell { header, rows, columns, .. } => {
                self.out.edge(Edge::Cell(rows, columns));
                // A cell of a pipe table is one line, and cannot be a heading.
                look = Look { heading: None, bold: (!header).then_some(false), ..Look::PLAIN };
            }
            _ => {}
        }
        self.nodes(&node.children, look);
        if node.kind == Kind::Table {
            self.out.edge(Edge::TableEnd);
        }
    }

    fn inline(&mut self, node: &Node, look: Look) {
        if let Some((number, sign)) = self.number.take() {
            self.out.text(&format!("{number}{sign} "), Look::default());
        }
        match &node.kind {
            Kind::Math { .. } => self.out.text(&node.text(), Look::default()),
            Kind::Text(text) => self.out.text(text, look),
            Kind::Stars => self.out.text("**", look),
            Kind::Styled(style) => self.nodes(&node.children, styled(look, *style)),
            Kind::Link(address) => {
                self.out.link(Some(unescaped(address)));
                self.nodes(&node.children, Look { underline: None, ..look });
                self.out.link(None);
            }
            Kind::Picture(source) => {
                self.out.picture(self.pictures.get(&*unescaped(source)).copied().cloned().unwrap_or_default());
            }
            Kind::NoteReference(label) => match self.notes.remove(label.as_str()) {
                Some(note) => self.note(note),
                None => self.out.text(&format!("[^{label}]"), look),
            },
            _ => {}
        }
    }

    fn note(&mut self, note: &Node) {
        self.out.edge(Edge::Note);
        self.nodes(&note.children, Look::PLAIN);
        self.out.edge(Edge::NoteEnd);
    }
}

fn styled(mut look: Look, style: Style) -> Look {
    let flag = match style {
        Style::Bold => &mut look.bold,
        Style::Italic => &mut look.italic,
        Style::Underline => &mut look.underline,
        Style::Strike => &mut look.strike,
        Style::Superscript => &mut look.superscript,
        Style::Subscript => &mut look.subscript,
        Style::Plain | Style::Code => return look,
    };
    *flag = Some(true);
    look
}
