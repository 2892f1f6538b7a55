//! The reversible files that a release wrote still give their sources.

use hwpbridge::Format;
use hwpbridge_roundtrip_tests::stored;

use super::{of_residue, read, stored_file};

/// All that grade 2 compares. The HWP 3 source is not compressed.
fn content(file: &[u8], format: Format) -> Vec<(String, Vec<u8>)> {
    let inflated = |(name, data): (String, Vec<u8>)| {
        let mut plain = Vec::new();
        let is_deflated = std::io::copy(&mut flate2::read::DeflateDecoder::new(&*data), &mut plain).is_ok();
        (name, if is_deflated && !plain.is_empty() { plain } else { data })
    };
    match format {
        Format::Hwp5 => stored::parts(file).into_iter().map(inflated).collect(),
        Format::Hwpx => stored::parts(file).into_iter().collect(),
        _ => vec![(String::new(), file.into())],
    }
}

#[test]
fn version_1() {
    let samples = [
        ("v1/with-records.hwp", ["from-hwp5.hwpx", "from-hwp5.hml"]),
        ("residue-v1/source.hwpx", ["from-hwpx.hwp", "from-hwpx.hml"]),
        ("residue-v1/source.hwp", ["from-laid-out.hwpx", "from-laid-out.hml"]),
        ("residue-v1/source.hml", ["from-hml.hwp", "from-hml.hwpx"]),
        ("v1/with-hwp3-extras.hwp", ["from-hwp3.hwp", "from-hwp3.hwpx"]),
    ];
    for (source, outputs) in samples {
        let source = stored_file(source);
        let format = read(&source).origin.format;
        for name in outputs {
            let (back, report) =
                hwpbridge::to_bytes(&read(&stored_file(&format!("residue-v1/{name}"))), format).unwrap();
            assert_eq!(of_residue(&report), [""; 0], "{name}");
            assert!(content(&back, format) == content(&source, format), "{name}");
        }
    }
}
