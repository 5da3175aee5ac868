//! What must be true at some place for control to take the rest of a path from there.
//!
//! It is worked out backwards: a decision adds to it, and an assignment turns what is asked of its target into what is
//! asked of its value. A path is impossible once that contradicts itself.

use std::hash::{Hash, Hasher};

use super::conditions::{Act, Amount, Condition, Domain, Outcomes, SubjectId, Subjects};

/// A path remembers this many comparisons, the latest of the run first.
const MOST_BOUNDS: usize = 24;
/// One act is followed in this many ways at most. The others count as impossible.
const MOST_WAYS: usize = 16;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Demands(Vec<Bound>);

/// `left`, less `right` if there is one, stands to `limit` in one of these ways.
#[derive(Clone, Copy, PartialEq)]
struct Bound {
    left: SubjectId,
    right: Option<SubjectId>,
    outcomes: Outcomes,
    /// Never NaN, nor a negative zero.
    limit: f64,
}

impl Eq for Bound {}

impl Hash for Bound {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.left, self.right, self.outcomes, self.limit.to_bits()).hash(state);
    }
}

impl Bound {
    fn subjects(&self) -> impl Iterator<Item = SubjectId> {
        [self.left].into_iter().chain(self.right)
    }

    /// The same, with `value` in the place of `subject`.
    fn with(&self, subject: SubjectId, value: Option<Amount>) -> Condition {
        let side = |side: SubjectId| if side == subject { value } else { Some(side.into()) };
        let right = self.right.map_or(Some(Amount::constant(0.0)), side).map(|right| right.plus(self.limit));
        Condition::compares(side(self.left), self.outcomes, right)
    }
}

impl Demands {
    /// The ways in which these can be met after `acts`, as demands on what is before them.
    pub(crate) fn before(&self, acts: &[Act], subjects: &Subjects) -> Vec<Self> {
        acts.iter().rev().fold(vec![self.clone()], |ways, act| {
            ways.into_iter().flat_map(|demands| demands.before_act(act, subjects)).take(MOST_WAYS).collect()
        })
    }

    fn before_act(mut self, act: &Act, subjects: &Subjects) -> Vec<Self> {
        let reads = |id, name| subjects.get(id).reads.contains(name);
        match act {
            Act::Assumes(condition) => return self.with(condition, true, subjects),
            Act::Assigns(target, values) => return self.before_assignment(*target, values, subjects),
            Act::Changes(name) => self.0.retain(|bound| !bound.subjects().any(|id| reads(id, name))),
            Act::Obscures(name) if self.0.iter().flat_map(Bound::subjects).any(|id| reads(id, name)) => return vec![],
            Act::Obscures(_) => {}
        }
        vec![self]
    }

    fn before_assignment(
        mut self,
        target: SubjectId,
        values: &[(Condition, Option<Amount>)],
        subjects: &Subjects,
    ) -> Vec<Self> {
        let changed = subjects.get(target).reads.first();
        let depends = |id| id != target && changed.is_some_and(|name| subjects.get(id).reads.contains(name));
        self.0.retain(|bound| !bound.subjects().any(depends));
        let asked: Vec<_> = self.0.extract_if(.., |bound| bound.subjects().any(|id| id == target)).collect();
        if asked.is_empty() {
            return vec![self];
        }
        let way = |(condition, value): &(Condition, Option<Amount>)| {
            Condition::All(asked.iter().map(|bound| bound.with(target, *value)).chain([condition.clone()]).collect())
        };
        self.with(&Condition::Any(values.iter().map(way).collect()), true, subjects)
    }

    /// The ways in which `condition` can have this outcome as well.
    fn with(self, condition: &Condition, outcome: bool, subjects: &Subjects) -> Vec<Self> {
        match (condition, outcome) {
            (Condition::Unknown, _) => vec![self],
            (&Condition::Compares(left, outcomes, right), _) => self
                .bounded(left, if outcome { outcomes } else { outcomes.others() }, right, subjects)
                .into_iter()
                .collect(),
            (Condition::Not(inner), _) => self.with(inner, !outcome, subjects),
            (Condition::All(parts), true) | (Condition::Any(parts), false) => {
                parts.iter().fold(vec![self], |ways, part| {
                    ways.into_iter().flat_map(|way| way.with(part, outcome, subjects)).take(MOST_WAYS).collect()
                })
            }
            (Condition::All(parts) | Condition::Any(parts), _) => {
                parts.iter().flat_map(|part| self.clone().with(part, outcome, subjects)).take(MOST_WAYS).collect()
            }
        }
    }

    fn bounded(mut self, left: Amount, outcomes: Outcomes, right: Amount, subjects: &Subjects) -> Option<Self> {
        let (left, outcomes, right) =
            if left.subject < right.subject { (right, outcomes.mirrored(), left) } else { (left, outcomes, right) };
        let limit = right.offset - left.offset + 0.0;
        let Some(subject) = left.subject.filter(|_| left.subject != right.subject && limit.is_finite()) else {
            return (!limit.is_finite() || outcomes.allows(0.0, limit)).then_some(self);
        };
        let bound = Bound { left: subject, right: right.subject, outcomes, limit };
        if !bound.subjects().any(|id| subjects.is_telling(id)) || self.0.contains(&bound) {
            return Some(self);
        }
        self.0.push(bound);
        let is_possible = self.has_value_for(&bound, subjects);
        self.0.truncate(MOST_BOUNDS);
        is_possible.then_some(self)
    }

    /// Whether some value meets all the bounds on what `bound` is about.
    fn has_value_for(&self, bound: &Bound, subjects: &Subjects) -> bool {
        let alike = || self.0.iter().filter(|other| (other.left, other.right) == (bound.left, bound.right));
        let meets = |value: f64| alike().all(|other| other.outcomes.allows(value, other.limit));
        let mut limits = alike().map(|other| other.limit);
        match (subjects.get(bound.left).domain, bound.right) {
            (Domain::States(count), None) => (0..count).any(|state| meets(state as f64)),
            _ if bound.subjects().any(|id| subjects.get(id).domain == Domain::Real) => {
                limits.any(|limit| [limit.next_down(), limit, limit.next_up()].into_iter().any(meets))
            }
            _ => limits.any(|limit| [limit.ceil() - 1.0, limit.floor(), limit.floor() + 1.0].into_iter().any(meets)),
        }
    }

    /// Whether whatever meets `other` meets these too, since it has each of them.
    pub(super) fn are_within(&self, other: &Self) -> bool {
        self.0.iter().all(|bound| other.0.contains(bound))
    }

    /// Whether the values with which a routine starts meet them, as far as those are known.
    pub(crate) fn hold_at_start(&self, subjects: &Subjects) -> bool {
        let initial = |id| subjects.get(id).initial;
        let value = |bound: &Bound| Some(initial(bound.left)? - bound.right.map_or(Some(0.0), initial)?);
        self.0.iter().all(|bound| value(bound).is_none_or(|value| bound.outcomes.allows(value, bound.limit)))
    }
}
