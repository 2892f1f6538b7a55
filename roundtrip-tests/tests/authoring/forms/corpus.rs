//! Real forms.

use std::collections::BTreeMap;

use hwpbridge::authoring::fill::{self, Takes};
use hwpbridge::authoring::prelude::*;
use hwpbridge::model::{Inline, Paragraph, Walk};
use hwpbridge::validate::validate_bytes;
use hwpbridge_roundtrip_tests::corpus::{self, Sample};

use super::labels;
use crate::picture;

/// Model-labelled places of 22 forms: a table in reading order with a row and a column, or a paragraph of the body.
const PLACES: &str = include_str!("places.tsv");

fn samples() -> Vec<Sample> {
    corpus::all().into_iter().chain(corpus::more()).filter(|sample| !sample.locked).collect()
}

/// The own items of each paragraph with its place, spelled as [`PLACES`] has it.
fn contents(document: &Document) -> Vec<(String, String)> {
    let own = |paragraph: &Paragraph| {
        let item = |inline: &Inline| match inline {
            Inline::Text(text) => text.clone(),
            Inline::Form(form) => format!("{:?}", form.widget),
            _ => String::new(),
        };
        String::from_iter(paragraph.inlines().map(item))
    };
    let body = document.sections.iter().flat_map(|section| &section.paragraphs);
    let (mut contents, mut tables) = (Vec::from_iter(body.enumerate().map(|(at, it)| (at.to_string(), own(it)))), 0..);
    document.sections.for_each_inline(|inline| {
        let Inline::Table(table) = inline else { return };
        let number = tables.next().unwrap();
        contents.extend(table.cells().map(|cell| {
            (format!("{number} {} {}", cell.row, cell.column), cell.list.paragraphs.iter().map(own).collect())
        }));
    });
    contents
}

#[test]
#[ignore = "needs the corpus"]
fn each_labelled_key_changes_its_place_and_no_other() {
    let mut forms = BTreeMap::<_, Vec<_>>::new();
    for line in PLACES.lines().skip(1) {
        let [folder, file, key, kind, place] = Vec::from_iter(line.split('\t'))[..] else { panic!("{line}") };
        let name = if folder == "corpus" { file.to_owned() } else { format!("../{folder}/{file}") };
        forms.entry(name).or_default().push((key, kind, place));
    }
    let samples = Vec::from_iter(samples().into_iter().filter(|sample| forms.contains_key(&*sample.name)));
    assert_eq!(samples.len(), forms.len());
    corpus::check_each(&samples, |sample| {
        let blank = sample.open();
        forms[&*sample.name].iter().try_for_each(|(key, kind, place)| {
            let value = match *kind {
                "check" => "true",
                "boxes" => "9",
                _ => "값",
            };
            let mut form = Editor::from(blank.clone());
            fill::fill(&mut form, &Data::from([(key, value)]), labels()).map_err(|error| error.to_string())?;
            let pairs = contents(&blank).into_iter().zip(contents(form.document()));
            let changed = Vec::from_iter(pairs.filter(|(old, new)| old != new).map(|(old, _)| old.0));
            if changed == [*place] { Ok(()) } else { Err(format!("{key} changed {changed:?}, not {place}")) }
        })
    });
}

#[test]
#[ignore = "needs the corpus"]
fn every_listed_key_can_be_filled_and_the_file_stays_sound() {
    corpus::check_each(&samples(), |sample| {
        let (mut form, mut data) = (Editor::from(sample.open()), Data::new());
        let names = form.fillable_names();
        for key in fill::keys(&mut form, labels()).unwrap().iter().filter(|key| !names.contains(&key.name)) {
            match key.takes {
                Takes::Tick(_) => data.set(&key.name, true),
                Takes::List => data.set_list(&key.name, vec![Data::from([("", 1)]); 3]),
                Takes::Picture => data.set_picture(&key.name, picture(30, 30), None),
                _ => data.set(&key.name, "2026-03-02"),
            };
        }
        let report = fill::fill(&mut form, &data, labels()).map_err(|error| error.to_string())?;
        if !report.unused.is_empty() || !report.ambiguous.is_empty() {
            return Err(format!("{:?} {:?}", report.unused.first(), report.ambiguous.first()));
        }
        let count = |bytes: &[u8]| {
            validate_bytes(bytes, &sample.read_options()).map(|it| it.findings).map_err(|error| error.to_string())
        };
        let (bytes, _) = hwpbridge::to_bytes(form.document(), sample.format).map_err(|error| error.to_string())?;
        let (old, new) = (count(&sample.bytes())?, count(&bytes)?);
        new.iter()
            .find(|it| old.iter().all(|old| old.rule != it.rule))
            .map_or(Ok(()), |finding| Err(finding.to_string()))
    });
}

#[test]
#[ignore = "needs the corpus"]
fn a_tag_in_every_paragraph_leaves_the_text_as_it_was() {
    corpus::check_each(&samples(), |sample| {
        let (mut document, options) = (sample.open(), FillOptions::default().with_jinja(true));
        let text = document.text();
        if ["{{", "{%", "{#", "{\n", "{\t"].iter().any(|opening| text.contains(opening)) {
            return Ok(());
        }
        document.sections.for_each_paragraph_mut(|paragraph| {
            paragraph
                .runs
                .last_mut()
                .into_iter()
                .for_each(|run| run.content.push(Inline::Text("{% if false %}{% endif %}{{ '' }}".into())));
        });
        let mut form = Editor::from(document);
        fill::fill(&mut form, &Data::new(), options).map_err(|error| error.to_string())?;
        hwpbridge::to_bytes(form.document(), sample.format).map_err(|error| error.to_string())?;
        text.lines()
            .zip(form.text().lines())
            .find(|(old, new)| old != new)
            .map_or(Ok(()), |pair| Err(format!("{pair:?}")))
    });
}
