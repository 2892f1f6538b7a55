//! HWP 3: files put together by hand from the specification, documents from the model, and the corpus.

mod corpus;
mod damage;
mod fixture;
mod reading;
mod writing;

use hwpbridge::model::{Inline, Walk};
use hwpbridge::{Document, Format};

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
