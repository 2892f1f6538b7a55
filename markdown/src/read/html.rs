//! The HTML that Markdown needs for what it cannot say: merged cells, line breaks in cells, raised text.

use html5gum::{StartTag, Token, Tokenizer};
use hwpbridge_codec::Result;
use hwpbridge_model::Align;

use super::tree::{Kind, Stack, Style};

/// The most rows or columns that a cell is taken to cover, as in a browser.
#[doc(hidden)]
pub const WIDEST_SPAN: u16 = 1000;

/// Reads a tag in running text. One that is not HTML, as in `List<String>`, is text.
pub(super) fn read_inline(tag: &str, stack: &mut Stack<'_>) -> Result<()> {
    let name: String = tag.trim_start_matches(['<', '/']).chars().take_while(char::is_ascii_alphanumeric).collect();
    if tag.starts_with("<!--") || is_known(&name.to_ascii_lowercase()) { read(tag, stack) } else { stack.text(tag) }
}

pub(super) fn read(html: &str, stack: &mut Stack<'_>) -> Result<()> {
    let mut is_hidden = false;
    for token in Tokenizer::new(html).flatten() {
        match token {
            Token::StartTag(tag) if matches!(&tag.name[..], b"script" | b"style") => is_hidden = true,
            Token::EndTag(tag) if matches!(&tag.name[..], b"script" | b"style") => is_hidden = false,
            _ if is_hidden => {}
            Token::StartTag(tag) => open(&tag, stack)?,
            Token::EndTag(tag) => stack.close_element(&[&String::from_utf8_lossy(&tag.name)], &[]),
            Token::String(text) if stack.is_in_code() => stack.text(&String::from_utf8_lossy(&text))?,
            Token::String(text) => stack.text(&collapsed(&String::from_utf8_lossy(&text)))?,
            _ => {}
        }
    }
    Ok(())
}

fn collapsed(text: &str) -> String {
    let mut letters: Vec<char> =
        text.chars().map(|letter| if letter.is_ascii_whitespace() { ' ' } else { letter }).collect();
    letters.dedup_by(|a, b| (*a, *b) == (' ', ' '));
    letters.into_iter().collect()
}

fn open(tag: &StartTag<()>, stack: &mut Stack<'_>) -> Result<()> {
    let name = &*String::from_utf8_lossy(&tag.name);
    let attribute =
        |name: &str| tag.attributes.get(name.as_bytes()).map(|value| String::from_utf8_lossy(value).into_owned());
    let number = |name| attribute(name).and_then(|value| value.trim().parse::<u16>().ok());
    match name {
        "td" | "th" => stack.close_element(&["td", "th"], &["table"]),
        "tr" => stack.close_element(&["tr"], &["table"]),
        "li" => stack.close_element(&["li"], &["ul", "ol"]),
        "p" => stack.close_element(&["p"], &["table", "ul", "ol"]),
        _ => {}
    }
    let kind = match name {
        "br" => return stack.text("\n"),
        "hr" => return stack.leaf(Kind::Rule),
        "img" => {
            stack.open(Kind::Picture(attribute("src").unwrap_or_default()), Some(name))?;
            stack.text(&attribute("alt").unwrap_or_default())?;
            stack.close_element(&[name], &[]);
            return Ok(());
        }
        "a" => {
            attribute("id").or(attribute("name")).map_or(Ok(()), |name| stack.leaf(Kind::Bookmark(name)))?;
            attribute("href").map_or(Kind::Styled(Style::Plain), Kind::Link)
        }
        "ol" => Kind::List(Some((number("start").unwrap_or(1).into(), '.'))),
        "td" | "th" => {
            let span = |name| usize::from(number(name).unwrap_or(1).clamp(1, WIDEST_SPAN));
            let aligns = [("left", Align::LEFT), ("center", Align::CENTER), ("right", Align::RIGHT)];
            let align = attribute("align").and_then(|given| aligns.into_iter().find(|(name, _)| *name == given));
            Kind::Cell {
                header: name == "th",
                rows: span("rowspan"),
                columns: span("colspan"),
                align: align.map(|(_, align)| align),
            }
        }
        _ => match plain_kind(name) {
            Some(kind) => kind,
            None if is_known(name) => return Ok(()),
            None => return stack.text(&format!("<{name}>")),
        },
    };
    stack.open(kind, Some(name))
}

/// The elements whose attributes do not matter.
fn plain_kind(name: &str) -> Option<Kind> {
    Some(match name {
        "b" | "strong" => Kind::Styled(Style::Bold),
        "i" | "em" => Kind::Styled(Style::Italic),
        "u" | "ins" => Kind::Styled(Style::Underline),
        "s" | "del" | "strike" => Kind::Styled(Style::Strike),
        "sup" => Kind::Styled(Style::Superscript),
        "sub" => Kind::Styled(Style::Subscript),
        "code" | "kbd" | "tt" => Kind::Styled(Style::Code),
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => Kind::Heading(name.as_bytes()[1] - b'0'),
        "p" | "div" | "center" | "details" | "summary" | "section" | "figure" | "figcaption" | "caption" => Kind::Group,
        "dl" | "dt" | "dd" => Kind::Group,
        "blockquote" => Kind::Quote,
        "pre" => Kind::CodeBlock,
        "ul" => Kind::List(None),
        "li" => Kind::Item,
        "table" => Kind::Table,
        "tr" => Kind::Row,
        _ => return None,
    })
}

fn is_known(name: &str) -> bool {
    const OTHERS: &str = "a abbr big body br cite col colgroup font hr html img mark ol picture small source span tbody \
                          td tfoot th thead wbr";
    plain_kind(name).is_some() || OTHERS.split(' ').any(|known| known == name)
}
