//! `Contents/content.hpf`: the metadata, the list of parts, and their reading order.

use hwpbridge_codec::xml::Usual;
use hwpbridge_codec::{Budget, Result, element};
use hwpbridge_model::{Extras, Metadata};

use super::{has_extras, parse, render};
use crate::common::SpacedText;
use crate::context::NAMESPACES;

const ROOT: &str = "opf:package";

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Manifest {
    pub metadata: Metadata,
    pub items: Vec<Item>,
    pub spine: Vec<ItemRef>,
    extras: Extras,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Item {
    pub id: String,
    pub href: String,
    pub media_type: String,
    /// Only binary items have this. Hancom says no for an OLE object, though it is in the package.
    pub embedded: Option<bool>,
    /// A digest of a binary item, which only Hancom can make.
    pub hash_key: Option<String>,
    extras: Extras,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct ItemRef {
    pub id: String,
    extras: Extras,
}
has_extras!(Manifest, Item, ItemRef);

impl Manifest {
    pub fn parse(part: &[u8], budget: &Budget) -> Result<Self> {
        parse(part, ROOT, Package, budget)
    }

    pub fn render(&self) -> Result<Vec<u8>> {
        render(self, ROOT, Package)
    }

    /// Takes over the metadata that this part has a place for.
    pub fn set_metadata(&mut self, metadata: &Metadata) {
        let own = &mut self.metadata;
        own.clone_from(metadata);
        (own.printed, own.meta_tag, own.licence) = Default::default();
    }

    pub fn add_to_spine(&mut self, id: &str) {
        self.spine.push(ItemRef { id: id.into(), extras: Extras::default() });
    }
}

impl Item {
    pub fn new(id: &str, href: &str, media_type: &str) -> Self {
        Self { id: id.into(), href: href.into(), media_type: media_type.into(), ..Self::default() }
    }
}

element!(Package, |v: Manifest, x| {
    x.namespaces(NAMESPACES);
    x.constant("version", "");
    x.constant("unique-identifier", "");
    x.constant("id", "");
    v.metadata.child(x, "opf:metadata", MetadataElement);
    x.child("opf:manifest", |x| v.items.nodes(x, "opf:item", |_| ItemElement));
    x.child("opf:spine", |x| v.spine.nodes(x, "opf:itemref", |_| ItemRefElement));
});

macro_rules! meta {
    ($x:ident, $name:literal, |$inner:ident| $value:expr) => {
        $x.keyed("opf:meta", "name", $name, |$inner| {
            $inner.constant("content", "text");
            $value;
        })
    };
}

element!(MetadataElement, |v: Metadata, x| {
    v.title.child(x, "opf:title", SpacedText);
    x.child("opf:language", |x| v.language.text(x));
    meta!(x, "creator", |x| v.author.inline(x, SpacedText));
    meta!(x, "subject", |x| v.subject.inline(x, SpacedText));
    meta!(x, "description", |x| v.comments.inline(x, SpacedText));
    meta!(x, "lastsaveby", |x| v.last_saved_by.inline(x, SpacedText));
    meta!(x, "CreatedDate", |x| v.created.text_as(x, Usual));
    meta!(x, "ModifiedDate", |x| v.modified.text_as(x, Usual));
    meta!(x, "date", |x| v.date.inline(x, SpacedText));
    meta!(x, "keyword", |x| v.keywords.inline(x, SpacedText));
});

element!(ItemElement, |v: Item, x| {
    v.id.attr(x, "id");
    v.href.attr(x, "href");
    v.media_type.attr(x, "media-type");
    v.embedded.attr_unless(x, "isEmbeded", None);
    v.hash_key.attr_unless(x, "hashkey", None);
});

element!(ItemRefElement, |v: ItemRef, x| {
    v.id.attr(x, "idref");
    x.constant("linear", "yes");
});
