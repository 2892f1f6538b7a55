//! HWP 3: files put together by hand from the specification, documents from the model, and the corpus.

mod blocks;
mod characters;
mod corpus;
mod damage;
mod fixture;
mod grids;
mod like_hancom;
mod reading;
mod writing;

use hwpbridge::model::{Inline, Walk};
use hwpbridge::{Document, Format, LossReport, Output, WriteOptions};

fn open(bytes: &[u8]) -> Document {
    hwpbridge::from_bytes(bytes).unwrap_or_else(|error| panic!("{error}"))
}

fn save(document: &Document, format: Format) -> Vec<u8> {
    hwpbridge::to_bytes(document, format).unwrap_or_else(|error| panic!("{error}")).0
}

/// The document as JSON gives it back, which knows nothing of the file that it came from.
fn through_json(document: &Document) -> Document {
    open(&save(document, Format::Json))
}

/// Opens a file, and checks that it comes back byte for byte and without a loss, even through JSON.
fn open_exactly(bytes: &[u8]) -> Document {
    let document = open(bytes);
    let (written, report) = hwpbridge::to_bytes(&through_json(&document), Format::Hwp3).unwrap();
    assert_eq!(report.losses, []);
    assert!(written == bytes, "the file does not come back");
    document
}

/// What a document reads as in a format, after checking that the report names every difference.
fn verified(document: &Document, format: Format) -> (Document, LossReport) {
    let options = WriteOptions::default();
    let output = Output::new(document, format, None, &options).unwrap();
    hwpbridge::roundtrip::verify(document, &output, format, &options).unwrap_or_else(|error| panic!("{error}"));
    (open(&output.bytes), output.report)
}

/// Every item that `pick` takes, in reading order.
fn find<'a, T>(document: &'a Document, pick: impl Fn(&'a Inline) -> Option<T>) -> Vec<T> {
    let mut found = Vec::new();
    document.sections.for_each_inline(|inline| found.extend(pick(inline)));
    found
}

/// The contents of every item of one kind.
macro_rules! all {
    ($document:expr, $kind:ident) => {
        $crate::find(&$document, |it| if let hwpbridge::model::Inline::$kind(it) = it { Some(it) } else { None })
    };
}
use all;
