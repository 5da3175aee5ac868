//! The lists of arguments, for signature help. The model has no brackets and commas, so those come from the tree.

use clextol_syntax::{
    TextRange, TextSize,
    extol::{
        Node, Shape, ast,
        table::{Slot, Verb},
    },
};

use crate::{
    extol::source::Source,
    table::{CallSite, SymbolId, Table},
};

/// `called` has the routines that `statement` calls, by where their names start: functions in order, then a subroutine.
pub(super) fn record(
    source: &Source<'_>,
    statement: ast::Statement<'_>,
    called: &[(TextSize, SymbolId)],
    table: &mut Table,
) {
    if called.is_empty() {
        return;
    }
    let mut called = called.iter().peekable();
    let mut named_at = |start| called.next_if(|(name, _)| *name == start).map(|&(_, routine)| routine);
    let nodes = statement.node.descendants().filter_map(|element| element.into_node());
    for call in nodes.filter(|node| node.kind() == Shape::Call) {
        if let Some((function, open)) = named_at(call.range().start()).zip(call.tokens().nth(1)) {
            let close = call.tokens().last().filter(|last| last.kind() == Shape::CloseParenthesis);
            let end = close.map_or_else(|| source.end_of_blanks(call.range().end()), |close| close.range().start());
            let list = TextRange::new(open.range().end(), end);
            table.calls.push(site(source, function, list, call, ast::Call(call).arguments()));
        }
    }
    if statement.verb == Verb::Call
        && let Some(subroutine) = statement.name(Slot::Subroutine).and_then(|name| named_at(name.range().start()))
        && let Some(keyword) = statement.keyword("arguments").map(|keyword| keyword.range())
    {
        let arguments = statement.argument(Slot::Arguments);
        let end = source.end_of_blanks(arguments.map_or(keyword, |it| it.node.range()).end());
        let (list, holder) = (TextRange::new(keyword.end(), end), arguments.map_or(statement.node, |it| it.node));
        table.calls.push(site(source, subroutine, list, holder, arguments.into_iter().flat_map(|it| it.expressions())));
    }
}

/// `holder` is the node that the commas between the arguments stand in.
fn site<'a>(
    source: &Source<'_>,
    routine: SymbolId,
    list: TextRange,
    holder: Node<'a>,
    arguments: impl Iterator<Item = ast::Expression<'a>>,
) -> CallSite {
    let commas = holder.tokens().filter(|token| token.kind() == Shape::Comma);
    let separators = commas.map(|comma| source.span(comma.range()).range.start()).collect();
    let arguments = arguments.map(|argument| source.span(argument.range())).collect();
    CallSite { routine, list: source.span(list), separators, arguments }
}
