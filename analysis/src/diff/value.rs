//! A node of the model as a tree of named values.
//!
//! The tree is read from the node's derived `Debug` form. Unlike the JSON form, that has the fields that are at their
//! defaults, and the type names that tell a length from an id.

/// A value of any type.
#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    /// A number, a code, a colour or `None`.
    Atom(&'a str),
    /// A string, still escaped.
    Text(&'a str),
    /// A struct, by its name and fields.
    Struct(&'a str, Vec<(&'a str, Value<'a>)>),
    /// A variant or newtype, by its name and content.
    Tuple(&'a str, Vec<Value<'a>>),
    List(Vec<Value<'a>>),
}

impl<'a> Value<'a> {
    pub fn parse(mut debug: &'a str) -> Self {
        Self::take(&mut debug)
    }

    fn take(rest: &mut &'a str) -> Self {
        if let Some(text) = rest.strip_prefix('"') {
            let mut escaped = false;
            let is_end = |letter| {
                let is_end = letter == '"' && !escaped;
                escaped = letter == '\\' && !escaped;
                is_end
            };
            let (text, after) = text.split_once(is_end).unwrap_or((text, ""));
            *rest = after;
            return Self::Text(text);
        }
        let (name, after) = rest.split_at(rest.find(['{', '(', '[', ',', '}', ')', ']']).unwrap_or(rest.len()));
        *rest = after;
        let field = |rest: &mut &'a str| {
            let (name, after) = rest.split_once(": ").unwrap_or_default();
            *rest = after;
            (name, Self::take(rest))
        };
        match after.bytes().next() {
            Some(b'{') => Self::Struct(name.trim_end(), members(rest, field)),
            Some(b'[') => Self::List(members(rest, Self::take)),
            Some(b'(') => match members(rest, Self::take) {
                mut content if name == "Some" && content.len() == 1 => content.remove(0),
                content => Self::Tuple(name, content),
            },
            _ => Self::Atom(name.trim_end()),
        }
    }

    /// The type's name and the number, if this is a number in a newtype.
    pub fn number(&self) -> Option<(&'a str, f64)> {
        match self {
            Self::Tuple(name, content) => match content[..] {
                [Self::Atom(number)] => Some((name, number.parse().ok()?)),
                _ => None,
            },
            _ => None,
        }
    }
}

/// Reads from an opening bracket to its closing one.
fn members<'a, T>(rest: &mut &'a str, member: impl Fn(&mut &'a str) -> T) -> Vec<T> {
    let mut members = Vec::new();
    *rest = rest[1..].trim_start();
    while !rest.is_empty() && !rest.starts_with(['}', ')', ']']) {
        members.push(member(rest));
        *rest = rest.trim_start_matches([',', ' ']);
    }
    *rest = rest.get(1..).unwrap_or_default();
    members
}

#[cfg(test)]
mod tests {
    use hwpbridge_model::{Bookmark, Length, Point};

    use super::Value::{self, *};

    #[test]
    fn the_debug_form_reads_as_a_tree() {
        let debug = format!("{:?}", [Some(Point::new(Length(-1), Length(0))), None]);
        let length = |number| Tuple("Length", vec![Atom(number)]);
        let point = Struct("Point", vec![("x", length("-1")), ("y", length("0"))]);
        assert_eq!(Value::parse(&debug), List(vec![point, Atom("None")]));
    }

    #[test]
    fn punctuation_in_a_string_stays_text() {
        let mut bookmark = Bookmark::default();
        bookmark.name = r#"가", b: [}\"#.into();
        let debug = format!("{bookmark:?}");
        let Struct(_, fields) = Value::parse(&debug) else { panic!("{debug}") };
        assert_eq!(fields[0], ("name", Text(r#"가\", b: [}\\"#)));
        assert_eq!(fields[1].0, "extras");
    }
}
