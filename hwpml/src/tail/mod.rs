//! The elements of `TAIL`, and the list in the head that goes with its binary data.

mod binaries;
mod scripts;

pub(crate) use binaries::{BinaryList, Stored, data_ids, pack, unpack};

use hwpbridge_codec::element;
use hwpbridge_model::Document;

element!(Tail, |v: Document, x| {
    let mut stored = std::mem::take(&mut x.context.stored);
    x.child_if("BINDATASTORAGE", !stored.is_empty(), |x| {
        stored.borrowed().children(x, "BINDATA", |_| binaries::BinData)
    });
    x.context.stored = std::mem::take(&mut stored);
    v.scripts.child(x, "SCRIPTCODE", scripts::ScriptCode);
    let template = v.xml_template.borrowed();
    x.child_if("XMLTEMPLATE", !template.schema.is_empty() || !template.instance.is_empty(), |x| {
        x.child("SCHEMA", |x| template.schema.text(x));
        x.child("INSTANCE", |x| template.instance.text(x));
    });
});
