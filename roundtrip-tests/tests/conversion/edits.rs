//! An edit changes what it touches and nothing else.

use hwpbridge::model::{Inline, Length, Line, Paragraph, Walk};
use hwpbridge::{Document, Format};
use hwpbridge_roundtrip_tests::corpus::{self, Sample};
use hwpbridge_roundtrip_tests::stored::{self, Record};
use serde_json::json;
use xmltree::{Element, XMLNode};

use crate::{bytes, read, with_items};

const NEW_WORD: &str = "바뀐낱말Ж";
const PARA_HEADER: u16 = 66;
const PARA_TEXT: u16 = 67;
const PARA_LINE_SEG: u16 = 69;
const PARA_RANGE_TAG: u16 = 70;

/// Replaces the first word of the middle paragraph among those that have one. Returns false if none has.
fn change_a_word(document: &mut Document) -> bool {
    let has_word = |inline: &Inline| matches!(inline, Inline::Text(text) if !text.trim().is_empty());
    let mut candidates = 0;
    document.for_each_paragraph(|paragraph| candidates += usize::from(paragraph.inlines().any(has_word)));
    let mut index = 0;
    document.for_each_paragraph_mut(|paragraph| {
        if let Some(Inline::Text(text)) = paragraph.inlines_mut().find(|inline| has_word(inline)) {
            if index == candidates / 2 {
                *text = text.replacen(text.split_whitespace().next().unwrap(), NEW_WORD, 1);
            }
            index += 1;
        }
    });
    candidates > 0
}

/// Checks that the records differ only in those of one paragraph, which has the new word and no line cache.
fn compare_records(before: &[Record], after: &[Record]) -> Result<(), String> {
    let word: Vec<u8> = NEW_WORD.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let has_word =
        |record: &Record| record.tag == PARA_TEXT && record.data.windows(word.len()).any(|bytes| bytes == word);
    let header = after.iter().position(has_word).ok_or("the new word is not what was saved")? - 1;
    let own_end = |records: &[Record]| {
        header
            + 1
            + records[header + 1..]
                .iter()
                .take_while(|record| (PARA_TEXT..=PARA_RANGE_TAG).contains(&record.tag))
                .count()
    };
    if after[header].tag != PARA_HEADER
        || before[..header] != after[..header]
        || before[own_end(before)..] != after[own_end(after)..]
    {
        return Err("records outside the paragraph changed".into());
    }
    if after[header..own_end(after)].iter().any(|record| record.tag == PARA_LINE_SEG) {
        return Err("the paragraph kept its line cache".into());
    }
    Ok(())
}

fn below(element: &Element) -> impl Iterator<Item = &Element> {
    element.children.iter().filter_map(XMLNode::as_element)
}

/// Checks that the elements differ only in one text, which has the new word, and in its paragraph's line cache.
fn compare_elements(before: &Element, after: &Element, changed: &mut usize) -> Result<(), String> {
    let is_cache = |node: &&XMLNode| {
        node.as_element()
            .is_some_and(|element| element.name == "linesegarray" && element.get_child("lineseg").is_some())
    };
    let texts = |element: &Element| element.get_text().is_some_and(|text| text.contains(NEW_WORD));
    let is_edited = after.name == "p" && below(after).any(|run| below(run).any(texts));
    let old: Vec<_> = before.children.iter().filter(|node| !(is_edited && is_cache(node))).collect();
    if (&before.name, &before.attributes, old.len()) != (&after.name, &after.attributes, after.children.len()) {
        return Err(format!("<{}> changed", before.name));
    }
    old.into_iter().zip(&after.children).filter(|(old, new)| old != new).try_for_each(|pair| match pair {
        (XMLNode::Element(old), XMLNode::Element(new)) => compare_elements(old, new, changed),
        (XMLNode::Text(_), XMLNode::Text(new)) if new.contains(NEW_WORD) => {
            *changed += 1;
            Ok(())
        }
        (old, new) => Err(format!("{old:?} became {new:?}")),
    })
}

fn check_edit(sample: &Sample) -> Result<(), String> {
    let (before, mut document) = (sample.bytes(), sample.open());
    if !change_a_word(&mut document) {
        return Ok(());
    }
    let after = bytes(&document, sample.format);
    let (old, new) = (stored::parts(&before), stored::parts(&after));
    let changed: Vec<_> = new.keys().filter(|name| old.get(*name) != new.get(*name)).collect();
    let is_view = |name: &&String| name.starts_with("ViewText/");
    match changed[..] {
        _ if old.len() != new.len() => Err("parts came or went".into()),
        // The text of these is enciphered or stored twice, so it is checked through the model.
        _ if changed.iter().any(is_view)
            && changed.iter().all(|name| is_view(name) || name.starts_with("BodyText/")) =>
        {
            let mut found = 0;
            read(&after).for_each_paragraph(|paragraph| found += usize::from(paragraph.text().contains(NEW_WORD)));
            if found == 1 { Ok(()) } else { Err("the new word is not what was saved".into()) }
        }
        [name] if sample.format == Format::Hwp5 => {
            compare_records(&stored::records(&before, name), &stored::records(&after, name))
        }
        [name] => {
            let parse = |part: &[u8]| {
                Element::parse(part.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(part)).map_err(|error| error.to_string())
            };
            let mut texts = 0;
            compare_elements(&parse(&old[name])?, &parse(&new[name])?, &mut texts)?;
            if texts == 1 { Ok(()) } else { Err(format!("{texts} texts changed")) }
        }
        _ => Err(format!("these parts changed: {changed:?}")),
    }
}

#[test]
#[ignore = "needs the corpus"]
fn changing_a_word_changes_only_its_paragraph_in_hwp5() {
    corpus::check_each(&corpus::of(&[Format::Hwp5]), check_edit);
}

#[test]
#[ignore = "needs the corpus"]
fn changing_a_word_changes_only_its_paragraph_in_hwpx() {
    corpus::check_each(&corpus::of(&[Format::Hwpx]), check_edit);
}

/// Three paragraphs after the first, with line caches, as read from a file.
fn laid_out(format: Format) -> Document {
    let mut document = with_items(&[json!([{"text": "하나"}]), json!([{"text": "둘"}]), json!([{"text": "셋"}])]);
    document.sections[0].paragraphs[3].runs[0].shape.0 = 1;
    document.for_each_paragraph_mut(|paragraph| paragraph.layout.lines.push(Line::default()));
    document.seal_line_caches();
    read(&bytes(&document, format))
}

fn cached(document: &Document, format: Format) -> Vec<bool> {
    let has_cache = |paragraph: &Paragraph| !paragraph.layout.lines.is_empty();
    read(&bytes(document, format)).sections[0].paragraphs.iter().map(has_cache).collect()
}

#[test]
fn only_a_changed_paragraph_loses_its_line_cache() {
    for (from, to) in
        [Format::Hwp5, Format::Hwpx].into_iter().flat_map(|from| [(from, Format::Hwp5), (from, Format::Hwpx)])
    {
        let mut document = read(&bytes(&laid_out(from), Format::Json));
        assert_eq!(cached(&document, to), [true; 4]);
        document.sections[0].paragraphs[1].runs[0].content[0] = Inline::Text("한나".into());
        assert_eq!(cached(&document, to), [true, false, true, true]);
        document.char_shapes[1].size = Length(2000);
        assert_eq!(cached(&document, to), [true, false, true, false]);
    }
}

#[test]
fn no_line_cache_is_invented_and_none_reaches_past_its_text() {
    assert_eq!(cached(&with_items(&[json!([{"text": "하나"}])]), Format::Hwp5), [false; 2]);
    let mut document = laid_out(Format::Hwpx);
    document.sections[0].paragraphs[1].layout.lines[0].start = 3;
    document.sections[0].paragraphs[2].layout.lines[0].start = 3;
    assert_eq!(cached(&document, Format::Hwp5), [true, true, false, true]);
}

#[test]
fn a_wide_control_takes_eight_positions_and_a_letter_its_code_units() {
    let document = with_items(&[json!([{"text": "가𝄞\t"}, {"title_mark": {}}, {"line_break": {}}])]);
    assert_eq!(document.sections[0].paragraphs[1].inlines().map(Inline::width).collect::<Vec<_>>(), [11, 8, 1]);
}
