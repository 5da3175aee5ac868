//! Where jumps lead, and where nothing does.

use clextol_syntax::extol::table::Verb;

use super::Flow;
use crate::{
    base::{diagnostic::Report, unreachable},
    extol::{
        model::{Program, Statement, StatementKind},
        source::layout::FileKind,
    },
    flow::NodeKind,
    rules::*,
};

pub(super) fn check(flow: &Flow<'_>, reachable: &[bool], report: &mut Report) {
    into_branches(flow.program, report);
    unreachable_code(flow, reachable, report);
}

fn into_branches(program: &Program<'_>, report: &mut Report) {
    for jump in program.statements.values() {
        let StatementKind::Jump(Some(label)) = jump.kind else { continue };
        let entered = program.blocks_around(&program[label]).find(|it| matches!(it.verb, Verb::Switch | Verb::Opdec));
        if let Some(block) = entered.filter(|block| jump.id < block.open || block.close < Some(jump.id)) {
            let word = block.verb.first_word();
            let message = format!("this jumps into the `{word}` from outside, which a later translator may refuse");
            report
                .add(&JUMP_INTO_BRANCH, program.span(jump.range), message)
                .related(program.span(program[label].range), "the label");
        }
    }
}

/// For each node, whether a path leads to it.
pub(super) fn reachable(flow: &Flow<'_>) -> Vec<bool> {
    // `run operation` and `restart` can enter a main step at any label.
    let is_open = matches!(flow.program.context().kind, FileKind::MainStep | FileKind::Lone);
    let entries = flow.graph.ids().filter(|&node| node.index() == 0 || is_open && flow.verb(node) == Some(Verb::Label));
    flow.outgoing.flood(entries, |edge| Some(edge.to))
}

fn unreachable_code(flow: &Flow<'_>, reachable: &[bool], report: &mut Report) {
    let code = |node| {
        let statement = flow.statement(node).filter(|_| flow.graph.node(node).kind != NodeKind::Junction)?;
        (!is_defensive_break(flow.program, statement)).then(|| flow.program.span(statement.range).range)
    };
    unreachable::report_runs(&flow.graph, reachable, code, report);
}

/// The manual advises to end every branch with `break`, whatever comes before it.
fn is_defensive_break(program: &Program<'_>, statement: &Statement<'_>) -> bool {
    let ends_branch = || program.block_of(statement).is_some_and(|it| matches!(it.verb, Verb::Switch | Verb::Opdec));
    let before = program.all_statements()[..statement.position()].last().map(|before| before.verb);
    statement.verb == Verb::Break && (matches!(before, Some(Verb::Exit | Verb::ExitOperation)) || ends_branch())
}
