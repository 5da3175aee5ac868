//! Follows a loop's counter into the subscripts that it makes.

use clextol_syntax::{
    TextRange,
    cl::SyntaxKind::{self, Minus, Plus, Slash, Star},
};

use super::{Checker, operators::apply, scope::EntityId, targets::TargetId, value::Value};
use crate::{Level, Span, rules};

/// Loops never nest this deep; more than this are LOOPs without a REPEAT.
const MOST_OPEN: usize = 16;

/// A LOOP FOR whose REPEAT is still to come.
pub(super) struct CountingLoop {
    label: TargetId,
    sweep: Sweep,
    heading: Span,
    /// Nothing so far has compared or changed the counter, so it takes every value of its range everywhere.
    is_plain: bool,
    findings: Vec<(Span, String)>,
}

/// A value that moves in step with one counter.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sweep {
    counter: EntityId,
    /// In the first round and in the last. One that is not known is NaN.
    pub(super) ends: [f32; 2],
}

impl Sweep {
    pub(super) fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self { ends: self.ends.map(|end| change(end.into()) as f32), ..self }
    }

    pub(super) fn of_operation(left: Value<'_>, operator: SyntaxKind, right: Value<'_>) -> Option<Self> {
        let apply = |left, right| apply(left, operator, right).unwrap_or(f64::NAN);
        match (left.sweep, operator, right.sweep) {
            (Some(one), Plus | Minus, Some(other)) if one.counter == other.counter => {
                Some(Self { ends: [0, 1].map(|end| apply(one.ends[end].into(), other.ends[end].into()) as f32), ..one })
            }
            (Some(sweep), Plus | Minus | Star | Slash, None) => {
                right.number().map(|right| sweep.map(|end| apply(end, right)))
            }
            (None, Plus | Minus | Star, Some(sweep)) => left.number().map(|left| sweep.map(|end| apply(left, end))),
            _ => None,
        }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn start_sweep(&mut self, label: TargetId, counter: EntityId, ends: [Value<'a>; 2], heading: TextRange) {
        let [first, last] = ends.map(|end| end.number().map_or(f64::NAN, f64::round));
        let sweep = Sweep { counter, ends: [first as f32, last as f32] };
        if self.sweeps.len() == MOST_OPEN {
            self.sweeps.remove(0);
        }
        self.sweeps.push(CountingLoop {
            label,
            sweep,
            heading: self.span(heading),
            is_plain: true,
            findings: Vec::new(),
        });
    }

    fn counting(&mut self, counter: EntityId) -> Option<&mut CountingLoop> {
        self.sweeps.iter_mut().rfind(|open| open.sweep.counter == counter)
    }

    pub(super) fn sweep_of(&mut self, variable: EntityId) -> Option<Sweep> {
        self.counting(variable).map(|open| open.sweep)
    }

    pub(super) fn doubt_sweep(&mut self, variable: EntityId) {
        self.counting(variable).into_iter().for_each(|open| open.is_plain = false);
    }

    /// Kept until the REPEAT, since a test further down may end the loop in time.
    pub(super) fn sweep_outside(&mut self, sweep: Sweep, range: TextRange, message: String) {
        let span = self.span(range);
        self.counting(sweep.counter).into_iter().for_each(|open| open.findings.push((span, message.clone())));
    }

    pub(super) fn end_sweep(&mut self, label: TargetId) {
        let Some(position) = self.sweeps.iter().rposition(|open| open.label == label) else { return };
        let CountingLoop { heading, is_plain, findings, .. } = self.sweeps.remove(position);
        for (span, message) in findings.into_iter().filter(|_| is_plain) {
            self.report_at(&rules::OUT_OF_BOUNDS, span, format!("the loop takes this subscript too far: {message}"))
                .related(heading, "the counter's range")
                .at_most(Level::Warning);
        }
    }
}
