//! The variables, constants and functions that every step knows, read from their file in the built-in library.

use std::sync::LazyLock;

use clextol_syntax::{TextRange, text_range};
use rustc_hash::FxHashMap;

use super::types::{Number, Type};
use crate::{Db, Language, Span, base::workspace::Workspace, extol::source::LIBRARY};

static ALL: LazyLock<Vec<Predefined>> = LazyLock::new(|| {
    let entries = LIBRARY.1.split("\n/* ").skip(1).filter_map(|entry| entry.split_once(" */"));
    let lines = entries.flat_map(|(purpose, lines)| lines.lines().map(move |line| (line, purpose)));
    lines.filter_map(|(line, purpose)| Predefined::read(line, purpose)).collect()
});

static BY_NAME: LazyLock<FxHashMap<&str, &Predefined>> =
    LazyLock::new(|| Predefined::all().map(|predefined| (predefined.name, predefined)).collect());

pub(crate) struct Predefined {
    pub name: &'static str,
    pub sort: Sort,
    /// For a function, the type of its result.
    pub ty: Type,
    pub purpose: &'static str,
}

#[derive(PartialEq, Eq)]
pub(crate) enum Sort {
    Variable,
    /// With its value, if it is a number that the manual gives.
    Constant(Option<i16>),
    /// With the names of its parameters.
    Function(Vec<&'static str>),
    Prototype,
}

impl Predefined {
    /// What can stand in an expression.
    pub(crate) fn all() -> impl Iterator<Item = &'static Self> {
        ALL.iter().filter(|predefined| predefined.sort != Sort::Prototype)
    }

    pub(crate) fn prototypes() -> impl Iterator<Item = &'static Self> {
        ALL.iter().filter(|predefined| predefined.sort == Sort::Prototype)
    }

    pub(crate) fn prototype(name: &str) -> Option<&'static Self> {
        Self::prototypes().find(|prototype| prototype.name == name)
    }

    /// A variable or a constant.
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        BY_NAME.get(name).copied().filter(|predefined| !predefined.is_function())
    }

    /// The translator lowers a keyword that is all in capitals, and a function's name may count as one.
    pub(crate) fn function(name: &str) -> Option<&'static Self> {
        let lowered = || (!name.contains(char::is_lowercase)).then(|| BY_NAME.get(&*name.to_ascii_lowercase()))?;
        BY_NAME.get(name).or_else(lowered).copied().filter(|predefined| predefined.is_function())
    }

    pub(crate) fn is_function(&self) -> bool {
        matches!(self.sort, Sort::Function(_))
    }

    pub(crate) fn parameters(&self) -> &[&'static str] {
        if let Sort::Function(parameters) = &self.sort { parameters } else { &[] }
    }

    /// Where the name is in the library's file.
    pub(crate) fn range(&self) -> TextRange {
        let start = self.name.as_ptr().addr() - LIBRARY.1.as_ptr().addr();
        text_range(start, start + self.name.len())
    }

    pub(crate) fn definition(&self, db: &dyn Db) -> Option<Span> {
        let library = Workspace::get(db).built_in(db).iter().find(|file| file.language(db) == Language::Extol)?;
        Some(library.span(self.range()))
    }

    // #define READ 0    string _unit    double sqrt(number)
    fn read(declaration: &'static str, purpose: &'static str) -> Option<Self> {
        let mut words = declaration.split([' ', '(', ',', ')']).filter(|word| !word.is_empty());
        let (first, name) = (words.next()?, words.next()?);
        let (sort, ty) = match (first, words.clone().next()) {
            ("#define", Some(value)) if value.starts_with('"') => (Sort::Constant(None), Type::Text(None)),
            ("#define", value) => (Sort::Constant(value.and_then(|value| value.parse().ok())), Type::INTEGER),
            _ if declaration.ends_with(')') => (Sort::Function(words.collect()), simple_type(first)),
            ("prototype", _) => (Sort::Prototype, Type::Prototype(name.into())),
            ("pointer", Some(target)) => (Sort::Variable, Type::pointer_to(simple_type(target))),
            _ => (Sort::Variable, simple_type(first)),
        };
        Some(Self { name, sort, ty, purpose })
    }
}

fn simple_type(word: &str) -> Type {
    match word {
        "string" => Type::Text(None),
        "pointer" => Type::pointer_to(Type::Unknown),
        _ => Type::Number(Number::named(word).unwrap_or(Number::Any)),
    }
}
