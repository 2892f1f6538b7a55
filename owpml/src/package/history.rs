//! `DocHistory`: a part for each recorded version, and one with the newest as HWPML.

use std::collections::HashMap;

use hwpbridge_codec::xml::{Form, Mapping, same_document};
use hwpbridge_codec::{Budget, Result, element};
use hwpbridge_model::{Document, Extras, History, Part, Revision, Timestamp};

use super::{Entries, Item, Output, has_extras, parse, render};
use crate::edition::Edition;
use crate::{Context, FORMAT, Reader, Writer};

pub(super) const FOLDER: &str = "DocHistory/";
const NEWEST: &str = "historylastdoc";
const ROOT: &str = "hhs:history";

#[derive(Default)]
pub(crate) struct Log {
    entries: Vec<Revision>,
    extras: Extras,
}
has_extras!(Log);

element!(LogElement(number: usize), |v: Log, x| {
    x.namespaces(x.context.namespaces());
    x.constant("version", "1.0.0.1");
    v.entries.children(x, "hhs:historyEntry", |_| Entry(number));
});

element!(Entry(number: usize), |v: Revision, x| {
    x.derived("revisionNumber", number as u32);
    v.date.attr_as(x, "revisionDate", Milliseconds);
    v.author.attr(x, "revisionAuthor");
    v.description.attr(x, "revisionDesc");
    v.locked.attr(x, "revisionLock");
    v.auto_save.attr(x, "autoSave");
    v.differences.inline(x, Markup);
});

/// A time such as `2021-11-22 07:59:55.579`. The standard has a space before the milliseconds.
#[derive(Clone, Copy)]
struct Milliseconds;

impl Form<Timestamp, Context> for Milliseconds {
    fn parse(self, text: &str, _: &Context) -> Option<Timestamp> {
        let with_point = || text.trim().rsplit_once(' ').map(|(seconds, fraction)| format!("{seconds}.{fraction}"));
        text.parse().ok().or_else(|| with_point()?.parse().ok())
    }

    fn spell(self, date: &Timestamp, context: &Context, out: &mut String) -> bool {
        let seconds = date.whole_seconds().to_string().replace('T', " ").replace('Z', "");
        out.extend([seconds.as_str(), context.edition.pick(".", " "), &format!("{:03}", date.0 / 10_000 % 1000)]);
        true
    }
}

/// All that is in an element, as it is written.
#[derive(Clone, Copy)]
struct Markup;

impl Mapping<Context> for Markup {
    type Node = String;

    fn read(self, markup: &mut String, x: &mut Reader<'_>) {
        while x.next_child().is_some() {
            markup.push_str(x.skip());
        }
    }

    fn write(self, markup: &String, x: &mut Writer) {
        if !markup.is_empty() {
            x.raw(markup);
        }
    }
}

fn decode(part: &[u8], number: usize, budget: &Budget) -> Option<Revision> {
    let mut log = parse(part, ROOT, LogElement(number), budget).ok()?;
    log.entries.pop().filter(|_| log.entries.is_empty())
}

fn encode(version: &Revision, number: usize, form: Edition) -> Result<Vec<u8>> {
    let log = Log { entries: vec![version.clone()], ..Log::default() };
    render(&log, ROOT, LogElement(number), form)
}

/// Finds the paths of the parts. The standard spells them with capitals, and Hancom without.
struct Paths<'a>(HashMap<String, &'a str>);

impl<'a> Paths<'a> {
    fn new(names: impl Iterator<Item = &'a str>) -> Self {
        Self(names.filter(|name| name.starts_with(FOLDER)).map(|name| (name.to_ascii_lowercase(), name)).collect())
    }

    fn item(&self, id: &str, extension: &str, media_type: &str) -> Item {
        let usual = format!("{FOLDER}{id}.{extension}");
        Item::new(id, self.0.get(&usual.to_ascii_lowercase()).copied().unwrap_or(&usual), media_type)
    }

    fn newest(&self) -> Item {
        self.item(NEWEST, "hml", "application/hancomhml")
    }

    fn version(&self, number: usize) -> Item {
        self.item(&format!("versionlog{number}"), "xml", "application/xml")
    }
}

/// Reads the history. One with a gap, or a part that is not as the standard has it, stays as unknown parts.
pub(crate) fn read(document: &mut Document, entries: &mut Entries<'_>, budget: &Budget) -> Result<()> {
    let paths = Paths::new(entries.names.iter().map(String::as_str));
    let (mut history, mut spellings, mut taken) = (History::default(), Vec::new(), vec![paths.newest().href]);
    let Some(Ok(newest)) = entries.peek(&taken[0]).filter(|it| !it.is_empty()).map(String::from_utf8) else {
        return Ok(());
    };
    for number in 0..paths.0.len() - 1 {
        let path = paths.version(number).href;
        let Some(part) = entries.peek(&path) else { return Ok(()) };
        let Some(version) = decode(&part, number, budget) else { return Ok(()) };
        if !encode(&version, number, Edition::Hancom).is_ok_and(|usual| same_document(&part, &usual)) {
            spellings.push(Part::spelling(FORMAT, &path, part));
        }
        history.versions.push(version);
        taken.push(path);
    }
    taken.iter().for_each(|path| entries.discard(path));
    (history.newest, history.format) = (newest, FORMAT);
    document.history = history;
    document.parts.append(&mut spellings);
    Ok(())
}

/// The parts of a history: the newest version if there is one, then the versions.
pub(super) fn items(history: &History, original: &[&str]) -> Vec<Item> {
    let paths = Paths::new(original.iter().copied());
    let versions = (0..history.versions_for(FORMAT).len()).map(|number| paths.version(number));
    (!history.newest.is_empty()).then(|| paths.newest()).into_iter().chain(versions).collect()
}

pub(crate) fn write(document: &Document, items: &[Item], form: Edition, outputs: &mut Vec<Output>) -> Result<()> {
    let (newest, versions) = items.split_at((!document.history.newest.is_empty()).into());
    outputs.extend(newest.iter().map(|item| Output::compressed(&item.href, document.history.newest.as_bytes())));
    for (number, (version, item)) in document.history.versions_for(FORMAT).iter().zip(versions).enumerate() {
        let is_same = |part: &&Part| decode(&part.data, number, &Budget::unlimited()).as_ref() == Some(version);
        let part = match document.part(FORMAT, &item.href).filter(is_same) {
            Some(kept) => kept.data.clone(),
            None => encode(version, number, form).map_err(|error| error.at(&item.href))?.into(),
        };
        outputs.push(Output::compressed(&item.href, part));
    }
    Ok(())
}
