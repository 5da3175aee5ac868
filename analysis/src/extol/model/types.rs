//! Types, and which of them agree.

use std::{fmt, ops::RangeInclusive, sync::Arc};

use clextol_syntax::extol::NUMBER_TYPES;
use smol_str::SmolStr;

use super::key;

/// The declared types come in the order of [`NUMBER_TYPES`], so the greater of two is the type of their sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Number {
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

    pub(crate) fn named(word: &str) -> Option<Self> {
        NUMBER_TYPES.iter().position(|name| name.eq_ignore_ascii_case(word)).map(|index| Self::DECLARED[index])
    }

    pub(crate) fn is_integral(self) -> bool {
        self <= Self::Long
    }

    pub(crate) fn is_floating(self) -> bool {
        self >= Self::Float
    }

    pub(crate) fn range(self) -> RangeInclusive<f64> {
        match self {
            Self::Flag => 0.0..=127.0,
            Self::Byte => i8::MIN.into()..=i8::MAX.into(),
            Self::Integer => i16::MIN.into()..=i16::MAX.into(),
            Self::Long => i32::MIN.into()..=i32::MAX.into(),
            Self::Float => f32::MIN.into()..=f32::MAX.into(),
            _ => f64::NEG_INFINITY..=f64::INFINITY,
        }
    }

    pub(crate) fn size(self) -> u64 {
        match self {
            Self::Flag | Self::Byte => 1,
            Self::Integer => 2,
            Self::Long | Self::Float => 4,
            _ => 8,
        }
    }
}

/// What holds a type, which limits what the type can be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Holder {
    Variable,
    Array,
    Pointer,
}

/// A length or a dimension is `None` where we do not know it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Type {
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
pub(crate) struct Array {
    /// The rows, and the columns if they were declared.
    pub dimensions: Vec<Option<u32>>,
    pub element: Type,
}

impl Array {
    pub(crate) fn columns(&self) -> Option<u32> {
        self.dimensions.get(1).copied().unwrap_or(Some(1))
    }

    /// Whether one subscript is enough.
    pub(crate) fn may_be_list(&self) -> bool {
        self.columns().is_none_or(|columns| columns == 1)
    }

    pub(crate) fn length(&self) -> Option<u64> {
        self.dimensions.iter().try_fold(1_u64, |length, &dimension| Some(length.saturating_mul(dimension?.into())))
    }
}

impl Type {
    pub(crate) const INTEGER: Self = Self::Number(Number::Integer);
    pub(crate) const LONG: Self = Self::Number(Number::Long);
    pub(crate) const DOUBLE: Self = Self::Number(Number::Double);

    pub(crate) fn pointer_to(target: Self) -> Self {
        Self::Pointer(Arc::new(target))
    }

    /// The type of a whole constant.
    pub(crate) fn of_whole(number: f64) -> Self {
        if Number::Integer.range().contains(&number) { Self::INTEGER } else { Self::LONG }
    }

    pub(crate) fn target(&self) -> Option<&Self> {
        if let Self::Pointer(target) = self { Some(target) } else { None }
    }

    pub(crate) fn number(&self) -> Option<Number> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    /// How many values the subscript at `position` can take. A string's last one reaches its closing NUL.
    pub(crate) fn bound(&self, position: usize) -> Option<u32> {
        match (self, position) {
            (Self::Array(array), _) => *array.dimensions.get(position)?,
            (Self::Text(length), 0) => length.map(|length| length.saturating_add(1)),
            _ => None,
        }
    }

    pub(crate) fn is_array_of(&self, numbers: &[Number]) -> bool {
        matches!(self, Self::Array(array) if numbers.iter().any(|&number| array.element.agrees(&Self::Number(number))))
    }

    /// How many bytes a variable takes, where that does not depend on the controller.
    pub(crate) fn exact_size(&self) -> Option<u64> {
        match self {
            Self::Number(number) => Some(number.size()),
            Self::Text(Some(length)) => Some(u64::from(*length) + 1),
            Self::Array(array) => Some(array.length()?.saturating_mul(array.element.exact_size()?)),
            _ => None,
        }
    }

    /// Whether the two could be the very same type.
    pub(crate) fn agrees(&self, other: &Self) -> bool {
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
    pub(crate) fn converts(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Number(_), Self::Number(_)) | (Self::Text(_), Self::Text(_)))
            || self.agrees(other)
    }

    /// A value of this type, as a message says it.
    pub(crate) fn describe(&self) -> String {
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
