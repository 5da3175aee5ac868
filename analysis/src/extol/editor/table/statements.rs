//! The hovers on keywords, and what can be folded.

use clextol_syntax::{TextRange, extol::table::Verb};

use crate::{
    extol::{
        editor::descriptions,
        model::{Program, Statement},
    },
    table::Table,
};

pub(super) fn record(program: &Program<'_>, statement: &Statement<'_>, table: &mut Table) {
    let is_typed_word = |&range: &TextRange| {
        program.text(range).starts_with(char::is_alphabetic) && program.source.expansions_in(range).is_empty()
    };
    let mut phrases = Vec::<TextRange>::new();
    for word in program.keywords_of(statement).iter().copied().filter(is_typed_word) {
        match phrases.last_mut() {
            Some(phrase) if program.text(TextRange::new(phrase.end(), word.start())).trim_matches(' ').is_empty() => {
                *phrase = phrase.cover(word);
            }
            _ => phrases.push(word),
        }
    }
    let description = || descriptions::statement_in(program, statement.verb);
    table.notes.extend(phrases.into_iter().map(|it| (program.span(it), description())));
    if statement.verb.closer().is_none() && statement.verb != Verb::Declare {
        table.folds.push(program.span(statement.range));
    }
}

/// Each branch folds by itself, and the keyword that ends it stays in sight.
pub(super) fn fold_blocks(program: &Program<'_>, table: &mut Table) {
    for block in program.blocks.values().filter(|block| block.verb != Verb::Struct) {
        let starts = [block.open].into_iter().chain(block.branches.iter().copied());
        let ends = block.branches.iter().copied().chain(block.close);
        let whole = block.close.filter(|_| block.verb != Verb::If).map(|close| (block.open, close));
        for (start, end) in starts.zip(ends).chain(whole) {
            table.folds.push(program.span(TextRange::new(program[start].range.start(), program[end].range.start())));
        }
    }
}
