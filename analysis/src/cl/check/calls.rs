//! CALL and function calls: which routine is meant, and whether it can be called here.

use clextol_syntax::{
    TypedNode,
    cl::ast::{self, Expression, Name, Segment},
};

use super::{
    Checker,
    capacity::MOST_ITEMS,
    flow::Event,
    scope::EntityKind,
    subject::Subject,
    targets::TargetId,
    value::{Constant, Form, Value},
};
use crate::{
    File, Level,
    base::spelling,
    cl::{
        key, library,
        routine::{Habitat, Origin, Routine},
        types::{Base, Type},
    },
    flow::NodeKind,
    rules,
    table::{Role, SymbolKind},
};

const MOST_ARGUMENTS: usize = 32;
const LONGEST_ROUTINE_NAME: usize = 80;
const ROUNDABLE: std::ops::RangeInclusive<f64> = -32767.4..=32766.5;

impl<'a> Checker<'a> {
    pub(super) fn call(&mut self, call: ast::Call<'a>) {
        self.step(NodeKind::Call, call.range());
        let Some(name) = call.name() else { return };
        self.offer_subroutines(name);
        let segment = Segment { name, arguments: call.arguments() };
        if let Some((id, routine)) = self.subroutine_named(name).and_then(|id| Some((id, self.targets[id].routine?))) {
            self.use_target(id, name, Role::Call);
            self.event(Event::Calls(id, name.range()));
            if self.source.lines[self.targets[id].line].is_spoiled {
                self.record_call(Subject::Target(id), segment);
                return self.unchecked_arguments(segment);
            }
            if self.dialect.is_sequence() {
                self.list_capacity(items(segment), MOST_ARGUMENTS, "a subroutine", "arguments");
            }
            let values = self.arguments(routine, Subject::Target(id), segment);
            self.aliases(id, routine, &values);
        } else if let Some(routine) = self.library_subroutine(name) {
            self.record(name.range(), Subject::Routine(routine), Role::Call);
            self.habitat(routine, name);
            let values = self.arguments(routine, Subject::Routine(routine), segment);
            self.library_call(routine, &values);
        } else {
            self.unchecked_arguments(segment);
        }
    }

    pub(super) fn subroutine_named(&self, name: Name<'a>) -> Option<TargetId> {
        self.targets.find(SymbolKind::Subroutine, name.text(), self.place.position)
    }

    pub(super) fn unchecked_arguments(&mut self, call: Segment<'a>) {
        items(call).for_each(|item| self.pass_over(item));
    }

    /// A built-in subroutine or one of an include set. Where there is none and should be, that is reported.
    fn library_subroutine(&mut self, name: Name<'a>) -> Option<&'a Routine> {
        let key = key(name.text());
        let built_in = self.library.routine(&key);
        let is_own_function =
            self.names.entity(name).is_some_and(|id| matches!(self.names[id].kind, EntityKind::Function(_)));
        if let Some(routine) = built_in.filter(|routine| !routine.is_function()) {
            return Some(routine);
        } else if built_in.is_some() || is_own_function {
            self.function_as_subroutine(name);
        } else if self.library.foreign_routine(self.dialect, &key).is_some() {
            self.wrong_dialect(name.range(), &format!("`{}`", name.text()));
        } else if let Some((set, _)) =
            key.split_once('$').filter(|(set, _)| !set.is_empty() && !self.dialect.is_sequence())
        {
            let routine = self.set_routine(name, set, &key)?;
            if !routine.is_function() {
                return Some(routine);
            }
            self.function_as_subroutine(name);
        } else {
            self.undefined_subroutine(name);
        }
        None
    }

    /// A name in an expression, if it starts with that of an include set.
    pub(super) fn set_function(&mut self, call: Segment<'a>, key: &str) -> Option<Value<'a>> {
        let (set, _) = key.split_once('$').filter(|_| !self.dialect.is_sequence())?;
        self.included_set(set).or_else(|| library::set(self.db, self.main, set).map(Some))?;
        let Some(routine) = self.set_routine(call.name, set, key) else {
            self.unchecked_arguments(call);
            return Some(Value::UNKNOWN);
        };
        Some(self.function_call(routine, call))
    }

    /// If the set is in force: its declarations, where we have them.
    pub(super) fn included_set(&self, set: &str) -> Option<Option<File>> {
        self.names.scopes.iter().flat_map(|scope| &scope.sets).find(|(name, _)| name == set).map(|&(_, file)| file)
    }

    fn set_routine(&mut self, name: Name<'a>, set: &str, key: &str) -> Option<&'a Routine> {
        let included = self.included_set(set);
        let file = included.unwrap_or_else(|| library::set(self.db, self.main, set));
        let routine = file.and_then(|file| library::routines(self.db, file).get(key));
        match (included, file, routine) {
            (Some(_), None, _) if key.len() > LONGEST_ROUTINE_NAME + "$".len() => {
                let message = format!(
                    "the names of a set and its routine have {LONGEST_ROUTINE_NAME} characters together at most"
                );
                self.report(&rules::NAME_TOO_LONG, name.range(), message);
            }
            (Some(_), None, _) | (Some(_), _, Some(_)) => {}
            (_, Some(file), None) => self.not_in_set(name, file),
            (None, ..) if self.source.is_incomplete => {}
            (None, Some(file), Some(_)) => {
                let set = library::set_name(self.db, file);
                let fix = self.set_inclusion(set);
                let message =
                    format!("this needs `%INCLUDE_SET {set}` in its block, or in the package before the first block");
                self.report(&rules::MISSING_INCLUDE_SET, name.range(), message).fixes.push(fix);
            }
            (None, None, _) => self.undefined_subroutine(name),
        }
        routine
    }

    fn not_in_set(&mut self, name: Name<'a>, set: File) {
        let names = library::routines(self.db, set).all.iter().map(|routine| routine.name.as_str());
        let message = format!("the include set {} has no `{}`", library::set_name(self.db, set), name.text());
        self.report(&rules::UNDEFINED_SUBROUTINE, name.range(), message).suggest(spelling::closest(name.text(), names));
    }

    fn undefined_subroutine(&mut self, name: Name<'a>) {
        self.place.has_missed_target = true;
        if self.source.is_incomplete || self.doubtful.contains(&key(name.text())) {
            return;
        }
        let mut meant = None;
        if self.is_worth_advice() {
            let own = self.targets.of_kind(SymbolKind::Subroutine).map(|id| self.targets[id].name.text());
            let library = self.library_subroutines().map(|routine| routine.name.as_str());
            let unprefixed = self
                .library_subroutines()
                .find(|routine| routine.name.split_once('$').is_some_and(|(_, own)| name.is(own)));
            meant = unprefixed
                .map(|routine| routine.name.as_str())
                .or_else(|| spelling::closest(name.text(), own.chain(library)));
        }
        let scope = if self.dialect.is_sequence() { "in this program" } else { "after this block" };
        self.report(
            &rules::UNDEFINED_SUBROUTINE,
            name.range(),
            format!("there is no subroutine `{}` {scope}", name.text()),
        )
        .suggest(meant);
    }

    pub(super) fn library_subroutines(&self) -> impl Iterator<Item = &'a Routine> {
        self.library_routines().filter(|routine| !routine.is_function())
    }

    /// The built-in routines, and those of the include sets that are in force.
    pub(super) fn library_routines(&self) -> impl Iterator<Item = &'a Routine> {
        let sets = self.names.scopes.iter().flat_map(|scope| &scope.sets).filter_map(|&(_, file)| file);
        let of_sets = sets.flat_map(|file| &library::routines(self.db, file).all);
        self.library.routines().chain(of_sets)
    }

    fn habitat(&mut self, routine: &Routine, name: Name<'a>) {
        let (rule, level, fact) = match routine.habitat {
            Habitat::MultifunctionController => {
                (&rules::WRONG_DIALECT, Level::Warning, "belongs to CL/MC: here Now gives the time of day")
            }
            _ if self.place.is_background => return,
            Habitat::Anywhere => return,
            Habitat::Background => (&rules::BACKGROUND_ONLY, Level::Error, "can be called only in a block AT Backgrnd"),
            Habitat::BackgroundAdvised => (&rules::BACKGROUND_ONLY, Level::Warning, "is meant for a block AT Backgrnd"),
        };
        self.report(rule, name.range(), format!("`{}` {fact}", routine.name)).at_most(level);
    }

    fn function_as_subroutine(&mut self, name: Name<'a>) {
        let message = format!("`{}` is a function: use it in an expression, not in a CALL", name.text());
        self.report(&rules::UNDEFINED_SUBROUTINE, name.range(), message);
    }

    pub(super) fn subroutine_as_function(&mut self, name: Name<'a>) {
        let message = format!("`{}` is a subroutine: it has no value, and is used with CALL", name.text());
        self.report(&rules::UNDEFINED_NAME, name.range(), message);
    }

    /// A built-in routine's name in an expression.
    pub(super) fn function_call(&mut self, routine: &'a Routine, call: Segment<'a>) -> Value<'a> {
        self.record(call.name.range(), Subject::Routine(routine), Role::Call);
        let Some(result) = &routine.result else {
            self.subroutine_as_function(call.name);
            self.unchecked_arguments(call);
            return Value::UNKNOWN;
        };
        self.habitat(routine, call.name);
        self.function_result(routine, Subject::Routine(routine), self.resolve(result, routine.span.file), call)
    }

    pub(super) fn function_result(
        &mut self,
        routine: &'a Routine,
        subject: Subject<'a>,
        type_: Type<'a>,
        call: Segment<'a>,
    ) -> Value<'a> {
        let carried = self.evaluation.carried.len();
        let values = self.arguments(routine, subject, call);
        let is_arithmetic =
            routine.origin == Origin::BuiltIn && !routine.is_predicate && matches!(type_.base, Base::Number);
        if !is_arithmetic {
            self.evaluation.carried.truncate(carried);
        }
        if routine.is_variadic && self.dialect.is_sequence() {
            self.list_capacity(items(call), MOST_ITEMS, &routine.name, "arguments");
        }
        let words = values.iter().fold(1_u32, |sum, (_, value)| sum.saturating_add(value.words));
        let mut result =
            Value { words, ..Value::new(type_, if routine.is_predicate { Form::Condition } else { Form::Computed }) };
        result.is_date = values.is_empty() && routine.is("Date_Time");
        if is_arithmetic && !values.is_empty() && values.iter().all(|(_, value)| value.constant.is_some()) {
            result.constant = Some(self.constant_result(routine, call, values[0].1));
        }
        result
    }

    fn constant_result(&mut self, routine: &Routine, call: Segment<'a>, first: Value<'a>) -> Constant<'a> {
        let fault = match first.number() {
            Some(number) if routine.is("Abs") => return Constant::Number(number.abs()),
            Some(number) if routine.is("Sqrt") && number < 0.0 => "the root of a negative number is a bad value",
            Some(number) if routine.is("Round") && self.dialect.is_sequence() && !ROUNDABLE.contains(&number) => {
                "in a sequence Round gives a bad value outside -32767.4 to 32766.5"
            }
            _ => return Constant::Unfolded,
        };
        self.report(&rules::BAD_VALUE, call.range(), fault);
        Constant::Unfolded
    }
}

pub(super) fn items(call: Segment<'_>) -> impl Iterator<Item = Expression<'_>> + Clone {
    call.arguments.into_iter().flat_map(ast::Arguments::items)
}
