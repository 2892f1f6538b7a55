//! Looking into and patching written files with libraries that the product does not use for them.

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};

use flate2::Compression;
use flate2::read::{DeflateDecoder, DeflateEncoder};
use zip::write::SimpleFileOptions;

/// A record of an HWP 5 stream.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    /// Its tag.
    pub tag: u16,
    /// Its depth.
    pub level: u16,
    /// Its content.
    pub data: Vec<u8>,
}

fn read_all(mut reader: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes).expect("readable data");
    bytes
}

/// The streams of an HWP 5 file as they are stored, or the inflated entries of an HWPX file.
pub fn parts(file: &[u8]) -> BTreeMap<String, Vec<u8>> {
    if file.starts_with(b"PK") {
        let mut archive = zip::ZipArchive::new(Cursor::new(file)).expect("a ZIP file");
        let entry = |index| {
            let entry = archive.by_index_raw(index).expect("an entry");
            let name = String::from_utf8_lossy(entry.name_raw()).into_owned();
            let is_stored = entry.compression() == zip::CompressionMethod::STORE;
            (name, if is_stored { read_all(entry) } else { read_all(DeflateDecoder::new(entry)) })
        };
        let count = zip::ZipArchive::new(Cursor::new(file)).expect("a ZIP file").len();
        return (0..count).map(entry).filter(|(name, _)| !name.ends_with('/')).collect();
    }
    let mut compound = cfb::CompoundFile::open(Cursor::new(file)).expect("a compound file");
    let paths: Vec<_> = compound.walk().filter(cfb::Entry::is_stream).map(|entry| entry.path().to_owned()).collect();
    let stream = |path: std::path::PathBuf| {
        (path.to_string_lossy()[1..].into(), read_all(compound.open_stream(&path).expect("a stream")))
    };
    paths.into_iter().map(stream).collect()
}

/// A file with one part replaced or added.
pub fn with_part(file: &[u8], name: &str, content: &[u8]) -> Vec<u8> {
    if !file.starts_with(b"PK") {
        let mut compound = cfb::CompoundFile::open(Cursor::new(file.to_vec())).expect("a compound file");
        compound.create_storage_all(name.rsplit_once('/').map_or("/", |(storage, _)| storage)).expect("a storage");
        compound.create_stream(name).and_then(|mut stream| stream.write_all(content)).expect("room for a stream");
        return compound.into_inner().into_inner();
    }
    let mut entries = Vec::from_iter(parts(file).into_iter().filter(|(other, _)| other != name));
    entries.push((name.into(), content.into()));
    entries.sort_by_key(|(name, _)| name != "mimetype");
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        zip.start_file(name, SimpleFileOptions::default().compression_method(zip::CompressionMethod::STORE))
            .expect("a new name");
        zip.write_all(&content).expect("room in memory");
    }
    zip.finish().expect("room in memory").into_inner()
}

/// The records of a stream of an HWP 5 file that is not enciphered.
pub fn records(file: &[u8], name: &str) -> Vec<Record> {
    let parts = parts(file);
    let stream = if parts["FileHeader"][36] & 1 == 1 {
        read_all(DeflateDecoder::new(&*parts[name]))
    } else {
        parts[name].clone()
    };
    let (mut rest, mut records) = (&stream[..], Vec::new());
    let word = |rest: &mut &[u8]| {
        u32::from_le_bytes(rest.split_off(..4).and_then(|it| it.try_into().ok()).expect("a whole header"))
    };
    while !rest.is_empty() {
        let header = word(&mut rest);
        let size = if header >> 20 == 0xFFF { word(&mut rest) } else { header >> 20 };
        let data = rest.split_off(..size as usize).expect("a whole record").to_vec();
        records.push(Record { tag: header as u16 & 0x3FF, level: (header >> 10) as u16 & 0x3FF, data });
    }
    records
}

/// A compressed HWP 5 file with the records of one stream replaced. Each must be smaller than 4095 bytes.
pub fn with_records(file: &[u8], name: &str, records: &[Record]) -> Vec<u8> {
    let header =
        |record: &Record| u32::from(record.tag) | u32::from(record.level) << 10 | (record.data.len() as u32) << 20;
    let stream: Vec<u8> =
        records.iter().flat_map(|record| [&header(record).to_le_bytes()[..], &record.data].concat()).collect();
    with_part(file, name, &read_all(DeflateEncoder::new(&*stream, Compression::fast())))
}

/// An XML part of an HWPX file as text.
pub fn xml(file: &[u8], name: &str) -> String {
    String::from_utf8(parts(file).remove(name).unwrap_or_else(|| panic!("no part {name}"))).expect("UTF-8")
}
