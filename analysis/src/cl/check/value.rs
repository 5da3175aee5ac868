//! What is known of an expression.

use clextol_syntax::cl::{Token, ast};

use super::{scope::EntityId, sweep::Sweep};
use crate::cl::types::{Base, Type};

#[derive(Clone, Copy, Debug)]
pub(super) struct Value<'a> {
    pub(super) type_: Type<'a>,
    pub(super) form: Form,
    pub(super) constant: Option<Constant<'a>>,
    pub(super) subscript: Subscript,
    /// What it takes of a sequence's limit on the size of an expression.
    pub(super) words: u32,
    /// How many characters fit into it, if it is a string that can be stored into.
    pub(super) capacity: Option<u8>,
    /// A Time that counts from the start of the calendar.
    pub(super) is_date: bool,
    pub(super) sweep: Option<Sweep>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// It may be anything, or it has been reported already.
    Unknown,
    Computed,
    /// A literal or a named constant, with a sign or without.
    Constant,
    State,
    /// The outcome of a comparison or predicate, which is no value.
    Condition,
    /// A LOCAL or an argument, or an element of one.
    Variable(EntityId),
    Parameter,
    /// The name of a point.
    Point,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Constant<'a> {
    Number(f64),
    /// In seconds.
    Time(f64),
    Text(Token<'a>),
    /// Constant, but we do not work out its value.
    Unfolded,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Subscript {
    None,
    /// With its value, if it is one number.
    Constant(Option<i32>),
    Computed,
}

impl<'a> Value<'a> {
    pub(super) const UNKNOWN: Self = Self::new(Type::UNKNOWN, Form::Unknown);

    pub(super) const fn new(type_: Type<'a>, form: Form) -> Self {
        Self {
            type_,
            form,
            constant: None,
            subscript: Subscript::None,
            words: 1,
            capacity: None,
            is_date: false,
            sweep: None,
        }
    }

    pub(super) fn scalar(base: Base<'a>, form: Form, words: u32) -> Self {
        Self { words, ..Self::new(Type::scalar(base), form) }
    }

    pub(super) fn of_constant(base: Base<'a>, constant: Constant<'a>) -> Self {
        let words = if matches!(base, Base::String) { 2 } else { 1 };
        Self { constant: Some(constant), ..Self::scalar(base, Form::Constant, words) }
    }

    pub(super) fn state(base: Base<'a>) -> Self {
        Self { form: Form::State, ..Self::of_constant(base, Constant::Unfolded) }
    }

    pub(super) fn base(self) -> Base<'a> {
        self.type_.base
    }

    /// Whether it is of the type `base`. A state is of every type that has one of its name.
    pub(super) fn suits(self, written: ast::Expression<'_>, base: Base<'_>) -> bool {
        match (self.form, base) {
            (Form::State, Base::Enumeration(states)) if let Some(name) = written.unwrapped().bare_name() => {
                states.is_partial || states.state(name.text()).is_some()
            }
            _ => self.base().agrees(base),
        }
    }

    pub(super) fn number(self) -> Option<f64> {
        if let Some(Constant::Number(number)) = self.constant { Some(number) } else { None }
    }

    pub(super) fn seconds(self) -> Option<f64> {
        if let Some(Constant::Time(seconds)) = self.constant { Some(seconds) } else { None }
    }

    pub(super) fn text(self) -> Option<std::borrow::Cow<'a, str>> {
        if let Some(Constant::Text(token)) = self.constant { Some(ast::string_value(token)) } else { None }
    }

    pub(super) fn variable(self) -> Option<EntityId> {
        if let Form::Variable(id) = self.form { Some(id) } else { None }
    }
}

impl<'a> Constant<'a> {
    /// A Number or a Time, by `base`.
    pub(super) fn of(base: Base<'a>, amount: Option<f64>) -> Self {
        match (base, amount.filter(|amount| !amount.is_nan())) {
            (Base::Number, Some(number)) => Self::Number(number),
            (Base::Time, Some(seconds)) => Self::Time(seconds),
            _ => Self::Unfolded,
        }
    }

    pub(super) fn amount(self) -> Option<f64> {
        if let Self::Number(amount) | Self::Time(amount) = self { Some(amount) } else { None }
    }
}

impl Subscript {
    pub(super) fn index(self) -> Option<i64> {
        if let Self::Constant(index) = self { index.map(i64::from) } else { None }
    }
}
