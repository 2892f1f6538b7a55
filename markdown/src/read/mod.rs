//! Markdown in: the text is parsed into a small tree, from which the authoring API builds the document.

mod blocks;
mod html;
mod inlines;
mod pictures;
mod table;
mod transcript;
mod tree;

use std::collections::{HashMap, HashSet};
use std::path::Path;

use hwpbridge_authoring::Editor;
use hwpbridge_codec::{Budget, Error, ErrorKind, ReadOptions, Result};
use hwpbridge_model::{Document, Metadata};

use self::blocks::Place;
pub use self::html::WIDEST_SPAN;
pub use self::pictures::unescaped;
pub use self::transcript::transcribe;
use self::tree::{Kind, Node};

/// Reads Markdown. Pictures are looked for relative to `folder`; styles and page set-up come from `template`.
///
/// Nothing is fetched. A picture that is on the web or cannot be read becomes a link, and is named in the document's
/// `origin.warnings`. Without a `folder`, no file is read at all.
pub fn read(
    bytes: &[u8],
    folder: Option<&Path>,
    template: Option<&Document>,
    options: &ReadOptions,
) -> Result<Document> {
    let text =
        hwpbridge_authoring::decode(bytes, None).map_err(Error::damaged)?.replace("\r\n", "\n").replace('\r', "\n");
    let mut editor = template.map_or_else(Editor::new, |template| template.clone().into());
    if template.is_some() {
        editor.clear();
        *editor.metadata_mut() = Metadata::default();
    }
    let start = front_matter(&text, editor.metadata_mut());
    let budget = Budget::new(options.limits);
    let root = tree::parse(&text, start, &budget)?;

    let mut builder = Builder {
        editor,
        folder,
        budget: &budget,
        has_template: template.is_some(),
        notes: HashMap::new(),
        cited: HashSet::new(),
        anchors: HashSet::new(),
        pictures: HashMap::new(),
        warnings: Vec::new(),
    };
    builder.survey(&root);
    let body = builder.editor.section().handle();
    builder.blocks(&root.children, &mut Place::body(body))?;
    let mut uncited: Vec<_> = builder.notes.iter().filter(|(label, _)| !builder.cited.contains(*label)).collect();
    uncited.sort_by_key(|(_, note)| note.line);
    let left_out =
        |(label, note): (&String, &&Node)| format!("line {}: nothing refers to the note [^{label}]", note.line);
    builder.warnings.extend(uncited.into_iter().map(left_out));

    let mut document = builder.editor.into_document();
    document.origin.warnings = builder.warnings;
    Ok(document)
}

struct Builder<'a> {
    editor: Editor,
    folder: Option<&'a Path>,
    budget: &'a Budget,
    has_template: bool,
    /// The footnotes by their labels in small letters.
    notes: HashMap<String, &'a Node>,
    cited: HashSet<String>,
    /// The places in the document that links lead to.
    anchors: HashSet<String>,
    pictures: HashMap<String, Result<hwpbridge_authoring::PictureFile, String>>,
    warnings: Vec<String>,
}

impl<'a> Builder<'a> {
    fn survey(&mut self, node: &'a Node) {
        match &node.kind {
            Kind::Note(label) => _ = self.notes.entry(label.to_lowercase()).or_insert(node),
            Kind::Link(target) => self.anchors.extend(target.strip_prefix('#').map(pictures::unescaped)),
            _ => {}
        }
        node.children.iter().for_each(|child| self.survey(child));
    }
}

fn refused(error: hwpbridge_authoring::Error) -> Error {
    Error::new(ErrorKind::InvalidDocument, error)
}

/// Reads the `key: value` lines between two `---` at the top, and gives the position after them.
fn front_matter(text: &str, metadata: &mut Metadata) -> usize {
    let Some((matter, _)) = text.strip_prefix("---\n").and_then(|rest| rest.split_once("\n---\n")) else { return 0 };
    let is_key = |key: &str| {
        !key.is_empty() && key.chars().all(|letter| letter.is_ascii_alphanumeric() || "_-".contains(letter))
    };
    let has_key = |line: &str| line.split_once(':').is_some_and(|(key, _)| is_key(key));
    if !has_key(matter) || !matter.lines().all(|line| has_key(line) || line.is_empty() || line.starts_with([' ', '-']))
    {
        return 0;
    }
    for (key, value) in matter.lines().filter_map(|line| line.split_once(':')) {
        let field = match key {
            "title" => &mut metadata.title,
            "author" => &mut metadata.author,
            "subject" => &mut metadata.subject,
            "keywords" => &mut metadata.keywords,
            "date" => &mut metadata.date,
            _ => continue,
        };
        *field = value.trim().trim_matches(['"', '\'']).replace(char::is_control, "");
    }
    "---\n".len() + matter.len() + "\n---\n".len()
}
