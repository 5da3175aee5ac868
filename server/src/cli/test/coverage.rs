//! Which statements have run, as lcov.

use std::collections::BTreeMap;

use clextol_analysis::{Language, Span};
use rustc_hash::FxHashMap;

use crate::cli::{places::Places, terminal::printable};

/// A line counts as often as the statement on it that has run most often.
pub(super) fn lcov<'a>(statements: impl Iterator<Item = &'a (Span, u64)>, places: &mut Places<'_>) -> String {
    let mut counts = FxHashMap::<Span, u64>::default();
    for &(span, count) in statements.filter(|(span, _)| span.file.language(places.db()) != Language::Scenario) {
        *counts.entry(span).or_default() += count;
    }
    let mut files = BTreeMap::<String, BTreeMap<usize, u64>>::new();
    for (span, count) in counts {
        let place = places.of(span);
        let line = files.entry(place.path).or_default().entry(place.line).or_default();
        *line = count.max(*line);
    }
    let record = |(path, lines): (&String, &BTreeMap<usize, u64>)| {
        let counts: String = lines.iter().map(|(line, count)| format!("DA:{line},{count}\n")).collect();
        let hit = lines.values().filter(|&&count| count > 0).count();
        format!("TN:\nSF:{}\n{counts}LF:{}\nLH:{hit}\nend_of_record\n", printable(path), lines.len())
    };
    files.iter().map(record).collect()
}
