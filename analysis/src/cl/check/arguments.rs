//! The arguments of a call, against the routine's heading.

use clextol_syntax::{
    Kind, TypedNode,
    cl::ast::{Expression, Mode, Name, Segment},
};
use smallvec::SmallVec;

use super::{
    Checker,
    calls::items,
    flow::Event,
    scope::EntityKind,
    subject::Subject,
    targets::TargetId,
    value::{Form, Subscript, Value},
};
use crate::{
    Level,
    base::spelling,
    cl::{
        Key, key,
        routine::{Demand, Formal, Origin, Routine},
        types::{Base, Shape, Type},
    },
    rules,
    table::Role,
};

pub(super) type Actual<'a> = (Expression<'a>, Value<'a>);
pub(super) type Actuals<'a> = SmallVec<[Actual<'a>; 4]>;

impl<'a> Checker<'a> {
    /// Gives each argument with its value, or none of them if their number is wrong.
    pub(super) fn arguments(&mut self, routine: &'a Routine, subject: Subject<'a>, call: Segment<'a>) -> Actuals<'a> {
        self.record_call(subject, call);
        self.offer_allowed_values(routine, call);
        let (count, formals) = (items(call).count(), &routine.formals);
        let mut actuals = Actuals::new();
        if routine.is_variadic && count == 1 {
            items(call).for_each(|only| self.whole_array(routine, only));
        } else if count == formals.len() || (routine.is_variadic && count > formals.len()) || self.line.is_spoiled {
            let mut formals = formals.iter().chain(formals.last().filter(|_| routine.is_variadic).into_iter().cycle());
            for item in items(call) {
                match formals.next() {
                    Some(formal) => actuals.push((item, self.argument(routine, formal, item, &actuals))),
                    None => self.pass_over(item),
                }
            }
        } else if self.has_unfinished_heading(routine) {
            self.unchecked_arguments(call);
        } else {
            let takes = if formals.is_empty() {
                "no arguments".to_owned()
            } else {
                spelling::counted(formals.len(), "argument")
            };
            let range = items(call).nth(formals.len()).map_or(call.name.range(), TypedNode::range);
            let found =
                self.report(&rules::ARGUMENT_COUNT, range, format!("`{}` takes {takes}, not {count}", routine.name));
            if routine.origin == Origin::Program {
                found.related(routine.span, "declared here");
            }
            self.unchecked_arguments(call);
        }
        actuals
    }

    /// The one argument of Avg, Max, Min or Sum.
    fn whole_array(&mut self, routine: &Routine, only: Expression<'a>) {
        if self.dialect.is_sequence() {
            self.typed(only, Base::Number, &format!("an argument of `{}`", routine.name));
            return;
        }
        let value = self.value(only, Some(Base::Number));
        let value = self.plain_value(only, value);
        if value.type_.is_scalar() {
            self.report(
                &rules::ARGUMENT_COUNT,
                only.range(),
                format!("`{}` takes two numbers or more, or one whole array", routine.name),
            );
        } else if self.expect_base(only, value, Base::Number, "each element")
            && value.form == Form::Parameter
            && value.type_.is_array()
        {
            let message = format!(
                "the compiler may take only a LOCAL array for `{}`: copy this with Move_Parameter first",
                routine.name
            );
            self.report(&rules::INVALID_ARGUMENT, only.range(), message).at_most(Level::Warning);
        }
    }

    fn argument(
        &mut self,
        routine: &'a Routine,
        formal: &'a Formal,
        item: Expression<'a>,
        earlier: &[Actual<'a>],
    ) -> Value<'a> {
        let wanted = self.resolve(&formal.written, routine.span.file);
        let is_unchecked = wanted.base.is_unknown() && matches!(wanted.shape, Shape::Unknown);
        let role = match formal.mode {
            // What such a routine does with a whole array or a reference, its heading does not say.
            Mode::In if is_unchecked && formal.demand == Some(Demand::Reference) => Role::Mention,
            Mode::In => Role::Read,
            Mode::Out => Role::Write,
            Mode::InOut => Role::ReadWrite,
        };
        let context = match earlier {
            [(_, target)] if routine.is("Move_Parameter") => Some(target.base()),
            _ => Some(wanted.base).filter(|_| !is_unchecked),
        };
        let value = self.accessed(item, context, role);
        let is_tolerated = routine.origin == Origin::Set && formal.mode == Mode::InOut;
        if role.writes() && !self.expect_target(item, value, if is_tolerated { Level::Warning } else { Level::Error }) {
            return Value::UNKNOWN;
        }
        let value = match value.form {
            Form::Condition => self.plain_value(item, value),
            _ if is_unchecked => value,
            _ => self.typed_argument(routine, formal, (item, value), wanted),
        };
        if routine.origin == Origin::Program && self.dialect.is_sequence() {
            self.sequence_argument(item, value);
        }
        if let Some(demand) = &formal.demand {
            self.demand(formal, demand, (item, value));
        }
        if routine.origin != Origin::Program {
            self.library_argument(routine, formal, (item, value));
        }
        value
    }

    fn typed_argument(
        &mut self,
        routine: &Routine,
        formal: &Formal,
        (item, value): Actual<'a>,
        wanted: Type<'a>,
    ) -> Value<'a> {
        let value = if wanted.is_scalar() { self.single_value(item, value) } else { self.plain_value(item, value) };
        let fault = if wanted.is_array() && value.type_.is_scalar() {
            format!("`{}` takes a whole array", formal.name)
        } else if value.type_.is_array() && routine.origin == Origin::Program && !self.dialect.is_sequence() {
            "a block cannot pass a whole array: let the subroutine use it by name".to_owned()
        } else {
            let suits = value.suits(item, wanted.base)
                || self.expect_base(
                    item,
                    value,
                    wanted.base,
                    &format!("the argument `{}` of `{}`", formal.name, routine.name),
                );
            return if suits { value } else { Value::UNKNOWN };
        };
        self.report(&rules::INVALID_ARGUMENT, item.range(), fault);
        Value::UNKNOWN
    }

    /// A sequence passes addresses, which must be known when it is compiled.
    fn sequence_argument(&mut self, item: Expression<'a>, value: Value<'a>) {
        let is_argument = value.variable().is_some_and(|id| matches!(self.names[id].kind, EntityKind::Argument(_)));
        let message = match value.subscript {
            _ if value.form == Form::Computed => {
                "a sequence cannot pass an expression to its subroutine: SET a LOCAL to it first"
            }
            Subscript::Computed => "an element that is passed to a subroutine needs a constant subscript",
            Subscript::Constant(_) if is_argument => "an array argument can be passed on only whole",
            _ => return,
        };
        self.report(&rules::INVALID_ARGUMENT, item.range(), message);
    }

    /// A block copies arguments in, and on return copies them out, the last one first.
    pub(super) fn aliases(&mut self, subroutine: TargetId, routine: &Routine, actuals: &[Actual<'a>]) {
        /// More than any real subroutine has. Each pair of them is compared.
        const MOST_COMPARED: usize = 64;
        if self.dialect.is_sequence() {
            return;
        }
        for &(item, value) in actuals {
            value.variable().into_iter().for_each(|id| self.event(Event::Passes(subroutine, id, item.range())));
        }
        let stored = actuals
            .iter()
            .zip(&routine.formals)
            .filter(|(_, formal)| formal.mode != Mode::In)
            .map(|(actual, _)| actual.0);
        let stored: SmallVec<[_; 4]> = stored.take(MOST_COMPARED).collect();
        for (position, &item) in stored.iter().enumerate().skip(1) {
            let subscripts = || item.node().leaves().filter_map(Name::cast).skip(1);
            let is_subscript =
                |name: Name<'_>| self.names.entity(name).is_some() && subscripts().any(|used| used.is(name.text()));
            let fault = stored[..position].iter().find_map(|&earlier| match earlier.bare_name() {
                _ if is_same_text(earlier, item) => {
                    Some((earlier, "is stored twice, and the first argument's value wins"))
                }
                Some(name) if is_subscript(name) => {
                    Some((earlier, "is stored before its subscript gets its new value"))
                }
                _ => None,
            });
            if let Some((earlier, fault)) = fault {
                let (message, earlier) =
                    (format!("on return {} {fault}", self.quote(item.range())), self.span(earlier.range()));
                self.report(&rules::ALIASED_ARGUMENT, item.range(), message).related(earlier, "stored after it");
            }
        }
    }
}

/// Whether two expressions are the same tokens, letter case aside.
pub(super) fn is_same_text(one: Expression<'_>, other: Expression<'_>) -> bool {
    fn words(expression: Expression<'_>) -> impl Iterator<Item = Key> {
        let code = expression.node().leaves().filter(|token| !token.kind().is_trivia());
        code.map(|token| key(token.text()))
    }
    words(one).eq(words(other))
}
