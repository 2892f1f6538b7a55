//! The commands, a module each.

mod convert;
mod inspect;
mod schema;
mod text;

use crate::outcome::Outcome;

#[derive(clap::Subcommand)]
pub enum Command {
    Convert(convert::Convert),
    Text(text::Text),
    Inspect(inspect::Inspect),
    Schema(schema::Schema),
}

impl Command {
    pub fn run(self) -> Outcome {
        match self {
            Self::Convert(command) => command.run(),
            Self::Text(command) => command.run(),
            Self::Inspect(command) => command.run(),
            Self::Schema(command) => command.run(),
        }
    }
}
