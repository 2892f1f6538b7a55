//! The `hwpbridge` command. It is a library so that the Python package can provide it too.

mod commands;
mod files;
mod outcome;
mod terminal;

use std::ffi::OsString;

use clap::Parser;

use crate::commands::Command;

const AFTER_HELP: &str = "\
Exit status: 0 done; 1 differences, findings, failed files in a batch, or a refusal to lose something; 2 wrong \
usage; 3 input unreadable or output unwritable.

본 제품은 한글과컴퓨터의 한글 문서 파일(.hwp) 공개 문서를 참고하여 개발하였습니다.";

/// Reads, writes and converts Hangul word processor documents, and reports whatever a conversion loses.
#[derive(Parser)]
#[command(name = "hwpbridge", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

/// Runs the command with some arguments, of which the first is its own name, and returns the exit status.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    match Cli::try_parse_from(arguments) {
        Ok(cli) => outcome::exit_code(cli.command.run()),
        // Help and the version come this way too.
        Err(error) => {
            let _ = error.print();
            error.exit_code() as u8
        }
    }
}
