//! How large a bank of storage is, and what keeps its unused elements from being certainly free.

use std::ops::RangeInclusive;

use smol_str::SmolStr;

use super::{
    StorageDoubt,
    survey::{Claimant, Survey},
};
use crate::{
    Span,
    plant::{
        Node, Point,
        memory::{Memory, is_box, may_be_one},
    },
};

/// Elements that may have a use which is not listed, and why.
pub(super) type Threat = (RangeInclusive<i64>, StorageDoubt);

const EVERY_ELEMENT: RangeInclusive<i64> = 1..=i32::MAX as i64;

impl Survey<'_> {
    pub(super) fn size(&self, owner: &str, memory: Memory) -> Option<i64> {
        if is_box(owner) {
            let record = self.plant.box_record(Node::named(owner)?)?;
            return record.setting(self.db, memory.size_setting())?.parse::<u16>().ok().map(i64::from);
        }
        match (self.sequence_types.get(owner).map(SmolStr::as_str), memory) {
            (Some("PM" | "MC"), Memory::Times | Memory::Strings) => Some(0),
            (Some("MC"), Memory::Numerics | Memory::Flags) => None,
            _ => Some(memory.in_module()),
        }
    }

    pub(super) fn doubt_of_size(&self, owner: &str) -> Option<StorageDoubt> {
        let unknown = Memory::ALL.into_iter().filter(|&memory| self.size(owner, memory).is_none());
        let settings = unknown.map(Memory::size_setting).collect::<Vec<_>>().join(", ");
        let reason = match is_box(owner) {
            true => format!("no export gives the size of `{owner}` ({settings})"),
            false => format!("the size of `{owner}`, a module of a Multifunction Controller, is not known"),
        };
        (!settings.is_empty()).then(|| doubt(None, reason))
    }

    pub(super) fn threats(&self, owner: &str, memory: Memory) -> Vec<Threat> {
        let computed = self.claims_on(owner, memory).filter(|claim| claim.elements.is_none()).map(|claim| {
            let reason = match &claim.claimant {
                Claimant::Name(local) => {
                    format!("which elements of {} `{}` takes cannot be told", memory.name(), local.name)
                }
                Claimant::Access(_) => format!("a computed subscript may mean any element of {}", memory.name()),
            };
            doubt(Some(claim.claimant.span()), reason)
        });
        let anywhere = self.doubts.iter().chain(&self.indirect_stores[&memory]).cloned().chain(computed);
        let in_box = if is_box(owner) { self.threats_in_box(owner, memory) } else { Vec::new() };
        anywhere.map(|doubt| (EVERY_ELEMENT, doubt)).chain(in_box).collect()
    }

    /// Points are built on the storage of a box, and so it has more names than its own.
    fn threats_in_box(&self, owner: &str, memory: Memory) -> Vec<Threat> {
        let Some(node) = Node::named(owner).filter(|&node| self.plant.nodes().any(|other| other == node)) else {
            let reason =
                format!("no export tells which points and modules are in `{owner}`, and they may use its storage");
            return vec![(EVERY_ELEMENT, doubt(None, reason))];
        };
        let (mut threats, bank) = (Vec::new(), memory.name());
        for other in self.claims.keys().filter(|other| *other != owner) {
            let claims = || self.claims_on(other, memory);
            let Some(span) = claims().next().map(|claim| claim.claimant.span()) else { continue };
            if may_be_one(owner, other) {
                let found = doubt(
                    Some(span),
                    format!("no export tells whether `{other}`, whose {bank} is in use, is `{owner}`"),
                );
                threats.extend(claims().map(|claim| (claim.elements.clone().unwrap_or(EVERY_ELEMENT), found.clone())));
            } else if !is_box(other) && self.may_be_array(other, bank) && may_be_one(owner, &self.plant.box_of(other)) {
                let reason = format!("`{other}` may be an array point, and no export says where its {bank} lies");
                threats.push((EVERY_ELEMENT, doubt(Some(span), reason)));
            }
        }
        let is_unplaced = |point: &&Point| point.array.as_ref().is_some_and(|layout| layout.is_unplaced(bank));
        for point in self.plant.arrays_in(node).filter(is_unplaced) {
            let reason = format!("the export does not say where the {bank} of `{}` lies", point.tag);
            threats.push((EVERY_ELEMENT, doubt(Some(point.span), reason)));
        }
        threats
    }

    /// Whether elements that go by the name of a point may be those of its box.
    fn may_be_array(&self, tag: &str, bank: &str) -> bool {
        match self.plant.point(tag) {
            Some(point) => point.array.as_ref().is_some_and(|layout| !layout.is_serial(bank)),
            None => !self.sequence_types.contains_key(tag),
        }
    }
}

fn doubt(span: Option<Span>, reason: String) -> StorageDoubt {
    StorageDoubt { span, reason, is_unread: false }
}
