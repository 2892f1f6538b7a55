//! The root element.

use hwpbridge_codec::element;
use hwpbridge_model::Document;

use crate::body::Sections;
use crate::head::Head;
use crate::lines::peek;
use crate::residue::Residue;
use crate::tail::Tail;

pub(crate) const ROOT: &str = "HWPML";

// The argument is the number of sections, which the head states before the reader has seen them.
element!(Root(sections: usize), |v: Document, x| {
    v.origin.decoded(x, |origin, x| {
        origin.version = peek(x, "Version").unwrap_or_default();
        origin.producer = peek::<String>(x, "SubVersion").map_or_else(String::new, |it| format!("Hangul {it}"));
    });
    x.context.old = v.origin.version.parse().is_ok_and(|version: f32| version < 2.9);
    x.constant("Style", "embed");
    x.constant("SubVersion", "10.0.0.0");
    x.constant("Version", "2.91");
    v.child(x, "HEAD", Head(sections));
    v.sections.child(x, "BODY", Sections);
    v.child(x, "TAIL", Tail);
    v.inline(x, Residue);
});
