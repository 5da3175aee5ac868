//! The lines of an export.

use std::borrow::Cow;

#[derive(Clone, Copy)]
pub(super) enum Line<'a> {
    /// `{SYSTEM ENTITY XV101( ) }`
    Header(&'a str),
    /// `&T DICMPNIM`
    Type(&'a str),
    /// `&X DICMPNIM` or `&M DICMPNIM`, which give the type only where a record has no other.
    TypeOrOther(&'a str),
    /// `&N XV101`
    Tag(&'a str),
    /// `NTWKNUM = 02  NODENUM = 7`
    Settings(&'a str),
    /// Nothing, a comment in braces, or a command that says nothing about the point.
    Other,
}

/// `STATETXT(1) ="FILL    "`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setting<'a> {
    pub name: &'a str,
    /// What stands between the parentheses.
    pub index: Option<&'a str>,
    pub value: Value<'a>,
}

/// As it is written, with its quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value<'a>(pub &'a str);

impl<'a> Value<'a> {
    /// The part of the export that holds the value itself.
    pub fn unquoted(self) -> &'a str {
        trimmed(self.0.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(self.0))
    }

    /// The value without quotes and padding. Gives nothing for blanks, or the dashes that mean "not connected".
    pub fn text(self) -> Option<Cow<'a, str>> {
        let text = self.unquoted();
        let is_plain = !text.bytes().any(|byte| matches!(byte, b'"' | 0 | b'\r' | b'\n'));
        let plain = || text.replace(['\r', '\n'], "").replace("\"\"", "\"").replace('\0', " ");
        let text = if is_plain { Cow::Borrowed(text) } else { plain().into() };
        Some(text).filter(|text| text.bytes().any(|byte| byte != b'-'))
    }
}

impl<'a> Line<'a> {
    pub(super) fn of(line: &'a str) -> Self {
        // Exports are often joined end to end, with their byte-order marks.
        let line = trimmed(line.trim_start_matches('\u{FEFF}'));
        match line.as_bytes() {
            [] => Self::Other,
            [b'{', ..] => entity(line).map_or(Self::Other, Self::Header),
            [b'&', ..] => {
                let (command, rest) = line.split_at(length_while(line, |byte| !is_blank(byte)));
                let operand = trimmed(rest.split('{').next().unwrap_or_default());
                match command {
                    "&T" | "&t" => Self::Type(operand),
                    "&N" | "&n" => Self::Tag(operand),
                    "&X" | "&x" | "&M" | "&m" if operand.starts_with(char::is_alphabetic) && is_tag(operand) => {
                        Self::TypeOrOther(operand)
                    }
                    _ => Self::Other,
                }
            }
            _ => Self::Settings(line),
        }
    }
}

fn entity(header: &str) -> Option<&str> {
    let mut words = header.split([' ', '\t', '\0', ',', '{', '}', '(']).filter(|word| !word.is_empty());
    words.next().filter(|first| first.eq_ignore_ascii_case("SYSTEM") || first.eq_ignore_ascii_case("IDF"))?;
    words.skip_while(|word| !word.eq_ignore_ascii_case("ENTITY")).nth(1)
}

/// The text at fault, and what is wrong with it.
type Unreadable<'a> = (&'a str, &'static str);

/// Adds the settings of a line, as far as they can be read.
pub(super) fn read_settings<'a>(mut rest: &'a str, settings: &mut Vec<Setting<'a>>) -> Result<(), Unreadable<'a>> {
    while !rest.is_empty() && !rest.starts_with('{') {
        let (name, index, after) = target(rest).ok_or((rest, "this is not a setting of the form `NAME = value`"))?;
        let length = match after.starts_with('"') {
            true => string_length(after).ok_or((after, "this string has no closing quotation mark"))?,
            false => bare_length(after),
        };
        settings.push(Setting { name, index, value: Value(&after[..length]) });
        rest = after_blanks(&after[length..]);
    }
    Ok(())
}

/// `NAME =` or `NAME(index) =`: the name, the index, and what follows.
pub(super) fn target(text: &str) -> Option<(&str, Option<&str>, &str)> {
    const LONGEST_INDEX: usize = 32;
    let (name, rest) = text.split_at(length_while(text, is_of_name));
    let (mut index, mut rest) = (None, after_blanks(rest));
    if let Some(inside) = rest.strip_prefix('(') {
        let end = inside.bytes().take(LONGEST_INDEX).position(|byte| byte == b')')?;
        (index, rest) = (Some(trimmed(&inside[..end])), after_blanks(&inside[end + 1..]));
    }
    Some((name, index, after_blanks(rest.strip_prefix('=').filter(|_| !name.is_empty())?)))
}

fn string_length(text: &str) -> Option<usize> {
    let mut quotes = memchr::memchr_iter(b'"', text.as_bytes()).skip(1);
    loop {
        let end = quotes.next()? + 1;
        if !text[end..].starts_with('"') {
            return Some(end);
        }
        quotes.next();
    }
}

/// A value without quotes may be empty or hold blanks, so it runs up to the next setting.
fn bare_length(text: &str) -> usize {
    let mut length = 0;
    loop {
        let rest = after_blanks(&text[length..]);
        if rest.is_empty() || rest.starts_with('{') || target(rest).is_some() {
            return length;
        }
        length = text.len() - rest.len() + length_while(rest, |byte| !is_blank(byte));
    }
}

pub(super) fn is_tag(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| is_of_name(byte) || byte == b'\\' || !byte.is_ascii())
}

fn is_of_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$')
}

/// NULs and other control characters are padding.
fn is_blank(byte: u8) -> bool {
    byte <= b' '
}

fn length_while(text: &str, holds: impl Fn(u8) -> bool) -> usize {
    text.bytes().position(|byte| !holds(byte)).unwrap_or(text.len())
}

fn after_blanks(text: &str) -> &str {
    &text[length_while(text, is_blank)..]
}

pub(super) fn trimmed(text: &str) -> &str {
    let text = after_blanks(text);
    &text[..text.bytes().rposition(|byte| !is_blank(byte)).map_or(0, |last| last + 1)]
}
