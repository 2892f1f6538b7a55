//! The files of pins, and which changes they allow.

use crate::declarations::Outlines;

const INDENT: &str = "  ";

/// How a declaration differs from its pin.
#[derive(Debug, PartialEq)]
pub enum Change {
    /// Every field has the number that it had.
    Addition,
    /// Some field may have another number.
    Breach(String),
}

/// Each name on a line, with its outline indented below it.
pub fn render(outlines: &Outlines) -> String {
    let indented = |lines: &[String]| lines.iter().flat_map(|line| [INDENT, line, "\n"]).collect::<String>();
    Vec::from_iter(outlines.iter().map(|(name, lines)| format!("{name}\n{}", indented(lines)))).join("\n")
}

pub fn parse(text: &str) -> Outlines {
    let mut outlines: Vec<(String, Vec<String>)> = Vec::new();
    for line in text.lines().filter(|line| !line.is_empty()) {
        match line.strip_prefix(INDENT) {
            Some(line) => outlines.last_mut().unwrap().1.push(line.into()),
            None => outlines.push((line.into(), Vec::new())),
        }
    }
    outlines.into_iter().collect()
}

/// The declarations that are not as they are pinned.
pub fn changes<'a>(pinned: &'a Outlines, declared: &'a Outlines) -> Vec<(&'a str, Change)> {
    let changed = pinned.iter().filter(|(name, old)| declared.get(*name) != Some(old)).map(|(name, old)| {
        let change = match declared.get(name).map(|new| appended(old, new)) {
            None => Change::Breach("it is pinned, but no longer declared".into()),
            Some(Err(how)) => Change::Breach(how),
            Some(Ok([])) => Change::Addition,
            Some(Ok(_)) => match followed_in(name, pinned) {
                Some(outer) => Change::Breach(format!("it has grown, and {outer} has fields after it")),
                None => Change::Addition,
            },
        };
        (name.as_str(), change)
    });
    let new = declared.keys().filter(|name| !pinned.contains_key(*name));
    changed.chain(new.map(|name| (name.as_str(), Change::Addition))).collect()
}

/// The lines that `new` has after all of `old`, or else how the two differ. A word of flags may have gained lines.
fn appended<'a>(old: &[String], new: &'a [String]) -> Result<&'a [String], String> {
    let mut waiting = old.iter().peekable();
    for (position, line) in new.iter().enumerate() {
        if waiting.next_if(|pinned| *pinned == line).is_some() || headings(new, position).any(is_word_of_flags) {
            continue;
        }
        return match waiting.next() {
            Some(pinned) => Err(format!("`{}` stands where `{}` is pinned", line.trim(), pinned.trim())),
            None if headings(new, position).any(repeats) => Err(format!("`{}` is new within a loop", line.trim())),
            None => Ok(&new[position..]),
        };
    }
    waiting.next().map_or(Ok(&[]), |pinned| Err(format!("`{}` is gone", pinned.trim())))
}

/// A declaration in which more fields may follow those of `part`, directly or through others.
fn followed_in<'a>(part: &str, outlines: &'a Outlines) -> Option<&'a str> {
    // `Layout::read` is used by the name of its layout, and `module::function` by that of the function.
    let own = if part.starts_with(char::is_uppercase) { words(part).next() } else { words(part).last() }?;
    let uses = |line: &str| !opens_record(line) && words(line).any(|word| word == own);
    let is_followed = |(name, lines): &(&String, &Vec<String>)| {
        (0..lines.len()).filter(|position| uses(&lines[*position])).any(|position| {
            position + 1 < lines.len()
                || headings(lines, position).any(repeats)
                || followed_in(name, outlines).is_some()
        })
    };
    outlines.iter().filter(|(name, _)| *name != part).find(is_followed).map(|(name, _)| name.as_str())
}

/// The lines that the one at a position is indented under.
fn headings(lines: &[String], position: usize) -> impl Iterator<Item = &str> {
    let depth_of = |line: &str| line.len() - line.trim_start().len();
    let mut depth = depth_of(&lines[position]);
    lines[..position].iter().rev().filter_map(move |line| {
        let is_heading = depth_of(line) < depth;
        depth = depth.min(depth_of(line));
        is_heading.then(|| line.trim_start())
    })
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
}

fn is_word_of_flags(heading: &str) -> bool {
    heading.starts_with("io.flags")
}

fn repeats(heading: &str) -> bool {
    words(heading).any(|word| ["for", "for_each", "while"].contains(&word))
}

/// A layout that is given with a tag has a record, and so a numbering, of its own.
fn opens_record(line: &str) -> bool {
    line.contains("tag::")
}

mod tests {
    use super::*;

    const PINNED: &str = "\
Line
  v.width.u8()
Shape
  io.flags::<u16>(0)
    v.bold.bit(0)
  v.line.part(Line)
  v.x.i32()
  v.y.i32()
Path
  for point in v.points
    point.x.i32()
";

    /// Whether each change that an edit of the declarations makes is allowed.
    fn verdicts(from: &str, to: &str) -> Vec<bool> {
        let (pinned, declared) = (parse(PINNED), parse(&PINNED.replace(from, to)));
        changes(&pinned, &declared).into_iter().map(|(_, change)| change == Change::Addition).collect()
    }

    #[test]
    fn what_keeps_every_number_is_an_addition() {
        assert_eq!(verdicts("v.y.i32()", "v.y.i32()\n  v.z.i32()"), [true]);
        assert_eq!(verdicts("v.bold.bit(0)", "v.blink.bit(9)\n    v.bold.bit(0)"), [true]);
        assert_eq!(verdicts("Path\n", "Other\n  v.id.u32()\nPath\n"), [true]);
    }

    #[test]
    fn what_renumbers_a_field_is_a_breach() {
        assert_eq!(verdicts("v.x.i32()\n  v.y.i32()", "v.y.i32()\n  v.x.i32()"), [false]);
        assert_eq!(verdicts("v.x.i32()", "v.z.i32()\n  v.x.i32()"), [false]);
        assert_eq!(verdicts("  v.y.i32()\n", ""), [false]);
        assert_eq!(verdicts("v.width.u8()", "v.width.u8()\n  v.color.u32()"), [false]);
        assert_eq!(verdicts("point.x.i32()", "point.x.i32()\n    point.y.i32()"), [false]);
    }
}
