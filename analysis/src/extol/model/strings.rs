//! String constants, and the small notations that some statements read inside them.

use std::borrow::Cow;

use clextol_syntax::{TextRange, TextSize, extol::is_name_character, text_range};

/// A string constant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Text<'a> {
    /// What stands between the quotes, escapes as they are written.
    pub raw: &'a str,
    start: TextSize,
}

impl<'a> Text<'a> {
    /// `quoted` stands at `start`. It may lack its closing quote.
    pub(crate) fn new(quoted: &'a str, start: TextSize) -> Self {
        let inside = &quoted[1..];
        Self { raw: inside.strip_suffix('"').unwrap_or(inside), start: start + TextSize::new(1) }
    }

    /// Where `part`, a slice of `raw`, is in the file.
    pub(crate) fn range_of(self, part: &str) -> TextRange {
        let offset = part.as_ptr().addr() - self.raw.as_ptr().addr();
        text_range(offset, offset + part.len()) + self.start
    }

    pub(crate) fn range(self) -> TextRange {
        self.range_of(self.raw)
    }

    pub(crate) fn length(self) -> usize {
        self.value().chars().count()
    }

    /// The characters that the escapes stand for.
    pub(crate) fn value(self) -> Cow<'a, str> {
        unescaped(self.raw)
    }

    /// The parts between the commas of a message's code. One with escapes is not read.
    pub(crate) fn settings(self) -> impl Iterator<Item = Setting<'a>> {
        let is_read = !self.raw.trim().is_empty() && !self.raw.contains('\\');
        self.raw.split(',').filter(move |_| is_read).map(|part| {
            let pair = part.split_once('=').map(|(key, value)| (key.trim(), value.trim()));
            let pair = pair.filter(|(key, value)| !key.is_empty() && !value.is_empty() && !value.contains('='));
            Setting { text: part.trim(), pair }
        })
    }
}

/// One part of a message's code.
pub(crate) struct Setting<'a> {
    pub text: &'a str,
    /// The key and the value, if it has the form `key=value`.
    pub pair: Option<(&'a str, &'a str)>,
}

/// The element, block and field of `TT1:0.MEAS`.
pub(crate) fn field_name(text: &str) -> Option<(&str, i64, &str)> {
    let (element, rest) = text.split_once(':')?;
    let (block, field) = rest.split_once('.')?;
    let (element, block, field) = (element.trim(), block.trim().parse().ok()?, field.trim());
    let is_sound =
        !element.is_empty() && (0..=9).contains(&block) && !field.is_empty() && field.chars().all(is_name_character);
    is_sound.then_some((element, block, field))
}

pub(super) fn unescaped(raw: &str) -> Cow<'_, str> {
    if !raw.contains('\\') {
        return Cow::Borrowed(raw);
    }
    let (mut value, mut rest) = (String::new(), raw.chars().peekable());
    while let Some(character) = rest.next() {
        match if character == '\\' { rest.next() } else { None } {
            None => value.push(character),
            Some('\r') => _ = (rest.next_if_eq(&'\r'), rest.next_if_eq(&'\n')),
            Some('\n') => {}
            Some(first @ '0'..='7') => {
                let more = std::iter::from_fn(|| rest.next_if(|digit| digit.is_digit(8))).take(2);
                let code = [first].into_iter().chain(more).fold(0, |code, digit| code * 8 + digit as u32 - '0' as u32);
                value.extend(char::from_u32(code));
            }
            Some(letter) => {
                value.push("ntrbaf".find(letter).map_or(letter, |index| b"\n\t\r\x08\x07\x0C"[index].into()))
            }
        }
    }
    Cow::Owned(value)
}
