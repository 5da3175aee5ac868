//! Statements that name units, operations, steps and the variables of other units. Only what is in the tree is judged.

use clextol_syntax::extol::{
    Shape,
    ast::{Expression, Statement},
    is_name_character,
    table::{Slot, Verb},
};

use super::{
    arguments::Arguments,
    checker::Checker,
    names::Whose,
    shared,
    symbols::Named,
    tree::{Operation, Unit},
    types::{Type, key},
    value::{Text, Value},
};
use crate::{File, Level, base::file_names::name_of, rules::*, table::Role};

const LARGEST_TRANSFER: u64 = 1000;

impl<'a> Checker<'a> {
    pub(super) fn operation_statement(&mut self, statement: Statement<'a>, arguments: Arguments<'_, 'a>) {
        let unit = self.named_unit(arguments);
        let operation = match arguments.get(Slot::Operation) {
            Some(written) => {
                if is_own_unit(arguments, self.context.unit) && self.is_own_operation(statement.verb, written) {
                    return;
                }
                self.named_operation(written, unit.in_tree())
            }
            None => self.context.operation.filter(|_| statement.verb == Verb::Restart),
        };
        let is_computed = |slot| arguments.get(slot).is_some() && arguments.text(slot).is_none();
        if operation.is_none() && (matches!(unit, Whose::Unknown) || is_computed(Slot::Operation)) {
            self.doubt_entry(arguments);
        }
        let Some(operation) = operation else { return };
        if statement.verb == Verb::Hold && operation.hold.is_empty() {
            let range = arguments.get(Slot::Operation).map_or(statement.range(), |written| written.range);
            self.add(
                &UNKNOWN_TARGET,
                range,
                format!("`{}` has no hold step, so it cannot be held", name_of(&operation.folder)),
            );
        } else if matches!(statement.verb, Verb::Run | Verb::Restart) && !operation.main.is_empty() {
            self.entry(statement.verb, operation, arguments);
        }
    }

    /// The unit that a statement is about: the own one, unless it names another.
    fn named_unit(&mut self, arguments: Arguments<'_, 'a>) -> Whose<'a> {
        match arguments.text(Slot::Unit).filter(|name| !name.raw.is_empty()) {
            Some(name) => self.unit(name.raw, name.range()),
            None => self.context.unit.filter(|_| is_own_unit(arguments, None)).map_or(Whose::Unknown, Whose::InTree),
        }
    }

    fn named_operation(&mut self, written: &Value<'a>, unit: Option<&'a Unit>) -> Option<&'a Operation> {
        let name = written.text()?;
        let operation = unit?.operations.get(name.raw)?;
        self.mention(name.range(), Role::Mention, Named::Operation(operation));
        Some(operation)
    }

    /// Reports an operation that does to itself what only another can, and gives whether it does.
    fn is_own_operation(&mut self, verb: Verb, written: &Value<'a>) -> bool {
        let own = self.context.operation.map(|operation| name_of(&operation.folder));
        let is_own = written.variable == Some("_op") || own.is_some() && written.text().map(|name| name.raw) == own;
        let fails = is_own && fails_on_itself(verb);
        if fails {
            self.add(&OWN_OPERATION, written.range, format!("`{}` fails on the operation that runs it", verb.name()));
        }
        fails
    }

    /// The step and label at which `run operation` or `restart` enters.
    fn entry(&mut self, verb: Verb, operation: &'a Operation, arguments: Arguments<'_, 'a>) {
        let steps: Vec<File> = match arguments.get(Slot::Step).map(Value::text) {
            Some(Some(name)) if !name.raw.is_empty() => self.named_step(name, operation).into_iter().collect(),
            // Which step comes first is in the `sequence` file, whose format is not published.
            written => {
                match operation.main.get(self.context.name).filter(|_| verb == Verb::Restart && written.is_none()) {
                    Some(&partner) => vec![partner],
                    None => operation.main.values().copied().collect(),
                }
            }
        };
        let Some(label) = arguments.text(Slot::Entry).filter(|label| !label.raw.is_empty() && !steps.is_empty()) else {
            return;
        };
        let labels = |step: &File| shared::outline(self.db, *step).labels.iter();
        let holders: Vec<_> = steps.iter().filter(|step| labels(step).any(|name| name == label.raw)).collect();
        if let [&step] = holders[..] {
            self.mention(label.range(), Role::Mention, Named::LabelIn(step, label.raw));
        } else if holders.is_empty() {
            let message = match steps[..] {
                [step] => format!("step `{}` has no label `{}`", step.name(self.db), label.raw),
                _ => format!("no main step of `{}` has a label `{}`", name_of(&operation.folder), label.raw),
            };
            let near = self.meant(label.raw, steps.iter().flat_map(labels));
            self.add(&UNKNOWN_TARGET, label.range(), message).suggest(near);
        } else {
            self.doubt_entry(arguments);
        }
    }

    fn named_step(&mut self, name: Text<'a>, operation: &'a Operation) -> Option<File> {
        let step = operation.main.get(name.raw).copied();
        if let Some(step) = step {
            self.mention(name.range(), Role::Mention, Named::Routine(step));
        } else {
            let message = format!("`{}` has no main step `{}`", name_of(&operation.folder), name.raw);
            let near = self.meant(name.raw, operation.main.keys());
            self.add(&UNKNOWN_TARGET, name.range(), message).suggest(near);
        }
        step
    }

    /// `get` and `put`, each in both forms.
    pub(super) fn transfer(&mut self, statement: Statement<'a>, arguments: Arguments<'_, 'a>) {
        let unit = self.named_unit(arguments);
        let role = if matches!(statement.verb, Verb::Get | Verb::GetVariable) { Role::Read } else { Role::Write };
        let remote = match statement.argument(Slot::Remote).and_then(|argument| argument.expressions().next()) {
            Some(written) => Some(self.remote_variable(written, unit, role)),
            None => arguments.text(Slot::RemoteName).and_then(|name| self.variable_in_string(name, unit, role)),
        };
        let has_constant_name =
            statement.argument(Slot::Remote).is_some() || arguments.text(Slot::RemoteName).is_some();
        if matches!(unit, Whose::Unknown) || !has_constant_name {
            self.doubt_remote(statement, has_constant_name);
        }
        let Some(local) = arguments.get(Slot::Target).or(arguments.get(Slot::Variable)) else { return };
        let sides = || [Some(local), remote.as_ref()].into_iter().flatten();
        if let Some(side) = sides().find(|side| matches!(side.ty, Type::Array(_) | Type::Pointer(_))) {
            let message =
                format!("{} cannot go from unit to unit: only a number, a string or a structure", side.describe());
            let level = if side.range == local.range { Level::Error } else { Level::Warning };
            self.add(&TYPE_MISMATCH, side.range, message).at_most(level);
        } else if let Some(subscript) =
            sides().find_map(|side| side.varying_subscript).filter(|_| statement.verb == Verb::PutVariable)
        {
            self.add(&NOT_CONSTANT, subscript, "`put variable` takes only constant subscripts: `put` takes any");
        } else if let Some(remote) = remote.as_ref().filter(|remote| !remote.ty.converts(&local.ty)) {
            let message = format!(
                "the other unit's variable is {} and this is {}, so the copy fails",
                remote.describe(),
                local.describe()
            );
            self.warn(&TYPE_MISMATCH, local.range, message);
        } else if matches!(local.ty, Type::Structure(_)) && self.least_size(&local.ty) > LARGEST_TRANSFER {
            let message = format!(
                "this takes at least {} bytes, and only about {LARGEST_TRANSFER} get through",
                self.least_size(&local.ty)
            );
            self.warn(&CAPACITY, local.range, message);
        }
    }

    // masses[1]
    pub(super) fn remote_variable(&mut self, written: Expression<'a>, unit: Whose<'a>, role: Role) -> Value<'a> {
        match written {
            Expression::Name(name) => return self.foreign_variable(unit, name.text(), name.range(), role),
            Expression::Path(path)
                if path.selectors().all(|it| matches!(it.shape, Shape::Member | Shape::Subscripts)) =>
            {
                if let Some(Expression::Name(name)) = path.base() {
                    let variable = self.foreign_variable(unit, name.text(), name.range(), role);
                    let earlier = self.report.diagnostics.len();
                    let value = self.select_all(variable, path, 0, None, role);
                    // The translator does not know the unit, so it cannot know the variable's shape.
                    let found = self.report.diagnostics[earlier..].iter_mut();
                    let of_shape = found.filter(|found| [&UNKNOWN_MEMBER, &INVALID_SUBSCRIPT].contains(&found.rule));
                    of_shape.for_each(|found| _ = found.at_most(Level::Warning));
                    return value;
                }
            }
            _ => {}
        }
        let message =
            "expected the bare name of the other unit's variable: for a name in a string, leave out `variable`";
        self.reject(&INVALID_ARGUMENT, &Value::unknown(written.range()), message)
    }

    // "lots[1].mass"
    fn variable_in_string(&mut self, text: Text<'a>, unit: Whose<'a>, role: Role) -> Option<Value<'a>> {
        let (name, mut rest) = split_name(text.raw)?;
        let mut value = self.foreign_variable(unit, name, text.range_of(name), role);
        while !rest.is_empty() {
            (value.ty, rest) = self.select_in_string(&value.ty, rest, text, role).unwrap_or_default();
        }
        Some(value)
    }

    /// The type of what the selector at the start of `rest` selects from a `ty`, and the text after it.
    fn select_in_string(&mut self, ty: &Type, rest: &'a str, text: Text<'a>, role: Role) -> Option<(Type, &'a str)> {
        match ty {
            Type::Array(array) => Some((array.element.clone(), rest.strip_prefix('[')?.split_once(']')?.1)),
            Type::Structure(structure) => {
                let (name, rest) = split_name(rest.strip_prefix('.')?)?;
                let member = self.structures.get(key(structure))?.members.get(name)?.clone();
                self.mention(text.range_of(name), role, Named::Member(&member));
                Some((member.ty, rest))
            }
            _ => None,
        }
    }
}

pub(super) fn fails_on_itself(verb: Verb) -> bool {
    matches!(verb, Verb::Run | Verb::Hold | Verb::Suspend | Verb::Resume)
}

/// The name that `text` starts with, and what follows it.
fn split_name(text: &str) -> Option<(&str, &str)> {
    let rest = text.trim_start_matches(is_name_character);
    (rest.len() < text.len()).then(|| text.split_at(text.len() - rest.len()))
}

fn is_own_unit(arguments: Arguments<'_, '_>, own: Option<&Unit>) -> bool {
    let is_own_name = |name: Text<'_>| name.raw.is_empty() || own.is_some_and(|own| name_of(&own.folder) == name.raw);
    arguments.get(Slot::Unit).is_none_or(|unit| unit.variable == Some("_unit") || unit.text().is_some_and(is_own_name))
}
