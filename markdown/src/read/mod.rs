//! Markdown in: the text is parsed into a small tree, from which the authoring API builds the document.

mod blocks;
mod dollars;
mod front_matter;
mod html;
mod inlines;
mod picture_paths;
mod pictures;
mod table;
mod transcript;
mod tree;

use std::collections::{HashMap, HashSet};
use std::path::Path;

use hwpbridge_authoring::{Editor, composed};
use hwpbridge_codec::{Budget, Error, ErrorKind, Pictures, ReadOptions, Result};
use hwpbridge_model::{Document, Metadata};

use self::blocks::Place;
pub use self::html::WIDEST_SPAN;
pub use self::pictures::{load_picture, unescaped};
pub use self::transcript::transcribe;
use self::tree::{Kind, Node};

/// Reads Markdown. Pictures are looked for relative to `folder`; styles and page set-up come from `template`.
///
/// Nothing is fetched. A picture that is on the web or cannot be read becomes a link, and is named in the document's
/// `origin.warnings` and in the loss report of its outputs. [`ReadOptions::pictures`] says which files may be read.
/// Without a `folder`, none is.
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
    let start = front_matter::read(&text, editor.metadata_mut());
    let budget = Budget::new(options.limits);
    let root = tree::parse(&text, start, &budget)?;

    let mut builder = Builder {
        editor,
        folder,
        allowed_pictures: &options.pictures,
        budget: &budget,
        has_template: template.is_some(),
        notes: HashMap::new(),
        cited: HashSet::new(),
        anchors: HashMap::new(),
        pictures: HashMap::new(),
        warnings: Vec::new(),
        unread: Vec::new(),
    };
    builder.survey(&root);
    let body = builder.editor.section().handle();
    builder.blocks(&root.children, &mut Place::body(body))?;
    let mut uncited: Vec<_> = builder.notes.iter().filter(|(label, _)| !builder.cited.contains(*label)).collect();
    uncited.sort_by_key(|(_, note)| note.line);
    for (label, Node { line, .. }) in uncited {
        builder.warnings.push(format!("line {line}: nothing refers to the note [^{label}]"));
        builder.unread.push(format!("the note [^{label}] on line {line}"));
    }

    let mut document = builder.editor.into_document();
    document.origin.warnings = builder.warnings;
    builder.unread.into_iter().for_each(|what| document.origin.source.add_unread(what));
    Ok(document)
}

struct Builder<'a> {
    editor: Editor,
    folder: Option<&'a Path>,
    allowed_pictures: &'a Pictures,
    budget: &'a Budget,
    has_template: bool,
    /// The footnotes by their labels in small letters.
    notes: HashMap<String, &'a Node>,
    cited: HashSet<String>,
    /// The places in the document that links lead to: their names composed, and as the links spell them.
    anchors: HashMap<String, String>,
    pictures: HashMap<String, Result<hwpbridge_authoring::PictureFile, String>>,
    warnings: Vec<String>,
    /// What the text has and the document will not.
    unread: Vec<String>,
}

impl<'a> Builder<'a> {
    fn survey(&mut self, node: &'a Node) {
        match &node.kind {
            Kind::Note(label) => _ = self.notes.entry(label.to_lowercase()).or_insert(node),
            Kind::Surplus => {
                let line = node.line;
                self.warnings
                    .push(format!("line {line}: the row has more cells than its table; write \\| for a bar in a cell"));
                self.unread.push(format!("the cells after the last column on line {line}"));
            }
            Kind::Link(target) => {
                let anchor = target.strip_prefix('#').map(pictures::unescaped);
                self.anchors.extend(anchor.map(|anchor| (composed(&anchor).into(), anchor)));
            }
            _ => {}
        }
        node.children.iter().for_each(|child| self.survey(child));
    }
}

fn refused(error: hwpbridge_authoring::Error) -> Error {
    Error::new(ErrorKind::InvalidDocument, error)
}
