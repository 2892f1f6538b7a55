//! Inputs and outputs as the command line names them, with `-` for the standard streams.

use std::io::Read;
use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use hwpbridge::{Error, Format, Result};

use crate::outcome::Failure;
use crate::terminal;

mod options;

pub use options::{Reading, Writing};

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read =
        if is_standard(path) { std::io::stdin().read_to_end(&mut bytes).map(|_| bytes) } else { std::fs::read(path) };
    read.map_err(|error| Error::from(error).in_file(path))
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
    let names = PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name()));
    names.map(|name| Format::from_name(&name).unwrap_or_default())
}

/// The format that `--to` gives, or else the extension of the output.
pub fn output_format(to: Option<Format>, output: &Path) -> Result<Format, Failure> {
    let by_extension = || Format::from_extension(output.extension()?.to_str()?);
    let unnamed =
        || Failure::Usage(format!("{}: the name does not say which format to write; give --to", output.display()));
    to.or_else(by_extension).ok_or_else(unnamed)
}

/// Refuses `--standard` for a format that has no such form.
pub fn check_standard(standard: bool, format: Format) -> std::result::Result<(), Failure> {
    let checked = hwpbridge::WriteOptions::default().with_standard(standard).check_for(format);
    checked.map_err(|error| Failure::Usage(format!("--standard cannot be used: {error}")))
}
