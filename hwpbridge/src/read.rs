//! Reading a document in any format.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::thread;

use hwpbridge_codec::Budget;
use hwpbridge_model::{Inline, Walk};

use crate::detect::{detect, refusal};
use crate::validate::note_source_faults;
use crate::{Document, Error, ErrorKind, Format, Limits, ReadOptions, Result, json, reversible};

mod salvage;

/// Reads the document in a file.
pub fn open(path: impl AsRef<Path>) -> Result<Document> {
    open_with(path, &ReadOptions::default())
}

/// Like [`open`], with options.
pub fn open_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Document> {
    let path = path.as_ref();
    let read = || {
        let bytes = read_file(path, options.limits)?;
        let format = detect(&bytes);
        // Markdown can start like any of the formats that are text.
        if is_markdown(path) && matches!(format, None | Some(Format::Json | Format::Hml)) {
            return hwpbridge_markdown::read(&bytes, path.parent(), None, options);
        }
        let mut document = from_bytes_with(bytes, options)?;
        document.origin.warnings.extend(format.and_then(|format| misnaming(path, format)));
        Ok(document)
    };
    read().map_err(|error| error.in_file(path))
}

/// Reads a file. Its size is checked against the limit on inflated bytes before anything is read.
fn read_file(path: &Path, limits: Limits) -> Result<Vec<u8>> {
    let file = File::open(path)?;
    let size = usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX);
    Budget::new(limits).spend_bytes(size)?;
    // A pipe or a device does not say how much it holds.
    fill(Vec::with_capacity(size), file, limits)
}

/// Reads a stream to its end, but stops with an error as soon as it has more than [`Limits::inflated_bytes`].
pub fn read_within(stream: impl Read, limits: Limits) -> Result<Vec<u8>> {
    fill(Vec::new(), stream, limits)
}

fn fill(mut bytes: Vec<u8>, stream: impl Read, limits: Limits) -> Result<Vec<u8>> {
    stream.take((limits.inflated_bytes as u64).saturating_add(1)).read_to_end(&mut bytes)?;
    Budget::new(limits).spend_bytes(bytes.len()).map(|()| bytes)
}

/// A warning if a file has the extension of another format than its own.
fn misnaming(path: &Path, format: Format) -> Option<String> {
    let extension = Format::from_extension(path.extension()?.to_str()?)?.extension();
    (extension != format.extension()).then(|| format!("the file is {format}, though its name ends in .{extension}"))
}

/// Reads a document from the bytes of a file.
pub fn from_bytes(bytes: &[u8]) -> Result<Document> {
    from_bytes_with(bytes, &ReadOptions::default())
}

/// Like [`from_bytes`], with options. The document keeps the bytes, so passing a `Vec` spares a copy.
pub fn from_bytes_with(bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> Result<Document> {
    let bytes = bytes.into();
    let format = detect(&bytes).ok_or_else(|| refusal(&bytes))?;
    if matches!(format, Format::Json | Format::Hml) {
        Budget::new(options.limits).spend_bytes(bytes.len())?;
    }
    // Salvaging drops whatever is not understood, so an ordinary read is tried first.
    let mut exact = options.clone();
    exact.salvage = false;
    match read_as(format, &bytes, &exact) {
        Ok(mut document) => {
            if format != Format::Json {
                document.origin.source.set_bytes(bytes);
            }
            Ok(document)
        }
        // Damage can look like a document that is past the limits.
        Err(error) if options.salvage && matches!(error.kind(), ErrorKind::Damaged | ErrorKind::Limit) => {
            salvage::make_sound(read_as(format, &bytes, options).map_err(salvage::in_vain)?, error)
        }
        Err(error) => Err(error),
    }
}

/// Reads a document without keeping the bytes, which only a writer of the same format has a use for.
pub(crate) fn read_as(format: Format, bytes: &[u8], options: &ReadOptions) -> Result<Document> {
    let mut document = match format {
        Format::Hwp5 => hwpbridge_hwp5::read(bytes, options),
        Format::Hwpx => hwpbridge_owpml::read(bytes, options),
        Format::Hml => hwpbridge_hwpml::read(bytes, options),
        Format::Hwp3 => hwpbridge_hwp3::read(bytes, options),
        _ => with_stack_for(options.limits.depth, || json::read(bytes, options)),
    }?;
    let (budget, mut within_limits, mut halves) = (Budget::new(options.limits), Ok(()), 0);
    document.sections.for_each_inline(|inline| match inline {
        Inline::Table(table) if within_limits.is_ok() => within_limits = budget.spend_table(table),
        Inline::Unknown(unknown) if format == Format::Hwp5 && unknown.text.starts_with('\u{FFFD}') => halves += 1,
        _ => {}
    });
    if halves > 0 {
        document.origin.warnings.push(format!("the text has lone surrogates ({halves}), which read as U+FFFD"));
    }
    within_limits?;
    if format != Format::Json && !options.text_only {
        note_source_faults(&mut document);
    }
    reversible::admit(&mut document, options);
    Ok(document)
}

/// Options without limits on size, for reading back a file that has just been written. Its document is already in
/// memory, whatever limits it was read under.
pub(crate) fn unbounded(password: Option<&str>) -> ReadOptions {
    const ANY: usize = usize::MAX / 2;
    let limits = Limits::default().with_inflated_bytes(ANY).with_nodes(ANY).with_table_cells(ANY).with_memory(ANY);
    let mut read = ReadOptions::default().with_limits(limits);
    read.password = password.map(Into::into);
    read
}

/// Marks an error as coming from the file that has just been written, and not from the source.
pub(crate) fn rereading(error: Error, format: Format) -> Error {
    error.at(format_args!("rereading the {format} that was written"))
}

/// Runs `work` with enough stack for `depth` levels of nesting. A level of JSON takes several times the stack of one in
/// any other format, so JSON at the depth limit would overflow a worker thread.
pub(crate) fn with_stack_for<T: Send>(depth: usize, work: impl Fn() -> T + Sync) -> T {
    const BYTES_PER_LEVEL: usize = 128 << 10;
    let builder = thread::Builder::new().stack_size(depth.clamp(16, 8192) * BYTES_PER_LEVEL);
    thread::scope(|scope| match builder.spawn_scoped(scope, &work) {
        Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => work(),
    })
}

/// Whether a path has a Markdown extension. Markdown is the one format that cannot be detected from its content.
pub fn is_markdown(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| ["md", "markdown"].iter().any(|known| extension.eq_ignore_ascii_case(known)))
}
