//! `hwpbridge validate`.

use crate::outcome::{Failure, Outcome};

#[derive(clap::Args)]
pub struct Validate {}

impl Validate {
    pub fn run(self) -> Outcome {
        Err(Failure::Usage("this command is not available".into()))
    }
}
