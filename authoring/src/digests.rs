//! Finding a file among a document's binary items without comparing it with each.

use std::hash::{DefaultHasher, Hash, Hasher};

use hwpbridge_model::{Binary, Blob};

/// The hash of each binary item's data. The data is held too, so that its address shows whether an edit replaced it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Digests(Vec<(Blob, u64)>);

impl Digests {
    /// The positions of the items that have this data.
    pub fn find<'a>(&'a mut self, binaries: &'a [Binary], data: &'a Blob) -> impl Iterator<Item = usize> + 'a {
        self.0.resize_with(binaries.len(), || (Blob::default(), hash(&[])));
        for (known, binary) in self.0.iter_mut().zip(binaries) {
            if !std::ptr::eq(&*known.0, &*binary.data) {
                *known = (binary.data.clone(), hash(&binary.data));
            }
        }
        let wanted = hash(data);
        self.0.iter().enumerate().filter(move |(_, known)| known.1 == wanted && known.0 == *data).map(|(at, _)| at)
    }
}

fn hash(data: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    data.hash(&mut hasher);
    hasher.finish()
}
