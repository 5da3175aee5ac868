//! The units, operations, steps and labels that statements name in strings. Only what is in the tree is judged.

use clextol_syntax::extol::table::{Slot, Verb};

use super::{Resolver, outline};
use crate::{
    File,
    base::file_names::name_of,
    extol::{
        model::{strings::Text, *},
        source::tree::Operation,
    },
    rules::*,
    table::Role,
};

impl<'a> Resolver<'a> {
    pub(super) fn target(&mut self, statement: &Statement<'a>) -> Target<'a> {
        let unit = self.named_unit(statement);
        if fails_on_itself(statement.verb) && self.names_own_operation(statement) {
            return Target { operation: None, fails_on_itself: true, is_entry_open: false, enters_subroutine: false };
        }
        let (operation, is_computed) = match self.program.value(statement, Slot::Operation).map(Expression::text) {
            Some(Some(name)) => (self.named_operation(statement, name, unit), false),
            Some(None) => (None, true),
            None => (self.context.operation.filter(|_| statement.verb == Verb::Restart), false),
        };
        let holders = operation.map(|operation| self.entry(statement, operation));
        let is_entry_open = match &holders {
            Some(holders) => holders.len() > 1,
            None => is_computed || matches!(unit, Whose::Unknown),
        };
        let label = self.program.string(statement, Slot::Entry).map(|label| label.raw);
        let calls_it =
            |&step: &File| outline::outline(self.db, step).inline_subroutines.iter().any(|it| Some(&**it) == label);
        let enters_subroutine = holders.is_some_and(|holders| !holders.is_empty() && holders.iter().all(calls_it));
        Target { operation, fails_on_itself: false, is_entry_open, enters_subroutine }
    }

    /// The unit that a statement is about: the own one, unless it names another.
    pub(super) fn named_unit(&mut self, statement: &Statement<'a>) -> Whose<'a> {
        let unit = match self.program.value(statement, Slot::Unit) {
            None => self.assumed_unit.or(self.context.unit),
            Some(unit) if let Some(name) = unit.text().filter(|name| !name.raw.is_empty()) => {
                return self.unit(name.raw, name.range());
            }
            Some(unit) => self.context.unit.filter(|_| self.is_own_unit(unit)),
        };
        unit.map_or(Whose::Unknown, Whose::InTree)
    }

    fn is_own_unit(&self, unit: &Expression<'a>) -> bool {
        let own = self.context.unit.map(|own| name_of(&own.folder));
        self.program.variable_key(unit) == Some("_unit")
            || unit.text().is_some_and(|name| name.raw.is_empty() || Some(name.raw) == own)
    }

    fn names_own_operation(&self, statement: &Statement<'a>) -> bool {
        let own = self.context.operation.map(|own| name_of(&own.folder));
        let is_own = |operation: &Expression<'a>| {
            self.program.variable_key(operation) == Some("_op")
                || operation.text().is_some_and(|it| Some(it.raw) == own)
        };
        self.program.value(statement, Slot::Operation).is_some_and(is_own)
            && self.program.value(statement, Slot::Unit).is_none_or(|unit| self.is_own_unit(unit))
    }

    fn named_operation(&mut self, statement: &Statement<'a>, name: Text<'a>, unit: Whose<'a>) -> Option<&'a Operation> {
        let unit = unit.in_tree()?;
        let Some(operation) = unit.operations.get(name.raw) else {
            self.absent_operation(statement, name, unit);
            return None;
        };
        self.mention(name.range(), Role::Mention, Meaning::Operation(operation));
        Some(operation)
    }

    /// Resolves the step and label at which `run operation` or `restart` enters. Gives the steps that have the label.
    fn entry(&mut self, statement: &Statement<'a>, operation: &'a Operation) -> Vec<File> {
        let steps = self.entered_steps(statement, operation);
        let label = self.program.string(statement, Slot::Entry);
        let Some(label) = label.filter(|label| !label.raw.is_empty() && !steps.is_empty()) else { return Vec::new() };
        let db = self.db;
        let labels = |step: &File| outline::outline(db, *step).labels.iter();
        let holders: Vec<_> = steps.iter().copied().filter(|step| labels(step).any(|name| name == label.raw)).collect();
        if let [step] = holders[..] {
            self.mention(label.range(), Role::Mention, Meaning::LabelIn(step, label.raw));
        } else if holders.is_empty() {
            let message = match steps[..] {
                [step] => format!("step `{}` has no label `{}`", step.name(db), label.raw),
                _ => format!("no main step of `{}` has a label `{}`", name_of(&operation.folder), label.raw),
            };
            let near = self.meant(label.raw, steps.iter().flat_map(labels));
            self.fault(&UNKNOWN_TARGET, label.range(), message).suggest(near);
        }
        holders
    }

    /// The main steps that the statement may enter.
    fn entered_steps(&mut self, statement: &Statement<'a>, operation: &'a Operation) -> Vec<File> {
        let partner = || operation.main.get(self.context.name).filter(|_| statement.verb == Verb::Restart);
        match self.program.value(statement, Slot::Step).map(Expression::text) {
            _ if !matches!(statement.verb, Verb::Run | Verb::Restart) || operation.main.is_empty() => Vec::new(),
            Some(Some(name)) if !name.raw.is_empty() => self.named_step(name, operation).into_iter().collect(),
            None if let Some(&partner) = partner() => vec![partner],
            // Which step comes first is in the `sequence` file, whose format is not published.
            _ => operation.main.values().copied().collect(),
        }
    }

    fn named_step(&mut self, name: Text<'a>, operation: &'a Operation) -> Option<File> {
        let step = operation.main.get(name.raw).copied();
        if let Some(step) = step {
            self.mention(name.range(), Role::Mention, Meaning::Routine(step));
        } else {
            let message = format!("`{}` has no main step `{}`", name_of(&operation.folder), name.raw);
            let near = self.meant(name.raw, operation.main.keys());
            self.fault(&UNKNOWN_TARGET, name.range(), message).suggest(near);
        }
        step
    }
}
