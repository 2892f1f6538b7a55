//! Getting what can be had out of a damaged file.

use hwpbridge_codec::compound::Stream;
use hwpbridge_codec::salvage::inflate_start;
use hwpbridge_codec::{Budget, Result};

use crate::body::read_section;
use crate::io::Reader;
use crate::raw::{Record, records};
use crate::read::DOC_INFO;
use crate::sections::BODY;
use crate::tag;
use crate::version::Version;

/// Finds DocInfo and the sections in a file that has lost its directory. A stream starts on a multiple of 64 bytes,
/// and usually runs on without a gap.
pub(crate) fn search(file: &[u8], budget: &Budget) -> Result<Vec<Stream>> {
    const ALIGNMENT: usize = 64;
    const PROBE_SIZE: usize = 512;
    let (mut streams, mut sections, mut offset) = (Vec::new(), 0, 0);
    while let Some(rest) = file.get(offset..) {
        let (start, _) = inflate_start(&rest[..rest.len().min(PROBE_SIZE)], budget)?;
        let first = Record::at(&start, 0).filter(|record| record.level == 0 && (16..64).contains(&record.data.len()));
        let name = match first.map(|record| record.tag) {
            Some(tag::DOCUMENT_PROPERTIES) => DOC_INFO.to_owned(),
            Some(tag::PARA_HEADER) => format!("{BODY}{sections}"),
            _ => {
                offset += ALIGNMENT;
                continue;
            }
        };
        let (_, used) = inflate_start(rest, budget)?;
        sections += usize::from(name != DOC_INFO);
        streams.push((name, rest[..used].to_vec()));
        offset += used.max(1).next_multiple_of(ALIGNMENT);
    }
    Ok(streams)
}

/// How much of a stream is whole records at believable levels.
pub(crate) fn sound_length(stream: &[u8]) -> usize {
    // Some programs skip a level or two, but noise skips hundreds.
    const GREATEST_STEP: u16 = 8;
    let (mut level, mut end) = (0, 0);
    for record in records(stream).map_while(Result::ok) {
        if record.level > level + GREATEST_STEP {
            break;
        }
        (level, end) = (record.level, record.end);
    }
    end
}

/// A section's stream without the paragraphs that cannot be read, and their numbers from 1.
pub(crate) fn without_damaged_paragraphs(stream: &[u8], version: Version, budget: &Budget) -> (Vec<u8>, Vec<usize>) {
    let outermost = records(stream).map_while(Result::ok).filter(|record| record.level == 0);
    let starts: Vec<usize> = outermost.map(|record| record.start).chain([stream.len()]).collect();
    let (mut sound, mut damaged) = (Vec::new(), Vec::new());
    for (index, ends) in starts.windows(2).enumerate() {
        let paragraph = &stream[ends[0]..ends[1]];
        match Reader::new(paragraph, version, budget).and_then(|mut io| read_section(&mut Vec::new(), &mut io)) {
            Ok(()) => sound.extend_from_slice(paragraph),
            Err(_) => damaged.push(index + 1),
        }
    }
    (sound, damaged)
}
