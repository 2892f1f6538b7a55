//! One file's way from the source folder to the destination.

use std::fs::{self, File};
use std::io;
use std::path::Path;

use super::destination::{Folders, replace};
use super::journal::{Journal, Receipt, Record, Span};
use super::{Options, Row, step};
use crate::batch::{Cause, Entry, Problem, Stamp, spelled, triage};
use crate::{Encryption, Output, Result, from_bytes_with};

pub(super) struct Job<'a> {
    pub index: usize,
    pub entry: &'a Entry,
    pub output: &'a Path,
    /// Why the output's folder could not be made.
    pub obstacle: Option<&'a str>,
    pub folders: &'a Folders,
    pub options: &'a Options,
    pub recipe: &'a str,
}

pub(super) struct Done {
    pub row: Row,
    pub span: Span,
    /// An earlier run did the work.
    pub earlier: bool,
}

impl Job<'_> {
    pub fn finish(&self, journal: &Journal) -> Result<Done> {
        if let Some((mut record, span)) = journal.earlier(&spelled(&self.entry.path)) {
            let lacks_hashes = self.options.wants_hashes() && record.row.source_sha256.is_none();
            if let Some(written) = self.still_good(&record) {
                if !lacks_hashes {
                    return Ok(Done { row: record.row, span, earlier: true });
                }
                record.row.source_sha256 = self.hash_source();
                record.row.output_sha256 = Some(step::sha256(&written));
                return Ok(Done { span: journal.append(&record)?, row: record.row, earlier: true });
            }
        }
        let record = self.convert();
        Ok(Done { span: journal.append(&record)?, row: record.row, earlier: false })
    }

    /// The output of an earlier run, if it is whole and is what this run would write.
    fn still_good(&self, Record { row, receipt }: &Record) -> Option<Vec<u8>> {
        let receipt = receipt.as_ref()?;
        let same_task = receipt.recipe == self.recipe
            && self.entry.stamp.as_ref().is_ok_and(|stamp| *stamp == receipt.source)
            && row.output == Some(spelled(self.output))
            && (row.verified || !self.options.verify);
        let path = self.folders.destination.join(self.output);
        let written = same_task.then(|| fs::read(&path).ok())??;
        let mut checksum = crc32fast::Hasher::new();
        checksum.update(&written);
        for companion in &receipt.companions {
            checksum.update(&fs::read(path.with_file_name(companion)).ok()?);
        }
        (checksum.finalize() == receipt.checksum && self.has_new_password(&written)).then_some(written)
    }

    /// The journal holds nothing of a password, so only the output can say whether it has this run's.
    fn has_new_password(&self, written: &[u8]) -> bool {
        let Encryption::Set(password) = &self.options.write.encryption else { return true };
        let options = self.options.read.clone().with_password(password.clone());
        from_bytes_with(written, &options).is_ok()
    }

    fn convert(&self) -> Record {
        let source = self.entry.path.as_path();
        let (stamp, bytes) = match self.load() {
            Ok(loaded) => loaded,
            Err(problem) => {
                return Record { row: self.measured(Row::new(source)).without_output(source, problem), receipt: None };
            }
        };
        let is_whole = bytes.len() as u64 >= stamp.size;
        let (row, output) = step::convert(bytes, source, self.output, self.options);
        match output.map(|output| self.write(output, stamp)) {
            Some(Ok(receipt)) => Record { row, receipt: Some(receipt) },
            Some(Err(error)) => {
                let problem = Problem::new(Cause::Io, format_args!("writing {}: {error}", spelled(self.output)));
                Record { row: row.without_output(source, problem), receipt: None }
            }
            None => Record { row: if is_whole { row } else { self.measured(row) }, receipt: None },
        }
    }

    fn load(&self) -> Result<(Stamp, Vec<u8>), Problem> {
        let (stamp, path) = (self.entry.stamp.clone()?, self.folders.source.join(&self.entry.path));
        Ok((stamp, triage::load(&path, stamp.size, &self.options.read)?))
    }

    /// A row with the size and hash of a source that was not read whole.
    fn measured(&self, row: Row) -> Row {
        let source_size = self.entry.stamp.as_ref().ok().map(|stamp| stamp.size);
        let hashed = source_size.is_some() && self.options.wants_hashes();
        Row { source_size, source_sha256: hashed.then(|| self.hash_source()).flatten(), ..row }
    }

    fn hash_source(&self) -> Option<String> {
        File::open(self.folders.source.join(&self.entry.path)).and_then(step::sha256_of_stream).ok()
    }

    fn write(&self, output: Output, source: Stamp) -> io::Result<Receipt> {
        if let Some(obstacle) = self.obstacle {
            return Err(io::Error::other(obstacle));
        }
        let put = |path: &Path, bytes: &[u8]| {
            replace(&self.folders.destination.join(path), self.index, |file| file.write_all(bytes))
        };
        let mut checksum = crc32fast::Hasher::new();
        checksum.update(&output.bytes);
        for (name, bytes) in &output.companions {
            let path = self.output.with_file_name(name);
            path.parent().map_or(Ok(()), |folder| self.folders.make_folder(folder))?;
            put(&path, bytes)?;
            checksum.update(bytes);
        }
        put(self.output, &output.bytes)?;
        let companions = output.companions.into_iter().map(|(name, _)| name).collect();
        Ok(Receipt { recipe: self.recipe.into(), source, checksum: checksum.finalize(), companions })
    }
}
