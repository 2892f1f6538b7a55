//! Paragraphs, headings, lists, quotes and code.

use hwpbridge_authoring::prelude::*;
use hwpbridge_authoring::{Edit, List};
use hwpbridge_codec::Result;
use hwpbridge_model::{Cell, ParaList, Paragraph, Section};

use super::tree::{Kind, Node};
use super::{Builder, refused};
use crate::{CODE_FONT, CODE_SHADE, CODE_STYLE, QUOTE_STYLE};

const INDENT: Length = Length(1500);
const SPACE: Length = Length(600);

#[derive(Clone, Copy)]
pub(super) enum Target {
    Body(Handle<Section>),
    Cell(Handle<Cell>),
    Note(Handle<ParaList>),
}

/// Calls a method of [`Blocks`] on whichever container a [`Target`] is.
macro_rules! add_to {
    ($builder:expr, $target:expr, |$container:ident| $call:expr) => {
        match $target {
            Target::Body(handle) => $builder.editor.edit(handle).map(|mut $container| $call),
            Target::Cell(handle) => $builder.editor.edit(handle).map(|mut $container| $call),
            Target::Note(handle) => $builder.editor.edit(handle).map(|mut $container| $call),
        }
        .map_err(refused)
    };
}
pub(super) use add_to;

/// Where blocks go, and what they are inside.
#[derive(Clone)]
pub(super) struct Place {
    pub target: Target,
    pub in_note: bool,
    /// The paragraph that has a note's number and waits for its text.
    pub started: Option<Handle<Paragraph>>,
    /// The list whose marker the next paragraph gets.
    marker: Option<List>,
    lists: u8,
    quotes: u8,
}

impl Place {
    pub fn body(section: Handle<Section>) -> Self {
        Self::new(Target::Body(section))
    }

    pub fn new(target: Target) -> Self {
        let in_note = matches!(target, Target::Note(_));
        Self { target, in_note, started: None, marker: None, lists: 0, quotes: 0 }
    }

    fn indent(&self) -> Length {
        INDENT * (i32::from(self.lists) + i32::from(self.quotes)).min(10)
    }
}

impl<'a> Builder<'a> {
    /// Adds blocks. Inline nodes that stand together among them make a paragraph, and so does an equation between `$$`.
    pub(super) fn blocks(&mut self, nodes: &'a [Node], place: &mut Place) -> Result<()> {
        let runs_on = |node: &Node| node.is_inline() && !matches!(node.kind, Kind::Math { is_displayed: true, .. });
        for group in nodes.chunk_by(|a, b| runs_on(a) && runs_on(b)) {
            match group {
                [block] if !block.is_inline() => self.block(block, place)?,
                _ if group.iter().all(Node::is_blank) => {}
                _ => self.paragraph(group, place)?,
            }
        }
        Ok(())
    }

    fn block(&mut self, node: &'a Node, place: &mut Place) -> Result<()> {
        match node.kind {
            Kind::Note(_) => Ok(()),
            Kind::Heading(level) if place.started.is_none() => self.heading(node, level, place),
            Kind::Quote => {
                place.quotes = place.quotes.saturating_add(1);
                self.blocks(&node.children, place).map(|()| place.quotes = place.quotes.saturating_sub(1))
            }
            Kind::List(start) => self.list(node, start.map(|(first, _)| first), place),
            Kind::CodeBlock => self.code(&node.text(), place),
            Kind::Table => self.flush_marker(place).and_then(|()| self.table(node, place)),
            Kind::Rule => {
                let rule = ParaFormat::new().line_below(line(0.12)).line_spacing(100).after(SPACE);
                self.new_paragraph(place).map(|mut paragraph| _ = paragraph.format(&rule))
            }
            _ => self.blocks(&node.children, place),
        }
    }

    fn heading(&mut self, node: &'a Node, level: u8, place: &mut Place) -> Result<()> {
        self.flush_marker(place)?;
        let heading = add_to!(self, place.target, |container| container.add_heading(level, "").handle())?;
        let is_kept = |letter: &char| letter.is_alphanumeric() || " -_".contains(*letter);
        let slug = hwpbridge_authoring::composed(&node.text())
            .trim()
            .to_lowercase()
            .chars()
            .filter(is_kept)
            .collect::<String>()
            .replace(' ', "-");
        if let Some(anchor) = self.anchors.remove(&slug) {
            self.edit(heading)?.add_bookmark(&anchor);
        }
        self.inlines(&node.children, heading, place.in_note)
    }

    fn paragraph(&mut self, nodes: &'a [Node], place: &mut Place) -> Result<()> {
        let is_flowing = matches!(place.target, Target::Body(_)) && place.marker.is_none();
        let is_spaced = is_flowing && !self.has_template;
        if place.quotes > 0 && !self.editor.has_style(QUOTE_STYLE) {
            let grey = TextFormat::new().color(Color(0x55_5555));
            self.editor.define_style(QUOTE_STYLE, &grey, &ParaFormat::new().left(INDENT).right(INDENT));
        }
        let mut paragraph = self.new_paragraph_in((place.quotes > 0).then_some(QUOTE_STYLE), place)?;
        if is_spaced {
            paragraph.format(&ParaFormat::new().after(SPACE));
        }
        let is_picture = matches!(nodes, [Node { kind: Kind::Picture(_), .. }]);
        let is_displayed = matches!(nodes, [Node { kind: Kind::Math { is_displayed: true, .. }, .. }]);
        if is_flowing && (is_picture || is_displayed) {
            paragraph.align(Align::CENTER);
        }
        let paragraph = paragraph.handle();
        self.inlines(nodes, paragraph, place.in_note)?;
        // Some viewers draw nothing for a paragraph that has neither text nor a line cache.
        self.edit(paragraph).map(|mut paragraph| _ = paragraph.add_text(if is_picture { " " } else { "" }))
    }

    fn list(&mut self, node: &'a Node, start: Option<u64>, place: &mut Place) -> Result<()> {
        self.flush_marker(place)?;
        let kind =
            start.map_or(ListKind::Bulleted, |start| ListKind::NumberedFrom(start.try_into().unwrap_or(u16::MAX)));
        let list = self.editor.new_list_at(kind, place.lists);
        place.lists = place.lists.saturating_add(1);
        for item in node.children.iter().filter(|item| !item.is_blank()) {
            place.marker = Some(list);
            self.blocks(std::slice::from_ref(item), place)?;
            self.flush_marker(place)?;
        }
        place.lists = place.lists.saturating_sub(1);
        Ok(())
    }

    fn code(&mut self, code: &str, place: &mut Place) -> Result<()> {
        self.flush_marker(place)?;
        if !self.editor.has_style(CODE_STYLE) {
            let shaded = ParaFormat::new().align(Align::LEFT).line_spacing(140).shade(CODE_SHADE);
            self.editor.define_style(CODE_STYLE, &TextFormat::new().font(CODE_FONT).size(pt(9)), &shaded);
        }
        let mut lines = code.lines().peekable();
        while let Some(line) = lines.next() {
            self.budget.spend_average_node(0)?;
            let mut paragraph = self.new_paragraph_in(Some(CODE_STYLE), place)?;
            paragraph.add_text(line);
            if lines.peek().is_none() {
                paragraph.format(&ParaFormat::new().after(SPACE));
            }
        }
        Ok(())
    }

    /// Gives a list item or note that does not start with text a paragraph for its marker.
    fn flush_marker(&mut self, place: &mut Place) -> Result<()> {
        if place.started.take().is_none() && place.marker.is_some() {
            self.new_paragraph(place)?;
        }
        Ok(())
    }

    fn new_paragraph(&mut self, place: &mut Place) -> Result<Edit<'_, Paragraph>> {
        self.new_paragraph_in(None, place)
    }

    fn new_paragraph_in(&mut self, style: Option<&str>, place: &mut Place) -> Result<Edit<'_, Paragraph>> {
        let handle = match place.started.take() {
            Some(started) => started,
            None => add_to!(self, place.target, |container| container.add_paragraph("").handle())?,
        };
        let mut paragraph = self.edit(handle)?;
        if let Some(style) = style {
            paragraph.set_style(style).map_err(refused)?;
        }
        match place.marker.take() {
            Some(list) => _ = paragraph.set_list(list, place.lists.saturating_sub(1)),
            None if place.lists > 0 || place.quotes > 1 => {
                _ = paragraph.format(&ParaFormat::new().left(place.indent()))
            }
            None => {}
        }
        Ok(paragraph)
    }

    pub(super) fn edit<T: hwpbridge_authoring::Node>(&mut self, handle: Handle<T>) -> Result<Edit<'_, T>> {
        self.editor.edit(handle).map_err(refused)
    }
}
