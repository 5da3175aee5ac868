//! Variables and their types. A variable is a row of *leaves*: its numbers, strings and pointers, in their order.

use std::{fmt, sync::Arc};

pub use clextol_syntax::extol::is_name_character;
use smol_str::{SmolStr, format_smolstr};

use crate::{
    Span,
    base::storage::{Kind, Start, Storage, Value},
};

/// Of the name of a variable or a member, only this many characters count.
const SIGNIFICANT_LENGTH: usize = 13;

/// A step variable, a unit variable or a member.
#[derive(Debug, PartialEq)]
pub struct Variable {
    pub name: SmolStr,
    pub type_: Type,
    /// How many leaves those before it have.
    pub first: u64,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    /// Its definition is not in the tree.
    Unknown,
    Number(Number),
    /// With the number of characters that fit.
    Text(u32),
    Structure(Arc<Structure>),
    Array(Arc<Array>),
    Pointer(Pointee),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    Flag,
    Byte,
    Integer,
    Long,
    Float,
    Double,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pointee {
    Any,
    Number(Number),
    Text,
    Structure(SmolStr),
    Prototype(SmolStr),
}

#[derive(Debug, PartialEq)]
pub struct Structure {
    pub name: SmolStr,
    pub members: Vec<Variable>,
    pub leaves: u64,
    /// How many structures lie in each other here, itself included.
    pub depth: usize,
    /// Its size and its alignment on each [`Processor`].
    pub layouts: [(u64, u64); 2],
}

#[derive(Debug, PartialEq)]
pub struct Array {
    pub rows: u32,
    pub columns: u32,
    pub element: Type,
    /// It is a unit's, and was declared without the number of its columns.
    pub lacks_columns: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Processor {
    #[default]
    Motorola,
    Intel,
}

fn is_same_name(one: &str, other: &str) -> bool {
    one.get(..SIGNIFICANT_LENGTH).unwrap_or(one) == other.get(..SIGNIFICANT_LENGTH).unwrap_or(other)
}

impl Variable {
    pub fn named<'v>(all: &'v [Self], name: &str) -> Option<&'v Self> {
        all.iter().find(|variable| is_same_name(&variable.name, name))
    }

    /// How many leaves they have together.
    pub fn leaves(all: &[Self]) -> u64 {
        all.last().map_or(0, |last| last.first.saturating_add(last.type_.leaves()))
    }

    /// The first leaf and the type of what a path such as `lots[1].mass` selects among `all`, or why there is none.
    pub fn select<'v>(all: &'v [Self], path: &str) -> Result<(u64, &'v Type), String> {
        let rest = path.trim_start().trim_start_matches(is_name_character);
        let name = path[..path.len() - rest.len()].trim_start();
        let variable = Self::named(all, name).ok_or_else(|| format!("there is no variable or member `{name}`"))?;
        let (mut leaf, mut type_, mut rest) = (variable.first, &variable.type_, rest.trim());
        if let (Type::Array(array), Some((subscripts, after))) = (type_, rest.split_once(']')) {
            let position = array.position_of(subscripts).ok_or_else(|| format!("`{name}` is a `{type_}`"))?;
            leaf = leaf.saturating_add(position.saturating_mul(array.element.leaves()));
            (type_, rest) = (&array.element, after.trim());
        }
        match (type_, rest.strip_prefix('.')) {
            _ if rest.is_empty() => Ok((leaf, type_)),
            (Type::Structure(structure), Some(rest)) => {
                Self::select(&structure.members, rest).map(|(inner, type_)| (leaf.saturating_add(inner), type_))
            }
            _ => Err(format!("a `{type_}` has no part `{rest}`")),
        }
    }

    /// The path and the type of a leaf among `all`.
    pub fn leaf(all: &[Self], leaf: u64) -> Option<(String, &Type)> {
        let variable = all[..all.partition_point(|variable| variable.first <= leaf)].last()?;
        let (mut path, mut type_, mut leaf) = (variable.name.to_string(), &variable.type_, leaf - variable.first);
        if let Type::Array(array) = type_ {
            let each = array.element.leaves().max(1);
            path.push_str(&array.subscripts(leaf / each));
            (type_, leaf) = (&array.element, leaf % each);
        }
        let Type::Structure(structure) = type_ else { return Some((path, type_)) };
        Self::leaf(&structure.members, leaf).map(|(inner, type_)| (format!("{path}.{inner}"), type_))
    }

    /// Where the plant keeps a number or a string among the variables of `unit`.
    pub fn storage(unit: &str, all: &[Self], leaf: u64) -> Option<Storage> {
        let (path, type_) = Self::leaf(all, leaf)?;
        let (kind, blank) = match *type_ {
            Type::Number(number) => (number.kind(), Value::Number(0.0)),
            Type::Text(length) => (Kind::Text(Some(length as usize)), Value::Text(SmolStr::default())),
            _ => return None,
        };
        Some(Storage { name: format_smolstr!("{unit}${path}"), kind, start: Start::Given(blank), parts: Vec::new() })
    }
}

impl Number {
    /// Of a whole number: the least and the greatest value that its bits can hold.
    pub fn range(self) -> Option<(i32, i32)> {
        match self {
            Self::Flag | Self::Byte => Some((i8::MIN.into(), i8::MAX.into())),
            Self::Integer => Some((i16::MIN.into(), i16::MAX.into())),
            Self::Long => Some((i32::MIN, i32::MAX)),
            Self::Float | Self::Double => None,
        }
    }

    pub fn size(self) -> u64 {
        [1, 1, 2, 4, 4, 8][self as usize]
    }

    fn kind(self) -> Kind {
        match (self, self.range()) {
            (Self::Flag, Some((_, most))) => Kind::Whole(0, most),
            (_, Some((least, most))) => Kind::Whole(least, most),
            (Self::Float, _) => Kind::Single,
            _ => Kind::Double,
        }
    }
}

impl Array {
    pub fn length(&self) -> u64 {
        u64::from(self.rows) * u64::from(self.columns)
    }

    /// Rows lie one after another.
    pub fn position(&self, row: i32, column: i32) -> Option<u64> {
        let within = |index: i32, bound: u32| u32::try_from(index).ok().filter(|&index| index < bound).map(u64::from);
        Some(within(row, self.rows)? * u64::from(self.columns) + within(column, self.columns)?)
    }

    /// Of `[1` or `[1, 2`.
    fn position_of(&self, written: &str) -> Option<u64> {
        let written = written.strip_prefix('[')?;
        let (row, column) = written.split_once(',').or((self.columns == 1).then_some((written, "0")))?;
        self.position(row.trim().parse().ok()?, column.trim().parse().ok()?)
    }

    pub fn subscripts(&self, position: u64) -> String {
        match u64::from(self.columns) {
            1 => format!("[{position}]"),
            columns => format!("[{},{}]", position / columns, position % columns),
        }
    }
}

impl Type {
    pub fn leaves(&self) -> u64 {
        match self {
            Self::Structure(structure) => structure.leaves,
            Self::Array(array) => array.length().saturating_mul(array.element.leaves()),
            _ => 1,
        }
    }

    /// Its size in bytes, and the number that its address is a multiple of.
    pub fn layout(&self, processor: Processor) -> (u64, u64) {
        let aligned = |size: u64| (size, size.min(if processor == Processor::Intel { 4 } else { 2 }));
        match self {
            Self::Unknown => (0, 1),
            Self::Number(number) => aligned(number.size()),
            Self::Pointer(_) => aligned(4),
            &Self::Text(length) => (u64::from(length) + 1, 1),
            Self::Structure(structure) => structure.layouts[processor as usize],
            Self::Array(array) => {
                let (size, alignment) = array.element.layout(processor);
                (size.saturating_mul(array.length()), alignment)
            }
        }
    }

    /// The type of its elements if it is an array, and else itself.
    pub fn item(&self) -> &Self {
        if let Self::Array(array) = self { &array.element } else { self }
    }

    pub fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Structure(one), Self::Structure(other)) => one.name == other.name && one.leaves == other.leaves,
            (Self::Array(one), Self::Array(other)) => {
                (one.rows, one.columns) == (other.rows, other.columns) && one.element.is_same(&other.element)
            }
            _ => self == other,
        }
    }
}

impl Pointee {
    pub fn suits(&self, type_: &Type) -> bool {
        match (self, type_) {
            (Self::Any, _) | (Self::Text, Type::Text(_)) => true,
            (Self::Number(one), Type::Number(other)) => one == other,
            (Self::Structure(name), Type::Structure(structure)) => is_same_name(name, &structure.name),
            _ => false,
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(clextol_syntax::extol::NUMBER_TYPES[*self as usize])
    }
}

/// As a step would declare it.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unknown => f.write_str("?"),
            Self::Number(number) => write!(f, "{number}"),
            Self::Text(length) => write!(f, "string_of_length {length}"),
            Self::Structure(structure) => write!(f, "structure_of_type {}", structure.name),
            Self::Array(array) if array.columns == 1 => write!(f, "[{}] array of {}", array.rows, array.element),
            Self::Array(array) => write!(f, "[{}, {}] array of {}", array.rows, array.columns, array.element),
            Self::Pointer(Pointee::Any) => f.write_str("pointer"),
            Self::Pointer(Pointee::Number(number)) => write!(f, "pointer to {number}"),
            Self::Pointer(Pointee::Text) => f.write_str("pointer to string"),
            Self::Pointer(Pointee::Structure(name)) => write!(f, "pointer to structure_of_type {name}"),
            Self::Pointer(Pointee::Prototype(name)) => write!(f, "pointer to {name} prototype"),
        }
    }
}
