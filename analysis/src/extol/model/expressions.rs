//! Expressions, each with its type, where it lives, and its value if that is constant.

use clextol_syntax::{TextRange, extol::Shape};
use la_arena::Idx;

use super::{FieldOwner, Meaning, MentionId, Number, Program, Type, VariableId, key, strings::Text};
use crate::table::Role;

pub(crate) type ExpressionId<'a> = Idx<Expression<'a>>;

pub(crate) struct Expression<'a> {
    pub kind: ExpressionKind<'a>,
    pub ty: Type,
    pub origin: Origin,
    pub constant: Option<Constant<'a>>,
    pub range: TextRange,
}

/// A selector's name is `None` while it is not typed yet.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ExpressionKind<'a> {
    /// It has a fault, so it agrees with everything and is not reported again. It holds what could be made of it.
    Invalid(Option<ExpressionId<'a>>),
    /// A number, a character or a string: the constant says all.
    Literal,
    /// A type that is written as the operand of `sizeof`.
    Type,
    /// Of a variable or a type. Where the size depends on the controller, the constant is opaque.
    SizeOf(ExpressionId<'a>),
    /// A variable, also of another unit, a predefined constant, or an element without quotes.
    Name(MentionId<'a>),
    Parenthesised(ExpressionId<'a>),
    Prefix(Shape, ExpressionId<'a>),
    Binary(ExpressionId<'a>, Shape, ExpressionId<'a>),
    /// A predefined function, and its arguments.
    Call(MentionId<'a>, [Option<ExpressionId<'a>>; 2]),
    /// What a pointer points to: by `@`, by `->`, or because the statement takes a pointer to stand for that.
    Follow(ExpressionId<'a>, Role),
    /// An array or a string, the row, and the column.
    Subscripted(ExpressionId<'a>, ExpressionId<'a>, Option<ExpressionId<'a>>),
    /// A structure and its member, which is also `None` if we lack the structure's definition.
    Member(ExpressionId<'a>, Option<MentionId<'a>>),
    /// An element and a block number.
    Block(ExpressionId<'a>, Option<ExpressionId<'a>>),
    /// A block and its field.
    Field(ExpressionId<'a>, Option<MentionId<'a>>),
    /// A part of another unit's variable, as the rest of a string such as `"lots[1].mass"` selects it in the run.
    Part(ExpressionId<'a>),
}

impl<'a> ExpressionKind<'a> {
    pub(crate) fn operands(self) -> impl Iterator<Item = ExpressionId<'a>> {
        use ExpressionKind::*;
        let all = match self {
            Literal | Type | Name(_) => [None; 3],
            Invalid(inner) => [inner, None, None],
            Parenthesised(it) | Prefix(_, it) | SizeOf(it) => [Some(it), None, None],
            Follow(it, _) | Member(it, _) | Field(it, _) | Part(it) => [Some(it), None, None],
            Binary(left, _, right) => [Some(left), Some(right), None],
            Call(_, [first, second]) => [first, second, None],
            Subscripted(owner, row, column) => [Some(owner), Some(row), column],
            Block(element, number) => [Some(element), number, None],
        };
        all.into_iter().flatten()
    }
}

/// Where a value lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// Agrees with everything.
    Unknown,
    Computed,
    /// The result of `addr`.
    Address {
        of_step_variable: bool,
    },
    Step,
    Unit,
    /// Behind a local pointer.
    Pointed,
    Foreign,
    Block,
    Field,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Constant<'a> {
    /// Its type tells whether it is whole. Every `long` is exact in this.
    Number(f64),
    Text(Text<'a>),
    /// A constant whose value the manual does not give.
    Opaque,
}

impl<'a> Expression<'a> {
    pub(crate) fn number(&self) -> Option<f64> {
        if let Some(Constant::Number(number)) = self.constant { Some(number) } else { None }
    }

    pub(crate) fn text(&self) -> Option<Text<'a>> {
        if let Some(Constant::Text(text)) = self.constant { Some(text) } else { None }
    }

    // Each of the next five is true where we cannot tell.

    pub(crate) fn is_constant(&self) -> bool {
        self.constant.is_some() || self.origin == Origin::Unknown
    }

    pub(crate) fn is_local(&self) -> bool {
        matches!(self.origin, Origin::Unknown | Origin::Step | Origin::Unit | Origin::Pointed)
    }

    pub(crate) fn is_number(&self) -> bool {
        matches!(self.ty, Type::Unknown | Type::Number(_))
    }

    pub(crate) fn is_integral(&self) -> bool {
        self.is_number() && !self.ty.number().is_some_and(Number::is_floating)
    }

    pub(crate) fn is_text(&self) -> bool {
        matches!(self.ty, Type::Unknown | Type::Text(_)) || self.origin == Origin::Field
    }

    pub(crate) fn is_remote(&self) -> bool {
        matches!(self.origin, Origin::Foreign | Origin::Field)
    }

    /// Whether this can be stored in a place of type `ty`.
    pub(crate) fn converts_to(&self, ty: &Type) -> bool {
        self.ty.converts(ty) || self.origin == Origin::Field && matches!(ty, Type::Text(_))
    }

    /// What this is by its type, as a message says it.
    pub(crate) fn describe(&self) -> String {
        match self.origin {
            Origin::Block | Origin::Field => self.describe_origin().to_owned(),
            _ => self.ty.describe(),
        }
    }

    /// What this is by where it lives.
    pub(crate) fn describe_origin(&self) -> &'static str {
        match self.origin {
            _ if self.constant.is_some() => "a constant",
            Origin::Foreign => "a variable of another unit",
            Origin::Block => "a database block",
            Origin::Field => "a database field",
            Origin::Step | Origin::Unit | Origin::Pointed => "a variable",
            Origin::Unknown | Origin::Computed | Origin::Address { .. } => "a computed value",
        }
    }
}

impl<'a> Program<'a> {
    /// The expression before it was found to be wrong for its place.
    pub(crate) fn as_written<'p>(&'p self, mut expression: &'p Expression<'a>) -> &'p Expression<'a> {
        while let ExpressionKind::Invalid(Some(inner)) = expression.kind
            && self[inner].range == expression.range
        {
            expression = &self[inner];
        }
        expression
    }

    pub(crate) fn without_parentheses<'p>(&'p self, mut expression: &'p Expression<'a>) -> &'p Expression<'a> {
        while let ExpressionKind::Parenthesised(inner) = expression.kind {
            expression = &self[inner];
        }
        expression
    }

    /// Where the operator of two operands is, with any comment beside it.
    pub(crate) fn operator_between(&self, left: &Expression<'a>, right: &Expression<'a>) -> TextRange {
        self.trimmed(TextRange::new(left.range.end(), right.range.start().max(left.range.end())))
    }

    /// The name of the variable of the step or its unit that an expression is the whole of.
    fn whole_variable(&self, expression: &Expression<'a>) -> Option<MentionId<'a>> {
        match (expression.kind, expression.origin) {
            (ExpressionKind::Name(name), Origin::Step | Origin::Unit) => Some(name),
            (ExpressionKind::Parenthesised(inner), _) => self.whole_variable(&self[inner]),
            _ => None,
        }
    }

    /// The key of the local or predefined variable that an expression is the whole of.
    pub(crate) fn variable_key(&self, expression: &Expression<'a>) -> Option<&'a str> {
        self.whole_variable(expression).map(|name| key(self.text(self[name].range)))
    }

    /// The variable of the program's own that an expression is the whole of.
    pub(crate) fn own_variable(&self, expression: &Expression<'a>) -> Option<VariableId> {
        if let Meaning::Variable(id) = self[self.whole_variable(expression)?].meaning { Some(id) } else { None }
    }

    /// The name of the element that an expression stands for, if it is spelt out.
    pub(crate) fn element_name(&self, element: &Expression<'a>) -> Option<&'a str> {
        match element.kind {
            ExpressionKind::Name(name) if let Meaning::Element(name) = self[name].meaning => Some(name),
            _ => element.text().map(|text| text.raw),
        }
    }

    pub(crate) fn field_owner(&self, block: &Expression<'a>) -> FieldOwner {
        let named = |element, number: Option<ExpressionId<'a>>| {
            Some(FieldOwner::Block(self.element_name(&self[element])?.into(), self[number?].number()? as i64))
        };
        match (block.kind, &block.ty) {
            (ExpressionKind::Block(element, number), _) => named(element, number).unwrap_or(FieldOwner::Unknown),
            (ExpressionKind::Follow(..), Type::Prototype(name)) => FieldOwner::Prototype(name.clone()),
            _ => FieldOwner::Unknown,
        }
    }
}
