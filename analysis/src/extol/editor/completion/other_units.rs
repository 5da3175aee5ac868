//! Units, their operations, steps and labels. What the rest of the statement rules out is not offered.

use clextol_syntax::extol::{
    Shape, ast,
    table::{Slot, Verb},
};

use super::{DECLARED, FITTING, Offers};
use crate::{
    Completion, File,
    base::file_names::name_of,
    extol::{
        model::{Meaning, fails_on_itself, key, strings::Text},
        resolve::outline,
        source::{
            substitutions::MOST_FOR_ONE_USE,
            tree::{Operation, Unit},
        },
    },
};

/// What a slot of the statement at the cursor holds.
#[derive(PartialEq, Eq)]
pub(super) enum Written {
    Nothing,
    /// A string that is not empty, written there or in a substitution.
    Name(String),
    /// An empty string, or the predefined variable for the own unit or operation.
    Own,
    Computed,
}

impl Written {
    fn allows(&self, name: &str) -> bool {
        !matches!(self, Self::Name(written) if written != name)
    }
}

impl<'a> Offers<'a> {
    pub(super) fn argument_in(&self, slot: Slot) -> Option<ast::Argument<'a>> {
        let statements = self.last.and_then(ast::Statement::cast).into_iter().chain(self.whole);
        statements.filter(|_| self.expected.slot != Some(slot)).find_map(|statement| statement.argument(slot))
    }

    pub(super) fn written(&self, slot: Slot) -> Written {
        let Some(argument) = self.argument_in(slot) else { return Written::Nothing };
        let (scope, mut budget) = (&self.program.source.substitutions, MOST_FOR_ONE_USE);
        let name = argument.node.tokens().next().and_then(|token| match token.text() {
            _ if token.kind() == Shape::String => Some(Text::new(token.text(), token.range().start()).raw.to_owned()),
            "_unit" | "_op" => Some(String::new()),
            word => {
                Some(scope.value(scope.find(word)?, &mut budget).ok()?.strip_prefix('"')?.strip_suffix('"')?.into())
            }
        });
        name.map_or(Written::Computed, |name| if name.is_empty() { Written::Own } else { Written::Name(name) })
    }

    /// The units that the statement may be about. `get` and `put` name theirs last, and are meant for another.
    pub(super) fn possible_units(&self) -> Vec<&'a Unit> {
        let context = self.context;
        let is_transfer = self.expected.verb.is_some_and(|verb| (Verb::Get..=Verb::PutVariable).contains(&verb));
        match self.written(Slot::Unit) {
            Written::Name(name) => context.tree.units.get(&*name).into_iter().collect(),
            Written::Nothing if !is_transfer => context.unit.into_iter().collect(),
            Written::Own => context.unit.into_iter().collect(),
            Written::Nothing | Written::Computed => {
                let mut units: Vec<_> = context.tree.units.values().collect();
                units.sort_by_key(|unit| self.is_own(unit));
                units
            }
        }
    }

    pub(super) fn is_own(&self, unit: &Unit) -> bool {
        self.context.unit.is_some_and(|own| own.folder == unit.folder)
    }

    pub(super) fn units(&mut self) {
        let all = &self.context.tree.units;
        let (operation, variable) = (self.written(Slot::Operation), self.remote_name());
        let named = |unit: &'a Unit| match &operation {
            Written::Name(name) => unit.operations.get(&**name),
            _ => None,
        };
        let has_variable = |unit: &'a Unit| {
            let mut names = self.variables_of(unit).map(|it| key(&it.name));
            unit.variables.is_none() || variable.as_ref().is_none_or(|wanted| names.any(|name| name == key(wanted)))
        };
        // An operation that no unit of the tree has may still be loaded on any of them.
        let is_in_tree = all.values().any(|unit| named(unit).is_some());
        let works = |unit: &&'a Unit| has_variable(unit) && named(unit).map_or(!is_in_tree, |it| self.works_on(it));
        for unit in all.values().filter(works).collect::<Vec<_>>() {
            self.add(Meaning::Unit(unit), if self.is_own(unit) { DECLARED } else { FITTING });
        }
        self.configured(Slot::Unit, FITTING, |name| !all.contains_key(name));
    }

    pub(super) fn operations(&mut self) {
        for operation in self.possible_units().into_iter().flat_map(|unit| unit.operations.values()) {
            if self.works_on(operation) {
                self.add(Meaning::Operation(operation), FITTING);
            }
        }
        // The unit is typed after the operation, so another unit's operation brings it along.
        if self.written(Slot::Unit) != Written::Nothing || self.expected.verb == Some(Verb::DetachOperation) {
            return;
        }
        for (name, unit) in &self.context.tree.units {
            for operation in unit.operations.values() {
                let is_offered = !self.is_own(unit) && self.works_on(operation);
                if let Some(item) = is_offered.then(|| self.add(Meaning::Operation(operation), DECLARED)).flatten() {
                    item.snippet = Some(Completion::literal(&format!("{}\" on unit \"{name}", item.label)));
                    item.label += &format!(" on unit {name}");
                }
            }
        }
    }

    /// Whether the statement at the cursor can succeed on `operation`.
    fn works_on(&self, operation: &'a Operation) -> bool {
        let Some(verb) = self.expected.verb else { return true };
        let is_own = self.context.operation.is_some_and(|own| own.folder == operation.folder);
        // A unit that is chosen at run time can be another one with an operation of the same name.
        let is_itself = is_own && self.written(Slot::Unit) != Written::Computed;
        !(is_itself && fails_on_itself(verb))
            && (verb != Verb::Hold || !operation.hold.is_empty())
            && (verb != Verb::Run || operation.main.is_empty() || !self.steps_of(operation).is_empty())
    }

    /// The main steps of `operation` that agree with the step and the label that are written.
    fn steps_of(&self, operation: &'a Operation) -> Vec<File> {
        let (step, label) = (self.written(Slot::Step), self.written(Slot::Entry));
        let has_label = |&file: &File| match &label {
            Written::Name(label) => outline::outline(self.db, file).labels.iter().any(|name| name == label),
            _ => true,
        };
        operation.main.iter().filter(|(name, _)| step.allows(name)).map(|(_, &file)| file).filter(has_label).collect()
    }

    fn possible_steps(&self) -> Vec<File> {
        let written = self.written(Slot::Operation);
        let all = self.possible_units().into_iter().flat_map(|unit| unit.operations.values());
        let operations: Vec<_> = match written {
            Written::Nothing | Written::Own => self.context.operation.into_iter().collect(),
            _ => all.filter(|operation| written.allows(name_of(&operation.folder))).collect(),
        };
        operations.into_iter().flat_map(|operation| self.steps_of(operation)).collect()
    }

    pub(super) fn steps(&mut self) {
        self.possible_steps().into_iter().for_each(|step| _ = self.add(Meaning::Routine(step), FITTING));
    }

    /// A `restart` that names no step goes back to the main step of its own name.
    pub(super) fn entries(&mut self) {
        let context = self.context;
        let is_return = self.expected.verb == Some(Verb::Restart) && self.written(Slot::Step) == Written::Nothing;
        let partner = context.operation.and_then(|operation| operation.main.get(context.name)).filter(|_| is_return);
        for step in partner.map_or_else(|| self.possible_steps(), |&partner| vec![partner]) {
            for name in &outline::outline(self.db, step).labels {
                self.add(Meaning::LabelIn(step, name), FITTING);
            }
        }
    }
}
