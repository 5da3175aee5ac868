//! What is known of an expression's value.

use std::borrow::Cow;

use clextol_syntax::cl::{SyntaxKind, Token, ast};

use super::{Base, EntityId, Type};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Value<'a> {
    pub(crate) type_: Type<'a>,
    pub(crate) form: Form,
    pub(crate) constant: Option<Constant<'a>>,
    pub(crate) subscript: Subscript,
    /// How many characters fit into it, if it is a string that can be stored into.
    pub(crate) capacity: Option<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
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
pub(crate) enum Constant<'a> {
    Number(f64),
    /// In seconds.
    Time(f64),
    Text(&'a Token<'a>),
    /// Constant, but we do not work out its value.
    Unfolded,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subscript {
    None,
    /// With its value, if it is one number.
    Constant(Option<i32>),
    Computed,
}

impl<'a> Value<'a> {
    pub(crate) const UNKNOWN: Self = Self::new(Type::UNKNOWN, Form::Unknown);

    pub(crate) const fn new(type_: Type<'a>, form: Form) -> Self {
        Self { type_, form, constant: None, subscript: Subscript::None, capacity: None }
    }

    pub(crate) fn scalar(base: Base<'a>, form: Form) -> Self {
        Self::new(Type::scalar(base), form)
    }

    pub(crate) fn of_constant(base: Base<'a>, constant: Constant<'a>) -> Self {
        Self { constant: Some(constant), ..Self::scalar(base, Form::Constant) }
    }

    pub(crate) fn state(base: Base<'a>) -> Self {
        Self { form: Form::State, ..Self::of_constant(base, Constant::Unfolded) }
    }

    pub(crate) fn base(&self) -> Base<'a> {
        self.type_.base
    }

    pub(crate) fn number(&self) -> Option<f64> {
        if let Some(Constant::Number(number)) = self.constant { Some(number) } else { None }
    }

    pub(crate) fn seconds(&self) -> Option<f64> {
        if let Some(Constant::Time(seconds)) = self.constant { Some(seconds) } else { None }
    }

    pub(crate) fn text(&self) -> Option<Cow<'a, str>> {
        self.constant?.text()
    }

    pub(crate) fn variable(&self) -> Option<EntityId> {
        if let Form::Variable(id) = self.form { Some(id) } else { None }
    }

    /// Whether it is a variable or a parameter.
    pub(crate) fn is_stored(&self) -> bool {
        matches!(self.form, Form::Variable(_) | Form::Parameter)
    }
}

impl<'a> Constant<'a> {
    /// A Number or a Time, by `base`.
    pub(crate) fn of(base: Base<'a>, amount: Option<f64>) -> Self {
        match (base, amount.filter(|amount| !amount.is_nan())) {
            (Base::Number, Some(number)) => Self::Number(number),
            (Base::Time, Some(seconds)) => Self::Time(seconds),
            _ => Self::Unfolded,
        }
    }

    pub(crate) fn amount(self) -> Option<f64> {
        if let Self::Number(amount) | Self::Time(amount) = self { Some(amount) } else { None }
    }

    pub(crate) fn text(self) -> Option<Cow<'a, str>> {
        if let Self::Text(&token) = self { Some(ast::string_value(token)) } else { None }
    }
}

impl Subscript {
    pub(crate) fn index(self) -> Option<i64> {
        if let Self::Constant(index) = self { index.map(i64::from) } else { None }
    }
}

/// The manuals disagree on what MOD gives, so it is never folded.
pub(crate) fn fold(left: f64, operator: SyntaxKind, right: f64) -> Option<f64> {
    match operator {
        SyntaxKind::Plus => Some(left + right),
        SyntaxKind::Minus => Some(left - right),
        SyntaxKind::Star => Some(left * right),
        SyntaxKind::Slash => Some(left / right),
        SyntaxKind::Power => Some(left.powf(right)),
        _ => None,
    }
}

/// The units of time in the order in which they are written, each with its seconds.
pub(crate) const TIME_UNITS: [(SyntaxKind, f64); 4] = [
    (SyntaxKind::DaysWord, 86400.0),
    (SyntaxKind::HoursWord, 3600.0),
    (SyntaxKind::MinsWord, 60.0),
    (SyntaxKind::SecsWord, 1.0),
];
