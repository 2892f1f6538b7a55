use std::io::{Cursor, Write};

use super::*;
use crate::{Budget, ErrorKind, Limits, utf16};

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

fn one_stream() -> Vec<Stream> {
    vec![("A".to_owned(), vec![7; 5000])]
}

fn word(bytes: &[u8], offset: usize) -> usize {
    u32::from_le_bytes(bytes[offset..][..4].try_into().unwrap()) as usize
}

fn set_word(bytes: &mut [u8], offset: usize, value: usize) {
    bytes[offset..][..4].copy_from_slice(&(value as u32).to_le_bytes());
}

/// Where in a directory entry its first sector and its size are.
const START: usize = 116;
const SIZE: usize = 120;

/// Where the directory entry with a name is.
fn entry(bytes: &[u8], name: &str) -> usize {
    let name = utf16::encode(&format!("{name}\0"));
    128 * bytes.chunks(128).position(|entry| entry.starts_with(&name)).unwrap()
}

/// Where the allocation table says what follows a sector.
fn link(bytes: &[u8], sector: usize) -> usize {
    512 * (word(bytes, 76) + 1) + 4 * sector
}

#[test]
fn both_readers_find_what_was_written_in_either_version() {
    let mut version_4 = cfb::CompoundFile::create_with_version(cfb::Version::V4, Cursor::new(Vec::new())).unwrap();
    ["Storage1", "Storage2"].iter().for_each(|name| version_4.create_storage(name).unwrap());
    sample().iter().for_each(|(name, data)| version_4.create_stream(name).unwrap().write_all(data).unwrap());
    for bytes in [written(&sample()), finish(version_4).unwrap()] {
        assert!(strict::read(&bytes, usize::MAX).unwrap() == sample());
        assert!(lenient::read(&bytes, &budget(), &mut Vec::new(), false).unwrap() == sample());
    }
}

#[test]
fn a_file_has_version_3_its_entries_in_order_and_no_class_ids_or_times() {
    let bytes = write([("Zebra", &b"z"[..]), ("Storage/Stream", b"s"), ("A", b"a")]).unwrap();
    assert_eq!(bytes[24..34], [0x3E, 0, 3, 0, 0xFE, 0xFF, 9, 0, 6, 0]);
    let entries = ["Root Entry", "Zebra", "Storage", "Stream", "A"].map(|name| entry(&bytes, name));
    assert!(entries.is_sorted());
    entries.iter().for_each(|entry| assert_eq!(bytes[entry + 80..entry + START], [0; 36]));
}

#[test]
fn a_sector_that_is_claimed_twice_does_not_matter() {
    let mut bytes = written(&one_stream());
    let unused = link(&bytes, 127);
    set_word(&mut bytes, unused, 3);
    assert!(strict::read(&bytes, usize::MAX).is_none());
    assert_eq!(read(&bytes, &budget()).unwrap(), one_stream());
}

#[test]
fn a_broken_chain_is_an_error_unless_salvaging() {
    let mut bytes = written(&one_stream());
    let third = link(&bytes, word(&bytes, entry(&bytes, "A") + START) + 2);
    bytes[third..][..4].fill(0xFF);
    let error = read(&bytes, &budget()).unwrap_err();
    assert_eq!((error.kind(), error.place()), (ErrorKind::Damaged, "A"));
    let mut warnings = Vec::new();
    assert_eq!(read_lenient(&bytes, &budget(), &mut warnings, true).unwrap(), [("A".to_owned(), vec![7; 1536])]);
    assert_eq!(warnings.len(), 1);
}

#[test]
fn a_file_that_is_cut_short_is_an_error_wherever_that_is() {
    let streams: Vec<_> = (0..12).map(|number| (format!("Storage/Stream{number}"), vec![7; 4096])).collect();
    let bytes = written(&streams);
    for length in (0..bytes.len()).step_by(128) {
        assert_eq!(read(&bytes[..length], &budget()).map_err(|error| error.kind()), Err(ErrorKind::Damaged));
    }
}

#[test]
fn a_huge_stated_size_is_damage_even_if_the_chain_loops() {
    let mut bytes = written(&one_stream());
    let entry = entry(&bytes, "A");
    set_word(&mut bytes, entry + SIZE, 0xFFFF_FFF0);
    assert_eq!(read(&bytes, &Budget::unlimited()).unwrap_err().kind(), ErrorKind::Damaged);
    let first = word(&bytes, entry + START);
    let last = link(&bytes, first + 9);
    set_word(&mut bytes, last, first);
    assert_eq!(read(&bytes, &Budget::unlimited()).unwrap_err().kind(), ErrorKind::Damaged);
}

#[test]
fn streams_count_once_against_the_limit() {
    let bytes = written(&one_stream());
    let within = |inflated_bytes| read(&bytes, &Budget::new(Limits { inflated_bytes, ..Limits::default() }));
    assert_eq!(within(5000).unwrap(), one_stream());
    assert_eq!(within(4999).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_storage_named_with_two_dots_is_not_taken_for_its_parent() {
    let mut bytes = write([("A", &b"outer"[..]), ("B/Up/A", b"inner")]).unwrap();
    let storage = entry(&bytes, "Up");
    bytes[storage..][..4].copy_from_slice(&utf16::encode(".."));
    assert_eq!(read(&bytes, &budget()).unwrap()[1], ("B/../A".to_owned(), b"inner".to_vec()));
}

#[test]
fn storages_that_nest_too_deeply_are_passed_over() {
    let bytes = write([(&*("A/".repeat(DEEPEST_STORAGE) + "B"), &b"deep"[..])]).unwrap();
    let mut warnings = Vec::new();
    assert_eq!(read_lenient(&bytes, &budget(), &mut warnings, false).unwrap(), []);
    assert_eq!(warnings.len(), 1);
}

#[test]
fn whatever_word_is_damaged_the_crate_declines_or_agrees_with_the_lenient_reader() {
    let sound = write([("A", &[1; 4100][..]), ("B/C", &[2; 200]), ("B/D", &[3; 70]), ("Empty", &[])]).unwrap();
    for offset in (0..sound.len()).step_by(4).filter(|offset| word(&sound, *offset) != 0x0101_0101) {
        for value in (0..16).chain([4096, 0x7FFF_FFC0]).chain(0xFFFF_FFFA..=0xFFFF_FFFF) {
            let mut bytes = sound.clone();
            set_word(&mut bytes, offset, value);
            let lenient = lenient::read(&bytes, &budget(), &mut Vec::new(), false).ok();
            let strict = strict::read(&bytes, usize::MAX);
            assert!(strict.is_none() || strict == lenient, "{value:#X} at {offset}");
        }
    }
}

#[test]
fn names_that_cannot_be_stored_are_refused() {
    for name in ["A", "a", "A/B", "", "B//C", "B/../C", "B:C", "B\\C", "a name of more than thirty-two letters"] {
        let error = write(["A", name].map(|name| (name, &[][..]))).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidDocument, "{name}");
    }
}
