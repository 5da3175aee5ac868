//! The arguments of a call, against the routine's heading.

use clextol_syntax::{
    TypedNode,
    cl::ast::{Expression, Item, Segment},
};
use smallvec::SmallVec;

use super::Resolver;
use crate::{
    Level,
    base::spelling,
    cl::{
        model::{Base, Call, CallId, Expected, ExpressionId, Expressions, Form, Mode, Shape, Subject, Type, Value},
        source::routine::{Demand, Formal, Origin, Routine},
    },
    rules,
    table::Role,
};

#[inline]
fn items(call: Segment<'_>) -> SmallVec<[Expression<'_>; 8]> {
    let mut all = SmallVec::new();
    call.arguments.into_iter().for_each(|list| list.items().for_each(|item| all.push(item)));
    all
}

impl<'a> Resolver<'_, 'a> {
    pub(super) fn add_call(&mut self, callee: Option<(Subject<'a>, &'a Routine)>, call: Segment<'a>) -> CallId {
        let (arguments, matched) = match callee {
            Some((subject, routine)) => {
                self.mention(call.name, subject, Role::Call);
                self.arguments(subject, routine, call)
            }
            None => (self.unchecked_arguments(call), 0),
        };
        self.program.calls.push(Call { name: call.name, at: self.at(call.range()), callee, arguments, matched });
        (self.program.calls.len() - 1).into()
    }

    pub(super) fn unchecked_arguments(&mut self, call: Segment<'a>) -> Expressions<'a> {
        self.world.list(items(call).into_iter().map(|item| self.pass_over(item)))
    }

    /// Gives them with the number of those that have found their formals.
    fn arguments(&mut self, subject: Subject<'a>, routine: &'a Routine, call: Segment<'a>) -> (Expressions<'a>, usize) {
        let written = &items(call)[..];
        let (count, formals) = (written.len(), routine.formals.len());
        let heading = self.heading_of(subject).map(|line| &self.source.lines[line]);
        if heading.is_some_and(|line| line.is_spoiled) && !routine.is_function() {
            return (self.unchecked_arguments(call), 0);
        }
        // The call may still lack its later arguments.
        for (formal, item) in routine.formals.iter().filter(|_| self.source.draft.is_some()).zip(written) {
            item.bare_name().into_iter().for_each(|name| self.expect(name, Expected::Argument(formal)));
        }
        if routine.is_variadic && count == 1 {
            return (self.world.slice(&[self.whole_array(routine, written[0])]), 0);
        }
        if count == formals || routine.is_variadic && count > formals || self.line().is_spoiled {
            return self.matched_arguments(routine, written);
        }
        // A heading that breaks off may take other arguments than those we have.
        let is_unfinished = |item| matches!(item, Item::Define(define) if define.value().is_none());
        if !heading.is_some_and(|line| line.is_spoiled || line.item.is_some_and(is_unfinished)) {
            let takes = if formals == 0 { "no arguments".to_owned() } else { spelling::counted(formals, "argument") };
            let range = written.get(formals).map_or(call.name.range(), |surplus| surplus.range());
            let message = format!("`{}` takes {takes}, not {count}", routine.name);
            let found = self.report(&rules::ARGUMENT_COUNT, range, message);
            heading.map(|_| found.related(routine.span, "declared here"));
        }
        (self.unchecked_arguments(call), 0)
    }

    /// The line that declares one of the program's own routines.
    fn heading_of(&self, routine: Subject<'a>) -> Option<usize> {
        match routine {
            Subject::Entity(id) => Some(self.program[id].at.line),
            Subject::Target(id) => Some(self.program[id].at.line),
            _ => None,
        }
    }

    fn matched_arguments(&mut self, routine: &'a Routine, written: &[Expression<'a>]) -> (Expressions<'a>, usize) {
        let (mut arguments, mut matched) = (SmallVec::<[_; 8]>::new(), 0);
        for (position, &item) in written.iter().enumerate() {
            let formal = routine.formal_at(position);
            matched += usize::from(formal.is_some());
            arguments.push(match formal {
                Some(formal) => self.argument(routine, formal, item, &arguments),
                None => self.pass_over(item),
            });
        }
        (self.world.slice(&arguments), matched)
    }

    /// The one argument of Avg, Max, Min or Sum.
    fn whole_array(&mut self, routine: &Routine, only: Expression<'a>) -> ExpressionId {
        if self.dialect.is_sequence() {
            return self.typed(only, Base::Number, &format!("an argument of `{}`", routine.name));
        }
        let id = self.read(only, Some(Base::Number));
        self.expect_plain(id);
        if self.program.value(id).type_.is_scalar() {
            let message = format!("`{}` takes two numbers or more, or one whole array", routine.name);
            self.report_on(&rules::ARGUMENT_COUNT, id, message);
        } else if !self.expect_base(id, Base::Number, |_| "each element".into()) {
            self.program[id].value = Value::UNKNOWN;
        }
        id
    }

    fn argument(
        &mut self,
        routine: &'a Routine,
        formal: &'a Formal,
        item: Expression<'a>,
        earlier: &[ExpressionId],
    ) -> ExpressionId {
        let wanted = self.world.type_of(&formal.written, routine.span.file);
        let is_unchecked = wanted.base.is_unknown() && matches!(wanted.shape, Shape::Unknown);
        let role = match formal.mode {
            // What such a routine does with a whole array or a reference, its heading does not say.
            Mode::In if is_unchecked && formal.demand == Some(Demand::Reference) => Role::Mention,
            Mode::In => Role::Read,
            Mode::Out => Role::Write,
            Mode::InOut => Role::ReadWrite,
        };
        let context = match *earlier {
            [target] if routine.is("Move_Parameter") => Some(self.program.value(target).base()),
            _ => Some(wanted.base).filter(|_| !is_unchecked),
        };
        let id = self.expression(item, context, role);
        if role.writes() {
            let is_tolerated = routine.origin == Origin::Set && formal.mode == Mode::InOut;
            self.expect_target(id, if is_tolerated { Level::Warning } else { Level::Error });
        }
        match self.program.value(id).form {
            Form::Condition => self.expect_plain(id),
            _ if is_unchecked => {}
            _ => self.expect_argument(routine, formal, id, wanted),
        }
        id
    }

    fn expect_argument(&mut self, routine: &Routine, formal: &Formal, id: ExpressionId, wanted: Type<'a>) {
        if wanted.is_scalar() {
            self.expect_single(id)
        } else {
            self.expect_plain(id)
        }
        let given = self.program.value(id).type_;
        if wanted.is_array() && given.is_scalar() {
            self.refuse(&rules::INVALID_ARGUMENT, id, format!("`{}` takes a whole array", formal.name));
        } else if given.is_array() && routine.origin == Origin::Program && !self.dialect.is_sequence() {
            let message = "a block cannot pass a whole array: let the subroutine use it by name";
            self.refuse(&rules::INVALID_ARGUMENT, id, message);
        } else if !self
            .expect_base(id, wanted.base, |_| format!("the argument `{}` of `{}`", formal.name, routine.name))
        {
            self.program[id].value = Value::UNKNOWN;
        }
    }
}
