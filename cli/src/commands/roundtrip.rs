//! `hwpbridge roundtrip`.

use crate::outcome::{Failure, Outcome};

#[derive(clap::Args)]
pub struct Roundtrip {}

impl Roundtrip {
    pub fn run(self) -> Outcome {
        Err(Failure::Usage("this command is not available".into()))
    }
}
