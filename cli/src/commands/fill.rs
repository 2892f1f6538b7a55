//! `hwpbridge fill`.

use crate::outcome::{Failure, Outcome};

#[derive(clap::Args)]
pub struct Fill {}

impl Fill {
    pub fn run(self) -> Outcome {
        Err(Failure::Usage("this command is not available".into()))
    }
}
