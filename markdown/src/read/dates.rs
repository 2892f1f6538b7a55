//! Korean dates, such as `2026. 3. 2.`, which Markdown would take for three lists inside each other.

use std::borrow::Cow;
use std::sync::LazyLock;

use pulldown_cmark::{Event, Parser, Tag};
use regex::Regex;

use super::dollars::inserted;
use super::tree::EXTENSIONS;

/// A year and a month, a short year with a month and a day, or a month and a day with the day of the week.
static DATE: LazyLock<Regex> = LazyLock::new(|| {
    let (month, day) = (r"(?:0?[1-9]|1[0-2])\.", r"(?:0?[1-9]|[12][0-9]|3[01])");
    let forms = format!(
        r"(?:19|20)[0-9]{{2}}\. +{month}|[0-9]{{2}}\. +{month} *{day}\.|{month} +{day}\.? ?\([월화수목금토일]\)"
    );
    Regex::new(&format!("^(?:{forms})")).expect("a pattern in the source is valid")
});

/// The text with a backslash before the first dot of each date that would start an item.
pub(super) fn with_dates_escaped(text: &str, start: usize) -> Cow<'_, str> {
    let source = &text[start..];
    if !source.as_bytes().windows(3).any(|signs| signs[0].is_ascii_digit() && signs[1..] == *b". ") {
        return text.into();
    }
    let (mut places, mut end) = (Vec::new(), 0);
    for (event, range) in Parser::new_ext(source, EXTENSIONS).into_offset_iter() {
        if matches!(event, Event::Start(Tag::Item)) && range.start >= end {
            let item = source[range.start..].trim_start_matches([' ', '\t']);
            let at = source.len() - item.len();
            if let Some((date, dot)) = DATE.find(item).zip(item.find('.')) {
                places.push(start + at + dot);
                end = at + date.end();
            }
        }
    }
    inserted(text, "\\", places).into()
}
