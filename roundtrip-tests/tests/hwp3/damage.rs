//! Damaged and hostile files.

use hwpbridge::{ErrorKind, Format, ReadOptions};

use crate::fixture::{self, everything};
use crate::save;

#[test]
fn a_file_that_is_cut_short_is_refused_with_the_place() {
    let bytes = everything();
    let blocks = bytes.windows(16).rposition(|window| window.starts_with(b"E$$00000.gif")).unwrap() - 8;
    for end in (30..blocks).step_by(41) {
        let error = hwpbridge::from_bytes(&bytes[..end]).unwrap_err();
        assert!(error.kind() == ErrorKind::Damaged && !error.place().is_empty(), "{end}: {error}");
    }
}

/// Whatever a byte holds, it either breaks the file or is kept.
#[test]
fn a_file_with_any_byte_changed_is_refused_or_comes_back() {
    const STEP: usize = 13;
    let (whole, mut changed) = (everything(), Vec::new());
    for at in (24..whole.len()).step_by(STEP) {
        let mut bytes = whole.clone();
        bytes[at] ^= [0x01, 0x02, 0x80, 0xFF][at / STEP % 4];
        let Ok(mut document) = hwpbridge::from_bytes(&bytes) else { continue };
        document.origin.source = Default::default();
        let mended = document.origin.warnings.iter().any(|warning| warning.contains("end mark"));
        if save(&document, Format::Hwp3) != bytes && !mended {
            changed.push(at);
        }
    }
    assert_eq!(changed, [0; 0]);
}

#[test]
fn nesting_and_nodes_are_limited() {
    let nest = |inner: Vec<u8>| {
        fixture::paragraph(&[fixture::special(15, &[0; 4], &[vec![0; 8], fixture::list(&[inner])].concat())])
    };
    let nested = |depth| fixture::file(&[(0..depth).fold(fixture::paragraph(&[]), |inner, _| nest(inner))], &[]);
    assert!(hwpbridge::from_bytes(&nested(33)).is_ok());
    assert_eq!(hwpbridge::from_bytes(&nested(34)).unwrap_err().kind(), ErrorKind::Limit);

    let mut options = ReadOptions::default();
    options.limits.nodes = 50;
    assert_eq!(hwpbridge::from_bytes_with(everything(), &options).unwrap_err().kind(), ErrorKind::Limit);
}
