//! The `hwpbridge` command.

mod commands;
mod files;
mod outcome;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::Command;

const AFTER_HELP: &str = "\
Exit status: 0 done; 1 differences, findings, failed files in a batch, or a --strict refusal; 2 wrong usage; 3 input \
unreadable or output unwritable.

본 제품은 한글과컴퓨터의 한글 문서 파일(.hwp) 공개 문서를 참고하여 개발하였습니다.";

/// Reads, writes and converts Hangul word processor documents without loss.
#[derive(Parser)]
#[command(name = "hwpbridge", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

fn main() -> ExitCode {
    outcome::exit_code(Cli::parse().command.run())
}
