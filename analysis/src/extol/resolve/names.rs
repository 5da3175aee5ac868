//! What a bare name means: a step variable, else a variable of the own unit, else something predefined.

use clextol_syntax::{
    TextRange,
    extol::{Token, ast},
};

use super::{Resolver, outline};
use crate::{
    base::file_names::name_of,
    extol::{
        model::{
            predefined::{Predefined, Sort},
            *,
        },
        source::tree::Unit,
    },
    rules::*,
    table::Role,
};

impl<'a> Resolver<'a> {
    pub(super) fn name(&mut self, name: Token<'a>, role: Role) -> ExpressionId<'a> {
        self.known_name(name, role).unwrap_or_else(|| {
            let absence = self.unknown_name(name);
            let mention = self.mention(name.range(), role, Meaning::Unknown(absence));
            self.unknown(ExpressionKind::Name(mention), name.range())
        })
    }

    fn known_name(&mut self, name: Token<'a>, role: Role) -> Option<ExpressionId<'a>> {
        let (text, range, Program { variables, unit_variables, .. }) = (name.text(), name.range(), &self.program);
        let (meaning, ty, origin, constant) = if let Some(id) = variables.find(text) {
            (Meaning::Variable(id), &variables[id].ty, Origin::Step, None)
        } else if let Some((variable, unit)) = unit_variables.and_then(|it| it.get(text)).zip(self.context.unit) {
            (Meaning::UnitVariable(variable, unit), &variable.ty, Origin::Unit, None)
        } else {
            let predefined = Predefined::named(text)?;
            let (origin, constant) = match predefined.sort {
                Sort::Constant(Some(number)) => (Origin::Computed, Some(Constant::Number(number.into()))),
                Sort::Constant(None) => (Origin::Computed, Some(Constant::Opaque)),
                _ => (Origin::Step, None),
            };
            (Meaning::Predefined(predefined), &predefined.ty, origin, constant)
        };
        let ty = ty.clone();
        let kind = ExpressionKind::Name(self.mention(range, role, meaning));
        Some(self.program.expressions.alloc(Expression { kind, ty, origin, constant, range }))
    }

    /// A name in `begin subroutine`, which only a variable of the subroutine can be.
    pub(super) fn parameter(&mut self, name: Token<'a>) -> Option<ExpressionId<'a>> {
        let text = name.text();
        if self.program.variables.find(text).is_some() {
            return self.known_name(name, Role::Write);
        }
        if !self.is_lost(text, self.context.file) {
            let near = self.meant(text, self.program.variables.names());
            let message = format!("`{text}` must be declared above `begin subroutine`");
            self.fault(&UNDEFINED_NAME, name.range(), message).suggest(near);
        }
        None
    }

    pub(super) fn unit(&mut self, name: &'a str, range: TextRange) -> Whose<'a> {
        let Some(unit) = self.context.tree.units.get(name).filter(|_| !self.is_in_declaration) else {
            self.absent_unit(name, range);
            return Whose::Absent(name);
        };
        self.mention(range, Role::Mention, Meaning::Unit(unit));
        Whose::InTree(unit)
    }

    /// A variable of another unit. We know nothing of it unless that unit's `unitvars` is in the tree.
    pub(super) fn foreign_variable(&mut self, whose: Whose<'a>, name: Name<'a>, role: Role) -> ExpressionId<'a> {
        let (mut meaning, mut ty) = (Meaning::Unknown(Absence::Elsewhere), Type::Unknown);
        if let Whose::InTree(unit @ &Unit { variables: Some(file), .. }) = whose {
            let variables = outline::unit_variables(self.db, file);
            if let Some(variable) = variables.get(name.text) {
                (meaning, ty) = (Meaning::UnitVariable(variable, unit), variable.ty.clone());
            } else if !self.is_lost(name.text, file) {
                let near = self.meant(name.text, variables.names());
                let message = format!("unit `{}` has no variable `{}`", name_of(&unit.folder), name.text);
                self.fault(&UNKNOWN_TARGET, name.range, message).suggest(near);
            }
        } else if let Some(unit) = whose.name() {
            meaning = Meaning::AbsentVariable { unit, name: name.text };
        }
        let mention = self.mention(name.range, role, meaning);
        self.add(ExpressionKind::Name(mention), ty, Origin::Foreign, name.range)
    }

    /// An expression in the place of an element, where an undeclared name is the element's own.
    pub(super) fn element(&mut self, written: ast::Expression<'a>, role: Role) -> ExpressionId<'a> {
        let ast::Expression::Name(name) = written else {
            let value = self.read(written);
            if let Some(text) = self[value].text() {
                self.mention(text.range(), role, Meaning::Element(text.raw));
            }
            return value;
        };
        let (text, range) = (name.text(), name.range());
        if let Some(value) = self.known_name(name, Role::Read) {
            value
        } else if self.context.may_declare(text) || self.is_lost(text, self.context.file) {
            self.name(name, Role::Read)
        } else {
            self.unquoted_element(text, range);
            let mention = self.mention(range, role, Meaning::Element(text));
            self.computed(ExpressionKind::Name(mention), Type::Text(None), Some(Constant::Opaque), range)
        }
    }
}

pub(super) fn bare(token: Token<'_>) -> Name<'_> {
    Name { text: token.text(), range: token.range() }
}
