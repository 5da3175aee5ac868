//! Sees when the order in which operations take their turns could have changed a result.

use rustc_hash::FxHashMap;

use crate::{
    extol::readings,
    world::{ActorId, CellId, World},
};

#[derive(Default)]
pub(in crate::extol) struct Races {
    /// Two operations have been ready together at this moment.
    pub(in crate::extol) is_contended: bool,
    /// Who has used each cell since, unless several have, and whether it was changed.
    touched: FxHashMap<CellId, (Option<ActorId>, bool)>,
}

impl Races {
    pub(in crate::extol) fn begin_moment(&mut self) {
        self.is_contended = false;
        self.touched.clear();
    }

    pub(super) fn touch(&mut self, cell: CellId, changes: bool, world: &mut World) {
        let Some(actor) = world.progress.doer.actor.filter(|_| self.is_contended) else { return };
        let (user, is_changed) = self.touched.entry(cell).or_insert((Some(actor), false));
        (*user, *is_changed) = (user.filter(|&user| user == actor), *is_changed || changes);
        if user.is_none() && *is_changed {
            world.note(&readings::ORDER);
        }
    }
}
