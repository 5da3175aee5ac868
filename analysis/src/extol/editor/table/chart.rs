//! The flow graph, with what the `pap` statements ask a chart to fold, reword or leave out.

use clextol_syntax::{
    TextRange,
    extol::table::{Slot, Verb},
};

use crate::{
    extol::{
        checks::flow::Flow,
        model::{ChartMark, Program, Statement, StatementId},
    },
    flow::{Caption, Graph, Group},
    table::Table,
};

pub(super) fn record(program: &Program<'_>, flow: Flow<'_>, table: &mut Table) {
    let group = |first: StatementId<'_>, last: StatementId<'_>, caption| Group {
        nodes: flow.node_at(first).index()..flow.node_after(last).index(),
        span: program.span(program[first].range.cover(program[last].range)),
        caption,
    };
    let mut groups = Vec::new();
    for mark in program.chart_marks() {
        match mark {
            ChartMark::Region { start, end, level } if program.list_of(start) == program.list_of(end) => {
                let whole = group(start.id, end.id, caption(program, start, level));
                let inside = program.span(TextRange::new(start.range.end(), end.range.start()));
                table.folds.push(whole.span);
                groups.push(if whole.caption == Caption::Source { Group { span: inside, ..whole } } else { whole });
            }
            ChartMark::Replacement { of, by } => {
                // After `endif`, the statement before is the whole `if`.
                let closed = program.block_of(of).filter(|block| block.close == Some(of.id));
                groups.push(group(closed.map_or(of.id, |block| block.open), of.id, Caption::Text(title(program, by))));
            }
            ChartMark::Filtered(first) => {
                let opened = program.block_of(first).filter(|block| block.open == first.id);
                groups.push(group(first.id, opened.and_then(|block| block.close).unwrap_or(first.id), Caption::Hidden));
            }
            _ => {}
        }
    }
    groups.sort_by_key(|group| group.span.range.len());
    let unsettled = program.statements_of(&[Verb::EndRepeat]).filter(|_| program.repeat_sense.is_none());
    let assumptions = unsettled.map(|end| (flow.node_at(end.id), "endrepeat = while")).collect();
    let graph = table.flows.push_mut(Graph { groups, assumptions, ..flow.graph });
    if let Some(statement) = program.statements_of(&[Verb::PapTitle]).last() {
        graph.name = title(program, statement);
    }
}

fn caption(program: &Program<'_>, start: &Statement<'_>, level: usize) -> Caption {
    match title(program, start) {
        _ if start.verb == Verb::PapLiteral => Caption::Source,
        title if title.is_empty() => Caption::Hidden,
        title => Caption::Folded { title, level },
    }
}

fn title(program: &Program<'_>, statement: &Statement<'_>) -> String {
    program.string(statement, Slot::Title).map(|title| title.value().into_owned()).unwrap_or_default()
}
