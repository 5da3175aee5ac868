//! An operand with `@` before it or selectors after it: which part applies when, and what happens to each.

use clextol_syntax::extol::{
    Shape,
    ast::{self, Path, Selector},
};

use super::{Resolver, names::bare};
use crate::{extol::model::*, rules::*, table::Role};

impl<'a> Resolver<'a> {
    pub(super) fn path(&mut self, path: Path<'a>, role: Role) -> ExpressionId<'a> {
        let Some(base) = path.base() else { return self.invalid(None, path.0.range()) };
        let first = path.selectors().next();
        let own_role = if path.at_sign().is_some() || leading_part(path) > 0 { Role::Read } else { role };
        let (value, taken) = match (base, first.map(|first| first.shape)) {
            (ast::Expression::Name(unit), Some(Shape::Foreign)) => {
                let whose = self.unit(unit.text(), unit.range());
                let variable = match first.and_then(Selector::name) {
                    Some(name) => self.foreign_variable(whose, bare(name), own_role),
                    None => self.invalid(None, unit.range()),
                };
                self.program.expressions[variable].range = unit.range().cover(self[variable].range);
                (variable, 1)
            }
            (_, Some(Shape::BlockNumber)) => (self.element(base, role), 0),
            _ => (self.expression(base, own_role), 0),
        };
        let value = self.select_all(value, path, taken, role);
        if self[value].origin == Origin::Foreign && matches!(self[value].ty, Type::Array(_)) {
            return self.reject(&NOT_LOCAL, value, "an array of another unit is reached one element at a time");
        }
        value
    }

    /// Applies the selectors of `path` after the first `taken`. `@` takes effect at the first pointer that needs it.
    pub(super) fn select_all(
        &mut self,
        mut value: ExpressionId<'a>,
        path: Path<'a>,
        taken: usize,
        role: Role,
    ) -> ExpressionId<'a> {
        let (mut at_sign, leading) = (path.at_sign(), leading_part(path));
        for (index, selector) in path.selectors().enumerate().skip(taken) {
            if selector.shape != Shape::PointerMember && self[value].ty.target().is_some() && at_sign.take().is_some() {
                value = self.follow(value, role);
            }
            let role = if at_sign.is_some() || index + 1 < leading { Role::Read } else { role };
            let range = self[value].range.cover(selector.node.range());
            value = self.select(value, selector, role);
            self.program.expressions[value].range = range;
        }
        if at_sign.is_some() {
            value = match &self[value].ty {
                Type::Unknown | Type::Pointer(_) => self.follow(value, role),
                _ => {
                    let message = format!("`@` takes a pointer, and this is {}", self[value].describe());
                    self.reject(&INVALID_POINTER, value, message)
                }
            };
        }
        self.program.expressions[value].range = path.0.range();
        value
    }

    /// What a pointer points to.
    pub(super) fn follow(&mut self, pointer: ExpressionId<'a>, role: Role) -> ExpressionId<'a> {
        let ty = self[pointer].ty.target().cloned().unwrap_or_default();
        let origin = match self[pointer].origin {
            _ if matches!(ty, Type::Prototype(_)) => Origin::Block,
            Origin::Foreign => Origin::Foreign,
            _ if ty == Type::Unknown => Origin::Unknown,
            _ => Origin::Pointed,
        };
        self.add(ExpressionKind::Follow(pointer, role), ty, origin, self[pointer].range)
    }
}

/// How many selectors it takes to reach the last one that leads elsewhere. What comes before that is only read.
fn leading_part(path: Path<'_>) -> usize {
    let leads_on = |selector: &Selector<'_>| matches!(selector.shape, Shape::PointerMember | Shape::BlockNumber);
    path.selectors().zip(1..).filter(|(selector, _)| leads_on(selector)).last().map_or(0, |(_, count)| count)
}
