//! Cuts one bank of storage wherever a claim on it starts or ends.

use std::ops::{Range, RangeInclusive};

use super::{
    Stretch, Usage,
    survey::{Claim, Claimant},
};
use crate::{
    Db,
    plant::memory::Memory,
    xref::{Access, StorageName},
};

/// One kind of memory of one box or module.
pub(super) struct Bank<'a> {
    pub(super) memory: Memory,
    pub(super) size: Option<i64>,
    pub(super) claims: Vec<&'a Claim>,
    /// The elements that may have a use which is not among the claims.
    pub(super) doubtful: Vec<RangeInclusive<i64>>,
}

pub(super) fn stretches(db: &dyn Db, bank: &Bank<'_>) -> Vec<Stretch> {
    let claims = || bank.claims.iter().filter_map(|claim| Some((claim.elements.as_ref()?, &claim.claimant)));
    // A bank of unknown size reaches at least as far as it is used.
    let end = bank.size.or_else(|| claims().map(|(elements, _)| *elements.end()).max()).unwrap_or(0).max(0);
    let ends = |elements: &RangeInclusive<i64>| [*elements.start(), elements.end() + 1];
    let mut cuts: Vec<_> = claims().flat_map(|(elements, _)| ends(elements)).chain([1, end + 1]).collect();
    cuts.extend(bank.doubtful.iter().flat_map(ends).filter(|cut| (1..=end).contains(cut)));
    cuts.sort_unstable();
    cuts.dedup();

    let unused =
        |first, last, usage| Stretch { bank: bank.memory.name(), first, last, usage, names: vec![], accesses: vec![] };
    let mut pieces: Vec<_> = cuts.windows(2).map(|cut| unused(cut[0], Some(cut[1] - 1), Usage::Free)).collect();
    for elements in &bank.doubtful {
        pieces[covered(&cuts, elements)].iter_mut().for_each(|piece| piece.usage = Usage::PerhapsFree);
    }
    for (elements, claimant) in claims() {
        pieces[covered(&cuts, elements)].iter_mut().for_each(|piece| piece.add(claimant));
    }
    pieces.retain(|piece| piece.usage == Usage::Used || (1..=end).contains(&piece.first));
    pieces.extend(bank.size.is_none().then(|| unused(end + 1, None, Usage::PerhapsFree)));
    for piece in &mut pieces {
        StorageName::sort(&mut piece.names);
        Access::sort(db, &mut piece.accesses);
    }
    pieces.dedup_by(|next, piece| piece.absorbs(next));
    pieces
}

/// Which of the pieces between the `cuts` start among `elements`.
fn covered(cuts: &[i64], elements: &RangeInclusive<i64>) -> Range<usize> {
    let starts = &cuts[..cuts.len() - 1];
    let first = starts.partition_point(|start| start < elements.start());
    first..starts.partition_point(|start| start <= elements.end()).max(first)
}

impl Stretch {
    fn add(&mut self, claimant: &Claimant) {
        self.usage = Usage::Used;
        match claimant {
            Claimant::Name(name) => self.names.push(name.clone()),
            Claimant::Access(access) => self.accesses.push(access.clone()),
        }
    }

    /// Takes in the stretch that follows, if nothing tells the two apart.
    fn absorbs(&mut self, next: &Self) -> bool {
        let is_alike = (self.usage, &self.names, &self.accesses) == (next.usage, &next.names, &next.accesses);
        let is_joined = is_alike && self.last == Some(next.first - 1);
        if is_joined {
            self.last = next.last;
        }
        is_joined
    }
}
