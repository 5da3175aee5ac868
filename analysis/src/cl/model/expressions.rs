//! Expressions, and the uses of parameters and routines among them.

use clextol_syntax::{TextRange, cl::SyntaxKind};

use super::{
    AccessId, CallId, Constant, EntityId, ExpressionId, Name, Owner, StatementId, Subject, Subscript, Type, Value,
};
use crate::{
    cl::source::{
        Location,
        definitions::Member,
        routine::{Formal, Origin, Routine},
    },
    table::Role,
};

pub(crate) type Expressions<'a> = &'a [ExpressionId];

#[derive(Clone, Copy)]
pub(crate) struct Expression<'a> {
    pub(crate) kind: ExpressionKind<'a>,
    pub(crate) at: Location,
    /// Unknown if its place has refused it.
    pub(crate) value: Value<'a>,
}

/// A run of operators of one rank is one expression, so that a long sum is wide and not deep.
#[derive(Clone, Copy)]
pub(crate) enum ExpressionKind<'a> {
    Literal(Constant<'a>),
    /// It may be one that only the running system knows.
    State(Name<'a>),
    /// A variable, an argument, a constant or a point.
    Entity {
        id: EntityId,
        name: Name<'a>,
        role: Role,
        subscripts: Expressions<'a>,
    },
    Parameter(AccessId),
    Call(CallId),
    Parenthesised(ExpressionId),
    /// A sign or NOT.
    Prefix(Operator, ExpressionId),
    Arithmetic(&'a [Operand<'a>]),
    Logical(&'a [Operand<'a>]),
    Comparison(ExpressionId, Operator, ExpressionId),
    RangeTest {
        tested: Option<ExpressionId>,
        is_negated: bool,
        range: Option<Range>,
    },
    /// Each amount with its unit.
    Duration(&'a [(ExpressionId, Operator)]),
    Conditional(&'a [Branch]),
    /// It could not be resolved, although what it holds may have been.
    Unknown(Option<Name<'a>>, Expressions<'a>),
}

#[derive(Clone, Copy)]
pub(crate) struct Operator {
    pub(crate) kind: SyntaxKind,
    pub(crate) range: TextRange,
}

#[derive(Clone, Copy)]
pub(crate) struct Operand<'a> {
    /// The one before it.
    pub(crate) operator: Option<Operator>,
    pub(crate) id: ExpressionId,
    /// The result up to and with this operand, if that is constant.
    pub(crate) so_far: Option<Constant<'a>>,
}

/// Of a range test or a loop.
#[derive(Clone, Copy)]
pub(crate) struct Range {
    pub(crate) written: TextRange,
    pub(crate) ends: [Option<ExpressionId>; 2],
}

/// `WHEN condition : value`
#[derive(Clone, Copy)]
pub(crate) struct Branch {
    pub(crate) written: TextRange,
    pub(crate) keyword: TextRange,
    /// The word OTHERS.
    pub(crate) others: Option<TextRange>,
    pub(crate) condition: Option<ExpressionId>,
    pub(crate) value: Option<ExpressionId>,
}

/// A use of a point's parameter.
pub(crate) struct Access<'a> {
    pub(crate) owner: Owner<'a>,
    /// The parameters that lead to the owner, the first first. Only the last of a chain lists them.
    pub(crate) through: Expressions<'a>,
    pub(crate) name: Name<'a>,
    /// The name with its subscripts.
    pub(crate) at: Location,
    pub(crate) role: Role,
    /// Before the subscripts are applied.
    pub(crate) type_: Type<'a>,
    pub(crate) subscripts: Expressions<'a>,
    pub(crate) subscript: Subscript,
    /// Of a store into a parameter that takes none.
    pub(crate) view_only: Option<ViewOnly<'a>>,
    pub(crate) expression: ExpressionId,
    /// The innermost that holds it. A function's value has none.
    pub(crate) statement: Option<StatementId>,
}

#[derive(Clone, Copy)]
pub(crate) struct ViewOnly<'a> {
    pub(crate) member: &'a Member,
    /// Another parameter of the same type, which takes the store.
    pub(crate) substitute: Option<&'a Member>,
}

/// Of a subroutine or a function.
pub(crate) struct Call<'a> {
    pub(crate) name: Name<'a>,
    /// The name with its arguments.
    pub(crate) at: Location,
    pub(crate) callee: Option<(Subject<'a>, &'a Routine)>,
    pub(crate) arguments: Expressions<'a>,
    /// How many of the arguments have found their formals: none, if their number is wrong.
    pub(crate) matched: usize,
}

impl<'a> Call<'a> {
    pub(crate) fn routine(&self) -> Option<&'a Routine> {
        self.callee.map(|(_, routine)| routine)
    }

    pub(crate) fn library_routine(&self) -> Option<&'a Routine> {
        self.routine().filter(|routine| routine.origin != Origin::Program)
    }

    /// Whether it calls the library's routine of that name.
    pub(crate) fn is(&self, name: &str) -> bool {
        self.routine().is_some_and(|routine| routine.is(name))
    }

    pub(crate) fn actuals(&self) -> &[ExpressionId] {
        &self.arguments[..self.matched]
    }

    pub(crate) fn pairs(&self) -> impl Iterator<Item = (&'a Formal, ExpressionId)> + Clone {
        let routine = self.routine();
        self.actuals().iter().enumerate().map_while(move |(position, &id)| Some((routine?.formal_at(position)?, id)))
    }
}
