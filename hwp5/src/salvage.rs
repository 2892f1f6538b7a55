//! Getting what can be had out of a damaged stream of records.

use hwpbridge_codec::Budget;

use crate::body::read_section;
use crate::io::Reader;
use crate::raw::records;
use crate::version::Version;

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
