//! Values, and the places that hold them.

use std::fmt;

use clextol_analysis::code::{
    Value,
    extol::{Constant, Type, Variable},
};
use smol_str::SmolStr;

use super::fault::{Outcome, fails, halts};

#[derive(Clone, Debug)]
pub(super) enum Datum {
    Whole(i32),
    Real(f64),
    Text(SmolStr),
    Pointer(Pointer),
}

#[derive(Clone, Debug, Default)]
pub(super) enum Pointer {
    #[default]
    Null,
    Place(Box<Place>),
    Block(Box<Block>),
    /// It has come from another unit or from a file.
    Stray,
}

/// A block of the process database.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Block {
    pub(super) element: SmolStr,
    pub(super) number: i32,
}

/// A variable, or a part of one.
#[derive(Clone, Debug)]
pub(super) struct Place {
    pub(super) region: Region,
    pub(super) leaf: u64,
    pub(super) type_: Type,
    pub(super) view: View,
    /// It was reached as another unit's.
    pub(super) is_foreign: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Region {
    /// The variables of one run of a step or subroutine. No number is used twice.
    Run(u64),
    Unit(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum View {
    Plain,
    /// Through a pointer, which does not know the declared length of a string.
    Pointed,
    /// One character of the string that the leaf is.
    Character(usize),
}

impl Place {
    pub(super) fn new(region: Region, leaf: u64, type_: Type) -> Self {
        Self { region, leaf, type_, view: View::Plain, is_foreign: false }
    }

    pub(super) fn of(region: Region, variable: &Variable) -> Self {
        Self::new(region, variable.first, variable.type_.clone())
    }

    /// What starts this many leaves into it.
    pub(super) fn part(&self, leaves: u64, type_: &Type) -> Self {
        Self { leaf: self.leaf.saturating_add(leaves), type_: type_.clone(), view: View::Plain, ..*self }
    }

    /// An element of an array. Anything else is its own only item.
    pub(super) fn item(&self, position: u64) -> Self {
        match &self.type_ {
            Type::Array(array) => self.part(position.saturating_mul(array.element.leaves()), &array.element),
            _ => self.clone(),
        }
    }

    pub(super) fn items(&self) -> u64 {
        if let Type::Array(array) = &self.type_ { array.length() } else { 1 }
    }
}

impl Datum {
    pub(super) fn real(&self) -> Outcome<f64> {
        match *self {
            Self::Whole(whole) => Ok(whole.into()),
            Self::Real(real) => Ok(real),
            _ => fails(format!("{self} is no number")),
        }
    }

    pub(super) fn into_text(self) -> Outcome<SmolStr> {
        match self {
            Self::Text(text) if text.contains('\0') => Ok(visible(&text).into()),
            Self::Text(text) => Ok(text),
            _ => fails(format!("{self} is no string")),
        }
    }

    pub(super) fn into_place(self) -> Outcome<Place> {
        match self {
            Self::Pointer(Pointer::Place(place)) => Ok(Place { view: place.view.pointed(), ..*place }),
            Self::Pointer(Pointer::Null) => {
                halts("this pointer has not been aimed: add `let ... point to ...` before it")
            }
            Self::Pointer(Pointer::Stray) => {
                halts("this pointer has come from another unit or a file, and leads nowhere")
            }
            _ => halts(format!("{self} does not point to a variable")),
        }
    }

    /// As the plant keeps it. It keeps no pointers.
    pub(super) fn into_value(self) -> Option<Value> {
        match self {
            Self::Whole(whole) => Some(Value::Number(whole.into())),
            Self::Real(real) => Some(Value::Number(real)),
            Self::Text(text) => Some(Value::Text(text)),
            Self::Pointer(_) => None,
        }
    }

    pub(super) fn of_value(value: &Value) -> Option<Self> {
        match value {
            &Value::Number(number) => Some(Self::Real(number)),
            Value::Text(text) => Some(Self::Text(text.clone())),
            _ => None,
        }
    }
}

impl View {
    fn pointed(self) -> Self {
        if self == Self::Plain { Self::Pointed } else { self }
    }
}

/// A string up to its NUL.
pub(super) fn visible(text: &str) -> &str {
    text.split('\0').next().unwrap_or_default()
}

impl From<&Constant> for Datum {
    fn from(constant: &Constant) -> Self {
        match constant {
            &Constant::Whole(whole) => Self::Whole(whole),
            &Constant::Real(real) => Self::Real(real),
            Constant::Text(text) => Self::Text(text.clone()),
        }
    }
}

impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.clone().into_value() {
            Some(value) => write!(f, "{value}"),
            None => f.write_str("a pointer"),
        }
    }
}

impl fmt::Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.element, self.number)
    }
}
