//! The variables of other units, for `get` and `put`.

use clextol_syntax::extol::{ast, table::Slot};

use super::{DECLARED, FITTING, Offers, other_units::Written};
use crate::{
    base::file_names::name_of,
    extol::{
        names::Whose,
        shared,
        symbols::Named,
        tree::Unit,
        types::{Type, Variable, key},
    },
    table::Role,
};

impl<'a> Offers<'a> {
    pub(super) fn variables_of(&self, unit: &Unit) -> &'a [Variable] {
        unit.variables.map_or(&[], |file| &shared::unit_variables(self.checker.db, file).all)
    }

    /// The variables that `get` and `put` can reach. No pointer goes from unit to unit.
    pub(super) fn remote_variables(&mut self) {
        let local = self.argument_in(Slot::Variable).and_then(|argument| argument.expressions().next());
        let local = local.map(|written| self.checker.read(written).ty).unwrap_or_default();
        for unit in self.possible_units() {
            for variable in self.variables_of(unit) {
                let fits = match &variable.ty {
                    Type::Pointer(_) => false,
                    Type::Number(_) | Type::Text(_) => variable.ty.converts(&local),
                    _ => true,
                };
                let rank = if self.is_own(unit) { DECLARED } else { FITTING };
                if let Some(item) = fits.then(|| self.add(Named::UnitVariable(variable, Some(unit)), rank)).flatten() {
                    item.detail += &format!(", of {}", name_of(&unit.folder));
                }
            }
        }
    }

    /// The name of the variable that `get` or `put` is about, without its subscripts and members.
    pub(super) fn remote_name(&self) -> Option<String> {
        match self.written(Slot::RemoteName) {
            Written::Name(path) => path.split(['.', '[']).next().map(str::to_owned),
            _ => Some(self.argument_in(Slot::Remote)?.node.leaves().next()?.text().to_owned()),
        }
    }

    /// The first of the possible units that has a variable `name`, and the variable.
    fn remote_variable(&self, name: &str) -> Option<(&'a Unit, &'a Variable)> {
        let in_unit = |unit| Some((unit, self.variables_of(unit).iter().find(|it| key(&it.name) == key(name))?));
        self.possible_units().into_iter().find_map(in_unit)
    }

    /// The type of what `get` fetches, if that is a whole number or string of a known unit.
    pub(super) fn remote_type(&self) -> Option<Type> {
        let (_, variable) = self.remote_variable(&self.remote_name()?).filter(|_| self.possible_units().len() == 1)?;
        let is_part = self.argument_in(Slot::Remote).is_some_and(|it| it.node.children().next().is_some());
        (matches!(variable.ty, Type::Number(_) | Type::Text(_)) && !is_part).then(|| variable.ty.clone())
    }

    /// The unit of `get variable` comes after the cursor, where the checker has not looked.
    pub(super) fn read_remote_variable(&mut self, statement: ast::Statement<'a>) {
        let Some(remote) = statement.argument(Slot::Remote).filter(|_| statement.argument(Slot::Unit).is_none()) else {
            return;
        };
        let unit = remote.node.leaves().next().and_then(|name| self.remote_variable(name.text()));
        if let Some((written, (unit, _))) = remote.expressions().next().zip(unit) {
            self.checker.remote_variable(written, Whose::InTree(unit), Role::Read);
        }
    }

    /// The members of `owner`, which is a path in a string such as `lots[1].first`.
    pub(super) fn remote_members(&mut self, owner: &str) {
        let element = |ty: &Type| if let Type::Array(array) = ty { array.element.clone() } else { ty.clone() };
        let mut names = owner.split('.').filter_map(|part| part.split('[').next());
        let first = names.next().and_then(|name| self.remote_variable(name)).map(|(_, it)| element(&it.ty));
        let ty = names.fold(first, |ty, name| match ty? {
            Type::Structure(owner) => Some(element(&self.checker.structures.get(key(&owner))?.members.get(name)?.ty)),
            _ => None,
        });
        self.members_of(&ty.unwrap_or_default());
    }
}
