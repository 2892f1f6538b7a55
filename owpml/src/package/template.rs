//! `XMLTemplate`: the name of a schema, the schema and its data, a part each.

use hwpbridge_codec::{Result, utf16};
use hwpbridge_model::{Document, Part, XmlTemplate};

use super::{Entries, Item, Output, attribute_in};
use crate::FORMAT;

pub(super) const FOLDER: &str = "XMLTemplate/";
const UTF16_MARK: &[u8] = b"\xFF\xFE";

/// The id, file name and media type of each part.
const PARTS: [[&str; 3]; 3] = [
    ["xmltemplateschemaname", "TemplateSchemaName.txt", "text/plain"],
    ["xmltemplateschema", "TemplateSchema.xsd", "application/xml"],
    ["xmltemplateinstance", "TemplateInstance.xml", "application/xml"],
];

fn decode(part: &[u8]) -> String {
    match part.strip_prefix(UTF16_MARK) {
        Some(text) => utf16::decode(text).0,
        // Hancom's scripts are UTF-16 without the mark, and text in UTF-8 has no NUL.
        None if part.contains(&0) => utf16::decode(part).0,
        None => String::from_utf8_lossy(part.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(part)).into(),
    }
}

/// The text in UTF-8, unless it declares that it is UTF-16.
fn encode(text: &str) -> Vec<u8> {
    let declaration = text.strip_prefix("<?xml").and_then(|rest| rest.split_once("?>")).map_or("", |(it, _)| it);
    let is_wide = attribute_in(declaration, "encoding").is_some_and(|name| name.eq_ignore_ascii_case("utf-16"));
    if is_wide { [UTF16_MARK, &utf16::encode(text)].concat() } else { text.into() }
}

pub(crate) fn read(document: &mut Document, entries: &mut Entries<'_>) -> Result<()> {
    let XmlTemplate { schema_name, schema, instance, .. } = &mut document.xml_template;
    for (text, [_, name, _]) in [schema_name, schema, instance].into_iter().zip(PARTS) {
        let path = format!("{FOLDER}{name}");
        let Some(part) = entries.take(&path)? else { continue };
        *text = decode(&part);
        if part != encode(text) || text.is_empty() {
            document.parts.push(Part::spelling(FORMAT, &path, part));
        }
    }
    Ok(())
}

/// The text and the item of each part that is to be written.
pub(super) fn items(document: &Document) -> Vec<(&str, Item)> {
    let XmlTemplate { schema_name, schema, instance, .. } = &document.xml_template;
    let items = PARTS.map(|[id, name, media_type]| Item::new(id, &format!("{FOLDER}{name}"), media_type));
    let is_due = |(text, item): &(&str, Item)| !text.is_empty() || spelling(document, item, text).is_some();
    [&**schema_name, schema, instance].into_iter().zip(items).filter(is_due).collect()
}

fn spelling<'a>(document: &'a Document, item: &Item, text: &str) -> Option<&'a [u8]> {
    document.part(FORMAT, &item.href).map(|part| &*part.data).filter(|kept| decode(kept) == text)
}

pub(crate) fn write(document: &Document, items: &[(&str, Item)], outputs: &mut Vec<Output>) {
    for (text, item) in items {
        let part = spelling(document, item, text).map_or_else(|| encode(text), Vec::from);
        outputs.push(Output::compressed(&item.href, part));
    }
}
