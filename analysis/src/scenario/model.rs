//! A resolved scenario, as plain data.

use std::{sync::Arc, time::Duration};

use smol_str::SmolStr;

use super::Verb;
use crate::{
    Diagnostic, Span,
    code::{Storage, Value, cl, extol},
};

#[derive(Clone, Debug)]
pub struct Scenario {
    pub name: String,
    /// Its heading.
    pub span: Span,
    /// With those that stand before the file's first scenario.
    pub commands: Vec<Command>,
    /// Why it cannot be run: the line, and the error in it or in the program that it loads.
    pub refusal: Option<(Span, Diagnostic)>,
}

/// A command or a condition.
#[derive(Clone, Debug)]
pub struct Command {
    pub verb: Verb,
    /// One for each slot and each choice of words in its form.
    pub arguments: Vec<Argument>,
    /// As it is written.
    pub text: String,
    /// A condition has none, nor has a command that stands in no file.
    pub span: Option<Span>,
}

#[derive(Clone, Debug)]
pub enum Argument {
    Cl(Arc<cl::Code>),
    Extol(Arc<extol::Code>),
    /// A point or an element, by its one name.
    Point(SmolStr),
    Storage(Storage),
    /// As the storage before it would keep it.
    Value(Value),
    /// For a date, the seconds since 1970.
    Number(f64),
    Duration(Duration),
    Text(String),
    /// `POINT/program` or `UNIT/operation`.
    Program(SmolStr),
    /// A step as its program spells it, a routine in capitals, one of a choice of words, or any word.
    Word(SmolStr),
    /// A condition or a command.
    Nested(Box<Command>),
}

impl Command {
    pub fn text_at(&self, position: usize) -> Option<&str> {
        if let Argument::Text(text) = self.arguments.get(position)? { Some(text) } else { None }
    }

    pub fn words(&self) -> impl Iterator<Item = &SmolStr> {
        self.arguments.iter().filter_map(|argument| if let Argument::Word(word) = argument { Some(word) } else { None })
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.arguments
            .iter()
            .filter_map(|argument| if let Argument::Value(value) = argument { Some(value) } else { None })
    }

    /// Itself, and the conditions and commands in it.
    pub fn with_nested(&self) -> Vec<&Self> {
        let mut all = vec![self];
        for argument in &self.arguments {
            if let Argument::Nested(inner) = argument {
                all.extend(inner.with_nested());
            }
        }
        all
    }
}
