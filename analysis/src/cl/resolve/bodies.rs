//! The lines of a block, sequence, handler or subroutine.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::{
        SyntaxKind,
        ast::{self, Clause, Item},
    },
};

use super::Resolver;
use crate::{
    cl::{
        model::{Body, BodyId, Follows, Position, Run, StatementKind, Subject, TargetId},
        source::Part,
    },
    table::Role,
};

impl<'a> Resolver<'_, 'a> {
    pub(super) fn body(&mut self, part: &'a Part<'a>) {
        let (id, target) = (BodyId::from(self.program.bodies.len()), self.targets.declared_at(part.start));
        let (rank, (arguments, declared)) = (target.and_then(|id| self.program[id].rank), Default::default());
        let statements = Vec::with_capacity(part.body.len() + 2);
        self.program.bodies.push(Body { part, target, rank, arguments, declared, begins: None, statements });
        (self.body, self.position) = (Some(id), Position::at_start_of(part));
        let heading = self.enter(part.start).item;
        part.name.zip(target).map(|(name, target)| self.mention(name, Subject::Target(target), Role::Declaration));
        // What a block or sequence declares is in sight in its handlers and subroutines.
        let has_own_scope = part.start != self.head;
        if has_own_scope {
            self.scopes.open();
        }
        self.program[id].arguments = match heading {
            Some(Item::Subroutine(heading)) => self.argument_groups(heading.argument_groups()),
            _ => Run { start: self.next_entity(), end: self.next_entity() },
        };
        self.program[id].declared = self.declarations(part);
        self.heading(part, target.filter(|_| part.name.is_some()));
        self.lines(id, part);
        self.end_of(part, target.map(Subject::Target));
        if has_own_scope {
            self.scopes.close();
        }
        self.body = None;
    }

    /// A heading's condition comes after the declarations, since it may use them.
    fn heading(&mut self, part: &Part<'a>, target: Option<TargetId>) {
        let item = self.enter(part.start).item;
        let range = part.name.map_or_else(|| self.source.title(part.start).span.range, |name| name.range());
        self.marker(range, target, |resolver| match item {
            Some(Item::Handler(heading)) => resolver.handler_heading(heading),
            Some(Item::Block(heading)) => {
                let condition = heading.clause(SyntaxKind::WhenWord).and_then(Clause::value);
                StatementKind::Start(condition.map(|condition| resolver.condition(condition)))
            }
            _ => StatementKind::Start(None),
        });
    }

    fn lines(&mut self, id: BodyId, part: &Part<'a>) {
        let mut follows = Follows::Other;
        for &index in &part.body {
            self.start_line(index, part.kind, follows != Follows::Other);
            match self.line().item {
                Some(item @ (Item::Phase(_) | Item::Step(_) | Item::Restart(_))) if self.dialect.is_sequence() => {
                    self.program[id].begins.get_or_insert(index);
                    self.inner_heading(item);
                    follows = Follows::Other;
                }
                Some(_) => {}
                None => follows = self.statement_line(id, follows),
            }
        }
        let last = self.enter(part.end.or(part.body.last().copied()).unwrap_or(part.start));
        if part.end.is_some() {
            self.label();
        }
        self.marker(last.item.map_or(last.node.code_range(), TypedNode::range), None, |_| StatementKind::End);
    }

    /// Gives what an ELSE on the next line would follow.
    fn statement_line(&mut self, body: BodyId, follows: Follows) -> Follows {
        let line = self.line();
        // A line that cannot be read may have been meant as a declaration.
        let is_doubtful = line.statement.is_none_or(|statement| line.is_spoiled || self.may_be_misspelt(statement));
        if !is_doubtful {
            self.program[body].begins.get_or_insert(self.line);
        }
        self.label();
        let id = match line.statement {
            Some(statement) => self.statement(statement, follows),
            None => self.add_statement(line.node.code_range(), line.node.code_range(), |_| StatementKind::Unread),
        };
        self.program[id].is_doubtful = is_doubtful;
        self.program[body].statements.push(id);
        match line.statement {
            _ if line.is_spoiled => Follows::If,
            Some(ast::Statement::If(_)) => Follows::If,
            Some(ast::Statement::Else(it)) if it.conditional().is_some() => Follows::If,
            Some(ast::Statement::Else(_)) => Follows::Other,
            _ if line.is_debug && follows != Follows::Other => Follows::IfAndDebug,
            _ => Follows::Other,
        }
    }

    fn label(&mut self) {
        let Some(id) = self.line().label.and_then(|_| self.targets.declared_at(self.line)) else { return };
        let name = self.program[id].name;
        self.mention(name, Subject::Target(id), Role::Declaration);
        self.marker(name.range(), Some(id), |_| StatementKind::Label);
    }

    /// PHASE, STEP or RESTART.
    fn inner_heading(&mut self, item: Item<'a>) {
        self.position = passed(self.position, self.line, item);
        let target = self.targets.declared_at(self.line);
        target.map(|id| self.mention(self.program[id].name, Subject::Target(id), Role::Declaration));
        let range = target.map_or(ast::keyword_range(item), |id| self.program[id].name.range());
        self.marker(range, target, |resolver| match item {
            Item::Phase(heading) => resolver.phase_heading(heading, target),
            Item::Restart(_) => StatementKind::Restart,
            _ => StatementKind::Step(target),
        });
    }

    /// Adds a heading, a label or an END to the body. Jumps to `target` lead there.
    fn marker(
        &mut self,
        range: TextRange,
        target: Option<TargetId>,
        kind: impl FnOnce(&mut Self) -> StatementKind<'a>,
    ) {
        let id = self.add_statement(range, self.line().item.map_or(range, ast::keyword_range), kind);
        let body = self.program[id].body;
        self.program[body].statements.push(id);
        target.into_iter().for_each(|target| self.program[target].statement = Some(id));
    }
}

/// The position after `item`, which is on this line.
pub(super) fn passed(position: Position, line: usize, item: Item<'_>) -> Position {
    match item {
        Item::Phase(_) => Position { routine: line, section: line, step: line, is_in_phase: true, ..position },
        Item::Restart(_) => Position { section: line, step: line, is_restart: true, ..position },
        Item::Step(_) => Position { step: line, ..position },
        _ => position,
    }
}
