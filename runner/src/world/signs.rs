//! What conditions can ask of an EXTOL controller besides its values: the states of things, and the alarm display.

use clextol_analysis::scenario::Verb;
use smol_str::SmolStr;

use super::{ActorId, CellId, World};

/// A message on the display.
#[derive(Default)]
pub(crate) struct Alarm {
    pub(crate) unit: SmolStr,
    pub(crate) operation: SmolStr,
    pub(crate) number: i32,
    pub(crate) text: String,
    pub(crate) acknowledgement: Acknowledgement,
    pub(crate) goes_when_acknowledged: bool,
    pub(crate) is_acknowledged: bool,
    pub(crate) is_deleted: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Acknowledgement {
    #[default]
    Plain,
    Stores(CellId, i16),
    Impossible,
}

impl Alarm {
    /// Whether the display takes the two for one.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        (&self.text, self.number, &self.unit, &self.operation, self.acknowledgement)
            == (&other.text, other.number, &other.unit, &other.operation, other.acknowledgement)
    }
}

impl World {
    /// Whether a condition such as `held` holds, of a program or of the controller.
    pub(crate) fn has_sign(&self, condition: Verb, actor: Option<ActorId>) -> bool {
        self.signs.contains(&(condition, actor))
    }

    /// Gives whether that has changed it.
    pub(crate) fn set_sign(&mut self, condition: Verb, actor: Option<ActorId>, holds: bool) -> bool {
        let changes = self.has_sign(condition, actor) != holds;
        if changes {
            self.signs.retain(|&sign| sign != (condition, actor));
            self.signs.extend(holds.then_some((condition, actor)));
            self.deeds += 1;
        }
        changes
    }
}
