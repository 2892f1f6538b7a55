//! We write nothing that Hancom's parser lacks, unless Hancom's newer files have it.

use std::collections::BTreeSet;

use hwpbridge::Format;
use hwpbridge_roundtrip_tests::{corpus, stored};
use quick_xml::events::Event;

use crate::changes::for_each_fixture;
use crate::exceptions::{Exception, assert_only};
use crate::grammar::{Grammar, local};

/// An element, or an attribute of it with its value. All names are local.
type Word = (String, Option<(String, String)>);

/// Calls `each` with the elements and attributes of a file, outside its charts.
fn for_each_word(file: &[u8], mut each: impl FnMut(&str, Option<(&str, &str)>)) {
    let is_markup = |name: &str| name.ends_with(".xml") && !name.starts_with("Chart") || name.ends_with(".hpf");
    for (_, xml) in stored::parts(file).iter().filter(|(name, _)| is_markup(name)) {
        let mut reader = quick_xml::Reader::from_reader(&**xml);
        while let Ok(event) = reader.read_event() {
            let tag = match event {
                Event::Start(tag) | Event::Empty(tag) => tag,
                Event::Eof => break,
                _ => continue,
            };
            let element = local(tag.name().into_inner());
            each(element, None);
            for attribute in tag.attributes().flatten().filter(|it| !it.key.into_inner().starts_with("xmlns")) {
                each(element, Some((local(attribute.key.into_inner()), &attribute.value)));
            }
        }
    }
}

/// All that is written when each field of the model takes each of its values in turn.
fn all_written() -> BTreeSet<Word> {
    let mut written = BTreeSet::new();
    for_each_fixture(|original, changes| {
        let documents = changes.iter().map(|changed| &changed.document).chain([original]);
        for (file, _) in documents.filter_map(|document| hwpbridge::to_bytes(document, Format::Hwpx).ok()) {
            for_each_word(&file, |element, attribute| {
                written.insert((element.into(), attribute.map(|(name, value)| (name.into(), value.into()))));
            });
        }
    });
    written
}

const WRITTEN_ANYWAY: &[Exception] = &[(
    "The standard has it, and a parser passes over an attribute that it does not know.",
    "historyEntry@revisionLock trackChangeAuthor@color",
)];

#[test]
#[ignore = "needs the corpus"]
fn we_write_only_what_hancom_reads() {
    let (hancom, standard) = (Grammar::of_hancom(), Grammar::of_standard());
    let (known, typed) = (hancom.attributes_by_element(), standard.attributes_by_element());
    let mut strange = BTreeSet::new();
    for (element, attribute) in all_written() {
        let Some(listed) = known.get(&*element) else {
            strange.insert(attribute.map_or(element.clone(), |(name, _)| format!("{element}@{name}")));
            continue;
        };
        let Some((name, value)) = attribute else { continue };
        let listed: Vec<_> = listed.iter().filter(|it| local(&it.name) == name).collect();
        // Hancom's parser reads as unsigned what the XSDs declare so, and ignores a minus sign there.
        let is_unsigned =
            typed.get(&*element).is_some_and(|all| all.iter().any(|it| it.name == name && it.is_unsigned));
        if listed.is_empty() {
            strange.insert(format!("{element}@{name}"));
        } else if is_unsigned && value.starts_with('-') {
            strange.insert(format!("{element}@{name}=-"));
        } else if !listed.iter().any(|it| it.words.is_empty() || it.words.iter().any(|(word, _)| *word == value)) {
            strange.insert(format!("{element}@{name}={value}"));
        }
    }
    for sample in corpus::of(&[Format::Hwpx]).iter().filter(|sample| sample.by_hancom) {
        for_each_word(&sample.bytes(), |element, attribute| {
            strange.remove(element);
            if let Some((name, value)) = attribute {
                let word = format!("{element}@{name}");
                strange.remove(&format!("{word}={}", if value.starts_with('-') { "-" } else { value }));
                strange.remove(&word);
            }
        });
    }
    assert_only(strange.into_iter().collect(), WRITTEN_ANYWAY);
}
