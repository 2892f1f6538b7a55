//! The summary stream, which is an OLE property set.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16LE};
use hwpbridge_codec::binary::FieldReader;
use hwpbridge_codec::{PRODUCER, utf16};
use hwpbridge_model::{Document, Metadata, Timestamp};

use crate::FORMAT;

const FORMAT_ID: [u8; 16] = *b"\x60\xB6\xA2\x9F\x61\x10\xD4\x11\xB4\xC6\x00\x60\x97\xC0\x9D\x8C";
const HEADER_SIZE: usize = 48;
const SHORT_INTEGER: u32 = 2;
const INTEGER: u32 = 3;
/// Text in the code page of the property set. Hancom Office writes [`TEXT`], which is UTF-16.
const CODED_TEXT: u32 = 0x1E;
const TEXT: u32 = 0x1F;
const TIME: u32 = 0x40;
const CODE_PAGE_ID: u32 = 1;
const PRODUCER_ID: u32 = 9;
const TEXT_IDS: [u32; 7] = [2, 3, 4, 0x14, 5, 6, 8];
const TIME_IDS: [u32; 3] = [0xC, 0xD, 0xB];

/// A property's id, and its type and value as they are stored.
type Property = (u32, Vec<u8>);

fn texts(metadata: &mut Metadata) -> [&mut String; 7] {
    let Metadata { title, subject, author, date, keywords, comments, last_saved_by, .. } = metadata;
    [title, subject, author, date, keywords, comments, last_saved_by]
}

fn times(metadata: &mut Metadata) -> [&mut Timestamp; 3] {
    [&mut metadata.created, &mut metadata.modified, &mut metadata.printed]
}

fn parse(stream: &[u8]) -> Option<Vec<Property>> {
    const MOST_PROPERTIES: usize = 1024;
    let word = |bytes: &[u8], offset| FieldReader::new(bytes).peek::<u32>(offset).map(|word| word as usize);
    let section = stream.get(word(stream, HEADER_SIZE - 4)?..)?;
    let entry = |index: usize| Some((word(section, 8 + 8 * index)? as u32, word(section, 12 + 8 * index)?));
    let entries: Vec<_> = (0..word(section, 4)?.min(MOST_PROPERTIES)).map(entry).collect::<Option<_>>()?;
    let mut starts: Vec<usize> = entries.iter().map(|(_, start)| *start).collect();
    starts.sort_unstable();
    starts.windows(2).all(|pair| pair[0] < pair[1]).then_some(())?;
    let end_of = |start: usize| starts.iter().find(|next| **next > start).map_or(section.len(), |next| *next);
    entries.into_iter().map(|(id, start)| Some((id, section.get(start..end_of(start))?.to_vec()))).collect()
}

pub(crate) fn read(stream: &[u8], document: &mut Document) {
    let properties = parse(stream).unwrap_or_default();
    let value = |id, kind: u32| properties.iter().find(|(it, _)| *it == id)?.1.strip_prefix(&kind.to_le_bytes());
    let code_page = value(CODE_PAGE_ID, SHORT_INTEGER).and_then(|value| utf16::units(value).next());
    let letters = |id, kind| value(id, kind).and_then(|value: &[u8]| value.get(4..));
    let text = |id| {
        let coded = || letters(id, CODED_TEXT).map(|bytes| decode(bytes, code_page));
        letters(id, TEXT).map(utf16::decode_terminated).or_else(coded).unwrap_or_default()
    };
    for (field, id) in texts(&mut document.metadata).into_iter().zip(TEXT_IDS) {
        *field = text(id);
    }
    for (field, id) in times(&mut document.metadata).into_iter().zip(TIME_IDS) {
        *field = Timestamp(value(id, TIME).and_then(<[u8]>::first_chunk).map_or(0, |bytes| u64::from_le_bytes(*bytes)));
    }
    document.origin.producer = text(PRODUCER_ID);
}

/// Decodes text up to its first NUL. With no code page it is Korean, unless it reads as UTF-8.
fn decode(bytes: &[u8], code_page: Option<u16>) -> String {
    let text = bytes.split(|byte| *byte == 0).next().unwrap_or_default();
    let (encoding, text) = match code_page {
        Some(1200) => (UTF_16LE, bytes),
        Some(65001) => (UTF_8, text),
        Some(932) => (SHIFT_JIS, text),
        Some(936) => (GBK, text),
        Some(950) => (BIG5, text),
        Some(number) => (Encoding::for_label(format!("windows-{number}").as_bytes()).unwrap_or(EUC_KR), text),
        None => (if str::from_utf8(text).is_ok() { UTF_8 } else { EUC_KR }, text),
    };
    encoding.decode_without_bom_handling(text).0.split('\0').next().unwrap_or_default().into()
}

fn text_value(text: &str) -> Vec<u8> {
    let letters = utf16::encode(text);
    let mut value =
        [&TEXT.to_le_bytes()[..], &(letters.len() as u32 / 2 + 1).to_le_bytes(), &letters, &[0, 0]].concat();
    value.resize(value.len().next_multiple_of(4), 0);
    value
}

/// The stream, with any properties of the `original` that the model does not hold.
pub(crate) fn write(document: &Document, original: Option<&[u8]>) -> Vec<u8> {
    let mut metadata = document.metadata.clone();
    let mut properties: Vec<Property> =
        TEXT_IDS.into_iter().zip(texts(&mut metadata).map(|text| text_value(text))).collect();
    properties.push((
        PRODUCER_ID,
        text_value(if document.origin.format == FORMAT { &document.origin.producer } else { PRODUCER }),
    ));
    let time_value = |time: &mut Timestamp| [&TIME.to_le_bytes()[..], &time.0.to_le_bytes()].concat();
    properties.extend(TIME_IDS.into_iter().zip(times(&mut metadata).map(time_value)));
    // The counts of pages and paragraphs, which Hancom leaves at zero, and its one-entry dictionary.
    let zero = u64::from(INTEGER).to_le_bytes().to_vec();
    let usual_rest = vec![(0xE, zero.clone()), (0x15, zero), (0, vec![1, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0])];
    let mut rest = original.and_then(parse).unwrap_or(usual_rest);
    rest.retain(|(id, _)| properties.iter().all(|(known, _)| known != id));
    properties.extend(rest);

    let mut offset = 8 + 8 * properties.len();
    let size = offset + properties.iter().map(|(_, value)| value.len()).sum::<usize>();
    let mut stream = [&[0xFE, 0xFF, 0, 0, 0, 0, 0, 0][..], &FORMAT_ID, &[1, 0, 0, 0], &FORMAT_ID].concat();
    stream.extend([HEADER_SIZE, size, properties.len()].into_iter().flat_map(|word| (word as u32).to_le_bytes()));
    for (id, value) in &properties {
        stream.extend([*id, offset as u32].into_iter().flat_map(u32::to_le_bytes));
        offset += value.len();
    }
    stream.extend(properties.into_iter().flat_map(|(_, value)| value));
    stream
}
