use std::io::{Cursor, Read, Write};

use super::*;
use crate::{Budget, ErrorKind, Limits};

/// Streams on both sides of every size limit, enough of them for a deep tree, and one that outgrows the header's list.
fn sample() -> Vec<Stream> {
    let sizes = [0, 1, 63, 64, 65, 4095, 4096, 4097, 512 * 128 * 110].into_iter().chain(100..140);
    let stream = |(index, size): (usize, usize)| {
        let name =
            if index % 3 == 0 { format!("Stream{index}") } else { format!("Storage{}/스트림{index}", index % 3) };
        (name, [index as u8, 1, 2, 3, 4, 5, 6].repeat(size / 7 + 1)[..size].to_vec())
    };
    let mut streams: Vec<_> = sizes.enumerate().map(stream).collect();
    streams.sort();
    streams
}

fn written(streams: &[Stream]) -> Vec<u8> {
    write(streams.iter().map(|(name, data)| (&**name, &**data))).unwrap()
}

fn budget() -> Budget {
    Budget::new(Limits::default())
}

#[test]
fn a_strict_independent_reader_finds_what_was_written() {
    let streams = sample();
    let mut file = cfb::CompoundFile::open_strict(Cursor::new(written(&streams))).unwrap();
    assert_eq!(file.version(), cfb::Version::V3);
    assert_eq!(file.walk().filter(cfb::Entry::is_stream).count(), streams.len());
    for (name, data) in &streams {
        let mut found = Vec::new();
        file.open_stream(name).unwrap().read_to_end(&mut found).unwrap();
        assert!(found == *data, "{name}");
    }
}

#[test]
fn files_of_an_independent_writer_are_read_in_both_versions() {
    for version in [cfb::Version::V3, cfb::Version::V4] {
        let mut file = cfb::CompoundFile::create_with_version(version, Cursor::new(Vec::new())).unwrap();
        ["Storage1", "Storage2"].iter().for_each(|name| file.create_storage(name).unwrap());
        sample().iter().for_each(|(name, data)| file.create_stream(name).unwrap().write_all(data).unwrap());
        assert!(read(file.into_inner().get_ref(), &budget()).unwrap() == sample());
    }
}

#[test]
fn a_sector_that_is_claimed_twice_does_not_matter() {
    let streams = vec![("A".to_owned(), vec![7; 5000])];
    let mut bytes = written(&streams);
    let last_table_entry = bytes.len() - 4;
    bytes[last_table_entry..].fill(0);
    assert_eq!(read(&bytes, &budget()).unwrap(), streams);
}

#[test]
fn a_broken_chain_is_an_error_unless_salvaging() {
    let mut bytes = written(&[("A".to_owned(), vec![7; 5000])]);
    let third_table_entry = bytes.len() - 512 + 8;
    bytes[third_table_entry..][..4].fill(0xFF);
    let error = read(&bytes, &budget()).unwrap_err();
    assert_eq!((error.kind(), error.place()), (ErrorKind::Damaged, "A"));
    let mut warnings = Vec::new();
    assert_eq!(read_lenient(&bytes, &budget(), &mut warnings, true).unwrap(), [("A".to_owned(), vec![7; 1536])]);
    assert_eq!(warnings.len(), 1);
}

#[test]
fn names_that_cannot_be_stored_are_refused() {
    for names in [["A", "A"], ["A", "A/B"], ["A", ""], ["A", "a name of more than thirty-one letters"]] {
        assert_eq!(write(names.map(|name| (name, &[][..]))).unwrap_err().kind(), ErrorKind::InvalidDocument);
    }
}
