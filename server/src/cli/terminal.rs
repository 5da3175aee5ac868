//! Standard output, which takes results, and standard error, which takes all else.

use std::{
    borrow::Cow,
    io::{self, Write},
};

use anstream::{AutoStream, ColorChoice};
use anyhow::Context;

/// Writes a result, in which users' text has been through [`printable`]. A reader that has left, as `head` does, is
/// no failure.
pub(super) fn print(text: &str) -> anyhow::Result<()> {
    let choice = if shows_colour() { ColorChoice::Always } else { ColorChoice::AlwaysAnsi };
    let mut stdout = AutoStream::new(io::stdout().lock(), choice);
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write the results"),
    }
}

pub(super) fn shows_colour() -> bool {
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
}

/// Writes one line to standard error. If that is closed there is nobody left to tell.
pub(super) fn tell(line: &str) {
    _ = writeln!(io::stderr(), "{}", printable(line));
}

/// Whether a terminal would obey this character instead of showing it.
pub(super) fn is_obeyed(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// `text` on one line, with what a terminal would obey spelt out.
pub(super) fn printable(text: &str) -> Cow<'_, str> {
    escaped(text, |character| character.escape_default().to_string())
}

/// The same for a line of a diff, which keeps its tabs.
pub(super) fn printable_code(line: &str) -> Cow<'_, str> {
    escaped(line, |character| if character == '\t' { "\t".into() } else { character.escape_default().to_string() })
}

/// `json` with the same meaning: a serialiser leaves some of what a terminal would obey as it is.
pub(super) fn printable_json(json: &str) -> Cow<'_, str> {
    escaped(json, |character| if character == '\n' { "\n".into() } else { format!("\\u{:04x}", character as u32) })
}

fn escaped(text: &str, escape: impl Fn(char) -> String) -> Cow<'_, str> {
    if !text.contains(is_obeyed) {
        return text.into();
    }
    text.chars().map(|character| if is_obeyed(character) { escape(character) } else { character.into() }).collect()
}
