//! The link of a shape. The model has it as a command, in which a backslash takes away the meaning of a punctuation
//! mark. An `href` is that command without the backslashes.

use hwpbridge_codec::form;
use hwpbridge_codec::losses::{Fate, Losses};
use hwpbridge_model::Link;

/// What a backslash may stand before in a command.
const ESCAPED: [char; 6] = [':', ';', '?', '#', '|', '\\'];

form! {
    /// The command of a link, without its backslashes.
    Href: String, |_, text, _context| Some(command_of(text)), |command| href_of(command)
}

fn href_of(command: &str) -> String {
    let (mut href, mut letters) = (String::new(), command.chars().peekable());
    while let Some(letter) = letters.next() {
        href.push(letters.next_if(|next| letter == '\\' && ESCAPED.contains(next)).unwrap_or(letter));
    }
    href
}

fn command_of(href: &str) -> String {
    let (target, options) = split_options(href);
    // In an address a question mark starts the query. Elsewhere it starts the name of a bookmark.
    let is_address = leads_to_address(options) || options.is_empty() && target.contains("://");
    let (mut command, mut letters) = (String::new(), target.chars().peekable());
    while let Some(letter) = letters.next() {
        // Other generators leave the backslashes in.
        let escaped = letters.next_if(|next| letter == '\\' && matches!(next, ':' | ';' | '?' | '#'));
        if escaped.is_some() || matches!(letter, ':' | ';' | '#' | '\\') || letter == '?' && is_address {
            command.push('\\');
        }
        command.push(escaped.unwrap_or(letter));
    }
    command + options
}

/// The target, and the up to three numbers that follow it, as in `;1;0;0;`.
fn split_options(href: &str) -> (&str, &str) {
    let mut target = href.strip_suffix(';').unwrap_or(href);
    for _ in 0..3 {
        match target.rsplit_once(';') {
            Some((before, number)) if number.parse::<i32>().is_ok() => target = before,
            _ => break,
        }
    }
    href.split_at(target.len())
}

/// Whether the options are those of a link to the web or to a mailbox.
fn leads_to_address(options: &str) -> bool {
    matches!(options.split(';').nth(1), Some("1" | "2"))
}

/// Reports a command that does not come back from its `href` as it is.
pub(crate) fn check(command: &String, losses: &mut Losses) {
    if command.is_empty() {
        return;
    }
    losses.add_all_but_xml(command);
    let reread = command_of(&href_of(command));
    if reread != *command {
        let [before, after] = [command, &reread].map(|command| Link::parse(command));
        let is_address = leads_to_address(split_options(command).1);
        if before == after || is_address && before.tooltip == after.tooltip {
            losses.add(Fate::Restated, &[command], "the spelling of the punctuation in a link");
        } else {
            losses.add(Fate::Lost, &[command], "which punctuation marks in a link are part of its target");
        }
    }
}
