//! An export may break a line inside a string, or between any two words.

use super::line::{is_tag, target, trimmed};
use crate::{lines, range_in};

/// One setting is not spread over more lines than this.
const MOST_JOINED: usize = 4;

/// The lines of `text` that are not blank, each together with those that it runs on into.
pub(super) fn joined_lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = lines(text).filter(|line| !trimmed(line).is_empty()).peekable();
    std::iter::from_fn(move || {
        let first = rest.next()?;
        let up_to = |last: &str| &text[range_in(text, first).cover(range_in(text, last))];
        let mut joined = first;
        for _ in 0..MOST_JOINED {
            let Some(next) = rest.next_if(|next| runs_on(trimmed(joined), trimmed(next))) else { break };
            joined = up_to(next);
        }
        Some(joined)
    })
}

fn runs_on(line: &str, next: &str) -> bool {
    if next.trim_start_matches('\u{FEFF}').starts_with(['&', '{']) || line.starts_with('{') {
        return false;
    }
    if line.starts_with('&') {
        return line.len() == "&T".len() && is_tag(next);
    }
    let quotes = |text: &str| memchr::memchr_iter(b'"', text.as_bytes()).count();
    // A line with whole strings of its own does not close this one.
    let is_in_string = quotes(line) % 2 == 1 && (quotes(next) == 0 || quotes(next) % 2 == 1);
    next.starts_with(['=', '(']) || (is_in_string || line.ends_with('=')) && target(next).is_none()
}
