//! The variable of another unit that `get` and `put` name, bare or in a string.

use clextol_syntax::extol::{
    Shape, ast, is_name_character,
    table::{Slot, Verb},
};

use super::{Resolver, names::bare};
use crate::{
    Level,
    extol::model::{strings::Text, *},
    rules::*,
    table::Role,
};

impl<'a> Resolver<'a> {
    pub(super) fn transfer(&mut self, statement: &Statement<'a>, written: ast::Statement<'a>) -> StatementKind<'a> {
        let unit = self.named_unit(statement);
        let role = if matches!(statement.verb, Verb::Get | Verb::GetVariable) { Role::Read } else { Role::Write };
        let remote = match written.argument(Slot::Remote).and_then(|argument| argument.expressions().next()) {
            Some(written) => Some(self.remote_variable(written, unit, role)),
            None => self.program.string(statement, Slot::RemoteName).and_then(|it| self.variable_in(it, unit, role)),
        };
        StatementKind::Transfer(unit, remote)
    }

    // masses[1]
    fn remote_variable(&mut self, written: ast::Expression<'a>, unit: Whose<'a>, role: Role) -> ExpressionId<'a> {
        match written {
            ast::Expression::Name(name) => self.foreign_variable(unit, bare(name), role),
            ast::Expression::Path(path)
                if let Some(ast::Expression::Name(name)) = path.base()
                    && path.selectors().all(|it| matches!(it.shape, Shape::Member | Shape::Subscripts)) =>
            {
                let variable = self.foreign_variable(unit, bare(name), role);
                let earlier = self.report.diagnostics.len();
                let part = self.select_all(variable, path, 0, role);
                // The translator does not know the unit, so it cannot know the variable's shape.
                let found = self.report.diagnostics[earlier..].iter_mut();
                let of_shape = found.filter(|found| [&UNKNOWN_MEMBER, &INVALID_SUBSCRIPT].contains(&found.rule));
                of_shape.for_each(|found| _ = found.at_most(Level::Warning));
                part
            }
            _ => {
                let message =
                    "expected the bare name of the other unit's variable: for a name in a string, leave out `variable`";
                self.fault(&INVALID_ARGUMENT, written.range(), message);
                self.invalid(None, written.range())
            }
        }
    }

    // "lots[1].mass"
    fn variable_in(&mut self, text: Text<'a>, unit: Whose<'a>, role: Role) -> Option<ExpressionId<'a>> {
        let (name, mut rest) = split_name(text.raw)?;
        let range = text.range_of(name);
        let variable = self.foreign_variable(unit, Name { text: name, range }, role);
        if rest.is_empty() {
            return Some(variable);
        }
        let mut ty = self[variable].ty.clone();
        while !rest.is_empty() {
            (ty, rest) = self.select_in(text, rest, &ty, role).unwrap_or_default();
        }
        Some(self.add(ExpressionKind::Part(variable), ty, Origin::Foreign, range))
    }

    /// The type of what the selector at the start of `rest` selects from a `ty`, and the text after it.
    fn select_in(&mut self, text: Text<'a>, rest: &'a str, ty: &Type, role: Role) -> Option<(Type, &'a str)> {
        if let Type::Array(array) = ty {
            return Some((array.element.clone(), rest.strip_prefix('[')?.split_once(']')?.1));
        }
        let (structure, (name, rest)) = (self.program.structures.of_type(ty)?, split_name(rest.strip_prefix('.')?)?);
        let member = self.program.structures[structure].members.find(name)?;
        self.mention(text.range_of(name), role, Meaning::Member(structure, member));
        Some((self.program.structures[structure].members[member].ty.clone(), rest))
    }
}

/// The name that `text` starts with, and what follows it.
fn split_name(text: &str) -> Option<(&str, &str)> {
    let rest = text.trim_start_matches(is_name_character);
    (rest.len() < text.len()).then(|| text.split_at(text.len() - rest.len()))
}
