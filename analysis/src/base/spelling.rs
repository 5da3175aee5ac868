//! Guesses what a misspelt word was meant to be, and words that messages share.

/// No more candidates than this are tried, so that a file with thousands of faults and names stays quick.
const MOST_CANDIDATES: usize = 2000;

/// The candidate that is a slip of the fingers away from `word`, letter case aside.
pub(crate) fn closest<T: AsRef<str>>(word: &str, candidates: impl IntoIterator<Item = T>) -> Option<T> {
    let allowed = match word.len() {
        0..=2 | 100.. => 0,
        3..=5 => 1,
        _ => 2,
    };
    let lower = word.to_lowercase();
    let alike = |candidate: &T| candidate.as_ref() != word && candidate.as_ref().len().abs_diff(word.len()) <= allowed;
    let distances = candidates.into_iter().take(MOST_CANDIDATES).filter(alike);
    let distances = distances.map(|other| (strsim::osa_distance(&lower, &other.as_ref().to_lowercase()), other));
    let near = distances.filter(|(distance, _)| *distance <= allowed);
    near.min_by(|(a, first), (b, second)| (a, first.as_ref()).cmp(&(b, second.as_ref()))).map(|(_, other)| other)
}

/// The first of `keywords` that starts with `word`, or else the closest.
pub(crate) fn completed(word: &str, keywords: &[&'static str]) -> Option<&'static str> {
    let starts_so = |keyword: &&str| keyword.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    keywords.iter().copied().find(starts_so).or_else(|| closest(word, keywords.iter().copied()))
}

/// `1 argument`, `2 arguments`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `a, b or c`. A long list is cut short.
pub(crate) fn alternatives<T: AsRef<str>>(words: impl IntoIterator<Item = T>) -> String {
    const SHOWN: usize = 12;
    let words: Vec<_> = words.into_iter().collect();
    let words: Vec<_> = words.iter().map(AsRef::as_ref).collect();
    match words.split_last() {
        Some(_) if words.len() > SHOWN + 1 => {
            format!("{} or {} others", words[..SHOWN].join(", "), words.len() - SHOWN)
        }
        Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
        _ => words.concat(),
    }
}
