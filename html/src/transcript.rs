//! What a written page says, for checking it against its document.

use html5gum::{DefaultEmitter, Token, Tokenizer};

/// The paragraphs and objects of a page.
#[derive(Debug, Default)]
#[doc(hidden)]
pub struct Transcript {
    /// The own text of each paragraph, with its label and without white space.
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
    /// An object or a gloss, whose text is not that of the paragraph around it.
    Nothing,
}

/// Reads a page that this crate wrote.
#[doc(hidden)]
pub fn transcribe(html: &str) -> Transcript {
    const EMPTY_ELEMENTS: [&[u8]; 4] = [b"br", b"col", b"img", b"meta"];
    let (mut page, mut open, mut emitter) = (Transcript::default(), Vec::new(), DefaultEmitter::default());
    emitter.naively_switch_states(true);
    for Ok(token) in Tokenizer::new_with_emitter(html, emitter) {
        let owner = open.last().copied().unwrap_or(Owner::Nothing);
        match token {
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
                    b"div" | b"math" | b"rt" => Owner::Nothing,
                    _ => owner,
                };
                open.extend((!tag.self_closing && !EMPTY_ELEMENTS.contains(&&**tag.name)).then_some(owner));
            }
            Token::EndTag(_) => _ = open.pop(),
            Token::String(text) => {
                if let Owner::Paragraph(index) = owner {
                    page.paragraphs[index].extend(String::from_utf8_lossy(&text).split_whitespace());
                }
            }
            _ => {}
        }
    }
    page
}
