//! `hwpbridge migrate`.

use crate::outcome::{Failure, Outcome};

#[derive(clap::Args)]
pub struct Migrate {}

impl Migrate {
    pub fn run(self) -> Outcome {
        Err(Failure::Usage("this command is not available".into()))
    }
}
