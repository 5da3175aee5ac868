//! What people mean by what they type, or paste, into the settings.

use clextol_syntax::{invisible, lacks_line_ends};
use toml::Spanned;

/// TOML's escapes that no path can mean: in `"am\backup"` nobody wants a backspace.
const ESCAPES: [(char, &str); 6] =
    [('\x08', "\\b"), ('\t', "\\t"), ('\n', "\\n"), ('\x0C', "\\f"), ('\r', "\\r"), ('\x1B', "\\e")];

/// A path or a pattern of the settings `text`. Settings travel between systems, so either slash parts it.
pub(super) fn path_meant(written: &Spanned<String>, text: &str) -> String {
    let typed = ESCAPES.iter().filter(|(_, escape)| text[written.span()].contains(escape));
    let path = typed.fold(written.get_ref().clone(), |path, (control, escape)| path.replace(*control, escape));
    invisible::as_seen(&path).replace('\\', "/")
}

/// `text` in the form in which patterns and paths are compared. The matcher ignores the case only of ASCII.
pub(super) fn folded(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for character in invisible::as_seen(text).chars() {
        match character.is_ascii() {
            true => folded.push(character),
            false => folded.extend(character.to_uppercase().flat_map(char::to_lowercase)),
        }
    }
    folded
}

/// What may have made a line faulty, though its author cannot see it or thinks it right.
pub(super) fn likely_cause(line: &str, is_malformed: bool) -> Option<String> {
    let code = line.split(" #").next().unwrap_or(line);
    if lacks_line_ends(line) && is_malformed {
        Some("the file has no line ends".to_owned())
    } else if code.contains(['“', '”', '„', '‘', '’', '«', '»']) {
        Some("the line has curly quotes: write straight ones".to_owned())
    } else if let Some(name) = code.chars().find_map(invisible::name) {
        Some(format!("the line has {name}"))
    } else {
        let cause = "between double quotes a backslash starts an escape: write forward slashes, or single quotes";
        (is_malformed && code.contains('\\') && code.contains('"')).then(|| cause.to_owned())
    }
}
