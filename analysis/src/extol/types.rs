//! Types, and the named things that have one.

use std::{fmt, ops::RangeInclusive, sync::Arc};

use clextol_syntax::extol::NUMBER_TYPES;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::Span;

/// Of the name of a variable, a member or a structure, only this many characters count.
pub(super) const SIGNIFICANT_LENGTH: usize = 13;

pub(super) fn key(name: &str) -> &str {
    name.get(..SIGNIFICANT_LENGTH).unwrap_or(name)
}

/// The declared types come in the order of [`NUMBER_TYPES`], so the greater of two is the type of their sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Number {
    Flag,
    Byte,
    Integer,
    Long,
    /// Computed from something whose type we do not know.
    Any,
    /// From the process database: the translator takes it for a `double`, whatever it is.
    Database,
    Float,
    Double,
}

impl Number {
    const DECLARED: [Self; 6] = [Self::Flag, Self::Byte, Self::Integer, Self::Long, Self::Float, Self::Double];

    pub(super) fn named(word: &str) -> Option<Self> {
        NUMBER_TYPES.iter().position(|name| name.eq_ignore_ascii_case(word)).map(|index| Self::DECLARED[index])
    }

    pub(super) fn is_integral(self) -> bool {
        self <= Self::Long
    }

    pub(super) fn is_floating(self) -> bool {
        self >= Self::Float
    }

    pub(super) fn range(self) -> RangeInclusive<f64> {
        match self {
            Self::Flag => 0.0..=127.0,
            Self::Byte => i8::MIN.into()..=i8::MAX.into(),
            Self::Integer => i16::MIN.into()..=i16::MAX.into(),
            Self::Long => i32::MIN.into()..=i32::MAX.into(),
            Self::Float => f32::MIN.into()..=f32::MAX.into(),
            _ => f64::NEG_INFINITY..=f64::INFINITY,
        }
    }

    pub(super) fn size(self) -> u64 {
        match self {
            Self::Flag | Self::Byte => 1,
            Self::Integer => 2,
            Self::Long | Self::Float => 4,
            _ => 8,
        }
    }
}

/// A length or a dimension is `None` where we do not know it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum Type {
    /// Agrees with everything.
    #[default]
    Unknown,
    Number(Number),
    Text(Option<u32>),
    Structure(SmolStr),
    Array(Arc<Array>),
    Pointer(Arc<Type>),
    /// A block of the process database. Only a pointer leads to one.
    Prototype(SmolStr),
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Array {
    /// The rows, and the columns if they were declared.
    pub dimensions: Vec<Option<u32>>,
    pub element: Type,
}

impl Array {
    pub(super) fn columns(&self) -> Option<u32> {
        self.dimensions.get(1).copied().unwrap_or(Some(1))
    }

    pub(super) fn length(&self) -> Option<u64> {
        self.dimensions.iter().try_fold(1_u64, |length, &dimension| Some(length.saturating_mul(dimension?.into())))
    }
}

impl Type {
    pub(super) const INTEGER: Self = Self::Number(Number::Integer);
    pub(super) const LONG: Self = Self::Number(Number::Long);
    pub(super) const DOUBLE: Self = Self::Number(Number::Double);

    pub(super) fn pointer_to(target: Self) -> Self {
        Self::Pointer(Arc::new(target))
    }

    pub(super) fn target(&self) -> Option<&Self> {
        if let Self::Pointer(target) = self { Some(target) } else { None }
    }

    pub(super) fn number(&self) -> Option<Number> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    pub(super) fn is_array_of(&self, numbers: &[Number]) -> bool {
        matches!(self, Self::Array(array) if numbers.iter().any(|&number| array.element.agrees(&Self::Number(number))))
    }

    /// Whether the two could be the very same type.
    pub(super) fn agrees(&self, other: &Self) -> bool {
        let same = |a: Option<u32>, b: Option<u32>| a.zip(b).is_none_or(|(a, b)| a == b);
        match (self, other) {
            (Self::Unknown, _) | (_, Self::Unknown) => true,
            (Self::Text(a), Self::Text(b)) => same(*a, *b),
            (Self::Structure(a), Self::Structure(b)) => key(a) == key(b),
            (Self::Pointer(a), Self::Pointer(b)) => a.agrees(b),
            (Self::Array(a), Self::Array(b)) => {
                a.element.agrees(&b.element) && same(a.dimensions[0], b.dimensions[0]) && same(a.columns(), b.columns())
            }
            _ => self == other,
        }
    }

    /// Whether a value of one can be stored in the other.
    pub(super) fn converts(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Number(_), Self::Number(_)) | (Self::Text(_), Self::Text(_)))
            || self.agrees(other)
    }

    /// A value of this type, as a message says it.
    pub(super) fn describe(&self) -> String {
        match self {
            Self::Text(_) => "a string".to_owned(),
            Self::Number(Number::Any | Number::Database) => "a number".to_owned(),
            Self::Number(Number::Integer) => "an `integer`".to_owned(),
            Self::Structure(name) => format!("a structure `{name}`"),
            Self::Array(_) => format!("a whole `{self}`"),
            _ => format!("a `{self}`"),
        }
    }
}

/// As a step would declare it.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unknown => f.write_str("?"),
            Self::Number(number) => {
                let index = Number::DECLARED.iter().position(|declared| declared == number);
                f.write_str(index.map_or("number", |index| NUMBER_TYPES[index]))
            }
            Self::Text(Some(length)) => write!(f, "string_of_length {length}"),
            Self::Text(None) => f.write_str("string"),
            Self::Structure(name) => write!(f, "structure_of_type {name}"),
            Self::Array(array) => {
                let sizes = array.dimensions.iter().map(|size| size.map_or("?".to_owned(), |size| size.to_string()));
                write!(f, "[{}] array of {}", sizes.collect::<Vec<_>>().join(", "), array.element)
            }
            Self::Pointer(target) if **target == Self::Unknown => f.write_str("pointer"),
            Self::Pointer(target) => write!(f, "pointer to {target}"),
            Self::Prototype(name) => write!(f, "{name} prototype"),
        }
    }
}

/// A step variable, a unit variable or a member.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Variable {
    pub name: SmolStr,
    pub ty: Type,
    /// The name in the declaration, and the whole declaration.
    pub span: Span,
    pub extent: Span,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Variables {
    pub all: Vec<Variable>,
    by_key: FxHashMap<SmolStr, usize>,
}

impl Variables {
    pub(super) fn position(&self, name: &str) -> Option<usize> {
        self.by_key.get(key(name)).copied()
    }

    pub(super) fn get(&self, name: &str) -> Option<&Variable> {
        self.position(name).map(|index| &self.all[index])
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.all.iter().map(|variable| variable.name.as_str())
    }

    pub(super) fn add(&mut self, variable: Variable) {
        self.by_key.insert(key(&variable.name).into(), self.all.len());
        self.all.push(variable);
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Structure {
    pub name: SmolStr,
    pub span: Span,
    pub members: Variables,
    /// The sum of the members' sizes. Alignment can add to it.
    pub least_size: u64,
}

/// By their keys.
pub(super) type Structures = FxHashMap<SmolStr, Structure>;
