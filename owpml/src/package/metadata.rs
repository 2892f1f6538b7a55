//! The document summary in the manifest.
//!
//! Hancom has `opf:meta` elements with names of its own, and the standard has Dublin Core. Both are read in any file,
//! as a list of entries in any order.

use hwpbridge_codec::access::push_default;
use hwpbridge_codec::element;
use hwpbridge_codec::xml::{Mapping, local_name};
use hwpbridge_model::{Extras, Metadata, Property, Timestamp};

use super::has_extras;
use crate::common::SpacedText;
use crate::edition::Edition;
use crate::{Context, Reader, Writer};

const META: &str = "opf:meta";
/// What Hancom has for the `content` of a `meta` whose value is its text.
const IN_TEXT: &str = "text";
/// The elements that Hancom has beside `meta`.
const HANCOM_ELEMENTS: [&str; 3] = ["opf:title", "opf:language", "opf:identifier"];
const DUBLIN_CORE: [&str; 15] = [
    "dc:title",
    "dc:language",
    "dc:identifier",
    "dc:creator",
    "dc:subject",
    "dc:description",
    "dc:publisher",
    "dc:contributor",
    "dc:date",
    "dc:type",
    "dc:format",
    "dc:source",
    "dc:relation",
    "dc:coverage",
    "dc:rights",
];

/// A field of the model's summary.
struct Field {
    /// What Hancom and the standard call it.
    names: [&'static str; 2],
    get: fn(&Metadata) -> String,
    set: fn(&mut Metadata, &str),
}

macro_rules! text {
    ($field:ident, $hancom:literal, $standard:literal) => {
        Field { names: [$hancom, $standard], get: |it| it.$field.clone(), set: |it, text| it.$field = text.into() }
    };
}

macro_rules! time {
    ($field:ident, $hancom:literal, $standard:literal) => {
        Field {
            names: [$hancom, $standard],
            get: |it| it.$field.whole_seconds().to_string(),
            set: |it, text| it.$field = text.parse().unwrap_or(Timestamp(0)),
        }
    };
}

/// The fields in Hancom's order. It always writes all but the last.
const FIELDS: [Field; 11] = [
    text!(title, "title", "title"),
    text!(language, "language", "language"),
    text!(author, "creator", "creator"),
    text!(subject, "subject", "subject"),
    text!(comments, "description", "description"),
    text!(last_saved_by, "lastsaveby", "lastsaveby"),
    time!(created, "CreatedDate", "CreateDate"),
    time!(modified, "ModifiedDate", "ModifiedDate"),
    text!(date, "date", "date"),
    text!(keywords, "keyword", "Keywords"),
    text!(publisher, "publisher", "publisher"),
];

/// One child of `opf:metadata`.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Entry {
    element: &'static str,
    /// The name of a `meta`, and otherwise that of the element.
    name: String,
    /// Of a `meta`: its value, unless that is in its text.
    content: String,
    text: String,
    extras: Extras,
}
has_extras!(Entry);

impl Entry {
    fn new(name: &str, value: &str, form: Edition) -> Self {
        let elements: &[&str] = form.pick(&HANCOM_ELEMENTS, &DUBLIN_CORE);
        // Dublin Core wants a date in numbers, and Hancom's is in words.
        let is_fit = || name != "date" || value.parse::<Timestamp>().is_ok();
        let element = elements.iter().find(|element| local_name(element) == name && is_fit()).unwrap_or(&META);
        Self { element, name: name.into(), content: IN_TEXT.into(), text: value.into(), extras: Extras::default() }
    }

    fn value(&self) -> &str {
        if self.text.is_empty() && self.content != IN_TEXT { &self.content } else { &self.text }
    }

    fn is_for(&self, field: &Field) -> bool {
        field.names.iter().any(|name| name.eq_ignore_ascii_case(&self.name))
    }
}

/// All the children of `opf:metadata`.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Summary(Vec<Entry>);

impl Summary {
    /// The summary of a new file.
    pub fn new(metadata: &Metadata, form: Edition) -> Self {
        let blank = Metadata::default();
        let is_due = |(position, field): &(usize, &Field)| match form {
            Edition::Hancom => *position < FIELDS.len() - 1,
            // OPF requires a title and a language.
            Edition::Standard => *position < 2,
        } || (field.get)(metadata) != (field.get)(&blank);
        let entry = |(_, field): (usize, &Field)| Entry::new(name_of(field, form), &(field.get)(metadata), form);
        let mut summary = Self(FIELDS.iter().enumerate().filter(is_due).map(entry).collect());
        // The fields are complete, so only properties can be missing.
        if !metadata.properties.is_empty() {
            summary.update(metadata, form);
        }
        summary
    }

    /// Whether it is in the terms of Dublin Core.
    pub fn form(&self) -> Edition {
        if self.0.iter().any(|entry| entry.element.starts_with("dc:")) { Edition::Standard } else { Edition::Hancom }
    }

    /// The position of the entry that holds a field: the first with the field's name that is not empty, or else the
    /// first with that name.
    fn holder(&self, field: &Field) -> Option<usize> {
        let entries = self.0.iter().enumerate().filter(|(_, entry)| entry.is_for(field));
        entries.min_by_key(|(_, entry)| entry.value().is_empty()).map(|(position, _)| position)
    }

    /// For each entry, whether it becomes a property of the metadata. It does unless it holds a field, or is an empty
    /// repetition of one.
    fn are_properties(&self) -> Vec<bool> {
        let holders = FIELDS.each_ref().map(|field| self.holder(field));
        let is_repeated = |entry: &Entry| entry.value().is_empty() && FIELDS.iter().any(|field| entry.is_for(field));
        self.0.iter().enumerate().map(|(at, entry)| !holders.contains(&Some(at)) && !is_repeated(entry)).collect()
    }

    pub fn metadata(&self) -> Metadata {
        let mut metadata = Metadata::default();
        for field in &FIELDS {
            self.holder(field).into_iter().for_each(|position| (field.set)(&mut metadata, self.0[position].value()));
        }
        for (entry, _) in self.0.iter().zip(self.are_properties()).filter(|(_, is_property)| *is_property) {
            let Property { name, value, .. } = push_default(&mut metadata.properties);
            (*name, *value) = (entry.name.clone(), entry.value().into());
        }
        metadata
    }

    /// Updates the entries whose values differ from the metadata.
    pub fn update(&mut self, metadata: &Metadata, form: Edition) {
        let old = self.metadata();
        let has_new_properties = old.properties != metadata.properties;
        if has_new_properties {
            let mut are_properties = self.are_properties().into_iter();
            self.0.retain(|_| are_properties.next() == Some(false));
        }
        for field in FIELDS.iter().filter(|field| (field.get)(&old) != (field.get)(metadata)) {
            let value = (field.get)(metadata);
            match self.holder(field).map(|position| &mut self.0[position]) {
                Some(entry) if entry.value() != entry.text => entry.content = value,
                Some(entry) => entry.text = value,
                None => self.0.push(Entry::new(name_of(field, form), &value, form)),
            }
        }
        let added = metadata.properties.iter().filter(|_| has_new_properties);
        self.0.extend(added.map(|property| Entry::new(&property.name, &property.value, form)));
    }

    /// Fills in what release 0.1.0 did not read, which is everything but Hancom's own entries. A field that an edit has
    /// set since is left alone.
    pub fn complete(&self, metadata: &mut Metadata) {
        let is_hancoms = |entry: &&Entry| {
            let is_usual = |field: &Field| field.names[0].eq_ignore_ascii_case(&entry.name);
            !entry.element.starts_with("dc:") && entry.value() == entry.text && FIELDS[..10].iter().any(is_usual)
        };
        let (then, now) = (Self(self.0.iter().filter(is_hancoms).cloned().collect()).metadata(), self.metadata());
        for field in &FIELDS {
            if (field.get)(metadata) == (field.get)(&then) && (field.get)(&then) != (field.get)(&now) {
                (field.set)(metadata, &(field.get)(&now));
            }
        }
        metadata.properties.extend(now.properties);
    }
}

fn name_of(field: &Field, form: Edition) -> &'static str {
    form.pick(field.names[0], field.names[1])
}

#[derive(Clone, Copy)]
pub(super) struct Entries;

impl Mapping<Context> for Entries {
    type Node = Summary;

    fn read(self, summary: &mut Summary, x: &mut Reader<'_>) {
        while let Some(name) = x.next_child() {
            let mut known = [META].into_iter().chain(HANCOM_ELEMENTS).chain(DUBLIN_CORE);
            // An unknown element is kept at once. Left to a later pass, it would make the extras keep an order of
            // children that an edit would break.
            let Some(element) = known.find(|element| local_name(element) == name) else {
                x.keep_fragment(hwpbridge_codec::Oddity::Unknown);
                continue;
            };
            let entry = push_default(&mut summary.0);
            (entry.element, entry.name) = (element, if element == META { "" } else { name }.into());
            x.node(element, entry, |entry, x| EntryElement.read(entry, x));
        }
    }

    fn write(self, summary: &Summary, x: &mut Writer) {
        summary.0.iter().for_each(|entry| x.node(entry.element, entry, |entry, x| EntryElement.write(entry, x)));
    }
}

element!(EntryElement, |v: Entry, x| {
    if v.element == META {
        v.name.attr(x, "name");
        v.content.attr(x, "content");
    }
    v.text.inline(x, SpacedText);
});
