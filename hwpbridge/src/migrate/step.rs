//! Converting one file, from bytes to bytes.

use std::io::{self, Read};
use std::path::Path;

use sha2::{Digest, Sha256};

use super::{Options, Row, Status};
use crate::batch::{Cause, Problem, spelled, triage, workers};
use crate::{Loss, Output, from_bytes_with, roundtrip};

/// Converts one file of a migration, and gives its row and its output if it has one. It touches no file, and whatever
/// goes wrong, a panic included, is in the row. The paths are relative to the source and destination folders.
pub fn convert(bytes: Vec<u8>, source: &Path, output: &Path, options: &Options) -> (Row, Option<Output>) {
    let mut row = Row {
        source_size: Some(bytes.len() as u64),
        source_sha256: options.wants_hashes().then(|| sha256(&bytes)),
        ..Row::new(source)
    };
    match workers::isolated(|| attempt(bytes, output, options, &mut row)) {
        Ok(written) => {
            let row = Row {
                status: Status::Converted,
                output: Some(spelled(output)),
                output_size: Some(written.bytes.len() as u64),
                output_sha256: options.wants_hashes().then(|| sha256(&written.bytes)),
                output_format: Some(options.format),
                verified: options.verify,
                ..row
            };
            (row, Some(written))
        }
        Err(problem) => (row.without_output(source, problem), None),
    }
}

/// Notes in the row what it learns on the way, which is of use even if it fails later.
fn attempt(bytes: Vec<u8>, path: &Path, options: &Options, row: &mut Row) -> Result<Output, Problem> {
    row.format = triage::format_of(&bytes);
    triage::refuse_foreign_json(&bytes)?;
    let document = from_bytes_with(bytes, &options.read)?;
    if document.origin.source.bytes().is_some() {
        row.warnings.clone_from(&document.origin.warnings);
    }
    let output = Output::new(&document, options.format, Some(path), &options.write)?;
    // A large archive's report and journal have no room for thousands of pointers in each row.
    row.losses = output.report.losses.iter().map(Loss::without_pointers).collect();
    if options.verify {
        roundtrip::verify(&document, &output, options.format, &options.write)
            .map_err(|error| Problem::new(Cause::Unverified, error))?;
    }
    Ok(output)
}

pub(super) fn sha256(bytes: &[u8]) -> String {
    base16ct::lower::encode_string(&Sha256::digest(bytes))
}

/// The hash of something that may not fit in memory.
pub(super) fn sha256_of_stream(mut stream: impl Read) -> io::Result<String> {
    let (mut hash, mut piece) = (Sha256::new(), Vec::new());
    while stream.by_ref().take(1 << 16).read_to_end(&mut piece)? > 0 {
        hash.update(&piece);
        piece.clear();
    }
    Ok(base16ct::lower::encode_string(&hash.finalize()))
}
