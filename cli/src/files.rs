//! Inputs and outputs as the command line names them, with `-` for the standard streams.

use std::fs::File;
use std::path::{Component, Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use hwpbridge::{Error, Format, Limits, Result};
use same_file::Handle;

use crate::outcome::Failure;
use crate::terminal;

mod options;

pub use options::{Reading, Showing, Writing};

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// Reads a file or standard input, and stops at the limit on the size of a file.
pub fn read(path: &Path, limits: Limits) -> Result<Vec<u8>> {
    if is_standard(path) {
        return hwpbridge::read_within(std::io::stdin(), limits).map_err(|error| error.at("standard input"));
    }
    let read = File::open(path).map_err(Error::from).and_then(|file| hwpbridge::read_within(file, limits));
    read.map_err(|error| error.in_file(path))
}

/// Whether writing an output would replace an input, by whatever name or link.
pub fn would_replace(output: &Path, input: &Path) -> bool {
    // Opening a pipe to find that out could wait for ever.
    let identity = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let input = || if is_standard(input) { Handle::stdin().ok() } else { identity(input) };
    !is_standard(output) && identity(&with_folders_made(output)).is_some_and(|output| Some(output) == input())
}

/// Whether two outputs, which need not exist yet, would go to the same file.
pub fn would_collide(one: &Path, other: &Path) -> bool {
    let place = |path: &Path| std::path::absolute(with_folders_made(path)).ok();
    // A device such as `/dev/null` can take both.
    let is_new = |path: &Path| !is_standard(path) && !path.exists();
    is_new(one) && is_new(other) && place(one) == place(other) || !is_standard(other) && would_replace(one, other)
}

/// Where a path will lead once its folders have been made: `new/../a` is `a`.
fn with_folders_made(path: &Path) -> PathBuf {
    path.components().fold(PathBuf::new(), |mut reached, step| {
        if step == Component::ParentDir && reached.file_name().is_some() && !reached.exists() {
            reached.pop();
        } else {
            reached.push(step);
        }
        reached
    })
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    match str::from_utf8(bytes) {
        _ if !is_standard(path) => hwpbridge::write_atomically(path, bytes),
        Ok(text) => terminal::print(text),
        Err(_) => terminal::print_bytes(bytes),
    }
}

/// Parses the name of a format that can be written.
pub fn format_parser() -> impl TypedValueParser<Value = Format> {
    let names = PossibleValuesParser::new(
        Format::ALL.iter().map(|format| PossibleValue::new(format.name()).aliases(format.aliases())),
    );
    names.map(|name| Format::from_name(&name).unwrap_or_default())
}

/// The format that `--to` gives, or else the extension of the output.
pub fn output_format(to: Option<Format>, output: &Path) -> Result<Format, Failure> {
    let unnamed = |error| Failure::Usage(format!("{error}; --to gives the format whatever the name"));
    to.map_or_else(|| hwpbridge::format_for(output).map_err(unnamed), Ok)
}

/// Refuses `--standard` and `--reversible` for a format that has no such form.
pub fn check_form(
    standard: bool,
    reversible: bool,
    text: hwpbridge::TextOptions,
    format: Format,
) -> std::result::Result<(), Failure> {
    let usual = hwpbridge::WriteOptions::default;
    for (flag, options) in
        [("standard", usual().with_standard(standard)), ("reversible", usual().with_reversible(reversible))]
    {
        options.check_for(format).map_err(|error| Failure::Usage(format!("--{flag} cannot be used: {error}")))?;
    }
    usual().with_text(text).check_for(format).map_err(|error| Failure::Usage(error.to_string()))
}
