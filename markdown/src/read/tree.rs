//! One tree for Markdown and the HTML in it.

use std::ops::Range;

use hwpbridge_codec::{Budget, Result};
use hwpbridge_model::Align;
use pulldown_cmark::{Alignment, Event, LinkType, Options, Parser, Tag, TagEnd};

use super::{dates, dollars, outline};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    /// Blocks with no meaning of their own.
    Group,
    Paragraph,
    Heading(u8),
    Quote,
    CodeBlock,
    /// With its first number and the sign after each number, if it is numbered.
    List(Option<(u64, char)>),
    Item,
    Table,
    Row,
    Cell {
        header: bool,
        rows: usize,
        columns: usize,
        align: Option<Align>,
    },
    /// What a row of a pipe table has after its last column. Markdown leaves it out.
    Surplus,
    Rule,
    Note(String),

    Text(String),
    /// A `**` that CommonMark did not take for emphasis.
    Stars,
    Styled(Style),
    Link(String),
    Picture(String),
    NoteReference(String),
    Bookmark(String),
    /// LaTeX, and whether it stood between double dollar signs.
    Math {
        latex: String,
        is_displayed: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Style {
    Plain,
    Bold,
    Italic,
    Underline,
    Strike,
    Superscript,
    Subscript,
    Code,
}

#[derive(Debug)]
pub(super) struct Node {
    pub kind: Kind,
    pub line: usize,
    pub children: Vec<Node>,
}

impl Node {
    pub fn is_inline(&self) -> bool {
        use Kind::*;
        matches!(
            self.kind,
            Text(_) | Stars | Styled(_) | Link(_) | Picture(_) | NoteReference(_) | Bookmark(_) | Math { .. }
        )
    }

    pub fn is_blank(&self) -> bool {
        matches!(&self.kind, Kind::Text(text) if text.trim_ascii().is_empty())
    }

    pub fn text(&self) -> String {
        match &self.kind {
            Kind::Text(text) => text.clone(),
            Kind::Stars => "**".into(),
            Kind::Math { latex, .. } => format!("${latex}$"),
            _ => self.children.iter().map(Self::text).collect(),
        }
    }
}

/// The nodes that are open, each with the name of the HTML element that opened it.
pub(super) struct Stack<'a> {
    open: Vec<(Node, Option<String>)>,
    budget: &'a Budget,
    line: usize,
}

impl Stack<'_> {
    pub fn open(&mut self, kind: Kind, element: Option<&str>) -> Result<()> {
        self.budget
            .spend_average_node(self.open.len())
            .map_err(|error| error.at(format_args!("line {}", self.line)))?;
        self.open.push((Node { kind, line: self.line, children: Vec::new() }, element.map(str::to_owned)));
        Ok(())
    }

    pub fn leaf(&mut self, kind: Kind) -> Result<()> {
        self.open(kind, None).map(|()| self.close_from(self.open.len() - 1))
    }

    pub fn text(&mut self, text: &str) -> Result<()> {
        self.leaf(Kind::Text(text.into()))
    }

    /// Closes the innermost element of some names, looking no further out than Markdown or one of `barriers`.
    pub fn close_element(&mut self, names: &[&str], barriers: &[&str]) {
        let elements = self.open.iter().enumerate().rev().map_while(|(at, (_, name))| Some((at, name.as_deref()?)));
        let mut reachable = elements.take_while(|(_, name)| !barriers.contains(name));
        if let Some((at, _)) = reachable.find(|(_, name)| names.contains(name)) {
            self.close_from(at);
        }
    }

    pub fn is_in_code(&self) -> bool {
        self.open.iter().any(|(node, _)| node.kind == Kind::CodeBlock)
    }

    fn close_markdown(&mut self) {
        self.close_from(self.open.iter().rposition(|(_, element)| element.is_none()).unwrap_or(0));
    }

    fn close_from(&mut self, depth: usize) {
        while self.open.len() > depth.max(1) {
            let closed = self.open.pop().map(|(node, _)| pair_stars(node));
            self.open.last_mut().into_iter().zip(closed).for_each(|((parent, _), node)| parent.children.push(node));
        }
    }
}

pub(super) const EXTENSIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_MATH);

pub(super) fn parse(text: &str, start: usize, budget: &Budget) -> Result<Node> {
    let text = dollars::with_displays_shielded(text, start);
    let text = outline::with_outlines_unindented(&text, start);
    let text = dates::with_dates_escaped(&text, start);
    let text = &*dollars::with_prices_escaped(&text, start);
    let line_ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
    let (source, mut stack) = (&text[start..], Stack { open: Vec::new(), budget, line: 1 });
    stack.open(Kind::Group, None)?;
    let (mut columns, mut column, mut in_header, mut html) = (Vec::new(), 0, false, String::new());
    let mut events = Parser::new_ext(source, EXTENSIONS).into_offset_iter().peekable();
    while let Some((event, range)) = events.next() {
        stack.line = 1 + line_ends.partition_point(|end| *end < start + range.start);
        // In Korean, one tilde means "to", as in 3~5월.
        let is_tilde = |range: &Range<usize>| !source[range.clone()].starts_with("~~");
        let is_star = |(event, range): &(Event<'_>, Range<usize>)| {
            matches!(event, Event::Text(text) if &**text == "*") && !source[..range.start].ends_with('\\')
        };
        match event {
            Event::Start(Tag::Strikethrough) | Event::End(TagEnd::Strikethrough) if is_tilde(&range) => {
                stack.text("~")?
            }
            Event::Start(Tag::HtmlBlock) => {}
            Event::Html(line) => html += &line,
            Event::End(TagEnd::HtmlBlock) => super::html::read(&std::mem::take(&mut html), &mut stack)?,
            Event::InlineHtml(tag) => super::html::read_inline(&tag, &mut stack)?,
            Event::Start(Tag::Table(alignments)) => {
                columns = alignments;
                stack.open(Kind::Table, None)?;
            }
            Event::Start(tag @ (Tag::TableHead | Tag::TableRow)) => {
                (column, in_header) = (0, tag == Tag::TableHead);
                stack.open(Kind::Row, None)?;
            }
            Event::Start(Tag::TableCell) => {
                let align = columns.get(column).and_then(|alignment| align_of(*alignment));
                column += 1;
                stack.open(Kind::Cell { header: in_header, rows: 1, columns: 1, align }, None)?;
            }
            Event::End(TagEnd::TableCell) => {
                stack.close_markdown();
                if let Some((Event::End(TagEnd::TableRow), row)) = events.peek()
                    && source.get(range.end..row.end).is_some_and(|rest| rest.contains(|it| !" \t\n|".contains(it)))
                {
                    stack.leaf(Kind::Surplus)?;
                }
            }
            Event::Start(Tag::List(first)) => {
                let sign = source[range].chars().find(|it| ".)".contains(*it));
                stack.open(Kind::List(first.zip(sign)), None)?;
            }
            Event::Start(tag) => stack.open(kind_of(tag), None)?,
            Event::End(_) => stack.close_markdown(),
            Event::Text(_) if is_star(&(event.clone(), range)) && events.next_if(is_star).is_some() => {
                stack.leaf(Kind::Stars)?
            }
            Event::Text(text) => stack.text(&text)?,
            Event::InlineMath(latex) => stack.leaf(Kind::Math { latex: latex.into_string(), is_displayed: false })?,
            Event::DisplayMath(latex) if latex.trim().is_empty() => stack.text(&format!("$${latex}$$"))?,
            Event::DisplayMath(latex) => stack.leaf(Kind::Math { latex: latex.into_string(), is_displayed: true })?,
            Event::Code(code) => {
                stack.open(Kind::Styled(Style::Code), None)?;
                stack.text(&code)?;
                stack.close_markdown();
            }
            Event::FootnoteReference(label) => stack.leaf(Kind::NoteReference(label.into_string()))?,
            Event::SoftBreak => stack.text(" ")?,
            Event::HardBreak => stack.text("\n")?,
            Event::Rule => stack.leaf(Kind::Rule)?,
            Event::TaskListMarker(done) => stack.text(if done { "☑ " } else { "☐ " })?,
        }
    }
    stack.close_from(1);
    Ok(stack.open.swap_remove(0).0)
}

fn align_of(alignment: Alignment) -> Option<Align> {
    match alignment {
        Alignment::None => None,
        Alignment::Left => Some(Align::LEFT),
        Alignment::Center => Some(Align::CENTER),
        Alignment::Right => Some(Align::RIGHT),
    }
}

fn kind_of(tag: Tag<'_>) -> Kind {
    match tag {
        Tag::Paragraph => Kind::Paragraph,
        Tag::Heading { level, .. } => Kind::Heading(level as u8),
        Tag::BlockQuote(_) => Kind::Quote,
        Tag::CodeBlock(_) => Kind::CodeBlock,
        Tag::Item => Kind::Item,
        Tag::FootnoteDefinition(label) => Kind::Note(label.into_string()),
        Tag::Emphasis => Kind::Styled(Style::Italic),
        Tag::Strong => Kind::Styled(Style::Bold),
        Tag::Strikethrough => Kind::Styled(Style::Strike),
        Tag::Link { link_type: LinkType::Email, dest_url, .. } => Kind::Link(format!("mailto:{dest_url}")),
        Tag::Link { dest_url, .. } => Kind::Link(dest_url.into_string()),
        Tag::Image { dest_url, .. } => Kind::Picture(dest_url.into_string()),
        _ => Kind::Group,
    }
}

/// CommonMark sees no emphasis in `**12%**를`, because a particle follows the punctuation without a space. Korean
/// writers mean it all the same.
fn pair_stars(mut node: Node) -> Node {
    if !node.children.iter().any(|child| child.kind == Kind::Stars) {
        return node;
    }
    let is_hangul = |letter: char| ('가'..='힣').contains(&letter);
    let mut children = std::mem::take(&mut node.children).into_iter().peekable();
    let mut opened: Option<usize> = None;
    while let Some(child) = children.next() {
        let before = node.children.last().and_then(|last| last.text().chars().next_back());
        let after = children.peek().filter(|_| child.kind == Kind::Stars).and_then(|next| next.text().chars().next());
        let is_word = |letter: Option<char>| letter.is_some_and(|letter| !letter.is_whitespace());
        let follows_hangul =
            |at: usize| node.children[..at].last().is_some_and(|last| last.text().ends_with(is_hangul));
        match opened.filter(|_| child.kind == Kind::Stars && is_word(before)) {
            Some(at) if after.is_some_and(is_hangul) || follows_hangul(at) => {
                let inner = node.children.split_off(at + 1);
                node.children[at] = Node { kind: Kind::Styled(Style::Bold), line: child.line, children: inner };
                opened = None;
            }
            _ => {
                opened = if is_word(after) { Some(node.children.len()) } else { opened };
                node.children.push(child);
            }
        }
    }
    node
}
