//! The names whose meaning we cannot tell, so that a rename does not pass them over.

use clextol_syntax::{
    Fault, TextRange,
    extol::{Node, Shape, table::Slot},
};

use crate::{
    extol::{model::*, source::Source},
    table::{Doubt, DoubtKind, SymbolKind, Table, words_in},
};

pub(super) fn record(program: &Program<'_>, table: &mut Table) {
    let (source, mut has_computed_name) = (program.source, false);
    unread_text(source, table);
    for statement in program.statements.values() {
        for mention in program.mentions_of(statement) {
            if matches!(mention.meaning, Meaning::Unknown(Absence::Unseen))
                && !source.expansions_in(mention.range).is_empty()
            {
                words(source, mention.range, DoubtKind::UnseenDeclaration, table);
            }
        }
        match statement.kind {
            StatementKind::Control(target) if target.is_entry_open => {
                if let Some(label) = program.string(statement, Slot::Entry) {
                    words(source, label.range(), DoubtKind::AtRunTime(SymbolKind::Label), table);
                }
            }
            StatementKind::Transfer(unit, _) => {
                let bare = program.argument(statement, Slot::Remote).map(|name| name.range);
                match bare.or(program.string(statement, Slot::RemoteName).map(|name| name.range())) {
                    Some(name) if matches!(unit, Whose::Unknown) => remote_variable(source, name, table),
                    Some(_) => {}
                    None => has_computed_name = true,
                }
            }
            _ => {}
        }
    }
    // Any string of the file may become the name.
    for token in source.nodes().take_while(|_| has_computed_name).flat_map(Node::leaves) {
        if token.kind() == Shape::String {
            remote_variable(source, token.range(), table);
        }
    }
}

/// Each word in `range` of the expanded text, at the place where this file has it or its substitution.
fn words(source: &Source<'_>, range: TextRange, kind: DoubtKind, table: &mut Table) {
    let words = words_in(&source.text, range, &[]);
    table.doubts.extend(words.map(|(range, name)| Doubt { span: source.span(range), name: name.into(), kind }));
}

fn unread_text(source: &Source<'_>, table: &mut Table) {
    let failed = source.expansions.iter().filter(|expansion| expansion.outcome.is_err()).map(|it| it.expanded);
    let hides_text = |fault| matches!(fault, Fault::UnclosedComment | Fault::UnpairedDirective | Fault::TooDeep);
    let hidden = source.parse.errors().iter().filter(|error| hides_text(error.fault)).map(|error| error.range);
    table.doubts.extend(failed.chain(hidden).map(|range| Doubt::unread_text(source.span(range))));

    let broken = source.nodes().filter(|node| node.kind() == Shape::Skipped || source.is_spoilt(node.range()));
    for token in broken.flat_map(Node::leaves).filter(|token| !token.text().starts_with("/*")) {
        words(source, token.range(), DoubtKind::UnreadStatement, table);
    }
}

/// The variable of a `get` or `put` and its members, where the unit or the name is chosen when the step runs.
fn remote_variable(source: &Source<'_>, path: TextRange, table: &mut Table) {
    for (position, (word, _)) in words_in(&source.text, path, &[]).enumerate() {
        if source.text[..word.start().into()].trim_end().ends_with('.') {
            words(source, word, DoubtKind::AtRunTime(SymbolKind::Member), table);
        } else if position == 0 {
            words(source, word, DoubtKind::AtRunTime(SymbolKind::Variable), table);
        }
    }
}
