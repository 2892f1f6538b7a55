//! The parts of a container one after another, with no compression, sizes or checksums for a mutation to break.
//!
//! An input that is no bundle is taken as the file itself, so that the containers are fuzzed too.

use std::borrow::Cow;
use std::io::{Cursor, Write};

use hwpbridge_codec::compound;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// Stands before each part. The part's name and a line feed follow.
const MARK: &[u8] = b"\n\xFF\xFEpart ";

/// Joins named parts.
pub fn bundle(parts: &[(String, Vec<u8>)]) -> Vec<u8> {
    parts.iter().flat_map(|(name, data)| [MARK, name.as_bytes(), b"\n", data].concat()).collect()
}

fn parts(bundle: &[u8]) -> impl Iterator<Item = (&str, &[u8])> {
    let mut rest = bundle;
    let pieces = std::iter::from_fn(move || {
        rest = rest.strip_prefix(MARK)?;
        let is_mark = |at: &usize| rest[*at] == MARK[0] && rest[*at..].starts_with(MARK);
        let end = (0..rest.len()).find(is_mark).unwrap_or(rest.len());
        rest.split_off(..end)
    });
    pieces.filter_map(|piece| {
        let (name, data) = piece.split_at(piece.iter().position(|byte| *byte == b'\n')?);
        Some((str::from_utf8(name).ok()?, &data[1..]))
    })
}

/// The HWP 5 file for an input.
pub fn compound_file(input: &[u8]) -> Cow<'_, [u8]> {
    if input.starts_with(MARK) { compound::write(parts(input)).unwrap_or_default().into() } else { input.into() }
}

/// The HWPX file for an input.
pub fn package(input: &[u8]) -> Cow<'_, [u8]> {
    if !input.starts_with(MARK) {
        return input.into();
    }
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, data) in parts(input) {
        if zip.start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::STORE)).is_ok() {
            zip.write_all(data).expect("room in memory");
        }
    }
    zip.finish().expect("room in memory").into_inner().into()
}
