//! Reads the comments that describe a declaration.

use clextol_syntax::TextSize;

const LINE_ENDS: [char; 2] = ['\n', '\r'];
/// A longer run of comments above a declaration is a file's header or old code, not a description.
const MOST_LINES: usize = 60;

/// The comment lines directly above the line of `offset`.
pub(crate) fn above(text: &str, offset: TextSize) -> Vec<&str> {
    let mut before = text.get(..offset.into()).unwrap_or_default();
    let mut lines = Vec::new();
    while let Some(end) = before.rfind(LINE_ENDS).filter(|_| lines.len() < MOST_LINES) {
        let pair = before[end..].starts_with('\n') && before[..end].ends_with('\r');
        before = &before[..end - usize::from(pair)];
        let line = before.rsplit(LINE_ENDS).next().unwrap_or_default();
        let Some(comment) = line.trim_start_matches('\u{FEFF}').trim_start().strip_prefix("--") else { break };
        lines.push(comment);
    }
    lines.reverse();
    lines
}

/// The comment at the end of the line of `offset`, which must not be in a string.
pub(crate) fn after(text: &str, offset: TextSize) -> Option<&str> {
    let line = text.get(offset.into()..)?.split(LINE_ENDS).next()?;
    let mut marks = line.match_indices("--").map(|(start, _)| start);
    marks.find(|&start| line[..start].matches('"').count() % 2 == 0).map(|start| &line[start + 2..])
}

/// The comment lines with which a file opens.
pub(crate) fn header(text: &str) -> Vec<&str> {
    text.trim_start_matches('\u{FEFF}').lines().map_while(|line| line.strip_prefix("--")).collect()
}

/// The words of comments, without rows of stars, library tags and ignore comments.
pub(crate) fn prose<'a>(comments: impl IntoIterator<Item = &'a str>) -> String {
    let is_rule = |line: &str| line.len() > 2 && !line.contains(char::is_alphanumeric);
    let lines = comments.into_iter().map(|line| line.strip_prefix(' ').unwrap_or(line));
    let lines = lines.filter(|line| !is_rule(line.trim()) && !line.contains("clextol:"));
    let lines = lines.filter_map(|line| match tag_start(line) {
        Some(0) => None,
        start => Some(line[..start.unwrap_or(line.len())].trim_end()),
    });
    lines.collect::<Vec<_>>().join("\n").trim().to_owned()
}

/// What follows `@name` in any of these comments.
pub(crate) fn tag<'a>(comments: &[&'a str], name: &str) -> Option<&'a str> {
    let tags = comments.iter().filter_map(|line| Some(&line[tag_start(line)?..]));
    tags.flat_map(|tags| tags.split('@')).find_map(|tag| {
        let (word, rest) = tag.split_once(' ').unwrap_or((tag, ""));
        (word == name).then_some(rest.trim())
    })
}

fn tag_start(line: &str) -> Option<usize> {
    const TAGS: &str = "section background predicate variadic mc-only partial ordered unordered maybe-array range one-of \
                        upper-case reference takes path optional file-manager dictionary includes common view-only \
                        array self-defining";
    let starts = line.match_indices('@').map(|(start, _)| start);
    starts.into_iter().find(|&start| TAGS.split(' ').any(|tag| line[start + 1..].starts_with(tag)))
}
