//! What survives an edit and a conversion, and whether the loss report says so.

mod any_order;
mod body_values;
mod codes;
mod edits;
mod every_field;
mod field_commands;
mod habits;
mod inherited_faults;
mod loss_report;
mod loss_words;
mod markdown_neighbours;
mod old_spellings;
mod omitted_values;
mod parameter_sets;
mod repairs;
mod reworded;
mod running_ranges;
mod stored_forms;
mod unknown_content;
mod written;

use hwpbridge::model::{Inline, Paragraph};
use hwpbridge::{Document, Format};

fn bytes(document: &Document, format: Format) -> Vec<u8> {
    hwpbridge::to_bytes(document, format).unwrap().0
}

fn read(bytes: &[u8]) -> Document {
    hwpbridge::from_bytes(bytes).unwrap()
}

/// A blank document with more paragraphs, each given as the JSON of its items.
fn with_items(paragraphs: &[serde_json::Value]) -> Document {
    let mut document = Document::new();
    for items in paragraphs {
        let mut paragraph = Paragraph::new("");
        paragraph.runs[0].content = serde_json::from_value::<Vec<Inline>>(items.clone()).unwrap();
        document.sections[0].paragraphs.push(paragraph);
    }
    document
}
