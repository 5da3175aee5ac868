//! What formatting would change, as a unified diff.

use crate::cli::terminal::{printable, printable_code};

const CONTEXT: usize = 3;

/// The formatter keeps every line in its place, so lines are compared pair by pair and nothing is searched for.
pub(super) fn unified(path: &str, old: &str, new: &str) -> String {
    let pairs: Vec<_> = lines(old).zip(lines(new).chain([""])).collect();
    let changed: Vec<_> = (0..pairs.len()).filter(|&line| pairs[line].0 != pairs[line].1).collect();
    let mut out = format!("--- {0}\n+++ {0}\n", printable(path));
    for hunk in changed.chunk_by(|above, below| below - above <= 2 * CONTEXT + 1) {
        let start = hunk[0].saturating_sub(CONTEXT);
        let shown = &pairs[start..pairs.len().min(hunk[hunk.len() - 1] + CONTEXT + 1)];
        let remaining = shown.iter().filter(|(_, new)| !new.is_empty()).count();
        out += &format!("@@ -{0},{1} +{0},{remaining} @@\n", start + 1, shown.len());
        for run in shown.chunk_by(|above, below| (above.0 == above.1) == (below.0 == below.1)) {
            if run[0].0 == run[0].1 {
                out.extend(run.iter().map(|(same, _)| entry(' ', same)));
            } else {
                out.extend(run.iter().map(|(old, _)| entry('-', old)));
                out.extend(run.iter().filter(|(_, new)| !new.is_empty()).map(|(_, new)| entry('+', new)));
            }
        }
    }
    out
}

/// Each with its line end.
fn lines(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let after = |end: usize| end + if text[end..].starts_with("\r\n") { 2 } else { 1 };
        let line;
        (line, text) = text.split_at(text.find(['\n', '\r']).map_or(text.len(), after));
        (!line.is_empty()).then_some(line)
    })
}

fn entry(sign: char, line: &str) -> String {
    let content = line.trim_end_matches(['\n', '\r']);
    let end = match &line[content.len()..] {
        "" => "\n\\ No newline at end of file\n",
        "\r" => "\n",
        end => end,
    };
    format!("{sign}{}{end}", printable_code(content))
}
