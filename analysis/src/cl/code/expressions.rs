//! Expressions, the places that they fetch from, and their types.

use std::sync::Arc;

use smol_str::SmolStr;

use super::Passing;
use crate::{
    Span,
    base::storage::{Kind, States, Value},
    plant::atlas::Subscript,
};

#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    /// A numeral keeps all its digits here, since a time literal needs them.
    Constant(Value),
    Fetch(PlaceId),
    /// A name that nothing declares: a parameter of the block's point if that has it, and else this state.
    FetchOr(PlaceId, Value),
    /// The tag of a point, in capitals.
    Point(SmolStr),
    Negated(Box<Expression>),
    Not(Box<Expression>),
    /// From left to right.
    Arithmetic(Box<Expression>, Vec<(Arithmetic, Expression)>),
    Logic(Box<Expression>, Vec<(Logic, Expression)>),
    Comparison(Box<[Expression; 2]>, Relation),
    /// The tested value, the low end and the high end.
    InRange(Box<[Expression; 3]>),
    /// Each amount, with the seconds of its unit.
    Duration(Vec<(Expression, f64)>),
    /// Each value with its condition. OTHERS has none.
    Conditional(Vec<(Option<Expression>, Expression)>),
    /// One of the unit's functions, with its arguments.
    Function(usize, Vec<Expression>),
    Library(Box<LibraryCall>),
    /// Only the running system could say what this text means.
    Unresolved(Span),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Mod,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Logic {
    And,
    Or,
    Xor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// Of a built-in routine, or one of an include set.
#[derive(Clone, Debug, PartialEq)]
pub struct LibraryCall {
    /// In capitals, with the name of its set.
    pub name: SmolStr,
    /// The routine's declaration.
    pub span: Span,
    pub arguments: Vec<Actual>,
    pub is_for_background: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Actual {
    /// The name of the formal argument.
    pub name: SmolStr,
    pub passing: Passing,
    pub value: Expression,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PlaceId(pub usize);

#[derive(Debug, PartialEq)]
pub struct Place {
    pub home: Home,
    /// Before the subscripts are applied.
    pub type_: Type,
    pub subscripts: Vec<Expression>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Home {
    /// Among the variables of a block, from this position on.
    Main(usize),
    /// Among those of the subroutine that is running.
    Routine(usize),
    /// Among the arguments of the function that is being evaluated.
    Function(usize),
    /// What was given for the argument with this number, in a sequence's subroutine.
    Passed(usize),
    Parameter {
        owner: Owner,
        /// In capitals.
        name: SmolStr,
        /// Of a mapped LOCAL, the element at which it starts.
        first: Option<i64>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Owner {
    Bound,
    /// In capitals.
    Tag(SmolStr),
    /// The point that a parameter holds.
    Held(PlaceId),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Type {
    pub kind: Kind,
    pub dimensions: Vec<Dimension>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Dimension {
    /// The first and the last subscript.
    Numbers(i64, i64),
    States(Arc<States>),
    /// Only the running system knows its bounds.
    Open,
}

impl Expression {
    /// The places that it reads, from left to right, without those of subscripts.
    pub fn fetches(&self) -> Vec<PlaceId> {
        let parts: Vec<&Self> = match self {
            &Self::Fetch(place) | &Self::FetchOr(place, _) => return vec![place],
            Self::Constant(_) | Self::Point(_) | Self::Unresolved(_) => Vec::new(),
            Self::Negated(inner) | Self::Not(inner) => vec![inner],
            Self::Arithmetic(first, rest) => [&**first].into_iter().chain(rest.iter().map(|(_, it)| it)).collect(),
            Self::Logic(first, rest) => [&**first].into_iter().chain(rest.iter().map(|(_, it)| it)).collect(),
            Self::Comparison(sides, _) => sides.iter().collect(),
            Self::InRange(parts) => parts.iter().collect(),
            Self::Duration(amounts) => amounts.iter().map(|(amount, _)| amount).collect(),
            Self::Conditional(arms) => arms.iter().flat_map(|(test, value)| test.iter().chain([value])).collect(),
            Self::Function(_, arguments) => arguments.iter().collect(),
            Self::Library(call) => call.arguments.iter().map(|argument| &argument.value).collect(),
        };
        parts.into_iter().flat_map(Self::fetches).collect()
    }
}

impl Dimension {
    pub fn length(&self) -> Option<usize> {
        match self {
            Self::Numbers(first, last) => Some(last.abs_diff(*first) as usize + 1),
            Self::States(states) => Some(states.names.len()),
            Self::Open => None,
        }
    }

    /// The subscript of the element that has this many before it.
    pub fn subscript(&self, position: usize) -> Subscript {
        match self {
            Self::Numbers(first, _) => Subscript::Number(first + position as i64),
            Self::States(states) => Subscript::State(states.names[position].clone()),
            Self::Open => Subscript::Number(position as i64 + 1),
        }
    }

    /// How many elements come before the one with this subscript, if there is one.
    pub fn position(&self, subscript: &Subscript) -> Option<usize> {
        match (self, subscript) {
            (Self::Numbers(first, last), Subscript::Number(it)) => {
                (first..=last).contains(&it).then(|| (it - first) as usize)
            }
            (Self::States(states), Subscript::State(name)) => states.names.iter().position(|state| state == name),
            _ => None,
        }
    }
}

impl Type {
    /// How many values it holds, if that is known.
    pub fn length(&self) -> Option<usize> {
        self.dimensions.iter().try_fold(1_usize, |product, dimension| Some(product.saturating_mul(dimension.length()?)))
    }
}

impl Place {
    pub fn is_whole_array(&self) -> bool {
        self.subscripts.is_empty() && !self.type_.dimensions.is_empty()
    }

    pub fn is_parameter(&self) -> bool {
        matches!(self.home, Home::Parameter { .. })
    }
}

impl Relation {
    pub fn holds(self, order: std::cmp::Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::LessOrEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterOrEqual => order.is_ge(),
        }
    }
}
