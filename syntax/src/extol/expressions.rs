//! Expressions. A run of operators of one rank, or of selectors, is one flat node, so only brackets add depth.

use super::{
    kind::Shape::{self, *},
    parser::{Parser, Seen},
    phrases::is_word,
    table::Slot,
};
use crate::Fault;

/// The operator that `word` is, in capitals or in lower case.
pub fn word_operator(word: &str) -> Option<Shape> {
    Some(match word.as_bytes() {
        b"AND" | b"and" => And,
        b"OR" | b"or" => Or,
        b"NOT" | b"not" => Not,
        b"NAND" | b"nand" => Nand,
        b"NOR" | b"nor" => Nor,
        b"BAND" | b"band" => BitAnd,
        b"BOR" | b"bor" => BitOr,
        b"BXOR" | b"bxor" => BitXor,
        b"BNOT" | b"bnot" => BitNot,
        b"LSH" | b"lsh" => ShiftLeft,
        b"RSH" | b"rsh" => ShiftRight,
        _ => return None,
    })
}

fn operator(token: Seen<'_>) -> Shape {
    if token.shape == Name { word_operator(token.text).unwrap_or(Name) } else { token.shape }
}

/// The operator that `token` is between two operands, and how tightly it binds.
pub(super) fn binary_operator(token: Seen<'_>) -> Option<(Shape, u8)> {
    let shape = operator(token);
    let rank = match shape {
        Or | Nor => 0,
        And | Nand => 1,
        BitOr | BitXor => 2,
        BitAnd => 3,
        _ if shape.is_comparison() => COMPARISON,
        ShiftLeft | ShiftRight => 5,
        Plus | Minus => 6,
        Star | Slash | Percent => 7,
        Power => 8,
        _ => return None,
    };
    Some((shape, rank))
}

const COMPARISON: u8 = 4;

impl Parser<'_> {
    pub(super) fn at_operand(&self) -> bool {
        matches!(self.current.shape, Integer | Float | Character | String | OpenParenthesis | At | Plus | Minus)
            || self.at_name()
    }

    /// Reads the expression that starts at the current token, which is an operand's.
    pub(super) fn expression(&mut self) {
        // The `=` of `let x = 1` is no comparison.
        self.chain(if self.slot == Some(Slot::Destination) { COMPARISON + 1 } else { 0 });
    }

    pub(super) fn expect_operand(&mut self) -> bool {
        let found = self.at_operand();
        if !found {
            let slot = self.slot;
            self.note(|expected| expected.slot = slot);
            self.missing("a value");
        }
        found
    }

    /// An expression between brackets.
    fn inner_expression(&mut self) {
        self.nested(|parser| {
            if parser.expect_operand() {
                parser.chain(0);
            }
        });
    }

    // a + b - c
    fn chain(&mut self, lowest: u8) {
        let mark = self.mark();
        self.unary();
        let mut next = self.binary_operator();
        while let Some((_, rank)) = next.filter(|&(_, rank)| rank >= lowest) {
            let mut count = 0;
            while let Some((shape, _)) = next.filter(|&(_, other)| other == rank) {
                count += 1;
                if rank == COMPARISON && count == 2 {
                    self.error(Fault::Unexpected, "comparisons do not chain: join them with AND, or add parentheses");
                }
                self.bump_as(shape);
                if self.expect_operand() {
                    self.chain(rank + 1);
                }
                next = self.binary_operator();
            }
            self.wrap(mark, Chain);
        }
    }

    fn binary_operator(&mut self) -> Option<(Shape, u8)> {
        let slot = self.slot;
        self.note(|expected| expected.operand_in = slot);
        let (shape, rank) = binary_operator(self.current).filter(|_| !self.spoilt)?;
        let ends_comment = shape == Star && self.text[self.current.end()..].starts_with('/');
        (!(ends_comment || shape == And && self.at_clause())).then_some((shape, rank))
    }

    // -x
    fn unary(&mut self) {
        let shape = operator(self.current);
        if !matches!(shape, Plus | Minus | Not | BitNot) {
            return self.path();
        }
        let mark = self.mark();
        self.bump_as(shape);
        self.nested(|parser| {
            if parser.expect_operand() {
                parser.unary();
            }
        });
        self.wrap(mark, Prefix);
    }

    // @lots[i].first->mass
    fn path(&mut self) {
        let mark = self.mark();
        let mut selected = self.eat(At);
        if selected && !(self.at(OpenParenthesis) || self.at_name()) {
            let slot = self.slot;
            self.note(|expected| expected.slot = slot);
            self.missing("a pointer");
            return self.wrap(mark, Path);
        }
        let mut has_members = !matches!(self.current.shape, Integer | Float | Character | String);
        let mut in_database = false;
        self.atom();
        while let Some(selector) = self.selector_here(has_members) {
            has_members = !in_database;
            in_database |= selector == BlockNumber;
            self.selector(selector);
            selected = true;
        }
        if selected {
            self.wrap(mark, Path);
        }
    }

    /// A dot at the start of a line is a misplaced label if what comes before it cannot have members.
    fn selector_here(&self, has_members: bool) -> Option<Shape> {
        match self.current.shape {
            _ if self.spoilt => None,
            Dot if !self.at_label() && (has_members || !self.at_line_start()) => Some(Member),
            Arrow => Some(PointerMember),
            Dollar => Some(Foreign),
            OpenBracket => Some(Subscripts),
            Colon if self.slot != Some(Slot::Constant) => Some(BlockNumber),
            _ => None,
        }
    }

    fn selector(&mut self, selector: Shape) {
        let mark = self.mark();
        self.bump();
        match selector {
            Subscripts => self.list(CloseBracket),
            BlockNumber => self.block_number(),
            _ if self.at_name() || selector != Foreign && self.at(Integer) => self.bump(),
            _ => {
                self.note(|expected| expected.within = Some(selector));
                self.missing("a name");
            }
        }
        self.wrap(mark, selector);
    }

    // The 0 of "TT1":0.MEAS, which the lexer reads as `0.`
    fn block_number(&mut self) {
        let digits = self.current.text.bytes().take_while(u8::is_ascii_digit).count();
        if digits > 0 && self.current.text[digits..].starts_with('.') {
            self.cut(Integer, digits);
        }
        if self.at(Integer) || self.at(OpenParenthesis) || self.at_name() {
            self.atom();
        } else {
            self.missing("a block number");
        }
        if self.at(Float) && self.current.text.starts_with('.') {
            self.cut(Dot, 1);
        }
    }

    fn atom(&mut self) {
        let mark = self.mark();
        let first = self.current;
        self.bump();
        if first.shape == OpenParenthesis {
            self.inner_expression();
            self.close(CloseParenthesis);
            self.wrap(mark, Parenthesised);
        } else if first.shape == Name && self.eat(OpenParenthesis) {
            if is_word(first, "sizeof") && self.at_compound_type() {
                self.type_();
                self.close(CloseParenthesis);
            } else if !self.eat(CloseParenthesis) {
                self.list(CloseParenthesis);
            }
            self.wrap(mark, Call);
        }
    }

    /// Expressions between commas, and the bracket after them.
    pub(super) fn list(&mut self, closer: Shape) {
        self.inner_expression();
        while !self.spoilt && self.eat(Comma) {
            self.inner_expression();
        }
        self.close(closer);
    }

    fn close(&mut self, closer: Shape) {
        if !self.eat(closer) {
            self.missing(if closer == CloseBracket { "`]`" } else { "`)`" });
        }
    }
}
