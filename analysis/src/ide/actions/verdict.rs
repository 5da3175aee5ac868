//! Whether a fix does its job and no harm.
//!
//! A fix may bring no error or warning. It may uncover one, where its fault kept the checker from looking: anywhere
//! for text that could not be read, and in the statements that use it for a name that was not declared.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::meanings::Untouched;
use crate::{
    Database, Diagnostic, Fix, Span, TextEdit,
    base::any_kind::AnyKind,
    ide::trial::{Fault, Moves, Reading, Trial},
    programs_of,
    rules::*,
};

/// The faults that keep the parser from reading a statement.
static OF_GRAMMAR: [&Rule; 14] = [
    &SYNTAX,
    &ILLEGAL_CHARACTER,
    &UNCLOSED_STRING,
    &UNCLOSED_COMMENT,
    &MALFORMED_NUMBER,
    &MALFORMED_CHARACTER,
    &UNKNOWN_DIRECTIVE,
    &INDENTED_DIRECTIVE,
    &BROKEN_CONTINUATION,
    &STRAY_CONTINUATION,
    &PAST_LAST_COLUMN,
    &BROKEN_PHRASE,
    &KEYWORD_CASE,
    &INDENTED_LABEL,
];
/// Those that keep the checker from knowing what the statements belong to, or from seeing them all.
static OF_STRUCTURE: [&Rule; 3] = [&MISSING_END, &MISSING_INCLUDE, &UNKNOWN_INCLUDE_SET];
static OF_DECLARATION: [&Rule; 3] = [&UNDEFINED_NAME, &UNDECLARED_POINT, &MISSING_INCLUDE_SET];
/// What the exports say of a point is said at its declaration, and was as true without one.
static OF_THE_POINT: [&Rule; 2] = [&UNKNOWN_POINT, &OTHER_NETWORK];

/// What a fix does for the checker, which decides what it can uncover.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cure {
    /// It makes text readable.
    Legibility,
    /// It leaves a name as it is, and declares it.
    Declaration,
    Change,
    Silence,
}

impl Cure {
    pub(super) fn of(found: &Diagnostic, fix: &Fix) -> Self {
        if OF_GRAMMAR.contains(&found.rule) || OF_STRUCTURE.contains(&found.rule) {
            Self::Legibility
        } else if OF_DECLARATION.contains(&found.rule) && fix.edits.iter().all(|edit| edit.text.contains('\n')) {
            Self::Declaration
        } else {
            Self::Change
        }
    }
}

/// How many faults the fix uncovers, or nothing if it must not be offered.
pub(super) fn judge(db: &Database, trial: &mut Trial<'_>, found: &Diagnostic, fix: &Fix, cure: Cure) -> Option<usize> {
    if fix.edits.is_empty() || fix.edits.iter().any(|edit| loses_comment(db, edit)) {
        return None;
    }
    let moves = trial.apply(&fix.edits)?;
    // A line of comment reads the same in every program.
    let programs = if cure == Cure::Silence {
        programs_of(db, found.span.file).into_iter().take(1).collect()
    } else {
        trial.concerned()
    };
    let only_adds_words = fix.edits.iter().all(|edit| edit.span.range.is_empty() && !edit.text.contains('\n'));
    let case = Case { db, found, cure, only_adds_words, moves: &moves };
    let untouched = Untouched::by(db, &fix.edits, &moves);
    let mut uncovered = 0;
    let verdict = trial.compare(&programs, |trial, _, before, after| {
        let keeps_meanings = cure == Cure::Legibility || untouched.mean_the_same(before, after);
        match case.uncovered(trial, before, after).filter(|_| keeps_meanings) {
            Some(count) => uncovered += count,
            None => return ControlFlow::Break(()),
        }
        ControlFlow::Continue(())
    });
    verdict.is_continue().then_some(uncovered)
}

fn loses_comment(db: &Database, TextEdit { span, text }: &TextEdit) -> bool {
    let Some((parse, sample)) = span.file.syntax(db).zip(span.file.frontend(db).comment("")) else {
        return false;
    };
    let opener = sample.split(' ').next().unwrap_or_default();
    let replaced = parse.root::<AnyKind>().leaves().filter(|token| span.range.contains(token.range().start()));
    span.text(db).contains(opener)
        && replaced.map(|token| token.text()).any(|token| token.starts_with(opener) && !text.contains(token.trim_end()))
}

struct Case<'a> {
    db: &'a Database,
    found: &'a Diagnostic,
    cure: Cure,
    only_adds_words: bool,
    moves: &'a Moves,
}

impl Case<'_> {
    /// How many faults the fix uncovers in one program, or nothing if it brings one or leaves its own.
    fn uncovered(&self, trial: &Trial<'_>, before: &Reading, after: &Reading) -> Option<usize> {
        let is_it = |fault: &Fault| fault.rule == self.found.rule && fault.span == self.found.span;
        let others = before.faults.iter().filter(|fault| self.cure == Cure::Silence || !is_it(fault));
        let had_it = before.faults.iter().any(is_it);
        let new = after.faults_beyond(others, self.moves);
        let is_stuck = |fault: &Fault| OF_GRAMMAR.contains(&fault.rule) && self.stops_at_the_edit(trial, fault.span);
        // The right word beside the wrong one mends nothing.
        if self.only_adds_words && after.faults.iter().any(is_stuck) {
            return None;
        }
        let was_hidden = |fault: &&Fault| match self.cure {
            _ if fault.rule == self.found.rule && fault.span == self.moves.moved(self.found.span) => false,
            // Lines that are joined can swallow an END or a heading, which nothing had hidden.
            Cure::Legibility if self.found.rule == &BROKEN_CONTINUATION && fault.rule == &MISSING_END => false,
            Cure::Legibility => !is_stuck(fault) && !self.is_written(fault.span),
            Cure::Declaration if fault.rule == &DUPLICATE_NAME => false,
            Cure::Declaration if self.is_written(fault.span) => OF_THE_POINT.contains(&fault.rule),
            Cure::Declaration => had_it && self.has_new_name(trial.statement_after(fault.span), before, after),
            Cure::Change | Cure::Silence => false,
        };
        new.iter().all(was_hidden).then_some(new.len())
    }

    fn is_written(&self, span: Span) -> bool {
        let mut written = self.moves.written().filter(|written| written.file == span.file && !written.range.is_empty());
        written.any(|written| written.range.contains_range(span.range))
    }

    /// Whether the parser now stops in the new text or at the next word of its line, and so has got no further.
    fn stops_at_the_edit(&self, trial: &Trial<'_>, fault: Span) -> bool {
        let text = trial.text_after(fault.file);
        let mut written = self.moves.written().filter(|written| written.file == fault.file);
        written.any(|Span { range, .. }| {
            let gap = text.get(range.end().into()..fault.range.start().into());
            range.contains(fault.range.start()) || gap.is_some_and(|gap| gap.trim_matches([' ', '\t']).is_empty())
        })
    }

    /// Whether `statement` holds a name that the declaration has given a meaning.
    fn has_new_name(&self, statement: Span, before: &Reading, after: &Reading) -> bool {
        let is_inside = |span: Span| span.file == statement.file && statement.range.contains_range(span.range);
        let known: FxHashSet<_> =
            before.meanings.iter().map(|old| self.moves.moved(old.span)).filter(|&span| is_inside(span)).collect();
        let declared = self.found.span.text(self.db);
        let mut inside = after.meanings.iter().filter(|new| is_inside(new.span));
        inside.any(|new| !known.contains(&new.span) || new.name.eq_ignore_ascii_case(declared))
    }
}
