//! Does the work of `hwpbridge text` for many files in one process: `extraction OUTPUT_FOLDER FILE...`.
//! `benchmarks/compare.py` times it, because the other libraries are not started anew for each file either.

use std::error::Error;
use std::path::PathBuf;

use hwpbridge::{ReadOptions, View};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> Result<(), Box<dyn Error>> {
    let mut paths = std::env::args_os().skip(1).map(PathBuf::from);
    let folder = paths.next().ok_or("name a folder for the texts, and then the documents")?;
    let mut options = ReadOptions::default();
    options.text_only = true;
    for (number, path) in paths.enumerate() {
        let document = hwpbridge_codec::threads::without_helper(|| hwpbridge::open_with(&path, &options))?;
        std::fs::write(folder.join(format!("{number}.txt")), View::new(&document).text())?;
    }
    Ok(())
}
