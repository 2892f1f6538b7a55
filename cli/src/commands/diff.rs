//! `hwpbridge diff`.

use crate::outcome::{Failure, Outcome};

#[derive(clap::Args)]
pub struct Diff {}

impl Diff {
    pub fn run(self) -> Outcome {
        Err(Failure::Usage("this command is not available".into()))
    }
}
