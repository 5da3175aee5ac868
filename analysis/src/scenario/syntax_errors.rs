//! Says what a line that could not be read should have had.

use clextol_syntax::scenario::{Failure, Piece, Slot};

use super::resolve::Fault;
use crate::{base::spelling, rules};

pub(super) fn fault(failure: &Failure<'_>) -> Fault {
    let (range, found) = (failure.range, failure.found);
    if failure.is_unclosed_string() {
        return Fault::new(&rules::UNCLOSED_STRING, range, "this text has no closing `\"`");
    }
    let pieces = || failure.expected.iter().map(|expectation| expectation.piece);
    let words = || pieces().flatten().flat_map(Piece::words);
    let meant = spelling::closest(found, words()).map(str::to_owned);
    let opens_command =
        failure.expected.iter().any(|it| it.within.form.pattern == "wait DURATION" && it.within.range == range);
    if opens_command && words().any(|word| word == "wait") && !found.is_empty() {
        return Fault::new(&rules::SYNTAX, range, format!("`{found}` is not a command")).suggest(meant);
    }
    let in_words = |piece| match piece {
        None => vec!["the end of the line".to_owned()],
        Some(Piece::Slot(slot) | Piece::List(slot)) => vec![slot.in_words().to_owned()],
        Some(words) => words.words().map(|word| format!("`{word}`")).collect(),
    };
    // A condition or a command stands for all that can open one.
    let whole = pieces().find(|piece| matches!(piece, Some(Piece::Slot(Slot::Condition | Slot::Command))));
    let mut expected = Vec::new();
    for choice in pieces().filter(|&piece| whole.is_none_or(|whole| whole == piece)).flat_map(in_words) {
        if !expected.contains(&choice) {
            expected.push(choice);
        }
    }
    let found = if found.is_empty() { "the end of the line".to_owned() } else { format!("`{found}`") };
    Fault::new(&rules::SYNTAX, range, format!("expected {}, found {found}", spelling::alternatives(expected)))
        .suggest(meant)
}
