//! Ways through the expressions of a program.

use clextol_syntax::cl::SyntaxKind;

use super::{
    Access, Base, Constant, EntityId, EntityKind, ExpressionId, ExpressionKind, Form, Name, Operand, Owner, Program,
    Range, Statement, StatementKind, Type,
};

impl Statement<'_> {
    /// Visits the expressions that stand directly in it, in order. The arguments of a CALL are those of its
    /// [`Call`](super::Call).
    #[inline]
    pub(crate) fn each_expression(&self, mut visit: impl FnMut(ExpressionId)) {
        let mut present = |ids: &[Option<ExpressionId>]| ids.iter().flatten().for_each(|&id| visit(id));
        match self.kind {
            StatementKind::Start(id) | StatementKind::Handler { event: id, .. } => present(&[id]),
            StatementKind::If { condition, .. } => visit(condition),
            StatementKind::Phase(phase) => phase.alarms.iter().filter_map(|&(_, time)| time).for_each(visit),
            StatementKind::Set { targets, value } => targets.iter().copied().chain(value).for_each(visit),
            StatementKind::Loop(it) => {
                let [low, high] = it.range.map_or([None; 2], |range| range.ends);
                present(&[low, high, it.counter]);
            }
            StatementKind::Send(send) => send.items.iter().copied().for_each(visit),
            StatementKind::Transfer(it) => it.targets.iter().chain(it.sources).copied().for_each(visit),
            StatementKind::Wait { awaited, timeout } => present(&[awaited, timeout.and_then(|it| it.limit)]),
            StatementKind::StateChange { outputs, .. } => outputs.iter().filter_map(|it| it.through).for_each(visit),
            _ => {}
        }
    }
}

impl<'a> Program<'a> {
    /// Visits the expressions that stand directly in one, in order.
    #[inline]
    pub(crate) fn each_operand(&self, id: ExpressionId, mut visit: impl FnMut(ExpressionId)) {
        match &self[id].kind {
            ExpressionKind::Literal(_) | ExpressionKind::State(_) => {}
            ExpressionKind::Entity { subscripts: held, .. } | ExpressionKind::Unknown(_, held) => {
                held.iter().copied().for_each(visit)
            }
            &ExpressionKind::Parameter(it) => {
                self[it].through.iter().for_each(|&link| visit(link));
                self[it].subscripts.iter().copied().for_each(visit)
            }
            &ExpressionKind::Call(call) => self[call].arguments.iter().copied().for_each(visit),
            &ExpressionKind::Parenthesised(inner) | &ExpressionKind::Prefix(_, inner) => visit(inner),
            ExpressionKind::Arithmetic(operands) | ExpressionKind::Logical(operands) => {
                operands.iter().for_each(|operand| visit(operand.id))
            }
            &ExpressionKind::Comparison(left, _, right) => [left, right].into_iter().for_each(visit),
            &ExpressionKind::RangeTest { tested, range, .. } => {
                [tested].into_iter().chain(range.into_iter().flat_map(|range| range.ends)).flatten().for_each(visit)
            }
            ExpressionKind::Duration(parts) => parts.iter().for_each(|&(amount, _)| visit(amount)),
            ExpressionKind::Conditional(branches) => {
                branches.iter().flat_map(|branch| [branch.condition, branch.value]).flatten().for_each(visit)
            }
        }
    }

    /// Visits an expression and all that it holds.
    pub(crate) fn each_within(&self, id: ExpressionId, visit: &mut dyn FnMut(ExpressionId)) {
        visit(id);
        self.each_operand(id, |operand| self.each_within(operand, visit));
    }

    /// The expression inside any parentheses.
    pub(crate) fn unwrapped(&self, id: ExpressionId) -> ExpressionId {
        if let ExpressionKind::Parenthesised(inner) = self[id].kind { self.unwrapped(inner) } else { id }
    }

    pub(crate) fn inner_kind(&self, id: ExpressionId) -> &ExpressionKind<'a> {
        &self[self.unwrapped(id)].kind
    }

    /// Each value that an expression can have: those of its branches, or else itself.
    pub(crate) fn alternatives(&self, id: ExpressionId) -> impl Iterator<Item = ExpressionId> + use<'a> {
        let (own, branches) = match self[id].kind {
            ExpressionKind::Conditional(branches) => (None, branches),
            _ => (Some(id), &[][..]),
        };
        own.into_iter().chain(branches.iter().filter_map(|branch| branch.value))
    }

    /// The name, if the expression is nothing else.
    pub(crate) fn bare_name(&self, id: ExpressionId) -> Option<Name<'a>> {
        self.last_name(id).filter(|name| name.range() == self[id].at.span.range)
    }

    fn last_name(&self, id: ExpressionId) -> Option<Name<'a>> {
        match self[id].kind {
            ExpressionKind::State(name) | ExpressionKind::Entity { name, .. } => Some(name),
            ExpressionKind::Parameter(access) => Some(self[access].name),
            ExpressionKind::Call(call) => Some(self[call].name),
            ExpressionKind::Unknown(name, _) => name,
            _ => None,
        }
    }

    pub(crate) fn access_of(&self, id: ExpressionId) -> Option<&Access<'a>> {
        if let ExpressionKind::Parameter(access) = self[id].kind { Some(&self[access]) } else { None }
    }

    /// The values of a range's ends, where they are known. One that goes downwards has none.
    pub(crate) fn ends_of(&self, range: Range) -> [Option<f64>; 2] {
        match range.ends.map(|end| self.value(end?).number()) {
            [Some(low), Some(high)] if low > high => [None; 2],
            ends => ends,
        }
    }

    /// Visits the Number variables whose values flow into that of an expression, so that it is bad if they are.
    pub(crate) fn each_carried(&self, id: ExpressionId, visit: &mut dyn FnMut(EntityId, Name<'a>)) {
        match self[id].kind {
            ExpressionKind::Entity { id, name, role, .. } => {
                let is_variable = matches!(self[id].kind, EntityKind::Variable(_) | EntityKind::Argument(_));
                if is_variable && role.reads() && matches!(self[id].type_.base, Base::Number) {
                    visit(id, name);
                }
            }
            ExpressionKind::Call(call) if !self[call].routine().is_some_and(|routine| routine.is_arithmetic()) => {}
            ExpressionKind::Prefix(operator, _) if operator.kind == SyntaxKind::NotWord => {}
            ExpressionKind::Call(_)
            | ExpressionKind::Prefix(..)
            | ExpressionKind::Parenthesised(_)
            | ExpressionKind::Arithmetic(_) => self.each_operand(id, |operand| self.each_carried(operand, visit)),
            _ => {}
        }
    }

    /// If the expression is an element: the array's name and type, and the subscripts.
    #[inline]
    pub(crate) fn element(&self, id: ExpressionId) -> Option<(Name<'a>, Type<'a>, &[ExpressionId])> {
        match self[id].kind {
            ExpressionKind::Entity { id, name, subscripts, .. } if !subscripts.is_empty() => {
                Some((name, self[id].type_, subscripts))
            }
            ExpressionKind::Parameter(it) if !self[it].subscripts.is_empty() => {
                Some((self[it].name, self[it].type_, self[it].subscripts))
            }
            _ => None,
        }
    }

    /// The operands, if the first operator between them is `joint`.
    pub(crate) fn joined_by(&self, id: ExpressionId, joint: SyntaxKind) -> Option<&[Operand<'a>]> {
        let ExpressionKind::Logical(operands) = self.inner_kind(id) else { return None };
        (operands.iter().find_map(|operand| operand.operator)?.kind == joint).then_some(operands)
    }

    /// Whether it is of the type `base`. A state is of every type that has one of its name.
    #[inline]
    pub(crate) fn suits(&self, id: ExpressionId, base: Base<'_>) -> bool {
        match (self.value(id).form, base) {
            (_, Base::Number) if matches!(self.value(id).base(), Base::Number) => true,
            (Form::State, Base::Enumeration(states)) if let Some(name) = self.bare_name(self.unwrapped(id)) => {
                states.is_partial || states.state(name.text()).is_some()
            }
            _ => self.value(id).base().agrees(base),
        }
    }

    /// Whether two expressions say the same, letter case and layout aside.
    pub(crate) fn is_same(&self, one: ExpressionId, other: ExpressionId) -> bool {
        let operands = |id| {
            let mut all = Vec::new();
            self.each_operand(id, |operand| all.push(operand));
            all
        };
        self.have_same_head(one, other) && {
            let (ours, theirs) = (operands(one), operands(other));
            ours.len() == theirs.len() && ours.into_iter().zip(theirs).all(|(a, b)| self.is_same(a, b))
        }
    }

    fn have_same_head(&self, one: ExpressionId, other: ExpressionId) -> bool {
        use ExpressionKind::*;
        let operator = |operand: &Operand<'_>| operand.operator.map(|it| it.kind);
        let tag = |owner| if let Owner::Tag(tag) = owner { tag.name.text() } else { "" };
        match (&self[one].kind, &self[other].kind) {
            (Literal(a), Literal(b)) => {
                !matches!(a, Constant::Unfolded) && (a.amount(), a.text()) == (b.amount(), b.text())
            }
            (Parenthesised(_), Parenthesised(_)) | (Conditional(_), Conditional(_)) => true,
            (Prefix(a, _), Prefix(b, _)) | (Comparison(_, a, _), Comparison(_, b, _)) => a.kind == b.kind,
            (Arithmetic(a), Arithmetic(b)) | (Logical(a), Logical(b)) => {
                a.iter().map(operator).eq(b.iter().map(operator))
            }
            (RangeTest { is_negated: a, .. }, RangeTest { is_negated: b, .. }) => a == b,
            (Duration(a), Duration(b)) => a.iter().map(|part| part.1.kind).eq(b.iter().map(|part| part.1.kind)),
            (&Parameter(a), &Parameter(b)) => {
                self[a].name.is(self[b].name.text()) && tag(self[a].owner).eq_ignore_ascii_case(tag(self[b].owner))
            }
            (&Parameter(it), _) | (_, &Parameter(it)) if !matches!(self[it].owner, Owner::Bound) => false,
            _ => self.last_name(one).zip(self.last_name(other)).is_some_and(|(a, b)| a.is(b.text())),
        }
    }
}
