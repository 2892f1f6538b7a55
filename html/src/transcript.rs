//! What a written page says, for checking it against its document.

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

/// The paragraphs and objects of a page.
#[derive(Debug, Default)]
#[doc(hidden)]
pub struct Transcript {
    /// The own text of each paragraph, with its label.
    pub paragraphs: Vec<String>,
    /// How many table cells there are.
    pub cells: usize,
    /// How many pictures are shown.
    pub pictures: usize,
    /// How many equations there are.
    pub equations: usize,
}

/// What the text inside an open element belongs to.
#[derive(Clone, Copy)]
enum Owner {
    Paragraph(usize),
    /// An object, a page number or a gloss, whose text is not that of the paragraph around it.
    Nothing,
    Repetition,
}

/// Reads a page that this crate wrote.
#[doc(hidden)]
pub fn transcribe(html: &str) -> Transcript {
    let (mut page, mut open, mut emitter) = (Transcript::default(), Vec::new(), DefaultEmitter::default());
    emitter.naively_switch_states(true);
    for Ok(token) in Tokenizer::new_with_emitter(html, emitter) {
        let owner = open.last().copied().unwrap_or(Owner::Nothing);
        match token {
            // What is hidden from screen readers only repeats something.
            Token::StartTag(tag)
                if matches!(owner, Owner::Repetition) || tag.attributes.contains_key(&b"aria-hidden"[..]) =>
            {
                open.extend(has_content(&tag).then_some(Owner::Repetition));
            }
            Token::StartTag(tag) => {
                page.cells += usize::from(matches!(&**tag.name, b"td" | b"th"));
                page.pictures += usize::from(matches!(&**tag.name, b"img" | b"use"));
                page.equations += usize::from(&**tag.name == b"math");
                let classes = tag.attributes.get(&b"class"[..]).map_or(&[][..], |classes| classes);
                let owner = match &**tag.name {
                    _ if classes.split(|byte| *byte == b' ').any(|class| class == b"p") => {
                        page.paragraphs.push(String::new());
                        Owner::Paragraph(page.paragraphs.len() - 1)
                    }
                    b"data" | b"div" | b"math" | b"rt" => Owner::Nothing,
                    _ => owner,
                };
                if let (b"br", Owner::Paragraph(index)) = (&**tag.name, owner) {
                    page.paragraphs[index].push('\n');
                }
                open.extend(has_content(&tag).then_some(owner));
            }
            Token::EndTag(_) => _ = open.pop(),
            Token::String(text) => {
                if let Owner::Paragraph(index) = owner {
                    page.paragraphs[index] += &String::from_utf8_lossy(&text);
                }
            }
            _ => {}
        }
    }
    page.paragraphs.iter_mut().for_each(|text| *text = words(text));
    page
}

fn has_content(tag: &StartTag<()>) -> bool {
    !tag.self_closing && !matches!(&**tag.name, b"br" | b"col" | b"img" | b"meta")
}

/// The words of a text, with one space between them and without what does not show.
#[doc(hidden)]
pub fn words(text: &str) -> String {
    const SOFT_HYPHEN: char = '\u{AD}';
    let shown = text.replace(|it: char| it.is_control() && !it.is_whitespace() || it == SOFT_HYPHEN, "");
    Vec::from_iter(shown.split_whitespace()).join(" ")
}
