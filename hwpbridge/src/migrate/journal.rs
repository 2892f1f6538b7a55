//! The file in the destination that says what is done.
//!
//! It has a line of JSON for each file, added when that file is finished. A rerun learns from it what to skip, and the
//! report is made from it, so that no rows are held in memory.

use std::collections::HashMap;
use std::fs::{File, TryLockError};
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use serde::{Deserialize, Serialize};

use super::destination::{naming, replace};
use super::row::Row;
use crate::Result;
use crate::batch::Stamp;

pub(super) const NAME: &str = ".hwpbridge-journal";

/// One line.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Record {
    pub row: Row,
    pub receipt: Option<Receipt>,
}

/// What has to be still true for an output to count as done.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Receipt {
    /// The release and the options that made it.
    pub recipe: String,
    pub source: Stamp,
    /// The CRC-32 of the output followed by its companions.
    pub checksum: u32,
    pub companions: Vec<String>,
}

/// Where a line is.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    start: u64,
    length: usize,
}

#[derive(Debug)]
pub(super) struct Journal {
    path: PathBuf,
    file: Mutex<File>,
    /// The last line of earlier runs for each source.
    earlier: HashMap<String, Span>,
    /// Whether an earlier run may have been here.
    pub existed: bool,
}

impl Journal {
    /// Opens the journal of a destination, and keeps other runs out until it is dropped.
    pub fn open(destination: &Path) -> Result<Self> {
        let path = destination.join(NAME);
        let existed = path.exists();
        let open = || {
            let mut file = File::options().read(true).append(true).create(true).open(&path)?;
            // A file system without locks is no reason not to work.
            if let Err(TryLockError::WouldBlock) = file.try_lock() {
                return Err(io::Error::other("another migration is writing to this destination"));
            }
            Ok((index(&mut file)?, file))
        };
        let (earlier, file) = open().map_err(naming(&path))?;
        Ok(Self { path, file: Mutex::new(file), earlier, existed })
    }

    /// What an earlier run said of a source.
    pub fn earlier(&self, source: &str) -> Option<(Record, Span)> {
        let span = *self.earlier.get(source)?;
        Some((self.record(span).ok()?, span))
    }

    pub fn record(&self, span: Span) -> io::Result<Record> {
        Ok(serde_json::from_slice(&self.line(span)?)?)
    }

    pub fn append(&self, record: &Record) -> Result<Span> {
        let append = || {
            let mut line = serde_json::to_vec(record)?;
            line.push(b'\n');
            let mut file = self.file();
            file.write_all(&line)?;
            Ok(Span { start: file.stream_position()? - line.len() as u64, length: line.len() })
        };
        append().map_err(naming(&self.path))
    }

    /// Leaves only some lines on the disk, in their order, so that the journal does not grow with each run and does not
    /// depend on how the work was shared out. The spans stay valid, since the old file stays open.
    pub fn compact(&self, spans: &[Span]) -> Result<()> {
        let copy = |file: &mut dyn Write| {
            let mut file = BufWriter::with_capacity(1 << 16, file);
            spans.iter().try_for_each(|span| file.write_all(&self.line(*span)?))?;
            file.flush()
        };
        replace(&self.path, "journal", copy).map_err(naming(&self.path))
    }

    fn line(&self, span: Span) -> io::Result<Vec<u8>> {
        let (mut line, mut file) = (vec![0; span.length], self.file());
        file.seek(SeekFrom::Start(span.start))?;
        file.read_exact(&mut line).map(|()| line)
    }

    fn file(&self) -> MutexGuard<'_, File> {
        self.file.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Finds the line of each source. One that cannot be read only means that its file is converted again.
fn index(file: &mut File) -> io::Result<HashMap<String, Span>> {
    let (mut spans, mut line, mut start) = (HashMap::new(), Vec::new(), 0);
    let mut lines = BufReader::new(&*file);
    while lines.read_until(b'\n', &mut line)? > 0 {
        if !line.ends_with(b"\n") {
            // A run was killed while it wrote this.
            file.write_all(b"\n")?;
            break;
        }
        if let Ok(Record { row, .. }) = serde_json::from_slice(&line) {
            spans.insert(row.source, Span { start, length: line.len() });
        }
        start += line.len() as u64;
        line.clear();
    }
    Ok(spans)
}
