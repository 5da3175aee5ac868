//! Tells from a text alone which of our languages it is in, for a file whose name does not say.

use clextol_syntax::{Parse, cl, extol, invisible, lines, listing};

use crate::{Language, base::any_kind::AnyKind};

/// How many bytes are looked at.
const SAMPLE: usize = 16 << 10;

impl Language {
    pub fn of_text(text: &str) -> Option<Self> {
        let text = &*invisible::as_seen(&text[..text.floor_char_boundary(SAMPLE)]);
        let has_line = |start| lines(text).any(|line| line.trim_start().starts_with(start));
        if has_line("&T ") && has_line("&N ") {
            Some(Self::Export)
        } else if listing::is_listing(text) {
            Some(Self::Listing)
        } else if starts_with_heading(text) || is_mostly_sound(&cl::parse(text)) {
            Some(Self::Cl)
        } else {
            let parse = extol::parse(text);
            (is_mostly_sound(&parse) || has_line("#define ") && parse.errors().is_empty()).then_some(Self::Extol)
        }
    }
}

/// However faulty the rest is. A line or two of a mail or a printout may come first.
fn starts_with_heading(text: &str) -> bool {
    let code = lines(text).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("--"));
    code.take(3).any(|line| {
        let words: Vec<_> = line.split('(').next().unwrap_or_default().split_whitespace().collect();
        let is_heading = |word: &str| ["BLOCK", "SEQUENCE"].iter().any(|ours| word.eq_ignore_ascii_case(ours));
        matches!(words[..], [first, _] if is_heading(first)) && line.contains('(')
    })
}

/// Whether half of the statements, by number, can be read.
fn is_mostly_sound(parse: &Parse) -> bool {
    let statements = || parse.root::<AnyKind>().children();
    let is_spoilt = |range| parse.errors_in(range).iter().any(|error| error.fault.spoils_tree());
    let sound = statements().filter(|statement| !is_spoilt(statement.range())).count();
    let faults = parse.errors().iter().filter(|error| error.fault.spoils_tree()).count();
    sound > 0 && sound >= faults
}
