//! SET, READ and WRITE.

use clextol_syntax::{
    TypedNode,
    cl::{
        SyntaxKind,
        ast::{self, Expression, Statement},
    },
};

use super::Resolver;
use crate::{
    Level,
    cl::model::{Base, EntityKind, ExpressionId, Form, MOST_ITEMS, Mode, StatementKind, Transfer, Value},
    rules,
    table::Role,
};

impl<'a> Resolver<'_, 'a> {
    pub(super) fn set(&mut self, set: ast::Set<'a>) -> StatementKind<'a> {
        let findings = self.report.count();
        let targets = self.world.list(set.targets().map(|target| self.stored(target)));
        targets.iter().for_each(|&target| self.expect_plain(target));
        let is_refused = self.report.count() > findings;
        // More are a fault of their own, and each would be compared with each branch.
        let compared = &targets[..targets.len().min(MOST_ITEMS + 1)];
        let bases = compared.iter().map(|&target| self.program.value(target).base());
        let wanted = bases.min_by_key(|base| (base.is_unknown(), base.states().is_none())).unwrap_or(Base::Unknown);
        let value = set.value().map(|value| self.alternatives(value, wanted));
        for source in value.map(|value| self.program.alternatives(value)).into_iter().flatten() {
            // Where a point is the target, that has been reported.
            if is_refused && matches!(self.program.value(source).base(), Base::Point(_)) {
                self.program[source].value = Value::UNKNOWN;
            }
            self.expect_plain(source);
            compared.iter().all(|&target| self.store(target, source));
        }
        StatementKind::Set { targets, value }
    }

    fn stored(&mut self, target: Expression<'a>) -> ExpressionId {
        let id = self.expression(target, None, Role::Write);
        self.expect_target(id, Level::Error);
        id
    }

    /// Refuses what cannot be stored into. `level` is the most that this weighs.
    pub(super) fn expect_target(&mut self, id: ExpressionId, level: Level) {
        let what = match self.program.value(id).form {
            Form::Variable(variable) if matches!(self.program[variable].kind, EntityKind::Argument(Mode::In)) => {
                "an IN argument: make it IN OUT to store into it"
            }
            Form::Unknown | Form::Variable(_) | Form::Parameter => return,
            Form::Constant => "a constant, and cannot be stored into",
            Form::State => "a state, and cannot be stored into",
            Form::Point => "a point: name the parameter to store into, such as `.OP`",
            Form::Computed | Form::Condition => "no variable or parameter, and cannot be stored into",
        };
        self.report_on(&rules::INVALID_TARGET, id, format!("{} is {what}", self.program.quote(id))).at_most(level);
        self.program[id].value = Value::UNKNOWN;
    }

    /// Gives whether `source` can go into `target`.
    fn store(&mut self, target: ExpressionId, source: ExpressionId) -> bool {
        let (to, from) = (self.program.value(target).type_, self.program.value(source).type_);
        self.note_paired(target, from.base);
        if to.is_array() && from.is_scalar() {
            self.report_whole_array(target);
        } else if to.is_scalar() && from.is_array() {
            self.report_whole_array(source);
        } else {
            return self.expect_base(source, to.base, |program| program.quote(target));
        }
        false
    }

    pub(super) fn transfer(&mut self, transfer: ast::Transfer<'a>) -> StatementKind<'a> {
        let is_read = Statement::Transfer(transfer).keyword() == SyntaxKind::ReadWord;
        let is_balanced = transfer.targets().count() == transfer.sources().count();
        let (mut targets, mut sources, mut rest) = (Vec::new(), Vec::new(), transfer.sources());
        for target in transfer.targets() {
            let target = self.stored(target);
            self.expect_single(target);
            targets.push(target);
            let Some(source) = rest.next() else { continue };
            let wanted = if is_balanced { self.program.value(target).base() } else { Base::Unknown };
            let source = self.transferred(source, wanted, is_read);
            sources.push(source);
            if is_balanced {
                self.store(target, source);
            }
        }
        sources.extend(rest.map(|source| self.pass_over(source)));
        let from = transfer.node().token(SyntaxKind::FromWord).map(|word| word.range());
        let (targets, sources) = (self.world.slice(&targets), self.world.slice(&sources));
        StatementKind::Transfer(self.world.keep(Transfer { is_read, from, targets, sources }))
    }

    fn transferred(&mut self, source: Expression<'a>, wanted: Base<'a>, is_read: bool) -> ExpressionId {
        let id = self.single(source, Some(wanted));
        let message = match self.program.value(id).form {
            Form::Computed => "READ and WRITE take no expression: SET a LOCAL to it first",
            Form::Constant | Form::State if is_read => {
                "READ takes variables and parameters only: use SET for a constant"
            }
            _ => return id,
        };
        self.refuse(&rules::INVALID_TRANSFER, id, message);
        id
    }
}
