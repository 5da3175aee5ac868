//! Types. Any type can nest in any other here: which may is a rule of the analysis.

use super::{kind::Shape, parser::Parser, phrases::is_word, table::forms_starting};
use crate::Fault;

pub const NUMBER_TYPES: &[&str] = &["flag", "byte", "integer", "long", "float", "double"];

/// The other words that start a type.
pub const TYPE_WORDS: &[&str] =
    &["string_of_length", "structure_of_type", "string", "structure", "pointer", "prototype"];

impl Parser<'_> {
    pub(super) fn at_type(&self) -> bool {
        self.at(Shape::OpenBracket)
            || NUMBER_TYPES.iter().chain(TYPE_WORDS).any(|word| is_word(self.current, word))
            || self.at(Shape::Name) && is_word(self.peek(), "prototype")
    }

    /// Whether a type of more than one token is at the cursor. One word could be a variable.
    pub(super) fn at_compound_type(&self) -> bool {
        self.at(Shape::OpenBracket) || self.at_type() && matches!(self.peek().shape, Shape::Name | Shape::Integer)
    }

    /// Whether the type word at the cursor starts a line like `integer count`, which an unfinished type has run into.
    fn at_next_declaration(&self) -> bool {
        if !self.at_line_start() || !self.form.is_some_and(|form| form.verb.is_short_declaration()) {
            return false;
        }
        let next = self.peek();
        forms_starting(self.current.text).any(|form| form.verb.is_short_declaration())
            && next.shape == Shape::Name
            && !self.ends_line(next)
            && !(is_word(next, "to")
                || is_word(next, "of")
                || forms_starting(next.text).any(|form| form.verb.is_short_declaration()))
    }

    pub(super) fn expect_type(&mut self) -> bool {
        let found = self.at_type() && !self.at_next_declaration();
        if !found {
            self.note(|expected| expected.within = Some(Shape::NumberType));
            if self.at(Shape::Name) && !self.current.text.contains(char::is_lowercase) {
                self.note_at(self.peek(), |expected| {
                    expected.phrases.push("prototype".to_owned());
                    expected.complete = false;
                });
            }
            self.missing("a type");
        }
        found
    }

    /// Reads the type that starts at the current token.
    pub(super) fn type_(&mut self) {
        let mark = self.mark();
        let shape = if self.eat(Shape::OpenBracket) {
            self.array_type()
        } else if NUMBER_TYPES.iter().any(|word| self.eat_word(word)) {
            Shape::NumberType
        } else if self.eat_word("string_of_length") {
            self.length()
        } else if self.eat_word("string") {
            if self.eat_word("of") && self.expect_word("length") { self.length() } else { self.without_length() }
        } else if self.eat_word("structure_of_type") {
            self.type_name(Shape::StructureType)
        } else if self.eat_word("structure") {
            let spelt_out = self.expect_word("of") && self.expect_word("type");
            if spelt_out { self.type_name(Shape::StructureType) } else { Shape::StructureType }
        } else if self.eat_word("pointer") {
            if self.expect_word("to") {
                self.inner_type();
            }
            Shape::PointerType
        } else if self.eat_word("prototype") {
            self.type_name(Shape::PrototypeType)
        } else {
            self.bump();
            self.eat_word("prototype");
            Shape::PrototypeType
        };
        self.wrap(mark, shape);
    }

    // [2, 3] array of integer
    fn array_type(&mut self) -> Shape {
        self.list(Shape::CloseBracket);
        if self.expect_word("array") && self.expect_word("of") {
            self.inner_type();
        }
        Shape::ArrayType
    }

    fn inner_type(&mut self) {
        self.nested(|parser| {
            if parser.expect_type() {
                parser.type_();
            }
        });
    }

    fn length(&mut self) -> Shape {
        if self.expect_operand() {
            self.expression();
        }
        Shape::StringType
    }

    fn without_length(&mut self) -> Shape {
        if self.at(Shape::Integer) {
            self.error(Fault::Unexpected, "here a length follows `string_of_length`, not `string`");
        }
        Shape::StringType
    }

    fn type_name(&mut self, shape: Shape) -> Shape {
        if self.at_name() {
            self.bump();
        } else {
            self.note(|expected| expected.within = Some(shape));
            self.missing("a name");
        }
        shape
    }

    fn eat_word(&mut self, word: &str) -> bool {
        let found = is_word(self.current, word);
        if found {
            self.bump_as(Shape::Keyword);
        }
        found
    }

    fn expect_word(&mut self, word: &str) -> bool {
        let found = self.eat_word(word);
        if !found {
            self.note(|expected| expected.phrases.push(word.to_owned()));
            self.missing(&format!("`{word}`"));
        }
        found
    }
}
