//! The walk over statements, and those that hold others: IF, ELSE, WAIT, and error clauses.

use clextol_syntax::{
    TypedNode,
    cl::{
        Node, SyntaxKind,
        ast::{self, Expression, Statement},
    },
};

use super::{Checker, body::Otherwise, flow::Event, value::Value};
use crate::{
    Level,
    cl::{dialect::Dialect, key, types::Base},
    flow::{EdgeKind, LooseEnds, NodeId, NodeKind},
    rules,
};

impl<'a> Checker<'a> {
    /// The statement of the current line, with its label.
    pub(super) fn whole_statement(&mut self) {
        let (line, before) = (self.line, self.place.otherwise);
        match line.statement {
            Some(Statement::Else(otherwise)) => self.otherwise(otherwise),
            statement => {
                self.close_branches();
                self.label();
                statement.into_iter().for_each(|statement| self.statement(statement));
                self.place.otherwise = match statement {
                    Some(Statement::If(_)) => Otherwise::Yes,
                    _ if line.is_debug && before != Otherwise::No => Otherwise::WithoutDebug,
                    _ => Otherwise::No,
                };
            }
        }
        match line.statement {
            _ if line.is_spoiled => self.place.otherwise = Otherwise::Yes,
            Some(Statement::Loop(heading)) if line.label.is_none() => {
                self.place.has_missed_target = true;
                self.report(
                    &rules::INVALID_LOOP,
                    ast::keyword_range(heading),
                    "a LOOP needs a label for its REPEAT to name",
                );
            }

            _ => {}
        }
    }

    fn statement(&mut self, statement: Statement<'a>) {
        self.evaluation.carried.clear();
        self.note_statement(statement);
        let keyword = statement.keyword();
        if !self.dialect.is_sequence() && is_of_sequences(statement) {
            return self.foreign_statement(statement);
        }
        match statement {
            Statement::Set(set) => self.set(set),
            Statement::If(conditional) => return self.conditional(conditional),
            Statement::Else(otherwise) => self.else_branch(otherwise),
            Statement::Goto(goto) => self.goto(goto),
            Statement::Loop(heading) => self.loop_heading(heading),
            Statement::Repeat(repeat) => self.repeat(repeat),
            Statement::Call(call) => self.call(call),
            Statement::Send(send) => self.send(send),
            Statement::Simple(_) if matches!(keyword, SyntaxKind::ExitWord | SyntaxKind::AbortWord) => {
                self.ending(statement)
            }
            Statement::Simple(_) if keyword == SyntaxKind::PauseWord => {
                _ = self.step(NodeKind::Wait, statement.range())
            }
            // The operator can let a failed sequence go on.
            Statement::Simple(_) => _ = self.step(NodeKind::End, statement.range()),
            Statement::Transfer(transfer) => self.transfer(transfer),
            Statement::Wait(wait) => return self.wait(wait),
            Statement::Enable(enable) => self.enable(enable),
            Statement::Initiate(initiate) => self.initiate(initiate),
            Statement::Resume(resume) => self.resume(resume),
            Statement::StateChange(change) => self.state_change(change),
        }
        self.error_clause(statement, self.flow.last_node());
    }

    fn ending(&mut self, statement: Statement<'a>) {
        self.step(NodeKind::End, statement.range());
        if statement.keyword() == SyntaxKind::AbortWord {
            self.event(Event::Aborts);
        }
        self.leave();
    }

    /// In a block. Its names count as used, and nothing else is said of it.
    fn foreign_statement(&mut self, statement: Statement<'a>) {
        let keyword = statement.keyword();
        let found = self.wrong_dialect(ast::keyword_range(statement), keyword.keyword_text().unwrap_or_default());
        // The manual's own examples have it.
        if keyword == SyntaxKind::FailWord {
            found.at_most(Level::Warning).suggest(Some("ABORT"));
            return self.ending(statement);
        }
        self.step(NodeKind::Action, statement.range());
        for id in statement
            .node()
            .leaves()
            .filter_map(ast::Name::cast)
            .filter_map(|name| self.names.entity(name))
            .collect::<Vec<_>>()
        {
            self.names[id].is_used = true;
            self.event(Event::Stores(id));
        }
    }

    fn embedded(&mut self, statement: Statement<'a>) {
        let fault = match statement {
            Statement::If(_) => {
                Some("an IF cannot stand inside another statement: join the conditions with AND, or use ELSE IF")
            }
            Statement::Else(_) => Some("ELSE must start a line of its own, straight after an IF"),
            Statement::Loop(_) => Some("a LOOP cannot stand inside another statement"),
            _ => None,
        };
        let Some(fault) = fault else { return self.statement(statement) };
        self.report(&rules::MISPLACED_STATEMENT, ast::keyword_range(statement), fault);
        self.place.has_missed_target = true;
        self.statement(statement);
    }

    /// The statements directly in `holder`, which control enters by `entry`. Gives the ways out of them.
    fn branch(&mut self, holder: Node<'a>, entry: LooseEnds) -> LooseEnds {
        let others = std::mem::replace(&mut self.flow.loose, entry);
        for label in holder.all::<ast::Label<'a>>() {
            self.doubtful.extend(label.name().map(|name| key(name.text())));
            self.report(
                &rules::MISPLACED_STATEMENT,
                label.range(),
                "a label can only open a line, not stand inside a statement",
            );
        }
        holder.all().for_each(|statement| self.embedded(statement));
        std::mem::replace(&mut self.flow.loose, others)
    }

    fn conditional(&mut self, conditional: ast::If<'a>) {
        let Some(condition) = conditional.condition() else { return };
        let decision = self.decision(condition);
        self.flow.chain.push((decision, condition));
        let yes = std::mem::take(&mut self.flow.loose);
        self.error_clause(Statement::If(conditional), Some(decision));
        let mut taken = match conditional.consequent() {
            Some(consequent) => self.branch(consequent.node(), yes),
            None => yes,
        };
        taken.append(&mut self.flow.loose);
        self.flow.taken.append(&mut taken);
        self.flow.loose.push((decision, EdgeKind::No));
    }

    fn otherwise(&mut self, otherwise: ast::Else<'a>) {
        if self.place.otherwise != Otherwise::Yes && !self.source.is_incomplete {
            let level = if self.place.otherwise == Otherwise::No { Level::Error } else { Level::Warning };
            let message = "ELSE must come straight after an IF or an ELSE IF";
            self.report(&rules::MISPLACED_STATEMENT, ast::keyword_range(otherwise), message).at_most(level);
            self.place.has_missed_target = true;
        }
        self.label();
        self.statement(Statement::Else(otherwise));
        self.place.otherwise = if otherwise.conditional().is_some() { Otherwise::Yes } else { Otherwise::No };
    }

    fn else_branch(&mut self, otherwise: ast::Else<'a>) {
        if let Some(conditional) = otherwise.conditional() {
            self.conditional(conditional);
        } else if let Some(consequent) = otherwise.consequent() {
            let entry = std::mem::take(&mut self.flow.loose);
            self.flow.loose = self.branch(consequent.node(), entry);
        }
    }

    /// No ELSE follows, so the branches of an IF meet.
    pub(super) fn close_branches(&mut self) {
        self.flow.loose.append(&mut self.flow.taken);
        if let [_, .., (last, _)] = self.flow.chain[..]
            && self.covers_every_case(self.flow.chain.iter().map(|&(_, condition)| condition))
        {
            self.flow.certain.insert(last);
        }
        self.flow.chain.clear();
        self.place.otherwise = Otherwise::No;
    }

    fn error_clause(&mut self, statement: Statement<'a>, from: Option<NodeId>) {
        let Some(clause) = statement.error_clause() else { return };
        let words = clause.node().tokens().skip(1).take(2).map(|word| word.range()).reduce(|a, b| a.cover(b));
        let range = words.unwrap_or(clause.range());
        let fault = match statement {
            _ if !self.dialect.is_sequence() => {
                self.wrong_dialect(range, "WHEN ERROR");
                None
            }
            Statement::Initiate(initiate) if initiate.name().is_none() => {
                Some("starting the program's own handler has no error clause")
            }
            Statement::Transfer(_) | Statement::StateChange(_) | Statement::Initiate(_) => None,
            Statement::Set(_) | Statement::Wait(_) | Statement::If(_) if self.dialect == Dialect::Hpm => None,
            _ if self.dialect == Dialect::Hpm => {
                Some("only READ, WRITE, INITIATE, SET, WAIT, IF and a state change have an error clause")
            }
            _ => Some("only READ, WRITE, INITIATE and a state change have an error clause"),
        };
        fault.map(|fault| self.report(&rules::INVALID_CLAUSE, range, fault));
        let mut ends = self.branch(clause.node(), from.map(|node| (node, EdgeKind::Error)).into_iter().collect());
        self.flow.loose.append(&mut ends);
    }

    fn wait(&mut self, wait: ast::Wait<'a>) {
        let node = self.step(NodeKind::Wait, wait.range());
        let is_timed = wait.awaited().is_some_and(|awaited| {
            let value = self.value(awaited, Some(Base::Logical));
            let is_timed = matches!(value.base(), Base::Time);
            match value.base() {
                Base::Time => self.delay(awaited, value),
                Base::Number => {
                    let message = "WAIT takes a Time or a condition, and this is a Number: add a unit, such as SECS";
                    self.report(&rules::TYPE_MISMATCH, awaited.range(), message);
                }
                _ => _ = self.expect_truth(awaited, value),
            }
            is_timed
        });
        self.error_clause(Statement::Wait(wait), Some(node));
        let Some(timeout) = wait.timeout() else { return };
        if is_timed {
            let range = timeout.node().token(SyntaxKind::WhenWord).map_or(timeout.range(), |word| word.range());
            self.report(&rules::INVALID_CLAUSE, range, "only a WAIT for a condition can run out of time");
        }
        if let Some(limit) = timeout.limit() {
            let value = self.typed(limit, Base::Time, "the limit of a WAIT");
            self.delay(limit, value);
        }
        let mut ends = self.branch(timeout.node(), vec![(node, EdgeKind::Timeout)]);
        self.flow.loose.append(&mut ends);
    }

    fn delay(&mut self, expression: Expression<'a>, value: Value<'a>) {
        let value = self.single_value(expression, value);
        if value.is_date {
            let message = "this is a date, which WAIT takes as a delay of years: wait for `Date_Time >= ...` instead";
            self.report(&rules::DOUBTFUL_TIME, expression.range(), message);
        } else if value.seconds().is_some_and(|seconds| seconds < 0.0) {
            self.report(&rules::DOUBTFUL_TIME, expression.range(), "this time is negative, so there is no wait");
        }
    }
}

fn is_of_sequences(statement: Statement<'_>) -> bool {
    match statement {
        Statement::Simple(_) => matches!(statement.keyword(), SyntaxKind::FailWord | SyntaxKind::PauseWord),
        other => {
            matches!(other, Statement::Transfer(_) | Statement::Wait(_) | Statement::Enable(_))
                || matches!(other, Statement::Initiate(_) | Statement::Resume(_))
        }
    }
}
