//! Many filled forms in one document.

use hwpbridge_authoring::Editor;
use hwpbridge_model::Document;

/// Filled forms, one after another, for printing. Each starts on a new page and numbers its pages from its own start.
#[derive(Debug, Default)]
pub struct Merged(Option<Editor>);

impl Merged {
    /// No form yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a filled form. Formatting and pictures that it shares with the others are stored once.
    pub fn add(&mut self, mut form: Document) {
        let Some(all) = &mut self.0 else { return self.0 = Some(form.into()) };
        let first_page = form.settings.start_numbers.page.max(1);
        if let Some(setup) =
            form.sections.first_mut().and_then(|section| section.setup_mut()).filter(|it| it.start.page == 0)
        {
            setup.start.page = first_page;
        }
        all.append(&form);
    }

    /// The document, which is blank if no form was added.
    pub fn into_document(self) -> Document {
        self.0.unwrap_or_default().into_document()
    }
}
