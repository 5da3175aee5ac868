//! What statements say of flags, counters and conditions, in terms that belong to no language.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{Edge, EdgeKind, NodeId};

/// Something whose value we follow: a variable, or an expression that we do not look into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SubjectId(u32);

pub(crate) struct Subject {
    /// The names whose values decide its own. The first is the one that a store into it changes.
    pub(crate) reads: Vec<SmolStr>,
    pub(crate) domain: Domain,
    /// Its value when the routine starts, if that is known.
    pub(crate) initial: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Domain {
    Real,
    Whole,
    /// The whole numbers from 0 that are below this one: the states of a flag or an enumeration.
    States(usize),
}

/// A constant, or a subject with a constant added.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Amount {
    pub(crate) subject: Option<SubjectId>,
    pub(crate) offset: f64,
}

/// The ways in which the left side of a comparison may stand to the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Outcomes(u8);

#[derive(Clone)]
pub(crate) enum Condition {
    /// It may hold or fail.
    Unknown,
    Compares(Amount, Outcomes, Amount),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

/// What taking an edge means.
#[derive(Clone)]
pub(crate) enum Act {
    Assumes(Condition),
    /// The subject gets one of these values, each under its condition. One that is none may be any.
    Assigns(SubjectId, Vec<(Condition, Option<Amount>)>),
    /// What has this name gets a value that may be any.
    Changes(SmolStr),
    /// It gets its value from code that we do not follow here, so a path that needs some value may be impossible.
    Obscures(SmolStr),
}

#[derive(Default)]
pub(crate) struct Subjects {
    /// Each with the number of times that it was asked for.
    all: Vec<(Subject, usize)>,
    by_text: FxHashMap<SmolStr, SubjectId>,
}

/// The acts on the edges of one graph, each edge's in order.
#[derive(Default)]
pub(crate) struct Acts(FxHashMap<(NodeId, NodeId, EdgeKind), Vec<Act>>);

impl Amount {
    pub(crate) fn constant(offset: f64) -> Self {
        Self { subject: None, offset }
    }

    pub(crate) fn plus(self, more: f64) -> Self {
        Self { offset: self.offset + more, ..self }
    }
}

impl From<SubjectId> for Amount {
    fn from(subject: SubjectId) -> Self {
        Self { subject: Some(subject), offset: 0.0 }
    }
}

impl Outcomes {
    pub(crate) const BELOW: Self = Self(1);
    pub(crate) const EQUAL: Self = Self(2);
    pub(crate) const ABOVE: Self = Self(4);

    pub(crate) fn others(self) -> Self {
        Self(!self.0 & 7)
    }

    pub(crate) fn or(self, more: Self) -> Self {
        Self(self.0 | more.0)
    }

    pub(crate) fn is_all(self) -> bool {
        self.0 == 7
    }

    /// The same with the sides changed round.
    pub(super) fn mirrored(self) -> Self {
        Self(self.0 & 2 | (self.0 & 1) << 2 | self.0 >> 2)
    }

    pub(crate) fn allows(self, left: f64, right: f64) -> bool {
        left.partial_cmp(&right).is_none_or(|order| self.0 & 1 << (order as i8 + 1) != 0)
    }
}

impl Condition {
    pub(crate) const ALWAYS: Self = Self::All(Vec::new());

    pub(crate) fn compares(left: Option<Amount>, outcomes: Outcomes, right: Option<Amount>) -> Self {
        left.zip(right).map_or(Self::Unknown, |(left, right)| Self::Compares(left, outcomes, right))
    }

    /// That a flag is on, or a number is not 0.
    pub(crate) fn is_set(value: Option<Amount>) -> Self {
        Self::compares(value, Outcomes::EQUAL.others(), Some(Amount::constant(0.0)))
    }

    /// That it has this outcome.
    pub(crate) fn is(self, outcome: bool) -> Self {
        if outcome { self } else { Self::Not(Box::new(self)) }
    }

    /// As the value of a flag.
    pub(crate) fn as_value(&self) -> Vec<(Self, Option<Amount>)> {
        [true, false].map(|outcome| (self.clone().is(outcome), Some(Amount::constant(outcome.into())))).into()
    }
}

impl Subjects {
    /// `text` is the same wherever the same is meant.
    pub(crate) fn named(&mut self, text: SmolStr, describe: impl FnOnce() -> Subject) -> SubjectId {
        let id = *self.by_text.entry(text).or_insert_with(|| {
            self.all.push((describe(), 0));
            SubjectId(self.all.len() as u32 - 1)
        });
        self.all[id.0 as usize].1 += 1;
        id
    }

    pub(super) fn get(&self, id: SubjectId) -> &Subject {
        &self.all[id.0 as usize].0
    }

    /// A test of what no other statement names, and that may start as anything, rules out no path.
    pub(super) fn is_telling(&self, id: SubjectId) -> bool {
        let (subject, uses) = &self.all[id.0 as usize];
        *uses > 1 || subject.initial.is_some()
    }
}

impl Acts {
    pub(crate) fn add(&mut self, edge: &Edge, acts: impl IntoIterator<Item = Act>) {
        self.0.entry((edge.from, edge.to, edge.kind)).or_default().extend(acts);
    }

    pub(super) fn on(&self, edge: &Edge) -> &[Act] {
        self.0.get(&(edge.from, edge.to, edge.kind)).map_or(&[], Vec::as_slice)
    }
}
