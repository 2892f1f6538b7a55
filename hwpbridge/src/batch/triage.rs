//! Telling documents from the other files among them.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::{Cause, Problem};
use crate::{Format, Limits, ReadOptions, detect};

/// The extensions of Hangul documents and templates, the most usual first.
pub(crate) const EXTENSIONS: &[&str] = &["hwp", "hwpx", "hml", "hwt", "hwtx", "hwpml", "owpml"];

/// How much of a file is read before deciding whether it may be a document, so that a video is never read whole.
const HEAD: u64 = 1 << 20;

impl Problem {
    /// Whether the file counts as failed because of this problem, rather than as skipped for not being a document.
    pub fn is_failure_of(&self, path: &Path) -> bool {
        match self.cause {
            Cause::NotAFile => false,
            Cause::UnknownFormat => has_document_extension(path),
            _ => true,
        }
    }
}

/// Whether a file is named like a Hangul document. `._a.hwp` is not: macOS keeps the metadata of `a.hwp` in it.
fn has_document_extension(path: &Path) -> bool {
    let is_of_macos = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"._"));
    !is_of_macos
        && path
            .extension()
            .is_some_and(|extension| EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known)))
}

/// Reads a file whole if it may be a document, and otherwise enough of it to say what it is.
pub(crate) fn load(path: &Path, size: u64, options: &ReadOptions) -> Result<Vec<u8>, Problem> {
    // `read_to_end` starts with small reads, so the size that the file was listed with is asked for at once. If that
    // fails, `read_to_end` meets the error again.
    let (mut file, mut bytes) = (File::open(path)?, vec![0; size.min(HEAD) as usize]);
    let first = file.read(&mut bytes).unwrap_or(0);
    bytes.truncate(first);
    file.by_ref().take(HEAD - first as u64).read_to_end(&mut bytes)?;
    if let Some(format) = format_of(&bytes).filter(|_| bytes.len() as u64 == HEAD) {
        let limit = options.limits.inflated_bytes;
        if size > limit as u64 {
            // Many programs make ZIP and compound files, and a very large one is seldom a Hangul document.
            let is_of_another_program = matches!(format, Format::Hwpx | Format::Hwp5)
                && size > Limits::default().inflated_bytes as u64
                && !has_document_extension(path);
            let cause = if is_of_another_program { Cause::UnknownFormat } else { Cause::Limit };
            return Err(Problem::new(cause, format_args!("the file has more than the limit of {limit} bytes")));
        }
        bytes.reserve_exact(size.saturating_sub(HEAD) as usize);
        file.read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// Like [`detect`], except that JSON only counts if it has our version key: most JSON in an archive is not ours.
pub(crate) fn format_of(bytes: &[u8]) -> Option<Format> {
    const MARK: &[u8] = b"\"hwpbridge\"";
    let is_marked = || bytes.windows(MARK.len()).take(1024).any(|window| window == MARK);
    detect(bytes).filter(|format| *format != Format::Json || is_marked())
}

/// Keeps other programs' JSON from being read as a damaged document, or as an empty one.
pub(crate) fn refuse_foreign_json(bytes: &[u8]) -> Result<(), Problem> {
    if detect(bytes) == Some(Format::Json) && format_of(bytes).is_none() {
        return Err(Problem::new(Cause::UnknownFormat, "this is JSON, but not a Hangul document"));
    }
    Ok(())
}
