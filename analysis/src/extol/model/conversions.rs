//! Reads the conversions of a format string, which are those of C.

use super::strings::unescaped;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Conversion<'a> {
    /// All of it, from the `%`.
    pub text: &'a str,
    pub flags: &'a str,
    /// Digits, or `*`.
    pub width: &'a str,
    pub precision: Option<&'a str>,
    /// `h`, `l` or `L`.
    pub size: &'a str,
    /// `None` if the string ends first, or a `[` is not closed.
    pub letter: Option<char>,
}

impl Conversion<'_> {
    /// The letter, if `format` and `print` know it.
    pub(crate) fn output_letter(self) -> Option<char> {
        self.letter.filter(|&letter| "douxXfeEgGcs".contains(letter))
    }

    /// A letter for each value that `format` and `print` take for this: `*` for a width or precision, then its own.
    pub(crate) fn takes(self) -> impl Iterator<Item = char> {
        let stars = [Some(self.width), self.precision].into_iter().filter(|&count| count == Some("*"));
        stars.map(|_| '*').chain(self.letter)
    }
}

/// The conversions of `format` and `print`, and how many characters stand around them.
pub(crate) fn for_output(raw: &str) -> (Vec<Conversion<'_>>, usize) {
    split(raw, |rest| {
        let flags = take(rest, |character| "-+ 0#".contains(character));
        let width = count(rest);
        let precision = take_one(rest, ".").map(|_| count(rest));
        let size = take_one(rest, "hlL").unwrap_or_default();
        Conversion { flags, width, precision, size, letter: letter(rest), text: "" }
    })
}

/// The conversions of `unformat`. The flag `*` means that nothing is stored.
pub(crate) fn for_input(raw: &str) -> Vec<Conversion<'_>> {
    let read = |rest: &mut _| {
        let flags = take_one(rest, "*").unwrap_or_default();
        let width = take(rest, |character| character.is_ascii_digit());
        let size = take_one(rest, "hlL").unwrap_or_default();
        let mut letter = letter(rest);
        if letter == Some('[') {
            take_one(rest, "^");
            take_one(rest, "]");
            take(rest, |character| character != ']');
            letter = take_one(rest, "]").and(letter);
        }
        Conversion { flags, width, size, letter, ..Conversion::default() }
    };
    split(raw, read).0
}

fn split<'a>(mut rest: &'a str, read: impl Fn(&mut &'a str) -> Conversion<'a>) -> (Vec<Conversion<'a>>, usize) {
    let (mut conversions, mut plain) = (Vec::new(), 0);
    loop {
        plain += unescaped(take(&mut rest, |character| character != '%')).chars().count();
        let start = rest;
        if take_one(&mut rest, "%").is_none() {
            return (conversions, plain);
        } else if take_one(&mut rest, "%").is_some() {
            plain += 1;
        } else {
            let conversion = read(&mut rest);
            conversions.push(Conversion { text: &start[..start.len() - rest.len()], ..conversion });
        }
    }
}

fn take<'a>(rest: &mut &'a str, test: impl Fn(char) -> bool) -> &'a str {
    let taken;
    (taken, *rest) = rest.split_at(rest.find(|character| !test(character)).unwrap_or(rest.len()));
    taken
}

/// Takes the next character if it is one of these, which are all ASCII.
fn take_one<'a>(rest: &mut &'a str, characters: &str) -> Option<&'a str> {
    let (taken, after) = rest.split_at_checked(1).filter(|(taken, _)| characters.contains(taken))?;
    *rest = after;
    Some(taken)
}

fn count<'a>(rest: &mut &'a str) -> &'a str {
    take_one(rest, "*").unwrap_or_else(|| take(rest, |character| character.is_ascii_digit()))
}

fn letter(rest: &mut &str) -> Option<char> {
    let letter = rest.chars().next()?;
    *rest = &rest[letter.len_utf8()..];
    Some(letter)
}
