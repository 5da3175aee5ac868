//! The variables of other units, for `get` and `put`.

use clextol_syntax::extol::{ast, table::Slot};

use super::{DECLARED, FITTING, Offers, other_units::Written};
use crate::{
    base::file_names::name_of,
    extol::{
        model::{Meaning, Type, Variable, key},
        resolve::outline,
        source::tree::Unit,
    },
};

impl<'a> Offers<'a> {
    pub(super) fn variables_of(&self, unit: &Unit) -> impl Iterator<Item = &'a Variable> + use<'a> {
        unit.variables.map(|file| outline::unit_variables(self.db, file)).into_iter().flat_map(|it| it.all.values())
    }

    /// The variables that `get` and `put` can reach. No pointer goes from unit to unit.
    pub(super) fn remote_variables(&mut self) {
        let local = self.statement().and_then(|statement| self.program.value(statement, Slot::Variable));
        let local = local.map_or(&Type::Unknown, |local| &self.program.as_written(local).ty);
        for unit in self.possible_units() {
            for variable in self.variables_of(unit) {
                let fits = match &variable.ty {
                    Type::Pointer(_) => false,
                    Type::Number(_) | Type::Text(_) => variable.ty.converts(local),
                    _ => true,
                };
                let rank = if self.is_own(unit) { DECLARED } else { FITTING };
                if let Some(item) = fits.then(|| self.add(Meaning::UnitVariable(variable, unit), rank)).flatten() {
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
        let in_unit = |unit| Some((unit, self.variables_of(unit).find(|it| key(&it.name) == key(name))?));
        self.possible_units().into_iter().find_map(in_unit)
    }

    /// The type of what `get` fetches, if that is a whole number or string of a known unit.
    pub(super) fn remote_type(&self) -> Option<Type> {
        let (_, variable) = self.remote_variable(&self.remote_name()?).filter(|_| self.possible_units().len() == 1)?;
        let is_part = self.argument_in(Slot::Remote).is_some_and(|it| it.node.children().next().is_some());
        (matches!(variable.ty, Type::Number(_) | Type::Text(_)) && !is_part).then(|| variable.ty.clone())
    }

    /// The unit of `get variable` comes after the cursor, so the draft lacks it.
    pub(super) fn unit_to_come(&self) -> Option<&'a Unit> {
        let statement = self.last.and_then(ast::Statement::cast).filter(|it| it.argument(Slot::Unit).is_none())?;
        let name = statement.argument(Slot::Remote)?.node.leaves().next()?;
        self.remote_variable(name.text()).map(|(unit, _)| unit)
    }

    /// The members of `owner`, which is a path in a string such as `lots[1].first`.
    pub(super) fn remote_members(&mut self, owner: &str) {
        let element = |ty: &Type| if let Type::Array(array) = ty { array.element.clone() } else { ty.clone() };
        let mut names = owner.split('.').filter_map(|part| part.split('[').next());
        let first = names.next().and_then(|name| self.remote_variable(name)).map(|(_, it)| element(&it.ty));
        let ty = names.fold(first, |ty, name| match ty? {
            Type::Structure(owner) => Some(element(&self.program.structures.get(&owner)?.members.get(name)?.ty)),
            _ => None,
        });
        self.members_of(&ty.unwrap_or_default());
    }
}
