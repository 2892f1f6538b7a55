//! Validating the documents among the files in a folder.

use std::path::Path;
use std::sync::OnceLock;

use super::{FileValidation, validate_bytes};
use crate::batch::{Tree, triage, workers};
use crate::{Error, ErrorKind, ReadOptions, Result};

/// Checks the documents in a folder and its subfolders on all cores, and gives them in the order of their paths. Other
/// files are passed over, unless they have the extension of a Hangul document.
pub fn validate_folder(folder: impl AsRef<Path>, options: &ReadOptions) -> Result<Vec<FileValidation>> {
    let folder = folder.as_ref();
    let entries = Tree::list(folder, |_| false)?.entries;
    let results = Vec::from_iter(entries.iter().map(|_| OnceLock::new()));
    workers::for_each(&entries, None, options.limits, |index, turn| {
        let (path, options) = (folder.join(&entries[index].path), options.clone().with_limits(turn.limits));
        let outcome = workers::isolated(|| {
            let bytes = triage::load(&path, entries[index].stamp.clone()?.size, &options)?;
            triage::refuse_foreign_json(&bytes)?;
            Ok(validate_bytes(&bytes, &options)?)
        });
        let name = path.to_string_lossy();
        let result = match outcome {
            Ok(validation) => Some(FileValidation::new(name, validation)),
            Err(problem) if turn.is_too_tight(Some(problem.cause)) => return Ok(workers::Step::NeedsRoom),
            Err(problem) if !problem.is_failure_of(&path) => None,
            Err(problem) => Some(FileValidation::unreadable(name, &Error::new(ErrorKind::Damaged, problem.message))),
        };
        results[index].get_or_init(|| result);
        Ok(workers::Step::Done)
    })?;
    Ok(results.into_iter().filter_map(OnceLock::into_inner).flatten().collect())
}
