//! The types of values, and when two of them agree.
//!
//! What cannot be known offline has an unknown base or shape, which agrees with everything.

use std::fmt;

use crate::cl::source::definitions::{Enumeration, List};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Type<'a> {
    pub(crate) base: Base<'a>,
    pub(crate) shape: &'a Shape<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Base<'a> {
    Unknown,
    /// Unknown too, but on most points an enumeration with these states, which are worth offering.
    Probably(&'a Enumeration),
    Number,
    Time,
    Logical,
    String,
    Enumeration(&'a Enumeration),
    /// A point, and the list of its parameters if that is known.
    Point(Option<&'a List>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape<'a> {
    Unknown,
    Scalar,
    /// With one dimension or two.
    Array(&'a [Dimension<'a>]),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Dimension<'a> {
    Unknown,
    /// Indexed by numbers, between bounds that may not be known.
    Numbers(Option<(i32, i32)>),
    Logical,
    States(&'a Enumeration),
}

impl<'a> Type<'a> {
    pub(crate) const UNKNOWN: Self = Self { base: Base::Unknown, shape: &Shape::Unknown };

    pub(crate) fn scalar(base: Base<'a>) -> Self {
        Self { base, shape: &Shape::Scalar }
    }

    pub(crate) fn is_array(self) -> bool {
        matches!(self.shape, Shape::Array(..))
    }

    pub(crate) fn is_scalar(self) -> bool {
        matches!(self.shape, Shape::Scalar)
    }

    pub(crate) fn dimensions(self) -> impl Iterator<Item = Dimension<'a>> {
        let all = if let Shape::Array(dimensions) = *self.shape { dimensions } else { &[] };
        all.iter().copied()
    }

    /// How many values it holds, if that is known.
    pub(crate) fn length(self) -> Option<usize> {
        self.dimensions().try_fold(1_usize, |product, dimension| Some(product.saturating_mul(dimension.length()?)))
    }

    /// How many elements of storage it takes.
    pub(crate) fn elements(self) -> i64 {
        self.length().map_or(1, |length| length.min(1 << 32) as i64)
    }

    /// Whether a value of one type can be stored into the other. Arrays are compared by their elements.
    pub(crate) fn agrees(self, other: Self) -> bool {
        self.base.agrees(other.base) && !(self.is_array() && other.is_scalar() || self.is_scalar() && other.is_array())
    }

    /// Whether two declarations say the same, down to the bounds.
    pub(crate) fn is_same(self, other: Self) -> bool {
        let differ = |pair| matches!(pair, (Dimension::Numbers(Some(a)), Dimension::Numbers(Some(b))) if a != b);
        self.agrees(other) && !self.dimensions().zip(other.dimensions()).any(differ)
    }
}

impl<'a> Base<'a> {
    /// The type that a predefined name stands for.
    pub(crate) fn predefined(name: &str) -> Option<Self> {
        let named =
            [("NUMBER", Self::Number), ("LOGICAL", Self::Logical), ("TIME", Self::Time), ("STRING", Self::String)];
        named.into_iter().find(|(word, _)| word.eq_ignore_ascii_case(name)).map(|(_, base)| base)
    }

    pub(crate) fn is_unknown(self) -> bool {
        matches!(self, Self::Unknown | Self::Probably(_))
    }

    pub(crate) fn is_discrete(self) -> bool {
        matches!(self, Self::Logical | Self::Enumeration(_))
    }

    pub(crate) fn states(self) -> Option<&'a Enumeration> {
        if let Self::Enumeration(states) | Self::Probably(states) = self { Some(states) } else { None }
    }

    /// Whether a name that we know nothing about could be one of its states.
    pub(crate) fn has_unknown_states(self) -> bool {
        self.is_unknown() || matches!(self, Self::Enumeration(enumeration) if enumeration.is_partial)
    }

    pub(crate) fn agrees(self, other: Self) -> bool {
        match (self, other) {
            _ if self.is_unknown() || other.is_unknown() => true,
            (Self::Enumeration(first), Self::Enumeration(second)) => first.may_equal(second),
            (Self::Enumeration(states), Self::Logical) | (Self::Logical, Self::Enumeration(states)) => {
                states.may_be_logical()
            }
            (Self::Point(Some(first)), Self::Point(Some(second))) => first.name.eq_ignore_ascii_case(&second.name),
            _ => std::mem::discriminant(&self) == std::mem::discriminant(&other),
        }
    }
}

impl<'a> Dimension<'a> {
    /// The dimension that is indexed by the values of `base`, if that type can be an index.
    pub(crate) fn over(base: Base<'a>) -> Option<Self> {
        match base {
            Base::Unknown => Some(Self::Unknown),
            Base::Logical => Some(Self::Logical),
            Base::Enumeration(states) => Some(Self::States(states)),
            _ => None,
        }
    }

    pub(crate) fn index(self) -> Base<'a> {
        match self {
            Self::Unknown => Base::Unknown,
            Self::Numbers(_) => Base::Number,
            Self::Logical => Base::Logical,
            Self::States(states) => Base::Enumeration(states),
        }
    }

    pub(crate) fn bounds(self) -> Option<(i32, i32)> {
        if let Self::Numbers(bounds) = self { bounds } else { None }
    }

    fn length(self) -> Option<usize> {
        match self {
            Self::Numbers(Some((low, high))) => Some(high.abs_diff(low) as usize + 1),
            Self::Logical => Some(2),
            Self::States(states) if !states.is_partial => Some(states.states.len()),
            _ => None,
        }
    }
}

/// As a declaration would write it.
impl fmt::Display for Type<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.base)?;
        if let Shape::Array([Dimension::Numbers(None)]) = *self.shape {
            f.write_str(" ARRAY")?;
        } else if self.is_array() {
            let written = |dimension: Dimension<'_>| match dimension.bounds() {
                Some((low, high)) => format!("{low}..{high}"),
                None => dimension.index().to_string(),
            };
            write!(f, " ARRAY ({})", self.dimensions().map(written).collect::<Vec<_>>().join(", "))?;
        }
        Ok(())
    }
}

impl fmt::Display for Base<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unknown | Self::Probably(_) => f.write_str("?"),
            Self::Number => f.write_str("NUMBER"),
            Self::Time => f.write_str("TIME"),
            Self::Logical => f.write_str("LOGICAL"),
            Self::String => f.write_str("STRING"),
            Self::Enumeration(enumeration) => f.write_str(&enumeration.title()),
            Self::Point(Some(list)) => f.write_str(&list.name),
            Self::Point(None) => f.write_str("point"),
        }
    }
}
