//! The commands, a module each.

mod completions;
mod convert;
mod diff;
mod fill;
mod inspect;
mod migrate;
mod roundtrip;
mod schema;
mod scrub;
mod text;
mod validate;

use crate::outcome::Outcome;

#[derive(clap::Subcommand)]
pub enum Command {
    Convert(convert::Convert),
    Text(text::Text),
    Inspect(inspect::Inspect),
    Validate(validate::Validate),
    Diff(diff::Diff),
    Roundtrip(roundtrip::Roundtrip),
    Migrate(migrate::Migrate),
    Fill(fill::Fill),
    Scrub(scrub::Scrub),
    Schema(schema::Schema),
    Completions(completions::Completions),
}

impl Command {
    pub fn run(self) -> Outcome {
        match self {
            Self::Convert(command) => command.run(),
            Self::Text(command) => command.run(),
            Self::Inspect(command) => command.run(),
            Self::Validate(command) => command.run(),
            Self::Diff(command) => command.run(),
            Self::Roundtrip(command) => command.run(),
            Self::Migrate(command) => command.run(),
            Self::Fill(command) => command.run(),
            Self::Scrub(command) => command.run(),
            Self::Schema(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
    }
}
