//! The peak memory of converting documents, against five times their inflated size plus 20 MB:
//! `cargo bench -p hwpbridge --bench memory -- FILE...`

mod process;

use std::path::Path;

use hwpbridge::{Format, ReadOptions, raw};
use process::Result;

const TARGETS: [Format; 2] = [Format::Hwp5, Format::Hwpx];

fn main() -> Result<()> {
    if let Some([file, target]) = process::task() {
        let format = Format::from_name(&target).ok_or("no such format")?;
        return process::answer(|| process::timed(|| Ok(hwpbridge::to_bytes(&hwpbridge::open(&file)?, format)?)));
    }
    let mut rows = Vec::new();
    for file in std::env::args().skip(1).filter(|argument| Path::new(argument).is_file()) {
        let Ok(parts) = raw::parts(&std::fs::read(&file)?, &ReadOptions::default()) else { continue };
        let inflated = parts.iter().map(|(_, data)| data.len() as f64).sum::<f64>() / 1e6;
        for target in TARGETS {
            let Ok(figures) = process::measure(&[&file, target.name()]) else { continue };
            rows.push((figures.megabytes / (5.0 * inflated + 20.0), figures.megabytes, inflated, target, file.clone()));
        }
    }
    rows.sort_by(|a, b| b.0.total_cmp(&a.0));
    println!("The highest shares of the bound among {} conversions", rows.len());
    for (share, peak, inflated, target, file) in rows.iter().take(5) {
        println!("{share:.2}: {peak:.0} MB for {inflated:.1} MB to {target}, {file}");
    }
    Ok(())
}
