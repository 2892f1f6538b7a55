//! Does the work of `hwpbridge text FILE` or of `hwpbridge convert FILE - --to md` for many files, in one process and on
//! one core: `extraction txt|md OUTPUT_FOLDER FILE...`. `benchmarks/compare.py` times it, because the other libraries
//! are not started anew for each file either.

use std::error::Error;
use std::path::PathBuf;

use hwpbridge::{Format, ReadOptions, View};
use hwpbridge_codec::threads;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args_os().skip(1);
    let (extension, folder) = arguments.next().zip(arguments.next()).ok_or("name an extension, a folder and files")?;
    let mut options = ReadOptions::default();
    options.text_only = true;
    for (number, path) in arguments.enumerate() {
        let document = threads::without_helper(|| hwpbridge::open_with(&path, &options))?;
        let text = if extension == "md" {
            hwpbridge::to_bytes(&document, Format::Markdown)?.0
        } else {
            View::new(&document).text().into_bytes()
        };
        std::fs::write(PathBuf::from(&folder).join(number.to_string()).with_extension(&extension), text)?;
    }
    Ok(())
}
