//! Makes the table that the editor features read.

mod hints;
mod notes;
mod outline;
mod uses;

use clextol_syntax::{
    TextRange, TextSize, TypedNode,
    cl::{SyntaxKind, ast},
};

use super::View;
use crate::{
    cl::{
        checks::flow::Flows,
        model::{Program, StatementKind, Subject},
        resolve::World,
        source::Source,
    },
    table::{CallSite, Doubt, DoubtKind, SymbolId, Table, words_in},
};

pub(crate) fn fill<'a>(program: &Program<'a>, world: &World<'a>, flows: Vec<Flows<'_, 'a>>, table: &mut Table) {
    let view = View::new(program, world);
    // The first mention of a symbol describes it.
    let symbols: Vec<_> = program.mentions.iter().map(|it| symbol(view.at(it.at.line), it.subject, table)).collect();
    let holders = outline::add(view, table);
    uses::add(view, &symbols, holders, table);
    add_doubts(program.source, table);
    table.unseen.extend(program.unseen.iter().map(|at| (at.span, "the equipment list is not read")));
    if table.is_brief {
        return;
    }
    hints::add(program, table);
    notes::add(program, &flows, table);
    add_calls(view, table);
    add_folds(program, table);
    table.links.extend(&program.source.includes);
    table.flows.extend(flows.into_iter().flat_map(|flows| flows.all).map(|flow| flow.graph));
}

fn symbol<'a>(view: View<'_, 'a>, subject: Subject<'a>, table: &mut Table) -> SymbolId {
    let make = if table.is_brief { View::bare_symbol } else { View::symbol };
    table.intern(view.identity(subject), |identity| make(&view, subject, identity))
}

fn add_calls(view: View<'_, '_>, table: &mut Table) {
    for calls in view.program.calls.chunk_by(|a, b| a.at.line == b.at.line) {
        let nodes = view.source.lines[calls[0].at.line].node.node().descendants().filter_map(|it| it.into_node());
        let lists: Vec<_> = nodes.filter_map(ast::Arguments::cast).collect();
        for call in calls.iter().filter(|call| call.at.span.range != call.name.range()) {
            let next = lists.partition_point(|list| list.range().start() < call.name.range().end());
            let (Some((subject, _)), Some(&list)) = (call.callee, lists.get(next)) else { continue };
            let site = CallSite {
                routine: symbol(view.at(call.at.line), subject, table),
                list: call.at.with(inside(list, view.source.text_of(call.at.span.file))).span,
                separators: starts_of(list, SyntaxKind::Comma).collect(),
                arguments: call.arguments.iter().map(|&id| view.program[id].at.span).collect(),
            };
            table.calls.push(site);
        }
    }
}

fn starts_of(list: ast::Arguments<'_>, kind: SyntaxKind) -> impl Iterator<Item = TextSize> {
    list.node().tokens().filter(move |token| token.kind() == kind).map(|token| token.range().start())
}

/// Between the parentheses. An unfinished list goes on to the end of its line.
fn inside(list: ast::Arguments<'_>, text: &str) -> TextRange {
    let line_end = || {
        let rest = &text[list.range().end().into()..];
        list.range().end() + TextSize::of(&rest[..rest.find(['\r', '\n']).unwrap_or(rest.len())])
    };
    let end = starts_of(list, SyntaxKind::CloseParenthesis).last().unwrap_or_else(line_end);
    TextRange::new((list.range().start() + TextSize::new(1)).min(end), end)
}

/// Lines that are continued, and loops.
fn add_folds(program: &Program<'_>, table: &mut Table) {
    let source = program.source;
    for (index, line) in source.lines.iter().enumerate() {
        let is_continued = || line.node.node().leaves().any(|token| token.kind() == SyntaxKind::Continuation);
        if source.text(line.file.span(line.node.range())).contains('&') && is_continued() {
            table.folds.push(source.code(index).span);
        }
    }
    for statement in &program.statements {
        let StatementKind::Repeat(Some((label, _))) = statement.kind else { continue };
        let (label, repeat) = (program[label].at.span, source.code(statement.at.line).span);
        table.folds.extend((label.file == repeat.file).then(|| label.file.span(label.range.cover(repeat.range))));
    }
}

/// Where a name may be used although the model has none.
fn add_doubts(source: &Source<'_>, table: &mut Table) {
    table.doubts.extend(source.gap.map(Doubt::unread_text));
    for line in source.lines.iter().filter(|line| line.is_spoiled || !line.errors.is_empty()) {
        for token in line.node.node().leaves().filter(|token| token.kind() != SyntaxKind::Comment) {
            let is_name = token.kind() == SyntaxKind::Name;
            let words = words_in(line.file.text(source.db), token.range(), &['$']).map(|(range, name)| Doubt {
                // The apostrophe before a name is renamed with it.
                span: line.file.span(if is_name { token.range() } else { range }),
                name: name.into(),
                kind: DoubtKind::UnreadStatement,
            });
            table.doubts.extend(words);
        }
    }
}
