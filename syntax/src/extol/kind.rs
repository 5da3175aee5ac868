//! The kinds of EXTOL's tokens and nodes.

use super::table::{Slot, Verb};
use crate::{Kind, tree::kinds};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SyntaxKind {
    Plain(Shape),
    Statement(Verb),
    /// What fills one slot of a statement.
    Argument(Slot),
}

kinds! {
    /// The tokens, and the nodes that do not come from the statement table.
    Shape {
        // Trivia.
        /// White space, line ends included.
        Blank,
        Comment,
        /// A `#define` with its name and text.
        Define,
        /// `#ifdef notdef`, its `#endif` and all that is between them.
        Masked,
        /// Any other line that starts with `#`.
        StrayDirective,

        /// No word is reserved, so a word is a name until the grammar finds it in a keyword's place.
        Name,
        Keyword, Integer, Float, Character, String, Illegal,
        Or, Nor, And, Nand, BitOr, BitXor, BitAnd,
        Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual, Near,
        ShiftLeft, ShiftRight, Plus, Minus, Star, Slash, Percent, Power, Not, BitNot,
        At, Dot, Arrow, Dollar, Colon, Comma, OpenParenthesis, CloseParenthesis, OpenBracket, CloseBracket,
        /// What the parser sees after the last token.
        EndOfFile,

        File,
        /// Tokens that the parser could not place.
        Skipped,
        /// Operands between operators of one rank.
        Chain,
        Prefix, Parenthesised, Call,
        /// An operand with `@` before it or selectors after it.
        Path,
        Member, PointerMember, Subscripts, Foreign, BlockNumber,
        NumberType, StringType, StructureType, ArrayType, PointerType, PrototypeType,
    }
}

impl Shape {
    pub fn is_comparison(self) -> bool {
        (Self::Equal..=Self::Near).contains(&self)
    }

    pub fn is_operator(self) -> bool {
        (Self::Or..=Self::BitNot).contains(&self)
    }
}

impl SyntaxKind {
    pub fn shape(self) -> Option<Shape> {
        match self {
            Self::Plain(shape) => Some(shape),
            _ => None,
        }
    }
}

impl PartialEq<Shape> for SyntaxKind {
    fn eq(&self, shape: &Shape) -> bool {
        *self == Self::Plain(*shape)
    }
}

const FIRST_STATEMENT: u16 = 0x100;
const FIRST_ARGUMENT: u16 = 0x200;

impl Kind for SyntaxKind {
    fn from_raw(raw: u16) -> Self {
        match raw {
            ..FIRST_STATEMENT => Self::Plain(Shape::ALL[usize::from(raw)]),
            FIRST_STATEMENT..FIRST_ARGUMENT => Self::Statement(Verb::ALL[usize::from(raw - FIRST_STATEMENT)]),
            FIRST_ARGUMENT.. => Self::Argument(Slot::ALL[usize::from(raw - FIRST_ARGUMENT)]),
        }
    }

    fn to_raw(self) -> u16 {
        match self {
            Self::Plain(shape) => shape as u16,
            Self::Statement(verb) => FIRST_STATEMENT + verb as u16,
            Self::Argument(slot) => FIRST_ARGUMENT + slot as u16,
        }
    }

    fn is_trivia(self) -> bool {
        matches!(self, Self::Plain(shape) if shape <= Shape::StrayDirective)
    }
}
