//! A `case` or a `choice:` that runs on into the next, with no comment to say so.

use clextol_syntax::{TextRange, TextSize, extol::table::Verb};

use super::{Flow, routines::Routines};
use crate::{
    Diagnostic, TextEdit,
    base::diagnostic::Report,
    extol::model::{Block, Program, Statement, is_executable, position},
    flow::{Edge, EdgeKind},
    rules::*,
};

/// A comment with one of these counts anywhere in the branch.
const TELLING_WORDS: [&str; 4] = ["through", "thru", "no break", "runs on"];

pub(super) fn check<'p>(flow: &Flow<'p>, routines: &Routines<'p>, reachable: &[bool], report: &mut Report) {
    let program = flow.program;
    for block in program.blocks.values().filter(|block| matches!(block.verb, Verb::Switch | Verb::Opdec)) {
        let branches: Vec<_> = program.branches_of(block).filter(|branch| branch.verb != Verb::Info).collect();
        for (&from, &into) in branches.iter().zip(branches.iter().skip(1)) {
            let body = &program.all_statements()[from.position() + 1..into.position()];
            let mut acts = body.iter().filter(|it| does_something(it));
            let Some((first, last)) = acts.clone().next().zip(acts.next_back()) else { continue };
            let runs_on = |edge: &Edge| {
                edge.to == flow.node_at(into.id)
                    && reachable[edge.from.index()]
                    && edge.kind != EdgeKind::Error
                    && !routines.may_end(edge.from)
            };
            let mut edges =
                body.iter().filter(|it| it.verb != Verb::Info).flat_map(|it| flow.outgoing.at(flow.node_at(it.id)));
            if edges.any(|edge| edge.from < flow.node_at(into.id) && runs_on(edge))
                && has_work_from(program, block, into)
                && !is_explained(program, from, last, into)
            {
                let message = format!(
                    "the `{}` above runs on into this: end it with `break`, or a comment if that is meant",
                    from.verb.name()
                );
                let found = report.add(&FALL_THROUGH, program.opening(into), message);
                found.related(program.opening(from), "from here");
                offer_endings(program, first, &program.all_statements()[last.position() + 1], found);
            }
        }
    }
}

fn does_something(statement: &Statement<'_>) -> bool {
    is_executable(statement.verb) && statement.verb.branch_of().is_none()
}

/// Running on into a bare `break`, or into the end of the block, does no harm.
fn has_work_from(program: &Program<'_>, block: &Block<'_>, branch: &Statement<'_>) -> bool {
    let rest = &program.all_statements()[branch.position()..block.close.map_or(branch.position(), position)];
    rest.iter().find(|it| does_something(it)).is_some_and(|first| first.verb != Verb::Break)
}

fn is_explained(program: &Program<'_>, from: &Statement<'_>, last: &Statement<'_>, into: &Statement<'_>) -> bool {
    let all = &program.all_statements()[from.position()..];
    let gaps = all.windows(2).take(into.position() - from.position() + 1);
    gaps.map(|pair| (&pair[0], program.text(TextRange::new(pair[0].range.end(), pair[1].range.start())))).any(
        |(before, gap)| {
            let is_at_end = (last.id..into.id).contains(&before.id);
            gap.contains("/*")
                && (is_at_end || TELLING_WORDS.iter().any(|word| gap.to_ascii_lowercase().contains(word)))
        },
    )
}

/// `next` follows the branch's last statement, and `first` shows how far its statements are indented.
fn offer_endings(program: &Program<'_>, first: &Statement<'_>, next: &Statement<'_>, found: &mut Diagnostic) {
    let Some(next) = program.source.exact_span(next.range) else { return };
    let indentation = |offset: TextSize| {
        let line = program.source.typed[..offset.into()].rsplit(['\n', '\r']).next().unwrap_or_default();
        line.trim().is_empty().then_some(line)
    };
    for (title, ending) in [("Insert `break`", "break"), ("Say that it is meant", "/* falls through */")] {
        let edit = match indentation(next.range.start()) {
            Some(own) => {
                let inner = indentation(program.span(first.range).range.start()).unwrap_or(own);
                TextEdit::insert(next.file, next.range.start() - TextSize::of(own), format!("{inner}{ending}\n"))
            }
            None => TextEdit::insert(next.file, next.range.start(), format!("{ending} ")),
        };
        found.fix(title, [edit]);
    }
}
