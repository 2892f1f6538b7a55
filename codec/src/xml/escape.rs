//! Escaping text for XML, and back.

use std::borrow::Cow;

/// Whether XML 1.0 can hold a character at all.
pub fn is_xml_char(letter: char) -> bool {
    matches!(letter, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// Whether a byte may start a character that needs a second look. U+FFFE and U+FFFF start with 0xEF.
#[inline]
fn is_special(byte: u8) -> bool {
    (byte < b' ') | (byte == b'&') | (byte == b'<') | (byte == b'>') | (byte == b'"') | (byte == 0xEF)
}

/// Whether escaping would surely leave the value of an attribute as it is.
#[inline]
fn is_plain_attribute(text: &str) -> bool {
    // Folding without an early exit lets the compiler vectorise this.
    !text.bytes().fold(false, |found, byte| found | is_special(byte))
}

/// Whether escaping would surely leave the text of an element as it is.
#[inline]
pub(super) fn is_plain(text: &str) -> bool {
    !text.bytes().fold(false, |found, byte| found | (is_special(byte) & (byte != b'\n')))
}

/// Appends element text. Line ends stay as they are, as Hancom writes them. Returns how many characters XML cannot
/// hold and were left out.
#[inline]
pub fn escape_text(text: &str, out: &mut String) -> usize {
    escape(text, out, Place::Text)
}

/// Like [`escape_text`], for text whose carriage returns have to get past any XML parser.
pub(super) fn escape_lines(text: &str, out: &mut String) -> usize {
    escape(text, out, Place::Lines)
}

/// Like [`escape_text`], for an attribute value in double quotes.
#[inline]
pub fn escape_attribute(text: &str, out: &mut String) -> usize {
    escape(text, out, Place::Attribute)
}

/// Where escaped text is to stand.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Text,
    Lines,
    Attribute,
}

#[inline]
fn escape(text: &str, out: &mut String, place: Place) -> usize {
    let stays = if place == Place::Attribute { is_plain_attribute(text) } else { is_plain(text) };
    if stays {
        out.push_str(text);
        return 0;
    }
    escape_each(text, out, place)
}

fn escape_each(text: &str, out: &mut String, place: Place) -> usize {
    let (in_attribute, mut left_out) = (place == Place::Attribute, 0);
    for letter in text.chars() {
        match letter {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' if in_attribute => out.push_str("&quot;"),
            '\t' if in_attribute => out.push_str("&#9;"),
            '\n' if in_attribute => out.push_str("&#10;"),
            '\r' if place != Place::Text => out.push_str("&#13;"),
            _ if is_xml_char(letter) => out.push(letter),
            _ => left_out += 1,
        }
    }
    left_out
}

/// Resolves the references and CDATA sections of raw text. A reference that is not known stays as it is.
#[inline]
pub fn unescape(raw: &str) -> Cow<'_, str> {
    if raw.bytes().any(|byte| byte == b'&' || byte == b'<') {
        Cow::Owned(unescape_each(raw))
    } else {
        Cow::Borrowed(raw)
    }
}

/// Like [`unescape`], for the value of an attribute, in which a tab or a line end that is not escaped is a space.
#[inline]
pub fn unescape_attribute(raw: &str) -> Cow<'_, str> {
    if raw.bytes().any(|byte| byte < b' ' || byte == b'&' || byte == b'<') {
        Cow::Owned(unescape_each(&raw.replace("\r\n", " ").replace(['\t', '\n', '\r'], " ")))
    } else {
        Cow::Borrowed(raw)
    }
}

/// Like [`unescape`], for text in which each line end that is not escaped is a line feed.
pub(super) fn unescape_lines(raw: &str) -> Cow<'_, str> {
    if raw.contains('\r') {
        unescape_each(&raw.replace("\r\n", "\n").replace('\r', "\n")).into()
    } else {
        unescape(raw)
    }
}

fn unescape_each(mut raw: &str) -> String {
    let mut text = String::with_capacity(raw.len());
    while let Some(start) = raw.find(['&', '<']) {
        text.push_str(&raw[..start]);
        raw = &raw[start..];
        let end = 1 + raw.bytes().skip(1).take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'#').count();
        let reference = raw.get(..=end).filter(|reference| reference.ends_with(';'));
        if let Some((data, rest)) = raw.strip_prefix("<![CDATA[").and_then(|rest| rest.split_once("]]>")) {
            text.push_str(data);
            raw = rest;
        } else if let Some((reference, Ok(resolved))) = reference.map(|it| (it, quick_xml::escape::unescape(it))) {
            text.push_str(&resolved);
            raw = &raw[reference.len()..];
        } else {
            text.push_str(&raw[..1]);
            raw = &raw[1..];
        }
    }
    text + raw
}
