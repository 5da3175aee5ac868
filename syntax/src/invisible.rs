//! Characters that come with text pasted from a web page, a mail or a word processor, and that nobody can see.

use std::borrow::Cow;

/// Whether `character` looks like a space and is none.
pub fn is_false_space(character: char) -> bool {
    matches!(character, '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{205F}' | '\u{3000}')
}

pub fn has_no_width(character: char) -> bool {
    matches!(character, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}')
}

/// What to call `character` in a message, if it is one of them.
pub fn name(character: char) -> Option<&'static str> {
    match character {
        '\u{A0}' | '\u{2007}' | '\u{202F}' => Some("a no-break space"),
        '\u{AD}' => Some("a soft hyphen"),
        '\u{200C}'..='\u{200F}' => Some("a zero-width mark"),
        _ if has_no_width(character) => Some("a zero-width space"),
        _ => is_false_space(character).then_some("a typographic space"),
    }
}

/// `text` as it looks.
pub fn as_seen(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || !text.contains(|character| name(character).is_some()) {
        return text.into();
    }
    let shown = text.chars().filter(|&character| !has_no_width(character));
    shown.map(|character| if is_false_space(character) { ' ' } else { character }).collect()
}
