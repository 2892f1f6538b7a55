//! Compound files: the container of HWP 5, and of OLE objects in every format.

use std::io::{Cursor, Read, Write};
use std::path::Path;
use std::time::{Duration, UNIX_EPOCH};

use crate::{Budget, Error, ErrorKind, Result};

/// The first bytes of every compound file.
pub const SIGNATURE: &[u8] = b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";

/// A stream, by its path with `/` between the names and none in front.
pub type Stream = (String, Vec<u8>);

/// Reads all streams of a compound file.
pub fn read(bytes: &[u8], budget: &Budget) -> Result<Vec<Stream>> {
    let damaged = |error| Error::damaged(format_args!("the compound file is damaged or cut short: {error}"));
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    let entries: Vec<_> = file.walk().filter(cfb::Entry::is_stream).collect();
    let read = |entry: cfb::Entry| {
        let name = name_of(entry.path());
        let size = entry.len().min(bytes.len() as u64) as usize;
        budget.spend_bytes(size)?;
        let mut data = Vec::with_capacity(size);
        let result = file.open_stream(entry.path()).and_then(|mut stream| stream.read_to_end(&mut data));
        result.map_err(|error| damaged(error).at(name.escape_debug()))?;
        Ok((name, data))
    };
    entries.into_iter().map(read).collect()
}

fn name_of(path: &Path) -> String {
    path.iter().skip(1).map(|name| name.to_string_lossy()).collect::<Vec<_>>().join("/")
}

/// Writes a version 3 compound file, the only version that Hancom Office opens.
pub fn write<'a>(streams: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Result<Vec<u8>> {
    let build = || {
        let mut file = cfb::CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new()))?;
        for (name, data) in streams {
            if let Some((storage, _)) = name.rsplit_once('/') {
                file.create_storage_all(storage)?;
            }
            let mut stream = file.create_new_stream(name)?;
            stream.write_all(data)?;
            stream.flush()?;
        }
        // The crate stamps storages with the clock, and output must not depend on it.
        let never = UNIX_EPOCH - Duration::from_secs(11_644_473_600);
        for storage in file.walk().filter(cfb::Entry::is_storage).collect::<Vec<_>>() {
            file.set_created_time(storage.path(), never)?;
            file.set_modified_time(storage.path(), never)?;
        }
        file.flush()?;
        Ok(file.into_inner().into_inner())
    };
    build().map_err(|error: std::io::Error| Error::new(ErrorKind::InvalidDocument, error))
}
