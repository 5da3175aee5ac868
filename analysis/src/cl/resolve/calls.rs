//! CALL and function calls: which routine is meant.

use clextol_syntax::cl::ast::{self, Segment};

use super::Resolver;
use crate::{
    File,
    base::spelling,
    cl::{
        model::{Base, CallId, Constant, Expected, ExpressionId, ExpressionKind, Form, Name, Subject, Type, Value},
        source::{library, routine::Routine},
    },
    rules,
    table::{Role, SymbolKind},
};

const LONGEST_ROUTINE_NAME: usize = 80;

impl<'a> Resolver<'_, 'a> {
    pub(super) fn call(&mut self, name: Name<'a>, arguments: Option<ast::Arguments<'a>>) -> CallId {
        self.expect(name, Expected::Subroutine);
        let own = self.find_target(SymbolKind::Subroutine, name).and_then(|id| Some((id, self.program[id].routine?)));
        let callee = match own {
            Some((id, routine)) => {
                self.reserved_use(name, self.program[id].name);
                Some((Subject::Target(id), routine))
            }
            None => self.library_subroutine(name).map(|routine| (Subject::Routine(routine), routine)),
        };
        self.add_call(callee, Segment { name, arguments })
    }

    /// A built-in subroutine or one of an include set. Where there is none and should be, that is reported.
    fn library_subroutine(&mut self, name: Name<'a>) -> Option<&'a Routine> {
        let set = name.text().split_once('$').map(|(set, _)| set);
        let set = set.filter(|set| !set.is_empty() && !self.dialect.is_sequence());
        let built_in = self.world.library.routine(name.text());
        let is_own_function = self.entity_named(name).is_some_and(|id| self.program[id].is_function());
        let routine = if built_in.is_some() || is_own_function {
            built_in
        } else if self.is_foreign_routine(name) {
            self.report.wrong_dialect(self.at(name.range()), &format!("`{}`", name.text()));
            return None;
        } else if let Some(set) = set {
            Some(self.set_routine(name, set)?)
        } else {
            self.undefined_subroutine(name);
            return None;
        };
        routine.filter(|routine| !routine.is_function()).or_else(|| {
            let message = format!("`{}` is a function: use it in an expression, not in a CALL", name.text());
            self.report(&rules::UNDEFINED_SUBROUTINE, name.range(), message);
            None
        })
    }

    /// A name in an expression, if it starts with that of an include set.
    pub(super) fn set_function(&mut self, call: Segment<'a>) -> Option<ExpressionId> {
        let (set, _) = call.name.text().split_once('$').filter(|_| !self.dialect.is_sequence())?;
        self.included_set(set).or_else(|| library::set(self.world.db, self.source.main, set).map(Some))?;
        Some(match self.set_routine(call.name, set) {
            Some(routine) => self.library_function(routine, call),
            None => self.unknown_function(call),
        })
    }

    /// If the set is in force: its declarations, where we have them.
    fn included_set(&self, set: &str) -> Option<Option<File>> {
        self.scopes.sets().find(|(name, _)| name.eq_ignore_ascii_case(set)).map(|&(_, file)| file)
    }

    fn set_routine(&mut self, name: Name<'a>, set: &str) -> Option<&'a Routine> {
        let (db, included) = (self.world.db, self.included_set(set));
        let file = included.unwrap_or_else(|| library::set(db, self.source.main, set));
        let routine = file.and_then(|file| library::routines(db, file).get(name.text()));
        match (included, file, routine) {
            (Some(_), None, _) if name.text().len() > LONGEST_ROUTINE_NAME + "$".len() => {
                let message = format!(
                    "the names of a set and its routine have {LONGEST_ROUTINE_NAME} characters together at most"
                );
                self.report(&rules::NAME_TOO_LONG, name.range(), message);
            }
            (Some(_), None, _) | (Some(_), _, Some(_)) => {}
            (_, Some(file), None) => {
                let meant = spelling::closest(name.text(), library::routines(db, file).all.iter().map(|it| &it.name));
                let message = format!("the include set {} has no `{}`", library::set_name(db, file), name.text());
                self.report(&rules::UNDEFINED_SUBROUTINE, name.range(), message).suggest(meant);
            }
            (None, ..) if self.source.is_incomplete() => {}
            (None, Some(file), Some(_)) => {
                let set = library::set_name(db, file);
                let fix = self.source.set_inclusion(self.head, set);
                let message =
                    format!("this needs `%INCLUDE_SET {set}` in its block, or in the package before the first block");
                self.report(&rules::MISSING_INCLUDE_SET, name.range(), message).fixes.push(fix);
            }
            (None, None, _) => self.undefined_subroutine(name),
        }
        routine
    }

    fn undefined_subroutine(&mut self, name: Name<'a>) {
        self.has_unknown_paths = true;
        if self.source.is_incomplete() || self.is_doubtful(name) {
            return;
        }
        let meant = self.is_worth_advice().then(|| self.likely_subroutine(name)).flatten();
        let scope = if self.dialect.is_sequence() { "in this program" } else { "after this block" };
        let message = format!("there is no subroutine `{}` {scope}", name.text());
        self.report(&rules::UNDEFINED_SUBROUTINE, name.range(), message).suggest(meant);
    }

    fn likely_subroutine(&self, name: Name<'a>) -> Option<&'a str> {
        let library = || self.world.routines(self.scopes.sets()).filter(|it| !it.is_function()).map(|it| &*it.name);
        let own = self.targets_of_unit().iter().filter(|it| it.kind == SymbolKind::Subroutine).map(|it| it.name.text());
        let unprefixed = library().find(|known| known.split_once('$').is_some_and(|(_, own)| name.is(own)));
        unprefixed.or_else(|| spelling::closest(name.text(), own.chain(library())))
    }

    pub(super) fn subroutine_as_function(&mut self, name: Name<'a>) {
        let message = format!("`{}` is a subroutine: it has no value, and is used with CALL", name.text());
        self.report(&rules::UNDEFINED_NAME, name.range(), message);
    }

    /// A library routine's name in an expression.
    pub(super) fn library_function(&mut self, routine: &'a Routine, call: Segment<'a>) -> ExpressionId {
        let Some(result) = &routine.result else {
            self.mention(call.name, Subject::Routine(routine), Role::Call);
            self.subroutine_as_function(call.name);
            return self.unknown_function(call);
        };
        self.function(Subject::Routine(routine), routine, self.world.type_of(result, routine.span.file), call)
    }

    fn unknown_function(&mut self, call: Segment<'a>) -> ExpressionId {
        let arguments = self.unchecked_arguments(call);
        self.unknown(Some(call.name), arguments, call.range())
    }

    pub(super) fn function(
        &mut self,
        subject: Subject<'a>,
        routine: &'a Routine,
        type_: Type<'a>,
        call: Segment<'a>,
    ) -> ExpressionId {
        let id = self.add_call(Some((subject, routine)), call);
        let mut value = Value::new(type_, if routine.is_predicate { Form::Condition } else { Form::Computed });
        let actuals = self.program[id].actuals();
        let are_constant = actuals.iter().all(|&actual| self.program.value(actual).constant.is_some());
        if let Some(&first) = actuals.first().filter(|_| are_constant && routine.is_arithmetic()) {
            let size = self.program.value(first).number().filter(|_| routine.is("Abs")).map(f64::abs);
            value.constant = Some(Constant::of(Base::Number, size));
        }
        self.add(ExpressionKind::Call(id), call.range(), value)
    }
}
