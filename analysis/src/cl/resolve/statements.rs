//! The walk over statements, and those that hold others: IF, ELSE, WAIT, and error clauses.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::{
        Node, SyntaxKind,
        ast::{self, Statement as Written},
    },
};
use smallvec::SmallVec;

use super::Resolver;
use crate::{
    cl::{
        model::{
            Base, Clause, Follows, Name, Send, Statement, StatementId, StatementKind, Statements, Subject, Timeout,
        },
        source::key,
    },
    rules,
    table::Role,
};

impl<'a> Resolver<'_, 'a> {
    #[inline]
    pub(super) fn add_statement(
        &mut self,
        range: TextRange,
        keyword: TextRange,
        kind: impl FnOnce(&mut Self) -> StatementKind<'a>,
    ) -> StatementId {
        let id = self.program.statements.len().into();
        self.program.statements.push(Statement {
            kind: StatementKind::Unread,
            at: self.at(range),
            keyword,
            body: self.body.expect("a statement stands in a body"),
            position: self.position,
            is_embedded: false,
            is_doubtful: false,
            on_error: None,
            first_expression: self.program.expressions.len().into(),
        });
        let outer = self.statement.replace(id);
        self.program[id].kind = kind(self);
        self.statement = outer;
        id
    }

    pub(super) fn statement(&mut self, statement: Written<'a>, follows: Follows) -> StatementId {
        self.add_statement(statement.range(), ast::keyword_range(statement), |resolver| {
            let kind = resolver.statement_kind(statement, follows);
            // Theirs stands in the middle, and has been read there.
            if !matches!(statement, Written::If(_) | Written::Wait(_)) && !matches!(kind, StatementKind::Foreign(_)) {
                resolver.error_clause(statement);
            }
            kind
        })
    }

    fn statement_kind(&mut self, statement: Written<'a>, follows: Follows) -> StatementKind<'a> {
        match statement {
            Written::Set(set) => self.set(set),
            Written::If(conditional) => self.conditional(conditional),
            Written::Else(otherwise) => self.otherwise(otherwise, follows),
            Written::Goto(goto) => self.goto(goto),
            Written::Loop(heading) => self.loop_heading(heading),
            Written::Repeat(repeat) => self.repeat(repeat),
            Written::Call(call) => StatementKind::Call(call.name().map(|name| self.call(name, call.arguments()))),
            Written::Send(send) => self.send(send),
            Written::StateChange(change) => self.state_change(change),
            Written::Simple(_) if statement.keyword() == SyntaxKind::ExitWord => StatementKind::Exit,
            Written::Simple(_) if statement.keyword() == SyntaxKind::AbortWord => StatementKind::Abort,
            Written::Simple(_) if statement.keyword() == SyntaxKind::FailWord => StatementKind::Fail,
            _ if !self.dialect.is_sequence() => self.foreign_statement(statement),
            Written::Simple(_) => StatementKind::Pause,
            Written::Transfer(transfer) => self.transfer(transfer),
            Written::Wait(wait) => self.wait(wait),
            Written::Enable(enable) => StatementKind::Enable(self.enablings(enable.handlers())),
            Written::Initiate(initiate) => self.initiate(initiate),
            Written::Resume(resume) => self.resume(resume),
        }
    }

    /// Its names count as used, and nothing else is said of them.
    fn foreign_statement(&self, statement: Written<'a>) -> StatementKind<'a> {
        let names = statement.node().leaves().filter_map(Name::cast);
        StatementKind::Foreign(self.world.list(names.filter_map(|name| self.entity_named(name))))
    }

    /// The statements directly in `holder`.
    fn embedded(&mut self, holder: Node<'a>) -> Statements<'a> {
        let mut held = SmallVec::<[_; 4]>::new();
        for label in holder.all::<ast::Label<'a>>() {
            self.doubtful.extend(label.name().map(|name| key(name.text())));
            held.push(self.add_statement(label.range(), label.range(), |_| StatementKind::StrayLabel));
        }
        for statement in holder.all() {
            self.has_unknown_paths |= matches!(statement, Written::If(_) | Written::Else(_) | Written::Loop(_));
            held.push(self.statement(statement, Follows::If));
        }
        held.iter().for_each(|&id| self.program[id].is_embedded = true);
        self.world.slice(&held)
    }

    fn conditional(&mut self, conditional: ast::If<'a>) -> StatementKind<'a> {
        let Some(condition) = conditional.condition().map(|condition| self.condition(condition)) else {
            return StatementKind::Unread;
        };
        self.error_clause(Written::If(conditional));
        StatementKind::If { condition, then: self.consequent(conditional.consequent()) }
    }

    fn consequent(&mut self, consequent: Option<ast::Consequent<'a>>) -> Statements<'a> {
        consequent.map(|consequent| self.embedded(consequent.node())).unwrap_or_default()
    }

    fn otherwise(&mut self, otherwise: ast::Else<'a>, follows: Follows) -> StatementKind<'a> {
        self.has_unknown_paths |= follows != Follows::If && !self.source.is_incomplete();
        let then = match otherwise.conditional() {
            Some(conditional) => self.world.slice(&[self.statement(Written::If(conditional), follows)]),
            None => self.consequent(otherwise.consequent()),
        };
        StatementKind::Else { follows, then }
    }

    fn error_clause(&mut self, statement: Written<'a>) {
        let Some((clause, id)) = statement.error_clause().zip(self.statement) else { return };
        let words = clause.node().tokens().skip(1).take(2).map(|word| word.range()).reduce(TextRange::cover);
        let clause = Clause { keywords: words.unwrap_or(clause.range()), then: self.embedded(clause.node()) };
        self.program[id].on_error = Some(self.world.keep(clause));
    }

    fn wait(&mut self, wait: ast::Wait<'a>) -> StatementKind<'a> {
        let awaited = wait.awaited().map(|awaited| self.read(awaited, Some(Base::Logical)));
        match awaited.map(|id| (id, self.program.value(id).base())) {
            Some((id, Base::Time)) => self.expect_single(id),
            Some((id, Base::Number)) => {
                let message = "WAIT takes a Time or a condition, and this is a Number: add a unit, such as SECS";
                self.report_on(&rules::TYPE_MISMATCH, id, message);
            }
            Some((id, _)) => self.expect_truth(id),
            None => {}
        }
        self.error_clause(Written::Wait(wait));
        let timeout = wait.timeout().map(|timeout| {
            let limit = timeout.limit().map(|limit| self.typed(limit, Base::Time, "the limit of a WAIT"));
            let keywords = timeout.node().token(SyntaxKind::WhenWord).map_or(timeout.range(), |word| word.range());
            self.world.keep(Timeout { limit, clause: Clause { keywords, then: self.embedded(timeout.node()) } })
        });
        StatementKind::Wait { awaited, timeout }
    }

    fn send(&mut self, send: ast::Send<'a>) -> StatementKind<'a> {
        let (destination, is_sequence) = (send.destination(), self.dialect.is_sequence());
        match destination {
            // The grammar of CL/AM has a variable here, though nothing says what that means.
            Some(name) if let Some(id) = self.entity_named(name).filter(|_| !is_sequence) => {
                self.reserved_use(name, self.program[id].name);
                self.mention(name, Subject::Entity(id), Role::Read);
            }
            Some(name) => {
                let set = if is_sequence { "$SEQUENCE_DESTINATION" } else { "$BLOCK_DESTINATION" };
                self.word(name, set, &rules::INVALID_SEND, "a destination");
            }
            None => {}
        }
        let items = self.world.list(send.items().map(|item| self.single(item, None)));
        StatementKind::Send(self.world.keep(Send {
            confirmation: send.confirmation().map(|it| it.range()),
            destination,
            items,
        }))
    }
}
