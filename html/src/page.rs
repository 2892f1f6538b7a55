//! The frame of a page.

use crate::escaped;

/// The style sheet that every document shares.
pub(crate) const BASE_CSS: &str = include_str!("base.css");

/// A whole page around a body. Its policy forbids scripts and loading, whatever the body holds.
#[doc(hidden)]
pub fn page(title: &str, css: &str, body: &str) -> String {
    let title = escaped(Some(title.trim()).filter(|title| !title.is_empty()).unwrap_or("문서"));
    format!(
        "<!DOCTYPE html>\n<html lang=\"ko\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n\
         <title>{title}</title>\n<style>\nbody{{margin:0}}\n@media screen{{body{{background:#e6e6e6}}}}\n{BASE_CSS}{css}</style>\n\
         </head>\n<body>\n{body}</body>\n</html>\n"
    )
}
