//! Where jumps lead, and where nothing does.

use clextol_syntax::extol::table::Verb;

use super::Flow;
use crate::{
    base::{diagnostic::Report, unreachable},
    extol::{
        model::{Program, StatementKind},
        source::layout::FileKind,
    },
    flow::NodeKind,
    rules::*,
};

pub(super) fn check(flow: &Flow<'_>, report: &mut Report) {
    into_branches(flow.program, report);
    unreachable_code(flow, report);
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

fn unreachable_code(flow: &Flow<'_>, report: &mut Report) {
    // `run operation` and `restart` can enter a main step at any label.
    let is_open = matches!(flow.program.context().kind, FileKind::MainStep | FileKind::Lone);
    let entries = flow.graph.ids().filter(|&node| node.index() == 0 || is_open && flow.verb(node) == Some(Verb::Label));
    let reachable = flow.outgoing.flood(entries, |edge| Some(edge.to));
    let code = |node| {
        let statement = flow.statement(node).filter(|_| flow.graph.node(node).kind != NodeKind::Junction)?;
        Some(flow.program.span(statement.range).range)
    };
    unreachable::report_runs(&flow.graph, &reachable, code, report);
}
